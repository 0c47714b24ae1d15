package books_test

import (
	"testing"

	"mehet/internal/books"
)

const leaves = `train 298 from=diosjeno to=nagyoroszi
checkin 298 phone=+36-30-000-0298
confirm 298 keys
authorise 298 to=nagyoroszi
depart 298
`

func TestARowStaysOnTheDayItWasBegun(t *testing.T) {
	p := playText(t, "line 75\ndate 2026-03-18\n23:50 "+leaves+`23:59 note text=este
date 2026-03-19
00:00 note text=éjfél
00:06 arrive 298 at=nagyoroszi`)
	columns := []int{2, 4, 5, 16, 21}
	expect(t, p.read(usualDay, register("")), columns, "298|||23:50|0:06", "|23:59|este Név")
	expect(t, p.read("2026-03-19", register("")), columns, "|0:00|éjfél Név")
	expect(t, p.read("2026-03-17", register("")), columns)
	sheet := p.read(usualDay, books.Query{Book: "train-sheet", Train: "298"})
	expect(t, sheet, []int{1, 2, 3, 4, 5}, "||23|50|Diósjenő", "0|06|||Nagyoroszi")
}

func TestClockChanges(t *testing.T) {
	spring := playText(t, `line 75
date 2026-03-28
23:59 note text=a
date 2026-03-29
00:00 note text=b
01:59 note text=c
03:00 note text=d
23:59 note text=e
date 2026-03-30
00:00 note text=f`).read("2026-03-29", register(""))
	expect(t, spring, []int{4, 5}, "0:00|b Név", "1:59|c Név", "3:00|d Név", "23:59|e Név")
	expectNote(t, spring, "02:00-kor az órát 03:00-ra állították; a nap 23 órás")

	autumn := playText(t, `line 75
date 2026-10-24
23:59 note text=a
date 2026-10-25
00:00 note text=b
02:50 note text=c
02:10 note text=d
23:59 note text=e
date 2026-10-26
00:00 note text=f`).read("2026-10-25", register(""))
	expect(t, autumn, []int{4, 5}, "0:00|b Név", "2:50|c Név", "2:10|d Név", "23:59|e Név")
	expectNote(t, autumn, "03:00-kor az órát 02:00-ra állították; a nap 25 órás")
}

func TestAStrikeShowsOnBothDays(t *testing.T) {
	p := playText(t, "line 75\ndate 2026-03-18\n23:40 "+leaves+`23:56 arrive 298 at=nagyoroszi
date 2026-03-19
00:01 strike last reason="másik vonat jelentett"
00:02 arrive 298 at=nagyoroszi`)
	const why = "A 7. bejegyzés (2026. 03. 18. 23:56 érkezett 298) téves, áthúzva. Oka: másik vonat jelentett. Név"
	first := p.read(usualDay, register(""))
	expect(t, first, []int{2, 21}, "298|~23:56~/0:02")
	expectNote(t, first, "2026. 03. 19. 0:01: "+why)
	expectNote(t, p.read(usualDay, books.Query{Book: "phone-log"}), why)
	expect(t, p.read("2026-03-19", books.Query{Book: "register", Train: "298"}), []int{4, 5}, "0:01|"+why)
}

func TestLateEntriesGoToTheirOwnDayMarked(t *testing.T) {
	p := playText(t, `line 75
date 2026-03-18
06:00 train 298 from=diosjeno to=nagyoroszi
date 2026-03-21
09:00 checkin 298 phone=+36-30-000-0298 date=2026-03-18 time=6:10
      confirm 298 keys date=2026-03-18 time=6:10
      authorise 298 to=nagyoroszi date=2026-03-18 time=6:20
      depart 298 date=2026-03-18 time=6:21
09:01 arrive 298 at=nagyoroszi date=2026-03-18 time=6:37
      note text=papírról time=8:30
      note text=most`)
	then := p.read(usualDay, register(""))
	expect(t, then, []int{2, 16, 21}, "298|6:21*|6:37*")
	expectNote(t, then, "6:21 (2026. 03. 21. 9:00); 6:37 (2026. 03. 21. 9:01)")
	expect(t, p.read("2026-03-21", register("")), []int{4, 5}, "8:30*|papírról Név", "9:01|most Név")
	expect(t, p.read(usualDay, books.Query{Book: "checkins"}), nil, "6:10*|298|Diósjenő||+36-30-000-0298|Név")
	expect(t, p.read(usualDay, books.Query{Book: "train-sheet", Train: "298"}), []int{1, 2, 3, 4}, "||6|21*", "6|37*")
}

func TestAnEarlierDayKeepsItsLayout(t *testing.T) {
	p := playText(t, `line before.yaml
date 2026-03-18
line loop-lifted.yaml
06:00 train 3 from=felso to=also
      cancel 3 reason=próba
date 2026-03-19
06:00 adopt-line reason="A kitérőt felszedték"
      train 3 from=felso to=also`)
	sheet := books.Query{Book: "train-sheet", Train: "3"}
	expect(t, p.read(usualDay, sheet), []int{5}, "Felső", "Kitérő", "Közép", "Alsó")
	expect(t, p.read("2026-03-19", sheet), []int{5}, "Felső", "Közép", "Alsó")
	if keys := p.read(usualDay, books.Query{Book: "keys"}); keys.Columns[5].Heading != "Kitérő kulcsa" {
		t.Errorf("the key book has lost its column: %v", keys.Columns)
	}
	expect(t, p.read("2026-03-19", register("felso")), []int{5},
		"Új vonalfájl lépett életbe. Oka: A kitérőt felszedték. Név")
}
