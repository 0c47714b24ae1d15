package main

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"
)

func TestAHandoverThatNobodyTakesIsWithdrawn(t *testing.T) {
	dir := t.TempDir()
	_, err := handOver(t.Context(), dir, handoverRequest{Line: "75"}, time.Millisecond)
	if left, _ := os.ReadDir(dir); !errors.Is(err, errNotTaken) || len(left) > 0 {
		t.Errorf("got %v, and %v is left", err, left)
	}
}

func TestAnAbandonedHandoverIsNotCarriedOut(t *testing.T) {
	dir, long := t.TempDir(), time.Now().Add(-time.Hour)
	path := filepath.Join(dir, handoverPrefix+"old"+requestSuffix)
	if err := errors.Join(leave(path, handoverRequest{Line: "75"}), os.Chtimes(path, long, long)); err != nil {
		t.Fatal(err)
	}
	answerHandovers(t.Context(), dir, nil)
	if left, _ := os.ReadDir(dir); len(left) > 0 {
		t.Errorf("%v is left", left)
	}
}
