package wording

import (
	"strings"

	"mehet/internal/engine"
)

// Position says where a train is.
func (r Reader) Position(s *engine.State, t *engine.Train) string {
	detail := engine.Detail{Train: t.Number, Stretch: s.Where(t), Place: t.Seen, Km: t.Km}
	if t.Status == engine.Standing {
		detail.Track = t.Berth.Track
	}
	return r.About("train."+string(t.Status), detail)
}

// Whereabouts says in one line where a train is, and how far it may go.
func (r Reader) Whereabouts(s *engine.State, t *engine.Train) string {
	parts := []string{r.Position(s, t)}
	for _, leg := range t.Legs {
		key := "leg.permission"
		extent := leg.Permission
		switch {
		case leg.Withdrawn:
			key = "leg.withdrawn"
		case leg.Void:
			key = "leg.void"
		case leg.Rescuing:
			key = "leg.rescuing"
		case leg.Authority != engine.None:
			key, extent = "leg.authority", leg.Authority
		case leg.Left != 0:
			key = "leg.none"
		}
		parts = append(parts, r.About(key, engine.Detail{Place: leg.To, Other: leg.With, Text: r.extent(extent)}))
	}
	return strings.Join(parts, "; ")
}

func (l Language) extent(extent engine.Extent) string {
	if extent == engine.None {
		return ""
	}
	return l.Say("word." + string(extent))
}
