package api

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"net/http"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/timetable"
	"mehet/internal/timetable/feed"
	"mehet/internal/web/gate"
)

// uploadTime is how long a timetable may take to arrive.
const uploadTime = 5 * time.Minute

// A TimetableImport is what came of a timetable file.
type TimetableImport struct {
	Stored   bool            `json:"stored" doc:"The timetable is now in force."`
	DryRun   bool            `json:"dry_run"`
	Entry    int64           `json:"entry,omitempty" example:"215" doc:"The journal's entry that put it in force."`
	Trips    int             `json:"trips" doc:"The trips that run on this line, all days together."`
	Report   []ReportSection `json:"report" doc:"What matched, what was left out, one day's trains, and conflicts."`
	Findings []Finding       `json:"findings" doc:"Why the desk refused it."`
}

// A ReportSection is one part of the report on a timetable file.
type ReportSection struct {
	Title string   `json:"title" example:"Left out"`
	Rows  []string `json:"rows"`
}

type timetableInput struct {
	AtDesk
	Name    string `query:"name" maxLength:"100" default:"timetable" doc:"The file's name, as the desk is to show it."`
	Date    string `query:"date" format:"date" maxLength:"10" doc:"The day that the report lists. Default: today."`
	DryRun  bool   `query:"dry_run" doc:"Only report. Nothing is stored."`
	Key     string `header:"Idempotency-Key" maxLength:"128" pattern:"^[!-~]+$" doc:"Makes a repeat store nothing."`
	RawBody []byte `contentType:"application/octet-stream"`
}

type timetableOutput struct {
	Status int
	Body   TimetableImport
}

func (s *service) registerTimetable() {
	const path = deskPath + "/timetable"
	register(s, gate.Dispatcher, huma.Operation{
		OperationID: "load-timetable", Method: http.MethodPost, Path: path, Summary: "Load a timetable",
		Description: "The body is the file itself: a GTFS archive, an XLSX workbook or CSV, of up to 64 MiB. " +
			"It replaces the timetable in force, on all days. The token's person need not hold the desk. " +
			"400: the file cannot be read, and the detail says where and why.",
		// Huma refuses a body that reaches its limit.
		MaxBodyBytes: feed.MaxSize + 1, BodyReadTimeout: uploadTime,
		Responses: map[string]*huma.Response{"200": {Description: "It is stored, or this was a dry run."}},
		Errors: []int{
			http.StatusBadRequest, http.StatusForbidden, http.StatusNotFound, http.StatusRequestEntityTooLarge,
		},
	}, s.loadTimetable)
	responses := s.api.OpenAPI().Paths[path].Post.Responses
	responses["422"] = &huma.Response{
		Description: "No train of the file runs on the line, or the desk refused it. Nothing is stored.",
		Content:     responses["200"].Content,
	}
}

func (s *service) loadTimetable(ctx context.Context, in *timetableInput) (*timetableOutput, error) {
	r, err := s.read(ctx, in.OnLine, in.Desk)
	if err != nil {
		return nil, err
	}
	day, valid := command.ParseDate(in.Date)
	if in.Date == "" {
		day = r.time(r.now)
	} else if !valid {
		return nil, huma.Error400BadRequest("The date must be a day since 2000, written as 2026-03-18.")
	}
	imported, err := feed.Read(in.Name, bytes.NewReader(in.RawBody), int64(len(in.RawBody)), r.Line)
	if err != nil {
		return nil, huma.Error400BadRequest(err.Error())
	}
	out := &timetableOutput{Status: http.StatusOK, Body: TimetableImport{
		DryRun: in.DryRun, Trips: len(imported.Timetable.Trips), Findings: []Finding{},
		Report: each(imported.Report(r.Line, r.Language, day), func(s feed.Section) ReportSection {
			return ReportSection(s)
		}),
	}}
	if out.Body.Trips == 0 {
		out.Status = http.StatusUnprocessableEntity
		return out, nil
	}
	answer, err := in.give(ctx, r.running, imported.Timetable)
	switch {
	case err != nil:
		return nil, unavailable(outageText(err)+" The timetable is not known to be stored. Send it again.", err)
	case answer.Outcome == state.Refused || answer.Outcome == state.Error:
		out.Status, out.Body.Findings = http.StatusUnprocessableEntity, each(answer.Findings, r.finding)
	case !in.DryRun:
		out.Body.Stored, out.Body.Entry = true, answer.Number
	}
	return out, nil
}

func (in *timetableInput) give(ctx context.Context, to *runner.Runner, t *timetable.Timetable) (runner.Answer, error) {
	request := runner.Request{Text: "load-timetable", Desk: line.DeskID(in.Desk), By: gate.Who(ctx), Timetable: t}
	if in.DryRun {
		return to.Preview(ctx, request)
	}
	if in.Key != "" {
		// Every timetable has the same command, so the file's hash keeps another file from passing for a repeat.
		key := commandInput{AtDesk: in.AtDesk, Key: fmt.Sprintf("%s %x", in.Key, sha256.Sum256(in.RawBody))}
		request.ID = key.requestID(request.By)
	}
	return to.Submit(ctx, request)
}
