package runner_test

import (
	"errors"
	"fmt"
	"reflect"
	"sync"
	"testing"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/testkit/storetest"
)

const testLine = `
format: 1
id: test
name: Test
zone: Europe/Budapest
desks: [{id: a, name: A, at: a}, {id: b, name: B, at: b}]
places: [{id: a, name: A, km: 0, desk: a}, {id: b, name: B, km: 9, desk: b}]
sections: [{from: a, to: b, minutes: 10}]
`

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t *testing.T, dir string) *runner.Runner {
	t.Helper()
	return openBy(t, dir, func() state.Instant { return 1_780_000_000 })
}

func openBy(t *testing.T, dir string, clock runner.Clock) *runner.Runner {
	t.Helper()
	l, err := line.Parse("test", testLine)
	check(t, err)
	d, err := runner.Open(t.Context(), storetest.Open(t, dir), l, clock)
	check(t, err)
	return d
}

func accepted(t *testing.T, d *runner.Runner, request runner.Request) runner.Answer {
	t.Helper()
	answer, err := d.Submit(t.Context(), request)
	check(t, err)
	if answer.Outcome != state.OK {
		t.Fatalf("%s: got %s %v %v", request.Text, answer.Outcome, answer.Findings, answer.Problem)
	}
	return answer
}

func TestRepeatedRequestIsRecordedOnce(t *testing.T) {
	dir := storetest.New(t)
	d := open(t, dir)
	accepted(t, d, runner.Request{Text: "train 1 from=a to=b"})
	request := runner.Request{Text: "permit 1 to=b", ID: "r1"}
	first := accepted(t, d, request)
	for _, when := range []string{"at once", "after a restart"} {
		again := accepted(t, d, request)
		sameHead := again.Head() == first.Head() && d.View().Head == first.Head()
		if !sameHead || !reflect.DeepEqual(again.Words, first.Words) {
			t.Errorf("%s: got %+v, want the first answer and no new entry", when, again.Record)
		}
		check(t, d.Journal().Close())
		d = open(t, dir)
	}
	_, err := d.Submit(t.Context(), runner.Request{Text: "withdraw 1", ID: "r1"})
	if !errors.Is(err, runner.ErrReusedID) {
		t.Errorf("got %v, want ErrReusedID", err)
	}
}

func TestFailedAppendSaysAndChangesNothing(t *testing.T) {
	dir := storetest.New(t)
	d := open(t, dir)
	accepted(t, d, runner.Request{Text: "train 1 from=a to=b"})
	mend := storetest.RefuseWrites(t, dir)

	before := d.View()
	changed, stop := d.Watch()
	defer stop()
	request := runner.Request{Text: "permit 1 to=b", ID: "r1"}
	if answer, err := d.Submit(t.Context(), request); err == nil || answer.Record != nil {
		t.Errorf("got %+v, %v; want an error and no words", answer.Record, err)
	}
	if d.View() != before || len(before.State.Train("1").Legs) > 0 || len(changed) > 0 {
		t.Error("what was never stored can be seen")
	}

	mend()
	answer := accepted(t, d, request)
	if answer.Number != before.Head.Number+1 || len(answer.Words) == 0 || len(changed) == 0 {
		t.Errorf("the retry gave %+v, want the next entry with its words", answer.Record)
	}
}

func TestOneRacerWinsTheSection(t *testing.T) {
	const racers = 12
	d := open(t, storetest.New(t))
	ends := []string{"a", "b"}
	for i := range racers {
		accepted(t, d, runner.Request{Text: fmt.Sprintf("train %d from=%s to=%s", i, ends[i%2], ends[1-i%2])})
	}
	var (
		racing   sync.WaitGroup
		start    = make(chan struct{})
		outcomes = make(chan state.Outcome, racers)
	)
	for i := range racers {
		racing.Go(func() {
			<-start
			answer, err := d.Submit(t.Context(), runner.Request{Text: fmt.Sprintf("permit %d to=%s", i, ends[1-i%2])})
			if err == nil {
				outcomes <- answer.Outcome
			}
		})
	}
	close(start)
	racing.Wait()
	close(outcomes)
	counts := map[state.Outcome]int{}
	for outcome := range outcomes {
		counts[outcome]++
	}
	if counts[state.OK] != 1 || counts[state.Refused] != racers-1 {
		t.Errorf("got %v, want one ok and the rest refused", counts)
	}
	state, head, err := d.Journal().Replay(t.Context(), d.ID())
	check(t, err)
	if len(state.Claims()) != 1 || head != d.View().Head {
		t.Errorf("the journal ends at %v with the claims %v", head, state.Claims())
	}
}
