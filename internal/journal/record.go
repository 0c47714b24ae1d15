// Package journal keeps each line's history on disk: records that are appended,
// chained by hash, and never changed.
package journal

import (
	"crypto/sha256"
	"encoding/hex"
	"strconv"

	"mehet/internal/engine"
	"mehet/internal/line"
	"mehet/internal/wording"
)

// A Record is one command and its answer. Its JSON is the journal's format.
type Record struct {
	Line   string `json:"line"`
	Number int64  `json:"number"`
	// Recorded is when it was written down, and At when it happened.
	Recorded engine.Instant `json:"recorded"`
	At       engine.Instant `json:"at"`
	// LineEntry is the record with the line file that was in force after it.
	LineEntry int64 `json:"line_entry"`
	// Request is the caller's id, by which a repeated request gets its first answer.
	Request string      `json:"request,omitempty"`
	Desk    line.DeskID `json:"desk,omitempty"`
	Person  string      `json:"person,omitempty"`
	Command string      `json:"command"`
	// OnSite lists the places that had a dispatcher on site, who keeps a register too.
	OnSite []line.PlaceID `json:"on_site,omitempty"`

	Outcome  engine.Outcome      `json:"outcome"`
	Events   engine.Events       `json:"events,omitempty"`
	Findings []engine.Finding    `json:"findings,omitempty"`
	Notices  []engine.Finding    `json:"notices,omitempty"`
	Words    []wording.Utterance `json:"words,omitempty"`

	// Hash covers the record's stored text and the hash before it.
	Hash string `json:"-"`
}

// Entry returns what the engine needs of the record.
func (r *Record) Entry() engine.Entry {
	return engine.Entry{Number: r.Number, At: r.At, Events: r.Events}
}

// Head is the end of a line's chain. The zero Head is that of an empty journal.
type Head struct {
	Number int64
	Hash   string
}

// printedDigits is how much of a hash is printed: 80 bits, short enough to copy by hand.
const printedDigits = 20

// String returns the head as it is printed: the entry's number and the start of its hash.
func (h Head) String() string {
	return strconv.FormatInt(h.Number, 10) + "-" + h.Hash[:min(len(h.Hash), printedDigits)]
}

// Head returns the end of the chain as of this record.
func (r *Record) Head() Head { return Head{r.Number, r.Hash} }

func chain(previous string, body []byte) string {
	sum := sha256.Sum256(append([]byte(previous), body...))
	return hex.EncodeToString(sum[:])
}
