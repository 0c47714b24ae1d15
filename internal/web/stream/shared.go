package stream

import (
	"context"
	"net/http"
	"net/url"
	"regexp"
	"sync"
	"time"
)

const (
	// mostScreens bounds the screens on one connection. Any more are refused, and so stay locked.
	mostScreens = 40
	// retryEvery is how soon a screen's stream is asked for again, after it has ended or was refused.
	retryEvery = 2 * time.Second
)

// screenPattern is a screen as a browser names it: a number, a language, and the address of its own stream.
var screenPattern = regexp.MustCompile(`^(\d{1,15}) ([a-zA-Z-]{2,12}) (/\S*)$`)

// A screen is one tab's part of a shared stream.
type screen struct {
	number, language string
	address          *url.URL
}

// An end tells a tab that its stream has ended or was refused, and with what HTTP status.
type end struct {
	Status int `json:"ended"`
}

// Shared returns a handler that carries the streams of all of a browser's tabs on one connection.
// Over HTTP/1.1 a browser opens only six, and a command needs one of them.
//
// The query has a value of screen for each tab. Each is asked of the handler streams with the browser's
// own credentials, so it is guarded as if it had come alone. Its events are named by its number.
func Shared(streams http.Handler) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		screens, valid := screensOf(r)
		if !valid {
			http.Error(w, "write each screen as: number language address", http.StatusBadRequest)
			return
		}
		var relays sync.WaitGroup
		defer relays.Wait()
		ctx, hangUp := context.WithCancel(r.Context())
		defer hangUp()
		shared := &connection{out: Open(w), hangUp: hangUp}
		for i, s := range screens {
			if i >= mostScreens {
				shared.send(Message(end{Status: http.StatusTooManyRequests}, "event: "+s.number))
				continue
			}
			relays.Go(ending(hangUp, func() { shared.relay(ctx, streams, r, s) }))
		}
		// A comment tells the browser that the connection works, even if no screen has anything to say.
		for open := true; open; {
			open = shared.send(":\n\n") && pause(ctx, heartbeat)
		}
	}
}

func screensOf(r *http.Request) (screens []screen, valid bool) {
	for _, text := range r.URL.Query()["screen"] {
		parts := screenPattern.FindStringSubmatch(text)
		if parts == nil {
			return nil, false
		}
		address, err := url.ParseRequestURI(parts[3])
		if err != nil {
			return nil, false
		}
		screens = append(screens, screen{number: parts[1], language: parts[2], address: address})
	}
	return screens, len(screens) > 0
}

// A connection is a stream that several screens write to.
type connection struct {
	writing sync.Mutex
	out     Stream
	hangUp  func()
}

func (c *connection) send(pieces ...string) bool {
	c.writing.Lock()
	defer c.writing.Unlock()
	sent := c.out.Send(pieces...)
	if !sent {
		c.hangUp()
	}
	return sent
}

// relay passes one screen's stream on, and asks for it again whenever it ends, so that the other
// screens are not disturbed. It gives up if the sign-in has ended: the browser may have a new one by now.
func (c *connection) relay(ctx context.Context, streams http.Handler, shared *http.Request, s screen) {
	for again := true; again; {
		request := shared.Clone(ctx)
		request.URL, request.RequestURI, request.Body = s.address, s.address.RequestURI(), http.NoBody
		// The first cookie of a name counts. The browser's own has the language that any tab chose last.
		request.Header["Cookie"] = append([]string{"language=" + s.language}, request.Header["Cookie"]...)
		answer := &relayed{to: c, number: s.number, header: http.Header{}, status: http.StatusOK}
		streams.ServeHTTP(answer, request)
		told := ctx.Err() == nil && c.send(Message(end{Status: answer.status}, "event: "+s.number))
		again = told && answer.status != http.StatusUnauthorized && pause(ctx, retryEvery)
	}
}

// relayed is the response to one screen's request.
type relayed struct {
	to     *connection
	number string
	header http.Header
	status int
}

func (r *relayed) Header() http.Header { return r.header }

func (r *relayed) WriteHeader(status int) { r.status = status }

// Write takes one whole message, as Send writes it. The text of a refusal is dropped.
func (r *relayed) Write(message []byte) (int, error) {
	if r.status == http.StatusOK && !r.to.send("event: "+r.number+"\n", string(message)) {
		return 0, http.ErrAbortHandler
	}
	return len(message), nil
}

// Flush has nothing to do, because each message is flushed as it is written.
func (r *relayed) Flush() {}
