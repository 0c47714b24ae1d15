package verify

import "fmt"

// Check says what is wrong with the options, if anything.
func (o Options) Check() error {
	if o.Walks < 0 || o.Walks > MostWalks {
		return fmt.Errorf("%d walks cannot be taken; choose from 0 to %d", o.Walks, MostWalks)
	}
	return o.Bounds.Check()
}

// Check says what is wrong with the bounds, if anything.
func (b Bounds) Check() error {
	if b.Trains < 1 || b.Trains > MostTrains {
		return fmt.Errorf("%d trains cannot be searched; choose from 1 to %d", b.Trains, MostTrains)
	}
	if b.Mix < 0 || b.Mix > mostMix {
		return fmt.Errorf("a mix of %d cannot be searched; choose from 0 to %d", b.Mix, mostMix)
	}
	return nil
}

// Terms states the bounds and the assumptions under which a result of "safe" holds.
func (o Options) Terms() string {
	off := ""
	if o.Without != "" {
		off = "  The rule " + o.Without + " is switched off.\n"
	}
	return fmt.Sprintf(terms, o.Trains, o.Mix, off, o.Walks, WalkSteps, walkTrains, o.Seed)
}

const terms = `Bounds of the full search, for each district between staffed stations, for any length of time
  Up to %d trains at once, with one fault, one possession and one key release.
  While anything is unusual, up to %d things at once: trains, those three, and the unusual.
  Unusual are: a false report until it is struck, the stopping after an alarm, a runaway, a long train,
  a run-through, a withdrawal or shortening not yet read back, a stop at a signal, turning back,
  a breakdown and its rescue, the wrong track, a loop on a double line, shunting beyond the signal,
  and rarer faults, possessions and releases. The stopping and those last count twice beside a mistake,
  and rarer possessions and releases also beside a second train or other rarer work.
%s
Beyond the bounds
  %d walks of up to %d steps with up to %d trains on the whole line, drawn by lot from seed %d.
  Only they have: strikes of true entries, late entries, emergencies, isolations, slow spots, works trains,
  shunting in a station, vehicles left standing, entry to an occupied track, and keys lent to workers.
  They prove nothing of what they do not reach.

Assumptions
  Crews go wherever they have been told they may, at any pace, and no further. A runaway stops at the next signal.
  Reports may come at any later time, but those from one track come in order. Departures, passings and stops may go unreported.
  An accident is excused while a mistake is open, and for a train until it has heard the order to stop.
  A crew that is stopped says where it stands, and that is recorded before its track is freed.
  A breakdown beyond a station is recorded after the passing of that station, as the desk then asks.
  A crew may not have heard a withdrawal or a shortening until it reads it back, or rings from the signal.
  Staffed stations have room for every train. Papers, keys and consents can always be had.
  Of what crews must be told, only slow spots and failed level crossings are checked.
  Not searched: a run-through of a staffed station in the full search, and shunting by a train that has halted inside its leg.
`
