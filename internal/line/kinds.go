package line

import "slices"

// RuleKind names a kind of rule that the engine knows.
type RuleKind string

// The kinds of rule. Kinds describes each.
const (
	CheckinRule       RuleKind = "checkin"
	ConfirmationRule  RuleKind = "confirmation"
	EquipmentRule     RuleKind = "equipment"
	ForemanRule       RuleKind = "foreman"
	LimitsRule        RuleKind = "limits"
	LengthNoticeRule  RuleKind = "length-notice"
	AloneRule         RuleKind = "permission-alone"
	LateRule          RuleKind = "late-permission"
	CountersignRule   RuleKind = "countersign"
	WitnessRule       RuleKind = "witness"
	SimultaneousRule  RuleKind = "simultaneous"
	BlockPostRule     RuleKind = "block-post"
	OneSectionRule    RuleKind = "one-section"
	SeenCompleteRule  RuleKind = "seen-complete"
	OneMovementRule   RuleKind = "one-movement"
	TrackReportRule   RuleKind = "track-report"
	DaylightRule      RuleKind = "daylight"
	UnaskedReturnRule RuleKind = "unasked-return"
	OneEntryRule      RuleKind = "one-entry"
	OneApproachRule   RuleKind = "one-approach"
	MeetRule          RuleKind = "meet-needed"
	MeetOrdersRule    RuleKind = "meet-orders"
	FollowingRule     RuleKind = "following"
	DoorsRule         RuleKind = "doors"
	OnSightRule       RuleKind = "on-sight"
	NoRunThroughRule  RuleKind = "no-run-through"
	BookedStopRule    RuleKind = "booked-stop"
	MustStopRule      RuleKind = "must-stop"
	NamedTrackRule    RuleKind = "named-track"
	NamedSpeedRule    RuleKind = "named-speed"
	ReceptionRule     RuleKind = "reception"
	TrackProvingRule  RuleKind = "track-proving"
	WorkerKeysRule    RuleKind = "worker-keys"
	ConsentRule       RuleKind = "consent"
	ShuntingRule      RuleKind = "shunting"
	ShunterRule       RuleKind = "shunter"
	ShuntOrderRule    RuleKind = "shunt-order"
	StablingRule      RuleKind = "stabling"
	NoCallOnRule      RuleKind = "no-call-on"
	ImpliesRule       RuleKind = "implies"
	FaultBookRule     RuleKind = "fault-book"
	ArrivalReportRule RuleKind = "arrival-report"
	DictationRule     RuleKind = "standing-dictation"
	OrderRule         RuleKind = "order"
	WorksOrderRule    RuleKind = "works-order"
	DutyRule          RuleKind = "duty"
	WordsRule         RuleKind = "words"
)

// A Way is how a clause is served.
type Way string

// The ways. A clause with none of them is outside what a desk can do.
const (
	Refuses Way = "refuse"
	Alarms  Way = "alarm"
	Orders  Way = "order"
	Duties  Way = "duty"
	Notices Way = "notice"
	Words   Way = "words"
	Allows  Way = "allow"
	Records Way = "record"
)

// A Kind describes a kind of rule for the checker, the reference and `mehet rules`.
type Kind struct {
	Name RuleKind
	Way  Way
	// Code is what a refusal, alarm or notice of this kind is called.
	Code string
	// Needs and Takes list, space-separated, the keys that are required and the optional settings.
	Needs, Takes string
	Doc          string
}

// Kinds lists every kind of rule.
var Kinds = []Kind{
	{CheckinRule, Refuses, "no-checkin", "", "minutes asking", "The driver checks in first, `minutes` before a known departure."},
	{ConfirmationRule, Refuses, "", "fact", "", "`keys` or `secured` is confirmed before authority, or `flagmen` before permission."},
	{EquipmentRule, Refuses, "missing-equipment", "items", "tracks", "The crew holds all the `items` before authority; with `tracks`, before it is admitted to one of those."},
	{ForemanRule, Refuses, "missing-crew", "", "", "A foreman is on board."},
	{LimitsRule, Refuses, "train-limit", "", "length axle-load gauges forbids speed", "The train, and any speed that its crew is told, is within these limits."},
	{LengthNoticeRule, Notices, "long-train", "length", "", "A train longer than `length` may run, with a warning."},
	{AloneRule, Allows, "", "", "", "Permission between the desks is enough: the crew needs no authority."},
	{LateRule, Alarms, "no-permission", "place", "", "The train may leave without permission, but needs it before passing `place`."},
	{CountersignRule, Refuses, "second-signature", "", "", "A second dispatcher signs each permission and denial."},
	{WitnessRule, Refuses, "witness-needed", "on", "", "`permission`, `authority` or `works` reported by phone need a witness."},
	{SimultaneousRule, Refuses, "batch-size", "over trains minutes tolerance", "", "Up to `trains` trains within `minutes` may be permitted in one exchange."},
	{BlockPostRule, Allows, "", "place over", "", "An interlocking at `place` keeps following trains apart on the legs within `over`."},
	{OneSectionRule, Refuses, "section-held", "over", "place", "All of `over` is one section, with one train to a track. Authority leads past `place`."},
	{SeenCompleteRule, Refuses, "section-held", "", "", "Track that shows occupied takes a train only after someone has seen the last one complete."},
	{OneMovementRule, Refuses, "one-movement", "place", "", "One train at a time may be away from `place`."},
	{TrackReportRule, Refuses, "no-track-report", "", "", "The week's track report comes first."},
	{DaylightRule, Refuses, "night", "latitude longitude place", "", "No start between sunset and sunrise; a warning if the train cannot be back at `place` by sunset."},
	{UnaskedReturnRule, Allows, "", "while", "", "The train may run unasked as far as the entry signal."},
	{OneEntryRule, Refuses, "entry-conflict", "at", "until-stopped", "One train enters at a time, in the order of the meet."},
	{OneApproachRule, Refuses, "entry-conflict", "at", "", "One train approaches at a time, even to the signal."},
	{MeetRule, Refuses, "meet-needed", "at", "", "Opposing trains approach only with a meet."},
	{MeetOrdersRule, Orders, "", "at", "", "Every change to the timetable's meets is owed to both crews."},
	{FollowingRule, Refuses, "track-held", "at", "", "A following train waits at the signal until the one ahead is reported at the place beyond."},
	{DoorsRule, Refuses, "doors-open", "at", "", "In an off-timetable meet, a passenger train on the far track closes its doors before the second enters."},
	{OnSightRule, Allows, "", "at", "", "The second train of a meet may enter on sight once the first has arrived."},
	{NoRunThroughRule, Refuses, "no-run-through", "from", "", "A train gets authority onward only after it has arrived."},
	{BookedStopRule, Refuses, "no-run-through", "from", "", "A passenger train gets no authority to run through where the timetable has it stop."},
	{MustStopRule, Refuses, "must-stop", "at", "", "A train is admitted only after it has reported standing at the signal."},
	{NamedTrackRule, Refuses, "track-needed", "at", "", "Admission names the track; an occupied one must be asked for, and never in poor visibility."},
	{NamedSpeedRule, Refuses, "speed-needed", "at", "", "Admission names the speed."},
	{ReceptionRule, Allows, "", "at tracks", "", "A train is sent to the first free one of `tracks`, unless another is named."},
	{TrackProvingRule, Refuses, "track-unproven", "at minutes", "", "A track unused for `minutes` is inspected first. A duty appears two hours before."},
	{WorkerKeysRule, Refuses, "points-unlocked", "over items", "", "Workers get the `items` only with no train on `over`, and no train runs there meanwhile."},
	{ConsentRule, Refuses, "consent-needed", "on consents", "", "A `possession`, an `isolation` or `works` need these consents."},
	{ShuntingRule, Refuses, "no-shunting", "at", "only forbids items", "Only trains of the `only` kinds shunt here, not in the ways that it `forbids`, and not without the `items`."},
	{ShunterRule, Refuses, "missing-crew", "", "exempt", "A driver alone does not shunt, unless the train is `exempt` and leaves nothing behind."},
	{ShuntOrderRule, Orders, "", "", "", "Shunting is ordered in writing: beforehand if planned, otherwise by dictation."},
	{StablingRule, Refuses, "no-stabling", "at", "tracks only", "Vehicles are left only on `tracks`, by trains of the `only` kinds. With neither, not at all."},
	{NoCallOnRule, Refuses, "no-call-on", "at", "", "No call-on aspect while trains approach from both sides."},
	{ImpliesRule, Allows, "", "while objects", "", "The `objects` count as failed too."},
	{FaultBookRule, Records, "", "objects desk", "", "Faults of the `objects` go into this desk's fault book."},
	{ArrivalReportRule, Records, "", "", "", "The arrival is reported back to the desk that sent the train, and enters both registers."},
	{DictationRule, Refuses, "under-way", "", "", "Orders are dictated only to a standing train."},
	{OrderRule, Orders, "", "id formula", "objects next-leg rider routine", "A written order is owed; with `objects`, one for each failed object on the train's way."},
	{WorksOrderRule, Orders, "", "over", "", "Works here are owed in writing even without a speed restriction."},
	{DutyRule, Duties, "", "id on task", "objects formula tell each-train fact minutes hours", "A task appears, due in `minutes` (default 5), and stays until it is done or `fact` is confirmed."},
	{WordsRule, Words, "", "on formula", "objects speaker hours", "Further words are to be said."},
}

// Describe returns the description of a kind, and whether it exists.
func Describe(name RuleKind) (Kind, bool) {
	i := slices.IndexFunc(Kinds, func(k Kind) bool { return k.Name == name })
	if i < 0 {
		return Kind{}, false
	}
	return Kinds[i], true
}
