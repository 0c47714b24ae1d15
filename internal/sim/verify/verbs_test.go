package verify

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"testing"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/guard"
	"mehet/internal/dispatch/state"
	"mehet/internal/sim/railway"
)

func TestEveryVerbIsSearchedOrCannotBearOnSafety(t *testing.T) {
	for _, verb := range engine.Verbs {
		if count(searched[verb.Name] != nil, slices.Contains(onDemand, verb.Name), verb.Harmless != "") != 1 {
			t.Errorf("%s must be exactly one of: in searched, in onDemand, or declared Harmless", verb.Name)
		}
		if verb.Effect == engine.Grants && searched[verb.Name] == nil {
			t.Errorf("%s lets something onto the track, and is not searched", verb.Name)
		}
	}
	for _, name := range slices.Concat(slices.Collect(maps.Keys(searched)), onDemand) {
		if engine.FindVerb(name) == nil {
			t.Errorf("%s is searched, and is no verb", name)
		}
	}
}

// A verb that is only ever refused has not been searched.
func TestEverySearchedVerbIsAccepted(t *testing.T) {
	skipIfShort(t)
	accepted := map[string]int{}
	for _, id := range []string{"120", "enying", "75"} {
		result := Result{Verbs: accepted}
		actions := newActionSet(wholeLine(lineOf(t, id)), walkTrains)
		result.walk(t.Context(), actions, Options{Walks: 60, Seed: 2, Workers: 2})
		if result.Counterexample != nil {
			t.Errorf("%s", result.Counterexample.Scenario(id, ""))
		}
	}
	for _, verb := range slices.Concat(slices.Collect(maps.Keys(searched)), onDemand) {
		if accepted[verb] == 0 {
			t.Errorf("%s was never accepted", verb)
		}
	}
}

// Each kind of hazard must be needed, and the search must be able to tell.
func TestEachKindOfHazardPreventsAnAccident(t *testing.T) {
	skipIfShort(t)
	wanted := map[guard.Kind]struct {
		line string
		harm []railway.Harm
	}{
		guard.SharedSection:    {"75", []railway.Harm{railway.HeadOn, railway.SameSection}},
		guard.SharedTrack:      {"120", []railway.Harm{railway.SameTrack, railway.Overfull}},
		guard.DoubleEntry:      {"120", []railway.Harm{railway.BothEntering}},
		guard.VehiclesInTheWay: {"120", []railway.Harm{railway.OnVehicles}},
		guard.UnprovenTrack:    {"120", []railway.Harm{railway.OnFouled}},
		guard.ReleasedPoints:   {"75", []railway.Harm{railway.OnReleased, railway.SameSection}},
		guard.UndetectedPoints: {"75", []railway.Harm{railway.OnLoosePoints}},
		guard.ClosedTrack:      {"75", []railway.Harm{railway.InPossession}},
		guard.DeadCatenary:     {"70", []railway.Harm{railway.UnderDeadWire}},
		guard.HeldLine:         {"75", []railway.Harm{railway.WhileHeld}},
	}
	for _, kind := range guard.Kinds() {
		want, listed := wanted[kind]
		if !listed {
			t.Fatalf("no accident is listed for %s", kind)
		}
		result := Result{Verbs: map[string]int{}}
		actions := newActionSet(wholeLine(lineOf(t, want.line)), walkTrains)
		if kind == guard.VehiclesInTheWay {
			// It takes many steps in a row, which a walk among all the verbs seldom draws.
			verbs := strings.Fields("train permit authorise arrive shunt detach end-shunt confirm")
			actions.actions = slice.Keep(actions.actions, func(a action) bool {
				return !a.untrue && !a.runaway && slices.Contains(verbs, a.cmd.Verb)
			})
		}
		result.walk(t.Context(), actions, Options{Without: string(kind), Walks: 3000, Seed: 1, Workers: 2})
		found := cmp.Or(result.Counterexample, &Trace{What: "nothing"})
		isFound := func(harm railway.Harm) bool { return strings.HasPrefix(found.What, string(harm)) }
		if !slices.ContainsFunc(want.harm, isFound) {
			trace := found.Scenario(want.line, string(kind))
			t.Errorf("without %s on line %s, want one of %q, got %s", kind, want.line, want.harm, trace)
			continue
		}
		t.Logf("without %s, after %d walks: %s", kind, result.Walks, found.What)
	}
}

// The guard reads grants from an entry's events, and the desk from the table of verbs. The two must agree.
func TestOnlyTheVerbsThatGrantLetAnythingMove(t *testing.T) {
	granting := 0
	observe := func(s *state.State, request engine.Request) {
		for _, event := range engine.Decide(s, request).Entry.Events {
			switch e := event.(type) {
			case *state.Permitted, *state.Authorised, *state.RescueSent, *state.Recovered,
				*state.Released, *state.Closed:
				if authorised, is := e.(*state.Authorised); is && authorised.Unasked {
					continue
				}
				granting++
				if engine.FindVerb(request.Command.Verb).Effect != engine.Grants {
					t.Errorf("%s gives %T", request.Command, e)
				}
			}
		}
	}
	result := Result{Verbs: map[string]int{}}
	actions := newActionSet(wholeLine(lineOf(t, "120")), walkTrains)
	result.walk(t.Context(), actions, Options{Walks: 10, Workers: 1, observe: observe})
	if granting < 100 {
		t.Errorf("only %d grants were seen", granting)
	}
}
