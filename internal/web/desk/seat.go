package desk

import (
	"encoding/json"
	"errors"
	"net/http"
	"slices"
	"strconv"

	"mehet/internal/account"
	"mehet/internal/dispatch/agenda"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/web/gate"
	"mehet/internal/web/page"
)

func (c *screen) post(id line.DeskID) account.Post { return account.Post{Line: c.Line.ID, Desk: id} }

// MayWork reports whether whoever looks at the screen may give commands at its desk.
func (c *screen) MayWork() bool { return c.Person == nil || c.Person.MayWork(c.post(c.Desk.ID)) }

// Administers reports whether whoever looks at the screen is an administrator.
func (c *screen) Administers() bool { return c.Person != nil && c.Person.Role == account.Administrator }

// Holds reports whether the desk is in the hands of whoever looks at the screen.
func (c *screen) Holds() bool {
	if c.Person == nil {
		return true
	}
	return c.MayWork() && c.Person.Name == c.Holder()
}

func (c *screen) seat() agenda.Seat {
	return agenda.Seat{
		Desk: c.Desk.ID, Caller: c.running.Caller(c.view.State, c.Person), Offered: c.view.Offered != nil,
	}
}

type neighbour struct {
	Text     string
	SignedIn bool
}

// Neighbours says of each other desk whether it answers on its own screen, or is recorded from the phone.
func (c *screen) Neighbours() []neighbour {
	if c.Person == nil {
		return nil
	}
	var all []neighbour
	state := c.view.State
	present := c.running.Present(state)
	for _, other := range c.Line.Desks {
		switch heard := state.HeardAt(other.ID, c.now); {
		case other == c.Desk:
		case slices.Contains(present, other.ID):
			text := c.Say("desk.on-screen", "party", other.Name, "person", state.ShiftAt(other.ID).Holder)
			all = append(all, neighbour{Text: text, SignedIn: true})
		case heard != "":
			all = append(all, neighbour{Text: c.Say("desk.on-phone", "party", other.Name, "person", heard)})
		}
	}
	return all
}

// reliefs returns who could take the desk over.
func (c *screen) reliefs(r *http.Request) ([]option, error) {
	people, err := c.Accounts.Accounts(r.Context())
	var options []option
	for _, other := range people {
		available := !other.Disabled && other.Name != c.Holder()
		qualified := other.MayWork(c.post(c.Desk.ID)) && other.Examined(c.Line.ID, c.now.In(c.Line.Location))
		if available && qualified {
			options = append(options, option{Value: other.Name, Label: other.Name})
		}
	}
	return options, err
}

// awaiting returns this desk's proposal of that number, if it still lacks a signature.
func (c *screen) awaiting(id string) (state.Proposal, bool) {
	for _, proposal := range c.view.State.OpenProposals(c.now) {
		isThatOne := strconv.FormatInt(proposal.ID, 10) == id && proposal.Desk == c.Desk.ID
		if isThatOne && proposal.Awaited() != nil && c.Accounts != nil {
			return proposal, true
		}
	}
	return state.Proposal{}, false
}

// signingForm lets a second dispatcher who sits in the same room sign on this screen.
func (c *screen) signingForm(w http.ResponseWriter, r *http.Request) {
	proposal, open := c.awaiting(r.PathValue("proposal"))
	if !open {
		http.Error(w, c.Say("desk.gone"), http.StatusNotFound)
		return
	}
	templates.Write(w, http.StatusOK, "signing", struct {
		*screen
		ID   int64
		What string
	}{screen: c, ID: proposal.ID, What: c.proposed(proposal)})
}

func (c *screen) signHere(w http.ResponseWriter, r *http.Request) {
	var typed struct{ Login, Password string }
	proposal, open := c.awaiting(r.PathValue("proposal"))
	if err := json.NewDecoder(r.Body).Decode(&typed); err != nil || !open {
		http.Error(w, c.Say("desk.gone"), http.StatusNotFound)
		return
	}
	at := proposal.Awaited()[0]
	second, err := c.Accounts.Verify(r.Context(), typed.Login, typed.Password, gate.Client(r.Context()))
	if slowed, is := errors.AsType[account.Slowed](err); is {
		seconds := strconv.Itoa(int(slowed.Wait.Seconds()) + 1)
		http.Error(w, c.Say("desk.sign-slowed", "count", seconds), http.StatusTooManyRequests)
		return
	}
	if _, isRefusal := errors.AsType[account.Problem](err); err != nil && !isRefusal {
		c.notStored(w, err)
		return
	}
	if err != nil || second == nil || !second.MayWork(c.post(at)) {
		http.Error(w, c.Say("desk.sign-refused"), http.StatusForbidden)
		return
	}
	text := command.New("sign", r.PathValue("proposal")).String()
	answer, err := c.running.Submit(r.Context(), runner.Request{Text: text, Desk: at, By: second, Visiting: true})
	if err != nil {
		c.notStored(w, err)
		return
	}
	page.WriteJSON(w, c.responseTo(answer))
}

// proposed says what a proposal would do, as its form would.
func (c *screen) proposed(proposal state.Proposal) string {
	text := proposal.Command
	if cmd, err := engine.Grammar.Parse(text, c.Line); err == nil {
		text = c.describe(cmd)
	}
	return c.Say("desk.proposal", "text", text, "person", proposal.Person)
}
