package api_test

import (
	"net/http"
	"slices"
	"sync"
	"testing"

	"mehet/internal/testkit/storetest"
	"mehet/internal/web/api"
)

// together makes its calls at once: none starts until all are ready.
func together(count int, call func(i int)) {
	var ready, done sync.WaitGroup
	ready.Add(count)
	for i := range count {
		done.Go(func() {
			ready.Done()
			ready.Wait()
			call(i)
		})
	}
	done.Wait()
}

func TestTwoDesksRaceForOneSection(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	s := newSite(t, "")
	// Each desk has a train for the other, over the one track between them.
	sides := []struct{ from, to, train string }{{"vac", "ddc", "9002"}, {"ddc", "vac", "9001"}}
	s.give("vac", "take-desk")
	s.give("ddc", "take-desk")
	for _, side := range sides {
		s.give(side.from, "train "+side.train+" from="+side.from+" to="+side.to+" kind=freight length=200",
			"ask "+side.train+" to="+side.to)
	}
	var wins [2]int
	for round := range 1000 {
		var answers [2]api.Answer
		together(2, func(i int) {
			_, body := s.call(sides[i].to, commandsAt(sides[i].to), saying("permit "+sides[i].train+" to="+sides[i].to))
			answers[i] = decoded[api.Answer](body)
		})
		winner := slices.IndexFunc(answers[:], func(a api.Answer) bool { return a.Outcome == "ok" })
		if winner < 0 {
			t.Fatalf("round %d: nobody won: %+v", round, answers)
		}
		lost := answers[1-winner]
		if lost.Outcome != "refused" || !slices.Contains(lost.Codes, "section-held") || len(lost.Words) > 0 {
			t.Fatalf("round %d: the other got %+v", round, lost)
		}
		side, claims := sides[winner], s.running.View().State.Claims()
		for _, claim := range claims {
			if string(claim.Train.Number) != side.train {
				t.Fatalf("round %d: the loser holds %s", round, claim.Stretch())
			}
		}
		if len(claims) == 0 {
			t.Fatalf("round %d: the winner holds nothing", round)
		}
		wins[winner]++
		s.give(side.from, "withdraw "+side.train, "ask "+side.train+" to="+side.to)
	}
	if t.Logf("wins: %v", wins); wins[0] == 0 || wins[1] == 0 {
		t.Errorf("it was no race: %v", wins)
	}
}

func TestARepeatedRequestIsRecordedOnce(t *testing.T) {
	s := newSite(t, storetest.New(t))
	s.give("vac", "take-desk", "train 102 from=vac to=diosjeno")
	before := s.running.View().Head.Number
	answers := make([]string, 41)
	send := func(i int) {
		var status int
		status, answers[i] = s.call("vac", commandsAt("vac"), saying("checkin 102 phone=+36-30-000-0102 heard=Anna"),
			"Idempotency-Key", "once")
		if status != http.StatusOK {
			t.Errorf("got %d %s", status, answers[i])
		}
	}
	together(40, send)
	s.stop()
	s.now.Add(3600)
	s.start()
	send(40)
	if different := slices.Compact(answers); len(different) != 1 || len(decoded[api.Answer](answers[0]).Words) == 0 {
		t.Errorf("the answers were %q", different)
	}
	if recorded := s.running.View().Head.Number - before; recorded != 1 {
		t.Errorf("it was recorded %d times", recorded)
	}
}
