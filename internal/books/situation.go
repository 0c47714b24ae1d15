package books

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/wording"
)

// mostListed is how many of the newest duties, and of the next trains to start, the sheet names.
const mostListed = 20

func situationOn(ctx context.Context, from source) (Table, error) {
	j := from.journal
	record, err := j.LastBefore(ctx, from.head.Line, from.day.Until)
	if err != nil {
		return Table{}, err
	}
	if record == nil {
		date := from.day.From.In(from.line.Location).Format("2006-01-02")
		return Table{}, &QueryError{What: "entry up to", Word: date, Choices: nil}
	}
	state, _, err := j.ReplayTo(ctx, record.Line, record.Number)
	if err != nil {
		return Table{}, err
	}
	return Situation(state, record), nil
}

// Situation is one page of all that is live after a record, with room to carry on by hand.
func Situation(s *state.State, last *journal.Record) Table {
	w := newWriter(s.Line, columnsOf("situation", 11, -56, 17, -26), nil)
	w.record = &journal.Record{}
	w.table.Portrait, w.table.OnePage, w.table.Handwritten, w.table.Head = true, true, true, last.Head()
	w.table.Title = w.Say("book.situation")
	w.table.Subject = w.Say("situation.subject", "text", w.moment(last.Recorded))
	if s.Emergency != 0 {
		w.add("", "", w.About("situation.emergency", state.Detail{Time: s.Emergency}))
	}
	for _, alarm := range s.Alarms {
		w.add(alarm.Train, w.Say("situation.alarm"), w.Clock(alarm.Since)+" "+w.Explain(alarm.Finding).What)
	}
	var waiting []string
	byDeparture := func(a, b *state.Train) int { return cmp.Compare(a.Departs, b.Departs) }
	for _, t := range slices.SortedStableFunc(slices.Values(s.Trains), byDeparture) {
		if s.Live(t) {
			w.add(t.Number, string(t.Number), w.standing(s, t), s.PhoneOf(t))
		} else if !t.Finished() {
			detail := state.Detail{Train: t.Number, From: t.At, Time: t.Departs}
			waiting = append(waiting, w.About("situation.train", detail))
		}
	}
	for _, item := range rules.OpenItems(s) {
		if !slices.Contains([]string{"emergency", "alarm", "train", "order", "duties"}, item.Kind) {
			w.add(item.Other, w.Say("situation.open"), w.OpenItem(item))
		}
	}
	var duties []string
	for _, duty := range slices.Backward(s.Raised) {
		duties = append(duties, w.Task(duty))
	}
	w.list("situation.duty", duties)
	w.list("situation.waiting", waiting)
	var holders []string
	for _, shift := range s.Shifts {
		holders = append(holders, w.Line.PartyName(string(shift.Desk)).HU+": "+shift.Holder)
	}
	next := state.Detail{Ref: strconv.Itoa(s.LastOrder + 1), Text: strings.Join(holders, ", ")}
	w.table.Notes = []string{
		w.About("situation.next-order", next),
		w.Say("situation.advice"),
	}
	return w.table
}

func (w *writer) list(key string, texts []string) {
	if len(texts) > mostListed {
		texts = append(texts[:mostListed], w.Say("situation.more", "count", strconv.Itoa(len(texts)-mostListed)))
	}
	if len(texts) > 0 {
		w.add("", w.Say(key), strings.Join(texts, "; "))
	}
}

func (w *writer) standing(s *state.State, t *state.Train) string {
	bound := state.Detail{Text: w.Whereabouts(s, t), Place: t.To, Amount: t.Length}
	lines := []string{w.About("situation.bound", bound)}
	if slices.ContainsFunc(t.Legs, func(leg state.Leg) bool { return leg.Unread != 0 }) {
		lines = append(lines, w.Say("situation.unread"))
	}
	for _, claim := range s.Claims() {
		if claim.Train == t && claim.Leg == nil {
			lines = append(lines, w.About("situation.holds", state.Detail{Stretch: claim.Stretch()}))
		}
	}
	for _, meet := range s.Meets {
		if !meet.Involves(t.Number) {
			continue
		}
		otherIsToCome := meet.At != "" && !s.Reached(s.Train(meet.Other(t.Number)), meet.At)
		if otherIsToCome || t.LegTo(meet.At) != nil {
			detail := state.Detail{Train: meet.First, Other: meet.Second, Place: meet.At}
			lines = append(lines, w.About(meet.MessageKey("situation.meet"), detail))
		}
	}
	for _, part := range rules.Owed(s, t) {
		lines = append(lines, w.Say("situation.owed", "text", wording.PartWords(w.Line, t.Number, part)))
	}
	return strings.Join(lines, "\n")
}
