package traffic

import (
	"cmp"
	"slices"

	"mehet/internal/command"
	"mehet/internal/engine"
	"mehet/internal/forecast"
	"mehet/internal/journal"
	"mehet/internal/railway"
	"mehet/internal/reason"
)

// takeUp follows the desk's history, in which reports are all that there is to go by.
func (t *Traffic) takeUp() {
	view := t.desk.View()
	struck := journal.StruckOut(view.Recent)
	t.past = true
	for _, record := range view.Recent {
		if t.clock = record.At; !struck[record.Number] {
			t.hear(record)
		}
	}
	t.past, t.heard = false, view.Head.Number
	for _, c := range slices.Clone(t.crews) {
		if train := view.State.Train(c.number); train == nil || train.Finished() && !view.State.OnLine(train) {
			t.retire(c)
		}
	}
}

// follow hears the new records, each when the trains have got as far as they had by then.
func (t *Traffic) follow() {
	view := t.desk.View()
	fresh := min(int(view.Head.Number-t.heard), len(view.Recent))
	t.heard = view.Head.Number
	for _, record := range view.Recent[len(view.Recent)-fresh:] {
		t.advance(record.Recorded)
		t.hear(record)
		t.wake(t.clock)
	}
}

func (t *Traffic) hear(record *journal.Record) {
	cmd, err := command.Parse(record.Command, t.world.Line)
	if err != nil { // It is of another line file.
		return
	}
	if record.Outcome == engine.Refused {
		t.tellAgain(record, cmd)
		return
	}
	if !cmd.Yes(command.ProposeKey) {
		t.takeDown(record, cmd)
	}
	for _, event := range record.Events {
		t.world.Hear(event)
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
	if !t.past && t.accident == nil {
		t.accident = t.world.Trespasser()
	}
	if cmd.Verb == "authorise" && t.lockedBy == 0 && !forecast.LocksIn(record.Notices) && t.world.Locked() {
		t.lockedBy = record.Number
	}
}

func (t *Traffic) hearRoster(event engine.Event) {
	switch e := event.(type) {
	case *engine.Declared:
		t.board(&crew{number: e.Train, name: t.name(), phone: phoneOf(e.Train), booking: e.Booking, departs: e.Departs, origin: e.From, home: e.From})
	case *engine.CheckedIn:
		if c := t.crew(e.Train); c != nil && t.past { // It goes on under the name that the books have.
			c.name = cmp.Or(e.Driver, c.name)
		}
	case *engine.Renumbered:
		next := &crew{number: e.As, name: t.name(), phone: phoneOf(e.As), booking: e.Booking, departs: e.Departs, origin: e.At, home: e.At}
		if c := t.crew(e.Train); c != nil {
			next.name, next.phone, next.home = c.name, c.phone, c.home
			t.dismiss(c)
		} else { // It had been put away.
			t.world.Hear(&engine.Declared{Train: e.As, From: e.At, To: e.To})
		}
		t.board(next)
	case *engine.Cancelled:
		t.dismiss(t.crew(e.Train))
	}
}

func (t *Traffic) hearGrant(record *journal.Record, event engine.Event) {
	with := func(number engine.Number, do func(*crew)) {
		if c := t.crew(number); c != nil {
			do(c)
		}
	}
	switch e := event.(type) {
	case *engine.Authorised:
		if !e.Unasked {
			with(e.Train, func(c *crew) { t.readBack(c, record, e) })
		}
	case *engine.Permitted:
		for _, passage := range e.Passages {
			with(passage.Train, func(c *crew) { c.halted = c.halted && !e.Alone })
		}
	case *engine.Reported:
		// An authority that was repeated as the train ran in is used up before it can be read back.
		with(e.Train, func(c *crew) {
			if c.unread != nil && c.unread.Command.Has("to") && c.told.To == e.Ended.To {
				c.unread.Lapsed = true
				c.unread, c.misheard = nil, nil
			}
		})
	case *engine.ReadBack:
		with(e.Train, func(c *crew) {
			for _, heard := range c.misheard {
				t.world.Allow(c.number, heard, engine.Into, "")
			}
			c.unread, c.misheard = nil, nil
		})
	case *engine.Withdrawn:
		for _, withdrawal := range e.Trains {
			with(withdrawal.Train, func(c *crew) { t.giveUp(c, record, withdrawal) })
		}
	case *engine.WithdrawalRead:
		with(e.Train, func(c *crew) { c.unread, c.halted = nil, false })
	case *engine.RescueSent:
		with(e.For, func(c *crew) { c.mended = never })
		with(e.Train, func(c *crew) {
			c.rescues = e.For
			t.repeat(c, record, command.New("readback", c.number), "readback-rescue", engine.Detail{Other: e.For})
		})
	case *engine.Recovered:
		for _, number := range e.Trains {
			with(number, func(c *crew) {
				c.disabled, c.atSignal, c.rescues, c.since, c.wantsHelp = false, false, "", t.clock, false
			})
		}
	case *engine.DutyDone:
		if e.Kind == engine.StopTrain {
			with(e.Train, func(c *crew) { c.halted = true })
		}
	}
}

// repeat has a crew read back what it has just been told. It acts on that only once the desk has accepted it.
func (t *Traffic) repeat(c *crew, record *journal.Record, cmd command.Command, key string, detail engine.Detail) {
	t.lapse(func(call *Call) bool { return call.Train == c.number && call.Command.Verb == "readback" })
	c.desk, c.halted, c.misheard = cmp.Or(record.Desk, c.desk), false, nil
	c.unread = t.crewRings(c, cmd, key, detail)
}

// readBack repeats an authority. One that is misheard reaches further: into the station, or to the next.
func (t *Traffic) readBack(c *crew, record *journal.Record, e *engine.Authorised) {
	c.told = e
	heard, limited := e.Hop, e.Extent == engine.ToSignal
	if onward := t.hopFrom(c, e.To); !limited && onward.To != "" {
		heard = onward
	}
	wrong := (limited || heard != e.Hop) && t.befalls(Mishear, c)
	cmd, key := command.New("readback", c.number), "readback"
	if !wrong {
		if heard = e.Hop; limited {
			key = "readback-signal"
		}
	}
	if cmd = cmd.With("to", string(heard.To)); key != "readback" {
		cmd = cmd.With("limit", "signal")
	}
	if t.repeat(c, record, cmd, key, engine.Detail{Place: heard.To}); wrong {
		c.unread.Wrong, c.misheard = true, []engine.Hop{heard}
	}
}

// tellAgain is the dispatcher repeating an authority whose read-back the desk has refused.
func (t *Traffic) tellAgain(record *journal.Record, cmd command.Command) {
	mismatch := slices.ContainsFunc(record.Findings, func(f engine.Finding) bool { return f.Reason == reason.ReadbackMismatch })
	if c := t.crew(engine.Number(cmd.Subject(0))); mismatch && c != nil && c.misheard != nil {
		c.unread.Entry = record.Number
		t.readBack(c, record, c.told)
	}
}

// giveUp reads back a withdrawal, which only a crew that has not yet left can do.
func (t *Traffic) giveUp(c *crew, record *journal.Record, withdrawal engine.Withdrawal) {
	at := t.world.Train(c.number).At()
	if withdrawal.Crew && at.Phase == railway.Standing && at.Place.ID == withdrawal.Hops[0].From {
		t.repeat(c, record, command.New("readback", c.number), "readback-withdrawal", engine.Detail{Place: at.Place.ID})
	}
}

// place puts a train where a report from before New says that it was.
func (t *Traffic) place(event engine.Event) {
	switch e := event.(type) {
	case *engine.Strayed:
		t.world.Allow(e.Train, e.Hop, engine.Into, e.Track)
	case *engine.Reported:
		c := t.crew(e.Train)
		if c == nil || e.Repeated {
			return
		}
		i := slices.IndexFunc(t.world.Train(e.Train).Way, func(spot railway.Spot) bool {
			switch e.Kind {
			case engine.Arrived:
				return spot.Place.ID == e.Place && (spot.Phase == railway.Standing || spot.Phase == railway.Entering && !spot.Place.EndsLegs())
			case engine.StoppedAt:
				return spot.Place.ID == e.Place && spot.Phase == railway.OnSection
			}
			return spot.Phase == railway.OnSection && spot.Place.ID != e.Place && t.world.Line.Leads(e.Place, spot.Place.ID, t.world.Train(e.Train).Direction)
		})
		if i > 0 {
			t.world.Move(e.Train, i)
			t.moves++
			c.since, c.turn = t.clock, t.moves
		}
		c.atSignal, c.disabled, c.mended = e.Kind == engine.StoppedAt, e.Kind == engine.BrokeDown, never
		c.wantsHelp = c.disabled
	}
}
