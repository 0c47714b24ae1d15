package wording

import (
	"strconv"
	"strings"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// Values returns the placeholders that a detail fills.
func (r Reader) Values(detail state.Detail) Values {
	// Most details are empty, and a screen fills hundreds of sentences: the map gets only what there is.
	values := Values{}
	set := func(value string, names ...string) {
		for _, name := range names {
			if value != "" {
				values[name] = value
			}
		}
	}
	set(string(detail.Train), "train")
	set(string(detail.Other), "other")
	set(r.Stretch(detail.Stretch), "stretch")
	set(r.Object(detail.Object), "object")
	set(r.Item(detail.Item), "item")
	set(detail.Track, "track")
	set(detail.Km, "km")
	set(detail.Person, "person")
	set(detail.Phone, "phone")
	set(detail.Text, "text")
	set(detail.Ref, "number")
	set(r.Figure(detail.Amount), "amount", "count", "length")
	set(r.Figure(detail.Limit), "limit")
	set(r.Figure(detail.Speed), "speed")
	set(r.Place(detail.From), "from")
	set(r.Place(detail.Place), "place", "to")
	if place := r.Line.Place(detail.From); place != nil {
		set(place.Onto, "ra:from")
	}
	if place := r.Line.Place(detail.Place); place != nil {
		set(place.Onto, "ra:place", "ra:to")
	}
	if clock := r.Clock(detail.Time); clock != "" {
		values["time"] = clock
		values["hour"], values["minute"], _ = strings.Cut(clock, ":")
	}
	if clock := r.Clock(detail.Until); clock != "" {
		values["until"] = clock
		values["until-hour"], values["until-minute"], _ = strings.Cut(clock, ":")
	}
	if detail.Side != line.WholeLine {
		values["side"], _, _ = strings.Cut(r.Say("side."+string(detail.Side)), " ")
	}
	if detail.Word != "" {
		values["word"] = r.Say("word." + detail.Word)
	}
	if detail.Target != 0 {
		values["entry"] = strconv.FormatInt(detail.Target, 10)
	}
	if detail.Party != "" {
		values["party"] = r.Of(r.Line.PartyName(detail.Party))
	}
	return values
}

// Clock returns an instant as H:MM in the line's zone, or "" for none.
func (r Reader) Clock(at state.Instant) string {
	if at == 0 {
		return ""
	}
	return strings.TrimPrefix(at.In(r.Line.Location).Format("15:04"), "0")
}

// Figure returns a number with the language's decimal mark, or "" for zero.
func (l Language) Figure(number float64) string {
	if number == 0 {
		return ""
	}
	return strings.Replace(strconv.FormatFloat(number, 'f', -1, 64), ".", l.template("language.decimal-mark", nil), 1)
}

// Title returns the line's name, after its number if its id is one.
func (r Reader) Title() string {
	if strings.IndexAny(r.Line.ID, "0123456789") == 0 {
		return r.Line.ID + " " + r.Line.Name
	}
	return r.Line.Name
}

// Place returns a place's name; one that the line no longer has goes by its id.
func (r Reader) Place(id line.PlaceID) string {
	if place := r.Line.Place(id); place != nil {
		return place.Name
	}
	return string(id)
}

// Stretch names a stretch, and its track if it has one.
func (r Reader) Stretch(stretch line.Stretch) string {
	name := r.Place(stretch.From)
	if stretch.To != stretch.From {
		name += "–" + r.Place(stretch.To)
	}
	if stretch.Side != line.WholeLine {
		name += " " + r.Say("side."+string(stretch.Side))
	}
	return name
}

// Item returns an item's name.
func (r Reader) Item(id line.ItemID) string {
	if item := r.Line.Item(id); item != nil {
		return r.Of(item.Name)
	}
	return string(id)
}

// Object names something that can fail.
func (r Reader) Object(object line.Object) string {
	if prefix, stretch, along := object.Along(); along {
		return r.Say("object."+prefix, "stretch", r.Stretch(stretch))
	}
	place, id, placed := strings.Cut(string(object), "/")
	if !placed {
		id = place
	}
	key := "object." + id
	if r.Line.Locate(object).Track != nil {
		key = "object.track"
	}
	switch {
	case Has(key):
		return r.Say(key, "place", r.Place(line.PlaceID(place)), "track", id)
	case placed:
		return r.Place(line.PlaceID(place)) + " " + id
	default:
		return id
	}
}
