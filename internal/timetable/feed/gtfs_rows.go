package feed

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"mehet/internal/line"
)

// A mistake in a row of a route, calendar or trip is kept with the trains that it concerns. It stops the import
// only if one of them runs on the line.

// A route is what a feed's trips take from their row of routes.txt.
type route struct {
	road    bool
	zone    string
	mistake *Problem
}

// A platform is a row of stops.txt: a station, or a part of one.
type platform struct {
	station *stop
	// index is its place in the source's stopIDs.
	index int32
	// road is set if it is marked as a stop of buses or the like.
	road bool
}

// mistake returns a problem in the row that is being read.
func (g *gtfs) mistake(key, text string) *Problem {
	return problem(key, "text", text).at(g.file, g.row)
}

func (g *gtfs) agency(row []string) {
	g.zone, g.zones[row[1]] = cmp.Or(g.zone, row[0]), row[0]
}

// stop leaves stop_timezone unread: a feed's times are in its agency's zone, wherever the stop is.
func (g *gtfs) stop(row []string) {
	s := &stop{id: row[0], name: cmp.Or(row[1], row[0])}
	if row[2] != "" {
		s.otherNames = []string{row[2]}
	}
	if row[4] != "" {
		s.lat, _ = decimal(row[4])
		s.lon, _ = decimal(row[5])
	}
	vehicles := integer(row[6])
	index := int32(len(g.stopIDs)) //nolint:gosec // MaxUnpacked bounds the rows.
	g.stops[s.id] = platform{station: s, index: index, road: vehicles >= 0 && !isRail(vehicles)}
	g.stopIDs = append(g.stopIDs, s.id)
	if row[3] != "" {
		g.children = append(g.children, child{stop: s, parent: row[3]})
	}
}

func (g *gtfs) joinPlatforms() {
	for _, c := range g.children {
		if parent := g.stops[c.parent].station; parent != nil && parent != c.stop {
			parent.otherNames = append(parent.otherNames, c.id, c.name)
			if !parent.hasPosition() {
				parent.lat, parent.lon = c.lat, c.lon
			}
			joined := g.stops[c.id]
			joined.station = parent
			g.stops[c.id] = joined
		}
	}
	g.children = nil
}

// isRail takes rail (2), and the extended types of railways (100 to 199), suburban railways (300)
// and urban ones (400 to 404). What replaces a train, 110 or 714, goes by road.
func isRail(routeType int) bool {
	const replacement = 110
	railway := routeType == 2 || routeType/100 == 1
	urban := routeType >= 400 && routeType <= 404
	return (railway && routeType != replacement) || routeType == 300 || urban
}

func (g *gtfs) route(row []string) {
	r := route{zone: g.zones[row[2]]}
	if kind := integer(row[1]); kind < 0 {
		r.mistake = g.mistake("bad-number", row[1])
	} else {
		r.road = !isRail(kind)
	}
	g.routes[row[0]] = r
}

func (g *gtfs) calendar(id string) *calendar {
	c := g.calendars[id]
	if c == nil {
		c = &calendar{}
		g.calendars[id] = c
	}
	return c
}

func (g *gtfs) date(c *calendar, text string) string {
	if date, known := g.dates[text]; known {
		return date
	}
	parsed, err := time.Parse("20060102", strings.ReplaceAll(text, "-", ""))
	if err != nil {
		c.mistake = cmp.Or(c.mistake, g.mistake("bad-date", text))
		return ""
	}
	g.dates[text] = parsed.Format(time.DateOnly)
	return g.dates[text]
}

func (g *gtfs) week(row []string) {
	c := g.calendar(row[0])
	for weekday, runs := range row[3:] {
		if runs == "1" {
			c.Weekdays |= 1 << weekday
		} else if runs != "0" {
			c.mistake = cmp.Or(c.mistake, g.mistake("bad-number", runs))
		}
	}
	c.From, c.Until = g.date(c, row[1]), g.date(c, row[2])
}

func (g *gtfs) exception(row []string) {
	c := g.calendar(row[0])
	switch date := g.date(c, row[1]); row[2] {
	case "1":
		c.Also = append(c.Also, date)
	case "2":
		c.Except = append(c.Except, date)
	default:
		c.mistake = cmp.Or(c.mistake, g.mistake("bad-number", row[2]))
	}
}

func (g *gtfs) trip(row []string) {
	if g.trips[row[0]] != nil {
		return
	}
	r := g.routes[row[2]]
	// A trip may have a type of its own, as a bus that stands in for one train of a route has.
	if own := cmp.Or(row[4], row[5]); integer(own) >= 0 {
		r.road, r.mistake = !isRail(integer(own)), nil
	} else if own != "" && !r.road {
		r.mistake = g.mistake("bad-number", own)
	}
	t := &train{
		id: row[0], calendar: g.calendars[row[1]], road: r.road, label: row[3], kind: line.Passenger,
		zone: cmp.Or(r.zone, g.zone),
	}
	g.trips[t.id], g.trains = t, append(g.trains, t)
	t.blame(r.mistake)
	if t.calendar == nil {
		g.noteUnlisted(row[1], "calendar.txt / calendar_dates.txt")
	} else {
		t.blame(t.calendar.mistake)
	}
}

func (g *gtfs) stopTime(row []string) {
	if g.last == nil || g.last.id != row[0] {
		g.turnTo(g.trips[row[0]])
		if g.last == nil {
			g.noteUnlisted(row[0], "trips.txt")
			return
		}
	}
	t, at := g.last, g.stops[row[1]]
	arrive, arriveRead := parseTime(row[3])
	depart, departRead := parseTime(row[4])
	c := call{
		stop: at.station, platform: at.index, arrive: arrive, depart: depart, order: integer(row[2]),
		passes: integer(row[5]) == 1 && integer(row[6]) == 1,
	}
	switch {
	case c.stop == nil:
		t.flaw = new(note("unknown-stop", "train", t.name(), "text", row[1]))
		g.noteUnlisted(row[1], "stops.txt")
		return
	case c.order < 0:
		t.blame(g.mistake("bad-number", row[2]))
	case !arriveRead:
		t.flaw = new(note("unread-time", "train", t.name(), "text", row[3]))
	case !departRead:
		t.flaw = new(note("unread-time", "train", t.name(), "text", row[4]))
	}
	t.callsByRail = t.callsByRail || !at.road
	t.calls = append(t.calls, c)
}

// noteUnlisted notes the first few ids that are used and not listed.
func (g *gtfs) noteUnlisted(id, file string) {
	if len(g.unlisted) < maxNamed && !slices.Contains(g.unlisted, [2]string{id, file}) {
		g.unlisted = append(g.unlisted, [2]string{id, file})
	}
}

func (g *gtfs) turnTo(next *train) {
	if g.last != nil && g.spare == nil {
		g.spare, g.last.calls = g.last.calls[:0], append([]call(nil), g.last.calls...)
	}
	g.last = next
	if next != nil && next.calls == nil {
		next.calls, g.spare = g.spare, nil
	}
}

func (g *gtfs) frequency(row []string) {
	t := g.trips[row[0]]
	if t == nil {
		return
	}
	var times [2]int
	for i, text := range row[1:3] {
		var read bool
		if times[i], read = parseTime(text); !read || text == "" {
			t.blame(g.mistake("bad-time", text))
		}
	}
	every := integer(row[3])
	if every < minute {
		t.blame(g.mistake("bad-headway", row[3]))
	}
	exact := integer(row[4]) == 1
	t.headways = append(t.headways, headway{from: times[0], until: times[1], every: every, exact: exact})
}
