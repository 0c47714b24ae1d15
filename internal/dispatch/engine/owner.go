package engine

import (
	"cmp"
	"slices"
	"strconv"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// An ownerRule returns the desks whose word a command is, the one that usually gives it first.
type ownerRule func(*state.State, command.Command) []line.DeskID

// Owners returns the desks whose word a command is, the one that usually gives
// it first. It returns none for a command that is any desk's to give.
func Owners(s *state.State, cmd command.Command) []line.DeskID {
	if verb := verbNamed[cmd.Verb]; verb != nil {
		return verb.owners(s, cmd)
	}
	return nil
}

func anyDesk(*state.State, command.Command) []line.DeskID { return nil }

func desksOfNewTrain(s *state.State, cmd command.Command) []line.DeskID {
	return desksOfTrain(s, &state.Train{Movement: state.Movement{At: cmd.Place("from"), To: cmd.Place("to")}})
}

func desksOfPlace(s *state.State, cmd command.Command) []line.DeskID {
	return desksAt(s, line.PlaceID(cmd.Subject(0)))
}

func desksOfStretch(s *state.State, cmd command.Command) []line.DeskID {
	return desksAlong(s, line.StretchOf(cmd.Subject(0)))
}

// desksOfObject takes the object to be the command's last subject.
func desksOfObject(s *state.State, cmd command.Command) []line.DeskID {
	return desksAbout(s, rules.ObjectDetail(s, line.Object(cmd.Subject(max(len(cmd.Subjects)-1, 0)))))
}

func desksOfDuty(s *state.State, cmd command.Command) []line.DeskID {
	return ownersOfDuty(s, cmd.Subject(0))
}

// ofTrain makes a rule about the command's first subject. A train that has not been declared has no owner yet.
func ofTrain(rule func(*state.State, *state.Train, command.Command) []line.DeskID) ownerRule {
	return func(s *state.State, cmd command.Command) []line.DeskID {
		if t := s.Train(state.Number(cmd.Subject(0))); t != nil {
			return rule(s, t, cmd)
		}
		return nil
	}
}

func desksAlongItsWay(s *state.State, t *state.Train, _ command.Command) []line.DeskID {
	return desksOfTrain(s, t)
}

func sendingDesk(s *state.State, t *state.Train, cmd command.Command) []line.DeskID {
	return deskOf(s, hopNamed(s, t, cmd).From)
}

func receivingDesk(s *state.State, t *state.Train, cmd command.Command) []line.DeskID {
	return deskOf(s, hopNamed(s, t, cmd).To)
}

func authorisingDesks(s *state.State, t *state.Train, cmd command.Command) []line.DeskID {
	hop := hopNamed(s, t, cmd)
	leg := t.LegTo(hop.To)
	comesToSignal := leg != nil && (leg.Authority == state.ToSignal || t.Status == state.AtSignal)
	if comesToSignal && !cmd.Has("limit") { // An admission is the receiving desk's to give.
		return union(deskOf(s, hop.To), onSiteAt(s, hop.To))
	}
	return union([]line.DeskID{s.Line.Director(hop.From)}, onSiteAt(s, hop.From))
}

// withdrawingDesks are those that can say that the train still stands.
func withdrawingDesks(s *state.State, t *state.Train, _ command.Command) []line.DeskID {
	leg, _ := slice.Find(t.Legs, func(leg state.Leg) bool { return leg.Left == 0 })
	return desksAt(s, cmp.Or(leg.From, t.At))
}

func desksWhereItStands(s *state.State, t *state.Train, _ command.Command) []line.DeskID {
	return desksAt(s, t.At)
}

func desksWhereReported(s *state.State, _ *state.Train, cmd command.Command) []line.DeskID {
	return desksAt(s, cmd.Place("at"))
}

func desksOfMeet(s *state.State, t *state.Train, cmd command.Command) []line.DeskID {
	return ownersOfMeet(s, t, s.Train(state.Number(cmd.Subject(1))), cmd.Place("at"))
}

func desksThatSpeakToCrew(s *state.State, t *state.Train, _ command.Command) []line.DeskID {
	return union([]line.DeskID{s.Line.Director(t.At)}, onSiteAt(s, t.At))
}

func checkinDesks(s *state.State, t *state.Train, _ command.Command) []line.DeskID {
	if len(s.Line.RulesOf(line.CheckinRule)) > 0 {
		return []line.DeskID{s.Line.Desks[0].ID}
	}
	return desksOfTrain(s, t)
}

// neighboursIn returns the desks that have to do with a command's train, or else those next to its owners.
func neighboursIn(s *state.State, cmd command.Command, owners []line.DeskID) []line.DeskID {
	if t := subjectOf(s, cmd); t != nil {
		return desksOfTrain(s, t)
	}
	var desks []line.DeskID
	for _, section := range s.Line.Sections {
		if along := desksAlong(s, section.Stretch()); slices.Contains(along, owners[0]) {
			desks = union(desks, along)
		}
	}
	return desks
}

// subjectOf returns the train that a command is about, or nil.
func subjectOf(s *state.State, cmd command.Command) *state.Train {
	if verb := FindVerb(cmd.Verb); verb == nil || len(verb.Subjects) == 0 || verb.Subjects[0].Type != command.Train {
		return nil
	}
	return s.Train(state.Number(cmd.Subject(0)))
}

// ownersOfDuty lets whoever is nearest a telephone stop a train.
func ownersOfDuty(s *state.State, word string) []line.DeskID {
	switch duty, _ := raisedAs(s, word); {
	case duty.Kind == line.StopTrain:
		return nil
	case duty.Desk != "":
		return []line.DeskID{duty.Desk}
	default:
		return desksAbout(s, duty.Detail)
	}
}

// ownersOfMeet leaves a meet at an unstaffed station to the desk that works that station.
func ownersOfMeet(s *state.State, first, second *state.Train, at line.PlaceID) []line.DeskID {
	if second == nil {
		return nil
	}
	meet, _ := slice.Find(s.Meets, func(m state.Meet) bool {
		return m.Involves(first.Number) && m.Involves(second.Number)
	})
	var owners []line.DeskID
	for _, place := range []*line.Place{s.Line.Place(at), s.Line.Place(meet.At)} {
		if place != nil && !place.Staffed {
			owners = union(owners, desksAt(s, place.ID))
		}
	}
	if owners == nil {
		return union(desksAt(s, cmp.Or(at, meet.At)), desksOfTrain(s, first), desksOfTrain(s, second))
	}
	return owners
}

// Asker returns the desk whose question a permit or a deny answers.
func Asker(s *state.State, cmd command.Command) line.DeskID {
	if t := s.Train(state.Number(cmd.Subject(0))); t != nil && (cmd.Verb == "permit" || cmd.Verb == "deny") {
		return s.Line.Place(hopNamed(s, t, cmd).From).Desk
	}
	return ""
}

// hopNamed returns the hop that a question, an answer or an authority is about.
func hopNamed(s *state.State, t *state.Train, cmd command.Command) state.Hop {
	to := cmp.Or(cmd.Place("to"), askedFor(s, t))
	if leg := t.LegTo(to); leg != nil {
		return leg.Hop
	}
	return state.Hop{From: t.End(), To: to}
}

func deskOf(s *state.State, place line.PlaceID) []line.DeskID {
	if p := s.Line.Place(place); p != nil && p.Desk != "" {
		return []line.DeskID{p.Desk}
	}
	return nil
}

func onSiteAt(s *state.State, place line.PlaceID) []line.DeskID {
	if _, staffed := s.StaffAt(place); !staffed {
		return nil
	}
	return sittingAt(s, place, true)
}

func sittingAt(s *state.State, place line.PlaceID, onSite bool) []line.DeskID {
	var desks []line.DeskID
	for _, desk := range s.Line.Desks {
		if desk.At == place && desk.OnSite == onSite {
			desks = append(desks, desk.ID)
		}
	}
	return desks
}

// desksAt returns the desk that controls a place and those that sit there; for a halt, those either side.
func desksAt(s *state.State, id line.PlaceID) []line.DeskID {
	if place := s.Line.Place(id); place != nil && place.Within != nil {
		return desksAlong(s, place.Within.Stretch())
	}
	return union(deskOf(s, id), sittingAt(s, id, false), onSiteAt(s, id))
}

// desksAlong returns the desks of a stretch, as far as the stations that bound it.
func desksAlong(s *state.State, stretch line.Stretch) []line.DeskID {
	desks := union(desksAt(s, stretch.From), desksAt(s, stretch.To))
	for _, section := range s.Line.SectionsOf(stretch) {
		for _, end := range []*line.Place{s.Line.Place(section.From), s.Line.Place(section.To)} {
			desks = union(desks, desksAt(s, end.ID))
			for _, beyond := range end.Sections {
				if !end.EndsLegs() {
					desks = union(desks, desksAt(s, beyond.Other(end.ID)))
				}
			}
		}
	}
	return desks
}

// desksOfTrain returns the desks from where a train set out on its present leg to the
// next station that it has yet to be given.
func desksOfTrain(s *state.State, t *state.Train) []line.DeskID {
	desks := desksAt(s, t.At)
	for _, leg := range t.Legs {
		desks = union(desks, desksAt(s, leg.From), desksAt(s, leg.To))
	}
	if next := s.NextRoute(t, t.End()); next != nil {
		desks = union(desks, desksAt(s, next.To.ID))
	}
	return desks
}

func desksAbout(s *state.State, detail state.Detail) []line.DeskID {
	desks := union(desksAt(s, detail.From), desksAt(s, detail.Place))
	if detail.Stretch.From != "" {
		desks = union(desks, desksAlong(s, detail.Stretch))
	}
	if t := s.Train(detail.Train); t != nil {
		desks = union(desks, desksOfTrain(s, t))
	}
	return desks
}

// raisedAs takes a duty's number, or its kind for the oldest of that kind.
func raisedAs(s *state.State, word string) (state.Duty, bool) {
	return slice.Find(s.Raised, func(duty state.Duty) bool {
		return strconv.Itoa(duty.ID) == word || string(duty.Kind) == word
	})
}

func union(lists ...[]line.DeskID) []line.DeskID {
	var all []line.DeskID
	for _, desk := range slices.Concat(lists...) {
		if !slices.Contains(all, desk) {
			all = append(all, desk)
		}
	}
	return all
}
