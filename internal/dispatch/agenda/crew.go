package agenda

import (
	"slices"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// addCrewReports offers what crews have sent from their pages. A report takes
// the place of its train's row where that would give the same command.
func (p planner) addCrewReports(tasks []Task, desk line.DeskID) []Task {
	for _, r := range p.CrewReports {
		t := p.Train(r.Train)
		detail := state.Detail{Train: r.Train, Place: r.Place, Km: r.Km, Phone: p.PhoneOf(t)}
		task := Task{
			Action: Action{Command: confirming(r), Label: "crew-" + string(r.Kind), Detail: detail},
			Key:    "crew:" + string(r.Train) + ":" + string(r.Kind), Urgency: Ready, Due: r.At,
			Also: []Action{click(command.New("dismiss", string(r.Train), string(r.Kind)), detail)},
		}
		if r.Kind == state.BrokeDown {
			task.Urgency = Danger
		} else if !p.concerns(t, desk) {
			task.Urgency = Later
		}
		sameCommand := func(other Task) bool { return other.Command.String() == task.Command.String() }
		tasks = append(slices.DeleteFunc(tasks, sameCommand), task)
	}
	return tasks
}

// confirming returns the command that the dispatcher would give on hearing the same on the phone.
func confirming(r state.CrewReport) command.Command {
	switch r.Kind {
	case state.StoppedAt:
		return command.New("stopped", r.Train).With("at", string(r.Place))
	case state.Arrived:
		return command.New("arrive", r.Train).With("at", string(r.Place))
	case state.BrokeDown:
		return command.New("failed", r.Train).With("km", r.Km)
	case state.ReadShortening:
		return limited(command.New("readback", r.Train).With("to", string(r.Place)), state.ToSignal)
	default:
		return command.New("readback", r.Train)
	}
}
