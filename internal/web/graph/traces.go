package graph

import (
	"slices"

	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
)

// A fix is a train at a place at a time.
type fix struct {
	place line.PlaceID
	at    state.Instant
}

// A trace is one run of one train.
type trace struct {
	train state.Number
	fixes []fix
}

// A band is track that is held or closed for some time. Until is 0 while it lasts.
type band struct {
	stretch     line.Stretch
	from, until state.Instant
	// train holds it; without one, it is a possession of this holder.
	train  state.Number
	holder string
}

// A past is what the journal says has happened.
type past struct {
	traces []*trace
	// latest is each number's present run.
	latest map[state.Number]*trace
	// open are the bands that have not ended.
	open, ended []band
}

func readPast(l *line.Line, records []*journal.Record) *past {
	struck := journal.StruckOut(records)
	p := &past{latest: map[state.Number]*trace{}}
	for _, record := range records {
		for _, event := range record.Events {
			if !struck[record.Number] {
				p.apply(l, event, record.At)
			}
		}
	}
	return p
}

func (p *past) apply(l *line.Line, event state.Event, at state.Instant) {
	switch e := event.(type) {
	case *state.Declared:
		delete(p.latest, e.Train)
	case *state.Renumbered:
		delete(p.latest, e.As)
	case *state.Permitted:
		for _, passage := range e.Passages {
			p.hold(passage.Train, e.Hop, at)
		}
	case *state.Authorised:
		p.hold(e.Train, e.Hop, at)
	case *state.RescueSent:
		p.hold(e.Train, e.Hop, at)
	case *state.Strayed:
		p.hold(e.Train, e.Hop, at)
	case *state.Withdrawn:
		for _, withdrawal := range e.Trains {
			p.end(at, func(b band) bool {
				return !withdrawal.Crew && b.train == withdrawal.Train && b.among(withdrawal.Hops)
			})
		}
	case *state.WithdrawalRead:
		p.end(at, func(b band) bool { return b.train == e.Train && b.among(e.Hops) })
	case *state.Reported:
		p.report(l, e, at)
	case *state.Closed:
		p.close(e.Closure)
	case *state.Reopened:
		p.end(at, func(b band) bool { return e.Kind == state.Possession && b.is(e.Closure) })
	}
}

func (b band) among(hops []state.Hop) bool {
	return slices.ContainsFunc(hops, func(hop state.Hop) bool {
		return b.stretch == line.Stretch{From: hop.From, To: hop.To}
	})
}

func (b band) is(closure state.Closure) bool {
	openPossession := b.train == "" && b.until == 0
	return openPossession && b.stretch == closure.Stretch && b.holder == closure.Holder
}

func (p *past) hold(train state.Number, hop state.Hop, at state.Instant) {
	if !slices.ContainsFunc(p.open, func(b band) bool { return b.train == train && b.among([]state.Hop{hop}) }) {
		p.open = append(p.open, band{stretch: line.Stretch{From: hop.From, To: hop.To}, from: at, train: train})
	}
}

func (p *past) close(closure state.Closure) {
	if closure.Kind == state.Possession && !slices.ContainsFunc(p.open, func(b band) bool { return b.is(closure) }) {
		p.open = append(p.open, band{stretch: closure.Stretch, from: closure.Since, holder: closure.Holder})
	}
}

func (p *past) end(at state.Instant, match func(band) bool) {
	p.open = slices.DeleteFunc(p.open, func(b band) bool {
		if !match(b) {
			return false
		}
		b.until = at
		p.ended = append(p.ended, b)
		return true
	})
}

func (p *past) report(l *line.Line, e *state.Reported, at state.Instant) {
	if e.Repeated || e.Kind == state.BrokeDown {
		return
	}
	if p.latest[e.Train] == nil {
		p.latest[e.Train] = &trace{train: e.Train}
		p.traces = append(p.traces, p.latest[e.Train])
	}
	p.latest[e.Train].fixes = append(p.latest[e.Train].fixes, fix{place: e.Place, at: at})
	if e.Ended.To == "" {
		return
	}
	// An arrival ends all of a train's holds, except those that lead on from here.
	direction := line.Direction("")
	if route := l.Route(e.Ended.From, e.Ended.To); route != nil {
		direction = route.Direction
	}
	p.end(at, func(b band) bool {
		if b.train != e.Train {
			return false
		}
		leadsOn := l.Leads(e.Place, b.stretch.To, direction) && !l.Leads(b.stretch.From, e.Place, direction)
		return !leadsOn
	})
}
