package account

import (
	"slices"
	"strings"
	"time"

	"mehet/internal/dispatch/command"
	"mehet/internal/line"
)

// Lines are the lines that posts and exams may name. Dates that belong to no line use the first line's zone.
type Lines []*line.Line

// Find returns the line with this id, or nil.
func (lines Lines) Find(id string) *line.Line {
	if i := slices.IndexFunc(lines, func(l *line.Line) bool { return l.ID == id }); i >= 0 {
		return lines[i]
	}
	return nil
}

// Post reads a desk written as 75/diosjeno.
func (lines Lines) Post(text string) (Post, error) {
	id, desk, _ := strings.Cut(text, "/")
	if l := lines.Find(id); l == nil || l.Desk(line.DeskID(desk)) == nil {
		return Post{}, NoSuchDesk
	}
	return Post{Line: id, Desk: line.DeskID(desk)}, nil
}

// NewExam reads an exam's last day as it was typed.
func NewExam(line, until string) (Exam, error) {
	day, ok := command.ParseDate(strings.TrimSpace(until))
	if !ok {
		return Exam{}, BadExam
	}
	return Exam{Line: line, Until: day.Format(time.DateOnly)}, nil
}

// Expiry reads a token's last day, and returns the end of that day. An empty text gives the zero time: no expiry.
func (lines Lines) Expiry(until string) (time.Time, error) {
	if until == "" {
		return time.Time{}, nil
	}
	day, ok := command.ParseDate(until)
	if !ok {
		return time.Time{}, BadExpiry
	}
	return time.Date(day.Year(), day.Month(), day.Day(), 23, 59, 59, 0, lines[0].Location), nil
}
