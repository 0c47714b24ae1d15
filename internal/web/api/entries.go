package api

import (
	"context"
	"fmt"
	"net/http"
	"strings"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"mehet/internal/dispatch/command"
	"mehet/internal/journal"
	"mehet/internal/web/gate"
)

// An Entry is one command of the journal, with its verdict.
type Entry struct {
	Number    int64     `json:"number" example:"215" doc:"Entries count from 1 without gaps. Their order is this number, never the clock."`
	At        time.Time `json:"at" doc:"When it happened."`
	Recorded  time.Time `json:"recorded" doc:"When it was written down."`
	Desk      string    `json:"desk,omitempty" doc:"The desk that gave it. Absent for what the server does by itself."`
	Person    string    `json:"person,omitempty"`
	HeardDesk string    `json:"heard_desk,omitempty" doc:"The desk, not signed in, whose word it records as heard on the phone."`
	HeardName string    `json:"heard_name,omitempty" doc:"Who spoke for that desk."`
	Verdict
	Verb     string            `json:"verb" example:"permit"`
	Subjects []string          `json:"subjects" doc:"The command's words after the verb. A train may have a time, as in 32212@6:38."`
	Keys     map[string]string `json:"keys" doc:"The command's keys and values."`
	Strikes  int64             `json:"strikes,omitempty" doc:"The entry that this one strikes out."`
}

// EntryList is a part of a line's journal.
type EntryList struct {
	Entries []Entry `json:"entries"`
	Last    int64   `json:"last" doc:"The number of the journal's last entry. There is more to read until you have it."`
}

type entriesInput struct {
	OnLine
	After int64 `query:"after" minimum:"0" doc:"Begin after the entry with this number."`
	Limit int   `query:"limit" minimum:"1" maximum:"1000" default:"100" doc:"The most entries to return."`
}

func (s *service) registerEntries() {
	register(s, gate.Viewer, huma.Operation{
		OperationID: "list-entries", Method: http.MethodGet, Path: linePath + "/entries", Summary: "Read the journal",
		Description: "Entries in order, refusals included. 409: the journal ends before the entry named.",
		Errors:      []int{http.StatusBadRequest, http.StatusNotFound, http.StatusConflict},
	}, s.entries)
}

func (s *service) entries(ctx context.Context, in *entriesInput) (*reply[EntryList], error) {
	r, err := s.read(ctx, in.OnLine, "")
	if err == nil {
		err = r.reaches(in.After)
	}
	if err != nil {
		return nil, err
	}
	records, err := r.after(ctx, in.After, in.Limit)
	if err != nil {
		return nil, unavailable(unreadable, err)
	}
	return &reply[EntryList]{EntryList{Entries: each(records, r.entry), Last: r.view.Head.Number}}, nil
}

// reaches returns an error if the reader is ahead of the journal. If it waited instead, it would miss entries.
func (r reading) reaches(number int64) error {
	if last := r.view.Head.Number; number > last {
		const advice = "It may have been restored from a backup: read the state afresh."
		return huma.Error409Conflict(fmt.Sprintf("The journal ends at entry %d, before %d. %s", last, number, advice))
	}
	return nil
}

// after returns the first records that follow a number, up to the reading's last.
// A reader that keeps up is served from memory, without a query to the store.
func (r reading) after(ctx context.Context, number int64, most int) ([]*journal.Record, error) {
	recent, last := r.view.Recent, r.view.Head.Number
	behind := int(last - number)
	most = min(most, behind)
	if most <= 0 {
		return nil, nil
	}
	if first := len(recent) - behind; first >= 0 && recent[first].Number == number+1 {
		return recent[first : first+most], nil
	}
	records, err := r.running.Journal().After(ctx, r.Line.ID, number, most)
	if err != nil {
		return records, err
	}
	if len(records) != most || records[most-1].Number != number+int64(most) {
		return nil, fmt.Errorf("line %s lacks an entry after %d; run mehet audit", r.Line.ID, number)
	}
	return records, nil
}

// entry leaves the record's events out: they are the engine's own, and may hold a whole line file or timetable.
func (r reading) entry(record *journal.Record) Entry {
	entry := Entry{
		Number: record.Number, At: r.time(record.At), Recorded: r.time(record.Recorded), Desk: string(record.Desk),
		Person:  record.Person,
		Verdict: r.verdict(record), Subjects: []string{}, Keys: map[string]string{},
	}
	if relayed := record.Relayed(); relayed != nil {
		entry.HeardDesk, entry.HeardName = string(relayed.Desk), relayed.Name
	}
	// It is only split, not parsed: it may name a place that the line no longer has.
	words, _ := command.Fields(record.Command)
	for i, word := range words {
		switch key, value, isPair := strings.Cut(word, "="); {
		case i == 0:
			entry.Verb = word
		case isPair:
			entry.Keys[key] = value
		default:
			entry.Subjects = append(entry.Subjects, word)
		}
	}
	for number := range journal.StruckOut([]*journal.Record{record}) {
		entry.Strikes = number
	}
	return entry
}
