package feed_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"mehet/internal/timetable/feed"
	"mehet/internal/wording"
)

func TestFilesThatWereMisread(t *testing.T) {
	const only102 = "102 vac 06:05 szokolya 06:26-06:30 diosjeno 06:55"
	for name, want := range map[string]string{
		"side-by-side.csv": "101 diosjeno 06:00 szokolya 06:27 vac 06:50\n" +
			"102 vac 06:05 szokolya 06:30 diosjeno 06:55",
		"runs-on.csv":        "",
		"date1904.xlsx":      "102 vac 06:05 diosjeno 06:55",
		"third-day.csv":      "1 vac 48:10 szokolya 48:32",
		"bus-trip":           "102 vac 06:00 szokolya 06:22 diosjeno 06:47",
		"namesake":           "102 vac 06:00 szokolya 06:22 diosjeno 06:47",
		"semicolons-in-text": only102,
		"short-headway":      only102,
	} {
		t.Run(name, func(t *testing.T) {
			equal(t, listing(must(feed.Open("testdata/"+name, line75)), line75, wednesday, false), want)
		})
	}
}

func TestTablesSideBySide(t *testing.T) {
	const one, two, three = "1 vac 06:00 szokolya 06:20", "2 szokolya 07:00 vac 07:20", "3 vac 08:00 diosjeno 08:50"
	for name, text := range map[string]string{
		"no gap": "station,1,station,2,station,3\nVác,6:00,Szokolya,7:00,Vác,8:00\n" +
			"Szokolya,6:20,Vác,7:20,Diósjenő,8:50",
		"wide gaps and distances": `km,station,1,3,,,,km,station,2
0.0,Vác,6:00,8:00,,,,0.0,Szokolya,7:00
14.3,Szokolya,6:20,,,,,14.3,Vác,7:20
28.3,Diósjenő,,8:50`,
		"one starts lower": `station,1,3
Vác,6:00,8:00,,station,2
Szokolya,6:20,|,,Szokolya,7:00
Diósjenő,,8:50,,Vác,7:20`,
		"below and indented": `station,1,3
Vác,6:00,8:00
Szokolya,6:20
Diósjenő,,8:50
,station,2
,Szokolya,7:00
,Vác,7:20`,
		"stations in the middle": "2,station,1,3\n7:20,Vác,6:00,8:00\n7:00,Szokolya,6:20\n,Diósjenő,,8:50",
		"stations on both sides": "station,1,2,3,station\nVác,6:00,7:20,8:00,Vác\nSzokolya,6:20,7:00,,Szokolya\n" +
			"Diósjenő,,,8:50,Diósjenő",
		"ends named": "station,1,2,3\nfrom,Vác,Szokolya,Vác\nto,Szokolya,Vác,Diósjenő\nVác,6:00,7:20,8:00\n" +
			"Szokolya,6:20,7:00\nDiósjenő,,,8:50",
		"lists": `train,place,time,,days,train,place,time,train,place,time
1,Vác,6:00,,Wed,2,Szokolya,7:00,3,Vác,8:00
1,Szokolya,6:20,,,2,Vác,7:20,3,Diósjenő,8:50
,,,,Sun,4,Vác,9:00
,,,,,4,Szokolya,9:20`,
		"a list starts lower": `train,place,time
1,Vác,6:00,,train,place,time
1,Szokolya,6:20,,2,Szokolya,7:00
3,Vác,8:00,,2,Vác,7:20
3,Diósjenő,8:50`,
	} {
		t.Run(name, func(t *testing.T) {
			equal(t, listing(imported(t, text, line75), line75, wednesday, false), one+"\n"+two+"\n"+three)
		})
	}
}

func TestWordsForRunningDays(t *testing.T) {
	for days, want := range map[string]string{
		"Sat-Sun": "21 22", "Sat & Sun": "21 22", "Sa/Su": "21 22", "Saturdays only": "21", "Mon to Wed": "16 17 18",
		"szombaton és vasárnap": "21 22", "hétfőtől szerdáig": "16 17 18", "0010001": "18 22", "1.3....": "16 18",
		"1111111": "16 17 18 19 20 21 22", "daily except Tue-Sat": "16 22", "2026-03-18 00:00:00": "18",
		"18/03/2026": "18", "3/18/2026, 19.03.2026": "18 19", "18 Mar 2026": "18", "March 18, 2026": "18",
		"６７":                                 "21 22",
		"munkanapokon, kivéve 2026. 03. 18.": "16 17 19 20",
	} {
		for _, form := range []string{
			"train;place;time;Operating days\n1;Vác;6:00;%s\n1;Szokolya;6:20",
			"km;Állomás;1\nKözlekedési rend;;%s\n0;Vác;6:00\n14;Szokolya;6:20",
		} {
			i := imported(t, fmt.Sprintf(form, days), line75)
			var got []string
			for day := date("2026-03-16"); day.Day() <= 22; day = day.AddDate(0, 0, 1) {
				if i.Timetable.Trips[0].Days.Has(day) {
					got = append(got, day.Format("2"))
				}
			}
			equal(t, days+": "+strings.Join(got, " "), days+": "+want)
		}
	}
}

func TestWhatIsNotUnderstoodIsNamed(t *testing.T) {
	for text, want := range map[string]string{
		"train,place,time,Verkehrt\n1,Vác,6:00,Sa\n1,Szokolya,6:20":       `The column "Verkehrt" is not understood`,
		"train,place,time,days,date\n1,Vác,6:00,Wed,x\n1,Szokolya,6:20":   `The column "date" is not understood`,
		"train,place,time\n1,Vác,6:00,Sa\n1,Szokolya,6:20":                "Column D has no heading",
		"station,1,Note\nVác,6:00,Sa\nSzokolya,6:20":                      `The column "Note" is not understood`,
		"station,1\nVác,6:00,7:00\nSzokolya,6:20,7:20":                    "Column C has no heading",
		"station,1\nVerkehrt,Sa\nVác,6:00\nSzokolya,6:20":                 `The row "Verkehrt" is not understood`,
		"station,1\nVerkehrt,67\nVác,6:00\nSzokolya,6:20":                 `The row "Verkehrt" is not understood`,
		"station,1\nVác,6:00\nSzokolya,6:20\nVerkehrt,67":                 `The row "Verkehrt" is not understood`,
		"days,Sat\nstation,1\nVác,6:00\nSzokolya,6:20":                    `The row "days" is not understood`,
		"train,place,time,note\n1,Vác,6:00,a; b\n1,Szokolya,6:20,c; d; e": `The column "note" is not understood`,
	} {
		i := imported(t, text, line75)
		equal(t, listing(i, line75, wednesday, false), "1 vac 06:00 szokolya 06:20")
		contains(t, report(t, i, line75), want)
	}
	for _, text := range []string{cleanList, cleanGrid} {
		if got := report(t, imported(t, text, line75), line75); strings.Contains(got, "was not read") {
			t.Errorf("something was not understood: %s", got)
		}
	}
}

// formatted saves one train, with its date and times as numbers in two formats.
func formatted(from1904 bool, dates, times string, depart, arrive float64) string {
	book := excelize.NewFile()
	must(0, book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
	serial := 46099
	if from1904 {
		serial -= 1462
	}
	rows := [][]any{{"train", "place", "time", "date"}, {1, "Vác", depart, serial}, {1, "Szokolya", arrive}}
	for y, row := range rows {
		must(0, book.SetSheetRow("Sheet1", fmt.Sprint("A", y+1), &row))
	}
	must(0, book.SetCellStyle("Sheet1", "C2", "C3", must(book.NewStyle(&excelize.Style{CustomNumFmt: &times}))))
	must(0, book.SetCellStyle("Sheet1", "D2", "D2", must(book.NewStyle(&excelize.Style{CustomNumFmt: &dates}))))
	return must(book.WriteToBuffer()).String()
}

func TestCellsInAnyFormat(t *testing.T) {
	dates := []string{
		"General", "d", "dddd", "mmm yy", "yyyymmdd", "dd/mm/yyyy", "yyyy. mmmm d.", "m/d/yy h:mm", "#,##0", "d.m",
	}
	times := []string{
		"General", "h.mm", "hhmm", `h"h"mm`, "h AM/PM", "mm:ss", "[mm]", "0.00", "0%", "yyyy-mm-dd",
	}
	for i := range dates {
		for _, from1904 := range []bool{false, true} {
			for days, want := range map[float64]string{
				0: "1 vac 06:00 szokolya 06:25", 2: "1 vac 54:00 szokolya 54:25", 46099: "1 vac 06:00 szokolya 06:25",
			} {
				t.Run(fmt.Sprint(dates[i], " ", times[i], " ", from1904, " ", days), func(t *testing.T) {
					data := formatted(from1904, dates[i], times[i], days+fractionOf("6:00"), days+fractionOf("6:25"))
					got := imported(t, data, line75)
					equal(t, listing(got, line75, wednesday, false), want)
					equal(t, listing(got, line75, "2026-03-19", false), "")
				})
			}
		}
	}
}

func TestTimesUpTo72Hours(t *testing.T) {
	for _, data := range []string{
		"train,place,time\n1,Vác,71:40\n1,Szokolya,72:00",
		"station,1\nVác,71.40\nSzokolya,72.00",
		formatted(false, "d", "[h]:mm", fractionOf("71:40"), 3),
		withTrips("1 v 71:40 s 72:00").zipped(""),
	} {
		equal(t, listing(imported(t, data, line75), line75, wednesday, false), "1 vac 71:40 szokolya 72:00")
	}
	equal(t, listing(imported(t, "station,1\nVác,47:50\nSzokolya,0:10", line75), line75, wednesday, false),
		"1 vac 47:50 szokolya 48:10")
	refused(t, "station,1\nVác,71:50\nSzokolya,72:10", `"72:10" is not a time`)
	refused(t, formatted(false, "d", "[h]:mm", fractionOf("73:00"), fractionOf("73:20")), "is not a time")
}

func TestTheReportShowsAChangeOfTheClocks(t *testing.T) {
	i := imported(t, "station,1,2,3\nVác,0:30,6:00,25:50\nSzokolya,0:50,6:20,27:10", line75)
	for day, want := range map[string][]string{
		"2026-03-28": {"3: Vác 25:50 – Szokolya 28:10", "3 (Szokolya 28:10, written 27:10)"},
		"2026-03-29": {"1: Vác 2026-03-28 23:30 – Szokolya 2026-03-28 23:50", "2: Vác 06:00 – Szokolya 06:20"},
		"2026-10-25": {"1: Vác 01:30 – Szokolya 01:50", "1 (Vác 01:30, written 00:30)"},
		wednesday:    {"1: Vác 00:30", "The clocks change on 2026-03-29", "The clocks change on 2026-10-25"},
	} {
		contains(t, fmt.Sprint(i.Report(line75, wording.English, date(day))), want...)
	}
}

func TestOverlappingTripsTakeLittleMemory(t *testing.T) {
	if testing.Short() {
		t.Skip("it imports 10,000 trains")
	}
	var text strings.Builder
	text.WriteString("train,place,time\n")
	for number := 0; number < feed.MaxTrips; number += 2 {
		fmt.Fprintf(&text, "%d,Vác,6:00\n,Szokolya,6:20\n,Diósjenő,6:50\n", number)
		fmt.Fprintf(&text, "%d,Diósjenő,6:00\n,Szokolya,6:20\n,Vác,6:50\n", number+1)
	}
	i := must(read(text.String(), line75))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	got := fmt.Sprint(i.Report(line75, wording.English, date(wednesday)))
	runtime.ReadMemStats(&after)
	contains(t, got, "Trains on 2026-03-18: 10000", "Only the first 447 runs")
	if allocated := (after.TotalAlloc - before.TotalAlloc) >> 20; allocated > 200 {
		t.Errorf("the report allocated %d MiB", allocated)
	}
}
