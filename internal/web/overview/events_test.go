package overview

import (
	"bufio"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/testkit/storetest"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestAnOverviewThatIsNotDrawnSaysSo(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	clock := func() state.Instant { return 1_773_819_000 }
	running := must(runner.Open(t.Context(), storetest.Open(t, storetest.New(t)), must(line.Load("75", "")), clock))
	runners := runner.Set{running}
	o := &overview{runners: runners, drawn: map[audience][]drawnLine{}}
	web := httptest.NewServer(http.HandlerFunc(o.events))
	defer web.Close()
	//nolint:bodyclose // It ends with the test.
	response := must(web.Client().Do(must(http.NewRequestWithContext(t.Context(), http.MethodGet, web.URL, nil))))
	defer response.Body.Close()
	updates := bufio.NewReader(response.Body)
	until := func(text string) string {
		for range 60 {
			if update := must(updates.ReadString('\n')); strings.Contains(update, text) {
				return update
			}
		}
		t.Errorf("no update has %s", text)
		return ""
	}
	until(`"rows"`)
	o.drawing.Lock()
	must(running.Submit(t.Context(), runner.Request{Text: "emergency"}))
	if update := until(`"behind":true`); !strings.Contains(update, `"fault"`) {
		t.Error("the page is not locked:", update)
	}
	o.drawing.Unlock()
	until("line-danger")
}
