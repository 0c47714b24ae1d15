package forecast

import (
	"cmp"
	"context"
	"maps"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// scoreEvery is how often a Scorer forecasts.
const scoreEvery = 5 * state.Minute

// A Score compares forecasts with the arrivals that followed. The errors are mean and absolute.
type Score struct {
	Samples int     `json:"samples"`
	Error   float64 `json:"error_minutes"`
	// Naive is the error of "the delay stays the same".
	Naive float64 `json:"naive_minutes"`
}

// A Scorer follows a line's history. Every five minutes it forecasts, from what had been recorded by then,
// each arrival ahead of each timetabled train that has left. One such forecast is one sample.
type Scorer struct {
	state *state.State
	next  state.Instant
	// guesses holds what was said of each arrival, and arrivals the entry that reported it.
	guesses  map[arrival][]guess
	arrivals map[arrival]state.Entry
}

type arrival struct {
	train state.Number
	date  string
	place line.PlaceID
}

type guess struct{ made, forecast, naive state.Instant }

// NewScorer returns a scorer at the start of a line's history.
func NewScorer() *Scorer {
	return &Scorer{state: &state.State{}, guesses: map[arrival][]guess{}, arrivals: map[arrival]state.Entry{}}
}

// Add takes the next accepted entry.
func (s *Scorer) Add(ctx context.Context, entry state.Entry) {
	// Nothing is scored of a train that is not heard of for longer than the forecast looks ahead.
	for until := min(entry.Recorded, s.next+horizon); s.next != 0 && s.next < until; s.next += scoreEvery {
		s.forecastAt(ctx, s.next)
	}
	s.next = max(s.next, (entry.Recorded+scoreEvery-1)/scoreEvery*scoreEvery)
	s.state = state.Apply(s.state, entry)
	for _, event := range entry.Events {
		switch e := event.(type) {
		case *state.Reported:
			if t := s.state.Train(e.Train); e.Kind == state.Arrived && !e.Repeated && t != nil {
				s.arrivals[arrival{train: e.Train, date: t.Booking.Date, place: e.Place}] = entry
			}
		case *state.Struck:
			maps.DeleteFunc(s.arrivals, func(_ arrival, by state.Entry) bool { return by.Number == e.Entry })
		}
	}
}

func (s *Scorer) forecastAt(ctx context.Context, now state.Instant) {
	scored := slice.Keep(s.state.Trains, func(t *state.Train) bool {
		hasLeft := t.At != t.Origin || t.Status != state.Standing
		return t.Booking.Date != "" && hasLeft && !t.Finished()
	})
	if len(scored) == 0 {
		return
	}
	ctx, cancel := context.WithTimeout(ctx, Patience)
	defer cancel()
	ahead := Of(ctx, s.state, now)
	for _, t := range scored {
		for _, stop := range t.Booking.Stops {
			if s.state.Reached(t, stop.Place) {
				continue
			}
			naive := stop.Arrive + lastDelay(t)
			// Where the forecast has no time, as for a train that it finds stuck, it earns nothing.
			said := guess{made: now, forecast: cmp.Or(ahead.arrivalAt(t.Number, stop.Place), naive), naive: naive}
			key := arrival{train: t.Number, date: t.Booking.Date, place: stop.Place}
			s.guesses[key] = append(s.guesses[key], said)
		}
	}
}

// lastDelay returns how late a train was at its last station. An early train counts as on time.
func lastDelay(t *state.Train) state.Instant {
	stop, isBooked := t.Booking.At(t.At)
	at, booked := t.Since, stop.Depart
	if leg := t.Current(); leg != nil && (!isBooked || leg.From == t.At) {
		stop, _ = t.Booking.At(leg.From)
		at, booked = leg.Left, stop.Depart
	} else if t.Status == state.Standing {
		booked = stop.Arrive
	}
	if booked == 0 {
		return 0
	}
	return max(0, at-booked)
}

// Score returns the result so far.
func (s *Scorer) Score() (score Score) {
	var off, naiveOff state.Instant
	for key, entry := range s.arrivals {
		for _, g := range s.guesses[key] {
			if g.made < entry.At {
				score.Samples++
				off += max(g.forecast-entry.At, entry.At-g.forecast)
				naiveOff += max(g.naive-entry.At, entry.At-g.naive)
			}
		}
	}
	if minutes := float64(score.Samples) * float64(state.Minute); minutes > 0 {
		score.Error, score.Naive = float64(off)/minutes, float64(naiveOff)/minutes
	}
	return score
}
