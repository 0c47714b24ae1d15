package graph_test

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"mehet/internal/dispatch/forecast"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/sim/scenario"
	"mehet/internal/testkit/storetest"
	"mehet/internal/web/graph"
)

// drawn plays a scenario, and draws the four hours up to some minutes after its end.
func drawn(t *testing.T, text string, after state.Instant) graph.Picture {
	t.Helper()
	s, err := scenario.Parse("graph.scn", text)
	if err != nil {
		t.Fatal(err)
	}
	j := storetest.Fresh(t)
	view := graph.View{Width: 1080, Height: 400}
	if err := s.Run(t.Context(), j, func(result *scenario.Result) {
		if len(result.Unmet) > 0 {
			t.Fatalf("%s: %s", result.Step.Text, result.Outcome)
		}
		view.State, view.Records, view.Now = result.State, append(view.Records,
			result.Record), result.Step.At+after*state.Minute
	}); err != nil {
		t.Fatal(err)
	}
	view.From, view.Until = view.Now-4*state.Hour, view.Now
	return graph.Draw(view)
}

func paths(p graph.Picture, class string) []string {
	var found []string
	for _, path := range p.Paths {
		if path.Class == class {
			found = append(found, path.D)
		}
	}
	return found
}

const overMidnight = `line 75
date 2026-03-18
23:40 train 1 from=diosjeno to=vac
checkin 1 phone=123
confirm 1 keys
authorise 1 to=szokolya
23:50 depart 1
date 2026-03-19
00:15 arrive 1 at=szokolya
`

func TestStandingTrainIsDrawnOutToNowAcrossMidnight(t *testing.T) {
	p := drawn(t, overMidnight, 45) // Four pixels to the minute, and now at 1072.
	actual, held := paths(p, "actual"), paths(p, "held")
	if len(actual) != 1 || !strings.HasPrefix(actual[0], "M792.0 ") ||
		!strings.Contains(actual[0], "L892.0 ") || !strings.Contains(actual[0], "L1072.0 ") {
		t.Errorf("got the paths %q", actual)
	}
	if len(held) != 1 || !strings.HasPrefix(held[0], "M752.0 ") || !strings.Contains(held[0], "H892.0") {
		t.Errorf("the section is held from the authority to the arrival; got %q", held)
	}
	if last := p.Paths[len(p.Paths)-1]; last.Class != "actual" {
		t.Errorf("%s is painted over the trains", last.Class)
	}
}

func TestStruckArrivalIsNotDrawn(t *testing.T) {
	p := drawn(t, overMidnight+"strike last reason=x", 45)
	if actual, held := paths(p, "actual"), paths(p, "held"); actual != nil || !strings.Contains(held[0], "H1072.0") {
		t.Errorf("got the paths %q and the holds %q", actual, held)
	}
}

// Scenarios hold breakdowns, strays and changed line files, which a day of the timetable does not.
func TestEveryScenarioCanBeForecastAndDrawn(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	files, _ := filepath.Glob("../../dispatch/engine/testdata/scenarios/*/*.scn")
	forecasts := 0
	for _, file := range files {
		s, err := scenario.Load(file)
		if err != nil {
			t.Fatal(err)
		}
		j := storetest.Fresh(t)
		view := graph.View{Width: 1000, Height: 300}
		err = s.Run(t.Context(), j, func(result *scenario.Result) {
			view.State, view.Records, view.Now = result.State, append(view.Records, result.Record), result.Step.At
			view.From, view.Until = view.Now-state.Hour, view.Now+state.Hour
			view.Forecast = forecast.Of(t.Context(), view.State, view.Now)
			forecast.Advise(t.Context(), view.State, view.Now, view.Forecast, nil, func([]forecast.Advice) {})
			p := graph.Draw(view)
			forecasts += len(paths(p, "forecast"))
			i := slices.IndexFunc(p.Paths, func(path graph.Path) bool { return strings.ContainsAny(path.D, "NI") })
			if i >= 0 {
				t.Errorf("%s:%d: the path %s is not a number", file, result.Step.Row, p.Paths[i].D)
			}
		})
		if err = errors.Join(err, j.Close()); err != nil {
			t.Fatal(err)
		}
	}
	if forecasts < 100 {
		t.Errorf("only %d paths were forecast", forecasts)
	}
}

func TestHoursAtTheClockChanges(t *testing.T) {
	l, err := line.Load("75", "")
	if err != nil {
		t.Fatal(err)
	}
	for day, want := range map[time.Time][]string{
		time.Date(2026, time.March, 29, 0, 30, 0, 0, l.Location):   {"1:00", "3:00", "4:00", "5:00"},
		time.Date(2026, time.October, 25, 0, 30, 0, 0, l.Location): {"1:00", "2:00", "2:00", "3:00"},
	} {
		from := state.InstantOf(day)
		var got []string
		for _, label := range graph.Draw(graph.View{
			State: state.Begin(l), From: from, Until: from + 4*state.Hour, Width: 500, Height: 300,
		}).Labels {
			got = append(got, label.Text)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%v: got %q, want %q", day, got, want)
		}
	}
}
