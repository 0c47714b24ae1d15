package api

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"net/http"
	"reflect"
	"strconv"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"

	"mehet/internal/account"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/web/gate"
	"mehet/internal/web/stream"
)

const (
	// heartbeat is how often a stream shows that it is alive, and its token is checked again.
	heartbeat = 5 * time.Second
	// batch bounds the entries that a stream holds at once, however far behind it is.
	batch = 200
)

// A Heartbeat shows that a stream is alive.
type Heartbeat struct {
	Time   time.Time    `json:"time" doc:"The line's clock."`
	Last   int64        `json:"last" doc:"The number of the journal's last entry."`
	Locked runner.Cause `json:"locked,omitempty" example:"lost" doc:"Present while the journal fails: full, lost, newer or diverged. No command is taken, and entries may be missing."`
}

type eventsInput struct {
	OnLine
	After       string `query:"after" pattern:"^[0-9]{1,18}$" maxLength:"18" example:"214" doc:"Begin after the entry with this number; 0 is the whole journal. Default: begin now."`
	LastEventID string `header:"Last-Event-ID" pattern:"^[0-9]{1,18}$" maxLength:"18" doc:"As after, and stronger: an EventSource sends it when it reconnects."`
	Desk        string `query:"desk" maxLength:"100" doc:"Count as signed in at this desk while the stream is open. The token must be a dispatcher's of that desk."`
}

func (s *service) registerEvents() {
	data := &huma.Schema{
		OneOf: []*huma.Schema{s.schemaOf(reflect.TypeFor[Entry]()), s.schemaOf(reflect.TypeFor[Heartbeat]())},
	}
	register(s, gate.Viewer, huma.Operation{
		OperationID: "follow-events", Method: http.MethodGet, Path: linePath + "/events", Summary: "Follow the journal",
		Description: "Server-sent events. Each `entry` has its number as id, " +
			"and a `heartbeat` comes at once and then every 5 seconds. " +
			"A stream resumes with no gap and no repeat, however long ago it broke. " +
			"It ends when its token is revoked, " +
			"or when the reader takes nothing for 10 seconds. 409: the journal ends before the entry named.",
		Responses: map[string]*huma.Response{"200": {
			Description: "The data of each event is an Entry or a Heartbeat.",
			Content:     map[string]*huma.MediaType{"text/event-stream": {Schema: data}},
		}},
		Errors: []int{http.StatusBadRequest, http.StatusForbidden, http.StatusNotFound, http.StatusConflict},
	}, s.events)
}

func (s *service) events(ctx context.Context, in *eventsInput) (*huma.StreamResponse, error) {
	r, err := s.read(ctx, in.OnLine, in.Desk)
	if err != nil {
		return nil, err
	}
	f := &follower{reading: r, desk: line.DeskID(in.Desk), sent: r.view.Head.Number}
	person, post := gate.Who(ctx), account.Post{Line: in.Line, Desk: f.desk}
	if f.desk != "" && person != nil && !person.MayWork(post) {
		const notTheirs = "Only a dispatcher of a desk can be signed in at it. Leave out desk= to watch."
		return nil, huma.Error403Forbidden(notTheirs)
	}
	if from := cmp.Or(in.LastEventID, in.After); from != "" {
		f.sent, _ = strconv.ParseInt(from, 10, 64) // Its pattern allows only numbers that fit.
	}
	return &huma.StreamResponse{Body: func(c huma.Context) {
		_, w := humago.Unwrap(c)
		f.out = stream.Open(w)
		f.follow(ctx)
	}}, r.reaches(f.sent)
}

// A follower is one stream. All that it remembers is the last entry sent, so nothing queues up for it.
type follower struct {
	reading
	out  stream.Stream
	desk line.DeskID
	sent int64
}

func (f *follower) follow(ctx context.Context) {
	changed, stop := f.running.Watch()
	defer stop()
	ticker := time.NewTicker(heartbeat)
	defer ticker.Stop()
	// An id alone is no event, but lets a stream that breaks before its first entry resume from here.
	alive := f.out.Send(fmt.Sprintf("retry: 1000\nid: %d\n\n", f.sent)) && f.beat(gate.Who(ctx))
	more := make(chan struct{})
	close(more)
	for alive && f.sendBatch(ctx) {
		wake := changed
		if f.sent < f.view.Head.Number {
			wake = more
		}
		select {
		case <-wake:
		case <-ticker.C:
			person, allowed := gate.Recheck(ctx)
			alive = allowed && f.beat(person)
		case <-ctx.Done():
			return
		}
	}
}

func (f *follower) beat(person *account.Person) bool {
	if f.desk != "" {
		f.running.Attend(f.desk, person)
	}
	beat := Heartbeat{Time: f.time(f.running.Now()), Last: f.running.View().Head.Number}
	if outage := f.running.Outage(); outage != nil {
		beat.Locked = outage.Cause
	}
	return f.out.Send(stream.Message(beat, "event: heartbeat"))
}

// sendBatch sends the next entries, and reports whether the stream can go on.
func (f *follower) sendBatch(ctx context.Context) bool {
	f.reading = readingOf(f.running, f.Language)
	records, err := f.after(ctx, f.sent, batch)
	if err != nil && ctx.Err() == nil {
		slog.Error("an event stream could not read the journal", "error", err)
	}
	f.sent += int64(len(records))
	return err == nil && f.out.Send(each(records, func(record *journal.Record) string {
		return stream.Message(f.entry(record), "event: entry", "id: "+strconv.FormatInt(record.Number, 10))
	})...)
}
