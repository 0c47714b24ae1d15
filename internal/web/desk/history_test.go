package desk_test

import (
	"strings"
	"testing"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/runner"
)

func TestHistoryShowsEachStep(t *testing.T) {
	s := siteBeforeTheCrossing(t)
	s.give("confirm 101 keys", "authorise 101 to=szokolya")
	_, err := s.running.Submit(t.Context(),
		runner.Request{Text: "authorise 102 to=szokolya", Desk: "diosjeno", Person: "Minta Béla"})
	if err != nil {
		t.Fatal(err)
	}
	s.wait(state.Day)
	s.give("note text=papír date=2026-03-18 time=9:00", "note text=másnap")
	s.expectPages(
		pageCase{"/history?date=2026-03-18", 200, "Entry 1 ", "másnap"},
		pageCase{"/history?date=2026-03-17", 200, "There are no entries", "<svg"},
		pageCase{"/history?entry=8", 200, "101 stands at Diósjenő", `<path class="hold `},
		pageCase{"/history?entry=9", 200, `<path class="hold `, "data-open"},
		pageCase{
			"/history?entry=9", 200, `id="later" href="` + diosjeno + `/history?date=2026-03-18&amp;entry=10"`, "",
		},
		pageCase{"/history/10", 200, "Refused:", "<html"},
		pageCase{"/history/10", 200, "Minta Béla · Diósjenő", ""},
		pageCase{
			"/history?date=2026-03-18&entry=11", 200, `Entered late</dt><dd class="notice">2026-03-19 08:30:00`,
			`id="later" href`,
		},
		pageCase{"/history", 200, "03-18 09:00*", "authorise"},
		pageCase{"/history?date=2026-03-18&entry=12", 200, `name="date" value="2026-03-19"`, ""},
	)
}

func TestHistoryHasTheLayoutOfItsDay(t *testing.T) {
	s := newSite(t, "75")
	s.give("take-desk name=Anna")
	changed, err := line.Parse("75.yaml", strings.Replace(s.line.Source, "name: Szokolya\n", "name: Királyrét\n", 1))
	if err != nil {
		t.Fatal(err)
	}
	s.wait(state.Day)
	s.running.Offer(changed)
	s.give("adopt-line")
	s.expectPages(
		pageCase{"/history?date=2026-03-18", 200, ">Szokolya</text>", "Királyrét"},
		pageCase{"/history?date=2026-03-19", 200, ">Királyrét</text>", ">Szokolya</text>"},
	)
}
