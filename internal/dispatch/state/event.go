package state

import (
	"encoding/json"
	"fmt"
	"reflect"

	"mehet/internal/dispatch/reason"
)

// An Event is a fact. Its name below and its JSON are the journal's format:
// they may gain optional fields, and never change otherwise.
type Event interface {
	apply(*State, Entry)
}

// An undoable event can take back what it did, when its entry is struck out.
type undoable interface {
	Event
	undo(s *State, strike *Struck, entry Entry)
	// things names what it is about, so that its strike waits for those of later entries about the same.
	things() []Thing
}

// A declaration gives an event its name in the journal, and says what a strike does to it.
type declaration struct {
	name    string
	example Event
	// unstrikable is why it cannot be struck out, or "".
	unstrikable reason.Reason
}

// undone declares an event that undoes itself.
func undone(name string, e undoable) declaration { return declaration{name: name, example: e} }

// steppedBack declares an event that moves a train. The train's trail undoes it.
func steppedBack(name string, e Event) declaration { return declaration{name: name, example: e} }

// markedOnly declares an event whose strike changes nothing but the books.
func markedOnly(name string, e Event) declaration { return declaration{name: name, example: e} }

// inForce declares an event that ends only by its own command, which tells those who rely on it.
func inForce(name string, e Event) declaration {
	return declaration{name: name, example: e, unstrikable: reason.StrikeSpoken}
}

// permanent declares an event that is never taken back.
func permanent(name string, e Event) declaration {
	return declaration{name: name, example: e, unstrikable: reason.StrikeNothing}
}

var declarations = []declaration{
	inForce("line-adopted", &LineAdopted{}),
	inForce("timetable-loaded", &TimetableLoaded{}),
	permanent("lapsed", &Lapsed{}),
	inForce("retimed", &Retimed{}),
	inForce("expected", &Expected{}),
	undone("declared", &Declared{}),
	undone("renumbered", &Renumbered{}),
	inForce("cancelled", &Cancelled{}),
	undone("checked-in", &CheckedIn{}),
	undone("confirmed", &Confirmed{}),
	undone("asked", &Asked{}),
	markedOnly("permitted", &Permitted{}),
	markedOnly("denied", &Denied{}),
	markedOnly("voided", &Voided{}),
	markedOnly("authorised", &Authorised{}),
	undone("read-back", &ReadBack{}),
	undone("routed", &Routed{}),
	inForce("withdrawn", &Withdrawn{}),
	undone("withdrawal-read", &WithdrawalRead{}),
	steppedBack("reported", &Reported{}),
	steppedBack("strayed", &Strayed{}),
	steppedBack("turned", &Turned{}),
	steppedBack("gone", &Gone{}),
	inForce("rescue-sent", &RescueSent{}),
	inForce("recovered", &Recovered{}),
	markedOnly("crew-sent", &CrewSent{}),
	undone("crew-reported", &CrewReported{}),
	permanent("dismissed", &Dismissed{}),
	permanent("order-acknowledged", &OrderAcknowledged{}),
	permanent("link-voided", &LinkVoided{}),
	inForce("meet-set", &MeetSet{}),
	undone("text-owed", &TextOwed{}),
	inForce("order-issued", &OrderIssued{}),
	inForce("shunt-planned", &ShuntPlanned{}),
	inForce("released", &Released{}),
	undone("restored", &Restored{}),
	steppedBack("set-over", &SetOver{}),
	inForce("detached", &Detached{}),
	inForce("closed", &Closed{}),
	undone("reopened", &Reopened{}),
	undone("fault-found", &FaultFound{}),
	undone("repaired", &Repaired{}),
	undone("clamped", &Clamped{}),
	undone("unclamped", &Unclamped{}),
	undone("inspected", &Inspected{}),
	markedOnly("operated", &Operated{}),
	inForce("staffed", &Staffed{}),
	inForce("unstaffed", &Unstaffed{}),
	inForce("mode-switched", &ModeSwitched{}),
	inForce("visibility-changed", &VisibilityChanged{}),
	inForce("handed", &Handed{}),
	undone("taken-back", &TakenBack{}),
	undone("recorded", &Recorded{}),
	inForce("struck", &Struck{}),
	markedOnly("duty-raised", &DutyRaised{}),
	undone("duty-done", &DutyDone{}),
	markedOnly("said", &Said{}),
	markedOnly("alarm-raised", &AlarmRaised{}),
	inForce("acknowledged", &Acknowledged{}),
	inForce("watched", &Watched{}),
	inForce("emergency-set", &EmergencySet{}),
	undone("handover-begun", &HandoverBegun{}),
	inForce("accepted", &Accepted{}),
	inForce("desk-taken", &DeskTaken{}),
	inForce("desk-left", &DeskLeft{}),
	markedOnly("relayed", &Relayed{}),
	inForce("proposed", &Proposed{}),
	inForce("signed", &Signed{}),
	markedOnly("proposal-ended", &ProposalEnded{}),
}

var byType, byName = func() (map[reflect.Type]declaration, map[string]declaration) {
	types, names := map[reflect.Type]declaration{}, map[string]declaration{}
	for _, d := range declarations {
		types[reflect.TypeOf(d.example)], names[d.name] = d, d
	}
	return types, names
}()

// Unstrikable says why no event of this one's type can be struck out, or "".
func Unstrikable(event Event) reason.Reason { return byType[reflect.TypeOf(event)].unstrikable }

// Events is a list of events that knows how to be stored: each as {"name": {...}}.
type Events []Event

// MarshalJSON implements json.Marshaler.
func (events Events) MarshalJSON() ([]byte, error) {
	named := make([]map[string]Event, len(events))
	for i, event := range events {
		declared, known := byType[reflect.TypeOf(event)]
		if !known { // It could never be read back.
			return nil, fmt.Errorf("the event %T is missing from the declarations", event)
		}
		named[i] = map[string]Event{declared.name: event}
	}
	return json.Marshal(named)
}

// UnmarshalJSON implements json.Unmarshaler.
func (events *Events) UnmarshalJSON(data []byte) error {
	var named []map[string]json.RawMessage
	if err := json.Unmarshal(data, &named); err != nil {
		return err
	}
	for _, one := range named {
		for name, body := range one {
			declared, known := byName[name]
			if !known {
				return fmt.Errorf("unknown event %q: it was written by a newer Mehet", name)
			}
			event, _ := reflect.New(reflect.TypeOf(declared.example).Elem()).Interface().(Event)
			if err := json.Unmarshal(body, event); err != nil {
				return fmt.Errorf("event %s: %w", name, err)
			}
			*events = append(*events, event)
		}
	}
	return nil
}
