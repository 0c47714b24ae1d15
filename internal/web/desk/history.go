package desk

import (
	"context"
	"html/template"
	"net/http"
	"slices"
	"strconv"
	"time"

	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/runner"
	"mehet/internal/web/diagram"
	"mehet/internal/web/page"
)

// A historyPage is a day's entries, and the line as it stood after one of them.
type historyPage struct {
	archive
	Entries []entryRow
	Step    *moment
	// Earlier and Later are the addresses of the neighbouring steps, if there are any.
	Earlier, Later string
}

type entryRow struct {
	*journal.Record
	Path, Time, Party string
}

// A moment is a screen that has been set back to just after an entry.
type moment struct {
	*screen
	Record *journal.Record
}

func (c *screen) history(w http.ResponseWriter, r *http.Request) {
	p := historyPage{archive: c.archiveOf(historyTab, r)}
	status := http.StatusBadRequest
	if p.Complaint == "" {
		var err error
		if status, err = p.load(r); err != nil {
			page.Failed(w, c.Say("archive.unreadable"), err)
			return
		}
	}
	templates.Write(w, status, "history", p)
}

// historyStep serves one step alone, for the page to swap in.
func (c *screen) historyStep(w http.ResponseWriter, r *http.Request) {
	record, err := c.recordNamed(r.Context(), r.PathValue("entry"))
	if err == nil && record == nil {
		http.Error(w, c.Say("history.no-entry", "word", r.PathValue("entry")), http.StatusNotFound)
		return
	}
	var step *moment
	if err == nil {
		step, err = c.after(r.Context(), record)
	}
	if err != nil {
		page.Failed(w, c.Say("archive.unreadable"), err)
		return
	}
	templates.Write(w, http.StatusOK, "moment", step)
}

// recordNamed returns the record with a typed number, or nil.
func (c *screen) recordNamed(ctx context.Context, typed string) (*journal.Record, error) {
	number, _ := strconv.ParseInt(typed, 10, 64) // No entry is numbered 0.
	return c.running.Journal().Get(ctx, c.Line.ID, number)
}

// load lists the day and replays to the step asked for, or else to the day's first.
func (p *historyPage) load(r *http.Request) (status int, err error) {
	ctx, typed := r.Context(), r.FormValue("entry")
	chosen, err := p.recordNamed(ctx, typed)
	if err != nil {
		return 0, err
	}
	if chosen != nil {
		onAskedDay := r.FormValue("date") != "" && p.lists(chosen)
		if !onAskedDay {
			p.day = chosen.At.In(p.Line.Location)
		}
	}
	if err := p.list(ctx); err != nil {
		return 0, err
	}
	if chosen == nil && typed != "" {
		p.Complaint = p.Say("history.no-entry", "word", typed)
		return http.StatusNotFound, nil
	}
	if len(p.Entries) == 0 {
		return http.StatusOK, nil
	}
	isChosen := func(row entryRow) bool { return chosen != nil && row.Number == chosen.Number }
	at := max(0, slices.IndexFunc(p.Entries, isChosen))
	if at > 0 {
		p.Earlier = p.Entries[at-1].Path
	}
	if at+1 < len(p.Entries) {
		p.Later = p.Entries[at+1].Path
	}
	p.Step, err = p.after(ctx, p.Entries[at].Record)
	return http.StatusOK, err
}

// lists reports whether a record is of the day. A late entry is both of the day
// on which it happened and of the day on which it was recorded.
func (p *historyPage) lists(record *journal.Record) bool {
	day := p.span()
	return day.Has(record.At) || day.Has(record.Recorded)
}

func (p *historyPage) list(ctx context.Context) error {
	day := p.span()
	records, err := p.running.Journal().Between(ctx, p.Line.ID, day.From, day.Until+engine.MaxLateness)
	for _, record := range records {
		if !p.lists(record) {
			continue
		}
		layout := time.TimeOnly
		if !day.Has(record.At) {
			layout = "01-02 15:04"
		}
		p.Entries = append(p.Entries, entryRow{
			Record: record,
			Path:   p.With("entry", strconv.FormatInt(record.Number, 10)),
			Time:   record.At.In(p.Line.Location).Format(layout),
			Party:  p.deskOf(record),
		})
	}
	return err
}

// deskOf names the desk that gave a command; the program's own entries have none.
func (c *screen) deskOf(record *journal.Record) string {
	if post := c.Line.Desk(record.Desk); post != nil {
		return post.Name
	}
	return string(record.Desk)
}

// after returns the line as it stood after a record, with the layout that it had then.
func (c *screen) after(ctx context.Context, record *journal.Record) (*moment, error) {
	state, head, err := c.running.Journal().ReplayTo(ctx, record.Line, record.Number)
	if err != nil {
		return nil, err
	}
	then := *c
	then.view, then.now, then.Line = &runner.View{State: state, Head: head}, record.At, state.Line
	return &moment{screen: &then, Record: record}, nil
}

// Drawing returns the diagram with nothing to click, because no command can be given in the past.
func (m *moment) Drawing() template.HTML {
	picture := diagram.Draw(m.view.State, m.now, m.Language)
	for _, group := range picture.Groups {
		group.Topic = ""
	}
	return diagramSVG(picture)
}

// Stamp writes an instant in full, with the offset that tells the two hours of an autumn night apart.
func (m *moment) Stamp(at state.Instant) string {
	return at.In(m.Line.Location).Format(time.DateTime + " -07:00")
}

// Party is the desk that gave the command.
func (m *moment) Party() string { return m.deskOf(m.Record) }

// Verdict is the answer that the command got.
func (m *moment) Verdict() verdict { return m.verdictOf(runner.Answer{Record: m.Record}, "was") }

// Words returns all that the entry gave to be said, at any desk.
func (m *moment) Words() []speech {
	var all []speech
	for _, words := range m.Record.Words {
		all = append(all, speech{Who: m.party(words.Speaker) + " → " + m.party(words.Listener), Text: words.Text})
	}
	return all
}

// Trains says in words what the diagram shows of each live train.
func (m *moment) Trains() []string {
	var all []string
	for _, t := range m.view.State.Trains {
		if m.view.State.Live(t) {
			all = append(all, m.Whereabouts(m.view.State, t))
		}
	}
	return all
}
