package drill_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"mehet/internal/line"
	"mehet/internal/sim/drill"
)

const sound = `title: {hu: Próba, en: A trial}
brief: {hu: Rövid., en: Short.}
line: 75
desk: diosjeno
start: 1:00
minutes: 40
prelude:
  - 0:50 train 101 from=diosjeno to=szokolya departs=1:05
troubles:
  - {kind: late, at: 1:01, train: 101, minutes: 2}
goal:
  text: {hu: Beér., en: It arrives.}
  done: [arrive 101 at=szokolya]
`

func line75() []*line.Line { return []*line.Line{must(line.Load("75", ""))} }

func TestMistakesAreNamed(t *testing.T) {
	lines := line75()
	for _, c := range []struct{ old, edited, want string }{
		{"line: 75", "line: 76", `own.yaml:3:7: unknown line "76"`},
		{"desk: diosjeno", "desk: diosjen", `did you mean "diosjeno"?`},
		{"start: 1:00", "start: soon", `"soon" is not a time`},
		{"start: 1:00", "start: 1:00\ndate: 2026-02-30", "is not a date"},
		{"minutes: 40", "minutes: 361", "write 1 to 360"},
		{"minutes: 40", "minuts: 40", `did you mean "minutes"?`},
		{"0:50 train", "1:10 train", "a time between the row above and the start"},
		{"to=szokolya", "to=nowhere", "own.yaml:8:5"},
		{"kind: late", "kind: flood", "the kind must be one of"},
		{"at: 1:01", "at: 2:01", "2:01 is outside the drill"},
		{"[arrive 101 at=szokolya]", "[]", "own.yaml:13"},
		{"arrive 101", "arive 101", "arive"},
	} {
		_, err := drill.Parse("own.yaml", strings.Replace(sound, c.old, c.edited, 1), lines)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: %v", c.edited, err)
		}
	}
}

func TestARehearsalSaysWhatDoesNotPlay(t *testing.T) {
	lines := line75()
	for _, c := range []struct{ old, edited, want string }{
		{"", "", "<nil>"},
		{"minutes: 40", "minutes: 10", `has not done "arrive 101 at=szokolya" in 10 minutes`},
		{"train: 101", "train: 103", `the trouble "late" did not happen`},
		{"troubles:", "  - 0:50 authorise 101 to=szokolya\ntroubles:",
			"the prelude at 0:50: authorise 101 to=szokolya: refused"},
	} {
		d := must(drill.Parse("own.yaml", strings.Replace(sound, c.old, c.edited, 1), lines))
		if _, err := drill.Rehearse(t.Context(), d); !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("%s: %v", c.edited, err)
		}
	}
}

func TestAFolderHasBounds(t *testing.T) {
	dir, lines := t.TempDir(), line75()
	write := func(name, text string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	fails := func(want string) {
		t.Helper()
		if _, err := drill.Folder(dir, lines); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	write("notes.txt", "not a drill")
	fails("this one has 0")
	write("a.yaml", sound)
	if own := must(drill.Folder(dir, lines)); len(own) != 1 || own[0].ID != "own/a.yaml" {
		t.Errorf("the folder has %+v", own)
	}
	write("b.yaml", sound+strings.Repeat("#", drill.MaxFileSize))
	fails("b.yaml: the file is larger than the limit of 32 KiB")
	for i := range drill.MaxFiles - 1 {
		write(fmt.Sprint(i, ".yml"), sound)
	}
	fails("this one has 201")
}
