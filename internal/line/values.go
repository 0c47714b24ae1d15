package line

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// Km is a position in metres. It is written as MÁV writes it: 141+69 is 14.169 km.
type Km int

var kmForms = regexp.MustCompile(`^(?:(\d{1,5})\+(\d\d)|(\d{1,4}(?:[.,]\d{1,3})?))$`)

// ParseKm reads 141+69, or kilometres with a decimal point or comma.
func ParseKm(text string) (Km, error) {
	parts := kmForms.FindStringSubmatch(text)
	if parts == nil {
		return 0, errors.New("write a position as 141+69 or as 14.169")
	}
	if parts[1] != "" {
		metres, err := strconv.Atoi(parts[1] + parts[2])
		return Km(metres), err
	}
	kilometres, err := strconv.ParseFloat(strings.Replace(parts[3], ",", ".", 1), 64)
	return Km(math.Round(kilometres * 1000)), err
}

func (k Km) String() string { return fmt.Sprintf("%d+%02d", k/100, k%100) }

// UnmarshalText implements encoding.TextUnmarshaler.
func (k *Km) UnmarshalText(text []byte) (err error) {
	*k, err = ParseKm(string(text))
	return err
}

// MarshalText implements encoding.TextMarshaler.
func (k Km) MarshalText() ([]byte, error) { return []byte(k.String()), nil }

// Direction is the way a train runs along the kilometres.
type Direction string

// The two directions.
const (
	Rising  Direction = "rising"
	Falling Direction = "falling"
)

// Reversed returns the opposite direction.
func (d Direction) Reversed() Direction {
	if d == Rising {
		return Falling
	}
	return Rising
}

// Side is one track of a double line, seen towards rising kilometres.
type Side string

// The sides. WholeLine is a single track, or both tracks of a double line.
const (
	WholeLine Side = ""
	Right     Side = "right"
	Left      Side = "left"
)

// Overlaps reports whether the two sides share a track.
func (s Side) Overlaps(other Side) bool {
	return s == other || s == WholeLine || other == WholeLine
}

// SideFor returns the track that a train of this direction uses on the section.
func (s *Section) SideFor(direction Direction, wrong bool) Side {
	switch {
	case !s.Double:
		return WholeLine
	case (direction == Rising) != wrong:
		return Right
	default:
		return Left
	}
}

// Text is a phrase in both languages. In a line file a plain string serves for both.
type Text struct {
	HU string `yaml:"hu,required" doc:"In Hungarian."`
	EN string `yaml:"en,required" doc:"In English."`
}
