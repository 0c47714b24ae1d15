package api

import (
	"cmp"
	"context"
	"slices"
	"time"

	"mehet/internal/dispatch/state"
	"mehet/internal/runner"
)

// A Train is one train number's run, as it was last reported.
type Train struct {
	Number      string    `json:"number" example:"32212" doc:"Text: 0012 is not 12."`
	Kind        string    `json:"kind" example:"passenger" doc:"passenger, freight, engine, service, works or rescue."`
	Origin      string    `json:"origin" example:"vac"`
	Destination string    `json:"destination" example:"diosjeno"`
	Direction   string    `json:"direction" enum:"rising,falling" doc:"Along the kilometres."`
	Departs     time.Time `json:"departs,omitzero" doc:"Its planned departure."`
	Phone       string    `json:"phone,omitempty" doc:"The number to ring it on."`
	CheckedIn   bool      `json:"checked_in"`
	Live        bool      `json:"live" doc:"It is on the line, or checked in and about to be."`
	Finished    bool      `json:"finished" doc:"It stands at its destination."`

	Status   string    `json:"status" example:"running" doc:"standing, running, at-signal or disabled."`
	Since    time.Time `json:"since,omitzero" doc:"When it was last reported."`
	At       string    `json:"at" doc:"The last place that it stood at or passed complete."`
	Track    string    `json:"track,omitempty" doc:"The station track that it stands on."`
	Position Stretch   `json:"position" doc:"The place where it stands, or the stretch on which it may be."`

	AskedTo   string     `json:"asked_to,omitempty" doc:"The place to which permission has been asked, and not yet answered."`
	Authority *Authority `json:"authority,omitempty" doc:"How far the crew may go. Absent: nowhere."`
	Legs      []Leg      `json:"legs" doc:"The track that it holds ahead, station by station."`

	Delay *int64 `json:"delay_seconds,omitempty" doc:"The delay forecast for the end of its run; outside the timetable, how late it is expected to leave and how long it will wait for others. Absent where there is no forecast."`
	Stuck bool   `json:"stuck" doc:"The forecast finds no lawful step that takes it to its destination."`
	Text  string `json:"text" doc:"Where it is and how far it may go, as a sentence."`
}

// An Authority is how far a crew may go.
type Authority struct {
	To             string `json:"to" example:"szokolya"`
	Limit          string `json:"limit" example:"signal" doc:"into: into that place. signal: to its entry signal. train: towards it, as far as a disabled train."`
	Track          string `json:"track,omitempty" doc:"The station track that it is admitted to."`
	AwaitsReadback bool   `json:"awaits_readback" doc:"The crew has yet to repeat some of it."`
}

// A Leg is the way from one station to the next, held by a train.
type Leg struct {
	From           string    `json:"from"`
	To             string    `json:"to"`
	Permission     string    `json:"permission" example:"into" doc:"What the desks have agreed: none, signal or into."`
	Authority      string    `json:"authority" example:"none" doc:"What the crew was given: none, signal, into or train."`
	AwaitsReadback bool      `json:"awaits_readback" doc:"The crew has yet to repeat the authority, or its withdrawal."`
	Withdrawn      bool      `json:"withdrawn" doc:"It is taken back, and held until the crew has repeated that."`
	Void           bool      `json:"void" doc:"It is no longer valid, and held until it is withdrawn."`
	Entered        time.Time `json:"entered,omitzero" doc:"When the train entered it."`
}

// A Forecast says what the trains' delays were worked out from. That is done beside the desk, so it may lag.
type Forecast struct {
	Entry   int64     `json:"entry" doc:"The last entry that it takes in."`
	Time    time.Time `json:"time" doc:"The minute that it was made for."`
	Current bool      `json:"current" doc:"Nothing has changed on the line since. If false, a newer one is on its way."`
	Partial bool      `json:"partial" doc:"It ran out of time: a delay is that as far as the train was followed."`
}

// outlook returns the line's latest forecast, or an empty one if no train has anywhere to go.
func (r reading) outlook(ctx context.Context) *runner.Outlook {
	if !slices.ContainsFunc(r.view.State.Trains, func(t *state.Train) bool { return !t.Finished() }) {
		return &runner.Outlook{}
	}
	return r.running.QuickOutlook(ctx)
}

func (r reading) forecast(ahead *runner.Outlook) *Forecast {
	if ahead.At == 0 {
		return nil
	}
	return &Forecast{Entry: ahead.Entry, Time: r.time(ahead.At), Current: ahead.IsOf(r.view), Partial: ahead.Partial}
}

func (r reading) trains(ahead *runner.Outlook) []Train {
	s := r.view.State
	return each(s.Trains, func(t *state.Train) Train {
		train := Train{
			Number: string(t.Number), Kind: string(t.Kind), Origin: string(t.Origin), Destination: string(t.To),
			Direction: string(t.Direction),
			Departs:   r.time(t.Departs), Phone: s.PhoneOf(t), CheckedIn: t.Phone != "", Live: s.Live(t),
			Finished: t.Finished(),
			Status:   string(t.Status), Since: r.time(t.Since), At: string(t.At), Position: stretchOf(s.Where(t)),
			Authority: authorityOf(t), Legs: each(t.Legs, r.leg), Text: r.Whereabouts(s, t),
		}
		if t.Status == state.Standing {
			train.Track = t.Berth.Track
		}
		if t.Asked != nil {
			train.AskedTo = string(t.Asked.To)
		}
		if path := ahead.Path(t.Number); path != nil && !t.Finished() {
			train.Stuck = path.Stuck
			if !path.Stuck {
				train.Delay = new(int64(path.Delay))
			}
		}
		return train
	})
}

// authorityOf ends at the first leg that the crew may not act on, whatever it holds beyond.
func authorityOf(t *state.Train) *Authority {
	var authority *Authority
	unread := false
	for _, leg := range t.Legs {
		if !leg.Valid() {
			break
		}
		unread = unread || leg.Unread != 0
		authority = &Authority{To: string(leg.To), Limit: limitOf(leg), AwaitsReadback: unread}
		if authority.Limit == string(state.Into) {
			authority.Track = leg.Track
		}
	}
	return authority
}

func limitOf(leg state.Leg) string {
	if leg.Rescuing {
		return "train"
	}
	return cmp.Or(string(leg.Authority), "none")
}

func (r reading) leg(leg state.Leg) Leg {
	return Leg{
		From: string(leg.From), To: string(leg.To), Permission: cmp.Or(string(leg.Permission), "none"),
		Authority:      limitOf(leg),
		AwaitsReadback: leg.Unread != 0, Withdrawn: leg.Withdrawn, Void: leg.Void, Entered: r.time(leg.Left),
	}
}
