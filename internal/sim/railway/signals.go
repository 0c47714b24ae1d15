package railway

import (
	"slices"

	"mehet/internal/line"
)

// hasBlockPost reports whether a block post's signal stands between one section and the next.
func (w *World) hasBlockPost(from, into *line.Section) bool {
	return from != into && slices.ContainsFunc(w.Line.RulesOf(line.BlockPostRule), func(post *line.Rule) bool {
		atPost := into.From == post.Place || into.To == post.Place
		return atPost && w.covered(post, from) && w.covered(post, into)
	})
}

func (w *World) covered(rule *line.Rule, section *line.Section) bool {
	return slices.ContainsFunc(rule.Over, func(over line.Stretch) bool { return w.Line.Covers(over, section) })
}

// Dark reports whether the signals that keep following trains apart in a section are out of use.
// That is so if its block has failed, or the interlocking of its block post, or anything that the line file names.
func (w *World) Dark(section *line.Section) bool {
	return slices.ContainsFunc(w.Faults, func(fault line.Object) bool {
		if prefix, stretch, along := fault.Along(); along && prefix == line.Block && w.Line.Covers(stretch, section) {
			return true
		}
		for _, post := range w.Line.RulesOf(line.BlockPostRule) {
			if !w.covered(post, section) {
				continue
			}
			workedFrom := w.Line.Desk(w.Line.Place(post.Place).Desk).At
			own, remote := line.ObjectAt(post.Place, "interlocking"), line.ObjectAt(workedFrom, "interlocking")
			if fault == own || fault == remote {
				return true
			}
		}
		namesFault := func(c line.Condition) bool { return w.Line.Means(line.Object(c), fault) }
		return slices.ContainsFunc(w.Line.RulesOf(line.OneSectionRule), func(rule *line.Rule) bool {
			return w.covered(rule, section) && slices.ContainsFunc(rule.While, namesFault)
		})
	})
}
