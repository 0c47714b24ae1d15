package forecast

import (
	"cmp"
	"strings"

	"github.com/MobilityData/gtfs-realtime-bindings/golang/gtfs"
	"google.golang.org/protobuf/proto"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/timetable"
)

// TripUpdates returns a forecast as a GTFS-Realtime feed. Trips and stops have
// the ids of the imported GTFS feed, or else train numbers and place ids.
func TripUpdates(s *state.State, now state.Instant, f Forecast) ([]byte, error) {
	timestamp := new(uint64(max(now, 0)))
	feed := &gtfs.FeedMessage{Header: &gtfs.FeedHeader{
		GtfsRealtimeVersion: new("2.0"), Incrementality: gtfs.FeedHeader_FULL_DATASET.Enum(), Timestamp: timestamp,
	}}
	for _, run := range s.Timetable.Between(s.Line, int64(now-horizon), int64(now+Reach)) {
		update := &gtfs.TripUpdate{
			Trip: descriptorOf(run), Vehicle: &gtfs.VehicleDescriptor{Label: new(run.Number)}, Timestamp: timestamp,
		}
		// A trip that goes beyond the line may still run there, so only its stops here are called off.
		if s.Cancelled(run) && !run.Partial {
			update.Trip.ScheduleRelationship = gtfs.TripDescriptor_CANCELED.Enum()
		} else if update.StopTimeUpdate = stopUpdates(s, run, f); update.StopTimeUpdate == nil {
			continue
		} else if run.Inexact {
			update.Trip.ScheduleRelationship = gtfs.TripDescriptor_UNSCHEDULED.Enum()
		}
		feed.Entity = append(feed.Entity, &gtfs.FeedEntity{Id: new(run.Date + "/" + run.Number), TripUpdate: update})
	}
	return proto.Marshal(feed)
}

func descriptorOf(run timetable.Run) *gtfs.TripDescriptor {
	trip := &gtfs.TripDescriptor{
		TripId: new(cmp.Or(run.ID, run.Number)), StartDate: new(strings.ReplaceAll(run.Date, "-", "")),
	}
	if run.Starts != "" {
		trip.StartTime = new(run.Starts)
	}
	return trip
}

// stopUpdates returns what is known of a run's stops, in running order.
func stopUpdates(s *state.State, run timetable.Run, f Forecast) []*gtfs.TripUpdate_StopTimeUpdate {
	var updates []*gtfs.TripUpdate_StopTimeUpdate
	path := f.Path(state.Number(run.Number))
	for _, call := range run.Calls {
		var visit *Visit
		if path != nil && path.Date == run.Date {
			visit = path.at(call.Place)
		}
		hasTime := visit != nil && (visit.Arrive != 0 || visit.Depart != 0)
		update := &gtfs.TripUpdate_StopTimeUpdate{StopId: new(cmp.Or(call.ID, string(call.Place)))}
		if call.Sequence != nil {
			update.StopSequence = new(uint32(*call.Sequence)) //nolint:gosec // It has at most nine digits.
		}
		switch {
		case call.Passes:
			continue
		case s.Cancelled(run) || leavesOut(s, run, call.Place):
			update.ScheduleRelationship = gtfs.TripUpdate_StopTimeUpdate_SKIPPED.Enum()
		case !hasTime:
			continue
		default:
			update.Arrival = event(run, visit.Arrive, call.Arrive)
			update.Departure = event(run, visit.Depart, call.Depart)
			if run.Inexact {
				update.ScheduleRelationship = gtfs.TripUpdate_StopTimeUpdate_UNSCHEDULED.Enum()
			}
		}
		updates = append(updates, update)
	}
	return updates
}

// leavesOut reports whether a run's train starts after one of its places, or ends before it.
func leavesOut(s *state.State, run timetable.Run, place line.PlaceID) bool {
	t, direction := s.Train(state.Number(run.Number)), run.Route(s.Line).Direction
	if t == nil || t.Booking.Date != run.Date {
		return s.Line.Leads(s.EndedAt(run), place, direction)
	}
	furthest := t.To
	if t.Direction != direction { // It has turned back.
		furthest = t.At
	}
	return s.Line.Leads(place, t.Origin, direction) || s.Line.Leads(furthest, place, direction)
}

// event has no delay for a run that keeps only a headway, as that has no published time to be late for.
func event(run timetable.Run, at state.Instant, booked int) *gtfs.TripUpdate_StopTimeEvent {
	if at == 0 {
		return nil
	}
	e := &gtfs.TripUpdate_StopTimeEvent{Time: new(int64(at))}
	if !run.Inexact {
		e.Delay = new(int32(int64(at) - run.Start - int64(booked))) //nolint:gosec // A delay is hours at most.
	}
	return e
}
