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
	{
		Name: CheckinRule, Way: Refuses, Code: "no-checkin", Takes: "minutes asking",
		Doc: "The driver checks in first, `minutes` before a known departure.",
	},
	{
		Name: ConfirmationRule, Way: Refuses, Needs: "fact",
		Doc: "`keys` or `secured` is confirmed before authority, or `flagmen` before permission.",
	},
	{
		Name: EquipmentRule, Way: Refuses, Code: "missing-equipment", Needs: "items", Takes: "tracks",
		Doc: "The crew holds all the `items` before authority; with `tracks`, before it is admitted to one of those.",
	},
	{Name: ForemanRule, Way: Refuses, Code: "missing-crew", Doc: "A foreman is on board."},
	{
		Name: LimitsRule, Way: Refuses, Code: "train-limit", Takes: "length axle-load gauges forbids speed",
		Doc: "The train, and any speed that its crew is told, is within these limits.",
	},
	{
		Name: LengthNoticeRule, Way: Notices, Code: "long-train", Needs: "length",
		Doc: "A train longer than `length` may run, with a warning.",
	},
	{
		Name: AloneRule, Way: Allows,
		Doc: "Permission between the desks is enough: the crew needs no authority.",
	},
	{
		Name: LateRule, Way: Alarms, Code: "no-permission", Needs: "place",
		Doc: "The train may leave without permission, but needs it before passing `place`.",
	},
	{
		Name: CountersignRule, Way: Refuses, Code: "second-signature",
		Doc: "A second dispatcher signs each permission and denial.",
	},
	{
		Name: WitnessRule, Way: Refuses, Code: "witness-needed", Needs: "on",
		Doc: "`permission`, `authority` or `works` reported by phone need a witness.",
	},
	{
		Name: SimultaneousRule, Way: Refuses, Code: "batch-size", Needs: "over trains minutes tolerance",
		Doc: "Up to `trains` trains within `minutes` may be permitted in one exchange.",
	},
	{
		Name: BlockPostRule, Way: Allows, Needs: "place over",
		Doc: "An interlocking at `place` keeps following trains apart on the legs within `over`.",
	},
	{
		Name: OneSectionRule, Way: Refuses, Code: "section-held", Needs: "over", Takes: "place",
		Doc: "All of `over` is one section, with one train to a track. Authority leads past `place`.",
	},
	{
		Name: SeenCompleteRule, Way: Refuses, Code: "section-held",
		Doc: "Track that shows occupied takes a train only after someone has seen the last one complete.",
	},
	{
		Name: OneMovementRule, Way: Refuses, Code: "one-movement", Needs: "place",
		Doc: "One train at a time may be away from `place`.",
	},
	{
		Name: TrackReportRule, Way: Refuses, Code: "no-track-report",
		Doc: "The week's track report comes first.",
	},
	{
		Name: DaylightRule, Way: Refuses, Code: "night", Needs: "latitude longitude place",
		Doc: "No start between sunset and sunrise; a warning if the train cannot be back at `place` by sunset.",
	},
	{
		Name: UnaskedReturnRule, Way: Allows, Needs: "while",
		Doc: "The train may run unasked as far as the entry signal.",
	},
	{
		Name: OneEntryRule, Way: Refuses, Code: "entry-conflict", Needs: "at", Takes: "until-stopped",
		Doc: "One train enters at a time, in the order of the meet.",
	},
	{
		Name: OneApproachRule, Way: Refuses, Code: "entry-conflict", Needs: "at",
		Doc: "One train approaches at a time, even to the signal.",
	},
	{
		Name: MeetRule, Way: Refuses, Code: "meet-needed", Needs: "at",
		Doc: "Opposing trains approach only with a meet.",
	},
	{
		Name: MeetOrdersRule, Way: Orders, Needs: "at",
		Doc: "Every change to the timetable's meets is owed to both crews.",
	},
	{
		Name: FollowingRule, Way: Refuses, Code: "track-held", Needs: "at",
		Doc: "A following train waits at the signal until the one ahead is reported at the place beyond.",
	},
	{
		Name: DoorsRule, Way: Refuses, Code: "doors-open", Needs: "at",
		Doc: "In an off-timetable meet, a passenger train on the far track closes its doors before the second enters.",
	},
	{
		Name: OnSightRule, Way: Allows, Needs: "at",
		Doc: "The second train of a meet may enter on sight once the first has arrived.",
	},
	{
		Name: NoRunThroughRule, Way: Refuses, Code: "no-run-through", Needs: "from",
		Doc: "A train gets authority onward only after it has arrived.",
	},
	{
		Name: BookedStopRule, Way: Refuses, Code: "no-run-through", Needs: "from",
		Doc: "A passenger train gets no authority to run through where the timetable has it stop.",
	},
	{
		Name: MustStopRule, Way: Refuses, Code: "must-stop", Needs: "at",
		Doc: "A train is admitted only after it has reported standing at the signal.",
	},
	{
		Name: NamedTrackRule, Way: Refuses, Code: "track-needed", Needs: "at",
		Doc: "Admission names the track; an occupied one must be asked for, and never in poor visibility.",
	},
	{
		Name: NamedSpeedRule, Way: Refuses, Code: "speed-needed", Needs: "at",
		Doc: "Admission names the speed.",
	},
	{
		Name: ReceptionRule, Way: Allows, Needs: "at tracks",
		Doc: "A train is sent to the first free one of `tracks`, unless another is named.",
	},
	{
		Name: TrackProvingRule, Way: Refuses, Code: "track-unproven", Needs: "at minutes",
		Doc: "A track unused for `minutes` is inspected first. A duty appears two hours before.",
	},
	{
		Name: WorkerKeysRule, Way: Refuses, Code: "points-unlocked", Needs: "over items",
		Doc: "Workers get the `items` only with no train on `over`, and no train runs there meanwhile.",
	},
	{
		Name: ConsentRule, Way: Refuses, Code: "consent-needed", Needs: "on consents",
		Doc: "A `possession`, an `isolation` or `works` need these consents.",
	},
	{
		Name: ShuntingRule, Way: Refuses, Code: "no-shunting", Needs: "at", Takes: "only forbids items",
		Doc: "Only trains of the `only` kinds shunt here, not in the ways that it `forbids`, and not without the `items`.",
	},
	{
		Name: ShunterRule, Way: Refuses, Code: "missing-crew", Takes: "exempt",
		Doc: "A driver alone does not shunt, unless the train is `exempt` and leaves nothing behind.",
	},
	{
		Name: ShuntOrderRule, Way: Orders,
		Doc: "Shunting is ordered in writing: beforehand if planned, otherwise by dictation.",
	},
	{
		Name: StablingRule, Way: Refuses, Code: "no-stabling", Needs: "at", Takes: "tracks only",
		Doc: "Vehicles are left only on `tracks`, by trains of the `only` kinds. With neither, not at all.",
	},
	{
		Name: NoCallOnRule, Way: Refuses, Code: "no-call-on", Needs: "at",
		Doc: "No call-on aspect while trains approach from both sides.",
	},
	{
		Name: ImpliesRule, Way: Allows, Needs: "while objects",
		Doc: "The `objects` count as failed too.",
	},
	{
		Name: FaultBookRule, Way: Records, Needs: "objects desk",
		Doc: "Faults of the `objects` go into this desk's fault book.",
	},
	{
		Name: ArrivalReportRule, Way: Records,
		Doc: "The arrival is reported back to the desk that sent the train, and enters both registers.",
	},
	{
		Name: DictationRule, Way: Refuses, Code: "under-way",
		Doc: "Orders are dictated only to a standing train.",
	},
	{
		Name: OrderRule, Way: Orders, Needs: "id formula", Takes: "objects next-leg rider routine",
		Doc: "A written order is owed; with `objects`, one for each failed object on the train's way.",
	},
	{
		Name: WorksOrderRule, Way: Orders, Needs: "over",
		Doc: "Works here are owed in writing even without a speed restriction.",
	},
	{
		Name: DutyRule, Way: Duties, Needs: "id on task", Takes: "objects formula tell each-train fact minutes hours",
		Doc: "A task appears, due in `minutes` (default 5), and stays until it is done or `fact` is confirmed.",
	},
	{
		Name: WordsRule, Way: Words, Needs: "on formula", Takes: "objects speaker hours",
		Doc: "Further words are to be said.",
	},
}

// Describe returns the description of a kind, and whether it exists.
func Describe(name RuleKind) (Kind, bool) {
	i := slices.IndexFunc(Kinds, func(k Kind) bool { return k.Name == name })
	if i < 0 {
		return Kind{}, false
	}
	return Kinds[i], true
}
