package desk_test

import (
	"html"
	"io"
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"testing"

	"mehet/internal/dispatch/engine"
	"mehet/internal/journal"
	"mehet/internal/sim/demo"
)

func exchange(t *testing.T, handler http.Handler, method, path, body string, headers ...string) (int, string) {
	t.Helper()
	request := httptest.NewRequestWithContext(t.Context(), method, "http://localhost"+path, strings.NewReader(body))
	for i := 0; i < len(headers); i += 2 {
		if request.Header.Set(headers[i], headers[i+1]); headers[i] == "Host" {
			request.Host = headers[i+1]
		}
	}
	recorder := httptest.NewRecorder()
	handler.ServeHTTP(recorder, request)
	text, _ := io.ReadAll(recorder.Body)
	return recorder.Code, string(text)
}

func TestExchanges(t *testing.T) {
	s := siteBeforeTheCrossing(t)
	handler := handlerOf(s.running)
	const desk = "/lines/75/diosjeno"
	for _, c := range []struct {
		name, method, path, body string
		headers                  []string
		status                   int
		want                     string
	}{
		{"health", "GET", "/healthz", "", nil, 200, "ok"},
		{"home", "GET", "/", "", nil, 303, desk},
		{"home remembers", "GET", "/", "", []string{"Cookie", "desk=/lines/75/vac"}, 303, "/lines/75/vac"},
		{"home goes nowhere else", "GET", "/", "", []string{"Cookie", "desk=//elsewhere"}, 303, desk},
		{"Hungarian first", "GET", desk, "", []string{"Accept-Language", "de"}, 200, "Következő"},
		{"English by choice", "GET", desk, "", []string{"Accept-Language", "hu", "Cookie", "language=en"}, 200,
			"most urgent first"},
		{"unknown desk", "GET", "/lines/75/szokolya", "", nil, 404, "Nincs ilyen oldal"},
		{"unknown train", "GET", desk + "/menu?topic=train&id=9", "", nil, 404, "már nincs"},
		{"another host's name", "GET", desk, "", []string{"Host", "desk.example"}, 421, "loopback"},
		{"another site's page", "POST", desk + "/commands", `{"text":"emergency"}`,
			[]string{"Sec-Fetch-Site", "cross-site"}, 403, "Más webhelyről"},
		{"not JSON", "POST", desk + "/commands", "emergency", nil, 400, "nem olvasható"},
		{"too large", "POST", desk + "/commands", `{"text":"` + strings.Repeat("a", 20<<10) + `"}`, nil, 400, "16 KiB"},
		{"not understood", "POST", desk + "/commands", `{"text":"depart 109"}`, nil, 200, "Ismeretlen vonat: 109"},
		{"a preview has no words", "POST", desk + "/preview", `{"text":"permit 102 to=szokolya limit=signal"}`, nil,
			200, `"entry":0`},
		{"a request", "POST", desk + "/commands", `{"text":"note text=a","id":"x"}`, nil, 200, `"entry":8`},
		{"the same again", "POST", desk + "/commands", `{"text":"note text=a","id":"x"}`, nil, 200, `"entry":8`},
		{"its id for another", "POST", desk + "/commands", `{"text":"note text=b","id":"x"}`, nil, 409, "already used"},
	} {
		status, body := exchange(t, handler, c.method, c.path, c.body, c.headers...)
		if status != c.status || !strings.Contains(body, c.want) {
			t.Errorf("%s: got %d %.300s", c.name, status, body)
		}
	}
	if got := s.running.View().Head.Number; got != 8 {
		t.Errorf("the journal has %d entries, want 8", got)
	}
}

var opens = regexp.MustCompile(`data-open="([^"]+)"`)

// TestEveryMenuAndFormIsWorded follows everything that can be clicked on each line's demo morning.
func TestEveryMenuAndFormIsWorded(t *testing.T) {
	j, err := journal.InMemory(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	defer j.Close()
	desks, err := demo.Open(t.Context(), j)
	if err != nil {
		t.Fatal(err)
	}
	handler := handlerOf(desks...)
	for _, d := range desks {
		base := "/lines/" + d.ID() + "/" + string(d.View().State.Line.Desks[0].ID)
		queue, seen := []string{base, base + "/menu?topic=entry&id=2"}, map[string]bool{}
		for _, verb := range engine.Grammar {
			queue = append(queue, base+"/form?verb="+verb.Name)
		}
		for ; len(queue) > 0; queue = queue[1:] {
			for _, language := range []string{"hu", "en"} {
				status, body := exchange(t, handler, "GET", queue[0], "", "Accept-Language", language)
				if at := strings.Index(body, "⟦"); status != http.StatusOK || at >= 0 {
					t.Errorf("%s in %s: %d %.80s", queue[0], language, status, body[max(at, 0):])
				}
				for _, match := range opens.FindAllStringSubmatch(body, -1) {
					if path := base + "/" + html.UnescapeString(match[1]); !seen[path] {
						seen[path], queue = true, append(queue, path)
					}
				}
			}
		}
	}
}
