package desk

import (
	"crypto/rand"
	"errors"
	"net/http"
	"strconv"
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
	meets := timetable.Meets(p.Line, runs)
	var rows []runRow
	for _, run := range runs {
		route := run.Route(p.Line)
		row := runRow{
			Train:   run.Number,
			From:    route.From.Name,
			To:      route.To.Name,
			Departs: p.Clock(state.Instant(run.Departs())),
			Arrives: p.Clock(state.Instant(run.Arrives())),
		}
		for _, meet := range meets {
			if meet.First.Trip == run.Trip {
				detail := state.Detail{Other: state.Number(meet.Second.Number), Place: meet.At}
				row.Meets += p.About("plan.first", detail) + " "
			} else if meet.Second.Trip == run.Trip {
				detail := state.Detail{Other: state.Number(meet.First.Number), Place: meet.At}
				row.Meets += p.About("plan.second", detail) + " "
			}
		}
		rows = append(rows, row)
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
	if _, err := c.running.Submit(r.Context(), request); err != nil {
		page.Failed(w, c.Say("plan.not-stored"), err)
		return
	}
	http.Redirect(w, r, p.With("", ""), http.StatusSeeOther)
}
