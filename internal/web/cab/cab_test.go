package cab_test

import (
	"context"
	"fmt"
	"net/http"
	"reflect"
	"strings"
	"testing"

	"mehet/internal/account"
	"mehet/internal/books"
	"mehet/internal/dispatch/agenda"
	"mehet/internal/dispatch/state"
	"mehet/internal/web/crewlink"
)

func TestEveryBadLinkGetsTheSameRefusal(t *testing.T) {
	s := newSite(t, "75", given, "train 104 from=vac to=diosjeno;train 106 from=vac to=diosjeno;void-link 106")
	before := s.last()
	for _, header := range []string{
		"", "Link ", s.token("102"), "Bearer " + s.token("102"), "Link " + s.token("102") + "x",
		"Link " + s.token("106"), "Link none/1/2/3",
		"Link " + strings.Replace(s.token("102"), "/102/", "/104/", 1),
		"Link " + key.Token("75", state.Link{Train: "102", Day: "2026-03-17"}),
	} {
		for method, path := range map[string]string{http.MethodGet: "/cab/view", http.MethodPost: "/cab/send"} {
			w := s.ask(method, path, header, `{"id":"12345678","form":"report","kind":"failed","seen":9999999999}`)
			if w.Code != http.StatusForbidden || w.Body.String() != "This link is not valid. Ring the dispatcher.\n" {
				t.Errorf("%s with %q: %d %s", path, header, w.Code, w.Body)
			}
		}
	}
	if s.last() != before {
		t.Errorf("recorded: %s", s.last().Command)
	}
}

func TestALinkReachesNoOtherTrainOrPhone(t *testing.T) {
	s := newSite(t, "75", underWay, "train 120 from=diosjeno to=nagyoroszi kind=rescue")
	other := s.running.View().State.Train("102")
	replies := s.send("120",
		form{
			"form": "checkin", "train": "102", "phone": "+36-30-000-9090", "name": `x" phone=1234 "`,
		}) + // The numbers look alike.
		s.send("120", form{"form": "report", "kind": "arrived", "place": "nagyoroszi 102"}) +
		s.send("120",
			form{"form": "report", "kind": "102", "place": "nagyoroszi"}) + s.send("120", form{"form": "x\narrive 102"})
	state := s.running.View().State
	if state.Train("102") != other || state.Train("120").Phone != "+36-30-000-9090" || len(state.CrewReports) > 0 {
		t.Errorf("the messages did more than check 120 in: %s", replies)
	}
	s.give(`confirm 120 keys;failed 102 km=320+00;order 120 text="Hívja: 06 (30) 000 0102, ügyelet: 06 1 000 1111";rescue 120 for=102;order 102 text=Titok;deliver 102`)
	has(t, fmt.Sprint(s.panels("120"), replies), "szolgálatképtelen vonatig", "06 1 000 1111", "000-9090", "!0102",
		"!Titok")
	has(t, s.send("120", form{"form": "ack", "order": "2"}), "Not recorded")
	s.give("emergency")
	has(t, fmt.Sprint(s.panels("102")), "Titok", "!000-9090")
}

func TestCheckIn(t *testing.T) {
	s := newSite(t, "75", declared)
	has(t, s.send("102", form{"form": "checkin", "phone": "soon"}), "not a phone number")
	message := form{"id": "the-same-one", "form": "checkin", "name": "Minta Géza", "phone": "+36 30 000 0102"}
	has(t, s.send("102", message), "Recorded")
	entry := s.last()
	has(t, entry.Person, "102 sz. vonat személyzete")
	has(t, entry.Words[0].Text, "Minta Anna", "!személyzete")
	s.now.Add(300)
	if has(t, s.send("102", message), "Recorded"); s.last() != entry {
		t.Error("a repeat was recorded again")
	}
	has(t, s.send("102", form{"form": "checkin", "phone": "+36 30 000 0666"}), "Only the dispatcher")
	has(t, s.running.View().State.Train("102").Phone, "0102")
	has(t, s.deskPage(""), "its page sent &#43;36 30 000 0666")
}

func TestReadBack(t *testing.T) {
	s := newSite(t, "75", given)
	unmarked := func() string { return authorityField.ReplaceAllString(s.panels("102")["readback"], "") }
	choices, earlier := unmarked(), s.readback("nagyoroszi", "into")
	has(t, choices, "!checked")
	has(t, s.send("102", s.readback("nagyoroszi", "signal")), "wrong", "!Nagyoroszi")
	has(t, s.deskPage(""), "102 sz. vonat személyzete · ", "readback-mismatch")

	if s.give("withdraw 102"); unmarked() != choices {
		t.Error("the form gives the answer away")
	}
	s.give("readback 102;authorise 102 to=nagyoroszi")
	has(t, s.send("102", earlier), "has changed")
	has(t, s.send("102", s.readback("nagyoroszi", "into")), "Recorded")
	if s.running.View().State.Train("102").Legs[0].Unread != 0 || s.panels("102")["readback"] != "" {
		t.Error("the read-back is still awaited")
	}
}

func TestWhatFreesTrackWaitsForTheDispatcher(t *testing.T) {
	for _, c := range []struct {
		history, confirm string
		message          form
		urgency          agenda.Urgency
	}{
		{underWay, "stopped 102 at=nagyoroszi", form{"form": "report", "kind": "stopped", "place": "nagyoroszi"},
			agenda.Ready},
		{underWay, "arrive 102 at=nagyoroszi", form{"form": "report", "kind": "arrived", "place": "nagyoroszi"},
			agenda.Ready},
		{underWay, "failed 102 km=320+00", form{"form": "report", "kind": "failed", "km": "320+00"}, agenda.Danger},
		{given + ";withdraw 102", "readback 102", form{"place": "diosjeno", "reach": "stay"}, agenda.Ready},
		{given + ";authorise 102 to=nagyoroszi limit=signal", "readback 102 to=nagyoroszi limit=signal",
			form{"place": "nagyoroszi", "reach": "signal"}, agenda.Ready},
	} {
		t.Run(c.confirm, func(t *testing.T) {
			s := newSite(t, "75", c.history)
			before, message := s.running.View().State.Trains, c.message
			if message["form"] == nil {
				message = s.readback(fmt.Sprint(message["place"]), fmt.Sprint(message["reach"]))
			}
			has(t, s.send("102", message), "waits for the dispatcher")
			if !reflect.DeepEqual(before, s.running.View().State.Trains) {
				t.Error("the crew's tap changed the train")
			}
			s.start()
			has(t, s.panels("102")["waiting"], "not confirmed it yet")
			state := s.running.View().State
			task := agenda.Next(state, s.running.Now(), agenda.Seat{Desk: "diosjeno"})[0]
			wrongTask := task.Command.String() != c.confirm || task.Urgency != c.urgency
			wrongAlarm := (len(state.Alarms) > 0) != (c.urgency == agenda.Danger)
			if wrongTask || !strings.HasPrefix(task.Label, "crew-") || wrongAlarm {
				t.Fatalf("first in Next: %+v; alarms %v", task, state.Alarms)
			}
			s.give(task.Also[0].Command.String())
			has(t, s.panels("102")["waiting"], "NOT accepted")
			s.send("102", message)
			s.give(fmt.Sprintf("strike %d reason=x", s.last().Number))
			has(t, s.panels("102")["waiting"], "!not confirmed it yet")
			s.send("102", message)
			s.give(c.confirm)
			state = s.running.View().State
			if len(state.CrewReports)+len(state.Alarms) > 0 || s.panels("102")["waiting"] != "" {
				t.Errorf("still open: %v %v", state.CrewReports, state.Alarms)
			}
		})
	}
}

func TestLateAndEndlessMessagesAreNotRecorded(t *testing.T) {
	s := newSite(t, "75", underWay)
	before := s.last().Number
	has(t, s.send("102", form{"form": "report", "kind": "failed", "seen": s.now.Load() - 120}), "too long on its way")
	for range 30 {
		s.send("102", form{"form": "ack", "order": "9"})
	}
	if added := s.last().Number - before; added != 20 {
		t.Errorf("%d entries were added", added)
	}
}

func TestOrders(t *testing.T) {
	s := newSite(t, "75", ready, `order 102 text="Lassan <b>menjen</b>"`)
	has(t, s.panels("102")["orders"], "!Lassan")
	s.give("deliver 102")
	s.start()
	has(t, s.panels("102")["orders"], "Lassan &lt;b&gt;", "<button")
	has(t, s.panels("102")["waiting"], "Read the written order")
	has(t, s.send("102", form{"form": "ack", "order": "1"}), "Recorded")
	s.start()
	has(t, s.panels("102")["orders"], "Lassan", "Acknowledged", "!<button")
	has(t, s.deskPage("/menu?topic=train&id=102"), "The crew acknowledged order 1 at 8:30")
	has(t, s.deskPage("/books/orders"), "tudomásul véve: 8:30")
	s.give("cancel 102", declared)
	has(t, s.send("102", form{"form": "ack", "order": "1"}), "403") // That is another run, with a link of its own.
}

func TestTheSheetHasTheLinkInForce(t *testing.T) {
	s := newSite(t, "75")
	s.now.Add(15*3600 + 20*60)
	s.give(ready, "void-link 102")
	s.now.Add(20 * 60)
	s.give("authorise 102 to=nagyoroszi") // It is let go after midnight, so its sheet is tomorrow's.
	table, err := books.Read(t.Context(), s.journal,
		books.Query{Book: "train-sheet", Line: "75", Train: "102", Date: s.running.Now().In(s.line.Location)})
	if err != nil {
		t.Fatal(err)
	}
	link := state.Link{Train: "102", Day: today, Generation: 1}
	want, _ := crewlink.Code(key.URL("https://mehet.example", "75", link))
	err = key.Stamp(&table, "https://mehet.example/")
	if err != nil || len(want) == 0 || !reflect.DeepEqual(table.Code, want) {
		t.Errorf("the sheet's link is %+v: %v", table.Link, err)
	}
	if w := s.ask(http.MethodGet, "/cab/view", "Link "+key.Token("75", link), ""); w.Code != http.StatusOK {
		t.Errorf("the sheet's link gets %d", w.Code)
	}
}

func TestOnlyThoseWhoWorkTheDeskGetALink(t *testing.T) {
	s := newSite(t, "75", ready)
	people := map[string]*account.Person{
		"viewer":    {Role: account.Viewer},
		"elsewhere": {Role: account.Dispatcher, Posts: []account.Post{{Line: "120", Desk: "szajol"}}},
		"here":      {Role: account.Dispatcher, Posts: []account.Post{{Line: "75", Desk: "diosjeno"}}},
	}
	s.Gate.Token = func(_ context.Context, secret string) (*account.Person, error) { return people[secret], nil }
	sizes := map[string]int{}
	for name := range people {
		get := func(path string) string {
			return s.ask(http.MethodGet, "/lines/75/diosjeno"+path, "Bearer "+name, "").Body.String()
		}
		not := "!"
		if name == "here" {
			not = ""
		}
		has(t, get("/books/train-sheet?train=102"), "Nagyoroszi", not+`class="qr"`)
		has(t, get("/menu?topic=train&id=102"), not+"crew-link")
		has(t, get("/menu?topic=crew-link&id=102"), not+`class="qr"`, not+s.token("102"))
		sizes[name] = len(get("/books/train-sheet?train=102&format=pdf"))
	}
	if sizes["here"] < sizes["viewer"]+1000 {
		t.Errorf("the code is in both PDFs or in neither: %v", sizes)
	}
}
