package desk

import (
	"bytes"
	"errors"
	"mime"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"mehet/internal/books"
	"mehet/internal/books/export"
	"mehet/internal/dispatch/state"
	"mehet/internal/web/page"
)

const trainSheet = "train-sheet"

// A booksPage is one day of one book.
type booksPage struct {
	archive
	Book *bookView
	// Trains are those that have a sheet that day, while none of them is chosen.
	Trains []string
}

// Downloads returns the page as each kind of file.
func (p booksPage) Downloads() []link {
	var links []link
	for _, format := range export.Formats {
		links = append(links, link{Path: p.With("format", format.Name), Name: strings.ToUpper(format.Name)})
	}
	return links
}

func (c *screen) book(w http.ResponseWriter, r *http.Request) {
	p := booksPage{archive: c.archiveOf(r.PathValue("book"), r)}
	wanted := r.FormValue("format")
	format, isFile := export.Find(wanted)
	status := http.StatusBadRequest
	switch {
	case p.Tab == "":
		http.Redirect(w, r, p.Tabs()[0].With("", ""), http.StatusSeeOther)
		return
	case !slices.Contains(books.Names, p.Tab):
		status, p.Complaint, p.Tab = http.StatusNotFound, c.Say("archive.no-book", "word", p.Tab), books.Names[0]
	case wanted != "" && !isFile:
		p.Complaint = c.Say("archive.bad-format", "word", wanted)
	case p.Complaint == "":
		table, err := p.table(r)
		if problem, bad := errors.AsType[*books.QueryError](err); bad {
			status = p.explain(problem, isFile)
		} else if err != nil {
			page.Failed(w, c.Say("archive.unreadable"), err)
			return
		} else {
			c.stamp(r, &table)
			status, p.Book = http.StatusOK, new(c.viewOf(p.Tab, table))
		}
	}
	if isFile && p.Book != nil {
		p.download(w, format)
		return
	}
	templates.Write(w, status, "books", p)
}

// table reads the book. Asked for a train's sheet on no particular day, it also
// finds the train that set out before midnight.
func (p *booksPage) table(r *http.Request) (books.Table, error) {
	query := books.Query{
		Book: p.Tab, Line: p.Line.ID, Date: p.day, Desk: string(p.Desk.ID), Train: state.Number(p.Train),
	}
	table, err := books.Read(r.Context(), p.running.Journal(), query)
	anyDaysSheet := p.Tab == trainSheet && p.Train != "" && r.FormValue("date") == ""
	if err != nil && anyDaysSheet {
		query.Date = p.day.AddDate(0, 0, -1)
		if earlier, err := books.Read(r.Context(), p.running.Journal(), query); err == nil {
			p.day = query.Date
			return earlier, nil
		}
	}
	return table, err
}

// explain puts a query's problem into words, and returns the HTTP status for it.
func (p *booksPage) explain(problem *books.QueryError, isFile bool) int {
	switch {
	case problem.What == "desk":
		p.Complaint = p.Say("archive.no-desk")
	case problem.What != "train":
		p.Complaint = p.Say("archive.before-journal")
	case p.Train != "":
		p.Trains, p.Complaint = problem.Choices, p.Say("archive.no-train", "word", p.Train)
	case isFile:
		p.Trains, p.Complaint = problem.Choices, p.Say("archive.needs-train")
		return http.StatusBadRequest
	default:
		p.Trains = problem.Choices
		return http.StatusOK
	}
	return http.StatusNotFound
}

// download writes the whole file first, so that a failure is never saved as half a book.
func (p booksPage) download(w http.ResponseWriter, format export.Format) {
	var file bytes.Buffer
	table := p.Book.Table
	if p.Practice {
		table = table.ForPractice()
	}
	if err := format.Write(&file, table); err != nil {
		page.Failed(w, p.Say("archive.unwritable"), err)
		return
	}
	parts := []string{p.Line.ID, string(p.Desk.ID), p.Tab, p.Date(), p.Train}
	name := strings.TrimSuffix(strings.Join(parts, "-"), "-")
	if p.Practice { // A CSV file has no title to mark.
		name = p.Say("practice.file") + "-" + name
	}
	w.Header().Set("Content-Type", format.MediaType)
	disposition := mime.FormatMediaType("attachment", map[string]string{"filename": name + "." + format.Name})
	w.Header().Set("Content-Disposition", disposition)
	_, _ = file.WriteTo(w) // The browser has gone.
}

// sheetLink leads to a train's sheet, which before departure is of the day on which it is to leave.
func (c *screen) sheetLink(t *state.Train) link {
	query := url.Values{"train": {string(t.Number)}}
	if t.Departs > c.now && !c.view.State.Live(t) && !t.Finished() {
		query.Set("date", t.Departs.In(c.Line.Location).Format(time.DateOnly))
	}
	return link{Path: c.Path() + "/books/" + trainSheet + "?" + query.Encode(), Name: c.Say("book." + trainSheet)}
}
