package engine

import (
	"slices"

	"mehet/internal/dispatch/command"
)

// An Effect says what the guard does when a command would leave a hazard behind.
type Effect int

const (
	// Records is for what has happened. It is recorded all the same, with an alarm and the words to stop.
	Records Effect = iota + 1
	// Grants is for words that let something move, or someone onto the track. They are refused.
	Grants
	// Chooses is for a change that the desk is free to put off. It is refused if it makes a new hazard.
	Chooses
)

// A Verb is all that the engine knows of one command.
// The parser, completion, the forms, the API and the search read it from here.
type Verb struct {
	// The grammar is made from the five fields below it.
	*command.Verb
	// name is the English word, and alias the Hungarian one.
	name, alias string
	// topics says where the screen offers it: some of train, place, stretch and line, with spaces between them.
	topics   string
	subjects []command.Param
	// keys names keys from the table in package command, with spaces between them. A ! marks one as required.
	keys string

	// Effect, handle and owners are required.
	Effect Effect
	handle func(*decision)
	owners ownerRule

	// Harmless says why it cannot bear on safety. A verb that has no such reason must be in the search.
	Harmless string
	// InNoBook says why it leaves no entry in any book. A verb that has no such reason must leave one.
	InNoBook string
	// ReportsPosition is set for a report of where a train is.
	ReportsPosition bool
	// BetweenDesks is set for the question and the answers by which two desks agree on a train.
	BetweenDesks bool
	// offDuty lets a desk's dispatchers give it without holding the desk.
	offDuty bool
	// anyDeskInAlarm lets any desk record it if it brings bad news.
	anyDeskInAlarm bool
	// aboutVehicles takes a number to mean the vehicles that last ran under it, not its next run.
	aboutVehicles bool
}

var (
	// Verbs declares the language.
	Verbs []*Verb
	// Grammar is the same verbs as the parser, completion and the forms read them.
	Grammar command.Grammar

	verbNamed = map[string]*Verb{}
)

// The table is filled here because some of its handlers parse commands themselves.
func init() {
	Verbs = slices.Concat(trainVerbs(), crewVerbs(), planVerbs(), workVerbs(), deskVerbs())
	for _, verb := range Verbs {
		if verb.Effect == 0 || verb.handle == nil || verb.owners == nil {
			panic("the verb " + verb.name + " lacks its Effect, its handle or its owners")
		}
		verb.Verb = command.Define(verb.name, verb.alias, verb.topics, verb.keys, verb.subjects...)
		Grammar, verbNamed[verb.Name] = append(Grammar, verb.Verb), verb
	}
}

// FindVerb returns the verb with this canonical name, or nil.
func FindVerb(name string) *Verb { return verbNamed[name] }

// The subjects that many verbs share.
var (
	aTrain      = command.One("train", command.Train)
	timedTrains = command.Param{Name: "train", Type: command.Train, Required: true, Many: true, Timed: true}
	aPlace      = command.One("place", command.Place)
	aStretch    = command.One("stretch", command.Stretch)
	anObject    = command.One("object", command.Object)
)

// IsPositionReport reports whether a command says where a train is.
func IsPositionReport(cmd command.Command) bool {
	verb := verbNamed[cmd.Verb]
	return verb != nil && verb.ReportsPosition
}
