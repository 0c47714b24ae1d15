package feed

import (
	"math"
	"slices"
	"strings"

	"mehet/internal/line"
	"mehet/internal/timetable"
)

// longestPiece returns the calls of a train's longest run over the line in one
// direction. It is not whole if the train turns back, or leaves the line and returns.
func longestPiece(l *line.Line, calls []call) (longest []call, whole bool) {
	var piece []call
	pieces, away := 0, false
	finish := func() {
		if len(piece) < 2 {
			return
		}
		if pieces++; longest == nil || slices.Compare(meritOf(l, piece), meritOf(l, longest)) > 0 {
			longest = piece
		}
	}
	for _, c := range calls {
		if c.stop.place == nil {
			away = true
			continue
		}
		switch last := len(piece) - 1; {
		case last < 0:
			piece = append(piece, c)
		case piece[last].stop.place == c.stop.place && !away:
			if piece[last].arrive == noTime {
				piece[last].arrive = c.arrive
			}
			piece[last].depart, piece[last].passes = max(piece[last].depart, c.depart), piece[last].passes && c.passes
		case !staysOn(l, piece[last], c, away):
			finish()
			piece = []call{c}
		case last > 0 && !leadsThrough(l, piece[0], piece[last], c):
			finish()
			piece = []call{piece[last], c}
		default:
			piece = append(piece, c)
		}
		away = false
	}
	finish()
	return longest, pieces < 2
}

// meritOf returns what pieces are compared by, the weightiest first. A piece that can be worked beats one that
// cannot. Then the distance between its published calls counts, as inferred passings are only a guess.
func meritOf(l *line.Line, piece []call) []float64 {
	km := func(calls []call) float64 {
		if len(calls) < 2 {
			return 0
		}
		return lengthAlong(l, l.Route(calls[0].stop.place.ID, calls[len(calls)-1].stop.place.ID)).km
	}
	workable := 0.0
	if len(timesAlong(l, piece, nil)) > 1 {
		workable = 1
	}
	published := trimmed(piece, func(c call) bool { return !c.inferred })
	return []float64{workable, km(published), km(piece), float64(len(piece))}
}

// staysOn reports whether a train stays on the line between two calls. If it stopped elsewhere in between,
// those may be stops that the line file leaves out. A way round by another line takes far longer.
func staysOn(l *line.Line, from, to call, away bool) bool {
	route := l.Route(from.stop.place.ID, to.stop.place.ID)
	if route == nil {
		return false
	}
	return !away || from.depart == noTime || to.arrive-from.depart <= longestRun(route)
}

// longestRun is the most seconds that a train is likely to take over a route.
func longestRun(route *line.Route) int { return (2*route.Minutes + 5) * minute }

func leadsThrough(l *line.Line, from, via, to call) bool {
	route := l.Route(from.stop.place.ID, to.stop.place.ID)
	return route != nil && route.Has(via.stop.place.ID)
}

// timesAlong returns a time for every place of a piece's route, from the first
// place at which a run can start to the last at which it can end. A table has no stopIDs.
func timesAlong(l *line.Line, piece []call, stopIDs []string) []timetable.Call {
	piece = trimmed(piece, func(c call) bool { return c.arrive != noTime })
	if len(piece) < 2 {
		return nil
	}
	route := l.Route(piece[0].stop.place.ID, piece[len(piece)-1].stop.place.ID)
	marks := progress(l, route)
	calls := make([]timetable.Call, len(route.Places))
	timed := 0
	for i, place := range route.Places {
		calls[i] = timetable.Call{Place: place.ID, Arrive: noTime, Passes: true}
		if c := piece[0]; c.stop.place == place {
			calls[i] = timetable.Call{Place: place.ID, Arrive: c.arrive, Depart: c.depart, Passes: c.passes}
			if stopIDs != nil && !c.inferred {
				calls[i].ID, calls[i].Sequence = strings.Clone(stopIDs[c.platform]), new(c.order)
			}
			piece = piece[1:]
		}
		if calls[i].Arrive == noTime {
			continue
		}
		for j := timed + 1; j < i; j++ {
			part := marks[j].minutes - marks[timed].minutes
			whole := marks[i].minutes - marks[timed].minutes
			calls[j].Arrive = between(calls[timed].Depart, calls[i].Arrive, part, whole)
			calls[j].Depart = calls[j].Arrive
		}
		timed = i
	}
	calls = trimmed(calls, func(c timetable.Call) bool {
		place := l.Place(c.Place)
		stopsToReport := place.Kind == line.ReportingPoint && !c.Passes
		return place.EndsLegs() || stopsToReport
	})
	if last := len(calls) - 1; last > 0 {
		calls[0].Arrive, calls[last].Depart = calls[0].Depart, calls[last].Arrive
	}
	return calls
}

// trimmed returns the elements from the first that may be an end to the last.
func trimmed[T any](list []T, end func(T) bool) []T {
	first := slices.IndexFunc(list, end)
	if first < 0 {
		return nil
	}
	for !end(list[len(list)-1]) {
		list = list[:len(list)-1]
	}
	return list[first:]
}

// between returns the time at which a part of a whole way is done, in whole minutes where that fits.
func between(from, until int, part, whole float64) int {
	if whole <= 0 {
		return from
	}
	at := float64(from) + float64(until-from)*part/whole
	return max(from, min(int(math.Round(at/minute))*minute, until))
}

// A routeLength is a distance along the track, and its usual running time.
type routeLength struct{ km, minutes float64 }

func lengthAlong(l *line.Line, route *line.Route) routeLength {
	return progress(l, route)[len(route.Places)-1]
}

// progress returns how far each place of a route is. Within a section the running time goes by distance.
func progress(l *line.Line, route *line.Route) []routeLength {
	marks := make([]routeLength, len(route.Places))
	for i := 1; i < len(marks); i++ {
		from, to := route.Places[i-1], route.Places[i]
		section := l.Route(from.ID, to.ID).Sections[0]
		position := func(place *line.Place) float64 {
			if place.ID == section.From {
				return float64(section.Start)
			}
			return float64(place.Km)
		}
		metres := math.Abs(position(to) - position(from))
		marks[i].km = marks[i-1].km + metres/1000
		marks[i].minutes = marks[i-1].minutes + float64(section.Minutes)*metres/float64(section.End-section.Start)
	}
	return marks
}
