package books

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/wording"
)

// strikeNote says what was struck out as well as its number: a page shows no entry numbers.
func (w *writer) strikeNote(e *state.Struck) note {
	detail := state.Detail{Target: e.Entry, Text: e.Reason}
	byNumber := func(r *journal.Record, number int64) int { return cmp.Compare(r.Number, number) }
	i, found := slices.BinarySearchFunc(w.records, e.Entry, byNumber)
	if !found {
		return w.written("struck", detail)
	}
	target := w.records[i]
	what := []string{w.Clock(target.At)}
	if w.date(target.At) != w.date(w.record.At) {
		what[0] = w.moment(target.At)
	}
	var trains []state.Number
	if cmd, err := engine.Grammar.Parse(target.Command, w.Line); err == nil {
		verb := engine.Grammar.Find(cmd.Verb)
		what = append(what, verb.Alias)
		for i, subject := range cmd.Subjects {
			if verb.Subjects[min(i, len(verb.Subjects)-1)].Type == command.Train {
				what, trains = append(what, subject.Value), append(trains, state.Number(subject.Value))
			}
		}
	}
	n := w.written("struck", detail, "what", strings.Join(what, " "))
	n.trains = trains
	return n
}

// strikeNotes gives the reason for each struck-out entry that the table does not explain itself.
// Only a register has a row for a strike, and only on the day of the strike.
func (from source) strikeNotes(table Table) []string {
	struck, shown := map[int64]bool{}, map[int64]bool{}
	for _, mark := range table.marks() {
		struck[mark.Entry], shown[mark.Entry] = struck[mark.Entry] || mark.Struck, true
	}
	var notes []string
	w := from.writer(nil, false)
	w.read(func(event state.Event) {
		if e, ok := event.(*state.Struck); ok && struck[e.Entry] && !shown[w.record.Number] {
			notes = append(notes, w.moment(w.record.At)+": "+w.strikeNote(e).text)
		}
	})
	return notes
}

// lateNotes explains the star, and says when each starred time was written down.
func (from source) lateNotes(table Table) []string {
	late := map[int64]bool{}
	for _, mark := range table.marks() {
		late[mark.Entry] = late[mark.Entry] || mark.Late
	}
	var times []string
	w := from.writer(nil, false)
	for _, record := range from.records {
		if late[record.Number] {
			recorded := w.moment(record.Recorded)
			times = append(times, w.Say("book.late-time", "time", w.Clock(record.At), "text", recorded))
		}
	}
	if times == nil {
		return nil
	}
	return []string{w.Say("book.late-note", "text", strings.Join(slices.Compact(times), "; "))}
}

func (from source) clockNotes() []string {
	hours := (from.day.Until - from.day.From) / state.Hour
	if hours == 24 {
		return nil
	}
	before := from.day.From.In(from.dayLine.Location)
	_, change := before.ZoneBounds()
	return []string{wording.Hungarian.Say("book.clock-change", "count", strconv.Itoa(int(hours)),
		"time", change.In(time.FixedZone(before.Zone())).Format("15:04"), "until", change.Format("15:04"))}
}
