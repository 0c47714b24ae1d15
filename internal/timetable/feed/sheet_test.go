package feed_test

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"
)

const cleanList = `train,place,arrive,depart
0101,Diósjenő,,6:00
0101,Szokolya,6:24,6:27
0101,Vác,6:50,
102,Vác,,6:05
102,Szokolya,6:26,6:30
102,Nógrád,6:47,6:47
102,Diósjenő,6:55,
104,Vác,,23:40
104,Szokolya,23:59,0:02
104,Diósjenő,0:28,
`

const cleanGrid = `station,0101,102,104
Vác,6:50,6:05,23:40
Szokolya arr,6:27,6:26,23:59
Szokolya dep,6:24,6:30,0:02
Nógrád,|,6:47,
Diósjenő,6:00,6:55,0:28
`

const cleanListing = `0101 diosjeno 06:00 szokolya 06:24-06:27 vac 06:50
102 vac 06:05 szokolya 06:26-06:30 nograd 06:47 diosjeno 06:55
104 vac 23:40 szokolya 23:59-24:02 diosjeno 24:28`

var clockForm = regexp.MustCompile(`(\d+):(\d\d)`)

func fractionOf(clock string) float64 {
	return must(time.ParseDuration(strings.Replace(clock, ":", "h", 1)+"m")).Hours() / 24
}

// workbook saves text with a cover sheet, and its times as numbers in a built-in format.
func workbook(text string, format int, number func(clock string) float64) string {
	book := excelize.NewFile()
	must(0, book.SetCellValue("Sheet1", "A1", "Menetrend 2026"))
	must(book.NewSheet("Vonatok"))
	style := must(book.NewStyle(&excelize.Style{NumFmt: format}))
	for y, row := range strings.Split(text, "\n") {
		for x, value := range strings.Split(row, ",") {
			cell := must(excelize.CoordinatesToCellName(x+2, y+3))
			if number != nil && clockForm.MatchString(value) {
				must(0, book.SetCellValue("Vonatok", cell, number(value)))
				must(0, book.SetCellStyle("Vonatok", cell, cell, style))
			} else {
				must(0, book.SetCellValue("Vonatok", cell, value))
			}
		}
	}
	return must(book.WriteToBuffer()).String()
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	replace := func(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }
	times := func(form string) func(string) string {
		return func(text string) string { return clockForm.ReplaceAllString(text, form) }
	}
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) func(string) string {
		return func(text string) string { return must(unicode.UTF16(order, mark).NewEncoder().String(text)) }
	}
	excel := func(format int, number func(string) float64) func(string) string {
		return func(text string) string { return workbook(text, format, number) }
	}
	dotted := func(clock string) float64 { return must(strconv.ParseFloat(strings.Replace(clock, ":", ".", 1), 64)) }
	for name, save := range map[string]func(string) string{
		"clean":             replace(),
		"byte-order mark":   func(text string) string { return "\ufeff" + text },
		"UTF-16":            utf16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16 big-endian": utf16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16 unmarked":   utf16(unicode.LittleEndian, unicode.IgnoreBOM),
		"Windows-1250":      func(text string) string { return must(charmap.Windows1250.NewEncoder().String(text)) },
		"decomposed":        norm.NFD.String,
		"CRLF":              replace("\n", "\r\n"),
		"CR":                replace("\n", "\r"),
		"semicolons":        replace(",", ";"),
		"decimal commas":    replace(",", ";", ":", ","),
		"tabs":              replace(",", "\t"),
		"sep line":          func(text string) string { return "sep=;\n" + replace(",", ";")(text) },
		"spaces":            replace(",", " , "),
		"quotes": func(text string) string {
			return regexp.MustCompile(`[^,\n]+`).ReplaceAllString(text, `"$0"`)
		},
		"dots":         times("$1.$2"),
		"seconds":      times("$1:$2:00"),
		"past 24":      replace(",0:", ",24:"),
		"twelve hours": replace("23:40", "11:40 PM", "0:28", "12:28 AM", "6:05", "de. 6:05"),
		"day fractions": func(text string) string {
			return clockForm.ReplaceAllStringFunc(text, func(clock string) string {
				return fmt.Sprintf("%.9g", fractionOf(clock))
			})
		},
		"title": func(text string) string {
			return "Menetrend, 2026; érvényes: március 14-től\n,75. vonal,2026\n\n" + text
		},
		"footnote":   func(text string) string { return text + "\nKészítette: a forgalmi osztály\n" },
		"empty rows": replace("\n", "\n\n,,,\n"),
		"upper case": strings.ToUpper,
		"no accents": replace("á", "a", "ó", "o", "ő", "o"),
		"Hungarian": replace("train", "Vonatszám", "place", "Állomás", "station", "Állomás", "arrive", "Érkezés",
			"depart", "Indulás", " arr", " érk.", " dep", " ind."),
		"named trains":    replace("102", "102 személyvonat", "104", "IC 104"),
		"zipped":          func(text string) string { return files{"menetrend.csv": text}.zipped("") },
		"XLSX text":       excel(0, nil),
		"XLSX times":      excel(20, fractionOf),
		"XLSX AM/PM":      excel(18, fractionOf),
		"XLSX durations":  excel(46, fractionOf),
		"XLSX dated":      excel(22, func(clock string) float64 { return 46099 + fractionOf(clock) }),
		"XLSX no format":  excel(0, fractionOf),
		"XLSX typed 6.30": excel(0, dotted),
	} {
		for form, clean := range map[string]string{"list": cleanList, "grid": cleanGrid} {
			t.Run(name+"/"+form, func(t *testing.T) {
				equal(t, listing(imported(t, save(clean), line75), line75, wednesday, false), cleanListing)
			})
		}
	}
}

func TestLayouts(t *testing.T) {
	for name, text := range map[string]string{
		"merged cells":   regexp.MustCompile(`(?m)^\d+(,(Szokolya|Nógrád))`).ReplaceAllString(cleanList, "$1"),
		"headings again": strings.Replace(cleanList, "102,Vác", "Délután\ntrain,place,arrive,depart\n102,Vác", 1),
		"a table for each direction": `km;Állomás;;102;104
0;Vác;i;6.05;23.40
14,3;Szokolya;é;6.26;23.59
;;i;6.30;0.02
23,7;Nógrád;;6.47;-
28,3;Diósjenő;é;6.55;0.28

km;Állomás;;0101
0;Diósjenő;i;6.00
14;Szokolya;;6.24/6.27
28,3;Vác;é;6.50`,
		"no heading over the stations": strings.TrimPrefix(cleanGrid, "station"),
	} {
		t.Run(name, func(t *testing.T) {
			equal(t, listing(imported(t, text, line75), line75, wednesday, false), cleanListing)
		})
	}
}

func TestKindLengthCrewAndDays(t *testing.T) {
	for _, text := range []string{
		"vonat;állomás;idő;vonatnem;hossz (m);személyzet;napok\n1;Vác;6:00;tehervonat;120,5;tolatásvezető;H–P\n1;Szokolya;6:20\n1;Vác;7:00;;;;szo, v\n1;Szokolya;7:20",
		"train,1,1\nkind,freight\nlength,120.5 m\ncrew,foreman\ndays,12345,weekends\nVác,6:00,7:00\nSzokolya,6:20,7:20",
	} {
		i := imported(t, text, line75)
		trip := i.Timetable.Trips[0]
		equal(t, fmt.Sprint(trip.Kind, " ", trip.Length, " ", trip.Crew), "freight 120.5 foreman")
		equal(t, listing(i, line75, "2026-03-20", false), "1 vac 06:00 szokolya 06:20")
		equal(t, listing(i, line75, "2026-03-22", false), "1 vac 07:00 szokolya 07:20")
	}
	dates := map[string]string{
		"naponta": "16 17 18 19 20 21 22", "Fri-Mon": "16 20 21 22", "1-3, 7": "16 17 18 22", "2026. 03. 18.": "18",
	}
	for days, want := range dates {
		i := imported(t, "train;place;time;days\n1;Vác;6:00;"+days+"\n1;Szokolya;6:20", line75)
		var got []string
		for day := date("2026-03-16"); day.Day() <= 22; day = day.AddDate(0, 0, 1) {
			if i.Timetable.Trips[0].Days.Has(day) {
				got = append(got, day.Format("2"))
			}
		}
		equal(t, strings.Join(got, " "), want)
	}
}

func TestWorkbookDatesAndNumbers(t *testing.T) {
	book := excelize.NewFile()
	rows := [][]any{{"train", "place", "time", "date"}, {32231, "Vác", "6:00", 46099}, {32231, "Szokolya", "6:20"}}
	for y, row := range rows {
		must(0, book.SetSheetRow("Sheet1", fmt.Sprint("A", y+1), &row))
	}
	must(0, book.SetCellStyle("Sheet1", "A2", "A3", must(book.NewStyle(&excelize.Style{NumFmt: 4}))))
	must(0, book.SetCellStyle("Sheet1", "D2", "D2", must(book.NewStyle(&excelize.Style{NumFmt: 14}))))
	i := imported(t, must(book.WriteToBuffer()).String(), line75)
	equal(t, listing(i, line75, wednesday, false), "32231 vac 06:00 szokolya 06:20")
	equal(t, listing(i, line75, "2026-03-19", false), "")
}

func TestMessagesNameTheCause(t *testing.T) {
	changed := func(from, to string) string { return strings.Replace(cleanList, from, to, 1) }
	const short = "train,place,time,%s\n1,Vác,6:00,%s\n1,Szokolya,6:20\n"
	for cause, text := range map[string]string{
		"the file is empty":                          "\n\n",
		"no train under the headings":                "train,place,arrive,depart\n",
		`row 1: the headings lack the column "place`: changed("place", "where"),
		`lack the column "train"`:                    changed("train", "what"),
		`lack the columns "arrive"`:                  changed("arrive,depart", "in,out"),
		"neither headings":                           "a,b\n1,2\n",
		`row 3: "6:74" is not a time`:                changed("6:24", "6:74"),
		`row 6: "6.3" is not a time`:                 changed("6:30", "6.3"),
		`row 5: "6:4x" is not a time`:                strings.Replace(cleanGrid, "6:47", "6:4x", 1),
		"row 7: 102: its times go backwards":         changed("6:47,6:47", "6:17,6:17"),
		"row 2: the train number is missing":         changed("0101", ""),
		"row 3: the place is missing":                changed("Szokolya", ""),
		"row 3: a quote is not closed":               changed("Szokolya", `"Szokolya`),
		"save the file as UTF-8":                     must(charmap.CodePage852.NewEncoder().String(cleanList)),
		"does not call at two places":                "train,place,time\n1,Eger,6:00\n1,Pécs,9:00\n",
		"not a kind of train":                        fmt.Sprintf(short, "kind", "ship"),
		"not a train's length":                       fmt.Sprintf(short, "length", "NaN"),
		"not a crew":                                 fmt.Sprintf(short, "crew", "pilot"),
		"does not name days":                         fmt.Sprintf(short, "days", "03/04/2026"),
		"one file of a GTFS feed":                    cleanFeed["stop_times.txt"],
		"save it as XLSX or CSV":                     "\xd0\xcf\x11\xe0\xa1\xb1",
		"not a GTFS archive":                         "\x89PNG\r\n\x1a\n\x00\x00",
		"the workbook is damaged":                    files{"xl/workbook.xml": "<"}.zipped(""),
		`Vonatok: row 5: "soon" is not a time`:       workbook(changed("6:24", "soon"), 20, fractionOf),
	} {
		t.Run(cause, func(t *testing.T) { refused(t, text, cause) })
	}
}
