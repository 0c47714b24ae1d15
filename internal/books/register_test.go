package books_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"mehet/internal/books"
	"mehet/internal/dispatch/engine"
	"mehet/internal/journal"
)

func TestRegisterMatchesTheAnnex(t *testing.T) {
	table := playFile(t, testdata+"acceptance/70-annex-register.scn").read(usualDay, register("rakospalota"))
	expect(t, table, nil,
		"I|2||6:10||ötről||||6:15||||||6:15",
		"I|4||6:10||hatról||||6:20||||||6:20",
		"I|6||6:10||hétről||||6:26||||||6:26",
		"I|8||6:10||ötről||||6:31||||||6:31",
		"I|10||6:10||hatról||||6:40||||||6:40||110",
		"I|12||6:20||nyolcról/helytelenre||||6:30||||||6:30",
		"I|22||7:10||ötről||||7:15||||||7:15",
		"I|24||7:10||hatról||||7:20||||||7:20",
		"I|26||7:10||hétről||||7:25",
		"I|28||7:10||ötről||||7:29",
		"I|30||7:10||hatról||||7:35",
		"|||7:21|A 26, 28, 30 számú vonatok engedélye érvénytelen. Név",
		"I|28||7:22||hétről||||7:29||||||7:29",
		"I|26||7:22||ötről||||7:33||||||7:33",
		"I|30||7:22||hatról||||7:35||||||7:35",
	)
	if len(table.Columns) != 21 || table.Rows[11].Spans != 5 {
		t.Errorf("%d columns, and the voiding row spans from %d", len(table.Columns), table.Rows[11].Spans)
	}
}

// timesOf reads the scenario itself, not the journal: the times of "verb place" for each train.
func timesOf(p played) map[string]map[string][]string {
	times := map[string]map[string][]string{}
	for _, step := range p.Steps {
		cmd, err := engine.Grammar.Parse(step.Text, p.Line)
		check(p.T, err)
		if !slices.Contains([]string{"permit", "authorise", "arrive"}, cmd.Verb) {
			continue
		}
		train, key := cmd.Subject(0), cmd.Verb+" "+cmd.Text("to")+cmd.Text("at")
		if times[train] == nil {
			times[train] = map[string][]string{}
		}
		clock := strings.TrimPrefix(step.At.In(p.Line.Location).Format("15:04"), "0")
		times[train][key] = append(times[train][key], clock)
	}
	return times
}

// realDayRows returns what clauses 3.3 and 8.3 ask for one train, by "desk direction" and column.
func realDayRows(train string, times map[string][]string) map[string]map[int]string {
	at := func(key string, i int) string { return append(slices.Clip(times[key]), "", "")[i] }
	// From the train's first end of the line to its last.
	way := []string{"vac", "szokolya", "nagyoroszi", "dregelypalank"}
	odd := strings.ContainsAny(train[len(train)-1:], "13579")
	if odd {
		slices.Reverse(way)
	}
	rows := map[string]map[int]string{}
	if first, unstaffed := way[0], way[1]; at("arrive "+unstaffed, 0) != "" {
		permitted, arrived := at("permit "+unstaffed, 0), at("arrive "+unstaffed, 0)
		rows["diosjeno É"] = map[int]string{
			4:  permitted,
			10: at("authorise "+unstaffed, 1),
			11: at("authorise diosjeno", 0),
			15: at("arrive diosjeno", 0),
			21: arrived,
		}
		rows[first+" I"] = map[int]string{4: permitted, 21: ""} // Vác is told of an arrival only if it asks.
		if odd {
			rows[first+" I"][21] = arrived
		}
	}
	if unstaffed, last := way[2], way[3]; at("arrive "+unstaffed, 0) != "" {
		permitted, arrived := at("permit "+last, 0), at("arrive "+last, 0)
		rows["diosjeno I"] = map[int]string{
			4:  permitted,
			10: at("authorise "+unstaffed, 1),
			11: at("authorise "+last, 0),
			21: at("arrive "+unstaffed, 0) + "/" + arrived,
		}
		rows[last+" É"] = map[int]string{4: permitted, 15: arrived, 21: arrived}
	}
	return rows
}

func TestRealDayRegistersAgree(t *testing.T) {
	p := playFile(t, testdata+"acceptance/75-real-day.scn")
	written := map[string]*books.Row{}
	for _, desk := range []string{"vac", "diosjeno", "dregelypalank"} {
		table := p.read(usualDay, register(desk))
		if own := table.Columns[9].Heading == "Menetengedély a jelzőtől behaladásra"; own != (desk == "diosjeno") {
			t.Errorf("%s heads column 10 %q", desk, table.Columns[9].Heading)
		}
		for _, row := range table.Rows {
			key := text(row.At(2)) + " " + desk + " " + text(row.At(1))
			if written[key] != nil {
				t.Errorf("two rows for %s", key)
			}
			written[key] = row
		}
	}
	times := timesOf(p)
	for train := range times {
		for half, columns := range realDayRows(train, times[train]) {
			row := written[train+" "+half]
			if delete(written, train+" "+half); row == nil {
				t.Errorf("no row for %s %s", train, half)
				continue
			}
			for column, want := range columns {
				if got := text(row.At(column)); got != want {
					t.Errorf("%s %s, column %d: %q, want %q", train, half, column, got, want)
				}
			}
		}
	}
	if len(times) != 35 || len(written) > 0 {
		t.Errorf("%d trains, and rows of none: %v", len(times), written)
	}
	expect(t, p.read(usualDay, books.Query{Book: "register", Train: "32220"}), []int{1, 2, 13}, "É|32220", "I|32220")
}

func TestHandoverCarriesAHeadThatAuditAccepts(t *testing.T) {
	p := playFile(t, scenarios+"75/handover.scn")
	rows := p.read(usualDay, register("diosjeno")).Rows
	words := text(rows[len(rows)-1].At(5))
	handover := regexp.MustCompile(`^A szolgálatot átadta: Minta Anna\. A szolgálatot átvette: Minta Béla\. .*hiba: AS212.* Lánc: (\S+)$`)
	parts := handover.FindStringSubmatch(words)
	if parts == nil {
		t.Fatal(words)
	}
	head, err := journal.ParseHead(parts[1])
	check(t, err)
	audit, err := p.journal.Audit(t.Context(), head)
	if err != nil || len(audit.Damage) > 0 || head.Number != rows[len(rows)-1].Opened.Number {
		t.Errorf("%s: %v, %v", head, audit.Damage, err)
	}
}

func TestAMeetAtAStaffedStationHasNoOrderOfEntry(t *testing.T) {
	table := playFile(t, scenarios+"75/meet-at-a-staffed-station.scn").read(usualDay, register("diosjeno"))
	expect(t, table, []int{5},
		"Keresztezés Szokolya állomáson: elsőként a 102, másodikként a 201 sz. vonat jár be. Név",
		"A 102 és a 201 sz. vonat Diósjenő állomáson keresztezik. Név")
}
