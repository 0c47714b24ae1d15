package desk_test

import (
	"context"
	"sync"
	"testing"

	"mehet/internal/dispatch/state"
	"mehet/internal/runner"
	"mehet/internal/testkit/browsertest"
	"mehet/internal/testkit/storetest"
)

// keep looks after the desk as a server would, until the test ends.
func (s *site) keep() {
	ctx, cancel := context.WithCancel(s.t.Context())
	var keeper sync.WaitGroup
	keeper.Go(func() { runner.Set{s.running}.Keep(ctx, func() state.Instant { return state.Instant(s.now.Load()) }) })
	s.t.Cleanup(func() {
		cancel()
		keeper.Wait()
	})
}

func TestAFailingJournalLocksTheScreenUntilItIsMended(t *testing.T) {
	t.Parallel()
	s := newSite(t, "75")
	s.give("take-desk name=Minta", "train 102 from=vac to=diosjeno", "checkin 102 phone=123", "confirm 102 keys")
	s.keep()
	b := browsertest.OpenDesk(t, s.url(diosjeno))
	b.Step("Permit")
	b.Until(`window.saidBefore = document.querySelector("#say").textContent`)
	mend := storetest.RefuseWrites(t, s.dir)
	b.ClickStep("Permit")
	b.Sees("#stale:not([hidden])", "Work on paper")
	b.Until(`document.querySelector("main").inert && document.querySelector("#say").textContent === saidBefore`)
	mend()
	b.Until(`document.querySelector("#stale").hidden`)
	b.ClickStep("Permit")
	b.Until(`document.querySelector("#say").textContent !== saidBefore`)

	s.now.Add(3600)
	b.Sees(".sounding", "jumped 60 min forward")
}
