package api_test

import (
	"bytes"
	"net/http"
	"strconv"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"mehet/internal/dispatch/command"
	"mehet/internal/web/api"
)

// An exchange wants each of its texts in the answer; one that begins with ! must not be there.
type exchange struct {
	name, token, call, body string
	headers                 []string
	status                  int
	want                    []string
}

func list(texts ...string) []string { return texts }

func (s *site) check(exchanges []exchange) {
	s.t.Helper()
	for _, e := range exchanges {
		status, body := s.call(e.token, e.call, e.body, e.headers...)
		if status != e.status {
			s.t.Errorf("%s: got %d, want %d: %.600s", e.name, status, e.status, body)
			continue
		}
		if strings.HasPrefix(body, `{"`) {
			e.want = append(e.want, "!:null", "!⟦", "!0001-01-01")
		}
		for _, want := range e.want {
			if text, absent := strings.CutPrefix(want, "!"); strings.Contains(body, text) == absent {
				s.t.Errorf("%s: wanted %s in %.2000s", e.name, want, body)
			}
		}
	}
}

func TestCommands(t *testing.T) {
	s := newSite(t, "")
	vac, diosjeno, key := commandsAt("vac"), commandsAt("diosjeno"), list("Idempotency-Key", "1")
	s.check([]exchange{
		{"no token", "", vac, saying("take-desk"), nil, 401, list(`"status":401`)},
		{"a viewer", "viewer", vac, saying("take-desk"), nil, 403, nil},
		{"another desk's token", "diosjeno", vac, saying("take-desk"), nil, 403, nil},
		{"before taking the desk", "vac", vac, saying("note text=a"), nil, 422,
			list(`"codes":["not-on-duty"]`, `"entry":2`)},
		{"taking it", "vac", vac, saying(`take-desk name="Minta Béla"`), nil, 200, list(`"outcome":"ok"`, `"entry":3`)},
	})
	s.give("diosjeno", "take-desk")
	s.give("vac", "train 102 from=vac to=diosjeno")
	s.give("diosjeno", "checkin 102 phone=+36-30-000-0102")
	s.give("vac", "ask 102 to=szokolya")
	const permit = "permit 102 to=szokolya"
	s.check([]exchange{
		{"the neighbour's part", "vac", vac, saying(permit), nil, 422,
			list(`"outcome":"refused"`, `"not-your-desk"`, `"words":[]`)},
		{"a dry run", "diosjeno", diosjeno, `{"command":"` + permit + `","dry_run":true}`, key, 200,
			list(`"outcome":"ok"`, `"words":[]`, `"dry_run":true`, `!"entry"`)},
		{"a misspelt dry run", "diosjeno", diosjeno, `{"command":"` + permit + `","dryrun":true}`, nil, 400,
			list("dryrun", `"status":400`)},
		{"a dry run in the query", "diosjeno", diosjeno + "?dry_run=true", saying(permit), nil, 400, list("dry_run")},
		{"permission", "diosjeno", diosjeno, saying("ENGEDÉLY 102 to=Szokolya"), key, 200,
			list(`"command":"`+permit+`"`, `"entry":9`, `"speaker":"diosjeno"`, "Minta Anna")},
		{"the same again", "diosjeno", diosjeno, saying(permit), key, 200, list(`"entry":9`, "Minta Anna")},
		{"the key for another command", "diosjeno", diosjeno, saying("note text=a"), key, 409, list("Idempotency-Key")},
		{"another caller's key is their own", "vac", vac, saying("note text=a"), key, 200, list(`"entry":10`)},
		{"its track is held", "viewer", "GET " + line75 + "/state", "", nil, 200,
			list(`"permission":"into","authority":"none"`, `!"authority":{`, `"delay_seconds":0`)},
		{"a refusal", "vac", vac, saying("authorise 102 to=szokolya"), nil, 422,
			list(`"code":"missing-equipment"`, `"clause":"`, `"remedy":"`, `"train":"102"`)},
		{"an error", "vac", vac, saying("arrive 102 at=szokoja"), nil, 422,
			list(`"outcome":"error"`, `"codes":["unknown-place"]`, "szokolya", `!"entry"`)},
		{"in Hungarian", "vac", vac, saying("xyzzy"), list("Accept-Language", "hu"), 422, list("smeretlen")},
		{"an alarm", "vac", vac, saying("depart 102"), nil, 200, list(`"outcome":"alarm"`, `"no-authority"`)},
		{"a look that finds nothing is not stored", "vac", vac, saying("watch"), nil, 200, list(`!"entry"`)},
		{"a timetable that is not there", "vac", vac, saying("load-timetable"), nil, 422, nil},
		{"no body", "vac", vac, "", nil, 400, nil},
		{"no JSON", "vac", vac, "note text=a", nil, 400, nil},
		{"too long a command", "vac", vac, saying(strings.Repeat("a", command.MaxLength+1)), nil, 400,
			list(strconv.Itoa(command.MaxLength))},
		{"too large a body", "vac", vac, saying(strings.Repeat("a", 20_000)), nil, 413, nil},
		{"too long a key", "vac", vac, saying("note text=a"), list("Idempotency-Key", strings.Repeat("k", 129)), 400,
			list("128")},
	})
	_ = s.running.Journal().Close()
	s.check([]exchange{
		{"the store is gone", "vac", vac, saying("note text=b"), nil, 503, list("nothing may be said", "!words")},
	})
}

func busySite(t *testing.T) *site {
	t.Helper()
	s := newSite(t, "")
	s.give("diosjeno", "take-desk",
		`train 102 from=vac to=diosjeno departs=8:10`, "checkin 102 phone=+36-30-000-0102", "confirm 102 keys",
		`permit 102 to=szokolya limit=signal heard="Minta Béla"`, "authorise 102 to=szokolya limit=signal",
		`close nagyoroszi-dregelypalank name="Minta Ede" until=12:00 consent=controller,dregelypalank`,
		"unlock nagyoroszi name=Lakatos until=9:00",
		"fault szokolya/AE note=sötét", `note text="a = b"`, "strike last reason=tévedés", "emergency")
	return s
}

func TestReading(t *testing.T) {
	get := "GET " + line75
	busySite(t).check([]exchange{
		{"no token", "", "GET /api/v1/openapi.json", "", nil, 401, nil},
		{"the description", "viewer", "GET /api/v1/openapi.json", "", nil, 200, list(`"bearer"`, "take-desk")},
		{"no page of huma's", "viewer", "GET /api/v1/docs", "", nil, 404, list(`"status":404`)},
		{"who am I", "vac", "GET /api/v1/me", "", nil, 200,
			list(`"name":"Minta Béla"`, `"desks":[{"line":"75","desk":"vac"}]`, "2030-12-31")},
		{"a viewer", "viewer", "GET /api/v1/me", "", nil, 200, list(`"role":"viewer"`, `"desks":[]`)},
		{"verbs", "viewer", "GET /api/v1/verbs", "", nil, 200, list(`"alias":"engedély"`, `"choices":["signal"`)},
		{"lines", "viewer", "GET /api/v1/lines", "", nil, 200, list(`"id":"75"`, "Europe/Budapest")},
		{"a line", "viewer", get, "", nil, 200, list(`"id":"nograd"`, `"kind":"halt"`, `"from":"dcm","to":"szokolya"`)},
		{"no such line", "viewer", "GET /api/v1/lines/76/state", "", nil, 404, list("76")},
		{"state", "viewer", get + "/state", "", nil, 200, list(
			`"time":"2026-03-18T08:30:00+01:00"`, `"emergency_since"`, `"alarms":[{"id":1`, `"stuck":true`,
			`"authority":{"to":"szokolya","limit":"signal","awaits_readback":true}`,
			`{"train":"102","stretch":{"from":"vac","to":"dcm"},"why":"leg"}`,
			`"kind":"possession"`, `"holder":"Lakatos"`, `"object":"szokolya/AE"`, `"kind":"readback"`,
			`{"desk":"diosjeno","holder":"Minta Anna","signed_in":true}`, `{"desk":"vac","signed_in":false}`)},
		{"next", "diosjeno", get + "/desks/diosjeno/next", "", nil, 200,
			list(`"command":"readback 102`, `"urgency":"danger"`, `!"text":""`)},
		{"no such desk", "viewer", get + "/desks/nograd/next", "", nil, 404, list("nograd")},
		{"a line file is not sent", "viewer", get + "/entries?limit=1", "", nil, 200,
			list(`"verb":"adopt-line"`, "!Europe/Budapest", `!"number":2`, `"last":13`)},
		{"a word from the phone", "viewer", get + "/entries?after=5&limit=1", "", nil, 200,
			list(`"subjects":["102"]`, `"heard_desk":"vac","heard_name":"Minta Béla"`)},
		{"a strike", "viewer", get + "/entries?after=10", "", nil, 200,
			list(`"keys":{"text":"a = b"}`, `"strikes":11`, `"person":"Minta Anna"`)},
		{"nothing new", "viewer", get + "/entries?after=13", "", nil, 200, list(`"entries":[]`)},
		{"ahead of the journal", "viewer", get + "/entries?after=14", "", nil, 409, list("backup")},
		{"too many", "viewer", get + "/entries?limit=1001", "", nil, 400, nil},
		{"a stream ahead of the journal", "viewer", get + "/events", "", list("Last-Event-ID", "14"), 409, nil},
		{"a stream from nowhere", "viewer", get + "/events?after=-1", "", nil, 400, nil},
		{"a stream at another's desk", "vac", get + "/events?desk=diosjeno", "", nil, 403, nil},
		{"a book", "viewer", get + "/books/register?desk=vac", "", nil, 200,
			list("Vác", `"trains":["102"]`, `"head":"75/13-`)},
		{"an empty day", "viewer", get + "/books/keys?date=2026-01-05", "", nil, 200, list(`"rows":[]`)},
		{"a sheet needs a train", "viewer", get + "/books/train-sheet", "", nil, 400, list("102")},
		{"no such book", "viewer", get + "/books/diary", "", nil, 404, list("register")},
		{"no such day", "viewer", get + "/books/register?date=2026-02-30", "", nil, 400, nil},
		{"CSV", "viewer", get + "/books/register/csv", "", nil, 200, list("1,2,3", "102")},
		{"PDF", "viewer", get + "/books/train-sheet/pdf?train=102", "", nil, 200, list("%PDF")},
		{"XLSX", "viewer", get + "/books/faults/xlsx", "", nil, 200, list("xl/workbook.xml")},
		{"no such format", "viewer", get + "/books/faults/doc", "", nil, 404, list("xlsx")},
	})
}

func TestAnswersFitTheDescription(t *testing.T) {
	s, compiler := busySite(t), jsonschema.NewCompiler()
	compiler.AssertFormat()
	err := compiler.AddResource("urn:api", must(jsonschema.UnmarshalJSON(bytes.NewReader(api.Description()))))
	if err != nil {
		t.Fatal(err)
	}
	for path, schema := range map[string]string{
		"/api/v1/me": "Me", "/api/v1/verbs": "VerbList", "/api/v1/lines": "LineList", line75: "Line",
		line75 + "/state":          "State",
		line75 + "/desks/vac/next": "Next", line75 + "/entries": "EntryList", line75 + "/books/register": "Book",
	} {
		status, body := s.call("viewer", "GET "+path, "")
		err := must(compiler.Compile("urn:api#/components/schemas/" + schema)).Validate(decoded[any](body))
		if err != nil || status != http.StatusOK {
			t.Errorf("%s: %d %v", path, status, err)
		}
	}
}
