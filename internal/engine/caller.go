package engine

import (
	"cmp"
	"slices"

	"mehet/internal/command"
	"mehet/internal/line"
	"mehet/internal/reason"
)

// heardFor is how long a name heard on the phone stands for its desk: one shift.
const heardFor = 12 * Hour

// A Caller is a person who has signed in to give a command. Without one, a
// command is taken as given by whoever is entitled to it.
type Caller struct {
	Name string
	// Examined is set if their exam for the line is valid.
	Examined bool
	// Present lists the desks whose holders are signed in. Nobody else speaks for those.
	Present []line.DeskID
}

// Relayed says that an entry holds the word of a desk which is not signed in, as heard on the phone.
type Relayed struct {
	Desk line.DeskID `json:"desk"`
	Name string      `json:"name"`
	// Told is set if the name was given with this entry, not remembered from an earlier one.
	Told bool `json:"told,omitempty"`
}

func (e *Relayed) apply(s *State, entry Entry) {
	if shift := s.ShiftAt(e.Desk); e.Told {
		shift.Heard, shift.HeardAt = e.Name, entry.At
		s.setShift(shift)
	}
}

// HeardAt returns the name last heard from a desk, while it still stands for it, or "".
func (s *State) HeardAt(desk line.DeskID, now Instant) string {
	if shift := s.ShiftAt(desk); now-shift.HeardAt < heardFor {
		return shift.Heard
	}
	return ""
}

var (
	// offDuty are the verbs that a desk's dispatchers may give without holding it.
	offDuty = []string{"take-desk", "takeover", "accept", "emergency", "sign", "decline", "load-timetable"}
	// reports are recorded from any desk if they bring bad news.
	reports = []string{"depart", "pass", "stopped", "arrive"}
)

// decideFor runs a handler for a caller: a desk does only what is its to do,
// or records what a desk that is not signed in has said on the phone.
func (d *decision) decideFor(caller *Caller, handler func(*decision)) {
	if holder := d.ShiftAt(d.request.Desk).Holder; holder != caller.Name && !slices.Contains(offDuty, d.cmd.Verb) {
		d.refuse(because(reason.NotOnDuty, Detail{Party: string(d.request.Desk), Person: holder}))
		return
	}
	if command.FromCrew(d.cmd.Verb) {
		d.refuse(because(reason.CrewsOwn, Detail{}))
		return
	}
	speaksFor, obstacles := d.entitlement(caller)
	signatures := d.gatherSignatures(caller, speaksFor)
	relayed, unnamed := d.relay(speaksFor, signatures)
	before := *d.State
	handler(d)
	if len(d.alarms) == 0 || !slices.Contains(reports, d.cmd.Verb) {
		d.refuse(slices.Concat(obstacles, unnamed)...)
	}
	if d.settleSignatures(signatures, before) && relayed != nil && len(d.entry.Events) > 0 {
		d.emit(relayed)
	}
}

// entitlement returns the absent desk, if any, whose word the command records, and why the caller's desk may not give it.
func (d *decision) entitlement(caller *Caller) (speaksFor line.DeskID, obstacles []Finding) {
	own, present := d.request.Desk, func(desk line.DeskID) bool { return slices.Contains(caller.Present, desk) }
	owners := d.Owners(d.cmd)
	if target := d.request.Target; target != nil && target.Desk != "" {
		owners = []line.DeskID{target.Desk}
	}
	if named := line.DeskID(d.cmd.Text("desk")); named != "" && named != own {
		return "", only(because(reason.NotYours, Detail{Party: string(named)}))
	}
	if len(owners) > 0 && !slices.Contains(owners, own) {
		// An absent desk's word is recorded by a desk that it would ring about this, if any of those is signed in.
		entitled := owners
		if near := d.neighboursIn(d.cmd, owners); !slices.Contains(near, own) {
			entitled = union(owners, near)
		}
		if other, signedIn := find(entitled, present); signedIn {
			return "", only(because(reason.NotYours, Detail{Party: string(other), Person: d.ShiftAt(other).Holder}))
		}
		speaksFor = owners[0]
	}
	if foreign := d.othersTrains(speaksFor); foreign != nil {
		return "", foreign
	}
	switch asker := d.Asker(d.cmd); {
	case asker == "" || asker == own:
	case !present(asker):
		speaksFor = cmp.Or(speaksFor, asker)
	case speaksFor != "": // An exchange is recorded by one of the two who had it.
		return "", only(because(reason.NotYours, Detail{Party: string(asker), Person: d.ShiftAt(asker).Holder}))
	default:
		obstacles = d.unasked(asker)
	}
	return speaksFor, obstacles
}

// othersTrains keeps a desk from slipping a neighbour's train into a list that begins with one of its own.
func (d *decision) othersTrains(speaksFor line.DeskID) []Finding {
	if !slices.Contains([]string{"ask", "permit", "deny", "withdraw"}, d.cmd.Verb) {
		return nil
	}
	for _, subject := range d.cmd.Subjects {
		owners := d.ownersOfTrain(d.Train(Number(subject.Value)), d.cmd)
		if len(owners) > 0 && !slices.Contains(owners, d.request.Desk) && !slices.Contains(owners, speaksFor) {
			return only(because(reason.NotYours, Detail{Party: string(owners[0]), Person: d.ShiftAt(owners[0]).Holder}))
		}
	}
	return nil
}

// unasked keeps a desk from putting a question into the mouth of a neighbour who is signed in.
func (d *decision) unasked(asker line.DeskID) []Finding {
	var obstacles []Finding
	for _, subject := range d.cmd.Subjects {
		t := d.Train(Number(subject.Value))
		hop := d.hopNamed(t, d.cmd)
		if leg := t.LegTo(hop.To); (leg == nil || leg.Permission == None) && (t.Asked == nil || t.Asked.To != hop.To) {
			obstacles = append(obstacles, because(reason.NotAsked, Detail{Train: t.Number, Party: string(asker), Place: hop.To}))
		}
	}
	return obstacles
}

// relay finds the name that an absent desk's word is recorded with. One who signs for it needs no other.
func (d *decision) relay(desk line.DeskID, signatures signatures) (*Relayed, []Finding) {
	told := d.cmd.Text(command.HeardKey)
	if d.cmd.Verb == "ask" || d.cmd.Verb == "permit" || d.cmd.Verb == "deny" {
		told = cmp.Or(told, d.cmd.Text("name"))
	}
	switch name := cmp.Or(told, d.HeardAt(desk, d.now())); {
	case desk == "" || slices.Contains(signatures.wanted, desk):
		return nil, nil
	case name == "":
		return nil, only(because(reason.NameNeeded, Detail{Party: string(desk)}))
	default:
		return &Relayed{desk, name, told != ""}, nil
	}
}
