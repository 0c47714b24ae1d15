package books

import (
	"cmp"
	"slices"
	"strconv"

	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/wording"
)

// The register's columns, by their numbers on the form.
const (
	colDirection = 1
	colTrain     = 2
	colDenied    = 3
	colPermitted = 4
	colOrdered   = 5
	colRoute     = 6
	colExpected  = 10
	colStart     = 11
	colToTrack   = 13
	colLastTrain = 14
	colArrival   = 15
	colDeparture = 16
	colTold      = 17
	colLength    = 18
	colRemarks   = 20
	colReport    = 21
)

// The two halves of a train's passage, as column 1 has them.
const (
	leaving  = "I"
	arriving = "É"
)

func registerColumns(desk *line.Desk) []Column {
	columns := columnsOf("register", 3, 7, 6, 6, 6, -10, 4, 5, 4, 6, 6, 4, 4, 7, 6, 6, 6, 5, 4, -26, 6)
	for i := range columns {
		if own := desk.Headings[strconv.Itoa(i+1)]; own != "" {
			columns[i].Groups, columns[i].Heading = nil, own
		}
	}
	return columns
}

// deskRegister is the register of the desk that was asked for, or else of the line's first.
func deskRegister(from source) Table {
	desk := cmp.Or(from.desk, from.dayLine.Desks[0])
	table := Register(from.line, desk, from.records, from.day)
	table.keeper = desk.Name
	return table
}

// Register returns a desk's register for a day. A train's row belongs to the
// day on which it was begun, so the records should reach a day further each way.
// The line is the one in force at the first of them.
func Register(l *line.Line, desk *line.Desk, records []*journal.Record, day Day) Table {
	r := &register{
		writer: newWriter(l, registerColumns(desk), records),
		desk:   desk,
		open:   map[half]*trainRow{},
		early:  map[state.Number][]func(*trainRow){},
	}
	r.read(func(event state.Event) {
		r.exchange(event)
		r.movement(event)
		r.text(event)
	})
	r.table.Numbered = true
	return r.of(day)
}

type register struct {
	*writer
	desk *line.Desk
	open map[half]*trainRow
	// early holds what was said of a train before it had a row.
	early map[state.Number][]func(*trainRow)
}

// A train has one row for coming towards the desk's station, and one for going away.
type half struct {
	train state.Number
	way   string
}

type trainRow struct {
	*Row
	hop state.Hop
}

func (r *register) controls(place line.PlaceID) bool {
	p := r.Line.Place(place)
	if r.desk.OnSite {
		return place == r.desk.At && slices.Contains(r.record.OnSite, place)
	}
	return p != nil && p.Desk == r.desk.ID
}

// row returns a train's row for a hop, or nil if the hop does not concern this desk.
func (r *register) row(train state.Number, hop state.Hop) *trainRow {
	route := r.Line.Route(hop.From, hop.To)
	if route == nil {
		return nil
	}
	if !r.controls(hop.From) && !r.controls(hop.To) {
		return nil
	}
	key := half{train: train, way: leaving}
	if hop.To == r.desk.At || r.Line.Leads(hop.To, r.desk.At, route.Direction) {
		key.way = arriving
	}
	row := r.open[key]
	if row == nil {
		row = &trainRow{Row: r.newRow(train)}
		row.Cells[colDirection-1], row.Cells[colTrain-1] = Cell{{Text: key.way}}, Cell{{Text: string(train)}}
		r.open[key] = row
	}
	row.hop = hop
	for _, write := range r.early[train] {
		write(row)
	}
	delete(r.early, train)
	return row
}

// latest writes into a train's newest row, or into its next one if it has none for the place.
func (r *register) latest(train state.Number, place line.PlaceID, write func(*trainRow, *writer)) {
	for _, way := range []string{leaving, arriving} {
		row := r.open[half{train: train, way: way}]
		if row == nil {
			continue
		}
		stillArriving := row.hop.To == place && len(row.At(colArrival)) == 0
		if row.hop.From == place || stillArriving {
			write(row, r.writer)
			return
		}
	}
	then := *r.writer
	r.early[train] = append(r.early[train], func(row *trainRow) { write(row, &then) })
}

func (r *register) finish(train state.Number, hops ...state.Hop) {
	for _, way := range []string{leaving, arriving} {
		row := r.open[half{train: train, way: way}]
		if row == nil {
			continue
		}
		if hops == nil || slices.Contains(hops, row.hop) {
			delete(r.open, half{train: train, way: way})
		}
	}
}

func (r *register) remark(row *trainRow, key string, detail state.Detail) {
	detail.Time = r.record.At
	r.write(row.Row, colRemarks, r.About("remark."+key, detail))
}

func (r *register) exchange(event state.Event) {
	switch e := event.(type) {
	case *state.Declared:
		r.finish(e.Train)
		delete(r.early, e.Train)
	case *state.Renumbered:
		r.finish(e.As)
	case *state.Withdrawn:
		for _, withdrawal := range e.Trains {
			r.finish(withdrawal.Train, withdrawal.Hops...)
		}
	case *state.Asked:
		r.passages(e.Exchange, 0)
	case *state.Denied:
		r.passages(e.Exchange, colDenied)
	case *state.Permitted:
		for _, row := range r.passages(e.Exchange, colPermitted) {
			r.write(row.Row, colLastTrain, string(e.After))
			if e.Extent == state.ToSignal && e.For == "" {
				r.remark(row, "to-signal", state.Detail{Place: e.To})
			}
		}
	case *state.Authorised:
		if row := r.row(e.Train, e.Hop); row != nil {
			r.authority(row, e)
		}
	}
}

// passages writes what was said of each train of an exchange, and its time into a column, if one is given.
func (r *register) passages(exchange state.Exchange, column int) []*trainRow {
	var rows []*trainRow
	for _, passage := range exchange.Passages {
		row := r.row(passage.Train, exchange.Hop)
		if row == nil {
			continue
		}
		rows = append(rows, row)
		if column != 0 && !r.desk.OnSite {
			r.stamp(row.Row, column)
		}
		if !r.desk.AuthorityColumns {
			r.write(row.Row, colExpected, r.Clock(passage.Expected))
		}
		r.write(row.Row, colLength, r.Figure(passage.Length))
		r.way(row, exchange.Hop)
		r.people(row, passage.Phone, exchange.Witness)
		if exchange.Countersign != "" && column != 0 {
			r.remark(row, "signed", state.Detail{Person: r.record.Person, Text: exchange.Countersign})
		}
		if relayed := r.record.Relayed(); relayed != nil && column != 0 {
			r.remark(row, "heard", state.Detail{Party: string(relayed.Desk), Person: relayed.Name})
		}
	}
	return rows
}

func (r *register) way(row *trainRow, hop state.Hop) {
	if hop.Wrong {
		r.write(row.Row, colRoute, r.Say("remark.wrong-track"))
	}
	if hop.Cross != "" {
		r.write(row.Row, colRemarks, r.About("remark.cross", state.Detail{Place: hop.Cross}))
	}
}

func (r *register) people(row *trainRow, phone, witness string) {
	if r.desk.PhoneRemarks {
		r.write(row.Row, colRemarks, phone)
	}
	if witness != "" {
		r.remark(row, "witness", state.Detail{Person: witness})
	}
}

func (r *register) authority(row *trainRow, e *state.Authorised) {
	detail := state.Detail{From: e.From, Place: e.To, Track: e.Track, Speed: e.Speed}
	gives := r.controls(e.From) || r.desk.At == e.From
	switch {
	case e.Unasked:
		r.remark(row, "unasked", detail)
	case e.OpenLine && !e.Admits: // It has a note of its own, and leaves no station.
	case e.Admits && !r.controls(e.To), !e.Admits && !gives:
	case e.Admits && r.desk.AuthorityColumns:
		r.stamp(row.Row, colExpected)
	case e.Admits:
		r.remark(row, "admitted", detail)
	case r.desk.AuthorityColumns && e.From == r.desk.At:
		r.remark(row, "authority-"+string(e.Extent), detail)
	default:
		r.stamp(row.Row, colStart)
		if e.Extent == state.ToSignal {
			r.remark(row, "to-signal", detail)
		}
	}
	// Where one row covers several stations, a track's number would be read as the desk's own.
	showsTrack := (e.To == r.desk.At || !r.desk.AuthorityColumns)
	if r.controls(e.To) && e.Extent == state.Into && showsTrack {
		r.write(row.Row, colToTrack, e.Track)
	}
	r.way(row, e.Hop)
	r.people(row, e.Phone, e.Witness)
}

func (r *register) movement(event state.Event) {
	switch e := event.(type) {
	case *state.Reported:
		if e.Ended.To != "" {
			r.arrival(e)
		}
		if e.Ended != e.Leg && !e.Repeated {
			r.progress(e)
		}
	case *state.Routed:
		if r.controls(e.Place) {
			r.latest(e.Train, e.Place, func(row *trainRow, w *writer) { writeRoute(w, row, e) })
		}
	case *state.Confirmed:
		isRemarked := (e.Fact == line.Ready || e.Fact == line.DoorsClosed || e.Fact == line.Brakes)
		if r.controls(e.At) && isRemarked {
			text := r.About("remark."+string(e.Fact), state.Detail{Time: r.record.At, Person: e.Person})
			r.latest(e.Train, e.At, func(row *trainRow, w *writer) { w.write(row.Row, colRemarks, text) })
		}
	}
}

// writeRoute puts the track before "helytelenre", as it is spoken.
func writeRoute(w *writer, row *trainRow, e *state.Routed) {
	words := w.mark(wording.TrackInWords(e.Track, row.hop.From == e.Place))
	cell := row.At(colRoute)
	at := slices.IndexFunc(cell, func(m Mark) bool { return m.Text == w.Say("remark.wrong-track") })
	if at < 0 {
		at = len(cell)
	}
	row.Cells[colRoute-1] = slices.Insert(cell, at, words)
	if e.Local {
		w.stamp(row.Row, colOrdered)
	}
}

func (r *register) arrival(e *state.Reported) {
	if !r.controls(e.Place) && !e.ReportedBack {
		return
	}
	row := r.row(e.Train, e.Ended)
	switch {
	case row == nil:
		return
	case e.Place == r.desk.At && e.Kind == state.Passed:
		r.stamp(row.Row, colDeparture)
	case e.Place == r.desk.At:
		r.stamp(row.Row, colArrival)
	}
	if e.Place != r.desk.At || e.ReportedBack {
		r.stamp(row.Row, colReport)
	}
	if e.OnSight {
		r.remark(row, "on-sight", state.Detail{Place: e.Place})
	}
}

func (r *register) progress(e *state.Reported) {
	row := r.row(e.Train, e.Leg)
	switch {
	case row == nil, e.Kind == state.BrokeDown:
	case e.Place == e.Leg.From && e.Leg.From == r.desk.At:
		r.stamp(row.Row, colDeparture)
	case e.Place == e.Leg.From:
		if e.Kind == state.Departed {
			r.stamp(row.Row, colTold)
		}
	case e.Kind != state.StoppedAt || r.controls(e.Place):
		r.remark(row, string(e.Kind), state.Detail{Place: e.Place})
	}
}
