package feed

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"mehet/internal/line"
	"mehet/internal/timetable"
)

// A fitter turns a file's trains into a line's trips.
type fitter struct {
	*Import
	src  *source
	line *line.Line
	ways ways
	// takesRoad is set where buses stand in for trains.
	takesRoad bool
	elsewhere int
	// byID counts the trains whose name holds no number.
	byID   int
	buses  []string
	seen   map[*stop]bool
	places placeIndex
	// matched holds the stops that have the name of a place.
	matched []*stop
	// zones holds what zoneOf has answered.
	zones map[string]string
}

// fitTo passes on the error of reading the source, if there was one.
func (src *source) fitTo(l *line.Line, path string, err error) (*Import, error) {
	if err != nil {
		return nil, inFile(path, err)
	}
	f := &fitter{src: src, line: l, seen: map[*stop]bool{}, places: placeIndexOf(l), zones: map[string]string{}}
	f.Import = &Import{
		Timetable: &timetable.Timetable{Source: printable(filepath.Base(path)), Trips: []*timetable.Trip{}},
		Listed:    len(src.trains), matches: map[line.PlaceID][]string{},
	}
	if bad := f.fit(); bad != nil {
		return nil, inFile(path, bad)
	}
	return f.Import, nil
}

func (f *fitter) fit() *Problem {
	// A line that no instruction governs is for trying things out, and may try a feed that has no trains.
	f.takesRoad = f.line.Instruction == "" && !f.src.hasRail()
	if f.takesRoad {
		f.doubts = append(f.doubts, note("no-rail"))
	}
	f.doubts = append(f.doubts, f.src.unread...)
	for _, missing := range f.src.unlisted {
		f.doubts = append(f.doubts, note("unlisted", "text", missing[0], "other", missing[1]))
	}
	if bad := f.matchStops(); bad != nil {
		return bad
	}
	for _, t := range f.src.trains {
		if backwards := settle(t.calls); backwards != nil && t.flaw == nil {
			t.flaw = new(note("backwards", "train", t.name(), "place", backwards.stop.name))
			if f.src.typed {
				return &Problem{Part: t.part, Row: backwards.order, remark: *t.flaw}
			}
		}
	}
	f.dropNamesakes()
	f.ways = waysOf(f.src.trains)
	for _, t := range f.src.trains {
		if bad := f.add(t); bad != nil {
			return bad
		}
		if len(f.Timetable.Trips) > MaxTrips {
			return problem("too-many-trains", "limit", strconv.Itoa(MaxTrips))
		}
	}
	f.keepOneRunADay()
	f.sumUp()
	if f.src.typed && len(f.Timetable.Trips) == 0 {
		if len(f.leftOut) > 0 {
			return &Problem{remark: f.leftOut[len(f.leftOut)-1]}
		}
		return problem("no-trains")
	}
	return nil
}

func (src *source) hasRail() bool {
	return slices.ContainsFunc(src.trains, func(t *train) bool { return !t.road })
}

func (f *fitter) add(t *train) *Problem {
	calls, assumed := f.ways.completed(t)
	piece, whole := longestPiece(f.line, calls)
	leaveOut := func(key string) { f.leftOut = append(f.leftOut, note(key, "train", t.name())) }
	switch {
	case len(piece) < 2 && f.src.typed:
		leaveOut("one-call")
	case len(piece) < 2:
		f.elsewhere++
	case t.road && !f.takesRoad:
		f.buses = append(f.buses, t.name())
	case t.mistake != nil:
		return t.mistake
	case t.flaw != nil:
		f.leftOut = append(f.leftOut, *t.flaw)
	case t.number() == "":
		leaveOut("no-number")
	case t.calendar.isEmpty():
		leaveOut("no-days")
	default:
		timed := timesAlong(f.line, piece, f.src.stopIDs)
		if len(timed) < 2 {
			leaveOut("no-leg")
			return nil
		}
		from, to := timed[0].Place, timed[len(timed)-1].Place
		first, last := piece[0], piece[len(piece)-1]
		ends := []string{"train", t.name(), "from", f.line.Place(from).Name, "to", f.line.Place(to).Name}
		passesAnEnd := first.passes || last.passes
		if !whole || from != first.stop.place.ID || to != last.stop.place.ID {
			f.doubts = append(f.doubts, note("shortened", ends...))
		} else if assumed && passesAnEnd {
			f.doubts = append(f.doubts, note("assumed", ends...))
		}
		if numberIn(t.label) == "" && !f.src.typed {
			f.byID++
		}
		f.noteUnknownStops(t)
		f.addTrips(t, timed)
	}
	return nil
}

// addTrips adds a train once, or once for each of its starts if it repeats.
func (f *fitter) addTrips(t *train, calls []timetable.Call) {
	add := func(number string, shift int) *timetable.Trip {
		trip := &timetable.Trip{
			Number: strings.Clone(number),
			Kind:   cmp.Or(t.kind, line.Passenger),
			Length: t.length,
			Crew:   t.crew,
			Days:   t.calendar.Days,
			Calls:  slices.Clone(calls),
		}
		if !f.src.typed {
			// The copies keep the feed's whole text from staying in memory with the timetable.
			trip.ID, trip.Zone, trip.Partial = strings.Clone(t.id), f.zoneOf(t), goesFurther(t, calls)
		}
		for i := range trip.Calls {
			trip.Calls[i].Arrive += shift
			trip.Calls[i].Depart += shift
		}
		if trip.Calls[len(calls)-1].Arrive > latest || trip.Calls[0].Depart < 0 {
			f.leftOut = append(f.leftOut, note("too-late", "train", number))
		} else {
			f.Timetable.Trips = append(f.Timetable.Trips, trip)
		}
		return trip
	}
	number := t.number()
	if len(t.headways) == 0 {
		add(number, 0)
	}
	const room = 12 - len("-0600")
	stem := strings.TrimLeft(number[max(0, len(number)-room):], "-")
	withinLimit := func() bool { return len(f.Timetable.Trips)+len(f.leftOut) <= 2*MaxTrips }
	for _, h := range t.headways {
		for start := h.from; start < min(h.until, latest) && withinLimit(); start += h.every {
			repeat := fmt.Sprintf("%s-%02d%02d", stem, start/hour, start%hour/minute)
			trip := add(repeat, start-max(t.calls[0].depart, 0))
			trip.Starts, trip.Inexact = withSeconds(start), !h.exact
		}
	}
}

// goesFurther reports whether a feed's trip has a call before or after those that are taken.
func goesFurther(t *train, taken []timetable.Call) bool {
	first, last := t.calls[0], t.calls[len(t.calls)-1]
	start, end := taken[0], taken[len(taken)-1]
	startsThere := start.Sequence != nil && *start.Sequence == first.order
	endsThere := onLine(last) && last.stop.place.ID == end.Place && end.Sequence != nil
	// A train that turns back may come to the same place again.
	comesAgain := endsThere && slices.ContainsFunc(t.calls, func(c call) bool {
		return c.order > *end.Sequence && c.stop.place != last.stop.place
	})
	return !startsThere || !endsThere || comesAgain
}

func (f *fitter) noteUnknownStops(t *train) {
	for _, c := range t.calls {
		if c.stop.place == nil && !f.seen[c.stop] {
			f.seen[c.stop] = true
			f.unknownStops = append(f.unknownStops, c.stop.name)
		}
	}
}

// sumUp puts what is ordinary in a national feed first, in one row each.
func (f *fitter) sumUp() {
	if f.byID > 0 {
		f.doubts = slices.Insert(f.doubts, 0, note("by-id", "count", strconv.Itoa(f.byID)))
	}
	var sums []remark
	if f.elsewhere > 0 {
		sums = append(sums, note("elsewhere", "count", strconv.Itoa(f.elsewhere)))
	}
	if len(f.buses) > 0 {
		sums = append(sums, note("buses", "count", strconv.Itoa(len(f.buses)), "text", someOf(f.buses)))
	}
	f.leftOut = append(sums, f.leftOut...)
}
