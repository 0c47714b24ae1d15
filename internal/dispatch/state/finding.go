package state

import (
	"mehet/internal/dispatch/reason"
	"mehet/internal/line"
)

// A Detail holds the facts that a finding, an order or a duty is about. The wording package puts them into sentences.
// It is stored, so a field never changes its meaning. A sentence that needs more takes name, value pairs beside it.
type Detail struct {
	// Train is the train concerned, and Other the one in its way or meeting it.
	Train Number `json:"train,omitempty"`
	Other Number `json:"other,omitempty"`

	// From and Place are the ends of a way. Place alone is where something is.
	From    line.PlaceID `json:"from,omitempty"`
	Place   line.PlaceID `json:"place,omitempty"`
	Stretch line.Stretch `json:"stretch,omitzero"`
	Object  line.Object  `json:"object,omitempty"`
	Item    line.ItemID  `json:"item,omitempty"`
	// Party is the id of a desk, or of a party without one.
	Party string `json:"party,omitempty"`
	// Track is a station track, and Side one track of a double line.
	Track string    `json:"track,omitempty"`
	Side  line.Side `json:"side,omitempty"`
	// Ref is what a key ring, a paper, an entry or an open item is known by.
	Ref    string `json:"ref,omitempty"`
	Km     string `json:"km,omitempty"`
	Person string `json:"person,omitempty"`
	Phone  string `json:"phone,omitempty"`
	// Text is shown as it is: a note, a reason, a command or a list of trains.
	Text string `json:"text,omitempty"`
	// Amount is a length, a load or a count, and Limit the most that is allowed.
	Amount float64 `json:"amount,omitempty"`
	Limit  float64 `json:"limit,omitempty"`
	Speed  float64 `json:"speed,omitempty"`
	Time   Instant `json:"time,omitempty"`
	Until  Instant `json:"until,omitempty"`

	// Word is a word of the command language, which is shown in the reader's language.
	Word string `json:"word,omitempty"`
	// Target is the entry that a strike names.
	Target int64 `json:"target,omitempty"`
}

// A Finding is an obstacle, an alarm or a notice.
type Finding struct {
	Reason reason.Reason `json:"reason"`
	// Clause is empty where the rule is ordinary practice, not this line's instruction.
	Clause string `json:"clause,omitempty"`
	Detail
}

// Because is a finding under a general rule.
func Because(why reason.Reason, detail Detail) Finding {
	return Finding{Reason: why, Detail: detail}
}

// Under is a finding under a local rule.
func Under(rule *line.Rule, why reason.Reason, detail Detail) Finding {
	return Finding{Reason: why, Clause: rule.Clause, Detail: detail}
}

// Only returns a list of one finding.
func Only(finding Finding) []Finding { return []Finding{finding} }
