package line

// DutyKind is the id of the rule that asks for a duty, or one of the general kinds.
type DutyKind string

// GeneralDuties are the kinds of duty that every line has. No rule may take one as its id.
var GeneralDuties []DutyKind

func generalDuty(kind DutyKind) DutyKind {
	GeneralDuties = append(GeneralDuties, kind)
	return kind
}

// The general duties that are raised, and stay until marked done.
var (
	StopTrain    = generalDuty("stop-train")
	TellOfRescue = generalDuty("tell-of-rescue")
)

// The duties that follow from the state. Each ends when what it asks for is recorded.
var (
	GetReadback     = generalDuty("readback")
	GetCheckin      = generalDuty("checkin")
	DeliverOrder    = generalDuty("deliver")
	GetPermission   = generalDuty("late-permission")
	WithdrawVoid    = generalDuty("withdraw-void")
	ReportDeparture = generalDuty("report-departure")
	NameTrack       = generalDuty("name-track")
	ConfirmPlace    = generalDuty("confirm-place")
	ProveTrack      = generalDuty("prove-track")
	RemoveClamp     = generalDuty("remove-clamp")
	ReturnItems     = generalDuty("return-items")

	OverdueTrain   = generalDuty("overdue-train")
	OverdueRelease = generalDuty("overdue-release")
	OverdueShunt   = generalDuty("overdue-shunt")
	OverdueClosure = generalDuty("overdue-closure")
	OverdueItem    = generalDuty("overdue-item")
)
