package desk_test

import (
	"strings"
	"testing"
)

func TestLateEntry(t *testing.T) {
	s := siteBeforeTheCrossing(t)
	handler := handlerOf(s.running)
	for _, c := range []struct {
		name, text, date, time, want string
		stored                       bool
	}{
		{"is set back", "note text=a", "2026-03-17", "22:10", `"note text=a time=22:10 date=2026-03-17"`, true},
		{"a typed time wins", "note text=b mikor=21:00", "2026-03-17", "22:10",
			`"note text=b time=21:00 date=2026-03-17"`, true},
		{"seven days back", "note text=c", "2026-03-11", "8:30", `"outcome":"ok"`, true},
		{"no further", "note text=d", "2026-03-11", "8:29", `"outcome":"error"`, false},
		{"not ahead", "note text=e", "2026-03-18", "8:31", `"outcome":"error"`, false},
		{"no time", "note text=f", "2026-03-18", "", "first give the day and time", false},
		{"no day", "note text=g", "", "8:00", "first give the day and time", false},
		{"the field is one value", "note text=h", "2026-03-18", "8:00+date=2026-03-17", `"outcome":"error"`, false},
		{"an emergency is now", "emergency", "2026-03-17", "", `"command":"emergency"`, true},
	} {
		before := s.running.View().Head.Number
		_, body := exchange(t, handler, "POST", diosjeno+"/commands?late-date="+c.date+"&late-time="+c.time,
			`{"text":"`+c.text+`"}`, "Accept-Language", "en")
		if stored := s.running.View().Head.Number > before; stored != c.stored || !strings.Contains(body, c.want) {
			t.Errorf("%s: stored %t, %s", c.name, stored, body)
		}
	}
}

func TestLateWordsAreNotToBeSaid(t *testing.T) {
	for suffix, marked := range map[string]bool{"": false, " time=8:29": true, " time=8:30 date=2026-03-18": true} {
		s := siteBeforeTheCrossing(t)
		s.give("permit 102 to=szokolya limit=signal" + suffix)
		for _, path := range []string{diosjeno, "/lines/75/vac", diosjeno + "/menu?topic=entry&id=8"} {
			_, body := exchange(t, handlerOf(s.running), "GET", path, "", "Accept-Language", "en")
			if got := strings.Contains(body, "DO NOT SAY"); got != marked {
				t.Errorf("%s after %q: marked %t", path, suffix, got)
			}
		}
	}
}
