package feed

import (
	"cmp"
	"slices"
	"strings"
)

// A gtfsFile is one table of a feed, and the columns that are read from it.
type gtfsFile struct {
	name     string
	required bool
	// needs must be there. A row is given to read as needs and then takes.
	needs, takes string
	read         func(g *gtfs, row []string)
}

var gtfsFiles = []gtfsFile{
	{name: "agency.txt", takes: "agency_timezone agency_id", read: (*gtfs).agency},
	{
		name:     "stops.txt",
		required: true,
		needs:    "stop_id stop_name",
		takes:    "stop_code parent_station stop_lat stop_lon vehicle_type",
		read:     (*gtfs).stop,
	},
	{name: "routes.txt", needs: "route_id route_type", takes: "agency_id", read: (*gtfs).route},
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
		takes:    "route_id trip_short_name trip_route_type route_type",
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
		takes: "exact_times",
		read:  (*gtfs).frequency,
	},
}

// gtfs is a feed while it is being read.
type gtfs struct {
	source
	// file and row say what is being read.
	file string
	row  int
	// zones holds each agency's time zone.
	zones     map[string]string
	stops     map[string]platform
	children  []child
	routes    map[string]route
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
		zones:     map[string]string{},
		stops:     map[string]platform{},
		routes:    map[string]route{},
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
		// Whatever its route says, what calls only at bus stops is a bus.
		t.road = t.road || (len(t.calls) > 0 && !t.callsByRail)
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
	empty, rows := true, 0
	g.file = file.name
	g.makeRoom(text)
	picked := make([]string, len(names))
	bad = eachRow(text, separatorOfTable(text, names[0]), file.name, func(row int, cells []string) *Problem {
		rows++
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
		empty, g.row = false, row
		file.read(g, picked)
		return nil
	})
	hasData := file.required || rows > 1
	switch {
	case bad != nil:
		return bad
	case columns == nil && missing != nil && hasData:
		return missing.at(file.name, 0)
	case empty && file.required:
		return problem("empty").at(file.name, 0)
	}
	return nil
}

// makeRoom sizes the tables that a file will fill. Growing them step by step takes twice the memory.
func (g *gtfs) makeRoom(text string) {
	const mostRows = 200_000
	rows := func() int { return min(strings.Count(text, "\n"), mostRows) }
	switch g.file {
	case "stops.txt":
		g.stops, g.stopIDs = make(map[string]platform, rows()), make([]string, 0, rows())
	case "routes.txt":
		g.routes = make(map[string]route, rows())
	case "trips.txt":
		g.trips, g.trains = make(map[string]*train, rows()), make([]*train, 0, rows())
	}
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
