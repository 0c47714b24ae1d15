package books

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
)

// The train sheet's columns. A time takes two: the hour, then the minute.
const (
	sheetArrival   = 1
	sheetDeparture = 3
	sheetPlace     = 5
	sheetToSignal  = 6
	sheetInto      = 8
	sheetStopped   = 10
	sheetArrived   = 12
	sheetMeet      = 14
)

// A run is one use of a train number.
type run struct {
	train    state.Number
	from, to line.PlaceID
	// first and last are the entries that it spans; last is 0 while the number is still its own.
	first, last int64
	// link is the generation of its crew's link.
	link int
	// starts is when it first got authority or moved. Until then, it is the planned departure.
	starts state.Instant
	moved  bool
	// day is the one that its crew's link names.
	day string
}

// lastsUntil reports whether the run still has its train number at an entry.
func (r *run) lastsUntil(entry int64) bool { return r.last == 0 || entry <= r.last }

func runsIn(l *line.Line, records []*journal.Record) []*run {
	var runs []*run
	current := map[state.Number]*run{}
	begin := func(record *journal.Record, r *run) {
		if old := current[r.train]; old != nil {
			old.last = record.Number - 1
		}
		r.first, r.starts = record.Number, cmp.Or(r.starts, record.At)
		runs, current[r.train] = append(runs, r), r
	}
	move := func(record *journal.Record, train state.Number, hop state.Hop) {
		if current[train] == nil && hop.To != "" { // It was declared days ahead.
			begin(record, &run{train: train, from: hop.From, to: hop.To})
		}
		if r := current[train]; r != nil && !r.moved {
			r.starts, r.moved = record.At, true
		}
	}
	for _, record := range records {
		for _, event := range record.Events {
			switch e := event.(type) {
			case *state.Declared:
				day := state.RunDay(l, e.Booking, e.Departs, record.At)
				begin(record, &run{train: e.Train, from: e.From, to: e.To, starts: e.Departs, day: day, link: e.Link})
			case *state.Renumbered:
				day := state.RunDay(l, e.Booking, e.Departs, record.At)
				begin(record, &run{train: e.As, from: e.At, to: e.To, starts: e.Departs, day: day, link: e.Link})
			case *state.Authorised:
				move(record, e.Train, e.Hop)
			case *state.Reported:
				move(record, e.Train, e.Leg)
			}
		}
	}
	return runs
}

// trainSheet is the sheet of a train that began its run on the day. Before
// departure it has the stations and meets, and it fills as the train runs.
// If the number was used again, the runs follow each other.
func trainSheet(_ context.Context, from source) (Table, error) {
	train := from.train
	var chosen []*run
	var numbers []string
	for _, r := range runsIn(from.line, from.records) {
		if !from.day.Has(r.starts) {
			continue
		}
		numbers = append(numbers, string(r.train))
		if r.train == train {
			chosen = append(slices.DeleteFunc(chosen, func(earlier *run) bool { return !earlier.moved }), r)
		}
	}
	if chosen == nil {
		slices.Sort(numbers)
		return Table{}, &QueryError{What: "train", Word: string(train), Choices: slices.Compact(numbers)}
	}
	columns := columnsOf("train-sheet", 5, 5, 5, 5, -20, 6, 6, 6, 6, 7, 7, 7, 7, 15, -22, -22)
	s := &sheet{writer: from.writer(columns, false)}
	s.table.Numbered, s.table.Handwritten, s.table.Notes = true, true, []string{s.Say("train-sheet.remarks")}
	year, month, day := from.day.From.In(s.Line.Location).Date()
	monthName := strings.Fields(s.Say("train-sheet.months"))[month-1]
	s.table.Subject = s.Say("train-sheet.subject",
		"year", strconv.Itoa(year), "month", monthName, "day", strconv.Itoa(day), "train", string(train))
	s.table.Link = state.Link{Train: train, Day: chosen[len(chosen)-1].day, Generation: chosen[len(chosen)-1].link}
	s.read(func(event state.Event) {
		if e, ok := event.(*state.LinkVoided); ok {
			sameRun := e.Train == train && e.Day == s.table.Link.Day
			if sameRun && e.Generation > s.table.Link.Generation {
				s.table.Link = e.Link
			}
		}
		if len(chosen) > 0 && s.record.Number == chosen[0].first {
			s.run, chosen = chosen[0], chosen[1:]
			s.layOut()
		}
		if s.run != nil && s.lastsUntil(s.record.Number) {
			s.fill(event)
			s.remark(event)
		}
	})
	return s.table, nil
}

type sheet struct {
	*writer
	*run
	rows map[line.PlaceID]*Row
}

func (s *sheet) layOut() {
	s.rows = map[line.PlaceID]*Row{}
	route := s.Line.Route(s.from, s.to)
	if route == nil {
		s.row(s.from)
		return
	}
	for _, place := range route.Places {
		if place.EndsLegs() || place.ID == s.from || place.ID == s.to {
			s.row(place.ID)
		}
	}
}

// row returns a place's row. It adds one if the place has none yet.
func (s *sheet) row(place line.PlaceID) *Row {
	if s.rows[place] == nil {
		s.rows[place] = s.newRow(s.train)
		s.rows[place].Cells[sheetPlace-1] = Cell{{Text: s.Place(place)}}
	}
	return s.rows[place]
}

func (s *sheet) time(place line.PlaceID, column int) {
	hour, minute, _ := strings.Cut(s.now(), ":")
	row := s.row(place)
	row.Cells[column-1] = append(row.At(column), s.mark(hour))
	last := s.mark(minute)
	last.Late = s.record.Late()
	row.Cells[column] = append(row.At(column+1), last)
}

// strikeThrough strikes through what no longer holds, as the form's own guide asks.
func strikeThrough(row *Row, column int, which func(Mark) bool) {
	for i, mark := range row.At(column) {
		row.At(column)[i].Struck = mark.Struck || which(mark)
	}
}

func (s *sheet) fill(event state.Event) {
	switch e := event.(type) {
	case *state.Authorised:
		if e.Train == s.train && !e.Unasked {
			s.time(e.To, map[state.Extent]int{state.ToSignal: sheetToSignal, state.Into: sheetInto}[e.Extent])
			s.write(s.row(e.To), sheetMeet, string(e.Meeting))
		}
	case *state.MeetSet:
		other, involved := e.Second, s.train == e.First
		if s.train == e.Second {
			other, involved = e.First, true
		}
		for place, row := range s.rows {
			if involved && place == e.At {
				s.write(row, sheetMeet, string(other))
			} else if involved {
				strikeThrough(row, sheetMeet, func(m Mark) bool { return m.Text == string(other) })
			}
		}
	case *state.Reported:
		if e.Train == s.train && !e.Repeated && s.Line.Place(e.Place).EndsLegs() {
			s.report(e)
		}
	}
}

func (s *sheet) report(e *state.Reported) {
	switch e.Kind {
	case state.Arrived:
		s.time(e.Place, sheetArrival)
	case state.StoppedAt:
		s.time(e.Place, sheetStopped)
	case state.Passed:
		s.time(e.Place, sheetDeparture)
	case state.Departed:
		if e.Place == e.Leg.From {
			s.time(e.Place, sheetDeparture)
		}
	}
	if e.Ended.To != "" && !s.Line.Place(e.Place).Staffed {
		s.time(e.Place, sheetArrived)
	}
}

func (s *sheet) remark(event state.Event) {
	note := func(train state.Number, key string, detail state.Detail) {
		detail.Time = s.record.At
		if train == s.train && !s.struck[s.record.Number] {
			s.table.Notes = append(s.table.Notes, s.About("train-sheet."+key, detail))
		}
	}
	switch e := event.(type) {
	case *state.Released:
		note(e.Train, "released", state.Detail{Place: e.Place, Person: s.record.Person})
	case *state.Restored:
		note(e.Train, "restored", state.Detail{Place: e.Place, Person: e.By})
	case *state.OrderIssued:
		note(e.Train, "order", state.Detail{Ref: strconv.Itoa(e.Number)})
	case *state.Reported:
		if e.Kind == state.BrokeDown {
			note(e.Train, "failed", state.Detail{Km: e.Km})
		}
	case *state.Withdrawn:
		for _, withdrawal := range e.Trains {
			for _, hop := range withdrawal.Hops {
				if withdrawal.Train != s.train || !withdrawal.Crew {
					continue
				}
				note(s.train, "withdrawn", state.Detail{Place: hop.To})
				for column := sheetToSignal; column < sheetStopped; column++ {
					strikeThrough(s.row(hop.To), column, func(Mark) bool { return true })
				}
			}
		}
	}
}
