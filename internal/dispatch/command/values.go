package command

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"mehet/internal/base/spelling"
	"mehet/internal/line"
)

// WrongTrack is the value of track= that means the other track of a double line.
const WrongTrack = "wrong"

var (
	trainForm  = regexp.MustCompile(`^[0-9A-Za-z][0-9A-Za-z-]{0,11}$`)
	timeForm   = regexp.MustCompile(`^([01]?\d|2[0-3])[:.]([0-5]\d)$`)
	numberForm = regexp.MustCompile(`^\d{1,7}([.,]\d{1,2})?$`) // Three digits after the mark may be thousands.
	phoneForm  = regexp.MustCompile(`^\+?[ (]*(\d[ ()/.-]*){3,20}$`)
	trackForm  = regexp.MustCompile(`^[\pL\d][\pL\d .-]{0,19}$`)
)

// A Clock is a time of day.
type Clock struct{ Hour, Minute int }

// ParseClock reads 6:05, 06:05 or 6.05.
func ParseClock(text string) (Clock, bool) {
	parts := timeForm.FindStringSubmatch(text)
	if parts == nil {
		return Clock{}, false
	}
	hour, _ := strconv.Atoi(parts[1])
	minute, _ := strconv.Atoi(parts[2])
	return Clock{Hour: hour, Minute: minute}, true
}

func (c Clock) String() string { return fmt.Sprintf("%d:%02d", c.Hour, c.Minute) }

// ParseDate reads 2026-03-18, or 2026. 03. 18. as Hungarians write it. Years before 2000 are typing mistakes.
func ParseDate(text string) (time.Time, bool) {
	if text == "" {
		return time.Time{}, false
	}
	day, err := time.Parse("2006-1-2", strings.TrimSuffix(strings.NewReplacer(". ", "-", ".", "-").Replace(text), "-"))
	return day, err == nil && day.Year() >= 2000
}

func canonicalTime(text string) (string, *Error) {
	clock, ok := ParseClock(text)
	if !ok {
		return "", &Error{Problem: BadTime, Word: text}
	}
	return clock.String(), nil
}

func matching(form *regexp.Regexp, text string, problem Problem) (string, *Error) {
	if !form.MatchString(text) {
		return "", &Error{Problem: problem, Word: text}
	}
	return text, nil
}

func found[S ~string](value S, unknown *line.Unknown) (string, *Error) {
	if unknown != nil {
		return "", &Error{Problem: Problem("unknown-" + unknown.What), Word: unknown.Word, Nearest: unknown.Nearest}
	}
	return string(value), nil
}

// canonical checks a typed value and returns its one spelling.
func (p *Param) canonical(text string, l *line.Line) (string, *Error) {
	switch p.Type {
	case Train, NewTrain:
		return matching(trainForm, strings.ToUpper(text), BadTrain)
	case Phone:
		return matching(phoneForm, text, BadPhone)
	case Time:
		return canonicalTime(text)
	case Date:
		day, ok := ParseDate(text)
		if !ok {
			return "", &Error{Problem: BadDate, Word: text}
		}
		return day.Format(time.DateOnly), nil
	case Number:
		return canonicalNumber(text)
	case Km:
		km, err := line.ParseKm(text)
		if err != nil {
			return "", &Error{Problem: BadKm, Word: text}
		}
		return km.String(), nil
	case Choice:
		return p.canonicalChoice(text)
	case Track:
		if spelling.Same(text, WrongTrack) || spelling.Same(text, ChoiceAliases[WrongTrack]) {
			return WrongTrack, nil
		}
		return matching(trackForm, text, UnknownTrack)
	case Word, Prose:
		return text, nil
	default:
		return p.canonicalOnLine(text, l)
	}
}

func (p *Param) canonicalOnLine(text string, l *line.Line) (string, *Error) {
	switch p.Type {
	case Place:
		if place := l.FindPlace(text); place != nil {
			return string(place.ID), nil
		}
		return found("", l.UnknownPlace(text))
	case Stretch:
		stretch, unknown := l.FindStretch(text)
		return found(stretch.String(), unknown)
	case Object:
		return found(l.FindObject(text))
	case Item:
		return member(text, l.ItemIDs(), UnknownItem)
	default:
		return canonicalParties(text, l)
	}
}

func member[S ~string](text string, ids []S, problem Problem) (string, *Error) {
	if id := spelling.Fold(text); slices.Contains(ids, S(id)) {
		return id, nil
	}
	return "", &Error{Problem: problem, Word: text, Nearest: string(spelling.Nearest(text, ids))}
}

func canonicalParties(text string, l *line.Line) (string, *Error) {
	parties := strings.Split(text, ",")
	for i, party := range parties {
		// A place stands for whoever works it, also where no rule asks for that consent.
		if place := l.FindPlace(party); place != nil && !slices.Contains(l.PartyIDs(), spelling.Fold(party)) {
			parties[i] = string(place.ID)
			continue
		}
		var problem *Error
		if parties[i], problem = member(party, l.PartyIDs(), UnknownParty); problem != nil {
			return "", problem
		}
	}
	return strings.Join(parties, ","), nil
}

func canonicalNumber(text string) (string, *Error) {
	number, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil || number == 0 || !numberForm.MatchString(text) {
		return "", &Error{Problem: BadNumber, Word: text}
	}
	return strconv.FormatFloat(number, 'f', -1, 64), nil
}

func (p *Param) canonicalChoice(text string) (string, *Error) {
	var spellings []string
	for _, choice := range p.Choices {
		alias, has := ChoiceAliases[choice]
		if spelling.Same(text, choice) || has && spelling.Same(text, alias) {
			return choice, nil
		}
		spellings = append(spellings, choice)
		if has {
			spellings = append(spellings, alias)
		}
	}
	return "", &Error{Problem: UnknownChoice, Word: text, Nearest: spelling.Nearest(text, spellings)}
}
