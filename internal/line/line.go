// Package line loads and checks a line file, and answers questions about the
// line's topology. The doc tags on its types are the line-file reference.
package line

import (
	"slices"
	"time"
	_ "time/tzdata" // A desk must know its zone on a machine that has no zone data.

	"mehet/internal/base/spelling"
)

// Format is the version of the line-file format that this release writes and reads.
const Format = 1

// A Line is a checked line file. It is never changed after loading.
type Line struct {
	Format      int               `yaml:"format,required" doc:"The version of this format: 1."`
	ID          string            `yaml:"id,required" doc:"What commands and addresses call the line."`
	Name        string            `yaml:"name,required" doc:"The line's name."`
	Instruction string            `yaml:"instruction" doc:"The number or title of the instruction that the clauses belong to."`
	Note        string            `yaml:"note" doc:"What a reader should know first, such as what is assumed."`
	Zone        string            `yaml:"zone,required" doc:"The time zone, such as Europe/Budapest."`
	Settings    Settings          `yaml:"settings" doc:"Figures that stand in for the general rulebook."`
	Desks       []*Desk           `yaml:"desks,required" doc:"The dispatchers' desks. The first is the one that opens by default."`
	Parties     []*Party          `yaml:"parties" doc:"People without a desk who consent or must be told."`
	Places      []*Place          `yaml:"places,required" doc:"The places that bound sections."`
	Sections    []*Section        `yaml:"sections,required" doc:"The track between places. The first section leaving a place is the main line; later ones branch."`
	Items       []*Item           `yaml:"items" doc:"Keys and equipment that are signed out and back."`
	Rules       []*Rule           `yaml:"rules" doc:"The local rules."`
	Formulas    map[string]string `yaml:"formulas" doc:"The words to say, by name. They replace the standard formulas of the same name."`
	Clauses     []*Clause         `yaml:"clauses" doc:"Every clause of the instruction."`

	// Source is the text that the line was loaded from.
	Source string
	// Location is the loaded Zone.
	Location *time.Location

	places  map[PlaceID]*Place
	all     []*Place
	routes  map[[2]PlaceID]*Route
	byKind  map[RuleKind][]*Rule
	objects []Located
	implied map[Object][]Object
	meant   map[[2]Object]bool
}

// Settings are figures that the instructions leave to the general rulebook.
type Settings struct {
	Readback int `yaml:"readback-minutes" doc:"An authority not read back after this long is late. Default 2."`
	Grace    int `yaml:"grace-minutes" doc:"A train is overdue this long after its running time. Default 5."`
	Alarm    int `yaml:"alarm-minutes" doc:"Anything overdue for this long sounds the alarm. Default 10."`
}

// DeskID names a desk.
type DeskID string

// A Desk is one dispatcher's post, with a register of its own.
type Desk struct {
	ID               DeskID            `yaml:"id,required" doc:"What commands and addresses call the desk."`
	Name             string            `yaml:"name,required" doc:"The desk's name."`
	At               PlaceID           `yaml:"at,required" doc:"Where the dispatcher sits."`
	OnSite           bool              `yaml:"on-site" doc:"The desk exists only while its place is staffed by the staff command."`
	AuthorityColumns bool              `yaml:"authority-columns" doc:"Register columns 10 and 11 hold authorities to enter and to leave unstaffed stations."`
	PhoneRemarks     bool              `yaml:"phone-remarks" doc:"The crew's phone number goes into the register's remarks."`
	Headings         map[string]string `yaml:"headings" doc:"Register headings that differ from the standard form, by column number."`
}

// A Party is someone without a desk whose consent is needed or who must be told.
type Party struct {
	ID   string `yaml:"id,required" doc:"What commands and rules call the party."`
	Name Text   `yaml:"name,required" doc:"The party's name."`
}

// ItemID names a key ring or another piece of equipment.
type ItemID string

// An Item is something that is signed out and back in the key book.
type Item struct {
	ID           ItemID `yaml:"id,required" doc:"What commands call the item."`
	Name         Text   `yaml:"name,required" doc:"The item's name."`
	Contents     string `yaml:"contents" doc:"The keys on the ring, for the key book."`
	StandardKeys bool   `yaml:"standard-keys" doc:"A crew that holds it counts as having the standard keys."`
}

// Place returns the place or halt with this id, or nil.
func (l *Line) Place(id PlaceID) *Place { return l.places[id] }

// AllPlaces returns the places and then the halts.
func (l *Line) AllPlaces() []*Place { return l.all }

// FindPlace returns the place that a typed id, name or alias means, or nil.
func (l *Line) FindPlace(word string) *Place {
	if place := l.places[PlaceID(word)]; place != nil {
		return place
	}
	word = spelling.Fold(word)
	return first(l.all, func(p *Place) bool { return slices.Contains(p.spellings, word) })
}

// Desk returns the desk with this id, or nil.
func (l *Line) Desk(id DeskID) *Desk {
	return first(l.Desks, func(d *Desk) bool { return d.ID == id })
}

// Director returns the desk that speaks to crews and workers at a place: the
// line's own if that sits there too.
func (l *Line) Director(id PlaceID) DeskID {
	if place := l.Place(id); place != nil && place.Desk != "" && l.Desks[0].At != id {
		return place.Desk
	}
	return l.Desks[0].ID
}

// Item returns the item with this id, or nil.
func (l *Line) Item(id ItemID) *Item {
	return first(l.Items, func(item *Item) bool { return item.ID == id })
}

// PartyIDs returns everyone who can consent or be told: desks, then parties.
func (l *Line) PartyIDs() []string {
	var ids []string
	for _, desk := range l.Desks {
		ids = append(ids, string(desk.ID))
	}
	for _, party := range l.Parties {
		ids = append(ids, party.ID)
	}
	return ids
}

// PartyName returns the name of a desk or party; an unknown id names itself.
func (l *Line) PartyName(id string) Text {
	if desk := l.Desk(DeskID(id)); desk != nil {
		return Text{HU: desk.Name, EN: desk.Name}
	}
	if party := first(l.Parties, func(p *Party) bool { return p.ID == id }); party != nil {
		return party.Name
	}
	return Text{HU: id, EN: id}
}

// PlaceIDs returns the ids of AllPlaces.
func (l *Line) PlaceIDs() []PlaceID {
	return each(l.all, func(p *Place) PlaceID { return p.ID })
}

// ItemIDs returns the ids of Items.
func (l *Line) ItemIDs() []ItemID {
	return each(l.Items, func(item *Item) ItemID { return item.ID })
}

func first[T any](list []*T, match func(*T) bool) *T {
	if i := slices.IndexFunc(list, match); i >= 0 {
		return list[i]
	}
	return nil
}

func each[T, U any](list []T, pick func(T) U) []U {
	picked := make([]U, len(list))
	for i, element := range list {
		picked[i] = pick(element)
	}
	return picked
}
