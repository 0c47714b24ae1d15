package state

import (
	"slices"

	"mehet/internal/line"
)

// Across reports whether a station track lies on the side of the opposing trains.
func Across(place *line.Place, id string, direction line.Direction) bool {
	track := place.Track(id)
	return track != nil && slices.ContainsFunc(place.Sections, func(section *line.Section) bool {
		return !track.Side.Overlaps(section.SideFor(direction, false))
	})
}

// SingleAt reports whether a route, which may be nil, enters or leaves a place on a single track.
func SingleAt(place *line.Place, route *line.Route) bool {
	return route != nil && slices.ContainsFunc(place.Sections, func(section *line.Section) bool {
		return !section.Double && slices.Contains(route.Sections, section)
	})
}
