package blackbox

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/http"
	"path/filepath"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/anishathalye/porcupine"

	"mehet/internal/account"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/testkit/storetest"
	"mehet/internal/web/api"
)

const racers = 6

var raceLines = must(filepath.Abs("testdata/lines"))

// employ adds a dispatcher of some desks, or a viewer, to a journal, and returns a token of theirs.
func employ(t testing.TB, data, login string, posts ...account.Post) string {
	t.Helper()
	j := must(journal.OpenForAccounts(t.Context(), data))
	defer j.Close()
	people := account.New(j.DB(), time.Now)
	person := account.Person{Login: login, Name: "Minta " + login, Role: account.Dispatcher, Posts: posts}
	if posts == nil {
		person.Role = account.Viewer
	}
	for _, post := range posts {
		person.Exams = append(person.Exams, account.Exam{Line: post.Line, Until: "2999-12-31"})
	}
	check(t, people.Add(t.Context(), "test", person, ""))
	return must(people.AddToken(t.Context(), "test", account.Token{Login: login, Name: "test", Role: person.Role}))
}

func commandsAt(id string, desk line.DeskID) string {
	return "/api/v1/lines/" + id + "/desks/" + string(desk) + "/commands"
}

func saying(command string) string {
	return string(must(json.Marshal(api.CommandRequest{Command: command})))
}

func decoded[T any](body string) (value T) {
	must(0, json.Unmarshal([]byte(body), &value))
	return value
}

// A race is clients who fight for the one section of a line, at whichever server answers.
type race struct {
	t       *testing.T
	data    string
	token   string
	servers []*server
	// first is the last entry before the race.
	first int64

	answered atomic.Int64
	over     atomic.Bool
	running  sync.WaitGroup
	history  [racers][]porcupine.Operation
}

// A call is "permit" or "withdraw" for a train, under a key of its own, or "look".
type call struct{ verb, train, key string }

// A reply has the entry that a command became or that a look saw, and whether it was accepted or who held the section.
type reply struct {
	entry    int64
	accepted bool
	holder   string
}

func newRace(t *testing.T, data string, servers int) *race {
	t.Helper()
	r := &race{t: t, data: data, token: employ(t, data, "anna", account.Post{Line: "race", Desk: "a"})}
	for range servers {
		s := serve(t, data, "--lines", raceLines, "--log-format", "json", "--log-level", "debug")
		r.servers = append(r.servers, s)
	}
	r.give("take-desk")
	for i := range racers {
		r.first = r.give(fmt.Sprintf("train %d from=%c to=%c", i, "ab"[i%2], "ba"[i%2])).Entry
	}
	return r
}

func (r *race) give(command string) api.Answer {
	r.t.Helper()
	status, body := r.servers[0].call(r.token, commandsAt("race", "a"), saying(command))
	if status != http.StatusOK {
		r.t.Fatalf("%s: %d %s", command, status, body)
	}
	return decoded[api.Answer](body)
}

func (r *race) start() {
	began := time.Now()
	r.t.Cleanup(r.stop)
	for racer := range racers {
		r.running.Go(func() {
			random := rand.New(rand.NewPCG(1, uint64(racer))) //nolint:gosec // It is a small count.
			for count := 0; !r.over.Load(); count++ {
				verb := []string{"permit", "permit", "withdraw", "withdraw", "look"}[random.IntN(5)]
				c := call{verb: verb, train: strconv.Itoa(racer), key: fmt.Sprint(racer, "-", count)}
				asked := time.Since(began)
				// A call that is not answered is made again, so it is one operation, however many servers it reaches.
				got, ok := r.try(c, random)
				for ; !ok && r.t.Context().Err() == nil; got, ok = r.try(c, random) {
					time.Sleep(5 * time.Millisecond)
				}
				r.history[racer] = append(r.history[racer], porcupine.Operation{
					ClientId: racer, Input: c, Call: int64(asked), Output: got, Return: int64(time.Since(began)),
				})
				r.answered.Add(1)
			}
		})
	}
}

func (r *race) try(c call, random *rand.Rand) (reply, bool) {
	s := r.servers[random.IntN(len(r.servers))]
	if c.verb == "look" {
		status, body := s.call(r.token, "/api/v1/lines/race/state", "")
		if status != http.StatusOK {
			return reply{}, false
		}
		state := decoded[api.State](body)
		seen := reply{entry: state.Entry}
		for _, hold := range state.HeldTrack {
			seen.holder += hold.Train
		}
		return seen, true
	}
	request := s.request(r.token, commandsAt("race", "a"), saying(c.command()))
	request.Header.Set("Idempotency-Key", c.key)
	status, body := exchange(request)
	if status != http.StatusOK && status != http.StatusUnprocessableEntity {
		return reply{}, false
	}
	return reply{entry: decoded[api.Answer](body).Entry, accepted: status == http.StatusOK}, true
}

func (c call) command() string {
	if c.verb == "permit" {
		return fmt.Sprintf("permit %s to=%c", c.train, "ba"[c.train[0]%2])
	}
	return "withdraw " + c.train
}

// proceed waits until so many more calls have been answered.
func (r *race) proceed(calls int) {
	r.t.Helper()
	until := r.answered.Load() + int64(calls)
	storetest.Eventually(r.t, "the race goes on", func() bool { return r.answered.Load() >= until })
}

func (r *race) stop() {
	r.over.Store(true)
	r.running.Wait()
}

// section is the line as one dispatcher with one book would keep it. It knows nothing of the engine.
func (r *race) section() porcupine.Model {
	type book struct {
		entries int64
		holder  string
	}
	return porcupine.Model{
		Init: func() any { return book{entries: r.first} },
		Step: func(state, input, output any) (bool, any) {
			b, c, got := state.(book), input.(call), output.(reply)
			if c.verb == "look" {
				return got == reply{entry: b.entries, holder: b.holder}, b
			}
			b.entries++
			takesFree := b.holder == "" && c.verb == "permit"
			want := reply{entry: b.entries, accepted: b.holder == c.train || takesFree}
			if want.accepted && c.verb == "permit" {
				b.holder = c.train
			} else if want.accepted {
				b.holder = ""
			}
			return got == want, b
		},
	}
}

// judge ends the race, and holds what the clients were told against the model and against the journal.
func (r *race) judge() {
	r.t.Helper()
	r.stop()
	history := slices.Concat(r.history[:]...)
	if result := porcupine.CheckOperationsTimeout(r.section(), history, 2*time.Minute); result != porcupine.Ok {
		r.t.Errorf("Porcupine finds the history of %d calls %s", len(history), result)
	}
	j := must(journal.OpenToRead(r.t.Context(), r.data))
	defer j.Close()
	records := must(j.After(r.t.Context(), "race", r.first, len(history)*2))
	commands, granted := 0, -1
	for i, op := range history {
		c, got := op.Input.(call), op.Output.(reply)
		if c.verb == "look" {
			continue
		}
		commands++
		at := int(got.entry - r.first - 1)
		exists := at >= 0 && at < len(records)
		if !exists || records[at].Request != "api anna a "+c.key || records[at].Command != c.command() {
			r.t.Fatalf("%v was answered with entry %d, which the journal does not have as that", c, got.entry)
		}
		if got.accepted {
			granted = i
		}
	}
	if len(records) != commands || granted < 0 {
		r.t.Fatalf("%d commands were answered, and %d recorded", commands, len(records))
	}
	r.t.Logf("%d calls, %d of them commands\n%s", len(history), commands, run(r.t, "audit", "--data", r.data))
	history[granted].Output = reply{entry: history[granted].Output.(reply).entry}
	if porcupine.CheckOperations(r.section(), history) {
		r.t.Error("with one answer falsified, the history still passes")
	}
}
