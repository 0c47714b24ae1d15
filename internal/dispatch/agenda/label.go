package agenda

import (
	"mehet/internal/dispatch/reason"
	"mehet/internal/line"
	"mehet/internal/wording"
)

var urgencyNames = [...]string{
	Danger: "danger", Late: "late", Ready: "ready", Duty: "duty", Awaited: "awaited", Blocked: "blocked",
	Later: "later",
}

// String returns the urgency's name in the API.
func (u Urgency) String() string { return urgencyNames[u] }

// Text says what an action does, or returns "" if only its task can.
func (a Action) Text(r wording.Reader) string {
	if !wording.Has("step." + a.Label) {
		return ""
	}
	return r.About("step."+a.Label, a.Detail)
}

// Text says what a task asks for.
func (t Task) Text(r wording.Reader) string {
	switch {
	case t.OpenItem != nil:
		return r.Say("step.accept", "text", r.OpenItem(*t.OpenItem))
	case t.Duty != nil && t.Duty.Kind != line.GetReadback:
		return r.Task(*t.Duty)
	}
	return t.Action.Text(r)
}

// WhoseTurn says which desk a task that is Elsewhere waits for.
func (t Task) WhoseTurn(r wording.Reader) string {
	if t.Waits[0].Reason == reason.NotAsked {
		return r.About("desk.waits-to-be-asked", t.Waits[0].Detail)
	}
	return r.About("desk.waits-for", t.Waits[0].Detail)
}
