package desk

import (
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"mehet/internal/books"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
	"mehet/internal/wording"
)

// historyTab is the page that replays the journal. Its tab is beside those of the books.
const historyTab = "history"

// otherTabs are the pages that are not books.
var otherTabs = []string{timetableTab, graphTab, historyTab}

// An archive is what the books and the history have in common: the tabs, and the day that is shown.
type archive struct {
	*screen
	// Tab is a book's name, or one of otherTabs.
	Tab, Train string
	// Complaint says why what was asked for cannot be shown.
	Complaint string
	day       time.Time
}

// archiveOf reads the day, and for a book the train. A date that cannot be read leaves today, and a complaint.
func (c *screen) archiveOf(tab string, r *http.Request) archive {
	a := archive{screen: c, Tab: tab, day: c.now.In(c.Line.Location)}
	if !slices.Contains(otherTabs, tab) {
		a.Train = strings.TrimSpace(r.FormValue("train"))
	}
	if typed := r.FormValue("date"); typed != "" {
		if day, ok := command.ParseDate(typed); ok {
			a.day = day
		} else {
			a.Complaint = c.Say("archive.bad-date", "word", typed)
		}
	}
	return a
}

// Date is the day as it is written in an address.
func (a archive) Date() string { return a.day.Format(time.DateOnly) }

func (a archive) span() books.Day {
	year, month, day := a.day.Date()
	noon := time.Date(year, month, day, 12, 0, 0, 0, a.Line.Location)
	return books.DayOf(state.InstantOf(noon), a.Line.Location)
}

// Action is the page's address without its query.
func (a archive) Action() string {
	if slices.Contains(otherTabs, a.Tab) {
		return a.Path() + "/" + a.Tab
	}
	return a.Path() + "/books/" + a.Tab
}

// With returns the page's address with one parameter set, or dropped if it is empty.
func (a archive) With(key, value string) string {
	query := url.Values{"date": {a.Date()}, "train": {a.Train}}
	query.Set(key, value)
	for name := range query {
		if query.Get(name) == "" {
			query.Del(name)
		}
	}
	return strings.TrimSuffix(a.Action()+"?"+query.Encode(), "?")
}

// DaysLater returns the address of the same page some days later.
func (a archive) DaysLater(days int) string {
	return a.With("date", a.day.AddDate(0, 0, days).Format(time.DateOnly))
}

// Name is the tab's label: the book's title, unless that is too long for a tab.
func (a archive) Name() string {
	if short := "tab." + a.Tab; wording.Has(short) {
		return a.Say(short)
	}
	return a.Say("book." + a.Tab)
}

// Tabs returns the same day and train in each book, and on the other pages.
func (a archive) Tabs() []archive {
	var tabs []archive
	for _, a.Tab = range books.Names {
		tabs = append(tabs, a)
	}
	a.Train = ""
	for _, a.Tab = range otherTabs {
		tabs = append(tabs, a)
	}
	return tabs
}
