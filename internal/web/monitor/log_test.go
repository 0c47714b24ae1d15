package monitor_test

import (
	"errors"
	"strings"
	"testing"

	"mehet/internal/web/monitor"
)

func logged(t *testing.T, format, text string) string {
	t.Helper()
	var out strings.Builder
	logger, err := monitor.Logger(&out, format, "info")
	if err != nil {
		t.Fatal(err)
	}
	logger.Error(text, "error", errors.New(text), "text", text)
	return out.String()
}

func TestNoPhoneNumberIsLogged(t *testing.T) {
	for _, text := range []string{
		"ring +36-30-000-7431 now", "06 30 000 7431", "(06 1) 000-7431", "06/300007431", "+36300007431",
		"checkin 1 phone=01.7431", `Failing row contains {"phone":"74-31"}`, `TELEFON="7431"`,
	} {
		for _, format := range []string{"text", "json"} {
			_, out, _ := strings.Cut(logged(t, format, text), "ERROR") // The time may have any digits.
			if strings.Contains(out, "31") || strings.Count(out, "[number]") != 3 {
				t.Errorf("%s became %s", text, out)
			}
		}
	}
}

func TestWhatIsNoPhoneNumberStays(t *testing.T) {
	for _, text := range []string{
		"dial tcp 192.168.100.200:5432", "train 32212 at 06:56:12", "75/214-719cd42fa9f3a29154ba", "SQLSTATE 53100",
	} {
		if out := logged(t, "json", text); strings.Count(out, text) != 3 {
			t.Errorf("%s became %s", text, out)
		}
	}
}
