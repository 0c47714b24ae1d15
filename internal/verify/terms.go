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

// Terms states the bounds and the assumptions, without which "safe" would mean nothing.
func (o Options) Terms() string {
	off := ""
	if o.Without != "" {
		off = "  The rule " + o.Without + " is switched off.\n"
	}
	return fmt.Sprintf(terms, o.Trains, o.Mix, off)
}

const terms = `Bounds, for each district between staffed stations, for any length of time
  Up to %d trains at once, with one fault, one possession and one key release.
  While anything is unusual, up to %d things at once: trains, those three, and the unusual.
  Unusual are: a long train, a run-through, a withdrawal or shortening not yet read back, a stop at a signal,
  turning back, a breakdown and its rescue, the wrong track, a loop on a double line,
  shunting beyond the signal, and rarer faults and possessions.
%s
Assumptions
  Crews go wherever they have been told they may, at any pace, and no further.
  Reports are true, but may come at any later time. Departures, passings and stops may go unreported.
  A breakdown beyond a station is recorded after the passing of that station, as the desk then asks.
  A crew may not have heard a withdrawal or a shortening until it reads it back, or rings from the signal.
  Signals fail safe: a train that had its authority before they failed goes on sight.
  A rescue engine goes on sight. The order of trains within one section is not modelled.
  Staffed stations have room for every train. Papers, keys and consents can always be had.
  Not searched: works trains, entry to an occupied track or on sight, vehicles left behind,
  key rings lent to workers, struck entries, and a run-through of a staffed station.
`
