package wording

import (
	"strconv"
	"strings"

	"mehet/internal/engine"
	"mehet/internal/line"
)

// Values returns the placeholders that a detail fills.
func (r Reader) Values(detail engine.Detail) Values {
	values := Values{
		"train": string(detail.Train), "other": string(detail.Other),
		"stretch": r.Stretch(detail.Stretch), "object": r.Object(detail.Object), "item": r.Item(detail.Item),
		"track": detail.Track, "km": detail.Km, "person": detail.Person, "phone": detail.Phone, "text": detail.Text,
		"amount": r.Figure(detail.Amount), "count": r.Figure(detail.Amount), "length": r.Figure(detail.Amount),
		"limit": r.Figure(detail.Limit), "speed": r.Figure(detail.Speed),
		"time": r.Clock(detail.Time), "until": r.Clock(detail.Until),
	}
	values["hour"], values["minute"], _ = strings.Cut(values["time"], ":")
	values["until-hour"], values["until-minute"], _ = strings.Cut(values["until"], ":")
	if values["number"] = detail.Ref; detail.Side != line.WholeLine {
		values["side"], _, _ = strings.Cut(r.Say("side."+string(detail.Side)), " ")
	}
	if detail.Party != "" {
		values["party"] = r.Of(r.Line.PartyName(detail.Party))
	}
	for name, id := range map[string]line.PlaceID{"from": detail.From, "place": detail.Place, "to": detail.Place} {
		values[name] = r.Place(id)
		if place := r.Line.Place(id); place != nil {
			values["ra:"+name] = place.Onto
		}
	}
	return values
}

// Clock returns an instant as H:MM in the line's zone, or "" for none.
func (r Reader) Clock(at engine.Instant) string {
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
	text := strconv.FormatFloat(number, 'f', -1, 64)
	if l == Hungarian {
		return strings.Replace(text, ".", ",", 1)
	}
	return text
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
