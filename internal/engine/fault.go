package engine

import (
	"iter"
	"slices"

	"mehet/internal/command"
	"mehet/internal/line"
	"mehet/internal/reason"
	"mehet/internal/spelling"
)

// longFault is the expected time to repair, in hours, beyond which long-fault duties arise.
const longFault = 2

// A Fault is something that has failed and is not yet repaired.
type Fault struct {
	Object   line.Object `json:"object"`
	Since    Instant     `json:"since"`
	Note     string      `json:"note,omitempty"`
	Reporter string      `json:"reporter,omitempty"`
	// Desk keeps the fault book that it goes into.
	Desk line.DeskID `json:"desk"`
	// Proved is set while track that shows occupied is known to be clear.
	Proved bool `json:"proved,omitempty"`
}

// A Clamp holds undetected points fast. Keyholder has its key.
type Clamp struct {
	Place     line.PlaceID `json:"place"`
	Keyholder string       `json:"keyholder"`
	Second    string       `json:"second"`
	Note      string       `json:"note,omitempty"`
}

// FaultFound is a fault reported, or more said of one.
type FaultFound struct {
	Fault
	Hours float64 `json:"hours,omitempty"`
	Again bool    `json:"again,omitempty"`
}

// Repaired is the end of a fault.
type Repaired struct {
	Fault
	Remark string `json:"remark,omitempty"`
	By     string `json:"by,omitempty"`
}

// Clamped is points clamped by two people.
type Clamped struct{ Clamp }

// Inspected is a track seen to be clear, or the last train on it seen complete.
type Inspected struct {
	Object line.Object `json:"object"`
	Person string      `json:"person,omitempty"`
	// Cleared is set if vehicles had been left on it.
	Cleared bool `json:"cleared,omitempty"`
}

// Operated is a special operation of the interlocking, for the fault book.
type Operated struct {
	Operation string      `json:"operation"`
	Object    line.Object `json:"object"`
	Reason    string      `json:"reason"`
	Proof     string      `json:"proof,omitempty"`
	Desk      line.DeskID `json:"desk"`
}

func (f Fault) sameAs(other Fault) bool { return f.Object == other.Object }

func (e *FaultFound) apply(s *State, _ Entry) { s.Faults = with(without(s.Faults, e.sameAs), e.Fault) }

func (e *Repaired) apply(s *State, _ Entry) {
	s.Faults = without(s.Faults, e.sameAs)
	s.Clamps = without(s.Clamps, func(c Clamp) bool { return !s.Failed(line.PointsAt(c.Place)) })
}

func (e *Clamped) apply(s *State, _ Entry) {
	s.Clamps = with(without(s.Clamps, func(c Clamp) bool { return c.Place == e.Place }), e.Clamp)
}

func (e *Inspected) apply(s *State, entry Entry) {
	s.Stabled = without(s.Stabled, is(e.Object))
	s.Faults = edited(s.Faults, Fault{Object: e.Object}.sameAs, func(f *Fault) { f.Proved = true })
	if located := s.Line.Locate(e.Object); located.Track != nil {
		s.noteUse(located.Place.ID, located.Track.ID, entry.At)
	}
}

func (*Operated) apply(*State, Entry) {}

// Failed reports whether an object has failed, or counts as failed with another.
func (s *State) Failed(object line.Object) bool {
	for failed := range s.failures() {
		if s.Line.Means(object, failed) {
			return true
		}
	}
	return false
}

// failures follows each implies rule one step, from the faults that were reported. An object may come twice.
func (s *State) failures() iter.Seq[line.Object] {
	return func(yield func(line.Object) bool) {
		for i := range s.Faults {
			if !yield(s.Faults[i].Object) {
				return
			}
		}
		for i := range s.Faults {
			for _, implied := range s.Line.Implied(s.Faults[i].Object) {
				if !yield(implied) {
					return
				}
			}
		}
	}
}

func (s *State) failedObjects() []line.Object {
	var objects []line.Object
	for object := range s.failures() {
		if !slices.Contains(objects, object) {
			objects = append(objects, object)
		}
	}
	return objects
}

// Undetected reports whether a place's points have failed and are not clamped.
func (s *State) Undetected(place line.PlaceID) bool {
	return s.Failed(line.PointsAt(place)) && !slices.ContainsFunc(s.Clamps, func(c Clamp) bool { return c.Place == place })
}

func (s *State) faultBook(object line.Object) line.DeskID {
	for _, rule := range s.Line.RulesOf(line.FaultBookRule) {
		if s.names(rule, object) {
			return rule.Desk
		}
	}
	return s.Line.Desks[0].ID
}

func (s *State) names(rule *line.Rule, object line.Object) bool {
	return slices.ContainsFunc(rule.Objects, func(pattern line.Object) bool { return s.Line.Means(pattern, object) })
}

func fault(d *decision) {
	object := line.Object(d.cmd.Subject(0))
	event := &FaultFound{Hours: d.cmd.Number("hours")}
	event.Fault = Fault{Object: object, Since: d.now(), Note: d.cmd.Text("note"), Reporter: d.cmd.Text("name"), Desk: d.faultBook(object)}
	if known, again := find(d.Faults, event.sameAs); again {
		event.Since, event.Again = known.Since, true
	}
	d.emit(event)
	known := d.before.failedObjects()
	for _, failed := range d.failedObjects() {
		if !slices.Contains(known, failed) {
			d.triggerAbout(line.OnFault, failed, failed != object)
		}
	}
	if event.Hours > longFault {
		d.triggerAbout(line.OnLongFault, object, false)
	}
	d.stopEndangered()
	d.raiseClashes()
	d.voidBatches()
}

// stopEndangered has the trains rung whose authority leads over something that has just failed.
func (d *decision) stopEndangered() {
	for _, t := range d.Trains {
		if slices.ContainsFunc(t.Legs, func(leg Leg) bool {
			m := &Move{Train: t, Route: d.Line.Route(leg.From, leg.To), Had: leg, Leg: leg, Extent: leg.Authority}
			checks := []check{pointsDetected, trackProved, runningTracksClear}
			if leg.Left == 0 { // Once it has left, the train itself is what the section shows.
				checks = append(checks, sectionsProved)
			}
			return leg.Valid() && len(d.obstaclesTo(m, checks)) > len(d.before.obstaclesTo(m, checks))
		}) {
			d.orderToStop(t)
		}
	}
}

func repair(d *decision) {
	object := line.Object(d.cmd.Subject(0))
	fault, open := find(d.Faults, Fault{Object: object}.sameAs)
	if !open {
		d.refuse(because(reason.NothingOpen, Detail{Text: d.cmd.String()}))
		return
	}
	d.emit(&Repaired{fault, d.cmd.Text("note"), d.cmd.Text("name")})
	d.triggerAbout(line.OnRepair, object, false)
}

func clamp(d *decision) {
	located := d.Line.Locate(line.Object(d.cmd.Subject(0)))
	if located.Place == nil || located.Object != line.PointsAt(located.Place.ID) {
		d.fail(command.UnknownObject, d.cmd.Subject(0), "P/points")
		return
	}
	if !d.Failed(located.Object) {
		d.refuse(because(reason.NothingOpen, Detail{Text: d.cmd.String()}))
	}
	if spelling.Same(d.cmd.Text("name"), d.cmd.Text("second")) {
		d.refuse(because(reason.TwoPeople, Detail{Place: located.Place.ID}))
	}
	if !d.refuse() {
		d.emit(&Clamped{Clamp{located.Place.ID, d.cmd.Text("name"), d.cmd.Text("second"), d.cmd.Text("note")}})
	}
}

func inspect(d *decision) {
	object := line.Object(d.cmd.Subject(0))
	located := d.Line.Locate(object)
	person := d.cmd.Text("name")
	switch prefix, stretch, _ := object.Along(); {
	case prefix == line.Occupied:
		if !d.require("name") {
			return
		}
		for _, obstacle := range d.trainsOn(stretch) {
			if d.Train(obstacle.Other).Current() != nil {
				d.refuse(obstacle)
			}
		}
	case located.Track == nil:
		d.fail(command.UnknownTrack, string(object), "P/TRACK")
		return
	case person == "":
		staffing, _ := d.StaffAt(located.Place.ID)
		person = staffing.Person
	}
	if !d.refuse() {
		d.emit(&Inspected{object, person, slices.Contains(d.Stabled, object)})
	}
}

func special(d *decision) {
	operation, object := d.cmd.Subject(0), line.Object(d.cmd.Subject(1))
	detail := d.objectDetail(object)
	if !d.cmd.Has("reason") {
		d.refuse(because(reason.ReasonNeeded, detail))
	}
	if operation == "override" && !d.cmd.Has("proof") {
		d.refuse(because(reason.ProofNeeded, detail))
	}
	if rule := d.rule(line.NoCallOnRule, situation{place: detail.Place}); rule != nil && operation == "call-on" {
		from := func(direction line.Direction) (*Train, bool) {
			return find(d.Trains, func(t *Train) bool { return t.Direction == direction && d.approaches(t, detail.Place) })
		}
		rising, one := from(line.Rising)
		if falling, other := from(line.Falling); one && other {
			d.refuse(under(rule, reason.NoCallOn, Detail{Train: rising.Number, Other: falling.Number, Place: detail.Place}))
		}
	}
	if d.refuse() {
		return
	}
	d.emit(&Operated{operation, object, d.cmd.Text("reason"), d.cmd.Text("proof"), d.faultBook(object)})
	d.triggerAbout(line.Trigger(operation), object, false)
}
