package engine

import (
	"cmp"
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// A Caller is a person who has signed in to give a command. Without one, a
// command is taken as given by whoever is entitled to it.
type Caller struct {
	Name string
	// Examined is set if their exam for the line is valid.
	Examined bool
	// Present lists the desks whose holders are signed in. Nobody else speaks for those.
	Present []line.DeskID
}

// decideFor runs a command for a caller: a desk does only what is its to do,
// or records what a desk that is not signed in has said on the phone.
func (d *decision) decideFor(caller *Caller) {
	if holder := d.ShiftAt(d.request.Desk).Holder; holder != caller.Name && !d.verb.offDuty {
		d.refuse(state.Because(reason.NotOnDuty, state.Detail{Party: string(d.request.Desk), Person: holder}))
		return
	}
	if command.FromCrew(d.cmd.Verb) {
		d.refuse(state.Because(reason.CrewsOwn, state.Detail{}))
		return
	}
	speaksFor, obstacles := d.entitlement(caller)
	signatures := d.gatherSignatures(caller, speaksFor)
	relayed, unnamed := d.relay(speaksFor, signatures)
	before := *d.State
	d.run()
	if len(d.alarms) == 0 || !d.verb.anyDeskInAlarm {
		d.refuse(slices.Concat(obstacles, unnamed)...)
	}
	if d.settleSignatures(signatures, before) && relayed != nil && len(d.entry.Events) > 0 {
		d.emit(relayed)
	}
}

// entitlement returns the absent desk, if any, whose word the command records,
// and why the caller's desk may not give it.
func (d *decision) entitlement(caller *Caller) (speaksFor line.DeskID, obstacles []state.Finding) {
	own, present := d.request.Desk, func(desk line.DeskID) bool { return slices.Contains(caller.Present, desk) }
	owners := Owners(d.State, d.cmd)
	if target := d.request.Target; target != nil && target.Desk != "" {
		owners = []line.DeskID{target.Desk}
	}
	if named := line.DeskID(d.cmd.Text("desk")); named != "" && named != own {
		return "", state.Only(state.Because(reason.NotYours, state.Detail{Party: string(named)}))
	}
	if len(owners) > 0 && !slices.Contains(owners, own) {
		// An absent desk's word is recorded by a desk that it would ring about this, if any of those is signed in.
		entitled := owners
		if near := neighboursIn(d.State, d.cmd, owners); !slices.Contains(near, own) {
			entitled = union(owners, near)
		}
		if other, signedIn := slice.Find(entitled, present); signedIn {
			detail := state.Detail{Party: string(other), Person: d.ShiftAt(other).Holder}
			return "", state.Only(state.Because(reason.NotYours, detail))
		}
		speaksFor = owners[0]
	}
	if foreign := d.othersTrains(speaksFor); foreign != nil {
		return "", foreign
	}
	switch asker := Asker(d.State, d.cmd); {
	case asker == "" || asker == own:
	case !present(asker):
		speaksFor = cmp.Or(speaksFor, asker)
	case speaksFor != "": // An exchange is recorded by one of the two who had it.
		detail := state.Detail{Party: string(asker), Person: d.ShiftAt(asker).Holder}
		return "", state.Only(state.Because(reason.NotYours, detail))
	default:
		obstacles = d.notAsked(asker)
	}
	return speaksFor, obstacles
}

// othersTrains refuses a list of trains that begins with one of the desk's own and also names a neighbour's.
func (d *decision) othersTrains(speaksFor line.DeskID) []state.Finding {
	if len(d.cmd.Subjects) == 0 || !d.verb.Subjects[0].Many || d.verb.Subjects[0].Type != command.Train {
		return nil
	}
	for _, subject := range d.cmd.Subjects {
		single := command.Command{Verb: d.cmd.Verb, Subjects: []command.Subject{subject}, Pairs: d.cmd.Pairs}
		owners := d.verb.owners(d.State, single)
		if len(owners) > 0 && !slices.Contains(owners, d.request.Desk) && !slices.Contains(owners, speaksFor) {
			detail := state.Detail{Party: string(owners[0]), Person: d.ShiftAt(owners[0]).Holder}
			return state.Only(state.Because(reason.NotYours, detail))
		}
	}
	return nil
}

// notAsked refuses an answer to a question that a neighbour who is signed in has not asked.
func (d *decision) notAsked(asker line.DeskID) []state.Finding {
	var obstacles []state.Finding
	for _, subject := range d.cmd.Subjects {
		t := d.Train(state.Number(subject.Value))
		hop := hopNamed(d.State, t, d.cmd)
		leg := t.LegTo(hop.To)
		isPermitted := leg != nil && leg.Permission != state.None
		isAsked := t.Asked != nil && t.Asked.To == hop.To
		if !isPermitted && !isAsked {
			detail := state.Detail{Train: t.Number, Party: string(asker), Place: hop.To}
			obstacles = append(obstacles, state.Because(reason.NotAsked, detail))
		}
	}
	return obstacles
}

// relay finds the name that an absent desk's word is recorded with. None is needed if that desk is to sign the command.
func (d *decision) relay(desk line.DeskID, signatures signatures) (*state.Relayed, []state.Finding) {
	told := d.cmd.Text(command.HeardKey)
	if d.verb.BetweenDesks {
		told = cmp.Or(told, d.cmd.Text("name"))
	}
	switch name := cmp.Or(told, d.HeardAt(desk, d.now())); {
	case desk == "" || slices.Contains(signatures.wanted, desk):
		return nil, nil
	case name == "":
		return nil, state.Only(state.Because(reason.NameNeeded, state.Detail{Party: string(desk)}))
	default:
		return &state.Relayed{Desk: desk, Name: name, Told: told != ""}, nil
	}
}
