package verify

import "mehet/internal/dispatch/state"

// searched has, for each verb that the search gives, what adds its commands to a repertoire.
var searched = map[string]func(*actionSet){
	"train": addRuns, "renumber": addRenumbering, "cancel": addCancelling,
	"permit": addPermissions, "deny": addDenials, "authorise": addAuthorities, "readback": addReadbacks, "withdraw": addWithdrawals,
	"depart": addDepartures, "pass": addPassings, "stopped": addStops, "arrive": addArrivals, "failed": addBreakdowns,
	"stop": addStopOrders, "rescue": addRescues, "recover": addRecoveries, "route": addRoutes,
	"meet": addMeets, "unmeet": addUnmeets, "confirm": addConfirmations,
	"shunt": addShunting, "end-shunt": ending("end-shunt", state.ForShunting), "set-over": addSettingOver, "detach": addDetaching,
	"unlock": addUnlocking, "relock": ending("relock", state.ForMaintenance),
	"close": addPossessions, "reopen": reopening("reopen", state.Possession),
	"works": addWorks, "end-works": reopening("end-works", state.Works),
	"isolate": addIsolations, "energise": reopening("energise", state.Isolation),
	"fault": addFaults, "repair": addRepairs, "clamp": addClamps, "unclamp": addUnclamping, "inspect": addInspections,
	"staff": addStaffing, "unstaff": addUnstaffing, "local-mode": addLocalMode, "visibility": addVisibility,
	"hand": addLoans, "take-back": addReturns,
	"emergency": addEmergency, "end-emergency": addEndOfEmergency, "done": addHearing, "strike": addStrikes,
}

// onDemand are the verbs that the search gives when a refusal asks for them, and only then. So it finds a rule that forgets to ask.
var onDemand = []string{"checkin", "deliver", "report"}

// leftOut says of every other verb why it cannot bear on safety.
var leftOut = map[string]string{
	"ask":            "A question reserves nothing, and lets nothing move.",
	"crew-checkin":   "It is checkin, given from the crew's page.",
	"crew-readback":  "It frees no track: a read-back that would is left to the dispatcher's readback.",
	"crew-report":    "It moves no train until the dispatcher gives the ordinary report.",
	"crew-ack":       "No rule asks whether an order was acknowledged.",
	"dismiss":        "It drops a crew's report that had changed nothing.",
	"void-link":      "It only closes a crew's page.",
	"order":          "It only adds to what a crew is owed.",
	"plan-shunt":     "It only adds to what a crew is owed and must carry.",
	"retime":         "No track is given or freed by the clock.",
	"expect":         "Only the forecast reads it.",
	"special":        "It is written into the fault book, and changes no state.",
	"note":           "It is written into the register, and changes no state.",
	"take-desk":      whoSpeaks,
	"handover":       whoSpeaks,
	"takeover":       whoSpeaks,
	"leave-desk":     whoSpeaks,
	"accept":         whoSpeaks,
	"sign":           whoSpeaks,
	"decline":        whoSpeaks,
	"ack":            "It silences an alarm. The hazard and the order to stop stay.",
	"adopt-line":     "It is refused unless all that is open stays as it is. The new file is a line to be searched by itself.",
	"load-timetable": "It declares trains at staffed stations and sets meets, as train and meet do.",
	"watch":          "It sounds the alarm for what is overdue, and brings in trains as load-timetable does.",
	"clock-fault":    "It only sounds an alarm.",
}

const whoSpeaks = "It decides who may give a command. The search gives every command as if entitled to."
