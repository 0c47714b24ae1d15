package engine_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"
	"sync"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/guard"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/timetable"
	"mehet/internal/timetable/feed"
	"mehet/internal/wording"
)

// snapshotEvery is how many entries pass before the replay is resumed from a snapshot.
const snapshotEvery = 16

// A typed is a command and its time.
type typed struct {
	at   state.Instant
	text string
}

// A day plays commands on one line, and checks all that must hold of any of them.
type day struct {
	// replay has seen only the stored form of entries.
	state, replay *state.State
	entries       map[int64]state.Entry
	oracle        *oracle
	// past holds states with their encoding when they were new.
	past []frozen

	script   []typed
	outcomes []string
	failure  error
}

type frozen struct {
	state   *state.State
	encoded []byte
}

func newDay(l *line.Line) *day {
	return &day{state: state.Begin(l), replay: state.Begin(l), entries: map[int64]state.Entry{}, oracle: newOracle(l)}
}

var practices sync.Map

// practiceOf returns a line's practice timetable, or nil.
func practiceOf(l *line.Line) *timetable.Timetable {
	read, _ := practices.LoadOrStore(l.ID, sync.OnceValue(func() *timetable.Timetable {
		practice, _ := feed.Practice(l)
		return practice
	}))
	return read.(func() *timetable.Timetable)()
}

func encode(value any) []byte {
	encoded, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return encoded
}

func (d *day) fail(err error) { d.failure = errors.Join(d.failure, err) }

// play returns a decision with no state for a command that does not parse, or that panics.
func (d *day) play(step typed) (cmd command.Command, decision engine.Decision) {
	d.script, d.outcomes = append(d.script, step), append(d.outcomes, "")
	defer func() {
		if cause := recover(); cause != nil {
			d.fail(fmt.Errorf("panic: %v\n%s", cause, debug.Stack()))
		}
	}()
	cmd, err := engine.Grammar.Parse(step.text, d.state.Line)
	if err != nil {
		return cmd, decision
	}
	request := engine.Request{
		Command: cmd, Entry: int64(len(d.script)), Now: step.at, Offered: d.state.Line,
		Timetable: practiceOf(d.state.Line),
	}
	if target, stored := d.entries[engine.StrikeTarget(d.state, cmd)]; stored {
		request.Target = &target
		for number := target.Number + 1; number < request.Entry; number++ {
			if later, accepted := d.entries[number]; accepted {
				request.Later = append(request.Later, later)
			}
		}
	}
	decision = engine.Decide(d.state, request)
	if decision.Outcome != state.OK {
		d.outcomes[len(d.outcomes)-1] = " => " + string(decision.Outcome)
	}
	if decision.Outcome == state.OK || decision.Outcome == state.Alarm {
		d.accept(cmd, decision)
	} else if decision.State != d.state || len(decision.Entry.Events) > 0 {
		d.fail(fmt.Errorf("the outcome is %s, yet something has changed", decision.Outcome))
	}
	for _, text := range word(decision, step.at) {
		if strings.ContainsAny(text, "⟦"+wording.Blank) {
			d.fail(fmt.Errorf("incomplete wording: %s", text))
		}
	}
	return cmd, decision
}

func (d *day) accept(cmd command.Command, decision engine.Decision) {
	var stored state.Events
	d.fail(json.Unmarshal(encode(state.Events(decision.Entry.Events)), &stored))
	entry := state.Entry{
		Number: decision.Entry.Number, At: decision.Entry.At, Recorded: decision.Entry.Recorded, Events: stored,
	}
	d.entries[entry.Number] = entry
	d.state, d.replay = decision.State, state.Apply(d.replay, entry)

	encoded := encode(d.state)
	d.past = append(d.past, frozen{d.state, encoded}, frozen{d.replay, encoded})
	if len(d.entries)%snapshotEvery == 0 {
		d.replay = &state.State{Line: d.state.Line, Timetable: d.state.Timetable}
		d.fail(json.Unmarshal(encoded, d.replay))
	}
	d.oracle.hear(cmd, entry)
	d.fail(errors.Join(d.oracle.errors...))
	d.checkNothingLetGo()
	d.checkLegsJoin()
}

// checkLegsJoin finds a gap in what a train holds, which its next report would fall into.
func (d *day) checkLegsJoin() {
	for _, t := range d.state.Trains {
		for i, leg := range t.Legs {
			if i == 0 && !d.state.Line.Route(leg.From, leg.To).Has(t.At) || i > 0 && leg.From != t.Legs[i-1].To {
				d.fail(fmt.Errorf("%s cannot get to its leg %v", t.Number, leg.Hop))
			}
		}
	}
}

// checkNothingLetGo finds track that was freed wrongly at once, without waiting
// for chance to send a second train onto it.
func (d *day) checkNothingLetGo() {
	d.oracle.eachHold("", func(number state.Number, h hold) {
		isHeld := func(leg state.Leg) bool { return leg.Hop == h.Hop }
		if t := d.state.Train(number); t == nil || !slices.ContainsFunc(t.Legs, isHeld) {
			d.fail(fmt.Errorf("%s no longer holds %v", number, h.Hop))
		}
	})
}

// finish encodes every state again. A live one differs if it has been written
// to since; a replayed one also if replay does not give the live state.
func (d *day) finish() {
	for i, past := range d.past {
		if now := encode(past.state); !bytes.Equal(now, past.encoded) {
			which := []string{"live", "replayed"}[i%2]
			d.fail(fmt.Errorf("the %s state after entry %d is\n%s\nbut should be\n%s",
				which, past.state.LastEntry, now, past.encoded))
			return
		}
	}
}

// word reads a decision as a screen would; play catches any panic.
func word(decision engine.Decision, now state.Instant) (texts []string) {
	s := decision.State
	reader := wording.Reader{Language: wording.Hungarian, Line: s.Line}
	for _, finding := range slices.Concat(decision.Findings, decision.Notices) {
		texts = append(texts, reader.Explain(finding).String())
	}
	if len(decision.Entry.Events) == 0 {
		return texts
	}
	wording.Words(s.Line, decision.Entry, "", func(line.DeskID, string) string { return wording.Unnamed })
	// Older duties were worded when they were the newest.
	duties, items := rules.Duties(s, now), rules.OpenItems(s)
	for _, duty := range duties {
		if duty.ID == 0 || duty.Entry == decision.Entry.Number {
			texts = append(texts, reader.Task(duty))
		}
	}
	if len(items) > 0 {
		texts = append(texts, reader.OpenItem(items[int(decision.Entry.Number)%len(items)]))
	}
	guard.Hazards(s)
	return texts
}
