package runner_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"mehet/internal/account"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/testkit/storetest"
)

// kept has a runner looked after until the test ends.
func kept(t *testing.T, d *runner.Runner, clock runner.Clock) *runner.Runner {
	t.Helper()
	ctx, stop := context.WithCancel(t.Context())
	var keeping sync.WaitGroup
	keeping.Go(func() { runner.Set{d}.Keep(ctx, clock) })
	t.Cleanup(func() {
		stop()
		keeping.Wait()
	})
	return d
}

func refusedFor(t *testing.T, d *runner.Runner, text string, cause runner.Cause) {
	t.Helper()
	answer, err := d.Submit(t.Context(), runner.Request{Text: text})
	if fault, is := errors.AsType[*runner.Outage](err); !is || fault.Cause != cause || answer.Record != nil {
		t.Fatalf("%s: got %+v, %v; want no answer, and the cause %s", text, answer.Record, err, cause)
	}
	storetest.Eventually(t, "the line is locked", func() bool { return d.Outage() != nil && d.Outage().Cause == cause })
}

func TestAFailingJournalLocksTheDeskUntilItWorks(t *testing.T) {
	t.Parallel()
	data, cause := storetest.New(t), runner.Lost
	if journal.IsPostgres(data) {
		cause = runner.Full
	}
	d := kept(t, open(t, data), nil)
	accepted(t, d, runner.Request{Text: "train 1 from=a to=b"})
	mend := storetest.RefuseWrites(t, data)
	refusedFor(t, d, "permit 1 to=b", cause)
	mend()
	storetest.Eventually(t, "the line is unlocked", func() bool { return d.Outage() == nil })
	if answer := accepted(t, d, runner.Request{Text: "permit 1 to=b"}); answer.Number != 3 || len(answer.Words) == 0 {
		t.Errorf("got %+v", answer.Record)
	}
}

func TestAWriteThatOnlySeemedToFailIsFound(t *testing.T) {
	data := storetest.New(t)
	d := open(t, data)
	accepted(t, d, runner.Request{Text: "train 1 from=a to=b"})
	accepted(t, d, runner.Request{Text: "train 2 from=b to=a"})
	// A second runner on the same journal writes what the first never heard the end of.
	twin, err := runner.Open(t.Context(), d.Journal(), d.View().State.Line, d.Now)
	check(t, err)
	accepted(t, twin, runner.Request{Text: "permit 1 to=b"})
	answer, err := d.Submit(t.Context(), runner.Request{Text: "permit 2 to=a"})
	if check(t, err); answer.Outcome != state.Refused || answer.Number != 5 {
		t.Errorf("got %+v", answer.Record)
	}
}

func TestServersFollowEachOther(t *testing.T) {
	t.Parallel()
	data := storetest.Postgres(t)
	one, two := kept(t, open(t, data), nil), kept(t, open(t, data), nil)
	anna := &account.Person{
		Name:  "Minta Anna",
		Role:  account.Dispatcher,
		Posts: []account.Post{{Line: "test", Desk: "a"}},
		Exams: []account.Exam{{Line: "test", Until: "2099-01-01"}},
	}
	accepted(t, one, runner.Request{Text: "take-desk", Desk: "a", By: anna})
	storetest.Eventually(t, "the other server knows who is signed in", func() bool {
		return slices.Equal(two.Present(two.View().State), []line.DeskID{"a"})
	})
	changed, stop := two.Watch()
	defer stop()
	accepted(t, one, runner.Request{Text: "train 1 from=a to=b"})
	request := runner.Request{Text: "permit 1 to=b", ID: "r1"}
	first := accepted(t, one, request)
	storetest.Eventually(t, "the other server's screens are told", func() bool {
		return len(changed) > 0 && two.View().Head == first.Head()
	})
	if again := accepted(t, two, request); again.Head() != first.Head() {
		t.Errorf("repeated at the other server, it became %s", again.Head())
	}
}

func TestAServerThatIsBehindDecidesAgain(t *testing.T) {
	data := storetest.Postgres(t)
	one, two := open(t, data), open(t, data)
	accepted(t, one, runner.Request{Text: "train 1 from=a to=b"})
	accepted(t, one, runner.Request{Text: "train 2 from=b to=a"})
	accepted(t, two, runner.Request{Text: "permit 2 to=a"}) // It has not heard of that train.
	answer, err := one.Submit(t.Context(), runner.Request{Text: "permit 1 to=b"})
	if check(t, err); answer.Outcome != state.Refused || answer.Words != nil {
		t.Errorf("got %+v", answer.Record)
	}
	if check(t, two.Refresh(t.Context())); two.View().Head != answer.Head() {
		t.Errorf("refreshed, it is at %s", two.View().Head)
	}
}

func TestAServerStopsWritingToADatabaseThatIsNoLongerItsOwn(t *testing.T) {
	for cause, statement := range map[runner.Cause]string{
		runner.Newer: fmt.Sprintf(`INSERT INTO goose_db_version (version_id, is_applied) VALUES (%d, true)`,
			journal.Format+1),
		runner.Diverged: `DELETE FROM entries WHERE number = 2`,
	} {
		t.Run(string(cause), func(t *testing.T) {
			t.Parallel()
			data := storetest.Postgres(t)
			d := kept(t, open(t, data), nil)
			accepted(t, d, runner.Request{Text: "train 1 from=a to=b"})
			storetest.Execute(t, data, statement)
			refusedFor(t, d, "permit 1 to=b", cause)
			if added, err := d.Journal().Get(t.Context(), d.ID(), 3); added != nil || err != nil {
				t.Error(added, err)
			}
		})
	}
}

func alarmsOf(d *runner.Runner) string {
	var all []string
	for _, alarm := range d.View().State.Alarms {
		if alarm.Reason != reason.Overdue {
			all = append(all, fmt.Sprint(alarm.Reason, " ", alarm.Amount))
		}
	}
	return strings.Join(all, ", ")
}

func TestAClockThatJumpsIsNoticedAndFreesNothing(t *testing.T) {
	t.Parallel()
	var off, looks atomic.Int64
	clock := func() state.Instant { return state.InstantOf(time.Now()) + state.Instant(off.Load()) }
	d := kept(t, openBy(t, storetest.New(t), clock), func() state.Instant {
		defer looks.Add(1)
		return clock()
	})
	for _, text := range []string{"train 1 from=a to=b", "train 2 from=b to=a", "permit 1 to=b"} {
		accepted(t, d, runner.Request{Text: text})
	}
	storetest.Eventually(t, "the clock is watched", func() bool { return looks.Load() > 0 })
	off.Store(int64(10 * state.Day))
	storetest.Eventually(t, "the jump forward is noticed", func() bool {
		return strings.Contains(alarmsOf(d), "clock/forward 14400")
	})
	off.Store(0)
	storetest.Eventually(t, "the jump back is noticed", func() bool {
		return strings.Contains(alarmsOf(d), "clock/back 14400")
	})
	storetest.Eventually(t, "today's entries are shown again", func() bool { return d.View().Recent[0].Number == 1 })
	answer, err := d.Submit(t.Context(), runner.Request{Text: "permit 2 to=a"})
	if check(t, err); answer.Outcome != state.Refused || d.View().State.Watched > clock() {
		t.Errorf("got %+v, with deadlines watched up to %d", answer.Record, d.View().State.Watched)
	}
}

func TestAClockThatIsWrongFromTheStartIsNoticed(t *testing.T) {
	t.Parallel()
	data := t.TempDir()
	before := open(t, data)
	check(t, before.Journal().Close())
	behind := func() state.Instant { return before.Now() - state.Hour }
	d := kept(t, openBy(t, data, behind), behind)
	storetest.Eventually(t, "it is held against the journal", func() bool { return alarmsOf(d) == "clock/back 60" })

	ahead := func() state.Instant { return state.InstantOf(time.Now()) + 5*state.Minute }
	shared := kept(t, openBy(t, storetest.Postgres(t), ahead), ahead)
	storetest.Eventually(t, "it is held against the database", func() bool {
		return alarmsOf(shared) == "clock/apart 5"
	})
}
