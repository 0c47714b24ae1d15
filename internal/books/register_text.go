package books

import (
	"cmp"
	"slices"
	"strings"

	"mehet/internal/engine"
	"mehet/internal/line"
	"mehet/internal/wording"
)

// A note is a full-width entry: its words, and whom it concerns.
type note struct {
	text   string
	trains []engine.Number
	places []line.PlaceID
	// desk is one more desk that must have it.
	desk line.DeskID
}

// text writes a full-width row: the time in column 4, the words from column 5 on.
func (r *register) text(event engine.Event) {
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
	words.Late = false // The time says so.
	row.Cells[colOrdered-1] = Cell{words}
}

// concerned sends a note about no place to the desk that wrote it, or else to the first.
func (r *register) concerned(n note) bool {
	places := slices.DeleteFunc(n.places, func(place line.PlaceID) bool { return place == "" })
	if len(places) == 0 && n.desk == "" {
		return r.desk.ID == cmp.Or(r.record.Desk, r.Line.Desks[0].ID)
	}
	return n.desk == r.desk.ID || r.record.Desk == r.desk.ID || slices.ContainsFunc(places, func(place line.PlaceID) bool {
		return r.controls(place) || place == r.desk.At && !r.desk.OnSite
	})
}

// along returns the places of a stretch, and the stations that it lies between.
func (w *writer) along(stretch line.Stretch) []line.PlaceID {
	places := []line.PlaceID{stretch.From}
	for _, section := range w.Line.SectionsOf(stretch) {
		places = append(places, section.From, section.To)
	}
	return places
}

func (w *writer) placesOf(detail engine.Detail) []line.PlaceID {
	return append(w.along(detail.Stretch), detail.From, detail.Place)
}

// written is a note in the desk's own words, signed by whoever recorded it.
func (w *writer) written(key string, detail engine.Detail) note {
	text := w.About("entry."+key, detail)
	if !strings.HasSuffix(text, w.record.Person) {
		text += " " + w.record.Person
	}
	return note{text: text, trains: []engine.Number{detail.Train, detail.Other}, places: w.placesOf(detail)}
}

// said is a note in the words that were spoken, with whoever recorded them if they are not so signed.
func (w *writer) said(detail engine.Detail, more ...string) note {
	text := w.spoken()
	if text != "" && !strings.Contains(text, w.record.Person) {
		more = append(more, w.Say("entry.recorded-by", "person", w.record.Person))
	}
	if aside := strings.TrimSpace(strings.Join(more, " ")); aside != "" {
		text = strings.TrimSpace(text + " (" + aside + ")")
	}
	return note{text: text, trains: []engine.Number{detail.Train, detail.Other}, places: w.placesOf(detail)}
}

func (w *writer) consents(parties []string) string {
	names := make([]string, len(parties))
	for i, party := range parties {
		names[i] = w.Line.PartyName(party).HU
	}
	return w.Say("entry.consents", "text", strings.Join(names, ", "))
}

func (w *writer) trainNote(event engine.Event) note {
	switch e := event.(type) {
	case *engine.Withdrawn:
		n := w.said(engine.Detail{})
		for _, withdrawal := range e.Trains {
			n.trains = append(n.trains, withdrawal.Train)
			n.places = append(n.places, withdrawal.Hops[0].From, withdrawal.Hops[0].To)
		}
		return n
	case *engine.WithdrawalRead:
		return w.written("withdrawal-read", engine.Detail{Train: e.Train, Place: e.Hops[0].From})
	case *engine.Denied:
		if e.Reason != "" {
			return w.said(engine.Detail{Train: e.Passages[0].Train, From: e.From, Place: e.To})
		}
	case *engine.OrderIssued:
		if e.By == engine.ByHand { // Its text is on the paper, and in the book of orders.
			return w.written("order", engine.Detail{Train: e.Train, Place: e.At, Amount: float64(e.Number), Person: e.Person})
		}
		return w.said(engine.Detail{Train: e.Train, Place: e.At})
	case *engine.MeetSet:
		if !e.Scheduled {
			return w.written(map[bool]string{true: "unmeet", false: "meet"}[e.At == ""], engine.Detail{Train: e.First, Other: e.Second, Place: e.At})
		}
	case *engine.Reported:
		if e.Kind == engine.BrokeDown {
			return w.written("failed", engine.Detail{Train: e.Train, From: e.Leg.From, Place: e.Leg.To, Km: e.Km})
		}
	case *engine.RescueSent:
		return w.said(engine.Detail{Train: e.Train, Other: e.For, From: e.From, Place: e.To})
	case *engine.Recovered:
		return w.said(engine.Detail{Train: e.Trains[0], From: e.From, Place: e.To}, w.consents(e.Consents))
	case *engine.Renumbered:
		return w.written("renumbered", engine.Detail{Train: e.Train, Other: e.As, Place: e.At})
	case *engine.Cancelled:
		return w.written("cancelled", engine.Detail{Train: e.Train, Place: e.At, Text: e.Reason})
	case *engine.SetOver:
		return w.said(engine.Detail{Train: e.Train, Place: e.At}, w.Say("entry.reason", "text", e.Reason))
	case *engine.Detached:
		return w.written("detached", engine.Detail{Train: e.Train, Place: e.At, Track: e.Track, Amount: e.Scotches, Text: e.Text})
	case *engine.Confirmed:
		if e.Fact == line.Secured {
			return w.written("secured", engine.Detail{Train: e.Train, Place: e.At, Person: e.Person})
		}
	case *engine.Said:
		return w.said(e.Detail)
	}
	return note{}
}

func (w *writer) objectNote(key string, object line.Object, desk line.DeskID, detail engine.Detail) note {
	located := w.Line.Locate(object)
	if detail.Object = object; located.Place != nil {
		detail.Place = located.Place.ID
	} else if located.Section != nil {
		detail.Stretch = located.Section.Stretch()
	} else {
		_, detail.Stretch, _ = object.Along()
	}
	n := w.written(key, detail)
	n.desk = desk
	return n
}

func (w *writer) workNote(event engine.Event) note {
	switch e := event.(type) {
	case *engine.Released:
		return w.said(engine.Detail{Train: e.Train, Place: e.Place, Stretch: e.Beyond}, w.consents(e.Consents))
	case *engine.Restored:
		return w.said(engine.Detail{Train: e.Train, Place: e.Place, Stretch: e.Beyond})
	case *engine.Closed:
		detail := engine.Detail{Stretch: e.Stretch, Person: e.Holder, Until: e.Until, Speed: e.Speed, Text: e.Text, Phone: e.Phone}
		if e.Kind == engine.Works {
			detail.Ref = e.Ref
			return w.written("works", detail)
		}
		return w.said(detail, w.consents(e.Consents))
	case *engine.Reopened:
		if e.Kind == engine.Works {
			return w.written("end-works", engine.Detail{Stretch: e.Stretch, Person: e.Holder})
		}
		return w.said(engine.Detail{Stretch: e.Stretch})
	case *engine.FaultFound:
		return w.objectNote("fault", e.Object, e.Desk, engine.Detail{Text: e.Note, Person: e.Reporter})
	case *engine.Repaired:
		return w.objectNote("repaired", e.Object, e.Desk, engine.Detail{Text: e.Remark, Person: e.By})
	case *engine.Inspected:
		return w.objectNote("inspected", e.Object, "", engine.Detail{Person: e.Person})
	case *engine.Clamped:
		return w.written("clamped", engine.Detail{Place: e.Place, Person: e.Keyholder, Track: e.Second, Text: e.Note})
	case *engine.Staffed:
		return w.written("staffed", engine.Detail{Place: e.Place, Person: e.Person})
	case *engine.Unstaffed:
		return w.written("unstaffed", engine.Detail{Place: e.Place, Person: e.Person})
	case *engine.ModeSwitched:
		return w.written(map[bool]string{true: "local-on", false: "local-off"}[e.Local], engine.Detail{Place: e.Place})
	case *engine.VisibilityChanged:
		return w.written(map[bool]string{true: "visibility-poor", false: "visibility-good"}[e.Poor], engine.Detail{})
	case *engine.Handed:
		return w.written("handed", engine.Detail{Train: e.Loans[0].Train, Person: e.Loans[0].Person, Until: e.Loans[0].Until, Text: w.items(e.Loans)})
	case *engine.TakenBack:
		return w.written("taken-back", engine.Detail{Train: e.Loans[0].Train, Person: e.Loans[0].Person, Text: w.items(e.Loans), Amount: e.Count, Track: e.Note})
	}
	return note{}
}

func (w *writer) items(loans []engine.Loan) string {
	names := make([]string, len(loans))
	for i, loan := range loans {
		names[i] = w.Item(loan.Item)
	}
	return strings.Join(names, ", ")
}

func (w *writer) reportNote(event engine.Event) note {
	if e, ok := event.(*engine.Recorded); ok {
		return w.written(cmp.Or(e.Kind, "note"), engine.Detail{Place: e.Place, Person: e.Person, Text: e.Text})
	}
	return note{}
}

func (r *register) deskNote(event engine.Event) note {
	switch e := event.(type) {
	case *engine.Recorded:
		return r.reportNote(e)
	case *engine.DutyDone:
		n := r.written("done", engine.Detail{Train: e.Train, Person: e.By, Text: r.spoken(), Party: e.Party})
		if r.spoken() == "" {
			n = r.written("done-task", engine.Detail{Train: e.Train, Person: e.By, Text: r.Task(e.Duty)})
		}
		if r.Line.Desk(line.DeskID(e.Party)) != nil {
			n.places, n.desk = []line.PlaceID{r.Line.Desks[0].At}, line.DeskID(e.Party)
		}
		return n
	case *engine.AlarmRaised:
		n := r.written("alarm", engine.Detail{Train: e.Train, Other: e.Other, Text: r.Explain(e.Finding).What})
		n.places = r.placesOf(e.Detail)
		if e.Train == "" && e.Place == "" {
			n.desk = r.desk.ID
		}
		return n
	case *engine.EmergencySet:
		n := r.written(map[bool]string{true: "emergency", false: "end-emergency"}[e.On], engine.Detail{Text: e.Reason})
		n.desk = r.desk.ID
		return n
	case *engine.Struck:
		n := r.strikeNote(e)
		if r.shows(e.Entry) {
			n.desk = r.desk.ID
		}
		return n
	case *engine.LineAdopted:
		if r.record.Number > 1 {
			n := r.written("line-adopted", engine.Detail{Text: e.Reason})
			n.desk = r.desk.ID
			return n
		}
	case *engine.DeskTaken:
		if e.Desk == r.desk.ID {
			kind := map[bool]string{true: "taken", false: "seized"}[e.Reason == ""]
			return note{text: r.handover(kind, e.Matters, "from", e.From, "person", e.Holder, "reason", e.Reason), desk: e.Desk}
		}
	case *engine.DeskLeft:
		if e.Desk == r.desk.ID {
			return note{text: r.handover("left", e.Matters, "person", e.Holder), desk: e.Desk}
		}
	}
	return note{}
}

func (w *writer) shows(entry int64) bool {
	return slices.ContainsFunc(w.table.marks(), func(m Mark) bool { return m.Entry == entry })
}

func (r *register) handover(kind string, open []engine.Matter, pairs ...string) string {
	matters := make([]string, len(open))
	for i, matter := range open {
		matters[i] = r.Matter(matter)
	}
	return wording.Hungarian.Say("entry.desk-"+kind, append(pairs, "text", strings.Join(matters, "; "), "head", r.record.Head().String())...)
}
