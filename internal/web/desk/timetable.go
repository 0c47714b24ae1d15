package desk

import (
	"crypto/rand"
	"errors"
	"net/http"
	"strconv"
	"strings"
	"sync"

	"mehet/internal/dispatch/state"
	"mehet/internal/runner"
	"mehet/internal/timetable"
	"mehet/internal/timetable/feed"
	"mehet/internal/web/page"
)

const timetableTab = "timetable"

// A draft is the timetable last read for a line, kept while its report is being looked at.
type draft struct {
	sync.Mutex
	id        string
	timetable *timetable.Timetable
}

// A timetablePage lists a day's trains, and takes a new timetable in two steps: read it, then load it.
type timetablePage struct {
	archive
	Report []feed.Section
	// Draft names the timetable that the report is about.
	Draft string
}

type runRow struct{ Train, From, Departs, To, Arrives, Meets string }

// Source names the file of the timetable in force, or is empty.
func (p timetablePage) Source() string {
	if loaded := p.view.State.Timetable; loaded != nil {
		return loaded.Source
	}
	return ""
}

// Runs returns the day's trains.
func (p timetablePage) Runs() []runRow {
	runs := p.view.State.Timetable.On(p.Line, p.day)
	meets := map[*timetable.Trip][]string{}
	for _, meet := range timetable.Meets(p.Line, timetable.Searchable(runs)) {
		first, second := meet.First.Trip, meet.Second.Trip
		before := state.Detail{Other: state.Number(second.Number), Place: meet.At}
		after := state.Detail{Other: state.Number(first.Number), Place: meet.At}
		meets[first] = append(meets[first], p.About("plan.first", before))
		meets[second] = append(meets[second], p.About("plan.second", after))
	}
	var rows []runRow
	for _, run := range runs {
		route := run.Route(p.Line)
		rows = append(rows, runRow{
			Train:   run.Number,
			From:    route.From.Name,
			To:      route.To.Name,
			Departs: p.Clock(state.Instant(run.Departs())),
			Arrives: p.Clock(state.Instant(run.Arrives())),
			Meets:   strings.Join(meets[run.Trip], " "),
		})
	}
	return rows
}

func (c *screen) timetablePageOf(r *http.Request) timetablePage {
	return timetablePage{archive: c.archiveOf(timetableTab, r)}
}

func (p timetablePage) write(w http.ResponseWriter) {
	status := http.StatusOK
	if p.Complaint != "" {
		status = http.StatusBadRequest
	}
	templates.Write(w, status, "timetable", p)
}

func (c *screen) timetable(w http.ResponseWriter, r *http.Request) { c.timetablePageOf(r).write(w) }

// readTimetable shows what a file would give. It stores nothing.
func (c *screen) readTimetable(w http.ResponseWriter, r *http.Request) {
	file, header, err := r.FormFile("file")
	p := c.timetablePageOf(r)
	var read *feed.Import
	switch _, tooLarge := errors.AsType[*http.MaxBytesError](err); {
	case tooLarge:
		p.Complaint = c.Say("plan.too-large", "limit", strconv.Itoa(feed.MaxSize>>20))
	case r.FormValue("practice") != "":
		if read, err = feed.ReadPractice(c.Line); err != nil || read == nil {
			read, p.Complaint = nil, c.Say("plan.no-practice")
		}
	case err != nil:
		p.Complaint = c.Say("plan.no-file")
	default:
		defer file.Close()
		if read, err = feed.Read(header.Filename, file, header.Size, c.Line); err != nil {
			read, p.Complaint = nil, feed.Explain(err, c.Language)
		}
	}
	if read != nil {
		p.Report = read.Report(c.Line, c.Language, p.day)
		if d := c.drafts[c.running.ID()]; len(read.Timetable.Trips) > 0 {
			d.Lock()
			d.id, d.timetable = rand.Text(), read.Timetable
			p.Draft = d.id
			d.Unlock()
		}
	}
	p.write(w)
}

// loadTimetable puts in force the very timetable whose report was shown.
func (c *screen) loadTimetable(w http.ResponseWriter, r *http.Request) {
	p, d := c.timetablePageOf(r), c.drafts[c.running.ID()]
	d.Lock()
	request := runner.Request{Text: "load-timetable", ID: d.id, Desk: c.Desk.ID, By: c.Person, Timetable: d.timetable}
	d.Unlock()
	if request.ID == "" || request.ID != r.FormValue("draft") {
		p.Complaint = c.Say("plan.read-again")
		p.write(w)
		return
	}
	answer, err := c.running.Submit(r.Context(), request)
	if err != nil {
		page.Failed(w, c.Say("plan.not-stored"), err)
		return
	}
	if answer.Outcome == state.Refused {
		p.Complaint = c.Say("plan.not-stored")
		for _, finding := range answer.Findings {
			p.Complaint += " " + c.Explain(finding).What
		}
		p.write(w)
		return
	}
	http.Redirect(w, r, p.With("", ""), http.StatusSeeOther)
}
