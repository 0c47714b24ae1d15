package verify

import "mehet/internal/dispatch/state"

// searched has, for each verb that the search gives, the function that adds its commands to an actionSet.
var searched = map[string]func(*actionSet){
	"train": addRuns, "renumber": addRenumbering, "cancel": addCancelling,
	"permit": addPermissions, "deny": addDenials, "authorise": addAuthorities,
	"readback": addReadbacks, "withdraw": addWithdrawals,
	"depart": addDepartures, "pass": addPassings, "stopped": addStops, "arrive": addArrivals, "failed": addBreakdowns,
	"stop": addStopOrders, "rescue": addRescues, "recover": addRecoveries, "route": addRoutes,
	"meet": addMeets, "unmeet": addUnmeets, "confirm": addConfirmations,
	"shunt": addShunting, "end-shunt": ending("end-shunt", state.ForShunting),
	"set-over": addSettingOver, "detach": addDetaching,
	"unlock": addUnlocking, "relock": ending("relock", state.ForMaintenance),
	"close": addPossessions, "reopen": reopening("reopen", state.Possession),
	"works": addWorks, "end-works": reopening("end-works", state.Works),
	"isolate": addIsolations, "energise": reopening("energise", state.Isolation),
	"fault": addFaults, "repair": addRepairs, "clamp": addClamps, "unclamp": addUnclamping, "inspect": addInspections,
	"staff": addStaffing, "unstaff": addUnstaffing, "local-mode": addLocalMode, "visibility": addVisibility,
	"hand": addLoans, "take-back": addReturns,
	"emergency": addEmergency, "end-emergency": addEndOfEmergency, "done": addHearing, "strike": addStrikes,
}

// onDemand are the verbs that the search gives when a refusal asks for them, and only then.
// So it finds a rule that forgets to ask.
var onDemand = []string{"checkin", "deliver", "report"}
