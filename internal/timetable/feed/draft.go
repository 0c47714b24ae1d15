package feed

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"mehet/internal/base/spelling"
	"mehet/internal/line"
)

// A draftPlace is a stop as it will be written in a line file.
type draftPlace struct {
	*stop
	id, name       string
	km             float64
	station, meets bool
}

// Draft returns a line file for the track between two stops of a GTFS feed, each
// given by name or id. It passes the check; what a feed cannot know is marked TODO.
func Draft(path, from, to string) (string, error) {
	text, err := draft(path, from, to)
	return text, inFile(path, err)
}

func draft(path, from, to string) (string, error) {
	src, err := open(path, nil)
	if err != nil {
		return "", err
	}
	n := networkOf(src)
	first, bad := n.find(from)
	if bad != nil {
		return "", bad
	}
	last, bad := n.find(to)
	if bad != nil {
		return "", bad
	}
	if first == last {
		return "", problem("same-stop", "text", first.name)
	}
	chain, bad := chainOf(first, last)
	if bad != nil {
		return "", bad
	}
	places := placesOf(chain)
	var text strings.Builder
	writeHead(&text, src, filepath.Base(path), places)
	writePlaces(&text, places)
	writeSections(&text, places)
	text.WriteString(draftedRules)
	if _, err := line.Parse("the draft", text.String()); err != nil {
		return "", err
	}
	return text.String(), nil
}

var notOfAnID = regexp.MustCompile(`[^a-z0-9]+`)

func placesOf(chain []*stop) []draftPlace {
	position, namesakes := map[*stop]int{}, map[string]int{}
	for i, s := range chain {
		position[s] = i
		namesakes[squeezed(s.name)]++
	}
	places, taken := make([]draftPlace, len(chain)), map[string]bool{}
	for i, s := range chain {
		p := draftPlace{stop: s, name: shorten(printable(s.name), line.MaxName*2/3)}
		if namesakes[squeezed(s.name)] > 1 || squeezed(s.name) == "" {
			p.name += " (" + shorten(printable(s.id), line.MaxName/4) + ")"
		}
		p.id = notOfAnID.ReplaceAllString(spelling.Fold(p.name), "_")
		if p.id = strings.Trim(p.id[:min(len(p.id), 32)], "_"); p.id == "" || taken[p.id] {
			p.id = fmt.Sprintf("%s_%d", cmp.Or(p.id, "place"), i+1)
		}
		taken[p.id] = true
		if i > 0 {
			km := cmp.Or(distance(chain[i-1], s), float64(minutesBetween(chain[i-1], s)))
			p.km = places[i-1].km + max(0.1, math.Round(10*km)/10)
		}
		p.station, p.meets = roleAt(s, position)
		isEnd := i == 0 || i == len(chain)-1
		p.station = p.station || p.meets || isEnd
		places[i] = p
	}
	return places
}

// shorten keeps a name within so many characters.
func shorten(name string, most int) string {
	letters := []rune(name)
	return string(letters[:min(len(letters), most)])
}

func writeHead(text *strings.Builder, src *source, file string, places []draftPlace) {
	first, last := places[0], places[len(places)-1]
	fmt.Fprintf(text, "# Drafted from %s. A feed knows stops and times, not track or rules: settle each TODO.\n",
		printable(file))
	fmt.Fprintf(text, "format: %d\n", line.Format)
	id := first.id[:min(len(first.id), 19)] + "-" + last.id[:min(len(last.id), 19)]
	fmt.Fprintf(text, "id: %q # TODO: the line's number\n", id)
	fmt.Fprintf(text, "name: %q\n", shorten(first.name, line.MaxName/2-1)+"–"+shorten(last.name, line.MaxName/2-1))
	if _, err := time.LoadLocation(src.zone); err != nil || src.zone == "" || src.zone == "Local" {
		text.WriteString("zone: UTC # TODO: the feed names no time zone\n")
	} else {
		fmt.Fprintf(text, "zone: %q\n", src.zone)
	}
	text.WriteString("note: A draft from a timetable. Its positions, staffing, track and rules are assumed. # TODO: remove when they are not\n")
}

func writePlaces(text *strings.Builder, places []draftPlace) {
	text.WriteString("\n# TODO: every station is taken to be staffed. Remove the desk of one that is not, and name the desk that controls it.\ndesks:\n")
	for _, p := range places {
		if p.station {
			fmt.Fprintf(text, "  - {id: %q, name: %q, at: %q}\n", p.id, p.name, p.id)
		}
	}
	text.WriteString(`
# TODO: km is as the crow flies from stop to stop; write the line's own.
# TODO: a stop is a station here only if the feed's trains start, end or cross at it. Move other stations up from halts.
# TODO: add meets: true wherever else trains can cross, and the tracks, signals and level crossings.
places:
`)
	for _, p := range places {
		if p.station {
			fmt.Fprintf(text, "  - {%s, desk: %q, meets: %t}\n", p.fields(), p.id, p.meets)
		}
	}
}

// fields gives the feed's id as an alias where the name alone would not find the place again.
func (p draftPlace) fields() string {
	fields := fmt.Sprintf("id: %q, name: %q, km: %.1f", p.id, p.name, p.km)
	if p.name != p.stop.name {
		fields += fmt.Sprintf(", aliases: [%q]", shorten(printable(p.stop.id), line.MaxName))
	}
	return fields
}

func writeSections(text *strings.Builder, places []draftPlace) {
	text.WriteString("\n# TODO: each is taken for single track. Add double, automatic-block and electrified where they hold.\nsections:\n")
	start := 0
	for i, p := range places {
		if i == 0 || !p.station {
			continue
		}
		fmt.Fprintf(text, "  - from: %q\n    to: %q\n", places[start].id, p.id)
		if minutes := minutesBetween(places[start].stop, p.stop); minutes > 0 {
			fmt.Fprintf(text, "    minutes: %d\n", minutes)
		} else {
			km := math.Ceil(p.km - places[start].km)
			fmt.Fprintf(text, "    minutes: %.0f # TODO: no train gives a running time; this is at 60 km/h\n", km)
		}
		if i > start+1 {
			text.WriteString("    halts:\n")
		}
		for _, halt := range places[start+1 : i] {
			fmt.Fprintf(text, "      - {%s}\n", halt.fields())
		}
		start = i
	}
}

const draftedRules = `
# TODO: name the instruction, and add its rules and clauses. Until then only the general rules hold.
`
