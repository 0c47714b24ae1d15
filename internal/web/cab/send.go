package cab

import (
	"encoding/json"
	"errors"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/runner"
	"mehet/internal/web/page"
	"mehet/internal/wording"
)

const (
	longestName = 60
	// longestDelay is how long a message may take to arrive. An older one may no longer be true.
	longestDelay = state.Minute
	// mostPerMinute limits how many entries someone who finds a lost train sheet can add to the journal.
	mostPerMinute = 20
)

var idForm = regexp.MustCompile(`^[\w-]{8,40}$`)

// A message is one of the page's forms, filled in. It cannot name a train or a verb.
type message struct {
	ID string `json:"id"`
	// Seen is the server's clock on the phone's screen.
	Seen state.Instant `json:"seen"`
	Form string        `json:"form"`
	// Authority is the ToReadBack of the screen that was read back from.
	Authority                                  string
	Name, Phone, Place, Reach, Kind, Km, Order string
}

// A reply is in the page's own words: the engine's may be about other trains.
type reply struct {
	Recorded bool   `json:"recorded"`
	Text     string `json:"text"`
}

func (m message) command(train state.Number) (cmd command.Command, known bool) {
	cmd = command.New("crew-"+m.Form, train)
	switch m.Form {
	case "checkin":
		cmd = cmd.With("phone", strings.TrimSpace(m.Phone)).With("name", strings.TrimSpace(m.Name))
		return cmd, utf8.RuneCountInString(m.Name) <= longestName
	case "readback":
		return cmd.With("to", m.Place).With("reach", m.Reach), true
	case "ack":
		return cmd.With("order", m.Order), true
	case "report":
		cmd = command.New(cmd.Verb, string(train), m.Kind)
		if m.Kind == string(state.BrokeDown) {
			return cmd.With("km", strings.TrimSpace(m.Km)), true
		}
		return cmd.With("at", m.Place), m.Kind == string(state.StoppedAt) || m.Kind == string(state.Arrived)
	}
	return cmd, false
}

func (c *cab) receive(w http.ResponseWriter, r *http.Request) {
	var m message
	err := json.NewDecoder(r.Body).Decode(&m)
	cmd, known := m.command(c.Link.Train)
	if err != nil || !known || !idForm.MatchString(m.ID) {
		http.Error(w, c.Say("cab.reply.incomplete"), http.StatusBadRequest)
		return
	}
	var why string
	answer, err := c.running.Submit(r.Context(), runner.Request{
		Text: cmd.String(), ID: strings.Join([]string{"crew", string(c.Link.Train), c.Link.Day, m.ID}, "/"),
		Person: c.person(),
		// This runs while nobody else can write, so what it finds is still true when the entry is made.
		Unless: func(runner.Answer) bool {
			why = c.holdBack(m)
			return why != ""
		},
	})
	switch {
	case errors.Is(err, runner.ErrHeldBack):
		page.WriteJSON(w, reply{Text: c.Say("cab.reply." + why)})
	case errors.Is(err, runner.ErrReusedID):
		http.Error(w, c.Say("cab.reply.refused"), http.StatusConflict)
	case err != nil:
		page.Failed(w, c.Say("cab.reply.refused"), err)
	default:
		page.WriteJSON(w, c.replyTo(answer))
	}
}

// person is who the journal says an entry is from. Like the books, it is in Hungarian.
func (c *cab) person() string {
	return wording.Hungarian.Say("cab.person", "train", string(c.Link.Train))
}

// holdBack says why a message must not reach the journal, or returns "".
func (c *cab) holdBack(m message) string {
	switch {
	case !c.refresh() || c.Train == nil:
		return "refused"
	case m.Seen < c.now-longestDelay:
		return "late"
	case m.Form == "readback" && !c.isCurrent(m.Authority):
		return "changed"
	case c.sentLately() >= mostPerMinute:
		return "too-many"
	}
	return ""
}

// isCurrent reports whether a read-back is of the authority that now waits for one.
func (c *cab) isCurrent(authority string) bool { return authority != "" && authority == c.ToReadBack() }

func (c *cab) sentLately() (count int) {
	person := c.person()
	for _, record := range slices.Backward(c.view.Recent) {
		if record.Recorded <= c.now-state.Minute {
			break
		}
		if record.Person == person {
			count++
		}
	}
	return count
}

var (
	problems = map[command.Problem]string{
		command.BadPhone: "bad-phone", command.BadKm: "bad-km", command.MissingKey: "incomplete",
	}
	refusals = map[reason.Reason]string{
		reason.ReadbackMismatch: "mismatch", reason.WithdrawalUnread: "mismatch", reason.PhoneInUse: "checked-in",
		reason.NoNews: "no-news",
	}
)

func (c *cab) replyTo(answer runner.Answer) reply {
	var why string
	switch {
	case answer.Problem != nil:
		why = problems[answer.Problem.Problem]
	case answer.Outcome == state.Refused:
		why = refusals[answer.Findings[0].Reason]
	default:
		if _, waits := answer.Events[0].(*state.CrewReported); waits {
			return reply{Recorded: true, Text: c.Say("cab.reply.passed-on")}
		}
		return reply{Recorded: true, Text: c.Say("cab.reply.recorded")}
	}
	if why == "" {
		why = "refused"
	}
	return reply{Text: c.Say("cab.reply." + why)}
}
