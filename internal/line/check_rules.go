package line

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"
)

func (c checker) checkRules() {
	c.byKind = map[RuleKind][]*Rule{}
	clauses := each(c.Clauses, func(clause *Clause) string { return clause.ID })
	var ids []*string
	for _, rule := range c.Rules {
		if kind, known := Describe(rule.Kind); known {
			c.checkKeys(rule, kind)
			c.checkKind(rule)
		}
		if rule.Clause != "" {
			oneOf(c.findings, &rule.Clause, "clause", clauses)
		}
		if rule.ID != "" {
			ids = append(ids, &rule.ID)
		}
		c.fillDefaults(rule)
		c.checkScope(&rule.Scope)
		c.checkSettings(rule)
		c.byKind[rule.Kind] = append(c.byKind[rule.Kind], rule)
	}
	checkIDs(c, "rule", plainID, ids)
}

// fillDefaults gives a setting that a file leaves out the value that format 1 has for it.
func (c checker) fillDefaults(rule *Rule) {
	if rule.Kind == ShunterRule {
		rule.Exempt = cmp.Or(rule.Exempt, "railcar")
	}
	if rule.On == OnLongFault && !c.given[&rule.Hours] {
		rule.Hours = 2
	} else if rule.On != OnLongFault && c.given[&rule.Hours] {
		c.add(&rule.Hours, "hours is only for a rule with on: long-fault",
			"remove it, or write minutes for when a duty is due")
	}
}

// checkKeys refuses a setting that the kind would ignore, because its author expects it to have an effect.
func (c checker) checkKeys(rule *Rule, kind Kind) {
	needs := strings.Fields(kind.Needs)
	scopeKeys := keysOf(Fields(reflect.TypeFor[Scope]()))
	takes := slices.Concat(needs, strings.Fields(kind.Takes), []string{"kind", "clause"}, scopeKeys)
	for _, field := range Fields(reflect.TypeFor[Rule]()) {
		value := reflect.ValueOf(rule).Elem().FieldByIndex(field.index)
		address := value.Addr().Interface()
		emptyList := value.Kind() == reflect.Slice && value.Len() == 0
		empty := value.IsZero() || emptyList
		if slices.Contains(needs, field.Key) && empty {
			c.add(address, fmt.Sprintf("a %s rule needs %q", kind.Name, field.Key), "add it: "+field.Doc)
		}
		if c.given[address] && !slices.Contains(takes, field.Key) {
			problem := fmt.Sprintf("a %s rule has no setting %q", kind.Name, field.Key)
			c.add(address, problem, "remove it, or choose another kind")
		}
	}
}

func (c checker) checkKind(rule *Rule) {
	switch rule.Kind {
	case ConfirmationRule:
		if rule.Fact != "" {
			oneOf(c.findings, &rule.Fact, "confirmation", []Fact{Keys, Secured, Flagmen})
		}
	case WitnessRule:
		if rule.On != "" {
			oneOf(c.findings, &rule.On, "occasion for a witness", []Trigger{OnPermission, OnAuthority, OnWorks})
		}
	case ConsentRule:
		if rule.On != "" {
			oneOf(c.findings, &rule.On, "occasion for consent", []Trigger{OnPossession, OnIsolation, OnWorks})
		}
	case LimitsRule:
		c.checkForbids(rule, "formation", "propelled", "six-axle", "rola")
	case ShuntingRule:
		c.checkForbids(rule, "way of shunting", "by-hand", "loading")
	case DutyRule:
		if slices.Contains(GeneralDuties, DutyKind(rule.ID)) {
			c.add(&rule.ID, fmt.Sprintf("every line has a duty called %q", rule.ID), "give this one another id")
		}
	case SimultaneousRule:
		for i, stretch := range rule.Over {
			if slices.ContainsFunc(c.SectionsOf(stretch), func(s *Section) bool { return !s.Automatic }) {
				c.add(&rule.Over[i], "simultaneous permission needs automatic block",
					"add automatic-block: true to its sections")
			}
		}
	}
}

func (c checker) checkForbids(rule *Rule, what string, choices ...string) {
	for i, word := range rule.Forbids {
		if !slices.Contains(choices, word) {
			problem := fmt.Sprintf("%q is not a %s", word, what)
			c.add(&rule.Forbids[i], problem, "choose from "+strings.Join(choices, ", "))
		}
	}
}

func (c checker) checkScope(scope *Scope) {
	for _, places := range [][]PlaceID{scope.At, scope.From, scope.Serving, scope.NotServing, scope.ShuntingAt} {
		allOf(c.findings, places, "place", c.PlaceIDs())
	}
	allOf(c.findings, scope.Holding, "item", c.ItemIDs())
	for i := range scope.Over {
		stretch, unknown := c.FindStretch(scope.Over[i].String())
		c.addUnknown(&scope.Over[i], unknown)
		scope.Over[i] = stretch
	}
	for _, conditions := range [][]Condition{scope.While, scope.Unless} {
		for i := range conditions {
			c.checkCondition(&conditions[i])
		}
	}
}

func (c checker) checkCondition(condition *Condition) {
	if _, place, about := condition.About(); about {
		if c.Place(place) == nil {
			c.addUnknown(condition, c.UnknownPlace(string(place)))
		}
		return
	}
	object, unknown := c.FindObject(string(*condition))
	c.addUnknown(condition, unknown)
	*condition = Condition(object)
}

func (c checker) addUnknown(value any, unknown *Unknown) {
	if unknown != nil {
		problem := fmt.Sprintf("unknown %s %q", unknown.What, unknown.Word)
		c.add(value, problem, fmt.Sprintf("did you mean %q?", unknown.Nearest))
	}
}

func (c checker) checkSettings(rule *Rule) {
	allOf(c.findings, rule.Items, "item", c.ItemIDs())
	allOf(c.findings, rule.Tell, "desk or party", c.PartyIDs())
	allOf(c.findings, rule.Consents, "desk or party", c.PartyIDs())
	if rule.Place != "" {
		oneOf(c.findings, &rule.Place, "place", c.PlaceIDs())
	}
	if rule.Desk != "" {
		oneOf(c.findings, &rule.Desk, "desk", c.deskIDs())
	}
	if rule.Formula != "" {
		oneOf(c.findings, &rule.Formula, "formula", c.FormulaNames())
	}
	c.checkTemplate(&rule.Task, rule.Task.HU+" "+rule.Task.EN)
	for i := range rule.Objects {
		object, unknown := c.FindObject(string(rule.Objects[i]))
		c.addUnknown(&rule.Objects[i], unknown)
		rule.Objects[i] = object
	}
	for _, id := range rule.At {
		if place := c.Place(id); place != nil {
			allOf(c.findings, rule.Tracks, "track", place.TrackIDs())
		}
	}
}
