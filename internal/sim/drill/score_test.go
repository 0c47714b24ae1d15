package drill_test

import (
	"fmt"
	"strings"
	"testing"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/state"
	"mehet/internal/sim/drill"
)

// itemsOf prints each item with its time, its clause and its cost.
func (p trainee) itemsOf(debrief *drill.Debrief) string {
	var rows []string
	for _, item := range debrief.Items {
		at := item.At.In(p.Drill.On.Location).Format("15:04")
		rows = append(rows, fmt.Sprintf("%s %s [%s] -%d", at, item.Kind, item.Clause, item.Points))
	}
	return strings.Join(rows, "; ")
}

// TestOneSlipIsMarkedDown works each drill well but for the slip that it is there to teach.
func TestOneSlipIsMarkedDown(t *testing.T) {
	for _, c := range []struct{ name, drill, right, wrong, want string }{
		{"a refused authority", "first-crossing", "arrive 7611 at=szokolya", "authorise 7510 to=szokolya",
			"05:57 refused [8.6.1] -10"},
		{"a neighbour not told", "first-crossing", "done", "",
			"05:35 duty-missed [8.2] -5"},
		{"an arrival before its report", "first-crossing", "permit 7613", "arrive 7611 at=szokolya",
			"05:53 untrue [1.3.2] -25"},
		{"a late train not noted", "late-train", "expect", "",
			"07:28 call-missed [] -5"},
		{"a crossing left where it was", "moved-crossing", "meet", "",
			"07:58 delay [] -15; 08:37 delay [] -1; 08:42 goal-missed [] -40"},
		{"a wrong read-back accepted", "wrong-read-back", "readback 7615 to=vac", "readback 7615 to=szokolya",
			"07:30 untrue [3.3] -25"},
		{"the wrong train's arrival", "look-alike", "arrive 8421 at=nagyoroszi", "arrive 8412 at=szokolya",
			"01:20 untrue [1.3.2] -25"},
		{"a runaway authorised", "without-authority", "depart 8430", "authorise 8430 to=diosjeno",
			"01:12 unheeded [1.4] -25"},
		{"a runaway not stopped", "without-authority", "done 1", "",
			"01:12 not-stopped [1.4] -25"},
		{"a fault not recorded", "failed-signal", "fault", "",
			"06:27 call-missed [] -5; 07:17 goal-missed [] -40"},
		{"an arrival that nobody reported", "dead-telephone", "fault telephone", "arrive 49010 at=enying",
			"10:20 untrue [6.1.1] -25; 10:39 duty-late [6.4.1] -2"},
	} {
		if testing.Short() && c.drill != "without-authority" {
			continue
		}
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			p := begin(t, bundled(c.drill))
			p.slips = map[string]string{c.right: c.wrong}
			debrief := p.workWell()
			if got := p.itemsOf(debrief); got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
			lost := 0
			for _, item := range debrief.Items {
				lost += item.Points
				moment := must(p.Running.Journal().Get(t.Context(), p.Drill.Line, item.Entry))
				inTime := moment != nil && moment.Recorded <= item.At
				if !inTime || (item.Command != "" && moment.Command != item.Command) {
					t.Errorf("%+v is replayed at %+v", item, moment)
				}
			}
			if debrief.Score != max(0, 100-lost) {
				t.Errorf("the score is %d, with %d points lost", debrief.Score, lost)
			}
		})
	}
}

func TestDelayIsBlamedOnTheMomentItBegan(t *testing.T) {
	p := begin(t, bundled("first-crossing"))
	p.wait(13 * state.Minute)
	debrief := p.workWell()
	delay, _ := slice.Find(debrief.Items, func(item drill.Item) bool {
		return item.Kind == drill.Delay && item.Train == "7611"
	})
	if delay.Minutes != 7 || delay.Points != 4 || delay.At != p.Began()+3*state.Minute {
		const story = "7611 was due to leave after 3 minutes, and was let go after 13, with 3 to spare at Szokolya"
		t.Errorf("%s: %s", story, p.itemsOf(debrief))
	}
}

func TestAnAccidentEndsTheDrillWithNoMarks(t *testing.T) {
	p := begin(t, bundled("rescue"))
	p.wait(6 * state.Minute)
	for _, text := range []string{
		"arrive 8441 at=szokolya", "train 8443 from=diosjeno to=szokolya",
		"checkin 8443 phone=+36-30-000-8443", "confirm 8443 keys",
		"authorise 8443 to=szokolya limit=signal", "readback 8443 to=szokolya limit=signal",
	} {
		p.give(text)
	}
	p.wait(state.Hour)
	debrief := must(p.Debrief(t.Context()))
	endedEarly := p.Over() && p.Now() < p.Began()+state.Hour
	if !endedEarly || debrief.Score != 0 || !strings.Contains(p.itemsOf(debrief), "accident [1.3.2] -100") {
		t.Errorf("8443 was sent after a failed train: %s\n%s", p.itemsOf(debrief), p.story())
	}
}

func TestAStepLeftOutDoesNotHoldTheHintsUp(t *testing.T) {
	p := begin(t, bundled("first-crossing"))
	for want, text := range []string{"authorise 7611 to=szokolya", "readback 7611 to=szokolya"} {
		if p.Hint() != want {
			t.Errorf("before %q the hint is %d", text, p.Hint())
		}
		p.give(text)
	}
	p.give("checkin 7613 phone=06300007613")
	if got := p.Drill.Hints[p.Hint()].Until; got != "arrive 7611 at=szokolya" {
		t.Errorf("after the check-in the hint waits for %q", got)
	}
}
