// Package reason names why the engine refuses, sounds the alarm or warns.
package reason

import "strings"

// A Reason is a code, then optionally a slash and the case of it. Programs rely
// on the code; the case chooses the explanation and the clause.
type Reason string

// Code returns the part before the slash.
func (r Reason) Code() string {
	code, _, _ := strings.Cut(string(r), "/")
	return code
}

// IsRule is false for a reason which says that a command has nothing to act on, as with withdrawing
// what was never given, or that the state would make no sense after it. Only a rule can be switched off.
func (r Reason) IsRule() bool {
	switch r {
	case NothingOpen, NothingToStop, NothingToSign, NothingToRead, NotDisabled, NotTowards, NotOnOpenLine, RunEnded,
		StrikeNothing, StrikeLater, StrikeOldLine, LineInUse, LaterRun:
		return false
	}
	return true
}

// Track that is held, closed or unproven.
const (
	Opposing         Reason = "section-held/opposing"
	Following        Reason = "section-held/following"
	Converging       Reason = "section-held/converging"
	SameBlock        Reason = "section-held/same-block"
	Tail             Reason = "section-held/tail"
	StandsOnLine     Reason = "section-held/standing"
	InDoubt          Reason = "section-held/in-doubt"
	PlaceInDoubt     Reason = "section-held/own-place-in-doubt"
	Disabled         Reason = "section-held/disabled"
	NotDisabled      Reason = "section-held/not-disabled"
	RescueSent       Reason = "section-held/rescue-sent"
	ShowsOccupied    Reason = "section-held/shows-occupied"
	NotClear         Reason = "section-held/not-clear"
	TrackHeld        Reason = "track-held"
	TrainAhead       Reason = "track-held/train-ahead"
	StillOnTrack     Reason = "track-held/still-there"
	VehiclesLeft     Reason = "track-held/vehicles"
	StandsInFront    Reason = "track-held/in-front"
	TrackUnknown     Reason = "unknown-track"
	Overfull         Reason = "track-held/overfull"
	NotYetThen       Reason = "too-early/late-entry"
	TrackClosed      Reason = "track-closed"
	TrackNeeded      Reason = "track-needed"
	TrackUnused      Reason = "track-unproven/unused"
	TrackShowsBusy   Reason = "track-unproven/shows-occupied"
	PoorVisibility   Reason = "poor-visibility"
	PointsUnlocked   Reason = "points-unlocked"
	KeysWithWorker   Reason = "points-unlocked/keys-out"
	PointsUndetected Reason = "points-undetected"
	Shunting         Reason = "shunting"
	Possession       Reason = "possession"
	Isolated         Reason = "isolated"
	Emergency        Reason = "emergency"
)

// The order of steps in a train's run.
const (
	NoPermission     Reason = "no-permission"
	BeyondPermission Reason = "no-permission/beyond"
	NotNext          Reason = "not-there/not-next"
	RunEnded         Reason = "not-there/ended"
	NotAdmitted      Reason = "not-there/not-admitted"
	InSiding         Reason = "not-there/siding"
	AlreadyGiven     Reason = "not-there/already-given"
	NotAtPlace       Reason = "not-there/elsewhere"
	NotTowards       Reason = "not-there/not-towards"
	NotOnOpenLine    Reason = "not-there/at-station"
	StandsDisabled   Reason = "not-there/disabled"
	UnderWay         Reason = "under-way"
	DictateStanding  Reason = "under-way/dictation"
	StillHolds       Reason = "under-way/granted"
	RunOver          Reason = "not-there/run-over"
	NothingToStop    Reason = "nothing-open/not-moving"
	SpeedNeeded      Reason = "speed-needed"
	ReadbackMismatch Reason = "readback-mismatch"
	ShorteningUnread Reason = "readback-mismatch/shortening"
	StopUnheard      Reason = "under-way/stop-unheard"
	StillCoupled     Reason = "no-run-through/coupled"
	WithdrawalUnread Reason = "readback-mismatch/withdrawal"
	NothingToRead    Reason = "readback-mismatch/nothing"
	OrderNeeded      Reason = "order-needed"
	MustStop         Reason = "must-stop"
	NoRunThrough     Reason = "no-run-through"
	BookedStop       Reason = "no-run-through/booked-stop"
	Overtaking       Reason = "no-run-through/overtaking"
	TooEarly         Reason = "too-early"
)

// Meets and entry.
const (
	NoMeetHere     Reason = "no-meet/place"
	NoMeetSameWay  Reason = "no-meet/same-direction"
	NoMeetOffRoute Reason = "no-meet/off-route"
	MeetNeeded     Reason = "meet-needed"
	MeetPending    Reason = "meet-pending"
	Entering       Reason = "entry-conflict/entering"
	EntersFirst    Reason = "entry-conflict/enters-first"
	NotStopped     Reason = "entry-conflict/not-stopped"
	Approaching    Reason = "entry-conflict/approaching"
	DoorsOpen      Reason = "doors-open"
)

// What a train and its crew must be and have.
const (
	TooLong       Reason = "train-limit/length"
	NoCatenary    Reason = "train-limit/no-catenary"
	TooHeavy      Reason = "train-limit/axle-load"
	OutOfGauge    Reason = "train-limit/gauge"
	Formation     Reason = "train-limit/formation"
	DoesNotFit    Reason = "train-limit/track"
	TooFast       Reason = "train-limit/speed"
	ShunterKeys   Reason = "missing-equipment/shunting"
	NoCheckin     Reason = "no-checkin"
	KeysUnseen    Reason = "missing-equipment/keys"
	ItemMissing   Reason = "missing-equipment/item"
	NoDeclaration Reason = "no-declaration"
	NotSecured    Reason = "not-secured"
	NoForeman     Reason = "missing-crew"
	NoShunter     Reason = "missing-crew/shunting"
	OneMovement   Reason = "one-movement"
	NoTrackReport Reason = "no-track-report"
	Night         Reason = "night"
)

// Simultaneous permission.
const (
	BatchSize       Reason = "batch-size"
	BatchSpan       Reason = "batch-span"
	BatchMixed      Reason = "batch-mixed"
	BatchOrder      Reason = "batch-mixed/order"
	BatchNotHere    Reason = "batch-conditions/section"
	BatchFault      Reason = "batch-conditions/fault"
	BatchWrongTrack Reason = "batch-conditions/wrong-track"
	BatchRestricted Reason = "batch-conditions/restricted"
	BatchLength     Reason = "batch-conditions/length"
	StillVoid       Reason = "batch-void/not-withdrawn"
)

// People, their word, and work on the line.
const (
	WitnessNeeded    Reason = "witness-needed"
	SecondSignature  Reason = "second-signature"
	TwoPeople        Reason = "second-signature/two-people"
	OwnSignature     Reason = "second-signature/own"
	ConsentNeeded    Reason = "consent-needed"
	NotHolder        Reason = "not-holder"
	TrainApproaching Reason = "train-approaching"
	TrainOnLine      Reason = "train-approaching/on-line"
	NoShunting       Reason = "no-shunting"
	ShuntFirst       Reason = "no-shunting/not-allowed"
	NotThatWay       Reason = "no-shunting/forbidden"
	NoStabling       Reason = "no-stabling"
	ReasonNeeded     Reason = "reason-needed"
	ProofNeeded      Reason = "reason-needed/proof"
	NoCallOn         Reason = "no-call-on"
	NotStaffed       Reason = "not-staffed"
)

// Who may give a command, where people sign in.
const (
	NoExam        Reason = "no-exam"
	NotOnDuty     Reason = "not-on-duty"
	OtherName     Reason = "not-on-duty/other-name"
	NotRelief     Reason = "not-on-duty/not-relief"
	NotYours      Reason = "not-your-desk"
	CrewsOwn      Reason = "not-your-desk/crews-own"
	NotAsked      Reason = "not-asked"
	NameNeeded    Reason = "name-needed"
	Unsigned      Reason = "second-signature/unsigned"
	Unconsented   Reason = "consent-needed/unsigned"
	NothingToSign Reason = "nothing-open/no-signature"
)

// Keeping the books straight.
const (
	NothingOpen   Reason = "nothing-open"
	NumberInUse   Reason = "in-use/number"
	LaterRun      Reason = "in-use/later-run"
	ItemInUse     Reason = "in-use/item"
	ItemAway      Reason = "in-use/item-away"
	CrewNotHere   Reason = "crew-away/no-note"
	ItemNotBack   Reason = "back-without-crew"
	LineInUse     Reason = "in-use/line"
	HandoverOpen  Reason = "handover-open"
	DeskHeld      Reason = "handover-open/desk-held"
	StrikeSpoken  Reason = "cannot-strike/in-force"
	StrikeLater   Reason = "cannot-strike/later-report"
	StrikeNothing Reason = "cannot-strike/nothing"
	StrikeOldLine Reason = "cannot-strike/earlier-line-file"
)

// What crews send from their pages.
const (
	PhoneInUse  Reason = "in-use/phone"
	NoNews      Reason = "not-there/no-news"
	CrewFailure Reason = "crew-failure"
)

// Alarms.
const (
	NoAuthority        Reason = "no-authority"
	TwoTrains          Reason = "section-held/two-trains"
	TwoOnTrack         Reason = "track-held/two-trains"
	BehindUnknown      Reason = "unknown-track/in-front"
	CasualtyElsewhere  Reason = "section-held/casualty-elsewhere"
	InClosedTrack      Reason = "possession/train-inside"
	TowardsReleased    Reason = "points-unlocked/train-approaching"
	TowardsKeyHolder   Reason = "points-unlocked/keys-out-ahead"
	TowardsUndetected  Reason = "points-undetected/train-approaching"
	TowardsVehicles    Reason = "track-held/vehicles-ahead"
	TowardsUnproven    Reason = "track-unproven/train-approaching"
	TowardsDeadWire    Reason = "isolated/train-approaching"
	OnSightInFog       Reason = "poor-visibility/train-approaching"
	TwoEntering        Reason = "entry-conflict/two-trains"
	TwoPossessions     Reason = "possession/two-holders"
	ShuntingEndangered Reason = "shunting/endangered"
	MovedWhileStopped  Reason = "no-authority/stopped"
	LeftTooEarly       Reason = "no-authority/before-given"
	GrantUndermined    Reason = "no-authority/struck"
	LeftAtNight        Reason = "night/left"
	LeftUnreported     Reason = "no-track-report/left"
	PassedUnasked      Reason = "no-permission/passed"
	VoidByOrder        Reason = "batch-void/order"
	VoidByFault        Reason = "batch-void/fault"
	Overdue            Reason = "overdue"
	EmergencyRaised    Reason = "emergency/raised"
	MovedWhileHeld     Reason = "emergency/moved"
	LeftUnsecured      Reason = "not-secured/left"
	LeftUnlocked       Reason = "points-unlocked/left"
	ClockForward       Reason = "clock/forward"
	ClockBack          Reason = "clock/back"
	ClockApart         Reason = "clock/apart"
)

// Notices: lawful, but worth a second look.
const (
	LockIn      Reason = "lock-in"
	LookAlike   Reason = "look-alike"
	LongTrain   Reason = "long-train"
	Dusk        Reason = "dusk"
	Repeated    Reason = "repeated"
	NothingOwed Reason = "nothing-owed"
	OrderOwed   Reason = "order-owed"
	SecondIsIn  Reason = "order-of-entry"

	FlagmenAgain    Reason = "flagmen-again"
	BatchUntimed    Reason = "batch-untimed"
	OrderOutdated   Reason = "order-outdated"
	KmOutside       Reason = "km-outside"
	MayBeBeyond     Reason = "may-be-beyond"
	SharedTrack     Reason = "shared-track"
	LeftFirst       Reason = "left-first"
	ArrivedFirst    Reason = "arrived-first"
	SpeedUnsaid     Reason = "speed-unsaid"
	MoreToClamp     Reason = "more-to-clamp"
	CrewAway        Reason = "crew-away"
	NothingStopped  Reason = "nothing-stopped"
	AboveSlowSpot   Reason = "above-slow-spot"
	ItemsUnaccepted Reason = "matters-open"
)

// General lists the reasons that every line has without naming a rule. A line
// file ties them, or their codes, to its own clauses.
var General = []Reason{
	Opposing, Following, Converging, Tail, StandsOnLine, Disabled, NotDisabled, RescueSent, NotClear,
	TrackHeld, TrackClosed, TrackShowsBusy, PointsUnlocked, PointsUndetected, Shunting, Possession, Isolated,
	NoPermission, BeyondPermission, NotNext, UnderWay, ReadbackMismatch, OrderNeeded, Overtaking, TooEarly,
	NoMeetHere, MeetPending, DoesNotFit, NotSecured, ConsentNeeded, NotHolder, TrainApproaching,
	ReasonNeeded, ProofNeeded, NotStaffed, HandoverOpen, NoExam, VehiclesLeft, BatchFault,
	NoAuthority, TwoTrains, Overdue,
}
