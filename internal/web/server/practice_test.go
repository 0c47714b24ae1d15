package server_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"mehet/internal/account"
	"mehet/internal/testkit/browsertest"
)

// openPractice starts a drill, and returns the start of its desk's addresses.
func openPractice(t *testing.T, handler http.Handler, header http.Header, id string) string {
	t.Helper()
	request, answer := httptest.NewRequestWithContext(t.Context(), http.MethodPost, "http://localhost/practice",
		strings.NewReader("drill="+id)), httptest.NewRecorder()
	request.Header = header.Clone()
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	handler.ServeHTTP(answer, request)
	path, opened := strings.CutSuffix(answer.Header().Get("Location"), "/desk")
	if !opened {
		t.Fatalf("%s: %d %.200s", id, answer.Code, answer.Body)
	}
	return path
}

// skipUntil presses N until someone rings with these words.
func skipUntil(b *browsertest.Browser, words string) {
	const clock = `document.querySelector("#clock").textContent`
	for b.Settle(); !browsertest.Look[bool](b, "!!"+browsertest.Element(".call.fresh", words)); b.Settle() {
		before := browsertest.Look[string](b, clock)
		b.Press("n")
		b.Until(fmt.Sprintf("%s !== %q", clock, before))
	}
}

// playCrossing works the first drill as its hints say. meanwhile has to record the arrival of 7611.
func playCrossing(b *browsertest.Browser, tellNograd bool, meanwhile func()) {
	b.Sees("#hint", "Step 1 of")
	b.Work("Authorise 7611")
	b.Sees(".call.fresh", "I repeat: train 7611 may go into Szokolya")
	if b.Work("7611 read back"); tellNograd {
		b.Work("Tell Nógrád")
	}
	skipUntil(b, "7611 left Diósjenő")
	b.Work("7611 has left")
	skipUntil(b, "Vác ·")
	b.Work("Permit 7510")
	skipUntil(b, "driver of train 7613")
	b.Work("7613 checks in | +36 30 000 7613")
	skipUntil(b, "Drégelypalánk ·")
	b.Work("Permit 7613")
	meanwhile()
	b.Work("Admit 7510", "7510 read back", "Ask for 7611")
	skipUntil(b, "7510 arrived complete")
	b.Work("7510 arrived", "Authorise 7510", "7510 read back")
	skipUntil(b, "Vác ·")
	b.Work("Authorise 7611", "7611 read back")
	b.Loaded("/debrief")
}

// TestADrillPlayedWellAndBadly is played by a viewer, who may work no real desk.
func TestADrillPlayedWellAndBadly(t *testing.T) {
	r := newRailway(t, "75")
	r.employ("vera", account.Viewer)
	head := r.site.Runners[0].View().Head
	b := r.signIn(r.serve(onLoopback)+"/", "vera")
	verdict := func() string {
		return browsertest.Look[string](b,
			`[...document.querySelectorAll(".result, .item")].map((e) => e.textContent.replace(/\s+/g, " ").trim()).join("\n")`)
	}

	b.Follow("header a", "Practice")
	b.Click("button", "A first crossing")
	b.Sees("header .practice", "PRACTICE")
	playCrossing(b, true, func() {
		skipUntil(b, "7611 arrived complete")
		b.Work("7611 arrived")
	})
	b.Sees("dd", "Minta Vera")
	if got := verdict(); got != "100 / 100 Passed" {
		t.Errorf("played well:\n%s", got)
	}

	b.Click("button", "Try again")
	playCrossing(b, false, func() {
		b.Press("/authorise 7510 to=szokolya\r")
		b.Sees("#preview .refused", "8.6.1")
		b.Click("#phone-title", "")
		b.Work("7611 arrived")
	})
	want := strings.Join([]string{
		"60 / 100 Not passed",
		"5:53 The desk refused it. 7611 is entering Szokolya. authorise 7510 to=szokolya 8.6.1 −10",
		"5:53 Recorded what had not happened, or was not what was said. arrive 7611 at=szokolya 1.3.2 −25",
		"5:35 Missed: Tell Nógrád's attendant: 7611 is leaving Diósjenő 8.2 −5",
	}, "\n")
	if got := verdict(); got != want {
		t.Errorf("played badly:\n%s\nwant:\n%s", got, want)
	}

	b.Click(".item.untrue a", "")
	b.Sees(`[aria-current="step"]`, "arrive 7611 at=szokolya")
	b.Sees("header .practice", "PRACTICE")
	if now := r.site.Runners[0].View().Head; now != head {
		t.Errorf("the real journal has gone from %v to %v", head, now)
	}
}

func TestThePracticeClock(t *testing.T) {
	r := newRailway(t, "75")
	r.employ("vera", account.Viewer)
	b := r.signIn(r.serve(onLoopback)+"/practice", "vera")
	b.Click("button", "Look-alike numbers")
	b.Settle()
	b.Sees("#clock", "01:12:00")
	b.Press("f")
	b.Sees("#pace", "Speed: 5×")
	b.Settle()
	b.Press("f")
	b.Sees("#pace", "Speed: 20×")
	b.Sees("#clock", "01:13:")
	b.Press("p")
	b.Sees("#pace", "Run the clock")
}
