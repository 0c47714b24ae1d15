package line

import (
	"slices"
	"strconv"
	"strings"

	"mehet/internal/base/spelling"
)

// PlaceID names a place or halt.
type PlaceID string

// PlaceKind says what trains do at a place.
type PlaceKind string

// The kinds of place. Authority leads to stations and sidings; the rest are passed over.
const (
	Station        PlaceKind = "station"
	Siding         PlaceKind = "siding"
	Junction       PlaceKind = "junction"
	Crossover      PlaceKind = "crossover"
	ReportingPoint PlaceKind = "reporting-point"
	Halt           PlaceKind = "halt"
)

// A Place bounds sections, or is a halt within one.
type Place struct {
	ID        PlaceID     `yaml:"id,required" doc:"What commands call the place: a-z, 0-9 and _."`
	Name      string      `yaml:"name,required" doc:"The place's name."`
	Aliases   []string    `yaml:"aliases" doc:"Other names that commands accept."`
	Onto      string      `yaml:"onto" doc:"The name with -ra or -re, where vowel harmony would get it wrong."`
	Kind      PlaceKind   `yaml:"kind" choices:"station siding junction crossover reporting-point halt" doc:"Default: station; under halts, halt."`
	Km        Km          `yaml:"km,required" doc:"Its position."`
	Desk      DeskID      `yaml:"desk" doc:"The desk that controls it; required but for halts. A train needs permission to run to another desk's place."`
	Meets     bool        `yaml:"meets" doc:"Trains may cross here."`
	Tracks    []*Track    `yaml:"tracks" doc:"Its tracks. Leave them out where they are the station's own affair."`
	Signals   []*Signal   `yaml:"signals" doc:"Its signals."`
	Points    []*Points   `yaml:"points" doc:"Its points."`
	Crossings []*Crossing `yaml:"crossings" doc:"Its level crossings."`

	// Staffed is set where the controlling desk sits at the place.
	Staffed bool
	// Within is a halt's section.
	Within *Section
	// Sections are those that end or start here.
	Sections []*Section

	spellings []string
}

// EndsLegs reports whether authority leads to this place, not past it.
func (p *Place) EndsLegs() bool { return p.Kind == Station || p.Kind == Siding }

// Track returns the track that a typed name means, or nil. 3, 03 and III are the same.
func (p *Place) Track(name string) *Track {
	if track := first(p.Tracks, func(t *Track) bool { return t.ID == name }); track != nil || name == "" {
		return track
	}
	return first(p.Tracks, func(t *Track) bool { return SameTrack(t.ID, name) })
}

// Sprung reports whether spring points decide which track a train enters.
func (p *Place) Sprung() bool {
	return slices.ContainsFunc(p.Tracks, func(t *Track) bool { return t.Spring != "" })
}

// Receives reports whether a train of this direction can arrive on the track.
func (p *Place) Receives(track *Track, direction Direction) bool {
	if track.Use != MainTrack {
		return false
	}
	return track.Spring == direction || !p.Sprung()
}

// TrackIDs returns the ids of the place's tracks.
func (p *Place) TrackIDs() []string {
	return each(p.Tracks, func(t *Track) string { return t.ID })
}

var romanNumerals = strings.Fields("I II III IV V VI VII VIII IX X XI XII XIII XIV XV XVI XVII XVIII XIX XX")

// TrackNumber reads a track's name as an Arabic or Roman number, or returns 0.
func TrackNumber(name string) int {
	name = strings.TrimSuffix(name, ".")
	if number, err := strconv.Atoi(name); err == nil && number > 0 {
		return number
	}
	return slices.Index(romanNumerals, strings.ToUpper(name)) + 1
}

// TrackUse says what a station track is for.
type TrackUse string

// The uses of a track. Trains arrive on and leave from main tracks only.
const (
	MainTrack   TrackUse = "main"
	SidingTrack TrackUse = "siding"
	ClosedTrack TrackUse = "closed"
)

// A Track is one track of a station.
type Track struct {
	ID      string    `yaml:"id,required" doc:"Its number or name."`
	Use     TrackUse  `yaml:"use" choices:"main siding closed" doc:"Default: main."`
	Length  int       `yaml:"length" doc:"Usable length in metres. A longer train also holds the section behind it."`
	Through bool      `yaml:"through" doc:"The running line; it is drawn straight."`
	Side    Side      `yaml:"side" choices:"left right" doc:"On a double line: the running line that it continues or branches off."`
	Spring  Direction `yaml:"spring" doc:"Spring points send trains of this direction here."`
	Far     bool      `yaml:"far" doc:"Passengers cross another track to reach it."`
}

// SignalRole says what a signal protects.
type SignalRole string

// The roles that decide which trains meet a station's signal.
const (
	EntrySignal SignalRole = "entry"
	ExitSignal  SignalRole = "exit"
)

// A Signal is a fixed signal or marker.
type Signal struct {
	ID    string     `yaml:"id" doc:"Its designation. Without one, no fault can be recorded on it."`
	Km    Km         `yaml:"km,required" doc:"Its position."`
	Role  SignalRole `yaml:"role,required" choices:"entry exit block distant repeater crossing marker" doc:"What it is for."`
	Faces Direction  `yaml:"faces" doc:"The direction of the trains that it speaks to. Default: both."`
	Track string     `yaml:"track" doc:"The station track that it stands by. Default: it speaks to all."`
	Via   PlaceID    `yaml:"via" doc:"At a junction station: it speaks only to trains from or to this neighbour."`
}

// Points are one set of points.
type Points struct {
	ID     string `yaml:"id,required" doc:"Their number."`
	Normal string `yaml:"normal" choices:"straight diverging" doc:"Their normal position."`
	Spring bool   `yaml:"spring" doc:"They are spring points."`
	Locked bool   `yaml:"locked" doc:"They are kept locked in the normal position."`
}

// A Crossing is a level crossing.
type Crossing struct {
	ID         string `yaml:"id" doc:"Its designation. Without one, no fault can be recorded on it."`
	Km         Km     `yaml:"km,required" doc:"Its position."`
	Protection string `yaml:"protection" choices:"none lights half-barriers barriers flagman" doc:"Default: none."`
	Supervised bool   `yaml:"supervised" doc:"A main signal proves that it works."`
}

// A Gradient is a stretch of even slope.
type Gradient struct {
	From     Km      `yaml:"from,required" doc:"Where it begins."`
	To       Km      `yaml:"to,required" doc:"Where it ends."`
	PerMille float64 `yaml:"per-mille,required" doc:"The rise towards rising kilometres; negative for a fall."`
}

// A Section is the track between two neighbouring places.
type Section struct {
	From        PlaceID     `yaml:"from,required" doc:"The end with the lower kilometre."`
	To          PlaceID     `yaml:"to,required" doc:"The end with the higher kilometre."`
	Restart     bool        `yaml:"restart-km" doc:"A branch whose kilometres count from 0 at its first place."`
	Double      bool        `yaml:"double" doc:"It has two tracks. Trains normally keep to the right."`
	Automatic   bool        `yaml:"automatic-block" doc:"Block signals keep following trains apart. Otherwise one train at a time."`
	Electrified bool        `yaml:"electrified" doc:"It has a catenary, which can be isolated."`
	Minutes     int         `yaml:"minutes,required" doc:"The usual running time, from which a train counts as overdue."`
	Halts       []*Place    `yaml:"halts" doc:"Its halts, by rising kilometres."`
	Signals     []*Signal   `yaml:"signals" doc:"Its signals."`
	Crossings   []*Crossing `yaml:"crossings" doc:"Its level crossings."`
	Gradients   []*Gradient `yaml:"gradients" doc:"Its gradients."`

	// Start and End are the positions of From and To in the section's own kilometres.
	Start, End Km
}

// Stretch returns the section as a stretch.
func (s *Section) Stretch() Stretch { return Stretch{From: s.From, To: s.To} }

// Other returns the end of the section that is not place.
func (s *Section) Other(place PlaceID) PlaceID {
	if s.From == place {
		return s.To
	}
	return s.From
}

// SameTrack reports whether two names are one track's. 3, 03 and III are.
func SameTrack(a, b string) bool {
	if a == b {
		return true
	}
	if a == "" || b == "" {
		return false
	}
	if spelling.Same(a, b) {
		return true
	}
	number := TrackNumber(a)
	return number > 0 && number == TrackNumber(b)
}
