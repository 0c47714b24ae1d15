package scenario

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"mehet/internal/account"
	"mehet/internal/base/spelling"
	"mehet/internal/dispatch/command"
	"mehet/internal/line"
)

// A Seat is a person who is signed in at a desk.
type Seat struct {
	Desk   line.DeskID
	Person *account.Person
}

// readSeat reads "as NAME [at DESK [exam DATE]]", by which a person signs in
// and gives the commands that follow, and "away NAME", by which they
// leave their screen: a minute later their desk no longer counts as signed in.
func (r *reader) readSeat(words []string) (bool, error) {
	keyword := spelling.Fold(words[0])
	if keyword != "as" && keyword != "away" {
		return false, nil
	}
	rest, exam, _ := strings.Cut(strings.Join(words[1:], " "), " exam ")
	name, desk, _ := strings.Cut(rest, " at ")
	i := slices.IndexFunc(r.seats, func(seat Seat) bool { return spelling.Same(seat.Person.Name, name) })
	seat := Seat{Desk: line.DeskID(spelling.Fold(desk))}
	switch until, dated := command.ParseDate(exam); {
	case desk == "" && i < 0:
		return true, fmt.Errorf("%q has not signed in; write: as NAME at DESK", name)
	case desk == "":
		seat = r.seats[i]
	case r.Line.Desk(seat.Desk) == nil:
		desks := strings.Join(r.Line.PartyIDs()[:len(r.Line.Desks)], ", ")
		return true, fmt.Errorf("there is no desk %q; choose from %s", desk, desks)
	case exam != "" && !dated:
		return true, errors.New("the exam's last day is written like 2026-03-18")
	default:
		if !dated {
			until = r.day.AddDate(1, 0, 0)
		}
		exams := []account.Exam{{Line: r.Line.ID, Until: until.Format(time.DateOnly)}}
		seat.Person = &account.Person{Name: name, Role: account.Administrator, Exams: exams}
	}
	samePerson := func(other Seat) bool { return spelling.Same(other.Person.Name, name) }
	r.seats = slices.DeleteFunc(slices.Clone(r.seats), samePerson)
	if keyword == "as" {
		r.seats = slices.Insert(r.seats, 0, seat)
	}
	return true, nil
}
