package crewlink_test

import (
	"strings"
	"testing"
	"time"

	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/web/crewlink"
)

func TestWhatALinkOpens(t *testing.T) {
	l, err := line.Load("75", "")
	if err != nil {
		t.Fatal(err)
	}
	at := func(dayAndTime string) state.Instant {
		when, err := time.ParseInLocation("2006-01-02 15:04", "2026-03-"+dayAndTime, l.Location)
		if err != nil {
			t.Fatal(err)
		}
		return state.InstantOf(when)
	}
	const (
		declare  = "18 23:30 train 102 from=diosjeno to=dregelypalank"
		arrive   = "19 00:20 arrive 102 at=dregelypalank"
		nextRun  = "19 00:30 train 102 from=diosjeno to=dregelypalank"
		void     = "18 23:35 void-link 102"
		renumber = "18 23:35 renumber 102 as=104 to=dregelypalank"
	)
	key, link := crewlink.Key("a key"), state.Link{Train: "102", Day: "2026-03-18"}
	token := key.Token("75", link)
	for _, c := range []struct {
		name, token, now, want string
		history                []string
	}{
		{"its own run", token, "18 23:40", "train", []string{declare}},
		{"before the train is on the desk", token, "17 20:00", "nothing", nil},
		{"past midnight", token, "19 00:10", "train", []string{declare}},
		{"just arrived", token, "19 01:10", "train", []string{declare, arrive}},
		{"long arrived", token, "19 01:30", "refused", []string{declare, arrive}},
		{"the same number tomorrow", token, "19 00:40", "refused", []string{declare, arrive, nextRun}},
		{"a run that never ends", token, "20 00:01", "refused", []string{declare}},
		{"declared for after midnight", token, "18 23:40", "nothing", []string{declare + " departs=0:15"}},
		{"put off until after midnight", token, "19 00:10", "train",
			[]string{declare, "18 23:35 retime 102 departs=0:15"}},
		{"cancelled", token, "18 23:40", "nothing", []string{declare, "18 23:35 cancel 102"}},
		{"renumbered", token, "18 23:40", "nothing", []string{declare, renumber}},
		{"cancelled, and another train has its number", token, "18 23:40", "refused",
			[]string{declare, "18 23:35 cancel 102", "18 23:36" + declare[8:]}},
		{"renumbered, and another train has its number", token, "18 23:40", "refused",
			[]string{declare, renumber, "18 23:36" + declare[8:]}},
		{"finished, and another train has its number", token, "18 23:50", "refused",
			[]string{declare, "18 23:44" + arrive[8:], "18 23:45" + declare[8:]}},
		{"that other train's", key.Token("75", state.Link{Train: "102", Day: link.Day, Generation: 1}), "18 23:40",
			"train", []string{declare, "18 23:35 cancel 102", "18 23:36" + declare[8:]}},
		{"the new number's", key.Token("75", state.Link{Train: "104", Day: link.Day}), "18 23:40", "train",
			[]string{declare, renumber}},
		{"voided", token, "18 23:40", "refused", []string{declare, void}},
		{"voided, and declared again", token, "18 23:40", "refused",
			[]string{declare, void, "18 23:36 cancel 102", "18 23:37" + declare[8:]}},
		{"the voided one's successor", key.Token("75", state.Link{Train: "102", Day: link.Day, Generation: 1}),
			"18 23:40", "train", []string{declare, void}},
		{"another train put in", strings.Replace(token, "/102/", "/104/", 1), "18 23:40", "refused",
			[]string{declare, renumber}},
		{"another day put in", strings.Replace(token, "03-18", "03-19", 1), "19 00:40", "refused", []string{nextRun}},
		{"another line's", key.Token("120", link), "18 23:40", "refused", []string{declare}},
		{"another key's", crewlink.Key("other").Token("75", link), "18 23:40", "refused", []string{declare}},
		{"cut short", token[:len(token)-1], "18 23:40", "refused", []string{declare}},
		{"empty", "", "18 23:40", "refused", []string{declare}},
	} {
		state := state.Begin(l)
		for i, step := range c.history {
			cmd, err := engine.Grammar.Parse(step[9:], l)
			decision := engine.Decide(state, engine.Request{Command: cmd, Entry: int64(i + 1), Now: at(step[:8])})
			if state = decision.State; err != nil || len(decision.Entry.Events) == 0 {
				t.Fatalf("%s: %s: %v %v", c.name, step, err, decision.Findings)
			}
		}
		got := "refused"
		if _, train, good := key.Open(c.token, state, at(c.now)); train != nil {
			got = "train"
		} else if good {
			got = "nothing"
		}
		if got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
	if _, _, good := crewlink.Key(nil).Open(crewlink.Key(nil).Token("75", link), state.Begin(l), at("18 12:00")); good {
		t.Error("without a key, anyone can make a link")
	}
}
