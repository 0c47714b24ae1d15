package rules

import "mehet/internal/dispatch/state"

// A check is one rule: it returns what stands in the way of a move.
type check func(*state.State, *Move) []state.Finding

const (
	// toCrew are the grants that are spoken to a crew, and fromStation those that send a train out of a station.
	toCrew      = AsAuthority | AsRescue | AsRecovery
	fromStation = AsPermission | AsAuthority | AsRescue
	// entering are those that may lead into a station.
	entering = AsPermission | AsAuthority | AsRecovery
)

// procedure declares each rule once, with the kinds of grant that it holds for. A rule marked start is not
// checked for a train that is out on its leg already. All rules are checked; the order only sorts the obstacles.
var procedure = []struct {
	check  check
	grants Grant
	start  bool
}{
	{check: placeCertain, grants: AsPermission | toCrew},
	{check: oneMovement, grants: AsPermission | AsAuthority, start: true},
	{check: meetKept, grants: fromStation, start: true},
	{check: CheckedIn, grants: fromStation, start: true},
	{check: flagmenDeclared, grants: fromStation, start: true},
	{check: withinLimits, grants: fromStation, start: true},
	{check: foremanAboard, grants: fromStation, start: true},
	{check: trackReported, grants: fromStation, start: true},
	{check: daylight, grants: fromStation, start: true},
	{check: meetArranged, grants: entering},
	{check: oneApproachAtATime, grants: entering, start: true},
	{check: entersInTurn, grants: entering},
	{check: DoorsClosed, grants: entering},
	{check: trackReceives, grants: entering},
	{check: trainAheadGone, grants: entering},
	{check: trackInUse, grants: entering},
	{check: NotTooEarly, grants: AsPermission},
	{check: Countersigned, grants: AsPermission | AsRescue},
	{check: permitted, grants: AsAuthority},
	{check: witnessed, grants: fromStation},
	// A rescue engine gets its order together with its authority.
	{check: OrdersDelivered, grants: AsAuthority | AsRecovery},
	{check: equipped, grants: toCrew},
	{check: secured, grants: toCrew},
	{check: stoppedFirst, grants: toCrew},
	{check: mayRunThrough, grants: AsAuthority},
	{check: keepsBookedStop, grants: AsAuthority},
	{check: trackNamed, grants: toCrew},
	{check: speedAllowed, grants: toCrew},
}

// Examine holds a move against every rule of its kind of grant. Whether the track is clear is for the guard to say.
func Examine(s *state.State, m *Move) (obstacles []state.Finding) {
	for _, rule := range procedure {
		if rule.grants&m.Grant != 0 && (!rule.start || m.Starts()) {
			obstacles = append(obstacles, rule.check(s, m)...)
		}
	}
	return obstacles
}

// Lapsed returns the rules that let a train start when it was given its authority, and by the clock no longer do.
func Lapsed(s *state.State, m *Move) []state.Finding {
	return append(daylight(s, m), trackReported(s, m)...)
}
