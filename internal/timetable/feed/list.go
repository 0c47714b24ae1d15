package feed

import (
	"cmp"
	"slices"
)

// readList reads the form that has one call a row. The first row holds the
// headings. A row without a number goes on with the train above, as merged cells do.
func (t *tables) readList(s *sheet) *Problem {
	var h headings
	var head row
	var noted map[int]bool
	var current *train
	versions, latest := map[[2]string]*train{}, map[string]*train{}
	for _, r := range s.rows {
		if again := headingsOf(r.cells); again.complete() {
			h, head, current, noted = again, r, nil, map[int]bool{}
			for column, heading := range r.cells {
				if noted[column] = heading != ""; heading != "" && !h.reads(column) {
					t.noteUnreadColumn(s, head, column)
				}
			}
			continue
		}
		label, name, days := h.cell(r.cells, trainField), h.cell(r.cells, placeField), h.cell(r.cells, daysField)
		arrive, depart := h.cell(r.cells, arriveField), cmp.Or(h.cell(r.cells, departField), h.cell(r.cells, timeField))
		namesPlace := func() bool { return name != "" && t.places.find(name) != nil }
		switch {
		case arrive+depart == "" && !namesPlace() && numberIn(label) == "":
			continue // A subtitle or a footnote.
		case name == "" && arrive+depart == "":
			continue
		case name == "":
			return problem("no-place").at(s.name, r.number)
		case label == "" && current == nil:
			return problem("no-train").at(s.name, r.number)
		case label != "":
			// A number may keep other times on other days.
			number := cmp.Or(numberIn(label), label)
			key := [2]string{number, squeezed(days)}
			current = versions[key]
			if days == "" {
				current = latest[number]
			}
			if current == nil {
				current = t.newTrain(s, label)
				versions[key] = current
			}
			latest[number] = current
		}
		for column, cell := range r.cells {
			if !isBlank(cell) && !noted[column] {
				noted[column] = true
				t.noteUnreadColumn(s, head, column)
			}
		}
		if bad := t.addCall(s, current, name, arrive, depart, r.number); bad != nil {
			return bad.at(s.name, r.number)
		}
		for _, f := range trainFields {
			if bad := current.set(s, f, h.cell(r.cells, f)); bad != nil {
				return bad.at(s.name, r.number)
			}
		}
	}
	return nil
}

func (t *tables) addCall(s *sheet, to *train, name, arrive, depart string, row int) (bad *Problem) {
	passes := slices.Contains(passMarks, arrive) || slices.Contains(passMarks, depart)
	c := call{stop: t.stop(name), order: row, passes: passes}
	if c.arrive, bad = s.time(arrive); bad != nil {
		return bad
	}
	if c.depart, bad = s.time(depart); bad != nil {
		return bad
	}
	// A row that stands twice says nothing new.
	if len(to.calls) == 0 || !c.repeats(to.calls[len(to.calls)-1]) {
		to.calls = append(to.calls, c)
	}
	return nil
}
