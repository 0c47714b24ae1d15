// Package stream writes server-sent events. A reader that has stopped reading does not delay anyone else.
package stream

import (
	"bytes"
	"encoding/json"
	"net/http"
	"strings"
	"sync"
	"time"
)

// writeLimit is how long a reader that does not read may keep its stream.
const writeLimit = 10 * time.Second

var buffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

// A Stream is a response that stays open, to send events.
type Stream struct{ w http.ResponseWriter }

// Open turns a response into a stream.
func Open(w http.ResponseWriter) Stream {
	w.Header().Set("Content-Type", "text/event-stream")
	w.Header().Set("X-Accel-Buffering", "no") // A proxy must not save the events up.
	return Stream{w}
}

// JSON is a value that has been encoded, so that many streams can send it without doing that again.
type JSON string

// Encode encodes plain data. HTML is not escaped, because a stream is not a page.
func Encode(value any) JSON {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value) // Plain data always encodes.
	return JSON(strings.TrimSuffix(text.String(), "\n"))
}

// Message returns an event: its fields, such as "id: 7", and then its data as JSON.
func Message(data any, fields ...string) string {
	return strings.Join(append(fields, "data: "+string(Encode(data))), "\n") + "\n\n"
}

// MessageWith returns an event in pieces. Its data is a struct with one
// more member, an object of encoded parts, unless there are no parts.
func MessageWith(data any, member string, parts map[string]JSON) []string {
	if len(parts) == 0 {
		return []string{Message(data)}
	}
	unclosed := strings.TrimSuffix(string(Encode(data)), "}")
	pieces, before := []string{"data: " + unclosed + "," + string(Encode(member)) + ":"}, "{"
	for name, part := range parts {
		pieces, before = append(pieces, before+string(Encode(name))+":", string(part)), ","
	}
	return append(pieces, "}}\n\n")
}

// Send writes messages out, and reports whether the reader is still there.
func (s Stream) Send(messages ...string) bool {
	control := http.NewResponseController(s.w)
	_ = control.SetWriteDeadline(time.Now().Add(writeLimit)) // A test's recorder has no deadlines.
	// In one piece, or the response would write to the network each time that its small buffer fills.
	buffer := buffers.Get().(*bytes.Buffer)
	defer buffers.Put(buffer)
	buffer.Reset()
	for _, message := range messages {
		buffer.WriteString(message)
	}
	if _, err := s.w.Write(buffer.Bytes()); err != nil {
		return false
	}
	return control.Flush() == nil
}
