package railway

import (
	"slices"

	"mehet/internal/line"
)

// posted reports whether a block post's signal holds a train that is about to go from one section into the next.
func (w *World) posted(from, into *line.Section) bool {
	return from != into && slices.ContainsFunc(w.Line.RulesOf(line.BlockPostRule), func(post *line.Rule) bool {
		return (into.From == post.Place || into.To == post.Place) && w.covered(post, from) && w.covered(post, into)
	})
}

func (w *World) covered(rule *line.Rule, section *line.Section) bool {
	return slices.ContainsFunc(rule.Over, func(stretch line.Stretch) bool { return w.Line.Covers(stretch, section) })
}

// Dark reports whether the signals that keep following trains apart in a section are out of use.
// They are when its block has failed, or the interlocking of its block post, or whatever else the line file says so of.
func (w *World) Dark(section *line.Section) bool {
	return slices.ContainsFunc(w.Faults, func(fault line.Object) bool {
		if prefix, stretch, along := fault.Along(); along && prefix == line.Block && w.Line.Covers(stretch, section) {
			return true
		}
		for _, post := range w.Line.RulesOf(line.BlockPostRule) {
			worker := w.Line.Desk(w.Line.Place(post.Place).Desk).At
			if w.covered(post, section) && (fault == line.ObjectAt(post.Place, "interlocking") || fault == line.ObjectAt(worker, "interlocking")) {
				return true
			}
		}
		return slices.ContainsFunc(w.Line.RulesOf(line.OneSectionRule), func(rule *line.Rule) bool {
			return w.covered(rule, section) && slices.ContainsFunc(rule.While, func(c line.Condition) bool { return w.Line.Means(line.Object(c), fault) })
		})
	})
}
