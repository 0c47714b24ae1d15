package forecast

import (
	"cmp"
	"strings"

	"github.com/MobilityData/gtfs-realtime-bindings/golang/gtfs"
	"google.golang.org/protobuf/proto"

	"mehet/internal/dispatch/state"
)

// TripUpdates returns a forecast as a GTFS-Realtime feed. Trips and stops have
// the ids of the imported GTFS feed, or else train numbers and place ids.
func TripUpdates(s *state.State, now state.Instant, f Forecast) ([]byte, error) {
	feed := &gtfs.FeedMessage{Header: &gtfs.FeedHeader{
		GtfsRealtimeVersion: new("2.0"), Incrementality: gtfs.FeedHeader_FULL_DATASET.Enum(),
		Timestamp: new(uint64(max(now, 0))),
	}}
	for _, run := range s.Timetable.Between(s.Line, int64(now-horizon), int64(now+Reach)) {
		path := f.Path(state.Number(run.Number))
		update := &gtfs.TripUpdate{
			Trip: &gtfs.TripDescriptor{
				TripId: new(cmp.Or(run.ID, run.Number)), StartDate: new(strings.ReplaceAll(run.Date, "-", "")),
			},
			Vehicle: &gtfs.VehicleDescriptor{Label: new(run.Number)},
		}
		switch {
		case s.Cancelled(run):
			update.Trip.ScheduleRelationship = gtfs.TripDescriptor_CANCELED.Enum()
		case path == nil || path.Date != run.Date:
			continue
		default:
			booking := state.BookingOf(run)
			for i, call := range run.Calls {
				if visit := path.at(call.Place); visit != nil && !call.Passes {
					update.StopTimeUpdate = append(update.StopTimeUpdate, &gtfs.TripUpdate_StopTimeUpdate{
						StopId:    new(cmp.Or(call.ID, string(call.Place))),
						Arrival:   event(visit.Arrive, booking.Stops[i].Arrive),
						Departure: event(visit.Depart, booking.Stops[i].Depart),
					})
				}
			}
			if update.StopTimeUpdate == nil {
				continue
			}
		}
		feed.Entity = append(feed.Entity, &gtfs.FeedEntity{Id: new(run.Date + "/" + run.Number), TripUpdate: update})
	}
	return proto.Marshal(feed)
}

func event(at, booked state.Instant) *gtfs.TripUpdate_StopTimeEvent {
	if at == 0 {
		return nil
	}
	delay := int32(at - booked) //nolint:gosec // A delay is hours at most.
	return &gtfs.TripUpdate_StopTimeEvent{Time: new(int64(at)), Delay: &delay}
}
