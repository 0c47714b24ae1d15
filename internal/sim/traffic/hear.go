package traffic

import (
	"cmp"
	"slices"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/forecast"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/sim/railway"
)

// takeUp replays the line's history. For that time, only the reports say where the trains were.
func (t *Traffic) takeUp() {
	view := t.running.View()
	struck := journal.StruckOut(view.Recent)
	t.past = true
	for _, record := range view.Recent {
		t.clock = record.At
		if !struck[record.Number] {
			t.hear(record)
		}
	}
	t.past, t.heard = false, view.Head.Number
	for _, c := range slices.Clone(t.crews) {
		train := view.State.Train(c.number)
		if train == nil || (train.Finished() && !view.State.OnLine(train)) {
			t.retire(c)
		}
	}
}

// follow hears the new records. Before each one, it moves the trains up to the time of that record.
func (t *Traffic) follow() {
	view := t.running.View()
	fresh := min(int(view.Head.Number-t.heard), len(view.Recent))
	t.heard = view.Head.Number
	for _, record := range view.Recent[len(view.Recent)-fresh:] {
		t.advance(record.Recorded)
		t.hear(record)
		t.wake(t.clock)
	}
}

func (t *Traffic) hear(record *journal.Record) {
	cmd, err := engine.Grammar.Parse(record.Command, t.world.Line)
	if err != nil { // It was recorded under another line file.
		return
	}
	if record.Outcome == state.Refused {
		t.tellAgain(record, cmd)
		return
	}
	if !cmd.Yes(command.ProposeKey) {
		t.takeDown(record, cmd)
	}
	accident := t.world.Hear(record.Events...)
	for _, event := range record.Events {
		t.hearRoster(event)
		t.hearGrant(record, event)
		t.hearWork(event)
		if t.past {
			t.place(event)
		}
	}
	for _, c := range t.crews {
		c.held = false
	}
	t.noticeMistake(record, accident)
	if !t.past && t.accident == nil && t.mistake == nil {
		t.accident = accident
	}
	if cmd.Verb == "authorise" && t.lockedBy == 0 && t.lockedUnwarned(record) {
		t.lockedBy = record.Number
	}
}

// lockedUnwarned reports whether trains lock each other in after a record that gave no warning.
// No warning is expected while a mistake is open, or a train that holds track has been stopped.
func (t *Traffic) lockedUnwarned(record *journal.Record) bool {
	halted := func(train *state.Train) bool { return train.Halted && len(train.Legs) > 0 }
	if t.mistake != nil || slices.ContainsFunc(t.state().Trains, halted) {
		return false
	}
	return !forecast.LocksIn(record.Notices) && t.world.Locked()
}

func (t *Traffic) hearRoster(event state.Event) {
	switch e := event.(type) {
	case *state.Declared:
		t.board(&crew{
			number: e.Train, name: t.name(), phone: phoneOf(e.Train),
			booking: e.Booking, departs: e.Departs, origin: e.From, home: e.From,
		})
	case *state.CheckedIn:
		if c := t.crew(e.Train); c != nil && t.past { // It goes on under the name that the books have.
			c.name = cmp.Or(e.Driver, c.name)
		}
	case *state.Renumbered:
		next := &crew{
			number: e.As, name: t.name(), phone: phoneOf(e.As),
			booking: e.Booking, departs: e.Departs, origin: e.At, home: e.At,
		}
		if c := t.crew(e.Train); c != nil {
			next.name, next.phone, next.home = c.name, c.phone, c.home
			t.dismiss(c)
		} else { // It had been put away.
			_ = t.world.Hear(&state.Declared{Train: e.As, From: e.At, To: e.To})
		}
		t.board(next)
	case *state.Cancelled:
		t.dismiss(t.crew(e.Train))
	}
}

func (t *Traffic) hearGrant(record *journal.Record, event state.Event) {
	with := func(number state.Number, do func(*crew)) {
		if c := t.crew(number); c != nil {
			do(c)
		}
	}
	switch e := event.(type) {
	case *state.Authorised:
		if !e.Unasked {
			with(e.Train, func(c *crew) { t.readBack(c, record, e) })
		}
	case *state.Permitted:
		for _, passage := range e.Passages {
			with(passage.Train, func(c *crew) { c.halted = c.halted && !e.Alone })
		}
	case *state.Reported:
		// An authority that was repeated as the train ran in is used up before it can be read back.
		with(e.Train, func(c *crew) {
			if c.unread != nil && c.unread.Command.Has("to") && c.told.To == e.Ended.To {
				c.unread.Lapsed = true
				c.unread, c.misheard = nil, nil
			}
		})
	case *state.ReadBack:
		with(e.Train, func(c *crew) {
			for _, heard := range c.misheard {
				t.world.Allow(c.number, heard, state.Into, "")
			}
			c.unread, c.misheard = nil, nil
		})
	case *state.Withdrawn:
		for _, withdrawal := range e.Trains {
			with(withdrawal.Train, func(c *crew) { t.giveUp(c, record, withdrawal) })
		}
	case *state.WithdrawalRead:
		with(e.Train, func(c *crew) { c.unread, c.halted = nil, false })
	case *state.RescueSent:
		with(e.For, func(c *crew) { c.mended = never })
		with(e.Train, func(c *crew) {
			c.rescues = e.For
			t.repeat(c, record, command.New("readback", c.number), "readback-rescue", state.Detail{Other: e.For})
		})
	case *state.Recovered:
		for _, number := range e.Trains {
			with(number, func(c *crew) {
				c.disabled, c.atSignal, c.rescues, c.since, c.wantsHelp = false, false, "", t.clock, false
			})
		}
	case *state.DutyDone:
		if e.Kind == line.StopTrain {
			with(e.Train, func(c *crew) {
				c.halted = true
				if c.unread != nil && c.unread.Command.Has("to") { // That authority must not be used any more.
					c.unread.Lapsed = true
					c.unread, c.misheard = nil, nil
				}
			})
		}
	}
}

// repeat has a crew read back what it has just been told. It acts on that only once the desk has accepted it.
func (t *Traffic) repeat(c *crew, record *journal.Record, cmd command.Command, key string, detail state.Detail) {
	t.lapse(func(call *Call) bool { return call.Train == c.number && call.Command.Verb == "readback" })
	c.desk, c.halted, c.misheard = cmp.Or(record.Desk, c.desk), false, nil
	c.unread = t.crewRings(c, cmd, key, detail)
}

// readBack repeats an authority. One that is misheard reaches further: into the station, or to the next.
func (t *Traffic) readBack(c *crew, record *journal.Record, e *state.Authorised) {
	c.told = e
	heard, limited := e.Hop, e.Extent == state.ToSignal
	if onward := t.hopFrom(c, e.To); !limited && onward.To != "" {
		heard = onward
	}
	wrong := (limited || heard != e.Hop) && t.takeTrouble(Mishear, c)
	if !wrong {
		heard = e.Hop
	}
	cmd, key := command.New("readback", c.number).With("to", string(heard.To)), "readback"
	if limited && !wrong {
		cmd, key = cmd.With("limit", "signal"), "readback-signal"
	}
	t.repeat(c, record, cmd, key, state.Detail{Place: heard.To})
	if wrong {
		c.unread.Wrong, c.misheard = true, []state.Hop{heard}
	}
}

// tellAgain is the dispatcher repeating an authority whose read-back the desk has refused.
func (t *Traffic) tellAgain(record *journal.Record, cmd command.Command) {
	mismatch := slices.ContainsFunc(record.Findings, func(f state.Finding) bool {
		return f.Reason == reason.ReadbackMismatch
	})
	if c := t.crew(state.Number(cmd.Subject(0))); mismatch && c != nil && c.misheard != nil {
		c.unread.Entry = record.Number
		t.readBack(c, record, c.told)
	}
}

// giveUp reads back a withdrawal, which only a crew that has not yet entered that track can do.
func (t *Traffic) giveUp(c *crew, record *journal.Record, withdrawal state.Withdrawal) {
	train, from := t.world.Train(c.number), withdrawal.Hops[0].From
	at := train.At()
	if !withdrawal.Crew {
		return
	}
	stillThere := at.Place.ID == from && at.Phase != railway.Leaving
	if stillThere || t.world.Line.Leads(at.Place.ID, from, train.Direction) {
		t.repeat(c, record, command.New("readback", c.number), "readback-withdrawal", state.Detail{Place: from})
	}
}

// place puts a train where a report from before New says that it was.
func (t *Traffic) place(event state.Event) {
	switch e := event.(type) {
	case *state.Strayed:
		t.world.Allow(e.Train, e.Hop, state.Into, e.Track)
	case *state.Reported:
		c := t.crew(e.Train)
		if c == nil || e.Repeated {
			return
		}
		train := t.world.Train(e.Train)
		i := slices.IndexFunc(train.Way, func(spot railway.Spot) bool {
			switch e.Kind {
			case state.Arrived:
				onPlainPoints := spot.Phase == railway.Entering && !spot.Place.EndsLegs()
				return spot.Place.ID == e.Place && (spot.Phase == railway.Standing || onPlainPoints)
			case state.StoppedAt:
				return spot.Place.ID == e.Place && spot.Phase == railway.OnSection
			}
			onAnotherSection := spot.Phase == railway.OnSection && spot.Place.ID != e.Place
			return onAnotherSection && t.world.Line.Leads(e.Place, spot.Place.ID, train.Direction)
		})
		if i > 0 {
			t.world.Move(e.Train, i)
			t.moves++
			c.since, c.turn = t.clock, t.moves
		}
		c.atSignal, c.disabled, c.mended = e.Kind == state.StoppedAt, e.Kind == state.BrokeDown, never
		c.wantsHelp = c.disabled
	}
}
