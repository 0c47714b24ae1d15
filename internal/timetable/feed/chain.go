package feed

import (
	"math"
	"slices"
	"strconv"

	"mehet/internal/base/spelling"
	"mehet/internal/line"
)

// A network is the stops of a feed that trains call at, each with its visits.
type network []*stop

// networkOf takes what runs on rails or, if nothing does, everything.
func networkOf(src *source) network {
	n, rail := network{}, src.hasRail()
	for serial, t := range src.trains {
		leftOut := t.road && rail
		if leftOut || t.flaw != nil || settle(t.calls) != nil {
			continue
		}
		for i, c := range t.calls {
			if c.stop.visits == nil {
				n = append(n, c.stop)
			}
			c.stop.visits = append(c.stop.visits, visit{train: t, serial: serial, index: i})
		}
	}
	return n
}

// find returns the stop that an id or a name means. If several share the name, it takes the busiest.
func (n network) find(word string) (*stop, *Problem) {
	var found *stop
	var names []string
	key := squeezed(word)
	for _, s := range n {
		if s.id == word {
			return s, nil
		}
		isWord := func(name string) bool { return squeezed(name) == key }
		means := key != "" && slices.ContainsFunc(append([]string{s.id, s.name}, s.otherNames...), isWord)
		busiest := (found == nil || len(s.visits) > len(found.visits))
		if means && busiest {
			found = s
		}
		names = append(names, s.name)
	}
	if found == nil {
		return nil, problem("no-such-stop", "text", word, "other", spelling.Nearest(word, names))
	}
	return found, nil
}

// chainOf returns the stops from one to another. It starts with those of the train that calls most often,
// or else with the shortest way by several trains. Then it adds the stops that other trains make in between.
func chainOf(from, to *stop) ([]*stop, *Problem) {
	chain := slowestRide(from, to, func([]*stop) bool { return true })
	if chain == nil {
		chain = shortestWay(from, to)
	}
	if len(chain) < 2 {
		return nil, problem("not-joined", "from", from.name, "to", to.name)
	}
	for i := 0; i+1 < len(chain) && len(chain) <= line.MaxPlaces; {
		ride := slowestRide(chain[i], chain[i+1], func(ride []*stop) bool {
			fresh := !slices.ContainsFunc(ride[1:len(ride)-1], func(s *stop) bool { return slices.Contains(chain, s) })
			return fresh && lengthOf(ride) <= 1.5*distance(chain[i], chain[i+1])
		})
		if len(ride) > 2 {
			chain = slices.Replace(chain, i, i+2, ride...)
		} else {
			i++
		}
	}
	if len(chain) > line.MaxPlaces {
		return nil, problem("too-many-stops", "limit", strconv.Itoa(line.MaxPlaces))
	}
	return chain, nil
}

// slowestRide returns the stops of the train that calls most often, and nowhere twice, between two.
func slowestRide(from, to *stop, fits func([]*stop) bool) (slowest []*stop) {
	eachRide(from, to, func(calls []call) {
		if len(calls) <= max(len(slowest), 1) {
			return
		}
		var ride []*stop
		for _, c := range calls {
			if slices.Contains(ride, c.stop) {
				return
			}
			ride = append(ride, c.stop)
		}
		if ride[0] != from {
			slices.Reverse(ride)
		}
		if fits(ride) {
			slowest = ride
		}
	})
	return slowest
}

// shortestWay goes by distance over the hops that any train makes.
func shortestWay(from, to *stop) []*stop {
	far, previous, queue := map[*stop]float64{from: 0}, map[*stop]*stop{}, []*stop{from}
	for ; len(queue) > 0; queue = queue[1:] {
		here := queue[0]
		for _, v := range here.visits {
			for _, c := range v.train.calls[max(v.index-1, 0):min(v.index+2, len(v.train.calls))] {
				// The metre more is for feeds without positions.
				way := far[here] + distance(here, c.stop) + 0.001
				if known, reached := far[c.stop]; !reached || way < known {
					far[c.stop], previous[c.stop], queue = way, here, append(queue, c.stop)
				}
			}
		}
	}
	var way []*stop
	for at := to; at != nil; at = previous[at] {
		way = append(way, at)
	}
	slices.Reverse(way)
	return way
}

// distance returns kilometres as the crow flies, or 0 if a position is not known.
func distance(a, b *stop) float64 {
	const radian, earthRadius = math.Pi / 180, 6371
	if !a.hasPosition() || !b.hasPosition() {
		return 0
	}
	return earthRadius * radian * math.Hypot(b.lat-a.lat, (b.lon-a.lon)*math.Cos((a.lat+b.lat)/2*radian))
}

func lengthOf(stops []*stop) (km float64) {
	for i := 1; i < len(stops); i++ {
		km += distance(stops[i-1], stops[i])
	}
	return km
}

// minutesBetween returns the median running time between two stops, or 0 if no train gives one.
func minutesBetween(a, b *stop) int {
	var times []int
	eachRide(a, b, func(calls []call) {
		if first, last := calls[0], calls[len(calls)-1]; first.depart != noTime && last.arrive != noTime {
			times = append(times, (last.arrive-first.depart+minute-1)/minute)
		}
	})
	if len(times) == 0 {
		return 0
	}
	slices.Sort(times)
	return times[len(times)/2]
}

// roleAt reports whether some train's run along a chain begins or ends at one of
// its stops, and whether opposing trains are there together.
func roleAt(s *stop, position map[*stop]int) (turns, meets bool) {
	var byDirection [2][]visit
	for _, v := range s.visits[:min(len(s.visits), maxVisits)] {
		// side tells whether the nearest call on the chain lies above or below, or 0 if there is none.
		side := func(step int) int {
			for i := v.index + step; i >= 0 && i < len(v.train.calls); i += step {
				if at, on := position[v.train.calls[i].stop]; on && at != position[s] {
					return max(-1, min(at-position[s], 1))
				}
			}
			return 0
		}
		before, after := side(-1), side(1)
		turns = turns || before+after != 0
		if before != after && v.train.calls[v.index].arrive != noTime {
			direction := max(0, min(after-before, 1))
			byDirection[direction] = append(byDirection[direction], v)
		}
	}
	for _, a := range byDirection[0] {
		if slices.ContainsFunc(byDirection[1], a.together) {
			return turns, true
		}
	}
	return turns, false
}

func (v visit) together(other visit) bool {
	a, b := v.train.calls[v.index], other.train.calls[other.index]
	apart := a.arrive > b.depart || b.arrive > a.depart
	if apart || v.train.calendar == nil || other.train.calendar == nil {
		return false
	}
	_, sameDay := commonDate(v.train.calendar.Days, other.train.calendar.Days)
	return sameDay
}
