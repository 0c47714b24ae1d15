package desk_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"mehet/internal/books"
	"mehet/internal/books/export"
	"mehet/internal/dispatch/state"
)

const diosjeno = "/lines/75/diosjeno"

// A pageCase is an address under the desk, read in English, and what its answer must and must not hold.
type pageCase struct {
	path       string
	status     int
	want, lack string
}

func (s *site) expectPages(cases ...pageCase) {
	s.t.Helper()
	handler := handlerOf(s.running)
	for _, c := range cases {
		status, body := exchange(s.t, handler, "GET", diosjeno+c.path, "", "Accept-Language", "en")
		unwanted := c.lack != "" && strings.Contains(body, c.lack)
		if status != c.status || !strings.Contains(body, c.want) || unwanted || strings.Contains(body, "⟦") {
			s.t.Errorf("%s: want %d with %q and without %q, got %d\n%s", c.path, c.status, c.want, c.lack, status,
				body[max(0, len(body)-1500):])
		}
	}
}

func (s *site) wait(span state.Instant) { s.now.Add(int64(span)) }

// siteWithBooks has something in every book.
func siteWithBooks(t *testing.T) *site {
	t.Helper()
	s := siteBeforeTheCrossing(t)
	s.give("confirm 101 keys", `order 101 text="<b>lassan</b>"`, "deliver 101", "authorise 101 to=szokolya",
		"readback 101 to=szokolya")
	s.wait(7 * state.Minute)
	s.give("depart 101", `note text="<b>kő</b>"`, `fault recorder note="<b>néma</b>"`)
	return s
}

func TestEveryBookInEveryFormat(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	handler := handlerOf(siteWithBooks(t).running)
	starts := map[string]string{"pdf": "%PDF-", "xlsx": "PK\x03\x04"}
	for _, book := range books.Names {
		path := diosjeno + "/books/" + book + "?train=101"
		for _, language := range []string{"hu", "en"} {
			status, body := exchange(t, handler, "GET", path, "", "Accept-Language", language)
			hasTable := strings.Contains(body, `<table class="book of-`+book)
			if status != http.StatusOK || !hasTable || strings.Contains(body, "⟦") {
				t.Errorf("%s in %s: %d %s", book, language, status, body)
			}
		}
		for _, format := range export.Formats {
			got := httptest.NewRecorder()
			handler.ServeHTTP(got,
				httptest.NewRequestWithContext(t.Context(), "GET", "http://localhost"+path+"&format="+format.Name, nil))
			name := "attachment; filename=75-diosjeno-" + book + "-2026-03-18-101." + format.Name
			mediaType, disposition := got.Header().Get("Content-Type"), got.Header().Get("Content-Disposition")
			if got.Code != http.StatusOK || mediaType != format.MediaType || disposition != name ||
				got.Body.Len() == 0 || !strings.HasPrefix(got.Body.String(), starts[format.Name]) {
				t.Errorf("%s as %s: %d %v %.40q", book, format.Name, got.Code, got.Header(), got.Body)
			}
		}
	}
}

func TestLeafingAndSearching(t *testing.T) {
	s := siteWithBooks(t)
	s.expectPages(
		pageCase{"/books", 303, "/books/register?date=2026-03-18", ""},
		pageCase{"/books/register", 200, "8:37", "There are no entries"},
		pageCase{"/books/register?date=2026-03-17", 200, "There are no entries", "8:37"},
		pageCase{
			"/books/register?date=2026-03-31&train=101", 200,
			`rel="next" href="` + diosjeno + `/books/register?date=2026-04-01&amp;train=101"`, "",
		},
		pageCase{"/books/checkins?train=102", 200, "000-0102", "000-0101"},
		pageCase{"/books/checkins?train=102&format=csv", 200, "000-0102", "000-0101"},
		pageCase{"/books/train-sheet", 200, "train-sheet?date=2026-03-18&amp;train=102", "<table"},
		pageCase{"/books/train-sheet?train=102", 200, "Szokolya", ""},
	)
}

func TestATrainsSheetIsFoundAcrossMidnight(t *testing.T) {
	s := siteWithBooks(t)
	s.wait(15 * state.Hour)
	s.give("train 104 from=vac to=diosjeno departs=0:20")
	s.expectPages(pageCase{"/menu?topic=train&id=104", 200, "/books/train-sheet?date=2026-03-19&amp;train=104", ""},
		pageCase{"/books/train-sheet?date=2026-03-19&train=104", 200, "19. napon", ""})
	s.wait(state.Hour)
	s.expectPages(pageCase{"/menu?topic=train&id=101", 200, "/books/train-sheet?train=101", ""},
		pageCase{"/books/train-sheet?train=101", 200, "18. napon", ""},
		pageCase{"/books/train-sheet?train=101&date=2026-03-19", 404, "There is no train 101", "<table"})
}

func TestBadQueriesAreExplained(t *testing.T) {
	siteWithBooks(t).expectPages(
		pageCase{"/books/ledger", 404, "There is no book called ledger", "<table"},
		pageCase{"/books/register?date=2026-02-30", 400, "2026-02-30 is not a date", "<table"},
		pageCase{"/books/register?date=today&format=pdf", 400, "today is not a date", "%PDF"},
		pageCase{"/books/register?format=doc", 400, "There is no format doc", "<table"},
		pageCase{"/books/train-sheet?train=9", 404, "There is no train 9", "<table"},
		pageCase{"/books/train-sheet?format=pdf", 400, "Choose a train", "%PDF"},
		pageCase{"/books/situation?date=2026-03-01", 404, "Nothing had been recorded", "<table"},
		pageCase{"/history?date=soon", 400, "soon is not a date", "<svg"},
		pageCase{"/history?entry=999", 404, "There is no entry 999", "<svg"},
		pageCase{"/history/x", 404, "There is no entry x", ""},
	)
}

func TestTypedMarkupStaysText(t *testing.T) {
	siteWithBooks(t).expectPages(
		pageCase{"", 200, "&lt;b&gt;kő", "<b>kő"},
		pageCase{"/books/register", 200, "&lt;b&gt;kő", "<b>kő"},
		pageCase{"/books/orders", 200, "&lt;b&gt;lassan", "<b>lassan"},
		pageCase{"/books/faults", 200, "&lt;b&gt;néma", "<b>néma"},
		pageCase{"/books/register?train=%3Cb%3Ex", 200, "&lt;b&gt;x", "<b>x"},
		pageCase{"/books/register?date=%3Cb%3Ex", 400, "&lt;b&gt;x", "<b>x"},
		pageCase{"/history?entry=14", 200, "&lt;b&gt;kő", "<b>kő"},
	)
}

func TestTheSituationSheetOutlastsQuietDays(t *testing.T) {
	s := siteWithBooks(t)
	s.stop()
	s.wait(5 * state.Day)
	s.start()
	s.expectPages(pageCase{"", 200, "2026. 03. 18. 8:37", ""})
}
