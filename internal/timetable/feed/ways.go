package feed

import "slices"

// ways knows which way a train takes between two stops, from the trains that
// call in between. A fast train may cross the whole line without a call on it.
type ways map[[2]*stop][]call

// A visit is a train's call at a stop.
type visit struct {
	train *train
	// serial is the train's position in the file, and index the call's in the train.
	serial, index int
}

// maxVisits bounds the trains that are consulted about one stop.
const maxVisits = 2000

// waysOf notes the visits to every stop that a train of the line calls at.
func waysOf(trains []*train) ways {
	trains = slices.DeleteFunc(slices.Clone(trains), func(t *train) bool { return t.road || t.flaw != nil })
	for _, t := range trains {
		if slices.ContainsFunc(t.calls, onLine) {
			for _, c := range t.calls {
				if c.stop.visits == nil {
					c.stop.visits = make([]visit, 0, min(c.stop.callCount, maxVisits))
				}
			}
		}
	}
	for serial, t := range trains {
		for i, c := range t.calls {
			if c.stop.visits != nil && len(c.stop.visits) < maxVisits && c.arrive != noTime {
				c.stop.visits = append(c.stop.visits, visit{train: t, serial: serial, index: i})
			}
		}
	}
	return ways{}
}

// eachRide gives the calls of every train that goes from one stop to the other or back, ends included.
func eachRide(a, b *stop, ride func(calls []call)) {
	ends := b.visits
	for _, v := range a.visits {
		for len(ends) > 0 && ends[0].serial < v.serial {
			ends = ends[1:]
		}
		if len(ends) > 0 && ends[0].train == v.train {
			ride(v.train.calls[min(ends[0].index, v.index) : max(ends[0].index, v.index)+1])
		}
	}
}

func onLine(c call) bool { return c.stop.place != nil }

// completed returns a train's calls with the places of the line that it must
// pass on coming onto it and on leaving it, and whether there were any.
func (w ways) completed(t *train) (calls []call, added bool) {
	calls = t.calls
	if t.road || t.flaw != nil {
		return calls, false
	}
	for i := len(t.calls) - 1; i > 0; i-- {
		from, to := t.calls[i-1], t.calls[i]
		bothOnLine := onLine(from) && onLine(to)
		if bothOnLine || from.depart == noTime || to.arrive == noTime {
			continue
		}
		way := w.way(from.stop, to.stop)
		if way == nil {
			continue
		}
		// A train that takes longer than one that stops everywhere goes some other way.
		whole := way[len(way)-1].arrive
		if to.arrive-from.depart > whole+whole/4 {
			continue
		}
		var passed []call
		for _, c := range way[1 : len(way)-1] {
			if at := between(from.depart, to.arrive, float64(c.arrive), float64(whole)); onLine(c) {
				passed = append(passed, call{stop: c.stop, arrive: at, depart: at, passes: true, inferred: true})
			}
		}
		calls, added = slices.Concat(calls[:i], passed, calls[i:]), true
	}
	return calls, added
}

// way returns the calls of the train that stops most often from one stop to
// another, with running times from the first. It is nil if that is not over
// the line, or if other trains show that there is a second way.
func (w ways) way(from, to *stop) []call {
	if len(from.visits) == 0 || len(to.visits) == 0 {
		return nil
	}
	way, known := w[[2]*stop{from, to}]
	if known {
		return way
	}
	var best []call
	eachRide(from, to, func(calls []call) {
		if len(calls) > max(len(best), 2) {
			best = calls
		}
	})
	if best != nil && slices.ContainsFunc(best[1:len(best)-1], onLine) && !anyApart(from, to, best) {
		way = runningTimes(best, best[0].stop == from)
	}
	w[[2]*stop{from, to}] = way
	return way
}

// anyApart reports whether some train calls between two stops, but at none of a way's.
func anyApart(from, to *stop, way []call) (apart bool) {
	on := map[*stop]bool{}
	for _, c := range way {
		on[c.stop] = true
	}
	eachRide(from, to, func(calls []call) {
		if len(calls) > 2 && !apart {
			apart = !slices.ContainsFunc(calls[1:len(calls)-1], func(c call) bool { return on[c.stop] })
		}
	})
	return apart
}

// runningTimes counts from the first stop or back from the last, and leaves out the time spent standing.
func runningTimes(calls []call, forward bool) []call {
	way := []call{{stop: calls[0].stop}}
	left, total := calls[0].depart, 0
	for _, c := range calls[1:] {
		if c.arrive != noTime {
			total += c.arrive - left
			way, left = append(way, call{stop: c.stop, arrive: total}), c.depart
		}
	}
	if !forward {
		slices.Reverse(way)
		for i := range way {
			way[i].arrive = total - way[i].arrive
		}
	}
	return way
}
