package agenda

import (
	"slices"
	"strconv"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/timetable"
)

// addToBeFormed offers the timetable's trains that start at an unstaffed place:
// they are made of a train that has ended there, or are reported standing there.
func (p planner) addToBeFormed(tasks []Task) []Task {
	free := slices.DeleteFunc(slices.Clone(p.Trains), func(t *state.Train) bool { return !t.Finished() })
	for _, run := range p.Awaited(p.now, p.now+horizon) {
		route := run.Route(p.Line)
		if route.From.Staffed {
			continue
		}
		task := Task{
			Action: declare(run, route), Key: "run:" + run.Number, Urgency: Awaited,
			Due: state.Instant(run.Departs()),
		}
		if i := slices.IndexFunc(free, func(t *state.Train) bool { return t.At == route.From.ID }); i >= 0 {
			ended := free[i].Number
			free, task.Detail.Other, task.Label = slices.Delete(free, i, i+1), ended, "renumber-booked"
			task.Command = command.New("renumber", ended).With("as", run.Number).With("to", string(route.To.ID))
			// The train's own row would ask for the number that the timetable has.
			renumbersIt := func(other Task) bool { return other.Label == "renumber" && other.Detail.Train == ended }
			if own := slices.IndexFunc(tasks, renumbersIt); own >= 0 {
				task.Also = tasks[own].Also
				tasks = slices.Delete(tasks, own, own+1)
			}
		}
		tasks = append(tasks, task)
	}
	return tasks
}

// declare returns the form of a run's train, filled in with all that the timetable knows of it.
func declare(run timetable.Run, route *line.Route) Action {
	cmd := command.New("train", run.Number).With("from", string(route.From.ID)).With("to", string(route.To.ID))
	cmd = cmd.With("kind", string(run.Kind)).With("crew", run.Crew)
	if run.Length > 0 {
		cmd = cmd.With("length", strconv.FormatFloat(run.Length, 'f', -1, 64))
	}
	detail := state.Detail{Train: state.Number(run.Number), From: route.From.ID, Place: route.To.ID}
	return Action{Command: cmd, Form: true, Label: "train-booked", Detail: detail}
}
