package traffic

import (
	"cmp"
	"slices"
	"strconv"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

const (
	// usualShunt is how long shunting takes that was given no time.
	usualShunt = 15 * state.Minute
	// Extra trains are numbered from firstExtra, and the numbers come round again after extraNumbers.
	firstExtra, extraNumbers = 90001, 900
	extraLength              = "100"
)

func (t *Traffic) breakEquipment(trouble planned) {
	object, _ := t.world.Line.FindObject(string(trouble.Object))
	detail, name, mended := state.Detail{Object: object}, t.name(), t.clock
	repair := command.New("repair", object).With("name", name)
	if t.openCall(repair) != nil { // It is out of order already.
		return
	}
	if trouble.Kind == Fault {
		mended += trouble.length()
		key := "fault"
		if object == line.Telephone {
			t.silent, key = mended, "telephone"
		}
		fault := command.New("fault", object).With("name", name)
		t.ring(&Call{Desk: t.options.Human, Who: name, Command: fault, expires: mended}, key, detail)
	}
	t.ring(&Call{At: mended, Desk: t.options.Human, Who: name, Command: repair}, "repair", detail)
}

func (t *Traffic) askForWork(trouble planned) {
	name, until := t.name(), t.clock+trouble.length()
	cmd, detail := command.New("unlock", trouble.Place), state.Detail{Place: trouble.Place, Until: until}
	if trouble.Kind == Possession {
		detail.Stretch, _ = t.world.Line.FindStretch(trouble.Stretch)
		cmd = command.New("close", detail.Stretch.String())
	}
	cmd = t.withConsents(cmd.With("name", name).With("until", t.clockAt(until)))
	// A signature may take a minute or two, and a time that has passed would mean tomorrow.
	expires := max(until-3*state.Minute, t.clock+state.Minute)
	t.ring(&Call{Desk: t.options.Human, Who: name, Command: cmd, expires: expires}, string(trouble.Kind), detail)
}

// hearWork has whoever is given the track or the points give them back in time.
func (t *Traffic) hearWork(event state.Event) {
	giveBack := func(cmd command.Command, name string, until state.Instant, detail state.Detail) {
		name = cmp.Or(name, t.name())
		if cmd.Verb != "relock" {
			cmd = cmd.With("name", name)
		}
		if earlier := t.openCall(cmd); earlier != nil {
			earlier.Lapsed = true
		}
		at := max(cmp.Or(until, t.clock+usualShunt)-state.Minute, t.silent)
		t.ring(&Call{At: at, Desk: t.options.Human, Who: name, Command: cmd}, cmd.Verb, detail)
	}
	switch e := event.(type) {
	case *state.Closed:
		if e.Kind == state.Possession {
			giveBack(command.New("reopen", e.Stretch.String()), e.Holder, e.Until, state.Detail{Stretch: e.Stretch})
		}
	case *state.Released:
		verb := "relock"
		if e.Purpose == state.ForShunting {
			verb = "end-shunt"
		}
		giveBack(command.New(verb, e.Place), e.Person, e.Until, state.Detail{Place: e.Place})
	}
}

func (t *Traffic) extraNumber() state.Number {
	t.extras++
	return state.Number(strconv.Itoa(firstExtra + t.extras%extraNumbers))
}

// declaration returns the command that declares a train, with the crew that the line's rules require.
func (t *Traffic) declaration(number state.Number, kind line.TrainKind, from, to line.PlaceID) command.Command {
	cmd := command.New("train", number).With("from", string(from)).With("to", string(to)).With("kind", string(kind))
	if len(t.world.Line.RulesOf(line.ForemanRule)) > 0 {
		cmd = cmd.With("crew", string(state.Foreman))
	}
	return cmd
}

func (t *Traffic) orderExtra(trouble planned) {
	number, departs := cmp.Or(trouble.Train, t.extraNumber()), t.clock+trouble.length()
	cmd := t.declaration(number, line.Freight, trouble.From, trouble.To)
	cmd = cmd.With("length", extraLength).With("departs", t.clockAt(departs))
	detail := state.Detail{Train: number, From: trouble.From, Place: trouble.To, Time: departs}
	t.ring(&Call{Desk: t.world.Line.Director(trouble.From), Who: t.name(), Command: cmd}, "extra", detail)
}

// orderHelp has an engine made ready at a staffed end of a disabled train's leg. It prefers the end ahead.
func (t *Traffic) orderHelp(c *crew, leg *state.Leg) {
	ends := []line.PlaceID{leg.To, leg.From}
	if !t.world.Line.Place(leg.To).Staffed {
		slices.Reverse(ends)
	}
	if !t.world.Line.Place(ends[0]).Staffed {
		c.wantsHelp, c.mended = false, min(c.mended, t.clock+rescueMinutes*state.Minute)
		return
	}
	c.helper = t.extraNumber()
	detail := state.Detail{Train: c.helper, Other: c.number, From: ends[0]}
	cmd := t.declaration(c.helper, line.Rescue, ends[0], ends[1])
	call := &Call{At: t.clock + turnRound, Desk: t.world.Line.Director(ends[0]), Who: t.name(), Command: cmd}
	t.ring(call, "helper", detail)
}
