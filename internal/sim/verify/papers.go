package verify

import (
	"slices"

	"mehet/internal/dispatch/agenda"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
)

// mostRounds bounds how often a command is tried again: one paper may call for another.
const mostRounds = 4

// obtain gives a command, with whatever papers and answers its refusals ask for. Those can be
// had at any time, so situations that differ only in them count as the same.
func (p *player) obtain(s *situation, cmd command.Command, unheard bool, secondIn uint8) bool {
	for range mostRounds {
		decision := p.decide(s, cmd)
		if p.accept(s, cmd, &decision, unheard) {
			return true
		}
		if len(decision.Findings) == 0 || slices.ContainsFunc(decision.Findings, isNoPaper) {
			return false
		}
		for _, obstacle := range decision.Findings {
			cmd = answered(cmd, obstacle)
			for _, paper := range papers(s, obstacle, secondIn&1 == 1) {
				// A paper about equipment would reveal an open mistake about that equipment.
				// One about a train would not.
				subject := paper.Subject(0)
				if !s.errsAbout(subject) || s.world.Train(state.Number(subject)) != nil {
					p.give(s, paper)
				}
			}
			if obstacle.Reason == reason.MeetNeeded {
				secondIn >>= 1
			}
		}
	}
	return false
}

// formAnswers has what the search types for each key that a refusal or a form asks for.
var formAnswers = map[string]string{
	"countersign": clerk, "witness": clerk, "holder": worker, "speed": slowly, "note": byCourier,
}

func isNoPaper(f state.Finding) bool {
	switch f.Reason {
	case reason.NoCheckin, reason.NoTrackReport, reason.ItemMissing, reason.OrderNeeded, reason.MeetNeeded,
		reason.PointsUndetected, reason.ShowsOccupied, reason.ConsentNeeded:
		return false
	}
	_, fact := agenda.Confirmation(f)
	return fact == "" && formAnswers[agenda.KeyAskedFor(f)] == ""
}

func answered(cmd command.Command, f state.Finding) command.Command {
	if key := agenda.KeyAskedFor(f); !cmd.Has(key) {
		cmd = cmd.With(key, formAnswers[key])
	}
	return agenda.WithConsents(cmd, state.Only(f))
}

// papers returns the commands that clear an obstacle, if giving them is all that it takes.
func papers(s *situation, f state.Finding, secondIn bool) []command.Command {
	switch f.Reason {
	case reason.NoCheckin:
		return []command.Command{command.New("checkin", f.Train).With("phone", phone)}
	case reason.NoTrackReport:
		return []command.Command{command.New("report", "track-passable").With("name", worker)}
	case reason.ItemMissing:
		if loan, out := s.state.LoanOf(f.Item); out && loan.Train == "" {
			return nil // A worker has it, and the search cannot ask for it back.
		}
		takeBack := command.New("take-back", f.Item).With("note", byCourier)
		hand := command.New("hand", f.Item).With("to", string(f.Train)).With("note", byCourier)
		return []command.Command{takeBack, hand}
	case reason.OrderNeeded:
		deliver := command.New("deliver", f.Train)
		if s.state.Train(f.Train).Status == state.Running {
			deliver = deliver.With("by", string(state.ByPhone))
		}
		return []command.Command{deliver}
	case reason.MeetNeeded:
		if secondIn {
			f.Train, f.Other = f.Other, f.Train
		}
		return []command.Command{command.New("meet", f.Train, f.Other).With("at", string(f.Place))}
	case reason.PointsUndetected:
		clamp := command.New("clamp", f.Object).With("name", worker).With("second", clerk).With("note", f.Text)
		return []command.Command{clamp}
	case reason.ShowsOccupied:
		return []command.Command{command.New("inspect", f.Object).With("name", worker)}
	}
	if number, fact := agenda.Confirmation(f); fact != "" {
		return []command.Command{command.New("confirm", string(number), string(fact))}
	}
	return nil
}
