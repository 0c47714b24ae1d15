package engine

import (
	"mehet/internal/base/spelling"
	"mehet/internal/dispatch/command"
	"mehet/internal/line"
)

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
	return d.cmd.Has(key) || d.fail(command.MissingKey, key, d.verb.Usage())
}

// trackAt returns the place's own name for a typed track. Where the line file
// lists no tracks, any name will do.
func (d *decision) trackAt(place *line.Place, typed string) (string, bool) {
	anyNameWillDo := len(place.Tracks) == 0 && typed != command.WrongTrack
	if typed == "" || anyNameWillDo {
		return typed, true
	}
	if track := place.Track(typed); track != nil {
		return track.ID, true
	}
	return "", d.failWithNearest(command.UnknownTrack, typed, place.TrackIDs())
}
