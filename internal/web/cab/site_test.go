package cab_test

import (
	"encoding/json"
	"fmt"
	"html"
	"maps"
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/testkit/storetest"
	"mehet/internal/web/crewlink"
	"mehet/internal/web/server"
)

const today = "2026-03-18"

var key = crewlink.Key("the test's key")

// A site is one line's server, with a clock that the test sets.
type site struct {
	*server.Site
	t       *testing.T
	journal *journal.Journal
	line    *line.Line
	running *runner.Runner
	now     atomic.Int64
	sent    int
}

func newSite(t *testing.T, id string, commands ...string) *site {
	t.Helper()
	s := &site{t: t, journal: storetest.Fresh(t)}
	var err error
	if s.line, err = line.Load(id, ""); err != nil {
		t.Fatal(err)
	}
	s.now.Store(time.Date(2026, time.March, 18, 8, 30, 0, 0, s.line.Location).Unix())
	s.start()
	s.give(`take-desk name="Minta Anna"`)
	s.give(commands...)
	return s
}

// start knows only what the journal does, as after a restart.
func (s *site) start() {
	var err error
	s.running, err = runner.Open(s.t.Context(), s.journal, s.line, func() state.Instant {
		return state.Instant(s.now.Load())
	})
	if err != nil {
		s.t.Fatal(err)
	}
	s.Site = &server.Site{Runners: runner.Set{s.running}, LinkKey: key}
}

func (s *site) give(commands ...string) {
	s.t.Helper()
	for text := range strings.SplitSeq(strings.Join(commands, ";"), ";") {
		if text == "" {
			continue
		}
		answer, err := s.running.Submit(s.t.Context(), runner.Request{Text: text, Desk: s.line.Desks[0].ID})
		if err != nil || answer.Outcome != state.OK && answer.Outcome != state.Alarm {
			s.t.Fatalf("%s: %v %v %v", text, err, answer.Problem, answer.Findings)
		}
	}
}

func (s *site) token(train state.Number) string {
	return key.Token(s.line.ID, state.Link{Train: train, Day: today})
}

func (s *site) ask(method, path, authorization, body string) *httptest.ResponseRecorder {
	r := httptest.NewRequestWithContext(s.t.Context(), method, "http://localhost"+path, strings.NewReader(body))
	r.Header.Set("Authorization", authorization)
	r.Header.Set("Accept-Language", "en")
	w := httptest.NewRecorder()
	s.Handler().ServeHTTP(w, r)
	return w
}

func (s *site) panels(train state.Number) map[string]string {
	s.t.Helper()
	var update struct{ Panels map[string]string }
	w := s.ask(http.MethodGet, "/cab/view", "Link "+s.token(train), "")
	if err := json.Unmarshal(w.Body.Bytes(), &update); err != nil || strings.Contains(w.Body.String(), "⟦") {
		s.t.Fatalf("%d %s", w.Code, w.Body)
	}
	return update.Panels
}

var (
	tags           = regexp.MustCompile(`<[^>]*>`)
	authorityField = regexp.MustCompile(`name="authority" value="(\w+)"`)
)

func textOf(markup string) string {
	return strings.Join(strings.Fields(html.UnescapeString(tags.ReplaceAllString(markup, " "))), " ")
}

type form map[string]any

// send posts a form as the page would, and returns the reply's words.
func (s *site) send(train state.Number, fields form) string {
	s.t.Helper()
	s.sent++
	message := form{"id": fmt.Sprint("message-", s.sent), "seen": s.now.Load()}
	maps.Copy(message, fields)
	body, _ := json.Marshal(message)
	w := s.ask(http.MethodPost, "/cab/send", "Link "+s.token(train), string(body))
	var reply struct{ Text string }
	if json.Unmarshal(w.Body.Bytes(), &reply) != nil {
		return fmt.Sprint(w.Code, " ", w.Body)
	}
	return reply.Text
}

// readback fills in the form that is on 102's page now.
func (s *site) readback(place, reach string) form {
	s.t.Helper()
	field := authorityField.FindStringSubmatch(s.panels("102")["readback"])
	if field == nil {
		s.t.Fatal("102 is not asked to read anything back")
	}
	return form{"form": "readback", "authority": field[1], "place": place, "reach": reach}
}

func (s *site) last() *journal.Record {
	recent := s.running.View().Recent
	return recent[len(recent)-1]
}

func (s *site) deskPage(path string) string {
	return s.ask(http.MethodGet, "/lines/"+s.line.ID+"/"+string(s.line.Desks[0].ID)+path, "", "").Body.String()
}

func has(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if part, absent := strings.CutPrefix(want, "!"); strings.Contains(text, part) == absent {
			t.Errorf("want %q in: %.1500s", want, text)
		}
	}
}

const (
	declared = "train 102 from=diosjeno to=dregelypalank"
	ready    = declared + ";checkin 102 phone=+36-30-000-0102;confirm 102 keys"
	given    = ready + ";authorise 102 to=nagyoroszi"
	underWay = given + ";readback 102 to=nagyoroszi;depart 102"
)
