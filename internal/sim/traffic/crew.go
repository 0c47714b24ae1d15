package traffic

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/sim/railway"
	"mehet/internal/wording"
)

// A crew is the people on one real train, and what they know.
type crew struct {
	number      state.Number
	name, phone string
	booking     state.Booking
	departs     state.Instant
	// origin is where this run began, and home where the vehicles came onto the line.
	origin, home line.PlaceID
	// desk last spoke to it, and rang is the time of its last call.
	desk line.DeskID
	rang state.Instant
	// early are the reports that a desk has recorded before they were so.
	early []Call

	// since is when it came to its spot. turn is how many moves all trains had made by then.
	since state.Instant
	turn  int
	// notBefore keeps a late train where it stands.
	notBefore state.Instant
	// held is set while another train is in the way, and halted from an order to stop until the next authority.
	held, halted, atSignal bool

	// told is its last authority, and unread is the read-back that the desk has yet to accept.
	// misheard is what the crew wrongly believes it may do.
	told     *state.Authorised
	unread   *Call
	misheard []state.Hop

	// A disabled train goes on by itself when it is mended, unless help is sent first.
	disabled, wantsHelp bool
	mended              state.Instant
	// helper is the engine that was ordered for it, and rescues the train that it was sent to.
	helper, rescues state.Number

	// prepared is set once all has been done that can be done well before it leaves.
	prepared bool
	// advised is when the forecast was last asked about its meet.
	advised state.Instant
}

func (t *Traffic) crew(number state.Number) *crew {
	if i := slices.IndexFunc(t.crews, func(c *crew) bool { return c.number == number }); i >= 0 {
		return t.crews[i]
	}
	return nil
}

func (t *Traffic) board(c *crew) {
	t.dismiss(t.crew(c.number))
	c.since, c.desk = t.clock, t.world.Line.Director(c.origin)
	t.crews = append(t.crews, c)
}

func (t *Traffic) dismiss(c *crew) {
	if c != nil {
		t.crews = slices.DeleteFunc(t.crews, func(other *crew) bool { return other == c })
		t.lapse(func(call *Call) bool { return call.Train == c.number })
	}
}

// retire puts a train away, off the line.
func (t *Traffic) retire(c *crew) {
	t.dismiss(c)
	t.world.Remove(c.number)
}

// name invents a person's name.
func (t *Traffic) name() string {
	family := pick(t, strings.Fields(wording.Hungarian.Say("call.family-names")))
	given := pick(t, strings.Fields(wording.Hungarian.Say("call.given-names")))
	return family + " " + given
}

// phoneOf invents a number that no subscriber has.
func phoneOf(number state.Number) string {
	digits := 0
	for _, character := range []byte(number) {
		digits = (digits*10 + int(character-'0')%10) % 10000
	}
	return fmt.Sprintf("+36-30-000-%04d", digits)
}

// lookAlike returns the number that a crew's own is mistaken for: a live train's, or else its last two digits swapped.
func (t *Traffic) lookAlike(number state.Number) state.Number {
	if s := t.state(); s.Train(number) != nil {
		if other := s.LookAlike(s.Train(number)); other != nil {
			return other.Number
		}
	}
	digits := []rune(string(number))
	for i := len(digits) - 1; i > 0; i-- {
		if digits[i] != digits[i-1] {
			digits[i], digits[i-1] = digits[i-1], digits[i]
			return state.Number(digits)
		}
	}
	return number + number[:1]
}

// hopFrom returns a train's hop from a place to its next station; its To is empty at the end of the run.
func (t *Traffic) hopFrom(c *crew, from line.PlaceID) state.Hop {
	train := t.world.Train(c.number)
	if !t.world.Line.Leads(from, train.To, train.Direction) {
		return state.Hop{}
	}
	bound := &state.Train{Movement: state.Movement{To: train.To}}
	return state.Hop{From: from, To: t.state().NextRoute(bound, from).To.ID}
}

func (t *Traffic) stands(c *crew) bool { return t.world.Train(c.number).At().Phase == railway.Standing }

func (t *Traffic) finished(c *crew) bool {
	train := t.world.Train(c.number)
	booked := t.state().Train(c.number) // A recovery may have cut its run short.
	cutShort := booked != nil && booked.Finished() && booked.At == train.At().Place.ID && !t.misled(c)
	return train.At().Phase == railway.Standing && (train.At().Place.ID == train.To || cutShort)
}

// attests reports whether a crew can truthfully confirm a fact.
func (t *Traffic) attests(c *crew, fact line.Fact) bool {
	switch fact {
	case line.Stopped:
		return t.stands(c) || c.halted
	case line.DoorsClosed, line.Secured:
		return t.stands(c)
	}
	return true
}

// answer has a crew say what the desk needs to hear from it. It reports whether the command is a crew's to say.
func (t *Traffic) answer(cmd command.Command, asked *crew) bool {
	c := cmp.Or(t.crew(state.Number(cmd.Subject(0))), asked)
	switch {
	case c == nil:
		return false
	case cmd.Verb == "checkin":
		checkin := command.New("checkin", c.number).With("phone", c.phone).With("name", c.name)
		t.offer(c, checkin, "checkin", state.Detail{Place: c.origin})
	case cmd.Verb == "confirm":
		if fact := cmd.Subject(1); t.attests(c, line.Fact(fact)) {
			t.offer(c, cmd.Without("name").With("name", c.name), "confirm-"+fact, state.Detail{})
		}
	case cmd.Verb == "report":
		if t.openCall(cmd) == nil {
			name := t.name()
			t.ring(&Call{Desk: c.desk, Who: name, Command: cmd.With("name", name)}, "track-passable", state.Detail{})
		}
	case cmd.Verb == "readback":
		if c.unread == nil && cmd.Has("to") && !t.misled(c) { // A false report had made it seem needless.
			t.offer(c, cmd, "readback", state.Detail{Place: cmd.Place("to")})
		}
	default:
		return engine.IsPositionReport(cmd) // The crew makes such a report by itself, once it is true.
	}
	return true
}

const (
	// turnRound is the least time for which a train stands before it runs back.
	turnRound = 10 * state.Minute
	// longestLayover is how far from now the booked run that a train is to form may be.
	longestLayover = 6 * state.Hour
)

// turnBack gives a new run to a train that can go no further out on the line. It becomes
// the timetable's next train from there, or else runs home as an extra.
func (t *Traffic) turnBack(c *crew) {
	s, at := t.state(), t.world.Train(c.number).At().Place.ID
	cmd := command.New("renumber", c.number)
	if t.openCall(cmd) != nil {
		return
	}
	for _, run := range s.Awaited(t.clock-longestLayover, t.clock+longestLayover) {
		if route := run.Route(s.Line); route.From.ID == at && !t.promised(run.Number) {
			if state.Instant(run.Departs()) <= t.clock+preparation+choresEvery {
				detail := state.Detail{Other: state.Number(run.Number), Place: route.To.ID}
				t.crewRings(c, cmd.With("as", run.Number).With("to", string(route.To.ID)), "renumber", detail)
			}
			return
		}
	}
	home := c.home
	if s.Line.Route(at, home) == nil {
		home = c.origin
	}
	if as := t.extraNumber(); s.Line.Route(at, home) != nil {
		cmd = cmd.With("as", string(as)).With("to", string(home)).With("departs", t.clockAt(t.clock+turnRound))
		t.crewRings(c, cmd, "renumber", state.Detail{Other: as, Place: home})
	}
}

// promised reports whether some crew has asked to run under a number.
func (t *Traffic) promised(number string) bool {
	return slices.ContainsFunc(t.calls, func(call *Call) bool {
		return call.Open() && call.Command.Text("as") == number
	})
}

func (t *Traffic) clockAt(at state.Instant) string {
	local := at.In(t.world.Line.Location)
	return command.Clock{Hour: local.Hour(), Minute: local.Minute()}.String()
}
