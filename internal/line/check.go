package line

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"time"

	"mehet/internal/base/spelling"
	"mehet/internal/dispatch/reason"
)

// A checker finds the mistakes of a decoded line, fills in its defaults and
// builds its indexes. It goes on after every mistake.
type checker struct {
	*findings
	*Line
}

var (
	plainID = regexp.MustCompile(`^[a-z0-9][a-z0-9_-]{0,39}$`)
	placeID = regexp.MustCompile(`^[a-z0-9][a-z0-9_]{0,39}$`)
)

func (c checker) check() {
	c.checkHeader()
	c.checkPlaces()
	c.checkSignals()
	c.checkSections()
	c.findRoutes()
	c.listObjects()
	c.checkObjects()
	c.checkDesks()
	c.checkFormulas()
	c.checkRules()
	c.checkClauses()
	c.tabulateFaults()
}

func (c checker) checkHeader() {
	if c.Format != Format {
		advice := fmt.Sprintf("write format: %d, or use a newer Mehet", Format)
		c.add(&c.Format, fmt.Sprintf("format %d is not one that this release reads", c.Format), advice)
	}
	checkIDs(c, "line", plainID, []*string{&c.ID})
	var err error
	if c.Location, err = time.LoadLocation(c.Zone); err != nil || c.Zone == "" || c.Zone == "Local" {
		c.add(&c.Zone, fmt.Sprintf("unknown time zone %q", c.Zone), "write a name such as Europe/Budapest")
	}
	c.Settings = Settings{
		Readback: cmp.Or(c.Settings.Readback, 2),
		Grace:    cmp.Or(c.Settings.Grace, 5),
		Alarm:    cmp.Or(c.Settings.Alarm, 10),
	}
	checkIDs(c, "item", plainID, each(c.Items, func(item *Item) *ItemID { return &item.ID }))
	checkIDs(c, "party", plainID, each(c.Parties, func(party *Party) *string { return &party.ID }))
	for _, party := range c.Parties {
		if c.Desk(DeskID(party.ID)) != nil {
			problem := fmt.Sprintf("there is already a desk %q", party.ID)
			c.add(&party.ID, problem, "give the party another id; a rule can name the desk itself")
		}
	}
}

// checkIDs makes sure that ids are well formed and different.
func checkIDs[S ~string](c checker, what string, form *regexp.Regexp, ids []*S) {
	seen := map[S]bool{}
	for _, id := range ids {
		switch {
		case form != nil && !form.MatchString(string(*id)):
			problem := fmt.Sprintf("%q cannot be the id of a %s", *id, what)
			c.add(id, problem, "use up to 40 of a-z, 0-9 and _, without accents")
		case seen[*id]:
			c.add(id, fmt.Sprintf("there is already a %s %q", what, *id), "give each its own id")
		}
		seen[*id] = true
	}
}

func (c checker) deskIDs() []DeskID {
	return each(c.Desks, func(d *Desk) DeskID { return d.ID })
}

func (c checker) checkDesks() {
	if len(c.Desks) == 0 {
		c.add(&c.Desks, "the line has no desk", "add one")
	}
	checkIDs(c, "desk", plainID, each(c.Desks, func(d *Desk) *DeskID { return &d.ID }))
	for _, desk := range c.Desks {
		oneOf(c.findings, &desk.At, "place", c.PlaceIDs())
		for column := range desk.Headings {
			if number, err := strconv.Atoi(column); err != nil || number < 1 || number > 21 {
				problem := fmt.Sprintf("the register has no column %q", column)
				c.add(mapKey{of: &desk.Headings, key: column}, problem, "use a number from 1 to 21")
			}
		}
	}
	for _, place := range c.Places {
		if place.Desk == "" {
			problem := cmp.Or(place.Name, string(place.ID)) + " has no desk"
			c.add(&place.Desk, problem, "add desk: with the id of the desk that controls it")
		} else if oneOf(c.findings, &place.Desk, "desk", c.deskIDs()) {
			place.Staffed = c.Desk(place.Desk).At == place.ID
		}
	}
	for _, desk := range c.Desks {
		place := c.Place(desk.At)
		if place == nil || desk.OnSite || place.Staffed {
			continue
		}
		if controlling := c.Desk(place.Desk); controlling != nil && c.Place(controlling.At) != nil {
			problem := fmt.Sprintf("the desk %s sits at %s, which would count as unstaffed", desk.ID, place.ID)
			advice := fmt.Sprintf("write desk: %s, or mark that desk on-site: true", desk.ID)
			c.add(&place.Desk, problem, advice)
		}
	}
}

// checkObjects makes sure that a fault names one thing.
func (c checker) checkObjects() {
	seen := map[string]bool{}
	for _, located := range c.objects {
		var id *string
		switch {
		case located.Signal != nil:
			id = &located.Signal.ID
		case located.Crossing != nil:
			id = &located.Crossing.ID
		case located.Track != nil:
			id = &located.Track.ID
		default:
			continue
		}
		name := spelling.Fold(string(located.Object))
		if seen[name] {
			problem := fmt.Sprintf("%q is used twice", located.Object)
			c.add(id, problem, "give each signal, crossing and track its own id")
		}
		seen[name] = true
	}
}

func (c checker) checkClauses() {
	checkIDs(c, "clause", nil, each(c.Clauses, func(clause *Clause) *string { return &clause.ID }))
	codes := each(reason.General, func(r reason.Reason) reason.Reason { return reason.Reason(r.Code()) })
	citable := slices.Concat(reason.General, codes)
	cited := map[reason.Reason]bool{}
	for _, clause := range c.Clauses {
		for i, why := range clause.Enforces {
			if oneOf(c.findings, &clause.Enforces[i], "general refusal", citable) && cited[why] {
				problem := fmt.Sprintf("%q already cites another clause", why)
				c.add(&clause.Enforces[i], problem, "keep one, or name a case such as section-held/opposing")
			}
			cited[why] = true
		}
		if served := len(c.Servings(clause)) > 0; served && clause.Outside {
			c.add(&clause.Outside, "clause "+clause.ID+" is served, yet marked outside", "remove outside")
		} else if !served && !clause.Outside {
			problem := "nothing serves clause " + clause.ID
			c.add(&clause.ID, problem, "cite it in a rule, or add enforces, books or outside: true")
		}
	}
}
