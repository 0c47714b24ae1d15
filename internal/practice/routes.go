package practice

import (
	"context"
	"crypto/rand"
	"embed"
	"errors"
	"net/http"
	"slices"
	"strconv"

	"mehet/internal/access"
	"mehet/internal/drill"
	"mehet/internal/page"
	"mehet/internal/web"
	"mehet/internal/wording"
)

// Path is the address of the list of drills.
const Path = "/practice"

// browserCookie tells trainees apart where nobody signs in.
const browserCookie = "trainee"

//go:embed static templates
var files embed.FS

var templates = page.Parse(files)

// Routes returns the school's routes. They are for people: a token opens no private desk.
func (s *School) Routes() []access.Route {
	const one = Path + "/{practice}"
	route := func(pattern string, handle http.HandlerFunc) access.Route {
		return access.Route{Pattern: pattern, Need: access.Viewer, NoTokens: true, Handler: handle}
	}
	own := func(handle func(*private, http.ResponseWriter, *http.Request)) http.HandlerFunc {
		return func(w http.ResponseWriter, r *http.Request) {
			if p := s.find(w, r); p != nil {
				handle(p, w, r)
			}
		}
	}
	return slices.Concat(page.Static(files), []access.Route{
		route("GET "+Path, func(w http.ResponseWriter, r *http.Request) { s.list(w, r, http.StatusOK, "") }),
		route("POST "+Path, s.begin),
		route("POST "+one+"/pace/{action}", own((*private).setPace)),
		route("GET "+one+"/debrief", own((*private).showDebrief)),
		route("POST "+one+"/close", own(s.discard)),
	}, web.StagedRoutes(one+"/desk", func(w http.ResponseWriter, r *http.Request) *web.Server {
		if p := s.find(w, r); p != nil {
			return p.pages
		}
		return nil
	}))
}

// ownerOf returns "" for a browser that has opened no desk yet, where nobody signs in.
func ownerOf(r *http.Request) string {
	if person := access.Who(r.Context()); person != nil {
		return "person " + person.Login
	}
	if cookie, err := r.Cookie(browserCookie); err == nil && cookie.Value != "" {
		return "browser " + cookie.Value
	}
	return ""
}

// find answers for another's desk as for one that is gone.
func (s *School) find(w http.ResponseWriter, r *http.Request) *private {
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
func (s *School) chosen(r *http.Request) *drill.Drill {
	all := slices.Concat(s.drills, s.free())
	if i := slices.IndexFunc(all, func(d *drill.Drill) bool { return d.ID == r.PostFormValue("drill") }); i >= 0 {
		return all[i]
	}
	return nil
}

func (s *School) free() []*drill.Drill {
	var all []*drill.Drill
	for _, d := range s.real {
		all = append(all, drill.Free(d.View().State.Line)...)
	}
	return all
}

func (s *School) begin(w http.ResponseWriter, r *http.Request) {
	d, owner, name := s.chosen(r), ownerOf(r), wording.Hungarian.Say("practice.trainee")
	if d == nil {
		s.list(w, r, http.StatusNotFound, "practice.no-drill")
		return
	}
	if person := access.Who(r.Context()); person != nil {
		name = person.Name
	}
	if owner == "" {
		secret := rand.Text()
		access.SetCookie(w, r, browserCookie, secret)
		owner = "browser " + secret
	}
	switch p, err := s.open(r.Context(), owner, name, d); {
	case errors.Is(err, errOwnFull), errors.Is(err, errServerFull):
		s.list(w, r, http.StatusConflict, err.Error())
	case err != nil:
		page.Failed(w, access.LanguageOf(r).Say("practice.failed"), err)
	default:
		http.Redirect(w, r, p.pages.Stage.Path, http.StatusSeeOther)
	}
}

func (s *School) discard(p *private, w http.ResponseWriter, r *http.Request) {
	s.close(func(other *private) bool { return other == p })
	http.Redirect(w, r, Path, http.StatusSeeOther)
}

func (p *private) setPace(w http.ResponseWriter, r *http.Request) {
	action := r.PathValue("action")
	switch {
	case !slices.Contains([]string{"pause", "faster", "skip", "end"}, action):
		http.NotFound(w, r)
	case p.with(r.Context(), func(ctx context.Context) error { return p.pace(ctx, action) }):
		p.run.Desk.Wake()
		w.WriteHeader(http.StatusNoContent)
	default:
		http.Error(w, access.LanguageOf(r).Say("practice.failed"), http.StatusServiceUnavailable)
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
	return l.Say("practice.bounds", "count", strconv.Itoa(MostPerPerson), "amount", strconv.Itoa(int(IdleLimit.Minutes())))
}

func (s *School) list(w http.ResponseWriter, r *http.Request, status int, complaint string) {
	l := listPage{Look: page.LookOf(r), Open: s.matching(ownedBy(ownerOf(r))), Drills: s.drills}
	if complaint != "" {
		l.Complaint = l.Say(complaint)
	}
	for _, d := range s.real {
		l.Free = append(l.Free, drill.Free(d.View().State.Line))
	}
	templates.Write(w, status, "drills", l)
}
