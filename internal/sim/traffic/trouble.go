package traffic

import (
	"cmp"
	"fmt"
	"slices"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/sim/railway"
)

// A Kind is a kind of trouble.
type Kind string

// The kinds. One that happens to a train waits, from its time on, until there is a suitable train.
const (
	// Late keeps a standing train for Minutes beyond its time.
	Late Kind = "late"
	// Mishear has a crew read its next authority back as reaching further than it does.
	Mishear Kind = "mishear"
	// LookAlike has a crew give another number in its next report from a place.
	LookAlike Kind = "look-alike"
	// Runaway has a standing train leave without authority, as far as the next signal. It stops when it is rung.
	Runaway Kind = "runaway"
	// Breakdown stops a train on the open line for Minutes.
	Breakdown Kind = "breakdown"
	// Rescue stops a train on the open line until an engine fetches it.
	// If none is sent within Minutes, it goes on by itself.
	Rescue Kind = "rescue"
	// OutOfOrder lets a train leave before those ahead of it in its batch.
	OutOfOrder Kind = "out-of-order"
	// Fault breaks Object, which is repaired after Minutes.
	// While that is the telephone, no crew out on the line can ring.
	Fault Kind = "fault"
	// Repair mends an Object that had failed before New.
	Repair Kind = "repair"
	// Possession is a worker asking for Stretch for Minutes.
	Possession Kind = "possession"
	// Release is a worker asking for the points of Place for Minutes.
	Release Kind = "release"
	// Extra is a train outside the timetable, From one place To another, that is to leave in Minutes.
	Extra Kind = "extra"
	// Slip is a simulated dispatcher giving a command without thinking. It is never an untrue report.
	Slip Kind = "slip"
	// FalseReport is a simulated dispatcher recording a departure or an arrival
	// that has not happened, and striking it out within minutes.
	FalseReport Kind = "false-report"
	// WrongStrike is a simulated dispatcher striking out a true report, and entering it again within minutes.
	WrongStrike Kind = "wrong-strike"
	// LateEntry is a simulated dispatcher entering a report minutes later, with its own time.
	LateEntry Kind = "late-entry"
)

// Kinds lists the kinds of trouble.
var Kinds = []Kind{
	Late, Mishear, LookAlike, Runaway, Breakdown, Rescue, OutOfOrder, Fault, Repair,
	Possession, Release, Extra, Slip, FalseReport, WrongStrike, LateEntry,
}

const (
	usualMinutes  = 15
	rescueMinutes = 120
	mostMinutes   = 12 * 60
)

// A Trouble is something that goes wrong.
type Trouble struct {
	Kind Kind `yaml:"kind"`
	// At is a time of day, such as 6:05: the nearest such time. Empty means at once.
	At string `yaml:"at"`
	// Train is the train that it happens to; empty means the first suitable one. For Extra it is the new number.
	Train state.Number `yaml:"train"`
	// Minutes is 15 unless given, and 120 for Rescue.
	Minutes int          `yaml:"minutes"`
	Object  line.Object  `yaml:"object"`
	Stretch string       `yaml:"stretch"`
	Place   line.PlaceID `yaml:"place"`
	From    line.PlaceID `yaml:"from"`
	To      line.PlaceID `yaml:"to"`
}

// planned is a trouble with its instant. One that was drawn at random never causes an accident by itself.
type planned struct {
	Trouble
	at    state.Instant
	drawn bool
}

func (p planned) length() state.Instant {
	if p.Kind == Rescue {
		return state.Instant(cmp.Or(p.Minutes, rescueMinutes)) * state.Minute
	}
	return state.Instant(cmp.Or(p.Minutes, usualMinutes)) * state.Minute
}
func joinsStations(l *line.Line, from, to line.PlaceID) bool {
	return l.Route(from, to) != nil && l.Place(from).EndsLegs() && l.Place(to).EndsLegs()
}

// Check says what is wrong with a trouble on a line.
func (tr Trouble) Check(l *line.Line) error {
	_, timed := command.ParseClock(tr.At)
	problem := ""
	switch place := l.Place(tr.Place); {
	case !slices.Contains(Kinds, tr.Kind):
		problem = fmt.Sprintf("the kind must be one of %v", Kinds)
	case tr.At != "" && !timed:
		problem = fmt.Sprintf("at: %q is not a time such as 6:05", tr.At)
	case tr.Minutes < 0 || tr.Minutes > mostMinutes:
		problem = fmt.Sprintf("minutes: at most %d, and not negative", mostMinutes)
	case tr.Kind == Release && (place == nil || place.Kind == line.Halt):
		problem = fmt.Sprintf("place: %q is not the id of a place with points", tr.Place)
	case tr.Kind == Extra && !joinsStations(l, tr.From, tr.To):
		problem = fmt.Sprintf("no train can run from %q to %q", tr.From, tr.To)
	case tr.Kind == Fault || tr.Kind == Repair:
		if _, unknown := l.FindObject(string(tr.Object)); unknown != nil {
			problem = unknown.Error()
		}
	case tr.Kind == Possession:
		if _, unknown := l.FindStretch(tr.Stretch); unknown != nil {
			problem = unknown.Error()
		}
	}
	if problem == "" && tr.Train != "" {
		if _, err := engine.Grammar.Check(command.New("depart", tr.Train), l); err != nil {
			problem = fmt.Sprintf("train: %q is not a train number", tr.Train)
		}
	}
	if problem != "" {
		return fmt.Errorf("trouble %q: %s", tr.Kind, problem)
	}
	return nil
}

// Inject has a trouble happen at its time.
func (t *Traffic) Inject(trouble Trouble) error {
	if err := trouble.Check(t.world.Line); err != nil {
		return err
	}
	now := t.running.Now()
	at := now
	if clock, timed := command.ParseClock(trouble.At); timed {
		at = never
		distance := func(other state.Instant) state.Instant { return max(other-now, now-other) }
		for days := -1; days <= 1; days++ {
			day := now.In(t.world.Line.Location).AddDate(0, 0, days)
			if other := state.Occurrences(day, clock)[0]; distance(other) < distance(at) {
				at = other
			}
		}
	}
	t.plan(planned{Trouble: trouble, at: at})
	return nil
}

func (t *Traffic) plan(trouble planned) {
	t.coming = append(t.coming, trouble)
	slices.SortStableFunc(t.coming, func(a, b planned) int { return cmp.Compare(a.at, b.at) })
}

func (t *Traffic) begin(trouble planned) {
	switch trouble.Kind {
	case Fault, Repair:
		t.breakEquipment(trouble)
	case Possession, Release:
		t.askForWork(trouble)
	case Extra:
		t.orderExtra(trouble)
	default:
		t.armed = append(t.armed, trouble)
		t.wake(t.clock)
		return
	}
	t.counts.Troubles[trouble.Kind]++
}

// isFor reports whether a trouble may happen to a crew's train.
func (p planned) isFor(c *crew) bool { return p.Train == "" || p.Train == c.number }

// takeTrouble uses up a trouble of this kind that has been waiting for such a train, if there is one.
func (t *Traffic) takeTrouble(kind Kind, c *crew) bool {
	i := slices.IndexFunc(t.armed, func(p planned) bool { return p.Kind == kind && p.isFor(c) })
	if i >= 0 {
		t.spend(i)
	}
	return i >= 0
}

func (t *Traffic) spend(i int) {
	t.counts.Troubles[t.armed[i].Kind]++
	t.armed = slices.Delete(t.armed, i, i+1)
}

// startTrouble lets one waiting trouble happen to a train, and reports whether any could.
func (t *Traffic) startTrouble() bool {
	for _, trouble := range t.armed {
		for _, c := range t.crews {
			if trouble.isFor(c) && t.startTroubleFor(trouble, c) {
				t.spend(slices.Index(t.armed, trouble)) // Its call may have used up another.
				return true
			}
		}
	}
	return false
}

func (t *Traffic) startTroubleFor(trouble planned, c *crew) bool {
	switch trouble.Kind {
	case Late:
		if !t.stands(c) || t.finished(c) {
			return false
		}
		if trouble.Train == "" && t.ready(c) > t.clock+preparation { // Wait for a train that is about to leave.
			return false
		}
		c.notBefore = max(t.ready(c), t.clock) + trouble.length()
		expect := command.New("expect", c.number).With("departs", t.clockAt(c.notBefore))
		t.crewRings(c, expect, "late", state.Detail{Time: c.notBefore})
	case Breakdown, Rescue:
		train := t.world.Train(c.number)
		aloneOnLine := train.At().Phase == railway.OnSection && train.With == ""
		stopped := c.atSignal || c.disabled || c.halted
		if !aloneOnLine || stopped {
			return false
		}
		if c.unread != nil || t.unreported(c) { // The desk has yet to record what the crew last said.
			return false
		}
		c.disabled, c.wantsHelp, c.mended = true, trouble.Kind == Rescue, t.clock+trouble.length()
		km := ((train.At().Section.Start + train.At().Section.End) / 2).String()
		t.crewRings(c, command.New("failed", c.number).With("km", km), string(trouble.Kind), state.Detail{Km: km})
	case Runaway:
		due := !trouble.drawn && t.ready(c) <= t.clock
		return due && !t.unreported(c) && t.runAway(c, false)
	default:
		return false
	}
	return true
}

// runAway has a standing train set off for the next signal without authority,
// and reports whether it did. A harmless one does so only where nothing is in its way.
func (t *Traffic) runAway(c *crew, harmless bool) bool {
	train := t.world.Train(c.number)
	if !t.waitsForAuthority(c) || c.unread != nil || c.halted {
		return false
	}
	world := t.world
	world.RunAway(c.number, t.hopFrom(c, train.At().Place.ID))
	if harmless && (world.Foresee() != nil || world.Locked()) {
		return false
	}
	t.world = world
	return true
}
