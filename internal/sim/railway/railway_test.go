package railway_test

import (
	"strings"
	"testing"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/sim/railway"
)

// told is a train that is given one hop, whatever the rules say:
// "1 vac szokolya", with "signal", "wrong", "long" or "on TRACK" after it.
func told(w *railway.World, text string) {
	words := strings.Fields(text)
	number := state.Number(words[0])
	hop := state.Hop{From: line.PlaceID(words[1]), To: line.PlaceID(words[2]), Wrong: strings.Contains(text, "wrong")}
	declared := &state.Declared{Train: number, From: hop.From, To: hop.To}
	event := &state.Authorised{Train: number, Hop: hop, Extent: state.Into}
	if strings.Contains(text, "signal") {
		event.Extent = state.ToSignal
	}
	if strings.Contains(text, "long") {
		declared.Length = 600
	}
	_, event.Track, _ = strings.Cut(text, " on ")
	_ = w.Hear(declared)
	_ = w.Hear(event)
}

func worldOf(t *testing.T, id string) *railway.World {
	t.Helper()
	l, err := line.Load(id, "")
	if err != nil {
		t.Fatal(err)
	}
	return &railway.World{Line: l}
}

func TestWhatCanHappen(t *testing.T) {
	fault := func(object line.Object) state.Event { return &state.FaultFound{Fault: state.Fault{Object: object}} }
	stopped := func(number state.Number) state.Event {
		return &state.DutyDone{Duty: state.Duty{Kind: line.StopTrain, Detail: state.Detail{Train: number}}}
	}
	closed := func(stretch string) state.Event {
		closure := state.Closure{Kind: state.Possession, Holder: "Anna", Stretch: line.StretchOf(stretch)}
		return &state.Closed{Closure: closure}
	}
	wagons := func(track string) state.Event { return &state.Detached{Train: "9", At: "tiszatenyo", Track: track} }
	dark := fault("block:god-vac")
	clamped := &state.Clamped{Clamp: state.Clamp{Place: "szokolya", Entry: 7}}
	released := &state.Released{Release: state.Release{Place: "szokolya"}}
	hops := []state.Hop{{From: "vac", To: "szokolya"}}
	withdrawn := &state.Withdrawn{Trains: []state.Withdrawal{{Train: "1", Hops: hops, Crew: true}}}
	readBack := &state.WithdrawalRead{Train: "1", Hops: hops}
	for _, c := range []struct {
		name, line string
		steps      []any
		want       railway.Harm
	}{
		{"head on", "75", []any{"1 vac szokolya", "2 szokolya vac"}, railway.HeadOn},
		{"a crossing", "75", []any{"1 vac szokolya signal", "2 diosjeno szokolya"}, ""},
		{"both entering", "75", []any{"1 vac szokolya", "2 diosjeno szokolya"}, railway.BothEntering},
		{"following at station distance", "75",
			[]any{"1 diosjeno szokolya signal", "2 diosjeno szokolya signal"}, railway.SameSection},
		{"following under automatic block", "70", []any{"1 god vac", "2 god vac"}, ""},
		{"and once it has failed", "70", []any{dark, "1 god vac", "2 god vac"}, railway.SameSection},
		{"also for those that had their authority", "70", []any{"1 god vac", "2 god vac", dark}, railway.SameSection},
		{"until the second has been stopped", "70", []any{"1 god vac", "2 god vac", dark, stopped("2")}, ""},
		{"undetected points", "75", []any{"1 vac szokolya", fault("szokolya/points")}, railway.OnLoosePoints},
		{"once they are clamped", "75", []any{"1 vac szokolya", fault("szokolya/points"), clamped}, ""},
		{"wagons left on its track", "120", []any{wagons("3"), "1 szajol tiszatenyo on 3"}, railway.OnVehicles},
		{"and on another", "120", []any{wagons("4"), "1 szajol tiszatenyo on 3"}, ""},
		{"an emergency", "75", []any{"1 vac szokolya", &state.EmergencySet{On: true}}, railway.WhileHeld},
		{"each on its own track", "70", []any{"1 god vac", "2 vac god"}, ""},
		{"one on the wrong one", "70", []any{"1 god vac", "2 vac god wrong"}, railway.HeadOn},
		{"side by side into a station", "120", []any{"1 szajol tiszatenyo on 3", "2 mezotur tiszatenyo on 4"}, ""},
		{"across each other", "120",
			[]any{"1 szajol tiszatenyo on 5", "2 mezotur tiszatenyo on 4"}, railway.BothEntering},
		{"released points", "75", []any{"1 vac szokolya", released}, railway.OnReleased},
		{"short of them", "75", []any{"1 vac szokolya signal", released}, ""},
		{"a possession", "70", []any{"1 god vac", closed("god-vac/right")}, railway.InPossession},
		{"beside one", "70", []any{"1 god vac", closed("god-vac/left")}, ""},
		{"a withdrawal that has not been read back", "75",
			[]any{"1 vac szokolya", withdrawn, "2 szokolya vac"}, railway.HeadOn},
		{"and one that has", "75", []any{"1 vac szokolya", readBack, "2 szokolya vac signal"}, ""},
	} {
		w := worldOf(t, c.line)
		for _, step := range c.steps {
			if text, is := step.(string); is {
				told(w, text)
			} else if event, is := step.(state.Event); is {
				_ = w.Hear(event)
			}
		}
		var got railway.Harm
		if danger := w.Foresee(); danger != nil {
			got = danger.Harm
		}
		if got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func runOut(w *railway.World, number state.Number) *railway.Accident {
	for {
		if moved, accident := w.Advance(number); !moved || accident != nil {
			return accident
		}
	}
}

func TestABlockPostHoldsOnlyWhileItWorks(t *testing.T) {
	w := worldOf(t, "75")
	told(w, "1 vac szokolya signal")
	_ = runOut(w, "1")
	working := *w
	told(&working, "2 vac szokolya signal")
	if accident := runOut(&working, "2"); accident != nil || working.Train("2").At().Place.ID != "dcm" {
		t.Errorf("got %v, with 2 at %+v", accident, working.Train("2").At())
	}
	w.Fail("vac/interlocking", "")
	told(w, "2 vac szokolya signal")
	if accident := runOut(w, "2"); accident == nil || accident.Harm != railway.SameSection {
		t.Errorf("with the interlocking failed: %v", accident)
	}
}

func TestOneTrackOneTrainAndALongTrainsTail(t *testing.T) {
	harms := map[string]railway.Harm{"2 diosjeno szokolya": railway.SameTrack, "2 diosjeno szokolya signal": ""}
	for second, want := range harms {
		w := worldOf(t, "75")
		told(w, "1 diosjeno szokolya")
		_ = runOut(w, "1")
		told(w, second)
		var got railway.Harm
		if accident := runOut(w, "2"); accident != nil {
			got = accident.Harm
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", second, got, want)
		}
	}
	w := worldOf(t, "75")
	told(w, "1 diosjeno szokolya long")
	_ = runOut(w, "1")
	told(w, "2 diosjeno szokolya signal")
	if accident := runOut(w, "2"); accident == nil || accident.Harm != railway.SameSection {
		t.Errorf("behind a long train: %v", accident)
	}
}

func TestLocked(t *testing.T) {
	for long, want := range map[string]bool{"": false, "long": true} {
		w := worldOf(t, "75")
		told(w, "1 vac szokolya "+long)
		told(w, "2 diosjeno szokolya signal "+long)
		w.Trains[0].To, w.Trains[1].To = "diosjeno", "vac"
		if w.Locked() != want {
			t.Errorf("two %s trains at a short loop: locked is %v", long, !want)
		}
	}
}
