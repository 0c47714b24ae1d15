// Package journal keeps each line's history on disk: records that are appended,
// chained by hash, and never changed.
package journal

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/wording"
)

// A Record is one command and its answer. Its JSON is the journal's format.
type Record struct {
	Line   string `json:"line"`
	Number int64  `json:"number"`
	// Recorded is when it was written down, and At when it happened.
	Recorded state.Instant `json:"recorded"`
	At       state.Instant `json:"at"`
	// LineEntry is the record with the line file that was in force after it.
	LineEntry int64 `json:"line_entry"`
	// Request is the caller's id, by which a repeated request gets its first answer.
	Request string      `json:"request,omitempty"`
	Desk    line.DeskID `json:"desk,omitempty"`
	Person  string      `json:"person,omitempty"`
	Command string      `json:"command"`
	// OnSite lists the places that had a dispatcher on site, who keeps a register too.
	OnSite []line.PlaceID `json:"on_site,omitempty"`

	Outcome  state.Outcome       `json:"outcome"`
	Events   state.Events        `json:"events,omitempty"`
	Findings []state.Finding     `json:"findings,omitempty"`
	Notices  []state.Finding     `json:"notices,omitempty"`
	Words    []wording.Utterance `json:"words,omitempty"`

	// Hash covers the record's stored text and the hash before it.
	Hash string `json:"-"`
}

// Entry returns what the engine needs of the record.
func (r *Record) Entry() state.Entry {
	return state.Entry{Number: r.Number, At: r.At, Recorded: r.Recorded, Events: r.Events, Desk: r.Desk}
}

// Relayed returns whose word the record holds as heard on the phone, or nil.
func (r *Record) Relayed() *state.Relayed {
	for _, event := range r.Events {
		if relayed, ok := event.(*state.Relayed); ok {
			return relayed
		}
	}
	return nil
}

// Head is the end of a line's chain. The zero Head is that of an empty journal.
type Head struct {
	Line   string
	Number int64
	Hash   string
}

// printedDigits is how much of a hash is printed: 80 bits, short enough to copy by hand.
const printedDigits = 20

// String returns the head as it is printed: the line, the entry's number and the start of its hash.
func (h Head) String() string {
	return fmt.Sprintf("%s/%d-%s", h.Line, h.Number, h.Hash[:min(len(h.Hash), printedDigits)])
}

var printedHead = regexp.MustCompile(`^([a-z0-9_-]+)/([1-9]\d{0,17})-([0-9a-f]{20,64})$`)

// ParseHead reads a printed head.
func ParseHead(text string) (Head, error) {
	parts := printedHead.FindStringSubmatch(strings.ToLower(strings.Join(strings.Fields(text), "")))
	if parts == nil {
		return Head{}, fmt.Errorf("%q is not a printed head: that is LINE/ENTRY- and %d digits or letters a to f",
			text, printedDigits)
	}
	number, err := strconv.ParseInt(parts[2], 10, 64)
	return Head{Line: parts[1], Number: number, Hash: parts[3]}, err
}

// Head returns the end of the chain as of this record.
func (r *Record) Head() Head { return Head{Line: r.Line, Number: r.Number, Hash: r.Hash} }

// Late reports whether the record was entered after the minute in which it happened.
func (r *Record) Late() bool { return r.Recorded-r.At >= state.Minute }

func chain(previous string, body []byte) string {
	sum := sha256.Sum256(append([]byte(previous), body...))
	return hex.EncodeToString(sum[:])
}

// StruckOut returns the numbers of the entries that some of these records strike out.
func StruckOut(records []*Record) map[int64]bool {
	struck := map[int64]bool{}
	for _, record := range records {
		for _, event := range record.Events {
			if strike, ok := event.(*state.Struck); ok {
				struck[strike.Entry] = true
			}
		}
	}
	return struck
}
