package engine

import (
	"mehet/internal/command"
	"mehet/internal/line"
	"mehet/internal/reason"
	"mehet/internal/spelling"
)

// A Detail holds the facts that a finding, an order or a duty is about. The
// wording package puts them into sentences.
type Detail struct {
	// Train is the train concerned, and Other the one in its way or meeting it.
	Train   Number       `json:"train,omitempty"`
	Other   Number       `json:"other,omitempty"`
	From    line.PlaceID `json:"from,omitempty"`
	Place   line.PlaceID `json:"place,omitempty"`
	Stretch line.Stretch `json:"stretch,omitzero"`
	Object  line.Object  `json:"object,omitempty"`
	Item    line.ItemID  `json:"item,omitempty"`
	Party   string       `json:"party,omitempty"`
	Track   string       `json:"track,omitempty"`
	Side    line.Side    `json:"side,omitempty"`
	// Ref is the number of a key ring or of a paper.
	Ref    string  `json:"ref,omitempty"`
	Km     string  `json:"km,omitempty"`
	Person string  `json:"person,omitempty"`
	Phone  string  `json:"phone,omitempty"`
	Text   string  `json:"text,omitempty"`
	Amount float64 `json:"amount,omitempty"`
	Limit  float64 `json:"limit,omitempty"`
	Speed  float64 `json:"speed,omitempty"`
	Time   Instant `json:"time,omitempty"`
	Until  Instant `json:"until,omitempty"`
}

// A Finding is an obstacle, an alarm or a notice.
type Finding struct {
	Reason reason.Reason `json:"reason"`
	// Clause is empty where the rule is ordinary practice, not this line's instruction.
	Clause string `json:"clause,omitempty"`
	Detail
}

// because is a finding under a general rule.
func because(why reason.Reason, detail Detail) Finding {
	return Finding{Reason: why, Detail: detail}
}

// under is a finding under a local rule.
func under(rule *line.Rule, why reason.Reason, detail Detail) Finding {
	return Finding{Reason: why, Clause: rule.Clause, Detail: detail}
}

func only(finding Finding) []Finding { return []Finding{finding} }

// fail ends the decision as not understood. It returns false, for use in checks.
func (d *decision) fail(problem command.Problem, word, nearest string) bool {
	d.problem = &command.Error{Problem: problem, Word: word, Nearest: nearest}
	return false
}

func (d *decision) failWithNearest(problem command.Problem, word string, candidates []string) bool {
	return d.fail(problem, word, spelling.Nearest(word, candidates))
}

// require fails the command unless it has the key.
func (d *decision) require(key string) bool {
	return d.cmd.Has(key) || d.fail(command.MissingKey, key, command.FindVerb(d.cmd.Verb).Usage())
}

// trackAt returns the place's own name for a typed track. Where the line file
// lists no tracks, any name will do.
func (d *decision) trackAt(place *line.Place, typed string) (string, bool) {
	if typed == "" || len(place.Tracks) == 0 && typed != command.WrongTrack {
		return typed, true
	}
	if track := place.Track(typed); track != nil {
		return track.ID, true
	}
	return "", d.failWithNearest(command.UnknownTrack, typed, place.TrackIDs())
}
