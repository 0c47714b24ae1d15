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

// A note is a full-width entry: its words, and whom it concerns.
type note struct {
	text   string
	trains []state.Number
	places []line.PlaceID
	// desk is one more desk that must have it.
	desk line.DeskID
}

// text writes a full-width row: the time in column 4, the words from column 5 on.
func (r *register) text(event state.Event) {
	n := r.trainNote(event)
	if n.text == "" {
		n = r.workNote(event)
	}
	if n.text == "" {
		n = r.deskNote(event)
	}
	if n.text == "" || !r.concerned(n) {
		return
	}
	row := r.newRow(n.trains...)
	row.Spans = colOrdered
	r.stamp(row, colPermitted)
	words := r.mark(n.text)
	words.Late = false // The time has the star already.
	row.Cells[colOrdered-1] = Cell{words}
}

// concerned reports whether a note belongs in this desk's register. A note about
// no place belongs to the desk that wrote it, or else to the line's first desk.
func (r *register) concerned(n note) bool {
	places := slices.DeleteFunc(n.places, func(place line.PlaceID) bool { return place == "" })
	if len(places) == 0 && n.desk == "" {
		return r.desk.ID == cmp.Or(r.record.Desk, r.Line.Desks[0].ID)
	}
	isOurs := func(place line.PlaceID) bool {
		sitsThere := place == r.desk.At && !r.desk.OnSite
		return r.controls(place) || sitsThere
	}
	return n.desk == r.desk.ID || r.record.Desk == r.desk.ID || slices.ContainsFunc(places, isOurs)
}

// along returns the places of a stretch, and the stations that it lies between.
func (w *writer) along(stretch line.Stretch) []line.PlaceID {
	places := []line.PlaceID{stretch.From}
	for _, section := range w.Line.SectionsOf(stretch) {
		places = append(places, section.From, section.To)
	}
	return places
}

func (w *writer) placesOf(detail state.Detail) []line.PlaceID {
	return append(w.along(detail.Stretch), detail.From, detail.Place)
}

// written is a note in the desk's own words, signed by whoever recorded it.
// The pairs name further values for its message.
func (w *writer) written(key string, detail state.Detail, pairs ...string) note {
	text := w.About("entry."+key, detail, pairs...)
	if !strings.HasSuffix(text, w.record.Person) {
		text += " " + w.record.Person
	}
	return note{text: text, trains: []state.Number{detail.Train, detail.Other}, places: w.placesOf(detail)}
}

// said is a note in the words that were spoken, with whoever recorded them if they are not so signed.
func (w *writer) said(detail state.Detail, more ...string) note {
	text := w.spoken()
	if text != "" && !strings.Contains(text, w.record.Person) {
		more = append(more, w.Say("entry.recorded-by", "person", w.record.Person))
	}
	if aside := strings.TrimSpace(strings.Join(more, " ")); aside != "" {
		text = strings.TrimSpace(text + " (" + aside + ")")
	}
	return note{text: text, trains: []state.Number{detail.Train, detail.Other}, places: w.placesOf(detail)}
}

func (w *writer) consents(parties []string) string {
	names := make([]string, len(parties))
	for i, party := range parties {
		names[i] = w.Line.PartyName(party).HU
	}
	return w.Say("entry.consents", "text", strings.Join(names, ", "))
}

func (w *writer) trainNote(event state.Event) note {
	switch e := event.(type) {
	case *state.Withdrawn:
		n := w.said(state.Detail{})
		for _, withdrawal := range e.Trains {
			n.trains = append(n.trains, withdrawal.Train)
			n.places = append(n.places, withdrawal.Hops[0].From, withdrawal.Hops[0].To)
		}
		return n
	case *state.Denied:
		if e.Reason != "" {
			return w.said(state.Detail{Train: e.Passages[0].Train, From: e.From, Place: e.To})
		}
	case *state.OrderIssued:
		if e.By == state.ByHand { // Its text is on the paper, and in the book of orders.
			detail := state.Detail{Train: e.Train, Place: e.At, Ref: strconv.Itoa(e.Number), Person: e.Person}
			return w.written("order", detail)
		}
		return w.said(state.Detail{Train: e.Train, Place: e.At})
	case *state.RescueSent:
		return w.said(state.Detail{Train: e.Train, Other: e.For, From: e.From, Place: e.To})
	case *state.Recovered:
		return w.said(state.Detail{Train: e.Trains[0], From: e.From, Place: e.To}, w.consents(e.Consents))
	case *state.SetOver:
		return w.said(state.Detail{Train: e.Train, Place: e.At}, w.Say("entry.reason", "text", e.Reason))
	case *state.Said:
		return w.said(e.Detail)
	}
	return w.ownNote(event)
}

func (w *writer) objectNote(key string, object line.Object, desk line.DeskID, detail state.Detail) note {
	located := w.Line.Locate(object)
	detail.Object = object
	switch {
	case located.Place != nil:
		detail.Place = located.Place.ID
	case located.Section != nil:
		detail.Stretch = located.Section.Stretch()
	default:
		_, detail.Stretch, _ = object.Along()
	}
	n := w.written(key, detail)
	n.desk = desk
	return n
}

func (w *writer) workNote(event state.Event) note {
	switch e := event.(type) {
	case *state.Released:
		return w.said(state.Detail{Train: e.Train, Place: e.Place, Stretch: e.Beyond}, w.consents(e.Consents))
	case *state.Restored:
		return w.said(state.Detail{Train: e.Train, Place: e.Place, Stretch: e.Beyond})
	case *state.Closed:
		detail := state.Detail{
			Stretch: e.Stretch, Person: e.Holder, Until: e.Until, Speed: e.Speed, Text: e.Text, Phone: e.Phone,
		}
		if e.Kind == state.Works {
			detail.Ref = e.Ref
			n := w.written("works", detail)
			n.text = strings.TrimSpace(n.text + " " + w.consents(e.Consents))
			return n
		}
		return w.said(detail, w.consents(e.Consents))
	case *state.Reopened:
		if e.Kind == state.Works && e.Entry == 0 { // A page of release 1.0.0 reads as it was printed.
			return w.written("end-works", state.Detail{Stretch: e.Stretch, Person: e.Holder})
		} else if e.Kind == state.Works {
			detail := state.Detail{Stretch: e.Stretch, Person: e.Holder, Speed: e.Speed, Text: e.Text}
			return w.written("end-works", detail)
		}
		return w.said(state.Detail{Stretch: e.Stretch})
	case *state.FaultFound:
		return w.objectNote("fault", e.Object, e.Desk, state.Detail{Text: e.Note, Person: e.Reporter})
	case *state.Repaired:
		if e.Partly {
			return w.objectNote("partly-repaired", e.Object, e.Desk, state.Detail{Text: e.Remark, Person: e.By})
		}
		return w.objectNote("repaired", e.Object, e.Desk, state.Detail{Text: e.Remark, Person: e.By})
	case *state.Inspected:
		return w.objectNote("inspected", e.Object, "", state.Detail{Person: e.Person})
	case *state.Handed:
		detail := state.Detail{
			Train: e.Loans[0].Train, Person: e.Loans[0].Person, Until: e.Loans[0].Until, Text: e.Note,
		}
		return w.written("handed", detail, "items", w.items(e.Loans))
	case *state.TakenBack:
		detail := state.Detail{Train: e.Loans[0].Train, Person: e.Loans[0].Person, Amount: e.Count, Text: e.Note}
		return w.written("taken-back", detail, "items", w.items(e.Loans))
	}
	return note{}
}

func (w *writer) items(loans []state.Loan) string {
	names := make([]string, len(loans))
	for i, loan := range loans {
		names[i] = w.Item(loan.Item)
	}
	return strings.Join(names, ", ")
}

// ownNote writes the entry that an event declares for itself.
func (w *writer) ownNote(event state.Event) note {
	if noted, has := event.(state.Noted); has {
		if own := noted.Booked(); own.Key != "" {
			return w.written(own.Key, own.Detail, own.More...)
		}
	}
	return note{}
}

func (r *register) deskNote(event state.Event) note {
	switch e := event.(type) {
	case *state.DutyDone:
		n := r.written("done", state.Detail{Train: e.Train, Person: e.By, Text: r.spoken(), Party: e.Party})
		if r.spoken() == "" {
			n = r.written("done-task", state.Detail{Train: e.Train, Person: e.By, Text: r.Task(e.Duty)})
		}
		if r.Line.Desk(line.DeskID(e.Party)) != nil {
			n.places, n.desk = []line.PlaceID{r.Line.Desks[0].At}, line.DeskID(e.Party)
		}
		return n
	case *state.AlarmRaised:
		n := r.written("alarm", state.Detail{Train: e.Train, Other: e.Other, Text: r.Explain(e.Finding).What})
		n.places = r.placesOf(e.Detail)
		if e.Train == "" && e.Place == "" {
			n.desk = r.desk.ID
		}
		return n
	case *state.EmergencySet:
		key := "end-emergency"
		if e.On {
			key = "emergency"
		}
		n := r.written(key, state.Detail{Text: e.Reason})
		n.desk = r.desk.ID
		return n
	case *state.Struck:
		n := r.strikeNote(e)
		if r.shows(e.Entry) {
			n.desk = r.desk.ID
		}
		return n
	case *state.LineAdopted:
		if r.record.Number > 1 {
			n := r.written("line-adopted", state.Detail{Text: e.Reason})
			n.desk = r.desk.ID
			return n
		}
	case *state.DeskTaken:
		if e.Desk == r.desk.ID {
			kind := "taken"
			if e.Reason != "" {
				kind = "seized"
			}
			text := r.handover(kind, e.OpenItems, "from", e.From, "person", e.Holder, "reason", e.Reason)
			return note{text: text, desk: e.Desk}
		}
	case *state.DeskLeft:
		if e.Desk == r.desk.ID {
			return note{text: r.handover("left", e.OpenItems, "person", e.Holder), desk: e.Desk}
		}
	}
	return note{}
}

func (w *writer) shows(entry int64) bool {
	return slices.ContainsFunc(w.table.marks(), func(m Mark) bool { return m.Entry == entry })
}

func (r *register) handover(kind string, open []state.OpenItem, pairs ...string) string {
	items := make([]string, len(open))
	for i, item := range open {
		items[i] = r.OpenItem(item)
	}
	pairs = append(pairs, "text", strings.Join(items, "; "), "head", r.record.Head().String())
	return wording.Hungarian.Say("entry.desk-"+kind, pairs...)
}
