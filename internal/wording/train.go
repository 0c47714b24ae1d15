package wording

import (
	"strings"

	"mehet/internal/dispatch/state"
)

// Position says where a train is.
func (r Reader) Position(s *state.State, t *state.Train) string {
	detail := state.Detail{Train: t.Number, Stretch: s.Where(t), Place: t.Seen, Km: t.Km}
	if t.Status == state.Standing {
		detail.Track = t.Berth.Track
	}
	if t.Stopped() && t.Status == state.Running {
		return r.About("train.stopped", detail)
	}
	return r.About("train."+string(t.Status), detail)
}

// Whereabouts says in one line where a train is, and how far it may go.
func (r Reader) Whereabouts(s *state.State, t *state.Train) string {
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
		case leg.Authority != state.None:
			key, extent = "leg.authority", leg.Authority
		case leg.Left != 0:
			key = "leg.none"
		}
		parts = append(parts, r.About(key, state.Detail{Place: leg.To, Other: leg.With, Text: r.extent(extent)}))
	}
	return strings.Join(parts, "; ")
}

func (l Language) extent(extent state.Extent) string {
	if extent == state.None {
		return ""
	}
	return l.Say("word." + string(extent))
}
