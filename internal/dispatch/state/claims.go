package state

import (
	"slices"

	"mehet/internal/dispatch/reason"
	"mehet/internal/line"
)

// A Claim is one train's hold on one track of one section. Claims are worked
// out from the trains, never stored, so the two cannot disagree.
type Claim struct {
	Train   *Train
	Section *line.Section
	Side    line.Side
	// Leg is nil where the train stands in the section, overhangs into it, or may be in it.
	Leg         *Leg
	Tail, Doubt bool
}

// Stretch returns the track claimed.
func (c Claim) Stretch() line.Stretch {
	return line.Stretch{From: c.Section.From, To: c.Section.To, Side: c.Side}
}

// Claims returns all held track.
func (s *State) Claims() []Claim {
	claims := make([]Claim, 0, 8)
	for _, t := range s.Trains {
		for i := range t.Legs {
			claims = s.LegClaims(claims, t, &t.Legs[i])
		}
		for _, stretch := range t.Doubt {
			claims = append(claims, Claim{
				Train: t, Section: s.Line.SectionsOf(stretch)[0], Side: stretch.Side, Doubt: true,
			})
		}
		if t.Status == Standing && !s.Line.Place(t.At).Staffed {
			claims = s.standingClaims(claims, t)
		}
	}
	return claims
}

// LegClaims adds the track of a leg that the train has yet to be reported beyond.
func (s *State) LegClaims(claims []Claim, t *Train, leg *Leg) []Claim {
	for _, section := range s.Ahead(t, leg.Hop).Sections {
		claims = append(claims, Claim{
			Train: t, Section: section, Side: s.SideOn(leg.Hop, section, t.Direction), Leg: leg,
		})
	}
	return claims
}

func (s *State) standingClaims(claims []Claim, t *Train) []Claim {
	place := s.Line.Place(t.At)
	track := place.Track(t.Berth.Track)
	if track != nil && track.Use != line.MainTrack {
		return claims
	}
	behind := s.Line.SectionsOf(t.Berth.Entered)
	switch {
	case !place.EndsLegs():
		for _, section := range place.Sections {
			claims = append(claims, Claim{Train: t, Section: section, Side: t.standingSide(section)})
		}
	case s.CountsAsOpenLine(place.ID) && !t.Finished():
		next := s.Line.Route(t.At, t.To).Sections[0]
		claims = append(claims, Claim{Train: t, Section: next, Side: next.SideFor(t.Direction, false)})
	case s.CountsAsOpenLine(place.ID) && len(behind) > 0:
		claims = append(claims, Claim{Train: t, Section: behind[0], Side: t.Berth.Entered.Side})
	}
	overhangs := func(on *line.Track) bool {
		mayBeOnIt := on == track || track == nil && on.Use == line.MainTrack // An unknown track may be the shortest.
		return mayBeOnIt && !Fits(t.Berth.Length, on)
	}
	if slices.ContainsFunc(place.Tracks, overhangs) && len(behind) > 0 {
		claims = append(claims, Claim{Train: t, Section: behind[0], Side: t.Berth.Entered.Side, Tail: true})
	}
	return claims
}

// standingSide is the track of a section that a train standing at its end is on:
// the one that it came by, which need not be the usual one for its direction.
func (t *Train) standingSide(section *line.Section) line.Side {
	if section.Double && t.Berth.Entered.Side != line.WholeLine {
		return t.Berth.Entered.Side
	}
	return section.SideFor(t.Direction, false)
}

// Fits reports whether a length goes into a track. Any length fits a track whose own length is not known.
func Fits(length float64, track *line.Track) bool {
	return track.Length == 0 || length <= float64(track.Length)
}

// CountsAsOpenLine reports whether a station counts for the time being as open line.
func (s *State) CountsAsOpenLine(place line.PlaceID) bool {
	return slices.ContainsFunc(s.Line.RulesOf(line.OneSectionRule), func(rule *line.Rule) bool {
		return rule.Place == place && s.AppliesNow(&rule.Scope)
	})
}

// OneSection returns the rule that just now makes two sections one, or nil.
func (s *State) OneSection(a, b *line.Section) *line.Rule {
	for _, rule := range s.Line.RulesOf(line.OneSectionRule) {
		if s.AppliesNow(&rule.Scope) && s.Within(rule.Over, a) && s.Within(rule.Over, b) {
			return rule
		}
	}
	return nil
}

// Within reports whether one of the stretches covers a section.
func (s *State) Within(stretches []line.Stretch, section *line.Section) bool {
	return slices.ContainsFunc(stretches, func(stretch line.Stretch) bool { return s.Line.Covers(stretch, section) })
}

// TrainsOn returns an obstacle for each train that holds track on the stretch.
func (s *State) TrainsOn(stretch line.Stretch) []Finding {
	var obstacles []Finding
	add := func(t *Train) {
		obstacles = append(obstacles, Because(reason.NotClear, Detail{Other: t.Number, Stretch: stretch}))
	}
	for _, claim := range s.Claims() {
		isClaimed := func(section *line.Section) bool {
			return section == claim.Section || s.OneSection(section, claim.Section) != nil
		}
		if stretch.Side.Overlaps(claim.Side) && slices.ContainsFunc(s.Line.SectionsOf(stretch), isClaimed) {
			add(claim.Train)
		}
	}
	for _, t := range s.Trains {
		standsInside := stretch.Side == line.WholeLine && s.Line.Encloses(stretch, t.At) && s.OnMainTrack(t)
		crosses := func(leg Leg) bool { return s.crossesPlaceOf(t, leg.Hop, stretch) }
		if standsInside || s.MayReturnOver(t, stretch) || slices.ContainsFunc(t.Legs, crosses) {
			add(t)
		}
	}
	return obstacles
}

// MayReturnOver reports whether a train that nobody can ring may be coming home over a stretch.
func (s *State) MayReturnOver(t *Train, stretch line.Stretch) bool {
	overlaps := func(way *line.Route) bool { return s.Line.Overlap(way.Stretch(), stretch) }
	return slices.ContainsFunc(s.UnaskedWays(t), overlaps)
}

// UnaskedWays returns the ways by which a train that nobody can ring may be coming home by itself.
func (s *State) UnaskedWays(t *Train) (ways []*line.Route) {
	if len(s.Line.RulesOf(line.UnaskedReturnRule)) == 0 || s.Line.Place(t.At).Staffed {
		return nil
	}
	for _, from := range s.Line.Places {
		for _, home := range s.Line.Places {
			route := s.Line.Route(from.ID, home.ID)
			if route == nil || from.Staffed || !home.Staffed {
				continue
			}
			turned := *t
			turned.To, turned.Direction = home.ID, route.Direction
			if way := s.NextRoute(&turned, from.ID); s.Rule(line.UnaskedReturnRule, Travelling(&turned, way)) != nil {
				ways = append(ways, way)
			}
		}
	}
	return ways
}

// OnMainTrack reports whether a train stands in the way of others at an unstaffed place.
func (s *State) OnMainTrack(t *Train) bool {
	return t.Status == Standing && !s.Line.Place(t.At).Staffed && !s.InSiding(t)
}

// InSiding reports whether a train has been set over onto a track that trains do not run on.
func (s *State) InSiding(t *Train) bool {
	track := s.Line.Place(t.At).Track(t.Berth.Track)
	return track != nil && track.Use != line.MainTrack
}

// Approaches reports whether a train holds track that leads to or past a place.
func (s *State) Approaches(t *Train, place line.PlaceID) bool {
	return len(t.Legs) > 0 && t.At != place && s.Line.Route(t.At, t.End()).Has(place)
}

// TrackHolder returns a train, other than the given ones, that holds a station track.
func (s *State) TrackHolder(place line.PlaceID, track string, except ...Number) *Train {
	for _, t := range s.Trains {
		if !slices.Contains(except, t.Number) && s.HoldsTrack(t, place, track) {
			return t
		}
	}
	return nil
}

// HoldsTrack reports whether a train is on a station track, is admitted to it, or is not known to have cleared it.
func (s *State) HoldsTrack(t *Train, place line.PlaceID, track string) bool {
	if leg := t.LegTo(place); leg != nil {
		return leg.Enters() && leg.Track == track
	}
	if t.At != place || t.Berth.Track != track {
		return false
	}
	// With no signal behind it, a train that has left is not known to be clear until its next report.
	return t.Status == Standing || s.Rule(line.FollowingRule, Situation{Train: t, Place: place}) != nil
}
