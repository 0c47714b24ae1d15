package practice

import (
	"cmp"
	"html/template"
	"slices"
	"strings"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/sim/drill"
	"mehet/internal/wording"
)

const mostCalls = 20

// A console is what the desk's own panels are drawn from.
type console struct {
	wording.Reader
	Drill        *drill.Drill
	Path, Limit  string
	Speed        int
	Paused, Over bool
	// Slowed is set while a call holds a fast clock back.
	Slowed bool
	// Step counts the hints from 1, and is 0 without one.
	Step  int
	Hint  line.Text
	Calls []call
}

// A call shows what was heard, and nothing of whether it was right.
type call struct {
	at                        state.Instant
	Time, Who, Words, English string
	// Fresh is set until it has been dealt with.
	Fresh bool
}

func (p *private) panels(language wording.Language) map[string]template.HTML {
	p.mu.Lock()
	defer p.mu.Unlock()
	d := p.run.Drill
	c := console{
		Reader: wording.Reader{Language: language, Line: d.On},
		Drill:  d,
		Path:   p.Path(),
		Speed:  p.speed,
		Paused: p.paused,
		Over:   p.Over(),
		Hint:   d.Brief,
	}
	c.Limit, c.Slowed = c.Clock(p.run.Limit()), p.rate() != p.speed
	if i := p.run.Hint(); i >= 0 {
		c.Step, c.Hint = i+1, d.Hints[i].Text
	}
	c.listen(p.run)
	drawn := map[string]template.HTML{}
	for _, panel := range []string{"pace", "hint", "phone", "ringing"} {
		drawn[panel] = template.HTML(templates.Render(panel, c)) //nolint:gosec // A template has escaped it.
	}
	return drawn
}

// listen gathers the calls of crews and workers, and what neighbours have said to this desk, the latest first.
func (c *console) listen(run *drill.Run) {
	for _, record := range run.Records() {
		if record.Desk == c.Drill.Desk {
			for i := range c.Calls {
				c.Calls[i].Fresh = false
			}
		}
		post := c.Line.Desk(record.Desk)
		if post == nil || post.ID == c.Drill.Desk {
			continue
		}
		for _, words := range record.Words {
			if words.Speaker == string(post.ID) && words.Listener == string(c.Drill.Desk) {
				who, fresh := post.Name+" · "+record.Person, run.Now() < record.At+state.Minute
				c.Calls = append(c.Calls, call{at: record.At, Who: who, Words: words.Text, Fresh: fresh})
			}
		}
	}
	for _, rung := range run.Calls() {
		if rung.At < run.Began() && !rung.Open() {
			continue
		}
		who := strings.TrimSuffix(rung.Who+" · "+rung.Phone, " · ")
		heard := call{at: rung.At, Who: who, Words: rung.Words, Fresh: rung.Open()}
		if c.Language != wording.Hungarian {
			heard.English = rung.English
		}
		c.Calls = append(c.Calls, heard)
	}
	slices.Reverse(c.Calls)
	slices.SortStableFunc(c.Calls, func(a, b call) int { return cmp.Compare(b.at, a.at) })
	var kept []call
	for i, heard := range c.Calls {
		heard.Time = c.Clock(heard.at)
		if i < mostCalls || heard.Fresh {
			kept = append(kept, heard)
		}
	}
	c.Calls = kept
}
