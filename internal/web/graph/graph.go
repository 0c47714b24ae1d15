// Package graph draws the time–distance graph: time runs to the right and the
// line down the page, with each train as planned, as reported and as forecast.
package graph

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"mehet/internal/dispatch/forecast"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/timetable"
)

// The margins, and the least room between two labelled times, in pixels.
const (
	left      = 112.0
	right     = 8.0
	top       = 22.0
	bottom    = 10.0
	tickPitch = 58.0
)

// A View says what to draw.
type View struct {
	State    *state.State
	Records  []*journal.Record
	Forecast forecast.Forecast
	// Failing are the meets that no longer work.
	Failing []state.Meet
	// Now is 0 for a day that is over.
	Now, From, Until state.Instant
	Width, Height    float64
}

// A Picture is to be painted in order: bands and meets lie under the trains, so no mark hides one.
type Picture struct {
	Width, Height float64
	// Left is where time begins; what lies before it is cut off.
	Left float64
	// Places are the names down the side.
	Places []Label
	Paths  []Path
	Labels []Label
}

// A Path is an SVG path.
type Path struct{ Class, D, Title string }

// A Label is a text at a point.
type Label struct {
	Class, Text string
	X, Y        float64
}

type drawing struct {
	View
	Picture Picture
	strips  []strip
	named   []Label
}

// Draw lays a view out.
func Draw(v View) Picture {
	d := &drawing{
		View:    v,
		Picture: Picture{Width: v.Width, Height: v.Height, Left: left},
		strips:  stripsOf(v.State.Line, top, v.Height-bottom),
	}
	p := readPast(v.State.Line, v.Records)
	for _, closure := range v.State.Closures {
		p.close(closure)
	}
	d.bands(p.ended)
	d.bands(p.open)
	d.grid()
	d.meets()
	plans := d.plans()
	for _, t := range plans {
		d.trace("plan", t)
	}
	ahead := d.ahead(p)
	for _, t := range ahead {
		d.trace("forecast", t)
	}
	for _, t := range p.traces {
		d.trace("actual", t)
	}
	// A train is named once: on its reported path if there is room, else on its forecast, else on its plan.
	for _, t := range slices.Concat(p.traces, ahead, plans) {
		d.name(t)
	}
	d.Picture.Labels = append(d.Picture.Labels, d.named...)
	return d.Picture
}

func (d *drawing) x(at state.Instant) float64 {
	return math.Round(10*(left+(d.Width-left-right)*float64(at-d.From)/float64(d.Until-d.From))) / 10
}

func (d *drawing) add(class, title, format string, args ...any) {
	d.Picture.Paths = append(d.Picture.Paths, Path{Class: class, D: fmt.Sprintf(format, args...), Title: title})
}

// grid steps in elapsed time and labels by the clock. When the clocks change,
// a repeated hour is drawn twice, and a skipped hour is not drawn.
func (d *drawing) grid() {
	step := 6 * state.Hour
	for _, minutes := range []state.Instant{180, 120, 60, 30, 10, 5} {
		if d.x(d.From+minutes*state.Minute)-left >= tickPitch {
			step = minutes * state.Minute
		}
	}
	fine := min(step, state.Hour)
	for at := (d.From + fine - 1) / fine * fine; at <= d.Until; at += fine {
		clock := at.In(d.State.Line.Location)
		if state.Instant(clock.Hour()*3600+clock.Minute()*60)%step != 0 {
			continue
		}
		class, text := "tick", fmt.Sprintf("%d:%02d", clock.Hour(), clock.Minute())
		if text == "0:00" {
			class, text = "tick midnight", clock.Format("01. 02.")
		}
		d.add(class, "", "M%.1f %.1fV%.1f", d.x(at), top-4, d.Height-bottom)
		if x := d.x(at); x > left+14 && x < d.Width-18 {
			d.Picture.Labels = append(d.Picture.Labels, Label{Class: "time", Text: text, X: x, Y: top - 8})
		}
	}
	for _, s := range d.strips {
		for _, place := range s.route.Places {
			if place.Kind != line.Halt {
				d.add("place", "", "M%.1f %.1fH%.1f", left, s.y[place.ID], d.Width-right)
				d.Picture.Places = append(d.Picture.Places, Label{
					Class: string(place.Kind), Text: place.Name, X: left - 6, Y: math.Round(s.y[place.ID]) + 4,
				})
			}
		}
	}
	if d.Now >= d.From && d.Now <= d.Until {
		d.add("now", "", "M%.1f %.1fV%.1f", d.x(d.Now), top-4, d.Height-bottom)
	}
}

func (d *drawing) bands(bands []band) {
	for _, b := range bands {
		class, title := "held", string(b.train)
		if b.train == "" {
			class, title = "closed", b.holder
		}
		if b.until == 0 {
			b.until = d.openUntil(b)
		}
		for _, s := range d.strips {
			if y1, y2, covers := s.span(d.State.Line, b.stretch); covers && b.until > d.From && b.from < d.Until {
				d.add(class, title, "M%.1f %.1fH%.1fV%.1fH%.1fZ", d.x(b.from), y1, d.x(b.until), y2, d.x(b.from))
			}
		}
	}
}

// openUntil draws what has not ended up to now, and a possession at least to its booked end.
func (d *drawing) openUntil(b band) state.Instant {
	until := d.Now
	if until == 0 {
		return d.Until
	}
	for _, closure := range d.State.Closures {
		if b.is(closure) {
			until = max(until, closure.Until)
		}
	}
	return until
}

func (d *drawing) runs() []timetable.Run {
	return d.State.Timetable.Between(d.State.Line, int64(d.From), int64(d.Until))
}

// meets draws a thin ring at each meet of the timetable, and a bold ring
// at each meet that the desk has set, at its forecast time.
func (d *drawing) meets() {
	for _, meet := range timetable.Meets(d.State.Line, timetable.Searchable(d.runs())) {
		at := fix{place: meet.At, at: state.Instant(meet.Time())}
		d.ring("meet planned", meet.First.Number+" × "+meet.Second.Number, at)
	}
	for _, meet := range d.State.Meets {
		at := fix{place: meet.At}
		for _, path := range d.Forecast.Paths {
			if !meet.Involves(path.Train) {
				continue
			}
			for _, visit := range path.Visits {
				if visit.Place == meet.At {
					at.at = max(at.at, visit.Arrive)
				}
			}
		}
		class := "meet"
		if slices.Contains(d.Failing, meet) {
			class += " failing"
		}
		d.ring(class, string(meet.First+" × "+meet.Second), at)
	}
}

func (d *drawing) ring(class, title string, at fix) {
	for _, s := range d.strips {
		if y, on := s.y[at.place]; on && at.at >= d.From && at.at <= d.Until {
			d.add(class, title, "M%.1f %.1fa8 8 0 1 0 16 0a8 8 0 1 0 -16 0", d.x(at.at)-8, y)
			return
		}
	}
}

// plans prefers a train's own booking, which may have been changed at the desk, to the timetable's.
func (d *drawing) plans() []*trace {
	var traces []*trace
	for _, run := range d.runs() {
		t, booking := &trace{train: state.Number(run.Number)}, state.BookingOf(run)
		if live := d.State.Train(t.train); live != nil && live.Booking.Date == run.Date {
			booking = live.Booking
		}
		for _, stop := range booking.Stops {
			if place := d.State.Line.Place(stop.Place); place != nil && place.Kind != line.Halt {
				arrival, departure := fix{place: stop.Place, at: stop.Arrive}, fix{place: stop.Place, at: stop.Depart}
				t.fixes = append(t.fixes, arrival, departure)
			}
		}
		traces = append(traces, t)
	}
	return traces
}

// ahead returns the forecast paths, each from its train's last report.
// It also extends the reported path of each standing train up to now.
func (d *drawing) ahead(p *past) []*trace {
	for _, t := range d.State.Trains {
		waiting := t.Status == state.Standing && !t.Finished()
		if run := p.latest[t.Number]; run != nil && d.Now != 0 && waiting {
			run.fixes = append(run.fixes, fix{place: t.At, at: d.Now})
		}
	}
	var traces []*trace
	for _, path := range d.Forecast.Paths {
		t := &trace{train: path.Train}
		run, live := p.latest[path.Train], d.State.Train(path.Train)
		if run != nil && live != nil && !live.Finished() {
			t.fixes = []fix{run.fixes[len(run.fixes)-1]}
		}
		for _, visit := range path.Visits {
			for _, at := range []state.Instant{visit.AtSignal, visit.Arrive, visit.Depart} {
				// A forecast that is older than the last report begins before it.
				isPast := len(t.fixes) > 0 && at < t.fixes[0].at
				if at != 0 && !isPast {
					t.fixes = append(t.fixes, fix{place: visit.Place, at: at})
				}
			}
		}
		traces = append(traces, t)
	}
	return traces
}

// segments calls visit for each piece of a trace that is in view.
func (d *drawing) segments(t *trace, visit func(x1, y1, x2, y2 float64)) {
	for i := 1; i < len(t.fixes); i++ {
		a, b := t.fixes[i-1], t.fixes[i]
		if max(a.at, b.at) < d.From || min(a.at, b.at) > d.Until || a == b {
			continue
		}
		for _, s := range d.strips {
			y1, from := s.y[a.place]
			if y2, to := s.y[b.place]; from && to {
				visit(d.x(a.at), y1, d.x(b.at), y2)
				break
			}
		}
	}
}

func (d *drawing) trace(class string, t *trace) {
	var path strings.Builder
	last := ""
	d.segments(t, func(x1, y1, x2, y2 float64) {
		if start := fmt.Sprintf("%.1f %.1f", x1, y1); start != last {
			path.WriteString("M" + start)
		}
		last = fmt.Sprintf("%.1f %.1f", x2, y2)
		path.WriteString("L" + last)
	})
	if path.Len() > 0 {
		d.add(class, string(t.train), "%s", path.String())
	}
}

// name puts a train's number beside a stretch of its path where no other is.
func (d *drawing) name(t *trace) {
	text := string(t.train)
	if path := d.Forecast.Path(t.train); path != nil && path.Delay >= state.Minute {
		text += fmt.Sprintf(" +%d", path.Delay/state.Minute)
	}
	if path := d.Forecast.Path(t.train); path != nil && path.Stuck {
		text += " ⚠"
	}
	d.segments(t, func(x1, y1, x2, y2 float64) {
		const along, height, letter = 0.3, 12, 7
		label := Label{
			Class: "train", Text: text, X: math.Round(x1+(x2-x1)*along) + 7, Y: math.Round(y1+(y2-y1)*along) + 4,
		}
		if y2 > y1 {
			label.Y -= 4
		} else {
			label.Y += 4
		}
		width := float64(letter * len(text))
		inView := math.Abs(y2-y1) > height && label.X > left && label.X+width < d.Width
		clashes := func(other Label) bool {
			sameLevel := math.Abs(other.Y-label.Y) < height
			overlaps := sameLevel && label.X < other.X+float64(letter*len(other.Text)) && other.X < label.X+width
			return other.Text == text || overlaps
		}
		if inView && !slices.ContainsFunc(d.named, clashes) {
			d.named = append(d.named, label)
		}
	})
}
