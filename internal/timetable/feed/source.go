package feed

import (
	"math"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"mehet/internal/base/spelling"
	"mehet/internal/line"
	"mehet/internal/timetable"
)

// A source is a file's trains as it lists them, before they are fitted to a line.
type source struct {
	trains []*train
	// zone is that of a GTFS feed.
	zone string
	// stopIDs holds the id of each row of a feed's stops.txt.
	stopIDs []string
	// unread names the columns and rows of a table that were not understood.
	unread []remark
	// unlisted holds ids that a feed uses, each with the file that should have listed it.
	unlisted [][2]string
	// typed is set for a table that a person made. A mistake in it stops the
	// import, as they can mend it; a published feed loses only that train.
	typed bool
	// guessed is set where the text was not Unicode.
	guessed bool
}

// A stop is a station as a file knows it. Its platforms are one with it.
type stop struct {
	id, name string
	// otherNames are its code, and the names and ids of its platforms.
	otherNames []string
	lat, lon   float64
	// place is nil for a stop that is not on the line.
	place *line.Place
	// visits are in the order of the file's trains.
	visits []visit
	// callCount is how many calls trains make at it.
	callCount int
}

func (s *stop) hasPosition() bool {
	given := s.lat != 0 || s.lon != 0
	return given && math.Abs(s.lat) <= 90 && math.Abs(s.lon) <= 180
}

// A train is one trip of a file.
type train struct {
	// label holds its number, among other words perhaps; failing that, id does.
	label, id string
	kind      line.TrainKind
	length    float64
	crew      string
	calendar  *calendar
	// road is set for a bus, and for anything else that does not run on rails.
	road bool
	// callsByRail is set if it calls at a stop that is not marked as one of buses.
	callsByRail bool
	// zone is the time zone of its agency.
	zone     string
	calls    []call
	headways []headway
	// flaw is why it cannot be used.
	flaw *remark
	// mistake is a flaw that stops the import, if the train runs on the line.
	mistake *Problem
	part    string
}

// blame gives a train its first mistake. The mistake may be nil.
func (t *train) blame(mistake *Problem) {
	if mistake != nil && t.mistake == nil {
		t.mistake, t.flaw = mistake, &mistake.remark
	}
}

// A call is a train at a stop. Its times are seconds, or noTime.
type call struct {
	stop           *stop
	arrive, depart int
	// order is a feed's stop_sequence, or a table's row.
	order int
	// platform is the index of a feed's stop_id in the source's stopIDs.
	platform int32
	passes   bool
	// inferred is set for a passing that the file does not list.
	inferred bool
}

// repeats reports whether two calls have the same stop and times.
func (c call) repeats(other call) bool {
	return c.stop == other.stop && c.arrive == other.arrive && c.depart == other.depart
}

// A headway repeats a train from one time until before another.
type headway struct {
	from, until, every int
	exact              bool
}

// A calendar is shared by the trains that run on the same days.
type calendar struct {
	timetable.Days
	mistake *Problem
}

// isEmpty reports whether the calendar is nil, or has no weekdays and no dates.
func (c *calendar) isEmpty() bool {
	if c == nil {
		return true
	}
	return c.Weekdays == 0 && len(c.Also) == 0
}

var numberForm = regexp.MustCompile(`^[0-9A-Z][0-9A-Z-]{0,11}$`)

// numberIn takes 32231 out of "32231 személyvonat" or "IC 32231". It returns "" if there is no number.
func numberIn(label string) string {
	best, bestScore := "", 0
	isSeparator := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '-' }
	for word := range strings.FieldsFuncSeq(strings.ToUpper(label), isSeparator) {
		if !strings.ContainsAny(word, digits) || !numberForm.MatchString(word) {
			continue
		}
		score := 1
		if strings.Trim(word, digits) == "" {
			score += len(word)
		}
		if score > bestScore {
			best, bestScore = word, score
		}
	}
	return best
}

const digits = "0123456789"

func (t *train) number() string {
	if number := numberIn(t.label); number != "" {
		return number
	}
	if id := strings.ToUpper(t.id); numberForm.MatchString(id) {
		return id
	}
	return numberIn(t.id)
}

// name is what a remark calls the train.
func (t *train) name() string {
	if number := t.number(); number != "" {
		return number
	}
	return strings.TrimSpace(t.label + " " + t.id)
}

// squeezed returns only the letters and digits of a name, without case or accents.
func squeezed(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, spelling.Fold(width.Fold.String(name)))
}

// A placeIndex finds a line's places by squeezed id, name or alias.
type placeIndex map[string]*line.Place

func placeIndexOf(l *line.Line) placeIndex {
	g := placeIndex{}
	for _, place := range l.AllPlaces() {
		for _, name := range append([]string{string(place.ID), place.Name}, place.Aliases...) {
			if key := squeezed(name); key != "" && g[key] == nil {
				g[key] = place
			}
		}
	}
	return g
}

// stationWords may follow a name without making it another place's.
var stationWords = []string{"vasutallomas", "allomas", "megallohely", "mh", "station"}

func (g placeIndex) find(name string) *line.Place {
	key := squeezed(name)
	if place := g[key]; place != nil {
		return place
	}
	for _, word := range stationWords {
		if bare, has := strings.CutSuffix(key, word); has && g[bare] != nil {
			return g[bare]
		}
	}
	return nil
}

// match tries the id first: of stops with the same name, only an alias with the id picks the right one.
func (g placeIndex) match(s *stop) *line.Place {
	for _, name := range append([]string{s.id, s.name}, s.otherNames...) {
		if place := g.find(name); place != nil {
			return place
		}
	}
	return nil
}
