package export_test

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"

	"mehet/internal/books"
	"mehet/internal/books/export"
)

var (
	pageStream = regexp.MustCompile(`(?s)/Type /Page\n.*?stream\n`)
	mediaBox   = regexp.MustCompile(`/MediaBox \[0 0 ([\d. ]+)\]`)
	shownText  = regexp.MustCompile(`(?s)Td \(((?:[^\\)]|\\.)*)\) Tj`)
	unescape   = strings.NewReplacer(`\\`, `\`, `\(`, "(", `\)`, ")", `\r`, "\r")
)

// pagesOf writes a PDF, checks that it is A4, and reads each page's text back from it.
func pagesOf(t *testing.T, table books.Table, portrait bool) []string {
	t.Helper()
	file := written(t, export.PDF, table).Bytes()
	boxes := mediaBox.FindAllSubmatch(file, -1)
	a4 := map[bool]string{true: "595.28 841.89", false: "841.89 595.28"}[portrait]
	if len(boxes) == 0 || slices.ContainsFunc(boxes, func(box [][]byte) bool { return string(box[1]) != a4 }) {
		t.Errorf("%s is not A4: %q", table.Title, boxes)
	}
	var pages []string
	for _, at := range pageStream.FindAllIndex(file, -1) {
		stream, err := zlib.NewReader(bytes.NewReader(file[at[1]:]))
		check(t, err)
		content, err := io.ReadAll(stream)
		check(t, err)
		var texts []string
		for _, shown := range shownText.FindAllSubmatch(content, -1) {
			var units []uint16
			for pair := range slices.Chunk([]byte(unescape.Replace(string(shown[1]))), 2) {
				units = append(units, binary.BigEndian.Uint16(pair))
			}
			texts = append(texts, string(utf16.Decode(units)))
		}
		pages = append(pages, strings.Join(texts, " "))
	}
	return pages
}

func TestEachPageHasHeadingsNumberAndHead(t *testing.T) {
	table := realDay(t)(books.Query{Book: "register", Desk: "diosjeno"})
	pages := pagesOf(t, table, false)
	if len(pages) < 3 {
		t.Fatalf("%d pages", len(pages))
	}
	for i, page := range pages {
		wanted := []string{"Fejrovatos előjegyzési napló", "Diósjenő · 2026. 03. 18.",
			"1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21",
			fmt.Sprintf("%d/%d. oldal", i+1, len(pages)), "Lánc: " + table.Head.String()}
		for _, column := range table.Columns {
			wanted = append(wanted, column.Heading)
		}
		for _, want := range wanted {
			if !strings.Contains(page, want) {
				t.Errorf("page %d lacks %q", i+1, want)
			}
		}
	}
	trainRow := regexp.MustCompile(`[IÉ] 322\d\d`)
	if rows := trainRow.FindAllString(strings.Join(pages, " "), -1); len(rows) != len(table.Rows) {
		t.Errorf("%d of %d rows are printed", len(rows), len(table.Rows))
	}
}

func TestHungarianLettersPrint(t *testing.T) {
	const letters = "árvíztűrő tükörfúrógép ÁRVÍZTŰRŐ TÜKÖRFÚRÓGÉP „–”"
	if page := pagesOf(t, column(letters+" 🚂"), false)[0]; !strings.Contains(page, letters+" ?") {
		t.Error(page)
	}
	for _, file := range [][]byte{goregular.TTF, gobold.TTF} {
		font, err := sfnt.Parse(file)
		check(t, err)
		for _, letter := range letters {
			if glyph, err := font.GlyphIndex(nil, letter); err != nil || glyph == 0 {
				t.Errorf("the font has no %c", letter)
			}
		}
	}
}

func TestARowLongerThanAPageLosesNothing(t *testing.T) {
	pages := pagesOf(t, column(strings.Repeat("szó\n", 150)), false)
	if count := strings.Count(strings.Join(pages, " "), "szó"); count != 150 || len(pages) < 2 {
		t.Errorf("%d words on %d pages", count, len(pages))
	}
}

func TestABusySituationShrinksToOnePage(t *testing.T) {
	table := column(slices.Repeat([]string{"vonat"}, 35)...)
	table.Portrait, table.OnePage, table.Handwritten = true, true, true
	if pages := pagesOf(t, table, true); len(pages) != 1 || strings.Count(pages[0], "vonat") != 35 {
		t.Errorf("%q", pages)
	}
}
