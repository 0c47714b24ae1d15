package api

import (
	"context"
	"net/http"
	"slices"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/web/gate"
)

// State is all that is live on a line.
type State struct {
	Entry          int64     `json:"entry" example:"214" doc:"The last entry that it includes. Follow the events after it to miss nothing."`
	Time           time.Time `json:"time" doc:"The line's clock."`
	EmergencySince time.Time `json:"emergency_since,omitzero" doc:"Present while the emergency control holds the line."`
	PoorVisibility bool      `json:"poor_visibility"`

	Alarms    []Alarm    `json:"alarms" doc:"The alarms that nobody has acknowledged."`
	Trains    []Train    `json:"trains"`
	HeldTrack []Hold     `json:"held_track" doc:"Each train's hold on each section."`
	Meets     []Meet     `json:"meets" doc:"Where trains are to cross. A meet is a plan, never an authority."`
	Closures  []Closure  `json:"closures"`
	Releases  []Release  `json:"releases" doc:"The places whose points are not locked normal."`
	Faults    []Fault    `json:"faults"`
	Duties    []Duty     `json:"duties"`
	Proposals []Proposal `json:"proposals" doc:"The commands that are put to other desks for their signature."`
	Desks     []Shift    `json:"desks" doc:"Who holds each desk."`

	Forecast *Forecast `json:"forecast,omitempty" doc:"Absent while there is none."`
}

// An Alarm sounds until it is acknowledged.
type Alarm struct {
	ID    int       `json:"id" doc:"What the ack command calls it."`
	Since time.Time `json:"since"`
	Finding
}

// A Hold is one train's hold on one section.
type Hold struct {
	Train   string  `json:"train"`
	Stretch Stretch `json:"stretch"`
	Why     string  `json:"why" example:"leg" doc:"leg: it is among the train's legs. standing: the train stands in it or overhangs into it. doubt: reports disagree on where the train is."`
}

// A Meet is a plan for two trains to cross.
type Meet struct {
	At       string `json:"at"`
	First    string `json:"first" doc:"The train that enters first."`
	Second   string `json:"second"`
	AnyOrder bool   `json:"any_order,omitempty" doc:"The station's own dispatcher settles which enters first."`
}

// A Closure is work on a stretch.
type Closure struct {
	Kind    string    `json:"kind" example:"possession" doc:"possession bars all trains, isolation electric ones, works none."`
	Stretch Stretch   `json:"stretch"`
	Holder  string    `json:"holder"`
	Since   time.Time `json:"since"`
	Until   time.Time `json:"until" doc:"When it should end. It ends on its holder's word, never by the clock."`
	Ref     string    `json:"ref,omitempty" doc:"The number of its paper."`
	Speed   float64   `json:"speed_kmh,omitempty" doc:"The speed limit past the works."`
}

// A Release is a place whose points are out of their locked, normal state.
type Release struct {
	Place   string    `json:"place"`
	Purpose string    `json:"purpose" example:"shunting" doc:"shunting or maintenance."`
	Train   string    `json:"train,omitempty"`
	Holder  string    `json:"holder,omitempty"`
	Since   time.Time `json:"since"`
	Until   time.Time `json:"until,omitzero"`
	Beyond  Stretch   `json:"beyond,omitzero" doc:"The section into which shunting may go."`
}

// A Fault is something that has failed and is not yet repaired.
type Fault struct {
	Object string    `json:"object" example:"szokolya/K" doc:"What the repair command calls it."`
	Name   string    `json:"name"`
	Since  time.Time `json:"since"`
	Note   string    `json:"note,omitempty"`
}

// A Duty is something that a dispatcher must do by a deadline.
type Duty struct {
	Kind    string    `json:"kind" example:"readback" doc:"A general kind, or the id of the line's rule that asks for it."`
	Text    string    `json:"text"`
	Clause  string    `json:"clause,omitempty"`
	Due     time.Time `json:"due,omitzero"`
	Overdue bool      `json:"overdue"`
	Train   string    `json:"train,omitempty"`
	Place   string    `json:"place,omitempty"`
}

// A Proposal is a command that needs other desks' signatures. It reserves nothing.
type Proposal struct {
	ID      int64     `json:"id" doc:"What the sign and decline commands call it."`
	Command string    `json:"command"`
	Desk    string    `json:"desk" doc:"The desk that proposed it."`
	Until   time.Time `json:"until" doc:"When it lapses."`
	Awaits  []string  `json:"awaits" doc:"The desks that have yet to sign."`
}

// A Shift is who holds a desk.
type Shift struct {
	Desk     string `json:"desk" example:"diosjeno"`
	Holder   string `json:"holder,omitempty" example:"Minta Anna" doc:"Absent if nobody has taken the desk."`
	Relief   string `json:"relief,omitempty" doc:"The person who is taking it over."`
	SignedIn bool   `json:"signed_in" doc:"The holder has the desk open, or follows its events."`
}

func (s *service) registerState() {
	register(s, gate.Viewer, huma.Operation{
		OperationID: "get-state", Method: http.MethodGet, Path: linePath + "/state", Summary: "All that is live",
		Description: "The line as of one entry. Positions are those last reported, not measured.",
		Errors:      []int{http.StatusBadRequest, http.StatusNotFound},
	}, func(ctx context.Context, in *OnLine) (*reply[State], error) {
		r, err := s.read(ctx, *in, "")
		if err != nil {
			return nil, err
		}
		return &reply[State]{r.state(ctx)}, nil
	})
}

func (r reading) state(ctx context.Context) State {
	s, ahead := r.view.State, r.outlook(ctx)
	return State{
		Entry: r.view.Head.Number, Time: r.time(r.now), EmergencySince: r.time(s.Emergency),
		PoorVisibility: s.PoorVisibility,
		Alarms:         each(s.Alarms, r.alarm), Trains: r.trains(ahead), HeldTrack: each(s.Claims(), holdOf),
		Meets:    r.meets(),
		Closures: each(s.Closures, r.closure), Releases: each(s.Releases, r.release), Faults: each(s.Faults, r.fault),
		Duties: each(rules.Duties(s, r.now), r.duty), Proposals: each(s.OpenProposals(r.now), r.proposal),
		Desks: r.shifts(), Forecast: r.forecast(ahead),
	}
}

func (r reading) alarm(a state.ActiveAlarm) Alarm {
	return Alarm{ID: a.ID, Since: r.time(a.Since), Finding: r.finding(a.Finding)}
}

func holdOf(claim state.Claim) Hold {
	hold := Hold{Train: string(claim.Train.Number), Stretch: stretchOf(claim.Stretch()), Why: "standing"}
	if claim.Doubt {
		hold.Why = "doubt"
	} else if claim.Leg != nil {
		hold.Why = "leg"
	}
	return hold
}

// meets leaves out those that were called off, which the engine remembers for the crews' sake.
func (r reading) meets() []Meet {
	meets := []Meet{}
	for _, meet := range r.view.State.Meets {
		if meet.At != "" {
			meets = append(meets, Meet{
				At: string(meet.At), First: string(meet.First), Second: string(meet.Second), AnyOrder: meet.AnyOrder,
			})
		}
	}
	return meets
}

func (r reading) closure(c state.Closure) Closure {
	return Closure{
		Kind:    string(c.Kind),
		Stretch: stretchOf(c.Stretch),
		Holder:  c.Holder,
		Since:   r.time(c.Since),
		Until:   r.time(c.Until),
		Ref:     c.Ref,
		Speed:   c.Speed,
	}
}

func (r reading) release(e state.Release) Release {
	return Release{
		Place:   string(e.Place),
		Purpose: string(e.Purpose),
		Train:   string(e.Train),
		Holder:  e.Person,
		Since:   r.time(e.Since),
		Until:   r.time(e.Until),
		Beyond:  stretchOf(e.Beyond),
	}
}

func (r reading) fault(f state.Fault) Fault {
	return Fault{Object: string(f.Object), Name: r.Object(f.Object), Since: r.time(f.Since), Note: f.Note}
}

func (r reading) duty(d state.Duty) Duty {
	return Duty{
		Kind:    string(d.Kind),
		Text:    r.Task(d),
		Clause:  d.Clause,
		Due:     r.time(d.Due),
		Overdue: d.Due < r.now,
		Train:   string(d.Train),
		Place:   string(d.Place),
	}
}

func (r reading) proposal(p state.Proposal) Proposal {
	return Proposal{
		ID: p.ID, Command: p.Command, Desk: string(p.Desk), Until: r.time(p.Until), Awaits: texts(p.Awaited()),
	}
}

func (r reading) shifts() []Shift {
	present := r.running.Present(r.view.State)
	return each(r.Line.Desks, func(d *line.Desk) Shift {
		shift := r.view.State.ShiftAt(d.ID)
		return Shift{
			Desk: string(d.ID), Holder: shift.Holder, Relief: shift.Relief, SignedIn: slices.Contains(present, d.ID),
		}
	})
}
