package feed

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const byteOrderMark = "\ufeff"

// decode returns UTF-8 with line feeds. Unlike textfile.Decode it takes what is
// not Unicode for Windows-1250, in which a Hungarian spreadsheet saves CSV: names
// are only compared with the line's, so a wrong guess shows.
func decode(data string) (text string, guessed bool, bad *Problem) {
	var from encoding.Encoding
	switch {
	case len(data) < 2:
	case data[0] == 0xff && data[1] == 0xfe, data[0] != 0 && data[1] == 0:
		from = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case data[0] == 0xfe && data[1] == 0xff, data[0] == 0 && data[1] != 0:
		from = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case !utf8.ValidString(data):
		from, guessed = charmap.Windows1250, true
		data = strings.TrimPrefix(data, byteOrderMark)
	}
	var err error
	if from != nil {
		data, err = from.NewDecoder().String(data)
	}
	if err != nil || strings.IndexByte(data, 0) >= 0 {
		return "", false, problem("not-text")
	}
	if !strings.Contains(data, "\n") {
		data = strings.ReplaceAll(data, "\r", "\n")
	}
	return strings.TrimRight(strings.TrimPrefix(data, byteOrderMark), "\x1a"), guessed, nil
}

const separators = "\t;,|"

var quotedText = regexp.MustCompile(`"[^"]*"`)

// firstRows returns the rows that a separator is sought in.
func firstRows(text string) []string {
	const rowsTried = 50
	rows := strings.SplitN(text[:min(len(text), maxRowSize)], "\n", rowsTried+1)
	return rows[:min(len(rows), rowsTried)]
}

// separatorOfTable returns the separator in the header of a feed's table, which is known by one of its columns.
// GTFS prescribes the comma, but a spreadsheet may have saved the table with another.
func separatorOfTable(text, column string) rune {
	for _, row := range firstRows(text) {
		for _, separator := range separators {
			for cell := range strings.SplitSeq(row, string(separator)) {
				if strings.EqualFold(strings.Trim(cell, "\" \r"), column) && strings.ContainsRune(row, separator) {
					return separator
				}
			}
		}
	}
	return commonestSeparator(firstRows(text))
}

// separatorOf returns the separator that parts a row into a list's headings, or else the commonest.
func separatorOf(text string) rune {
	rows := firstRows(text)
	for _, row := range rows {
		for _, separator := range separators {
			if headingsOf(strings.Split(row, string(separator))).complete() {
				return separator
			}
		}
	}
	return commonestSeparator(rows)
}

// commonestSeparator returns the separator that the most rows have outside quotes.
// A comma comes late, as it is also in titles and decimals.
func commonestSeparator(rows []string) rune {
	best, most := ',', 0
	for _, separator := range separators {
		count := 0
		for _, row := range rows {
			if strings.ContainsRune(quotedText.ReplaceAllString(row, ""), separator) {
				count++
			}
		}
		if count > most+most/2 {
			best, most = separator, count
		}
	}
	return best
}
