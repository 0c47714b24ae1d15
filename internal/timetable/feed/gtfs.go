package feed

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"mehet/internal/line"
)

// A gtfsFile is one table of a feed, and the columns that are read from it.
type gtfsFile struct {
	name     string
	required bool
	// needs must be there. A row is given to read as needs and then takes.
	needs, takes string
	read         func(g *gtfs, row []string) *Problem
}

var gtfsFiles = []gtfsFile{
	{name: "agency.txt", takes: "agency_timezone", read: (*gtfs).agency},
	{
		name:     "stops.txt",
		required: true,
		needs:    "stop_id stop_name",
		takes:    "stop_code parent_station stop_lat stop_lon",
		read:     (*gtfs).stop,
	},
	{name: "routes.txt", needs: "route_id route_type", read: (*gtfs).route},
	{
		name:  "calendar.txt",
		needs: "service_id start_date end_date sunday monday tuesday wednesday thursday friday saturday",
		read:  (*gtfs).week,
	},
	{
		name:  "calendar_dates.txt",
		needs: "service_id date exception_type",
		read:  (*gtfs).exception,
	},
	{
		name:     "trips.txt",
		required: true,
		needs:    "trip_id service_id",
		takes:    "route_id trip_short_name",
		read:     (*gtfs).trip,
	},
	{
		name:     "stop_times.txt",
		required: true,
		needs:    "trip_id stop_id stop_sequence arrival_time departure_time",
		takes:    "pickup_type drop_off_type",
		read:     (*gtfs).stopTime,
	},
	{
		name:  "frequencies.txt",
		needs: "trip_id start_time end_time headway_secs",
		read:  (*gtfs).frequency,
	},
}

// gtfs is a feed while it is being read.
type gtfs struct {
	source
	stops     map[string]*stop
	children  []child
	road      map[string]bool
	calendars map[string]*calendar
	trips     map[string]*train
	// dates caches parsed dates: a feed repeats the same few hundred.
	dates map[string]string
	// last is the trip of the row above, which is nearly always this row's too.
	last *train
	// spare is a buffer in which a new trip gathers its calls. They are copied out once their number is known.
	spare []call
}

type child struct {
	*stop
	parent string
}

func readGTFS(files map[string]member) (*source, error) {
	g := &gtfs{
		stops:     map[string]*stop{},
		road:      map[string]bool{},
		calendars: map[string]*calendar{},
		trips:     map[string]*train{},
		dates:     map[string]string{},
	}
	for _, file := range gtfsFiles {
		if m, has := files[file.name]; has {
			if err := g.readFile(file, m); err != nil {
				return nil, err
			}
		} else if file.required {
			return nil, problem("missing-file", "text", file.name)
		}
		g.joinPlatforms()
	}
	if len(g.calendars) == 0 {
		return nil, problem("missing-file", "text", "calendar.txt / calendar_dates.txt")
	}
	for _, t := range g.trains {
		slices.SortStableFunc(t.calls, func(a, b call) int { return cmp.Compare(a.order, b.order) })
	}
	return &g.source, nil
}

func (g *gtfs) readFile(file gtfsFile, m member) error {
	data, err := m.read()
	if err != nil {
		return err
	}
	text, _, bad := decode(data)
	if bad != nil {
		return bad.at(file.name, 0)
	}
	names := strings.Fields(file.needs + " " + file.takes)
	var columns []int
	var missing *Problem
	empty := true
	picked := make([]string, len(names))
	bad = eachRow(text, file.name, func(_ int, cells []string) *Problem {
		if columns == nil {
			// Rows above the header, such as a title, are passed over.
			var lacking *Problem
			columns, lacking = file.columns(names, cells)
			looksLikeHeader := len(cells) > 2 && slices.Contains(cells, names[0])
			worthReporting := missing == nil || looksLikeHeader
			if lacking != nil && worthReporting {
				missing = lacking
			}
			return nil
		}
		for i, column := range columns {
			picked[i] = cellAt(cells, column)
		}
		empty = false
		return file.read(g, picked)
	})
	switch {
	case bad != nil:
		return bad
	case columns == nil && missing != nil:
		return missing.at(file.name, 0)
	case empty && file.required:
		return problem("empty").at(file.name, 0)
	}
	return nil
}

func (f gtfsFile) columns(names, header []string) ([]int, *Problem) {
	columns := make([]int, len(names))
	for i, name := range names {
		columns[i] = slices.IndexFunc(header, func(cell string) bool { return strings.EqualFold(cell, name) })
		if columns[i] < 0 && i < len(strings.Fields(f.needs)) {
			return nil, problem("missing-column", "text", name)
		}
	}
	return columns, nil
}

func cellAt(cells []string, column int) string {
	if column < 0 || column >= len(cells) {
		return ""
	}
	return cells[column]
}

func (g *gtfs) agency(row []string) *Problem {
	g.zone = cmp.Or(g.zone, row[0])
	return nil
}

func (g *gtfs) stop(row []string) *Problem {
	s := &stop{id: row[0], name: cmp.Or(row[1], row[0])}
	if row[2] != "" {
		s.otherNames = []string{row[2]}
	}
	s.lat, _ = decimal(row[4])
	s.lon, _ = decimal(row[5])
	g.stops[s.id] = s
	if row[3] != "" {
		g.children = append(g.children, child{stop: s, parent: row[3]})
	}
	return nil
}

func (g *gtfs) joinPlatforms() {
	for _, c := range g.children {
		if parent := g.stops[c.parent]; parent != nil && parent != c.stop {
			parent.otherNames = append(parent.otherNames, c.id, c.name)
			g.stops[c.id] = parent
		}
	}
	g.children = nil
}

// route takes rail (2), and the extended types of railways (100 to 199), suburban
// railways (300) and urban ones (400 to 404). Replacement buses are 714.
func (g *gtfs) route(row []string) *Problem {
	kind := wholeNumber(row[1])
	if kind < 0 {
		return problem("bad-number", "text", row[1])
	}
	railway := kind == 2 || kind/100 == 1
	urban := kind >= 400 && kind <= 404
	rail := railway || kind == 300 || urban
	g.road[row[0]] = !rail
	return nil
}

func (g *gtfs) calendar(id string) *calendar {
	c := g.calendars[id]
	if c == nil {
		c = &calendar{}
		g.calendars[id] = c
	}
	return c
}

func (g *gtfs) date(text string) (string, *Problem) {
	if date, known := g.dates[text]; known {
		return date, nil
	}
	parsed, err := time.Parse("20060102", strings.ReplaceAll(text, "-", ""))
	if err != nil {
		return "", problem("bad-date", "text", text)
	}
	g.dates[text] = parsed.Format(time.DateOnly)
	return g.dates[text], nil
}

func (g *gtfs) week(row []string) (bad *Problem) {
	c := g.calendar(row[0])
	for weekday, runs := range row[3:] {
		if runs == "1" {
			c.Weekdays |= 1 << weekday
		} else if runs != "0" {
			return problem("bad-number", "text", runs)
		}
	}
	if c.From, bad = g.date(row[1]); bad == nil {
		c.Until, bad = g.date(row[2])
	}
	return bad
}

func (g *gtfs) exception(row []string) *Problem {
	c := g.calendar(row[0])
	date, bad := g.date(row[1])
	switch row[2] {
	case "1":
		c.Also = append(c.Also, date)
	case "2":
		c.Except = append(c.Except, date)
	default:
		return problem("bad-number", "text", row[2])
	}
	return bad
}

func (g *gtfs) trip(row []string) *Problem {
	if g.trips[row[0]] == nil {
		t := &train{
			id: row[0], calendar: g.calendars[row[1]], road: g.road[row[2]], label: row[3], kind: line.Passenger,
		}
		g.trips[t.id], g.trains = t, append(g.trains, t)
		if t.calendar == nil {
			g.noteUnlisted(row[1], "calendar.txt / calendar_dates.txt")
		}
	}
	return nil
}

func (g *gtfs) stopTime(row []string) *Problem {
	if g.last == nil || g.last.id != row[0] {
		g.turnTo(g.trips[row[0]])
		if g.last == nil {
			g.noteUnlisted(row[0], "trips.txt")
			return nil
		}
	}
	t := g.last
	arrive, arriveRead := parseTime(row[3])
	depart, departRead := parseTime(row[4])
	passes := row[5] == "1" && row[6] == "1"
	c := call{stop: g.stops[row[1]], arrive: arrive, depart: depart, order: wholeNumber(row[2]), passes: passes}
	switch {
	case c.stop == nil:
		t.flaw = new(note("unknown-stop", "train", t.name(), "text", row[1]))
		g.noteUnlisted(row[1], "stops.txt")
		return nil
	case c.order < 0:
		return problem("bad-number", "text", row[2])
	case !arriveRead:
		t.flaw = new(note("unread-time", "train", t.name(), "text", row[3]))
	case !departRead:
		t.flaw = new(note("unread-time", "train", t.name(), "text", row[4]))
	}
	t.calls = append(t.calls, c)
	return nil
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

func (g *gtfs) frequency(row []string) *Problem {
	var times [2]int
	for i, text := range row[1:3] {
		var read bool
		if times[i], read = parseTime(text); !read || text == "" {
			return problem("bad-time", "text", text)
		}
	}
	every := wholeNumber(row[3])
	if every < minute {
		return problem("bad-headway", "text", row[3])
	}
	if t := g.trips[row[0]]; t != nil {
		t.headways = append(t.headways, headway{from: times[0], until: times[1], every: every})
	}
	return nil
}
