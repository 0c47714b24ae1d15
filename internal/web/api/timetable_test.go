package api_test

import (
	"net/http"
	"strings"
	"testing"

	"mehet/internal/timetable/feed"
	"mehet/internal/web/api"
)

func TestLoadingATimetable(t *testing.T) {
	const load = "POST " + line75 + "/desks/vac/timetable"
	// The empty rows take it beyond the size of a command.
	file := "train,place,time\n102,Vác,9:05\n102,Szokolya,9:26\n" + strings.Repeat("\n", 2<<20)
	s := newSite(t, "")
	for _, c := range []struct {
		token, query, body string
		status             int
		says               string
	}{
		{token: "viewer", body: "x", status: http.StatusForbidden},
		{token: "diosjeno", body: "x", status: http.StatusForbidden},
		{token: "vac", status: http.StatusBadRequest},
		{token: "vac", query: "?dryrun=true", body: file, status: http.StatusBadRequest},
		{token: "vac", body: strings.Replace(file, "9:26", "x", 1), status: http.StatusBadRequest, says: "row 3"},
		{token: "vac", body: strings.Repeat("a", feed.MaxSize+2), status: http.StatusRequestEntityTooLarge},
		{token: "vac", query: "?dry_run=true", body: file, status: http.StatusOK, says: "102: Vác 09:05"},
	} {
		status, body := s.call(c.token, load+c.query, c.body, "Content-Type", "text/csv")
		if status != c.status || !strings.Contains(body, c.says) || s.running.View().State.Timetable != nil {
			t.Errorf("%s%s: got %d %.300s, want %d and nothing stored", c.token, c.query, status, body, c.status)
		}
	}
	send := func(file string) api.TimetableImport {
		_, body := s.call("vac", load+"?name=day.csv", file, "Idempotency-Key", "k")
		return decoded[api.TimetableImport](body)
	}
	first, again := send(file), send(file)
	if !first.Stored || first.Entry == 0 || again.Entry != first.Entry {
		t.Fatalf("got %+v, and then %+v", first, again)
	}
	if got := s.running.View().State; got.Timetable.Source != "day.csv" || got.Train("102") == nil {
		t.Errorf("the timetable %q is in force, with the trains %v", got.Timetable.Source, got.Trains)
	}
	if other := send(strings.ReplaceAll(file, "102", "104")); other.Entry <= first.Entry {
		t.Errorf("another file passed for a repeat: %+v", other)
	}
}
