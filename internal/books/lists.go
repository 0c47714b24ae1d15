package books

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/wording"
)

func (from source) writer(columns []Column, portrait bool) *writer {
	w := newWriter(from.line, columns, from.records)
	w.table.Portrait, w.starsTimes = portrait, true
	return w
}

func (w *writer) date(at state.Instant) string {
	return at.In(w.Line.Location).Format("2006. 01. 02.")
}

func (w *writer) moment(at state.Instant) string { return w.date(at) + " " + w.Clock(at) }

func checkins(from source) Table {
	w := from.writer(columnsOf("checkins", 6, 9, -16, -22, 18, -20), true)
	w.read(func(event state.Event) {
		if e, ok := event.(*state.CheckedIn); ok {
			w.add(e.Train, w.now(), string(e.Train), w.Place(e.At), e.Driver, e.Phone, w.record.Person)
		}
	})
	return w.of(from.day)
}

// receipts has a row for each train sheet: it is handed over with the first
// authority that a train gets at a staffed station.
func receipts(from source) Table {
	w := from.writer(columnsOf("receipts", 13, 6, 9, -16, -18, -18, -24), true)
	w.table.Handwritten = true
	drivers, handed := map[state.Number]string{}, map[state.Number]bool{}
	w.read(func(event state.Event) {
		switch e := event.(type) {
		case *state.Declared:
			drivers[e.Train], handed[e.Train] = "", false
		case *state.Renumbered:
			drivers[e.As], handed[e.As] = drivers[e.Train], false
		case *state.CheckedIn:
			drivers[e.Train] = e.Driver
		case *state.Authorised:
			leavesStation := !e.Admits && !e.OpenLine
			if !handed[e.Train] && leavesStation && w.Line.Place(e.From).Staffed {
				handed[e.Train] = !w.struck[w.record.Number]
				date, driver := w.date(w.record.At), drivers[e.Train]
				w.add(e.Train, date, w.now(), string(e.Train), w.Place(e.From), w.record.Person, driver)
			}
		}
	})
	return w.of(from.day)
}

const colOrderSigned = 7

func orders(from source) Table {
	w := from.writer(columnsOf("orders", 5, 6, 8, -13, -70, -12, -20), false)
	rows := map[int]*Row{}
	w.read(func(event state.Event) {
		if e, ok := event.(*state.OrderAcknowledged); ok && rows[e.Number] != nil {
			w.write(rows[e.Number], colOrderSigned, w.Say("orders.acknowledged", "time", w.now()))
		}
		e, ok := event.(*state.OrderIssued)
		if !ok {
			return
		}
		// The stored words are the order: a heading, its parts, and the signature.
		var text, signature string
		ofThisEvent := func(words wording.Utterance) bool { return words.Event == w.event }
		if i := slices.IndexFunc(w.record.Words, ofThisEvent); i >= 0 {
			text = w.record.Words[i].Text
		}
		if lines := strings.Split(text, "\n"); len(lines) > 2 {
			text, signature = strings.Join(lines[1:len(lines)-1], "\n"), lines[len(lines)-1]
		}
		if e.By == state.ByHand {
			signature = w.Say("orders.signed", "name", signature, "person", e.Person)
		}
		method := w.Say("choice." + string(e.By))
		number := strconv.Itoa(e.Number)
		rows[e.Number] = w.add(e.Train, number, w.now(), string(e.Train), w.Place(e.At), text, method, signature)
	})
	return w.of(from.day)
}

// The fault book's columns that are filled in later.
const (
	colFaultText = 3
	colWasTold   = 6
	colRepaired  = 7
	colRemedy    = 8
)

// faults is one desk's fault book, or with no desk all of them. A fault stands
// on the day it was found, and again on the day of its repair.
func faults(from source) Table {
	desk := from.desk
	w := from.writer(columnsOf("faults", 12, -20, -30, -14, -14, -26, 12, -24), false)
	if desk != nil {
		w.table.keeper = desk.Name
	}
	open, repaired := map[line.Object]*Row{}, map[*Row]bool{}
	kept := func(by line.DeskID) bool {
		if desk == nil || desk.ID == by {
			return true
		}
		return desk.OnSite && slices.Contains(w.record.OnSite, desk.At)
	}
	w.read(func(event state.Event) {
		switch e := event.(type) {
		case *state.FaultFound:
			if !kept(e.Desk) {
				return
			}
			if !e.Again || open[e.Object] == nil {
				open[e.Object] = w.add("", w.moment(e.Since), w.Object(e.Object), "", e.Reporter, w.record.Person)
			}
			w.write(open[e.Object], colFaultText, e.Note)
			if e.Hours > 0 {
				w.write(open[e.Object], colFaultText, w.About("faults.hours", state.Detail{Amount: e.Hours}))
			}
		case *state.DutyDone:
			if row := open[e.Object]; row != nil && e.Party != "" {
				told := state.Detail{Time: w.record.At, Party: e.Party, Person: e.By}
				w.write(row, colWasTold, w.About("faults.told", told))
			}
		case *state.Repaired:
			if !kept(e.Desk) {
				return
			}
			row := open[e.Object]
			if row == nil {
				row = w.add("", w.moment(e.Since), w.Object(e.Object), e.Note, e.Reporter)
			}
			if !e.Partly {
				repaired[row] = repaired[row] || from.day.Has(w.record.At)
				w.write(row, colRepaired, w.moment(w.record.At))
			}
			remedy := state.Detail{Text: e.Remark, Person: e.By}
			w.write(row, colRemedy, w.About("faults.remedy", remedy, "recorder", w.record.Person))
		case *state.Operated:
			if kept(e.Desk) {
				detail := state.Detail{Text: e.Reason, Person: e.Proof}
				text := w.About("faults.operated", detail, "operation", w.Say("choice."+e.Operation))
				w.add("", w.moment(w.record.At), w.Object(e.Object), text, "", w.record.Person)
			}
		case *state.Recorded:
			isEquipment := (e.Kind == "lost-key" || e.Kind == "white-light")
			if isEquipment && kept(w.Line.Desks[0].ID) {
				text := w.Say("faults.reported", "what", w.Say("choice."+e.Kind), "text", e.Text)
				w.add("", w.moment(w.record.At), w.Place(e.Place), text, e.Person, w.record.Person)
			}
		}
	})
	w.table.Rows = slices.DeleteFunc(w.table.Rows, func(row *Row) bool {
		return !from.day.Has(row.Opened.At) && !repaired[row]
	})
	return w.table
}

// keys has a column for each item, and separate rows for going out and coming back.
func keys(from source) Table {
	const firstItem = 6
	items := from.dayLine.Items
	columns := columnsOf("keys", 6, 4, 4, 7, -14, -16, -16, -18)
	for i, item := range items {
		name := strings.TrimPrefix(strings.TrimPrefix(item.Name.HU, "a "), "az ") // A heading takes no article.
		column := Column{Heading: name, Width: 12}
		if item.Contents != "" {
			column.Groups, column.Heading = []string{name}, item.Contents
		}
		columns = slices.Insert(columns, firstItem-1+i, column)
	}
	w := from.writer(columns, false)
	enter := func(loans []state.Loan, count float64, out bool, remark string) {
		loan := loans[0]
		year, month, day := w.record.At.In(w.Line.Location).Date()
		holder := cmp.Or(string(loan.Train), loan.Person)
		row := w.add(loan.Train, strconv.Itoa(year), strconv.Itoa(int(month)), strconv.Itoa(day), w.now(), holder)
		giver, taker := w.record.Person, cmp.Or(loan.Person, w.About("keys.crew", state.Detail{Train: loan.Train}))
		if !out {
			giver, taker = taker, giver
		}
		for i, text := range []string{giver, taker, remark} {
			w.write(row, firstItem+len(items)+i, text)
		}
		for _, loan := range loans {
			if i := slices.IndexFunc(items, func(item *line.Item) bool { return item.ID == loan.Item }); i >= 0 {
				w.write(row, firstItem+i, cmp.Or(w.Figure(count), w.Figure(loan.Count), "1"))
			} else {
				w.write(row, len(columns), w.Item(loan.Item))
			}
		}
	}
	w.read(func(event state.Event) {
		switch e := event.(type) {
		case *state.Handed:
			loan := e.Loans[0]
			detail := state.Detail{Until: loan.Until, Ref: loan.Ref, Phone: loan.Phone}
			enter(e.Loans, 0, true, w.About("keys.out", detail))
		case *state.TakenBack:
			enter(e.Loans, e.Count, false, w.About("keys.back", state.Detail{Text: e.Note}))
		}
	})
	return w.of(from.day)
}

// phoneLog has what was said to and from unstaffed places, numbered from 1 each month.
func phoneLog(from source) Table {
	w := from.writer(columnsOf("phone-log", 7, 6, -14, 8, -70, -16), false)
	month := func(at state.Instant) string { return at.In(w.Line.Location).Format("2006-01") }
	var last *Row
	number := 0
	w.read(func(event state.Event) {
		train, id := calledAbout(event)
		place := w.Line.Place(id)
		unstaffed := place != nil && !place.Staffed
		hasRow := last != nil && last.Opened == w.record
		if !unstaffed || month(w.record.At) != month(from.day.From) || hasRow {
			return
		}
		var texts []string
		for _, words := range w.record.Words {
			texts = append(texts, strings.ReplaceAll(words.Text, "\n", " "))
		}
		if texts == nil {
			texts = []string{cmp.Or(w.trainNote(event).text, w.workNote(event).text)}
		}
		number++
		said := strings.Join(texts, "\n")
		last = w.add(train, strconv.Itoa(number), w.now(), place.Name, string(train), said, w.record.Person)
	})
	return w.of(from.day)
}

// calledAbout returns the train and the place at the far end of an event's call, if it has one.
func calledAbout(event state.Event) (state.Number, line.PlaceID) {
	switch e := event.(type) {
	case *state.Authorised:
		if e.Admits {
			return e.Train, e.To
		} else if !e.Unasked && !e.OpenLine {
			return e.Train, e.From
		}
	case *state.Reported:
		if e.Kind == state.Arrived {
			return e.Train, e.Ended.To
		}
	case *state.Withdrawn:
		if e.Trains[0].Crew {
			return e.Trains[0].Train, e.Trains[0].Hops[0].From
		}
	case *state.OrderIssued:
		return e.Train, e.At
	case *state.Released:
		return e.Train, e.Place
	case *state.Restored:
		return e.Train, e.Place
	case *state.Recorded:
		return "", e.Place
	case *state.FaultFound:
		place, _, _ := strings.Cut(string(e.Object), "/")
		return "", line.PlaceID(place)
	}
	return "", ""
}
