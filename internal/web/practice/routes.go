package practice

import (
	"context"
	"crypto/rand"
	"embed"
	"errors"
	"net/http"
	"slices"
	"strconv"

	"mehet/internal/sim/drill"
	"mehet/internal/web/desk"
	"mehet/internal/web/gate"
	"mehet/internal/web/page"
	"mehet/internal/wording"
)

// Path is the address of the list of drills.
const Path = "/practice"

// browserCookie tells trainees apart where nobody signs in.
const browserCookie = "trainee"

//go:embed static templates
var files embed.FS

var templates = page.Parse(files)

// Routes returns the routes of practice. They are for people: a token opens no private desk.
func (s *Service) Routes() []gate.Route {
	const one = Path + "/{practice}"
	route := func(pattern string, handle http.HandlerFunc) gate.Route {
		return gate.Route{Pattern: pattern, Need: gate.Viewer, NoTokens: true, Handler: handle}
	}
	own := func(handle func(*private, http.ResponseWriter, *http.Request)) http.HandlerFunc {
		return func(w http.ResponseWriter, r *http.Request) {
			if p := s.find(w, r); p != nil {
				handle(p, w, r)
			}
		}
	}
	return slices.Concat(page.Static(files), []gate.Route{
		route("GET "+Path, func(w http.ResponseWriter, r *http.Request) { s.list(w, r, http.StatusOK, "") }),
		route("POST "+Path, s.begin),
		route("POST "+one+"/pace/{action}", own((*private).setPace)),
		route("GET "+one+"/debrief", own((*private).showDebrief)),
		route("POST "+one+"/close", own(s.discard)),
	}, desk.PrivateRoutes(one+"/desk", func(w http.ResponseWriter, r *http.Request) *desk.Server {
		if p := s.find(w, r); p != nil {
			return p.pages
		}
		return nil
	}))
}

// ownerOf returns "" for a browser that has opened no desk yet, where nobody signs in.
func ownerOf(r *http.Request) string {
	if person := gate.Who(r.Context()); person != nil {
		return "person " + person.Login
	}
	if cookie, err := r.Cookie(browserCookie); err == nil && cookie.Value != "" {
		return "browser " + cookie.Value
	}
	return ""
}

// find returns the caller's private desk. For another person's desk it answers as if the desk were gone.
func (s *Service) find(w http.ResponseWriter, r *http.Request) *private {
	for _, p := range s.matching(ownedBy(ownerOf(r))) {
		if p.id == r.PathValue("practice") && !p.expired() {
			p.touch()
			return p
		}
	}
	s.list(w, r, http.StatusNotFound, "practice.gone")
	return nil
}

// chosen returns the drill or the free practice that a form asks for, or nil.
func (s *Service) chosen(r *http.Request) *drill.Drill {
	all := slices.Concat(s.drills, s.free())
	if i := slices.IndexFunc(all, func(d *drill.Drill) bool { return d.ID == r.PostFormValue("drill") }); i >= 0 {
		return all[i]
	}
	return nil
}

func (s *Service) free() []*drill.Drill {
	var all []*drill.Drill
	for _, running := range s.real {
		all = append(all, drill.Free(running.View().State.Line)...)
	}
	return all
}

func (s *Service) begin(w http.ResponseWriter, r *http.Request) {
	d, owner, name := s.chosen(r), ownerOf(r), wording.Hungarian.Say("practice.trainee")
	if d == nil {
		s.list(w, r, http.StatusNotFound, "practice.no-drill")
		return
	}
	if person := gate.Who(r.Context()); person != nil {
		name = person.Name
	}
	if owner == "" {
		secret := rand.Text()
		gate.SetCookie(w, r, browserCookie, secret)
		owner = "browser " + secret
	}
	switch p, err := s.open(r.Context(), owner, name, d); {
	case errors.Is(err, errOwnFull), errors.Is(err, errServerFull):
		s.list(w, r, http.StatusConflict, err.Error())
	case err != nil:
		page.Failed(w, gate.LanguageOf(r).Say("practice.failed"), err)
	default:
		http.Redirect(w, r, p.pages.Private.Path, http.StatusSeeOther)
	}
}

func (s *Service) discard(p *private, w http.ResponseWriter, r *http.Request) {
	s.close(func(other *private) bool { return other == p })
	http.Redirect(w, r, Path, http.StatusSeeOther)
}

func (p *private) setPace(w http.ResponseWriter, r *http.Request) {
	action := r.PathValue("action")
	switch {
	case !slices.Contains([]string{"pause", "faster", "skip", "end"}, action):
		http.NotFound(w, r)
	case p.with(r.Context(), func(ctx context.Context) error { return p.pace(ctx, action) }):
		p.run.Running.Wake()
		w.WriteHeader(http.StatusNoContent)
	default:
		http.Error(w, gate.LanguageOf(r).Say("practice.failed"), http.StatusServiceUnavailable)
	}
}

type listPage struct {
	page.Look
	Complaint string
	Open      []*private
	Drills    []*drill.Drill
	// Free has each line's desks.
	Free [][]*drill.Drill
}

// LineOf names a drill's line.
func (listPage) LineOf(d *drill.Drill) string { return wording.Reader{Line: d.On}.Title() }

// Bounds says how many desks one may have, and for how long.
func (l listPage) Bounds() string {
	idleMinutes := strconv.Itoa(int(IdleLimit.Minutes()))
	return l.Say("practice.bounds", "count", strconv.Itoa(MostPerPerson), "amount", idleMinutes)
}

func (s *Service) list(w http.ResponseWriter, r *http.Request, status int, complaint string) {
	l := listPage{Look: page.LookOf(r), Open: s.matching(ownedBy(ownerOf(r))), Drills: s.drills}
	if complaint != "" {
		l.Complaint = l.Say(complaint)
	}
	for _, running := range s.real {
		l.Free = append(l.Free, drill.Free(running.View().State.Line))
	}
	templates.Write(w, status, "drills", l)
}
