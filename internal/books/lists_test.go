package books_test

import (
	"testing"

	"mehet/internal/books"
)

func TestOrdersAreNumberedWithoutGaps(t *testing.T) {
	p := playText(t, `line 75
date 2026-03-31
22:00 train 102 from=vac to=diosjeno
      train 503 from=szokolya to=vac
      order 102 text=Első.
      deliver 102 name="Minta Anna"
      deliver 102 => notice nothing-owed
      order 503 text=Második.
      deliver 503 name="Minta Béla"
date 2026-04-01
01:00 order 102 text=Harmadik.
      deliver 102`)
	orders := books.Query{Book: "orders"}
	expect(t, p.read("2026-03-31", orders), nil,
		"1|22:00|102|Vác|Első.|kézbe adva|Név; átvette: Minta Anna",
		"2|22:00|503|Szokolya|Második.|lediktálva|Név sk. Leírta és visszaolvasta: Minta Béla.")
	expect(t, p.read("2026-04-01", orders), []int{1, 5}, "3|Harmadik.")
}

func TestPhoneLogRestartsEachMonth(t *testing.T) {
	p := playText(t, `line 75
date 2026-03-02
08:00 fault szokolya/points
date 2026-03-31
23:00 `+leaves+`23:16 arrive 298 at=nagyoroszi
date 2026-04-01
00:10 fault nagyoroszi/points
00:20 fault szokolya/interlocking time=23:50
date 2026-04-20
10:00 fault nagyoroszi/interlocking`)
	log, columns := books.Query{Book: "phone-log"}, []int{1, 2, 3}
	expect(t, p.read("2026-03-31", log), columns, "2|23:16|Nagyoroszi", "3|23:50*|Szokolya")
	expect(t, p.read("2026-04-01", log), columns, "1|0:10|Nagyoroszi")
	expect(t, p.read("2026-04-20", log), columns, "2|10:00|Nagyoroszi")
}

func TestAFaultStandsOnTheDayFoundAndTheDayRepaired(t *testing.T) {
	p := playText(t, `line 75
date 2026-03-18
08:00 fault AS212 note=sötét
date 2026-04-20
10:00 repair AS212`)
	faults, columns := books.Query{Book: "faults"}, []int{1, 2, 3, 7}
	expect(t, p.read(usualDay, faults), columns, "2026. 03. 18. 8:00|AS212|sötét")
	expect(t, p.read("2026-04-20", faults), columns, "2026. 03. 18. 8:00|AS212|sötét|2026. 04. 20. 10:00")
}

func TestKeyBookHasAColumnForEachItem(t *testing.T) {
	table := playFile(t, scenarios+"153/key-rings.scn").read(usualDay, books.Query{Book: "keys"})
	expect(t, table, []int{4, 6, 8, 9, 11, 12},
		"7:00||1||Név|Minta Csaba",
		"8:50||1||Minta Csaba|Név",
		"8:50|1|||Név|7321 sz. vonat személyzete",
		"8:50|||2|Név|7321 sz. vonat személyzete")
}

func TestTrainSheetFillsAsTheTrainRuns(t *testing.T) {
	before := playText(t, `line 75
date 2026-03-18
05:00 train 102 from=vac to=diosjeno
      train 503 from=diosjeno to=vac
      meet 503 102 at=szokolya scheduled=yes`)
	expect(t, before.read(usualDay, books.Query{Book: "train-sheet", Train: "102"}), nil, "||||Vác",
		"||||Szokolya|||||||||503", "||||Diósjenő")

	p := playFile(t, testdata+"acceptance/75-real-day.scn")
	expect(t, p.read(usualDay, books.Query{Book: "train-sheet", Train: "32220"}), nil,
		"||5|32|Vác",
		"5|53|5|54|Szokolya|5|32|5|51|||5|53|32229",
		"6|19|6|20|Diósjenő|||5|54",
		"6|35|6|36|Nagyoroszi|||6|20|||6|35",
		"6|53|||Drégelypalánk|||6|36")
	if receipts := p.read(usualDay, books.Query{Book: "receipts"}); len(receipts.Rows) != 35 {
		t.Errorf("%d receipts for 35 trains", len(receipts.Rows))
	}
}

func TestTrainSheetOfATrainDeclaredDaysAhead(t *testing.T) {
	p := playText(t, `line 75
date 2026-03-15
05:00 train 298 from=diosjeno to=nagyoroszi
date 2026-03-18
06:00 checkin 298 phone=+36-30-000-0298
      confirm 298 keys
      authorise 298 to=nagyoroszi`)
	expect(t, p.read(usualDay, books.Query{Book: "train-sheet", Train: "298"}), nil, "||||Diósjenő",
		"||||Nagyoroszi|||6|00")
}

func TestSituationHasWhatIsLiveAtTheEndOfItsDay(t *testing.T) {
	const start = "line 75\ndate 2026-03-18\n23:50 "
	p := playText(t, start+leaves+`close vac-szokolya name="Minta Anna" until=4:00 consent=vac
date 2026-03-19
00:06 arrive 298 at=nagyoroszi
01:00 reopen vac-szokolya name="Minta Anna"`)
	table := p.read(usualDay, books.Query{Book: "situation"})
	expect(t, table, []int{1, 3}, "298|+36-30-000-0298", "nyitott tétel")
	expectNote(t, table, "A következő Írásbeli rendelkezés száma: 1.")
}
