package engine

import (
	"cmp"
	"slices"
	"strconv"

	"mehet/internal/command"
	"mehet/internal/line"
)

// Owners returns the desks whose word a command is, the one that usually gives
// it first. It returns none for a command that is any desk's to give.
func (s *State) Owners(cmd command.Command) []line.DeskID {
	if t := s.subjectOf(cmd); t != nil {
		return s.ownersOfTrain(t, cmd)
	}
	switch cmd.Verb {
	case "train":
		return s.desksOfTrain(&Train{Movement: Movement{At: cmd.Place("from"), To: cmd.Place("to")}})
	case "shunt", "end-shunt", "unlock", "relock", "staff", "unstaff", "local-mode":
		return s.desksAt(line.PlaceID(cmd.Subject(0)))
	case "close", "reopen", "works", "end-works", "isolate", "energise":
		return s.desksAlong(line.StretchOf(cmd.Subject(0)))
	case "repair", "clamp", "inspect":
		return s.desksAbout(s.objectDetail(line.Object(cmd.Subject(0))))
	case "special":
		return s.desksAbout(s.objectDetail(line.Object(cmd.Subject(1))))
	case "done":
		return s.ownersOfDuty(cmd.Subject(0))
	}
	return nil
}

func (s *State) ownersOfTrain(t *Train, cmd command.Command) []line.DeskID {
	switch cmd.Verb {
	case "ask":
		return s.deskOf(s.hopNamed(t, cmd).From)
	case "permit", "deny":
		return s.deskOf(s.hopNamed(t, cmd).To)
	case "authorise":
		hop := s.hopNamed(t, cmd)
		if leg := t.LegTo(hop.To); leg != nil && !cmd.Has("limit") && (leg.Authority == ToSignal || t.Status == AtSignal) {
			return union(s.deskOf(hop.To), s.onSiteAt(hop.To))
		}
		return union([]line.DeskID{s.Line.Director(hop.From)}, s.onSiteAt(hop.From))
	case "withdraw": // It is the sending desk's word that the train still stands.
		leg, _ := find(t.Legs, func(leg Leg) bool { return leg.Left == 0 })
		return s.desksAt(cmp.Or(leg.From, t.At))
	case "depart", "renumber", "set-over", "detach":
		return s.desksAt(t.At)
	case "arrive", "pass", "stopped":
		return s.desksAt(cmd.Place("at"))
	case "meet", "unmeet":
		return s.ownersOfMeet(t, s.Train(Number(cmd.Subject(1))), cmd.Place("at"))
	case "deliver", "rescue":
		return union([]line.DeskID{s.Line.Director(t.At)}, s.onSiteAt(t.At))
	case "checkin":
		if len(s.Line.RulesOf(line.CheckinRule)) > 0 {
			return []line.DeskID{s.Line.Desks[0].ID}
		}
	case "failed":
		return nil
	}
	return s.desksOfTrain(t)
}

// neighboursIn returns the desks that have to do with a command's train, or else those next to its owners.
func (s *State) neighboursIn(cmd command.Command, owners []line.DeskID) []line.DeskID {
	if t := s.subjectOf(cmd); t != nil {
		return s.desksOfTrain(t)
	}
	var desks []line.DeskID
	for _, section := range s.Line.Sections {
		if along := s.desksAlong(section.Stretch()); slices.Contains(along, owners[0]) {
			desks = union(desks, along)
		}
	}
	return desks
}

// subjectOf returns the train that a command is about, or nil.
func (s *State) subjectOf(cmd command.Command) *Train {
	if verb := command.FindVerb(cmd.Verb); verb == nil || len(verb.Subjects) == 0 || verb.Subjects[0].Type != command.Train {
		return nil
	}
	return s.Train(Number(cmd.Subject(0)))
}

// ownersOfDuty lets whoever is nearest a telephone stop a train.
func (s *State) ownersOfDuty(word string) []line.DeskID {
	switch duty, _ := s.raisedAs(word); {
	case duty.Kind == StopTrain:
		return nil
	case duty.Desk != "":
		return []line.DeskID{duty.Desk}
	default:
		return s.desksAbout(duty.Detail)
	}
}

// ownersOfMeet leaves a meet at an unstaffed station to the desk that works that station.
func (s *State) ownersOfMeet(first, second *Train, at line.PlaceID) []line.DeskID {
	if second == nil {
		return nil
	}
	meet, _ := find(s.Meets, func(m Meet) bool { return m.Involves(first.Number) && m.Involves(second.Number) })
	var owners []line.DeskID
	for _, place := range []*line.Place{s.Line.Place(at), s.Line.Place(meet.At)} {
		if place != nil && !place.Staffed {
			owners = union(owners, s.desksAt(place.ID))
		}
	}
	if owners == nil {
		return union(s.desksAt(cmp.Or(at, meet.At)), s.desksOfTrain(first), s.desksOfTrain(second))
	}
	return owners
}

// Asker returns the desk whose question a permit or a deny answers.
func (s *State) Asker(cmd command.Command) line.DeskID {
	if t := s.Train(Number(cmd.Subject(0))); t != nil && (cmd.Verb == "permit" || cmd.Verb == "deny") {
		return s.Line.Place(s.hopNamed(t, cmd).From).Desk
	}
	return ""
}

// hopNamed returns the hop that a question, an answer or an authority is about.
func (s *State) hopNamed(t *Train, cmd command.Command) Hop {
	to := cmp.Or(cmd.Place("to"), s.askedFor(t))
	if leg := t.LegTo(to); leg != nil {
		return leg.Hop
	}
	return Hop{From: t.End(), To: to}
}

func (s *State) deskOf(place line.PlaceID) []line.DeskID {
	if p := s.Line.Place(place); p != nil && p.Desk != "" {
		return []line.DeskID{p.Desk}
	}
	return nil
}

func (s *State) onSiteAt(place line.PlaceID) []line.DeskID {
	if _, staffed := s.StaffAt(place); !staffed {
		return nil
	}
	return s.sittingAt(place, true)
}

func (s *State) sittingAt(place line.PlaceID, onSite bool) []line.DeskID {
	var desks []line.DeskID
	for _, desk := range s.Line.Desks {
		if desk.At == place && desk.OnSite == onSite {
			desks = append(desks, desk.ID)
		}
	}
	return desks
}

// desksAt returns the desk that controls a place and those that sit there; for a halt, those either side.
func (s *State) desksAt(id line.PlaceID) []line.DeskID {
	if place := s.Line.Place(id); place != nil && place.Within != nil {
		return s.desksAlong(place.Within.Stretch())
	}
	return union(s.deskOf(id), s.sittingAt(id, false), s.onSiteAt(id))
}

// desksAlong returns the desks of a stretch, as far as the stations that bound it.
func (s *State) desksAlong(stretch line.Stretch) []line.DeskID {
	desks := union(s.desksAt(stretch.From), s.desksAt(stretch.To))
	for _, section := range s.Line.SectionsOf(stretch) {
		for _, end := range []*line.Place{s.Line.Place(section.From), s.Line.Place(section.To)} {
			desks = union(desks, s.desksAt(end.ID))
			for _, beyond := range end.Sections {
				if !end.EndsLegs() {
					desks = union(desks, s.desksAt(beyond.Other(end.ID)))
				}
			}
		}
	}
	return desks
}

// desksOfTrain returns the desks from where a train set out on its present leg to the next station that it has yet to be given.
func (s *State) desksOfTrain(t *Train) []line.DeskID {
	desks := s.desksAt(t.At)
	for _, leg := range t.Legs {
		desks = union(desks, s.desksAt(leg.From), s.desksAt(leg.To))
	}
	if next := s.NextRoute(t, t.End()); next != nil {
		desks = union(desks, s.desksAt(next.To.ID))
	}
	return desks
}

func (s *State) desksAbout(detail Detail) []line.DeskID {
	desks := union(s.desksAt(detail.From), s.desksAt(detail.Place))
	if detail.Stretch.From != "" {
		desks = union(desks, s.desksAlong(detail.Stretch))
	}
	if t := s.Train(detail.Train); t != nil {
		desks = union(desks, s.desksOfTrain(t))
	}
	return desks
}

// raisedAs takes a duty's number, or its kind for the oldest of that kind.
func (s *State) raisedAs(word string) (Duty, bool) {
	return find(s.Raised, func(duty Duty) bool { return strconv.Itoa(duty.ID) == word || string(duty.Kind) == word })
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
