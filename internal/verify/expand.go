package verify

import (
	"cmp"
	"slices"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/railway"
)

// An expander finds the states that follow from one.
type expander struct {
	player
	bounds Bounds
	// from is the state in hand, and reach how far along its way each of its trains can come.
	from  *situation
	reach []int
	load  load
	found func(move, *situation)
}

// expand tries every action that could mean something in a state. Whether it is lawful is for the engine to say.
func (e *expander) expand(from *situation) {
	e.from, e.load = from, e.loadOf(from)
	var free []state.Number
	for i, number := range e.numbers {
		if from.world.Train(number) == nil {
			free = append(free, number)
			continue
		}
		e.tryGrants(from, i, 0, load{})
		e.tryReports(i)
		e.tryOthers(i)
	}
	if len(free) > 0 {
		e.tryNewTrain(slices.Index(e.numbers, free[0]))
	}
	e.tryBatches(free)
	e.tryMeets()
	e.tryWorks()
}

func (e *expander) try(from *situation, index int, run uint8) {
	for secondIn, choices := uint8(0), uint8(1); secondIn < choices; secondIn++ {
		next, m := *from, move{uint16(index), run, secondIn} //nolint:gosec // Verify has checked the number of actions.
		if e.play(&next, m) && e.bounds.admit(e.loadOf(&next)) {
			e.found(m, &next)
		}
		choices = max(choices, e.meetChoices(&next, from))
	}
}

// meetChoices returns in how many orders the meets that a move has added could have been arranged.
func (e *expander) meetChoices(next, from *situation) uint8 {
	added := 0
	for _, meet := range next.desk.Meets {
		if old, had := from.desk.MeetOf(meet.First, meet.Second); meet.At != "" && (!had || old.At != meet.At) {
			added++
		}
	}
	return 1 << added
}

// affords spares the engine an action that could only lead out of bounds.
func (e *expander) affords(a *action, more load) bool {
	return e.bounds.admit(e.load.plus(more).plus(load{unusual: count(a.unusual)}))
}

// tryNewTrain brings on one train, as any is like another. It counts only once it is given something.
func (e *expander) tryNewTrain(i int) {
	for run, index := range e.declares[i] {
		if declared, a := *e.from, &e.actions[index]; e.affords(a, load{trains: 1}) && e.give(&declared, a.cmd) {
			e.tryGrants(&declared, i, uint8(run+1), load{trains: 1, unusual: count(a.unusual)})
		}
	}
}

// tryGrants leaves out the places that are neither held nor next: no rule is ever asked about those.
func (e *expander) tryGrants(from *situation, i int, run uint8, more load) {
	t := from.desk.Train(e.numbers[i])
	next := from.desk.NextRoute(t, t.End())
	for _, index := range e.rescues[i] {
		if casualty := from.desk.Train(state.Number(e.actions[index].cmd.Text("for"))); casualty != nil && casualty.Status == state.Disabled {
			e.try(from, index, run)
		}
	}
	for _, index := range e.grants[i] {
		a, more := &e.actions[index], more
		leg, start := t.LegTo(a.place), t.End()
		if leg != nil {
			start = leg.From
		}
		if leg == nil && (next == nil || a.place != next.To.ID) || leg != nil && a.sideways {
			continue
		}
		needless := a.cmd.Verb == "permit" && e.line.Place(start).Desk == e.line.Place(a.place).Desk
		more.unusual += count(leg == nil && len(t.Legs) == 1, needless && leg == nil, e.oddTrack(t, a.place, cmp.Or(a.cmd.Text("into"), a.cmd.Text("track"))))
		// What is held may be unusual already, and stay no more so.
		if leg != nil && e.load.unusual > 0 || e.affords(a, more) {
			e.try(from, index, run)
		}
	}
}

func (e *expander) tryReports(i int) {
	t := e.from.world.Train(e.numbers[i])
	reach := e.reach[slices.IndexFunc(e.from.world.Trains, func(other railway.Train) bool { return other.Number == t.Number })]
	for _, index := range e.reports[i] {
		if spots := reported(t, &e.actions[index]); spots >= 0 && spots <= reach && e.affords(&e.actions[index], load{}) {
			e.try(e.from, index, 0)
		}
	}
}

func (e *expander) tryOthers(i int) {
	t, actual := e.from.desk.Train(e.numbers[i]), e.from.world.Train(e.numbers[i])
	for _, index := range e.others[i] {
		a, sense := &e.actions[index], len(t.Legs) > 0
		switch {
		case a.cmd.Verb == "renumber":
			sense = t.Finished() && a.place != t.At && e.affords(a, load{})
		case a.cmd.Verb == "recover": // It must be on the open line, where it can be told to go either way.
			leg := t.Current()
			sense = leg != nil && t.Status != state.Running && len(actual.Way) == 1 && (a.place == leg.From || a.place == leg.To)
		case a.cmd.Verb == "readback" && a.place == "":
			sense = t.Withdrawing()
		case a.cmd.Verb == "readback":
			sense = actual.Recalled == a.place
		}
		if sense {
			e.try(e.from, index, 0)
		}
	}
}

// tryBatches permits trains together: any on the line, and new ones by the lowest free numbers.
func (e *expander) tryBatches(free []state.Number) {
	for _, index := range e.batches {
		a := &e.actions[index]
		var fresh []state.Number
		for _, subject := range a.cmd.Subjects {
			if slices.Contains(free, state.Number(subject.Value)) {
				fresh = append(fresh, state.Number(subject.Value))
			}
		}
		if !slices.Equal(fresh, free[:len(fresh)]) || !e.affords(a, load{trains: len(fresh)}) {
			continue
		}
		if fresh == nil {
			e.try(e.from, index, 0)
			continue
		}
		for run, declare := range e.declares[0] {
			if declared := *e.from; e.actions[declare].place == a.place && e.declare(&declared, a, uint8(run+1)) {
				e.try(&declared, index, uint8(run+1))
			}
		}
	}
}

func (e *expander) tryMeets() {
	for _, index := range e.meets {
		a := &e.actions[index]
		first, second := e.from.world.Train(a.train), e.from.world.Train(state.Number(a.cmd.Subject(1)))
		if first == nil || second == nil || first.Direction == second.Direction {
			continue
		}
		if meet, _ := e.from.desk.MeetOf(first.Number, second.Number); (meet.At != a.place || meet.At != "" && meet.First != a.train) && e.affords(a, load{}) {
			e.try(e.from, index, 0)
		}
	}
}

// tryWorks keeps to one fault, one possession and one release at a time.
func (e *expander) tryWorks() {
	s := e.from.desk
	for _, index := range e.works {
		a := &e.actions[index]
		var sense bool
		begins := slices.Contains([]string{"close", "unlock", "fault"}, a.cmd.Verb)
		switch subject := a.cmd.Subject(0); a.cmd.Verb {
		case "close":
			sense = len(s.Closures) == 0
		case "unlock", "shunt":
			sense = len(s.Releases) == 0
		case "fault":
			sense = len(s.Faults) == 0
		case "staff":
			sense = len(s.Staffing) == 0
		case "reopen":
			sense = len(s.Closures) > 0 && s.Closures[0].Stretch == line.StretchOf(subject)
		case "relock", "end-shunt":
			sense = len(s.Releases) > 0 && string(s.Releases[0].Place) == subject
		case "repair":
			sense = len(s.Faults) > 0 && string(s.Faults[0].Object) == subject
		case "unstaff":
			sense = len(s.Staffing) > 0
		}
		if sense && e.affords(a, load{works: count(begins && !a.unusual)}) {
			e.try(e.from, index, 0)
		}
	}
}
