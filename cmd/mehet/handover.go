package main

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"mehet/internal/journal"
	"mehet/internal/runner"
	"mehet/internal/timetable"
)

// A data folder has one writer. While that is a server, "timetable import" hands its timetable over by files
// in the folder, so it needs no rights but those to write there:
//
//  1. The command leaves handover-ID.request.
//  2. The server reads and removes it, stores the timetable, and leaves handover-ID.answer.
//  3. The command reads and removes the answer.
//
// A command that gives up removes its own request. Only one of the two can remove the file,
// so a request is either withdrawn or carried out, and never both.
const (
	handoverPrefix = "handover-"
	requestSuffix  = ".request"
	answerSuffix   = ".answer"

	// handoverPoll is how often each side looks at the folder.
	handoverPoll = 200 * time.Millisecond
	// pickUpWait is how long a request waits to be taken, and answerWait how long for its answer after that.
	pickUpWait = 15 * time.Second
	answerWait = 2 * time.Minute
	// A file that is older than abandonedAfter was left by a command that has been killed.
	abandonedAfter = pickUpWait + answerWait
)

type handoverRequest struct {
	Line string `json:"line"`
	// Source is the line file that the timetable was fitted to.
	Source    string               `json:"source"`
	Timetable *timetable.Timetable `json:"timetable"`
}

type handoverAnswer struct {
	Stored storedTimetable `json:"stored"`
	Error  string          `json:"error,omitempty"`
}

// errNotTaken means that whatever uses the folder is no server, or one of an earlier release.
var errNotTaken = errors.New("no server took the timetable; nothing was stored")

// handOver gives a timetable to the server of a data folder, and waits for its answer.
func handOver(ctx context.Context, dir string, request handoverRequest, wait time.Duration) (storedTimetable, error) {
	stem := filepath.Join(dir, handoverPrefix+rand.Text())
	if err := leave(stem+requestSuffix, request); err != nil {
		return storedTimetable{}, err
	}
	isTaken := func() bool {
		_, err := os.Stat(stem + requestSuffix)
		return errors.Is(err, fs.ErrNotExist)
	}
	if !await(ctx, wait, isTaken) && os.Remove(stem+requestSuffix) == nil {
		return storedTimetable{}, errNotTaken
	}
	var answer handoverAnswer
	if !await(ctx, answerWait, func() bool { return collect(stem+answerSuffix, &answer) == nil }) {
		return storedTimetable{}, errors.New("the server took the timetable, and has not said whether it is stored")
	}
	if answer.Error != "" {
		return storedTimetable{}, errors.New(answer.Error)
	}
	return answer.Stored, nil
}

// await reports whether something has come true in time.
func await(ctx context.Context, limit time.Duration, isTrue func() bool) bool {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	for !isTrue() {
		select {
		case <-ctx.Done():
			return false
		case <-time.After(handoverPoll):
		}
	}
	return true
}

// leave makes a file appear whole. The other side may be another user, so only the folder's rights protect it.
func leave(path string, value any) error {
	file, err := os.CreateTemp(filepath.Dir(path), handoverPrefix+"*.part")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(file.Name()) }()
	_ = file.Chmod(0o644) // Not every file system has modes.
	if err := errors.Join(json.NewEncoder(file).Encode(value), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}

// collect reads a file and removes it. If the error is fs.ErrNotExist, the other side has not left it or took it back.
func collect(path string, into any) error {
	data, err := os.ReadFile(path)
	if err := errors.Join(err, os.Remove(path)); err != nil {
		return err
	}
	return json.Unmarshal(data, into)
}

// takeHandovers stores the timetables that are left in a server's data folder, until stop is called.
// PostgreSQL needs none of this, as it takes several writers.
func takeHandovers(ctx context.Context, data string, runners runner.Set) (stop func()) {
	if journal.IsPostgres(data) {
		return func() {}
	}
	ctx, cancel := context.WithCancel(ctx)
	var taking sync.WaitGroup
	taking.Go(func() {
		for ctx.Err() == nil {
			await(ctx, time.Hour, func() bool {
				answerHandovers(ctx, data, runners)
				return false
			})
		}
	})
	return func() {
		cancel()
		taking.Wait()
	}
}

func answerHandovers(ctx context.Context, dir string, runners runner.Set) {
	entries, _ := os.ReadDir(dir) // The journal reports a folder that fails.
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), handoverPrefix) || !entry.Type().IsRegular() {
			continue
		}
		path := filepath.Join(dir, entry.Name())
		stem, isRequest := strings.CutSuffix(path, requestSuffix)
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > abandonedAfter {
			_ = os.Remove(path) // It is tried again at the next look.
		} else if isRequest {
			answerHandover(ctx, stem, runners)
		}
	}
}

func answerHandover(ctx context.Context, stem string, runners runner.Set) {
	var request handoverRequest
	var answer handoverAnswer
	err := collect(stem+requestSuffix, &request)
	if errors.Is(err, fs.ErrNotExist) {
		return
	}
	if err == nil {
		answer.Stored, err = request.carryOut(ctx, runners)
	}
	if err != nil {
		answer.Error = err.Error()
		slog.Warn("a timetable from the command line was not stored", "line", request.Line, "error", err)
	} else {
		slog.Info("a timetable from the command line is in force", "line", request.Line, "entry", answer.Stored.Entry)
	}
	if err := leave(stem+answerSuffix, answer); err != nil {
		slog.Warn("the command line could not be answered", "error", err)
	}
}

func (request handoverRequest) carryOut(ctx context.Context, runners runner.Set) (storedTimetable, error) {
	running := runners.Find(request.Line)
	if running == nil {
		return storedTimetable{}, fmt.Errorf("the running server has no line %s; nothing was stored", request.Line)
	}
	if request.Timetable == nil || slices.Contains(request.Timetable.Trips, nil) {
		return storedTimetable{}, errors.New("the request holds no timetable")
	}
	return putInForce(ctx, running, request.Source, request.Timetable)
}
