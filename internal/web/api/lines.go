package api

import (
	"context"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"mehet/internal/account"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/web/gate"
)

// Me is whom a token stands for.
type Me struct {
	Login    string `json:"login,omitempty" example:"anna" doc:"Absent where nobody signs in."`
	Name     string `json:"name,omitempty" example:"Minta Anna" doc:"The name that signs words and entries."`
	Role     string `json:"role" example:"dispatcher" doc:"viewer, dispatcher or administrator; no more than the token's."`
	Desks    []Post `json:"desks" doc:"The desks at which this token may give commands."`
	Exams    []Exam `json:"exams" doc:"A desk can be taken only with a valid exam for its line."`
	Practice bool   `json:"practice" doc:"This server is for practice: nothing on it is real."`
}

// A Post is one desk of one line.
type Post struct {
	Line string `json:"line" example:"75"`
	Desk string `json:"desk" example:"diosjeno"`
}

// An Exam is a person's exam in one line's instruction.
type Exam struct {
	Line  string `json:"line" example:"75"`
	Until string `json:"until" format:"date" doc:"The last day on which it is valid."`
}

// LineList is the lines of a server.
type LineList struct {
	Lines []LineSummary `json:"lines"`
}

// A LineSummary names a line and its desks.
type LineSummary struct {
	ID    string `json:"id" example:"75"`
	Name  string `json:"name" example:"Vác–Drégelypalánk"`
	Zone  string `json:"zone" example:"Europe/Budapest"`
	Desks []Desk `json:"desks"`
}

// A Line is the layout that is in force.
type Line struct {
	LineSummary
	Places   []Place   `json:"places" doc:"The places that bound sections, then the halts."`
	Sections []Section `json:"sections"`
}

// A Desk is a dispatcher's post.
type Desk struct {
	ID   string `json:"id" example:"diosjeno"`
	Name string `json:"name" example:"Diósjenő"`
	At   string `json:"at" example:"diosjeno" doc:"The place where the dispatcher sits."`
}

// A Place bounds sections, or is a halt within one.
type Place struct {
	ID       string   `json:"id" example:"szokolya"`
	Name     string   `json:"name" example:"Szokolya"`
	Kind     string   `json:"kind" example:"station" doc:"station, siding, junction, crossover, reporting-point or halt."`
	Position int      `json:"position_metres" doc:"Its position by the line's kilometre posts."`
	Desk     string   `json:"desk,omitempty" doc:"The desk that controls it."`
	Meets    bool     `json:"meets" doc:"Trains may cross here."`
	Tracks   []string `json:"tracks" doc:"Empty where they are the station's own affair."`
}

// A Section is the track between two neighbouring places.
type Section struct {
	From        string `json:"from" doc:"The end with the lower kilometre."`
	To          string `json:"to"`
	Double      bool   `json:"double"`
	Automatic   bool   `json:"automatic_block" doc:"Block signals keep following trains apart."`
	Electrified bool   `json:"electrified"`
	Minutes     int    `json:"running_minutes" doc:"The usual running time."`
}

func (s *service) registerLines() {
	register(s, gate.Viewer, huma.Operation{
		OperationID: "get-me", Method: http.MethodGet, Path: root + "/me", Summary: "Who am I",
		Description: "The person whom the token stands for, and what it may do.",
	}, s.me)
	register(s, gate.Viewer, huma.Operation{
		OperationID: "list-lines", Method: http.MethodGet, Path: root + "/lines", Summary: "The lines",
		Description: "Every line that this server runs, with its desks.",
	}, s.lines)
	register(s, gate.Viewer, huma.Operation{
		OperationID: "get-line", Method: http.MethodGet, Path: linePath, Summary: "One line",
		Description: "The places, sections and desks of the line file in force. An accepted adopt-line changes them.",
		Errors:      []int{http.StatusBadRequest, http.StatusNotFound},
	}, s.line)
}

func (s *service) me(ctx context.Context, _ *struct{}) (*reply[Me], error) {
	person := gate.Who(ctx)
	if person == nil { // Where nobody signs in, everyone may do everything.
		person = &account.Person{Role: account.Administrator}
	}
	me := Me{
		Login: person.Login, Name: person.Name, Role: string(person.Role), Desks: []Post{}, Practice: s.practice,
		Exams: each(person.Exams, func(exam account.Exam) Exam { return Exam{Line: exam.Line, Until: exam.Until} }),
	}
	for _, running := range s.runners {
		for _, d := range running.View().State.Line.Desks {
			if person.MayWork(account.Post{Line: running.ID(), Desk: d.ID}) {
				me.Desks = append(me.Desks, Post{Line: running.ID(), Desk: string(d.ID)})
			}
		}
	}
	return &reply[Me]{me}, nil
}

func (s *service) lines(context.Context, *struct{}) (*reply[LineList], error) {
	summaries := each(s.runners, func(running *runner.Runner) LineSummary {
		return summaryOf(running.View().State.Line)
	})
	return &reply[LineList]{LineList{summaries}}, nil
}

func (s *service) line(ctx context.Context, in *OnLine) (*reply[Line], error) {
	r, err := s.read(ctx, *in, "")
	if err != nil {
		return nil, err
	}
	layout := Line{
		LineSummary: summaryOf(r.Line),
		Places:      each(r.Line.AllPlaces(), placeOf),
		Sections:    each(r.Line.Sections, sectionOf),
	}
	return &reply[Line]{layout}, nil
}

func summaryOf(l *line.Line) LineSummary {
	return LineSummary{ID: l.ID, Name: l.Name, Zone: l.Zone, Desks: each(l.Desks, deskOf)}
}

func deskOf(d *line.Desk) Desk {
	return Desk{ID: string(d.ID), Name: d.Name, At: string(d.At)}
}

func placeOf(p *line.Place) Place {
	return Place{
		ID:       string(p.ID),
		Name:     p.Name,
		Kind:     string(p.Kind),
		Position: int(p.Km),
		Desk:     string(p.Desk),
		Meets:    p.Meets,
		Tracks:   texts(p.TrackIDs()),
	}
}

func sectionOf(s *line.Section) Section {
	return Section{
		From:        string(s.From),
		To:          string(s.To),
		Double:      s.Double,
		Automatic:   s.Automatic,
		Electrified: s.Electrified,
		Minutes:     s.Minutes,
	}
}
