package forecast

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/testkit/longline"
	"mehet/internal/timetable"
	"mehet/internal/timetable/feed"
)

// lateMorning returns the long line at eight o'clock, worked to time so far, with its next twenty trains said to be late.
func lateMorning(tb testing.TB, services int) *projection {
	tb.Helper()
	l, err := line.Parse("long.yaml", longline.File())
	if err != nil {
		tb.Fatal(err)
	}
	csv := longline.Timetable(services)
	imported, err := feed.Read("long.csv", strings.NewReader(csv), int64(len(csv)), l)
	if err != nil {
		tb.Fatal(err)
	}
	p := loaded(tb, l, imported.Timetable, at(l, 6, 0))
	// The trains that should be under way already would all start late.
	for _, t := range p.Trains {
		if t.Departs < p.now {
			p.must(tb, "cancel "+string(t.Number))
		}
	}
	for p.now < at(l, 8, 0) {
		p.passTime(tb, p.now+20*state.Minute)
	}
	runs := slice.Keep(p.Timetable.On(l, p.now.In(l.Location)), func(run timetable.Run) bool { return run.Departs() >= int64(p.now) })
	for i, run := range runs[:20] {
		departs := state.Instant(run.Departs()) + state.Minutes(3+i*7%20)
		p.must(tb, fmt.Sprintf("expect %s departs=%s", run.Number, p.clock(departs)))
	}
	return p
}

func BenchmarkLongLine(b *testing.B) {
	for _, services := range []int{3} {
		t0 := time.Now()
		p := lateMorning(b, services)
		fmt.Println("setup", time.Since(t0), len(p.Trains), len(p.Meets), p.result.Delay())
		t0 = time.Now()
		f := Of(b.Context(), p.State, p.now)
		fmt.Println("forecast", time.Since(t0), len(f.Paths), f.Stuck(), f.Delay()/60)
		t0 = time.Now()
		ctx, cancel := context.WithTimeout(b.Context(), 4*time.Second)
		n := 0
		Advise(ctx, p.State, p.now, f, func(all []Advice) {
			if len(all) > 0 && n < 3 {
				n++
				fmt.Println(" advice", time.Since(t0), len(all), all[0].Options[0].Change, all[0].Options[0].Delay()/60)
			}
		})
		cancel()
	}
}
