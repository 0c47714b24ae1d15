package verify

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"mehet/internal/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/railway"
	"mehet/internal/reason"
	"mehet/internal/slice"
)

// An action is one command that the dispatcher may try, or that a crew or a worker may bring about.
type action struct {
	cmd command.Command
	// train is who it is about, and place where it leads or what it reports.
	train state.Number
	place line.PlaceID
	// unusual is set if it makes something so, whatever the state.
	unusual bool
	// sideways is set if it chooses a track of a double line, which a leg that is held has already.
	sideways bool
}

// A repertoire is every action of a district, made once. A state keeps the index of the one that led to it.
type repertoire struct {
	*district
	actions []action
	// The rest are indices of actions. Those of trains are by the train's place in numbers.
	numbers                   []state.Number
	declares, grants, reports [][]int
	others, rescues           [][]int
	batches, meets, works     []int
	// These are the possessions, releases and faults that are not unusual.
	usualClosures map[line.Stretch]bool
	usualReleases map[line.PlaceID]bool
	usualFaults   map[line.Object]bool
}

const (
	worker  = "Minta Márton"
	clerk   = "Minta Csaba"
	phone   = "+36-30-000-0000"
	endTime = "13:00"
)

func newRepertoire(d *district, trains int) *repertoire {
	r := &repertoire{district: d, usualClosures: map[line.Stretch]bool{}, usualReleases: map[line.PlaceID]bool{}, usualFaults: map[line.Object]bool{}}
	for i := range trains {
		r.numbers = append(r.numbers, state.Number(strconv.Itoa(101+i)))
	}
	for _, number := range r.numbers {
		r.declares = append(r.declares, r.collect(func() { r.addRuns(number) }))
		r.grants = append(r.grants, r.collect(func() { r.addGrants(number) }))
		r.reports = append(r.reports, r.collect(func() { r.addReports(number) }))
		r.others = append(r.others, r.collect(func() { r.addOthers(number) }))
		r.rescues = append(r.rescues, r.collect(func() { r.addRescues(number) }))
	}
	r.batches, r.meets, r.works = r.collect(func() { r.addBatches(nil) }), r.collect(r.addMeets), r.collect(r.addWorks)
	return r
}

// collect returns the indices of the actions that a function adds.
func (r *repertoire) collect(add func()) (indices []int) {
	first := len(r.actions)
	add()
	for i := first; i < len(r.actions); i++ {
		indices = append(indices, i)
	}
	return indices
}

func (r *repertoire) add(train state.Number, place line.PlaceID, unusual bool, format string, args ...any) {
	cmd, err := engine.Grammar.Parse(fmt.Sprintf(format, args...), r.line)
	if err != nil {
		panic(fmt.Errorf("the verifier's own command %q: %w", fmt.Sprintf(format, args...), err))
	}
	r.actions = append(r.actions, action{cmd, train, place, unusual, cmd.Has("cross") || cmd.Text("track") == command.WrongTrack})
}

func (r *repertoire) has(kind line.RuleKind) bool { return len(r.line.RulesOf(kind)) > 0 }

// usualEnd reports whether trains usually end their run at a place: where the line goes no further to a staffed one, anywhere.
func (r *repertoire) usualEnd(place *line.Place) bool { return place.Staffed || len(r.staffed()) == 1 }

// longTrain returns the length of a train that overhangs some of the district's tracks, or 0.
func (r *repertoire) longTrain() int {
	longest := 0
	for _, place := range r.stations() {
		var lengths []int
		for _, track := range place.Tracks {
			if track.Use == line.MainTrack && track.Length > 0 && !place.Staffed {
				lengths = append(lengths, track.Length)
			}
		}
		if lengths != nil {
			longest = max(longest, slices.Min(lengths)+10)
		}
	}
	return longest
}

func (r *repertoire) addRuns(number state.Number) {
	consist := ""
	if r.has(line.ForemanRule) {
		consist = " kind=freight crew=foreman"
	}
	for _, route := range r.routes() {
		if route.From.Staffed {
			r.add(number, route.To.ID, !r.usualEnd(route.To), "train %s from=%s to=%s%s", number, route.From.ID, route.To.ID, consist)
			if length := r.longTrain(); length > 0 {
				r.add(number, route.To.ID, true, "train %s from=%s to=%s%s length=%d", number, route.From.ID, route.To.ID, consist, length)
			}
		}
	}
}

func (r *repertoire) signed() string {
	if r.has(line.CountersignRule) {
		return fmt.Sprintf(" countersign=%q", clerk)
	}
	return ""
}

// sides returns the keys for each choice of track on a double line, the normal one first.
func (r *repertoire) sides(to *line.Place) []string {
	sides := []string{""}
	if slices.ContainsFunc(to.Sections, func(s *line.Section) bool { return s.Double && slices.Contains(r.sections, s) }) {
		sides = append(sides, " track=wrong")
		for _, place := range r.places {
			if place.Kind == line.Crossover {
				sides = append(sides, " cross="+string(place.ID), " track=wrong cross="+string(place.ID))
			}
		}
	}
	return sides
}

// tracks returns the keys for each track that a train may be admitted to.
func (r *repertoire) tracks(place *line.Place) []string {
	keys := []string{""}
	for _, track := range place.Tracks {
		if track.Use == line.MainTrack {
			keys = append(keys, " into="+track.ID)
		}
	}
	if len(keys) == 1 && slices.ContainsFunc(r.line.RulesOf(line.NamedTrackRule), func(rule *line.Rule) bool { return slices.Contains(rule.At, place.ID) }) {
		keys = append(keys, " into=1")
	}
	return keys
}

func (r *repertoire) addGrants(number state.Number) {
	for _, to := range r.stations() {
		for i, side := range r.sides(to) {
			r.add(number, to.ID, i > 0, "permit %s to=%s%s%s", number, to.ID, side, r.signed())
			r.add(number, to.ID, i > 0 || r.usuallyEnters(to.ID), "permit %s to=%s limit=signal%s%s", number, to.ID, side, r.signed())
			r.add(number, to.ID, i > 0 || r.usuallyEnters(to.ID), "authorise %s to=%s limit=signal%s", number, to.ID, side)
			for _, track := range r.tracks(to) {
				if side == "" {
					track = strings.Replace(track, "into=", "track=", 1)
				}
				r.add(number, to.ID, i > 0, "authorise %s to=%s%s%s", number, to.ID, side, track)
			}
		}
	}
}

// addBatches adds a simultaneous permission for each order of two or more trains that begins with these.
func (r *repertoire) addBatches(first []string) {
	for _, to := range r.stations() {
		for i, side := range r.sides(to) {
			if len(first) > 1 && r.has(line.SimultaneousRule) {
				r.add("", to.ID, i > 0, "permit %s to=%s%s%s", strings.Join(first, " "), to.ID, side, r.signed())
			}
		}
	}
	for _, number := range r.numbers {
		if !slices.Contains(first, string(number)) {
			r.addBatches(append(slices.Clip(first), string(number)))
		}
	}
}

func (r *repertoire) addReports(number state.Number) {
	r.add(number, "", false, "depart %s", number)
	for _, place := range r.places {
		if !place.Staffed {
			r.add(number, place.ID, false, "pass %s at=%s", number, place.ID)
		}
		r.add(number, place.ID, true, "failed %s", number) // On its way to that place.
		if place.EndsLegs() {
			r.add(number, place.ID, false, "arrive %s at=%s", number, place.ID)
			r.add(number, place.ID, !r.mustStop(place.ID), "stopped %s at=%s", number, place.ID)
		}
	}
}

// mustStop reports whether every train stops at a place's signal, and says so.
func (r *repertoire) mustStop(place line.PlaceID) bool {
	return slices.ContainsFunc(r.line.RulesOf(line.MustStopRule), func(rule *line.Rule) bool { return len(rule.While) == 0 && slices.Contains(rule.At, place) })
}

func (r *repertoire) addOthers(number state.Number) {
	r.add(number, "", false, "withdraw %s", number)
	r.add(number, "", false, "readback %s", number)
	for _, place := range r.stations() {
		r.add(number, place.ID, false, "readback %s to=%s limit=signal", number, place.ID)
		r.add(number, place.ID, !r.usualEnd(place), "renumber %s as=%s to=%s", number, number, place.ID)
		consent := " consent=" + string(place.Desk)
		r.add(number, place.ID, false, "recover %s to=%s limit=signal%s", number, place.ID, consent)
		for _, track := range r.tracks(place) {
			r.add(number, place.ID, false, "recover %s to=%s%s%s", number, place.ID, strings.Replace(track, "into=", "track=", 1), consent)
		}
	}
}

func (r *repertoire) addRescues(number state.Number) {
	for _, casualty := range r.numbers {
		if casualty != number {
			r.add(number, "", false, "rescue %s for=%s", number, casualty)
		}
	}
}

func (r *repertoire) addMeets() {
	for i, first := range r.numbers {
		for j, second := range r.numbers {
			for _, place := range r.stations() {
				if i != j && place.Meets && !place.Staffed {
					r.add(first, place.ID, !r.meetsNeeded(place.ID), "meet %s %s at=%s", first, second, place.ID)
				}
			}
			if i < j {
				r.add(first, "", false, "unmeet %s %s", first, second)
			}
		}
	}
}

func (r *repertoire) meetsNeeded(place line.PlaceID) bool {
	return slices.ContainsFunc(r.line.RulesOf(line.MeetRule), func(rule *line.Rule) bool { return len(rule.At) == 0 || slices.Contains(rule.At, place) })
}

func (r *repertoire) addWorks() {
	possession := func(stretch line.Stretch, usual bool) {
		r.usualClosures[stretch] = usual
		r.add("", "", !usual, "close %s name=%q until=%s", stretch, worker, endTime)
		r.addConsents()
		r.add("", "", false, "reopen %s name=%q", stretch, worker)
	}
	for _, section := range r.sections {
		if possession(section.Stretch(), !section.Double); section.Double {
			possession(line.Stretch{From: section.From, To: section.To, Side: line.Right}, true)
			possession(line.Stretch{From: section.From, To: section.To, Side: line.Left}, true)
		}
	}
	for _, route := range r.routes() {
		if route.Direction == line.Rising && len(route.Sections) > 1 {
			possession(route.Stretch(), false)
		}
	}
	for _, place := range r.places {
		possession(line.Stretch{From: place.ID, To: place.ID}, false)
		usual := !place.Staffed && place.EndsLegs() || len(r.staffed()) == len(r.stations())
		r.usualReleases[place.ID] = usual
		r.add("", "", !usual, "unlock %s name=%q until=%s", place.ID, worker, endTime)
		r.add("", "", false, "relock %s", place.ID)
		r.addShunting(place)
	}
	r.addFaults()
}

// addConsents gives the last action every consent that the engine asks for.
func (r *repertoire) addConsents() {
	cmd := &r.actions[len(r.actions)-1].cmd
	var parties []string
	for _, obstacle := range engine.Decide(state.Begin(r.line), engine.Request{Command: *cmd, Now: noonIn(r.line.Location)}).Findings {
		if obstacle.Reason == reason.ConsentNeeded && !slices.Contains(parties, obstacle.Party) {
			parties = append(parties, obstacle.Party)
		}
	}
	*cmd = cmd.With("consent", strings.Join(parties, ","))
}

// addShunting adds only shunting beyond the signal. Within the station it is, to the trains, what unlock is.
func (r *repertoire) addShunting(place *line.Place) {
	for _, section := range place.Sections {
		if place.EndsLegs() && slices.Contains(r.sections, section) {
			r.add("", "", true, "shunt %s beyond=%s name=%q", place.ID, section.Other(place.ID), worker)
			r.addConsents()
		}
	}
	r.add("", "", false, "end-shunt %s", place.ID)
}

// addFaults adds one fault of each sort. Two are of a sort if the same signals go dark
// for them and the same rules name them. Of those that darken the same signals, the first is routine.
func (r *repertoire) addFaults() {
	sorts, darkens := map[string]bool{}, map[string]bool{}
	for _, located := range r.line.Objects() {
		if !slices.Contains(r.sections, located.Section) && !slices.Contains(r.places, located.Place) && (located.Place != nil || located.Section != nil) {
			continue
		}
		dark, rules := r.effectsOf(located)
		if sort := dark + "/" + rules; !sorts[sort] && sort != "/" {
			usual := !darkens[dark] && (dark != "" || rules != "")
			sorts[sort], darkens[dark], r.usualFaults[located.Object] = true, true, usual
			r.add("", "", !usual, "fault %s", located.Object)
			r.add("", "", false, "repair %s", located.Object)
		}
	}
	for _, desk := range r.line.Desks {
		if desk.OnSite && slices.Contains(r.places, r.line.Place(desk.At)) {
			r.add("", "", true, "staff %s name=%q", desk.At, clerk)
			r.add("", "", false, "unstaff %s", desk.At)
		}
	}
}

// paperRules are the kinds of rule that ask only for words, papers and messages.
var paperRules = []line.RuleKind{line.OrderRule, line.DutyRule, line.WordsRule, line.FaultBookRule, line.ArrivalReportRule, line.WitnessRule, line.OnSightRule, line.UnaskedReturnRule}

func (r *repertoire) effectsOf(fault line.Located) (dark, rules string) {
	broken := railway.World{Line: r.line}
	broken.Fail(fault.Object)
	for i, section := range r.sections {
		if broken.Dark(section) && !slices.Contains(r.unsignalled(), section) {
			dark += strconv.Itoa(i) + " "
		}
	}
	for i, rule := range r.line.Rules {
		if !slices.Contains(paperRules, rule.Kind) && slices.ContainsFunc(rule.While, func(c line.Condition) bool { return r.line.Means(line.Object(c), fault.Object) }) {
			rules += strconv.Itoa(i) + " "
		}
	}
	// The engine knows these without a rule.
	if prefix, _, _ := fault.Object.Along(); prefix == line.Occupied && r.has(line.SeenCompleteRule) || fault.Object == line.ITLink && r.has(line.SimultaneousRule) ||
		fault.Place != nil && !fault.Place.Staffed && fault.Object == line.PointsAt(fault.Place.ID) {
		rules += string(fault.Object)
	}
	return dark, rules
}

// unsignalled returns the sections that have no signals to fail.
func (r *repertoire) unsignalled() []*line.Section {
	return slice.Keep(r.sections, func(section *line.Section) bool {
		return !section.Automatic && !slices.ContainsFunc(r.line.RulesOf(line.BlockPostRule), func(post *line.Rule) bool {
			return slices.ContainsFunc(post.Over, func(over line.Stretch) bool { return r.line.Covers(over, section) })
		})
	})
}
