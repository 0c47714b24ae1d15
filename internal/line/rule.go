package line

import (
	"slices"
	"strings"
)

// TrainKind is what a train is for.
type TrainKind string

// The kinds of train.
const (
	Passenger TrainKind = "passenger"
	Freight   TrainKind = "freight"
	Engine    TrainKind = "engine"
	Service   TrainKind = "service"
	Works     TrainKind = "works"
	Rescue    TrainKind = "rescue"
)

// A Fact is something about a train that a person attests.
type Fact string

// The facts.
const (
	Keys        Fact = "keys"
	DoorsClosed Fact = "doors-closed"
	Stopped     Fact = "stopped"
	Secured     Fact = "secured"
	Flagmen     Fact = "flagmen"
	Ready       Fact = "ready"
	Brakes      Fact = "brakes"
)

// A Trigger is the moment at which a rule acts.
type Trigger string

// The triggers. A report's kind, a special operation's kind and a fact are triggers too.
const (
	OnTrain      Trigger = "train"
	OnPermission Trigger = "permission"
	OnDenial     Trigger = "denial"
	OnAuthority  Trigger = "authority"
	OnAdmission  Trigger = "admission"
	OnDeparture  Trigger = "departure"
	OnArrival    Trigger = "arrival"
	OnDisabled   Trigger = "disabled"
	OnFault      Trigger = "fault"
	OnLongFault  Trigger = "long-fault"
	OnRepair     Trigger = "repair"
	OnShuntEnd   Trigger = "end-shunt"
	OnDetach     Trigger = "detach"
	OnPossession Trigger = "possession"
	OnReopen     Trigger = "reopen"
	OnIsolation  Trigger = "isolation"
	OnWorks      Trigger = "works"
)

// A Condition is a state of the line that a rule waits for: a failed object,
// or staffed:P, local:P or unlocked:P.
type Condition string

// The prefixes of conditions about a place.
const (
	StaffedAt  = "staffed"
	LocalAt    = "local"
	UnlockedAt = "unlocked"
)

// About returns the prefix and place of a condition that is not a failed object.
func (c Condition) About() (prefix string, place PlaceID, ok bool) {
	prefix, rest, _ := strings.Cut(string(c), ":")
	return prefix, PlaceID(rest), prefix == StaffedAt || prefix == LocalAt || prefix == UnlockedAt
}

// A Scope says where and when a rule applies. Every part that is given must
// match, and a list matches if any of its members does.
type Scope struct {
	At         []PlaceID   `yaml:"at" doc:"The place concerned: for a movement, the one it leads to."`
	From       []PlaceID   `yaml:"from" doc:"The leg starts at one of these places."`
	Over       []Stretch   `yaml:"over" doc:"It happens on one of these stretches, each A-B."`
	Direction  Direction   `yaml:"direction" doc:"The train runs this way."`
	Kinds      []TrainKind `yaml:"kinds" choices:"passenger freight engine service works rescue" doc:"The train is of one of these kinds."`
	Serving    []PlaceID   `yaml:"serving" doc:"The train's run starts or ends at one of these places."`
	NotServing []PlaceID   `yaml:"not-serving" doc:"The train's run neither starts nor ends at any of these places."`
	ShuntingAt []PlaceID   `yaml:"shunting-at" doc:"The train is planned to shunt at one of these places."`
	Holding    []ItemID    `yaml:"holding" doc:"The crew holds one of these items."`
	Lighter    int         `yaml:"lighter-than" doc:"The train has a vehicle lighter than this many kilograms."`
	While      []Condition `yaml:"while" doc:"One of these holds: an object has failed, or staffed:P, local:P, unlocked:P."`
	Unless     []Condition `yaml:"unless" doc:"None of these holds."`
}

// A Rule is one local rule: a kind that Go knows, its scope and its settings.
type Rule struct {
	Kind   RuleKind `yaml:"kind,required" doc:"What the rule does."`
	Clause string   `yaml:"clause" doc:"The clause that it comes from."`
	Scope  `yaml:",inline"`

	ID           string      `yaml:"id" doc:"The name of an order or duty."`
	On           Trigger     `yaml:"on" choices:"train permission denial authority admission departure arrival disabled fault long-fault repair end-shunt detach possession reopen isolation works accident fire intrusion sealed-phone lost-key white-light call-on forced-release override signals-to-stop flagmen" doc:"When the rule acts."`
	Objects      []Object    `yaml:"objects" doc:"The objects that it is about."`
	Formula      string      `yaml:"formula" doc:"The name of the formula with its words."`
	Speaker      string      `yaml:"speaker" choices:"desk crew" doc:"Who says the words. Default: desk."`
	Task         Text        `yaml:"task" doc:"What the dispatcher must do. It may have a formula's placeholders."`
	Tell         []string    `yaml:"tell" doc:"The desks and parties to tell; each gets a duty of its own."`
	EachTrain    bool        `yaml:"each-train" doc:"One duty for every train that has authority there."`
	Fact         Fact        `yaml:"fact" choices:"keys doors-closed stopped secured flagmen ready brakes" doc:"The confirmation that is needed, or that ends a duty."`
	NextLeg      bool        `yaml:"next-leg" doc:"Owed just before the leg, not as soon as it is known."`
	Rider        bool        `yaml:"rider" doc:"Joins an order that is issued anyway; never owed alone."`
	Routine      bool        `yaml:"routine" doc:"It tells of an ordinary run, and is left out of a rescue engine's order."`
	Items        []ItemID    `yaml:"items" doc:"Keys and equipment."`
	Consents     []string    `yaml:"consents" doc:"The desks and parties that must all consent."`
	Desk         DeskID      `yaml:"desk" doc:"A desk."`
	Place        PlaceID     `yaml:"place" doc:"A place."`
	Tracks       []string    `yaml:"tracks" doc:"Station tracks, the preferred one first."`
	Only         []TrainKind `yaml:"only" choices:"passenger freight engine service works rescue" doc:"The kinds of train that may."`
	Length       int         `yaml:"length" doc:"Metres."`
	Speed        int         `yaml:"speed" doc:"Kilometres an hour."`
	AxleLoad     float64     `yaml:"axle-load" doc:"Tonnes."`
	Gauges       []string    `yaml:"gauges" doc:"The out-of-gauge types that may run."`
	Forbids      []string    `yaml:"forbids" choices:"propelled six-axle rola by-hand loading" doc:"Formations that may not run, or ways of shunting."`
	Trains       int         `yaml:"trains" doc:"A number of trains."`
	Minutes      int         `yaml:"minutes" doc:"A time in minutes."`
	Tolerance    int         `yaml:"tolerance" doc:"Minutes by which a departure may differ unreported."`
	Asking       bool        `yaml:"asking" doc:"The rule forbids even asking for permission."`
	UntilStopped bool        `yaml:"until-stopped" doc:"Arrival is not enough: the first train must be confirmed stopped."`
	Exempt       string      `yaml:"exempt" choices:"railcar none" doc:"What a driver alone may take to the other end all the same. Default: railcar."`
	Hours        float64     `yaml:"hours" doc:"With on: long-fault, the expected time to repair beyond which the rule acts. Default 2."`
	Latitude     float64     `yaml:"latitude" doc:"Degrees north."`
	Longitude    float64     `yaml:"longitude" doc:"Degrees east."`
}

// RulesOf returns the line's rules of one kind, in the file's order.
func (l *Line) RulesOf(kind RuleKind) []*Rule { return l.byKind[kind] }

// Rule returns the order or duty with this id, or nil.
func (l *Line) Rule(id string) *Rule {
	return first(l.Rules, func(r *Rule) bool { return r.ID == id })
}

// SettlesEntry reports whether a place's own dispatcher chooses which train of a meet enters first.
func (l *Line) SettlesEntry(id PlaceID) bool {
	keepsTheOrder := func(rule *Rule) bool { return len(rule.At) == 0 || slices.Contains(rule.At, id) }
	isRuled := slices.ContainsFunc(slices.Concat(l.RulesOf(OneEntryRule), l.RulesOf(MeetOrdersRule)), keepsTheOrder)
	return l.Place(id).Staffed && !isRuled
}
