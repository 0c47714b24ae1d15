package state

import (
	"encoding/json"
	"fmt"
	"reflect"
)

// An Event is a fact. Its name below and its JSON are the journal's format:
// they may gain optional fields, and never change otherwise.
type Event interface {
	apply(*State, Entry)
}

var eventTypes = map[string]Event{
	"line-adopted": &LineAdopted{}, "timetable-loaded": &TimetableLoaded{}, "retimed": &Retimed{}, "expected": &Expected{},

	"declared": &Declared{}, "renumbered": &Renumbered{}, "cancelled": &Cancelled{},
	"checked-in": &CheckedIn{}, "confirmed": &Confirmed{},

	"asked": &Asked{}, "permitted": &Permitted{}, "denied": &Denied{}, "voided": &Voided{},
	"authorised": &Authorised{}, "read-back": &ReadBack{}, "routed": &Routed{},
	"withdrawn": &Withdrawn{}, "withdrawal-read": &WithdrawalRead{},

	"reported": &Reported{}, "strayed": &Strayed{}, "turned": &Turned{}, "gone": &Gone{},
	"rescue-sent": &RescueSent{}, "recovered": &Recovered{},

	"crew-sent": &CrewSent{}, "crew-reported": &CrewReported{}, "dismissed": &Dismissed{},
	"order-acknowledged": &OrderAcknowledged{}, "link-voided": &LinkVoided{},

	"meet-set": &MeetSet{}, "text-owed": &TextOwed{}, "order-issued": &OrderIssued{},

	"shunt-planned": &ShuntPlanned{}, "released": &Released{}, "restored": &Restored{},
	"set-over": &SetOver{}, "detached": &Detached{}, "closed": &Closed{}, "reopened": &Reopened{},

	"fault-found": &FaultFound{}, "repaired": &Repaired{}, "clamped": &Clamped{},
	"inspected": &Inspected{}, "operated": &Operated{},
	"staffed": &Staffed{}, "unstaffed": &Unstaffed{}, "mode-switched": &ModeSwitched{},
	"visibility-changed": &VisibilityChanged{},

	"handed": &Handed{}, "taken-back": &TakenBack{}, "recorded": &Recorded{}, "struck": &Struck{},

	"duty-raised": &DutyRaised{}, "duty-done": &DutyDone{}, "said": &Said{},
	"alarm-raised": &AlarmRaised{}, "acknowledged": &Acknowledged{}, "watched": &Watched{}, "emergency-set": &EmergencySet{},
	"handover-begun": &HandoverBegun{}, "accepted": &Accepted{}, "desk-taken": &DeskTaken{}, "desk-left": &DeskLeft{},
	"relayed": &Relayed{}, "proposed": &Proposed{}, "signed": &Signed{}, "proposal-ended": &ProposalEnded{},
}

var eventNames = func() map[reflect.Type]string {
	names := map[reflect.Type]string{}
	for name, event := range eventTypes {
		names[reflect.TypeOf(event)] = name
	}
	return names
}()

// Events is a list of events that knows how to be stored: each as {"name": {...}}.
type Events []Event

// MarshalJSON implements json.Marshaler.
func (events Events) MarshalJSON() ([]byte, error) {
	named := make([]map[string]Event, len(events))
	for i, event := range events {
		named[i] = map[string]Event{eventNames[reflect.TypeOf(event)]: event}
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
			example, known := eventTypes[name]
			if !known {
				return fmt.Errorf("unknown event %q: it was written by a newer Mehet", name)
			}
			event, _ := reflect.New(reflect.TypeOf(example).Elem()).Interface().(Event)
			if err := json.Unmarshal(body, event); err != nil {
				return fmt.Errorf("event %s: %w", name, err)
			}
			*events = append(*events, event)
		}
	}
	return nil
}
