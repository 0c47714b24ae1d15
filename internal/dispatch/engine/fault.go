package engine

import (
	"slices"
	"strconv"
	"strings"

	"mehet/internal/base/slice"
	"mehet/internal/base/spelling"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

func faultBook(s *state.State, object line.Object) line.DeskID {
	for _, rule := range s.Line.RulesOf(line.FaultBookRule) {
		if namesObject(s, rule, object) {
			return rule.Desk
		}
	}
	return s.Line.Desks[0].ID
}

func namesObject(s *state.State, rule *line.Rule, object line.Object) bool {
	return slices.ContainsFunc(rule.Objects, func(pattern line.Object) bool { return s.Line.Means(pattern, object) })
}

func fault(d *decision) {
	object := line.Object(d.cmd.Subject(0))
	event := &state.FaultFound{Hours: d.cmd.Number("hours")}
	event.Fault = state.Fault{
		Object: object, Since: d.now(), Note: d.cmd.Text("note"), Reporter: d.cmd.Text("name"),
		Desk: faultBook(d.State, object),
	}
	if known, again := slice.Find(d.Faults, event.SameAs); again {
		event.Since, event.Again, event.Was, event.WasSets = known.Since, true, &known, len(d.FailedSets(object))
	}
	d.emit(event)
	known := d.before.FailedObjects()
	for _, failed := range d.FailedObjects() {
		if !slices.Contains(known, failed) {
			d.triggerAbout(line.OnFault, failed, failed != object)
		}
	}
	for _, rule := range triggered(d.State, line.OnLongFault) {
		if event.Hours > rule.Hours {
			d.carryOutAbout(rule, object, false)
		}
	}
	d.voidBatches()
}

func repair(d *decision) {
	object := line.Object(d.cmd.Subject(0))
	fault, open := slice.Find(d.Faults, state.Fault{Object: object}.SameAs)
	if !open {
		d.refuse(state.Because(reason.NothingOpen, state.Detail{Text: d.cmd.String()}))
		return
	}
	event := &state.Repaired{Fault: fault, Remark: d.cmd.Text("note"), By: d.cmd.Text("name"), ClampsStay: true}
	if sets := d.FailedSets(object); len(sets) > 1 && event.Remark != "" {
		if set, named := d.setNamed(sets); named {
			event.Partly, event.Detected = true, []state.FailedPoints{set}
			d.emit(event)
		}
		return
	}
	d.emit(event)

	stillLoose := func(set state.FailedPoints) bool { return slices.Contains(d.Loose, set) }
	event.Detected = slice.Without(d.before.Loose, stillLoose)
	d.triggerAbout(line.OnRepair, object, false)
}

// pointsNamed returns the place whose points the command names, or else fails.
func (d *decision) pointsNamed() (line.PlaceID, bool) {
	located := d.Line.Locate(line.Object(d.cmd.Subject(0)))
	if located.Place == nil || located.Object != line.PointsAt(located.Place.ID) {
		return "", d.fail(command.UnknownObject, d.cmd.Subject(0), "P/points")
	}
	return located.Place.ID, true
}

// clamp holds one set of points. Where several have failed, each needs its own.
func clamp(d *decision) {
	place, ok := d.pointsNamed()
	if !ok {
		return
	}
	if !d.Failed(line.PointsAt(place)) {
		d.refuse(state.Because(reason.NothingOpen, state.Detail{Text: d.cmd.String()}))
	}
	if spelling.Same(d.cmd.Text("name"), d.cmd.Text("second")) {
		d.refuse(state.Because(reason.TwoPeople, state.Detail{Place: place}))
	}
	if sets := slice.Without(d.FailedSets(line.PointsAt(place)), d.IsClamped); len(sets) > 1 && !d.cmd.Has("note") {
		if _, named := d.setNamed(sets); !named {
			return
		}
	}
	d.emit(&state.Clamped{Clamp: state.Clamp{
		Place: place, Keyholder: d.cmd.Text("name"), Second: d.cmd.Text("second"), Note: d.cmd.Text("note"),
		Entry: max(d.entry.Number, 1),
	}})
	needsClamp := func(set state.FailedPoints) bool { return set.Place == place && !d.IsClamped(set) }
	if set, more := slice.Find(d.Loose, needsClamp); more {
		d.notice(reason.MoreToClamp, state.Detail{Place: place, Text: set.Note})
	}
}

func unclamp(d *decision) {
	place, ok := d.pointsNamed()
	if !ok {
		return
	}
	there := slice.Keep(d.Clamps, func(c state.Clamp) bool { return c.Place == place && d.meansEntry(c.Entry) })
	switch len(there) {
	case 0:
		d.refuse(state.Because(reason.NothingOpen, state.Detail{Text: d.cmd.String()}))
	case 1:
		d.emit(&state.Unclamped{Clamp: there[0], By: d.cmd.Text("name")})
	default:
		var choices []string
		for _, c := range there {
			choices = append(choices, choice(c.Entry, c.Keyholder, c.Note))
		}
		d.fail(command.Ambiguous, d.cmd.String(), strings.Join(choices, "; "))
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
		for _, obstacle := range d.TrainsOn(stretch) {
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
		d.emit(&state.Inspected{Object: object, Person: person, Cleared: slices.Contains(d.Stabled, object)})
	}
}

func special(d *decision) {
	operation, object := d.cmd.Subject(0), line.Object(d.cmd.Subject(1))
	detail := rules.ObjectDetail(d.State, object)
	if !d.cmd.Has("reason") {
		d.refuse(state.Because(reason.ReasonNeeded, detail))
	}
	if operation == "override" && !d.cmd.Has("proof") {
		d.refuse(state.Because(reason.ProofNeeded, detail))
	}
	if rule := d.Rule(line.NoCallOnRule, state.Situation{Place: detail.Place}); rule != nil && operation == "call-on" {
		from := func(direction line.Direction) (*state.Train, bool) {
			return slice.Find(d.Trains, func(t *state.Train) bool {
				return t.Direction == direction && d.Approaches(t, detail.Place)
			})
		}
		rising, one := from(line.Rising)
		if falling, other := from(line.Falling); one && other {
			both := state.Detail{Train: rising.Number, Other: falling.Number, Place: detail.Place}
			d.refuse(state.Under(rule, reason.NoCallOn, both))
		}
	}
	if d.refuse() {
		return
	}
	d.emit(&state.Operated{
		Operation: operation, Object: object, Reason: d.cmd.Text("reason"), Proof: d.cmd.Text("proof"),
		Desk: faultBook(d.State, object),
	})
	d.triggerAbout(line.Trigger(operation), object, false)
}

// setNamed returns the one of several sets of points that the command's note is about.
func (d *decision) setNamed(sets []state.FailedPoints) (state.FailedPoints, bool) {
	isNamed := func(set state.FailedPoints) bool { return state.SameSet(set.Note, d.cmd.Text("note")) }
	set, named := slice.Find(sets, isNamed)
	if !named {
		var choices []string
		for _, set := range sets {
			choices = append(choices, "note="+strconv.Quote(set.Note))
		}
		d.fail(command.Ambiguous, d.cmd.String(), strings.Join(choices, "; "))
	}
	return set, named
}
