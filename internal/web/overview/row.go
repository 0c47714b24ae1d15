package overview

import (
	"cmp"
	"slices"
	"strconv"

	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/web/page"
	"mehet/internal/wording"
)

const (
	// lateFrom is the least delay that the controller is shown.
	lateFrom = 5 * state.Minute
	// mostShown bounds each list of a row, so that one bad line cannot push the others off the screen.
	mostShown = 6
)

// A concern is the most serious thing that a line has to show. The lines are sorted by it.
type concern int

const (
	inDanger concern = iota
	overdue
	delayed
	restricted
	flowing
	quiet
)

var concernNames = [...]string{
	inDanger:   "danger",
	overdue:    "overdue",
	delayed:    "delayed",
	restricted: "restricted",
	flowing:    "flowing",
	quiet:      "quiet",
}

// restrictions are the kinds of open item that limit what can run.
var restrictions = []string{
	string(state.Possession), string(state.Isolation), string(state.Works),
	string(state.ForShunting), string(state.ForMaintenance), "fault", "clamp", "vehicles",
}

// A lineRow is what the overview says of one line.
type lineRow struct {
	wording.Reader
	SignsIn   bool
	Emergency string
	// Live counts the trains that are on the line or about to be.
	Live                                int
	Alarms, Overdue, Late, Restrictions shortList
	// NoForecast is set while the line has no recent forecast.
	NoForecast bool
	Desks      []deskHolder
}

// An item is a sentence, after its time or delay.
type item struct{ Figure, Text string }

type shortList []item

// Shown returns the items that there is room for.
func (l shortList) Shown() []item { return l[:min(len(l), mostShown)] }

// More returns how many items are not shown, or "".
func (l shortList) More() string { return wording.English.Figure(float64(len(l) - len(l.Shown()))) }

type deskHolder struct {
	Path, Name string
	Holder     string
	Present    bool
}

func lineRowOf(to audience, s *state.State, now state.Instant, ahead *runner.Outlook, present []line.DeskID) *lineRow {
	row := &lineRow{Reader: wording.Reader{Language: to.Language, Line: s.Line}, SignsIn: to.SignsIn}
	row.Emergency = row.Clock(s.Emergency)
	for _, alarm := range slices.Backward(s.Alarms) {
		row.Alarms = append(row.Alarms, item{Figure: row.Clock(alarm.Since), Text: row.Explain(alarm.Finding).What})
	}
	for _, t := range s.Trains {
		if s.Live(t) && !t.Finished() {
			row.Live++
		}
	}
	row.addOverdue(s, now)
	if mayBeLate(s, now) {
		row.addLate(s, ahead)
	}
	row.addRestrictions(s)
	row.addDesks(s, present)
	return row
}

func (row *lineRow) addOverdue(s *state.State, now state.Instant) {
	byDue := func(a, b state.Duty) int { return cmp.Compare(a.Due, b.Due) }
	for _, duty := range slices.SortedStableFunc(slices.Values(rules.Duties(s, now)), byDue) {
		if duty.Due < now {
			duty.Phone = "" // The controller does not need the number: the dispatcher makes the call.
			row.Overdue = append(row.Overdue, item{Figure: row.Clock(duty.Due), Text: row.Task(duty)})
		}
	}
}

// addLate takes only the delays from the forecast, which may be a little older than the state.
func (row *lineRow) addLate(s *state.State, ahead *runner.Outlook) {
	if ahead.At == 0 {
		row.NoForecast = true
		return
	}
	for _, path := range worstFirst(ahead) {
		t := s.Train(path.Train)
		if t == nil || t.Finished() {
			continue
		}
		// One stuck train also blocks all later trains. Only those already on the line are shown.
		stuckBeforeStart := path.Stuck && !s.Live(t)
		nearlyOnTime := !path.Stuck && path.Delay < lateFrom
		if stuckBeforeStart || nearlyOnTime {
			continue
		}
		delay := "+" + strconv.Itoa(int(path.Delay/state.Minute))
		if path.Stuck {
			delay = row.Say("advice.stuck")
		}
		row.Late = append(row.Late, item{Figure: delay, Text: row.Position(s, t)})
	}
}

func (row *lineRow) addRestrictions(s *state.State) {
	if s.PoorVisibility {
		row.Restrictions = append(row.Restrictions, item{Text: row.Say("desk.poor-visibility")})
	}
	for _, open := range rules.OpenItems(s) {
		if slices.Contains(restrictions, open.Kind) {
			row.Restrictions = append(row.Restrictions, item{Text: row.OpenItem(open)})
		}
	}
}

func (row *lineRow) addDesks(s *state.State, present []line.DeskID) {
	for _, post := range s.Line.Desks {
		holder := s.ShiftAt(post.ID).Holder
		if _, staffed := s.StaffAt(post.At); !post.OnSite || staffed || holder != "" {
			row.Desks = append(row.Desks, deskHolder{
				Path:    page.DeskPath(s.Line.ID, post.ID),
				Name:    post.Name,
				Holder:  holder,
				Present: slices.Contains(present, post.ID),
			})
		}
	}
}

func (row *lineRow) concern() concern {
	switch {
	case row.Emergency != "" || row.Alarms != nil:
		return inDanger
	case row.Overdue != nil:
		return overdue
	case row.Late != nil:
		return delayed
	case row.Restrictions != nil:
		return restricted
	case row.Live > 0:
		return flowing
	}
	return quiet
}

// Concern names the row's concern, for its class and its label.
func (row *lineRow) Concern() string { return concernNames[row.concern()] }
