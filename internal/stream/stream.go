// Package stream writes server-sent events so that a reader who has stopped reading holds nobody up.
package stream

import (
	"encoding/json"
	"io"
	"net/http"
	"time"
)

// writeLimit is how long a reader that does not read may keep its stream.
const writeLimit = 10 * time.Second

// A Stream is a response that goes on.
type Stream struct{ w http.ResponseWriter }

// Open turns a response into a stream.
func Open(w http.ResponseWriter) Stream {
	w.Header().Set("Content-Type", "text/event-stream")
	w.Header().Set("X-Accel-Buffering", "no") // A proxy must not save the events up.
	return Stream{w}
}

// Message returns an event: its fields, such as "id: 7", and then its data as JSON.
func Message(data any, fields ...string) string {
	text, _ := json.Marshal(data) // Plain structs always encode.
	head := ""
	for _, field := range fields {
		head += field + "\n"
	}
	return head + "data: " + string(text) + "\n\n"
}

// Send writes messages out, and reports whether the reader is still there.
func (s Stream) Send(messages ...string) bool {
	control := http.NewResponseController(s.w)
	for _, message := range messages {
		_ = control.SetWriteDeadline(time.Now().Add(writeLimit)) // A test's recorder has no deadlines.
		if _, err := io.WriteString(s.w, message); err != nil {
			return false
		}
	}
	return control.Flush() == nil
}
