package books

import (
	"strconv"

	"mehet/internal/dispatch/state"
)

// punctual is the greatest delay at which a train counts as on time.
const punctual = 5 * state.Minute

// punctuality has a row for each train that was booked to leave that day.
func punctuality(from source) Table {
	w := from.writer(columnsOf("punctuality", 9, -18, -18, 9, 9, 8, 9, 9, 8, -22), true)
	type run struct {
		row         *Row
		first, last state.Stop
	}
	runs := map[state.Number]*run{}
	delays := map[*Row]state.Instant{}
	book := func(number state.Number, booking state.Booking) {
		old := runs[number]
		delete(runs, number)
		if len(booking.Stops) == 0 || !from.day.Has(booking.Stops[0].Depart) {
			return
		}
		r := &run{first: booking.Stops[0], last: booking.Stops[len(booking.Stops)-1]}
		// A train that a new timetable declares again before it has left keeps its row.
		if old != nil && len(old.row.At(5))+len(old.row.At(8))+len(old.row.At(10)) == 0 {
			r.row = old.row
			clear(r.row.Cells)
		} else {
			r.row = w.newRow(number)
		}
		w.write(r.row, 1, string(number))
		w.write(r.row, 2, w.Place(r.first.Place))
		w.write(r.row, 3, w.Place(r.last.Place))
		w.write(r.row, 4, w.Clock(r.first.Depart))
		w.write(r.row, 7, w.Clock(r.last.Arrive))
		runs[number] = r
	}
	late := func(r *run, column int, booked state.Instant) state.Instant {
		delay := max(0, w.record.At-booked) / state.Minute
		w.stamp(r.row, column)
		w.write(r.row, column+1, strconv.Itoa(int(delay)))
		return delay * state.Minute
	}
	w.read(func(event state.Event) {
		if w.struck[w.record.Number] {
			return
		}
		switch e := event.(type) {
		case *state.Declared:
			book(e.Train, e.Booking)
		case *state.Renumbered:
			book(e.As, e.Booking)
		case *state.Retimed:
			if r, stops := runs[e.Train], e.Booking.Stops; r != nil && len(stops) > 0 {
				r.first, r.last = stops[0], stops[len(stops)-1]
				w.write(r.row, 4, w.Clock(r.first.Depart))
				w.write(r.row, 7, w.Clock(r.last.Arrive))
			}
		case *state.Cancelled:
			if r := runs[e.Train]; r != nil {
				w.write(r.row, 10, w.Say("punctuality.cancelled", "text", e.Reason))
			}
		case *state.Reported:
			switch r := runs[e.Train]; {
			case r == nil || e.Repeated:
			case e.Kind == state.Departed && e.Place == r.first.Place:
				late(r, 5, r.first.Depart)
			case e.Kind == state.Arrived && e.Place == r.last.Place:
				delays[r.row] = late(r, 8, r.last.Arrive)
			}
		}
	})
	onTime, sum := 0, state.Instant(0)
	for _, delay := range delays {
		sum += delay
		if delay <= punctual {
			onTime++
		}
	}
	if len(delays) > 0 {
		w.table.Notes = []string{w.Say("punctuality.summary",
			"count", strconv.Itoa(len(delays)),
			"number", strconv.Itoa(onTime),
			"amount", strconv.Itoa(100*onTime/len(delays)),
			"limit", strconv.Itoa(int(punctual/state.Minute)),
			"text", strconv.Itoa(int(sum/state.Minute)),
		)}
	}
	return w.table
}
