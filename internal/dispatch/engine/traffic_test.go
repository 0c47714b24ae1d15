package engine_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// traffic makes up commands. Words at random would hardly move a train, so it
// mostly plays a dispatcher who takes each train's next step and clears what a
// refusal names, and now and then one who types anything at all.
type traffic struct {
	*rand.Rand
	*state.State
	now state.Instant
	// The shares of commands, in per cent, that are drawn blindly and that are mishaps.
	wildness, misfortune int
	queue                []string
}

const (
	busiest = 5
	worker  = "Anna"
)

// Few numbers, so that they are reused.
var numbers = strings.Fields("101 102 110 201 202 303 404 505 606 707")

func pick[T any](g *traffic, list []T) (none T) {
	if len(list) == 0 {
		return none
	}
	return list[g.IntN(len(list))]
}

func (g *traffic) chance(percent int) bool { return g.IntN(100) < percent }

func (g *traffic) maybe(percent int, text string) string {
	if g.chance(percent) {
		return " " + text
	}
	return ""
}

func (g *traffic) say(format string, args ...any) {
	g.queue = append(g.queue, fmt.Sprintf(format, args...))
}

func (g *traffic) next() string {
	for len(g.queue) == 0 {
		open := drop(g.Trains, func(t *state.Train) bool { return t.Finished() && !g.OnLine(t) })
		switch {
		case g.chance(g.wildness):
			g.anything()
		case g.chance(g.misfortune):
			g.mishap(pick(g, g.Trains))
		case len(open) == 0 || len(open) < busiest && g.chance(12):
			g.newTrain()
		default:
			g.step(pick(g, open))
		}
	}
	text := g.queue[0]
	g.queue = g.queue[1:]
	return text
}

func (g *traffic) anything() {
	verb := pick(g, engine.Grammar)
	cmd := command.New[string](verb.Name)
	for _, subject := range verb.Subjects {
		for again := true; again; again = subject.Many && g.chance(30) {
			cmd.Subjects = append(cmd.Subjects, command.Subject{Value: g.value(subject)})
		}
	}
	for _, key := range verb.Keys {
		if key.Required || g.chance(20) {
			cmd = cmd.With(key.Name, g.value(key))
		}
	}
	g.say("%s", cmd)
}

func (g *traffic) value(param command.Param) string {
	switch param.Type {
	case command.NewTrain:
		return pick(g, numbers)
	case command.Track:
		return pick(g, append(pick(g, g.Line.Places).TrackIDs(), command.WrongTrack))
	case command.Time:
		return (g.now + state.Instant(g.IntN(40)-30)*state.Minute).In(g.Line.Location).Format("15:04")
	case command.Number:
		return pick(g, []string{"3", "40", "200", "900"})
	case command.Km:
		return pick(g, g.Line.Places).Km.String()
	case command.Phone:
		return "+36-30-000-0000"
	case command.Word:
		entry := fmt.Sprint(g.LastEntry - g.Int64N(20))
		return pick(g, []string{"last", entry, fmt.Sprint(g.LastDuty), pick(g, rules.OpenItems(g.State)).Key()})
	case command.Prose:
		return pick(g, []string{worker, "Béla"})
	case command.Stretch:
		named := pick(g, g.Line.StretchNames())
		return pick(g, []string{named, string(g.place()), fmt.Sprint(g.place(), "-", g.place())})
	default:
		vocabulary := command.Vocabulary{Grammar: engine.Grammar, Line: g.Line, Trains: g.TrainNumbers()}
		return pick(g, vocabulary.Values(&param))
	}
}

func (g *traffic) place() line.PlaceID { return pick(g, g.Line.Places).ID }

func (g *traffic) station() line.PlaceID {
	return pick(g, drop(g.Line.Places, func(p *line.Place) bool { return !p.EndsLegs() })).ID
}

func (g *traffic) freeNumber() string {
	return pick(g, drop(numbers, func(number string) bool {
		t := g.Train(state.Number(number))
		return t != nil && (!t.Finished() || g.OnLine(t))
	}))
}

func (g *traffic) newTrain() {
	from := g.Line.Place(g.station())
	if rules := g.Line.RulesOf(line.OneMovementRule); len(rules) > 0 && g.chance(95) {
		from = g.Line.Place(rules[0].Place)
	} else if !from.Staffed && g.chance(85) {
		return
	}
	if to := g.station(); g.Line.Route(from.ID, to) != nil {
		kind := pick(g, []string{"passenger", "passenger", "freight", "service", "works"})
		g.say("train %s from=%s to=%s kind=%s crew=foreman length=%d",
			g.freeNumber(), from.ID, to, kind, pick(g, []int{40, 40, 40, 90, 200}))
	}
}

// step gives the command that a train most likely needs next.
func (g *traffic) step(t *state.Train) {
	leg := t.Current()
	switch {
	case t.Finished():
		g.say("renumber %s as=%s to=%s", t.Number, pick(g, []string{g.freeNumber(), string(t.Number)}), g.station())
	case t.Status == state.Disabled || leg != nil && leg.Rescuing:
		g.help(t)
	case slices.ContainsFunc(t.Legs, func(leg state.Leg) bool { return leg.Withdrawn }):
		g.say("readback %s", t.Number)
	case len(t.Legs) > 0 && g.chance(5):
		g.say("withdraw %s", t.Number)
	case len(t.Legs) == 0 || g.chance(15):
		g.grant(t, g.NextRoute(t, t.End()))
	case !t.Legs[0].Valid() && leg == nil,
		t.Legs[0].Authority == state.ToSignal && !t.Legs[0].Rescuing && g.chance(60):
		g.say("authorise %s to=%s%s", t.Number, t.Legs[0].To, g.maybe(15, "limit=signal"))
	case leg == nil:
		g.say("depart %s%s", t.Number, g.maybe(50, "in-order=yes"))
	default:
		g.report(t, leg)
	}
}

func (g *traffic) grant(t *state.Train, route *line.Route) {
	if route == nil {
		return
	}
	keys := g.maybe(25, "limit=signal")
	if route.Double() {
		keys += g.maybe(15, "track=wrong") + g.maybe(15, "cross="+string(pick(g, route.Places).ID))
	}
	if !state.NeedsPermission(route) {
		g.say("authorise %s to=%s%s", t.Number, route.To.ID, keys)
		return
	}
	trains := string(t.Number)
	for _, other := range g.Trains {
		if g.Simultaneous(route) != nil && other != t && other.End() == t.End() && other.Direction == t.Direction {
			trains += g.maybe(60, string(other.Number))
		}
	}
	g.say("permit %s to=%s%s", trains, route.To.ID, keys)
}

func (g *traffic) report(t *state.Train, leg *state.Leg) {
	way := g.Ahead(t, leg.Hop).Places
	switch between := way[1 : len(way)-1]; {
	case g.chance(8):
		g.say("failed %s", t.Number)
	case g.chance(25) && len(between) > 0:
		g.say("pass %s at=%s", t.Number, pick(g, between).ID)
	case leg.Authority == state.ToSignal && g.chance(90):
		g.say("stopped %s at=%s", t.Number, leg.To)
	case t.End() != leg.To && g.chance(70):
		g.say("pass %s at=%s", t.Number, leg.To)
	default:
		g.say("arrive %s at=%s", t.Number, leg.To)
	}
}

// help sends an engine to a disabled train, or brings what is stranded in.
func (g *traffic) help(t *state.Train) {
	leg := t.Current()
	ends := []line.PlaceID{leg.From, leg.To}
	g.Shuffle(2, func(i, j int) { ends[i], ends[j] = ends[j], ends[i] })
	if rescuer := g.Rescuer(t); rescuer != nil && rescuer.Current() == nil {
		g.say("depart %s", rescuer.Number)
	} else if rescuer != nil || leg.Rescuing || g.chance(20) {
		g.say("recover %s to=%s%s", t.Number, ends[0], g.maybe(30, "limit=signal"))
	} else if number := g.freeNumber(); g.Line.Place(ends[0]).Staffed || g.chance(10) {
		g.say("train %s from=%s to=%s kind=rescue crew=foreman length=20", number, ends[0], ends[1])
		g.say("rescue %s for=%s", number, t.Number)
	}
}

func (g *traffic) mishap(t *state.Train) {
	if t == nil {
		return
	}
	consents := strings.Join(g.Line.PartyIDs(), ",")
	g.say("%s", pick(g, []string{
		"strike last reason=slip",
		fmt.Sprintf("strike last train=%s reason=slip", t.Number),
		fmt.Sprintf("withdraw %s", t.Number),
		fmt.Sprintf("readback %s to=%s%s", t.Number, t.End(), g.maybe(50, "limit=signal")),
		fmt.Sprintf("renumber %s as=%s to=%s", t.Number, g.freeNumber(), g.station()),
		fmt.Sprintf("%s %s at=%s", pick(g, []string{"arrive", "pass", "stopped"}), t.Number,
			pick(g, []line.PlaceID{g.place(), t.At, t.End()})),
		fmt.Sprintf("%s %s", pick(g, []string{"depart", "failed", "cancel"}), t.Number),
		fmt.Sprintf("meet %s %s at=%s", t.Number, pick(g, g.Trains).Number, g.station()),
		fmt.Sprintf("fault %s", pick(g, g.Line.ObjectNames())),
		fmt.Sprintf("repair %s", cmp.Or(pick(g, g.Faults).Object, line.Telephone)),
		fmt.Sprintf("shunt %s for=%s until=23:00%s", t.At, t.Number,
			g.maybe(30, fmt.Sprintf("beyond=%s consent=%s", g.station(), consents))),
		fmt.Sprintf("unlock %s name=%s until=23:00", g.place(), worker),
		fmt.Sprintf("close %s name=%s until=23:00 consent=%s", pick(g, g.Line.StretchNames()), worker, consents),
	}))
}

// learn has the obstacles to a command cleared, and the command tried again.
func (g *traffic) learn(cmd command.Command, decision engine.Decision) {
	g.State = decision.State
	if decision.Outcome != state.Refused || g.chance(15) {
		return
	}
	later, keys := g.queue, len(cmd.Pairs)
	g.queue = nil
	for _, obstacle := range decision.Findings {
		g.clear(obstacle)
		if key, value := g.keyAgainst(obstacle); !cmd.Has(key) && engine.Grammar.Find(cmd.Verb).Key(key) != nil {
			cmd = cmd.With(key, value)
		}
	}
	if len(g.queue) > 0 || len(cmd.Pairs) > keys {
		g.say("%s", cmd)
	}
	g.queue = append(g.queue, later...)
	g.queue = g.queue[:min(len(g.queue), 12)]
}

func (g *traffic) keyAgainst(f state.Finding) (key, value string) {
	switch f.Reason {
	case reason.WitnessNeeded:
		return "witness", worker
	case reason.SpeedNeeded:
		return "speed", "5"
	case reason.SecondSignature:
		return "countersign", worker
	case reason.ConsentNeeded:
		return "consent", strings.Join(g.Line.PartyIDs(), ",")
	case reason.TrackNeeded:
		return "track", pick(g, g.Line.Place(f.Place).TrackIDs())
	case reason.Entering, reason.EntersFirst, reason.TrainAhead, reason.MustStop:
		return "limit", "signal"
	default:
		return "", ""
	}
}

var remedies = map[reason.Reason]string{
	reason.NoCheckin:        "checkin {train} phone=+36-30-000-0000",
	reason.KeysUnseen:       "confirm {train} keys",
	reason.NoDeclaration:    "confirm {train} flagmen",
	reason.NotSecured:       "confirm {train} secured",
	reason.DoorsOpen:        "confirm {other} doors-closed",
	reason.NotStopped:       "confirm {other} stopped",
	reason.ItemMissing:      "hand {item} to={train} note=courier",
	reason.KeysWithWorker:   "take-back {item}",
	reason.OrderNeeded:      "deliver {train}",
	reason.NoPermission:     "permit {train} to={place}",
	reason.BeyondPermission: "permit {train} to={place}",
	reason.StillVoid:        "withdraw {train}",
	reason.MeetNeeded:       "meet {other} {train} at={place}",
	reason.NoTrackReport:    "report track-passable name=" + worker,
	reason.Shunting:         "end-shunt {place}",
	reason.PointsUnlocked:   "relock {place}",
	reason.PointsUndetected: "repair {object}",
	reason.ShowsOccupied:    "inspect {object} name=" + worker,
	reason.TrackUnused:      "inspect {place}/{track}",
	reason.TrackShowsBusy:   "inspect {place}/{track}",
	reason.Possession:       "reopen {stretch} name={person}",
	reason.Emergency:        "end-emergency reason=over",
}

func (g *traffic) clear(f state.Finding) {
	if remedy, known := remedies[f.Reason]; known {
		g.say("%s", strings.NewReplacer(
			"{train}", string(f.Train), "{other}", string(f.Other), "{place}", string(f.Place), "{track}", f.Track,
			"{item}", string(f.Item), "{object}", string(f.Object),
			"{stretch}", f.Stretch.String(), "{person}", f.Person,
		).Replace(remedy))
	}
}
