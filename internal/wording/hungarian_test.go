package wording_test

import (
	"testing"

	"mehet/internal/wording"
)

func TestArticle(t *testing.T) {
	for want, words := range map[string][]string{
		"az": {"1", "5", "55", "502", "1000", "1234", "52212", "1000000", "I", "V.", "Enying", "Öregcsertő", "AS15"},
		"a":  {"2", "10", "102", "12345", "32212", "0012", "II", "IV", "Vác", "Szokolya", ""},
	} {
		for _, word := range words {
			if got := wording.Article(word); got != want {
				t.Errorf("got %s %s, want %s", got, word, want)
			}
		}
	}
}

func TestOnto(t *testing.T) {
	for name, want := range map[string]string{
		"Vác": "Vácra", "Göd": "Gödre", "Diósjenő": "Diósjenőre", "Szokolya": "Szokolyára",
		"Dunakeszi": "Dunakeszire", "Nagyoroszi": "Nagyoroszira", "Lepsény": "Lepsényre",
		"Mezőtúr": "Mezőtúrra", "Magyarkút-Verőce": "Magyarkút-Verőcére", "": "",
	} {
		if got := wording.Onto(name); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestFill(t *testing.T) {
	values := wording.Values{"train": "5012", "to": "Vác", "from": "DCM", "ra:from": "DCM-re", "text": "{train} [x]"}
	for template, want := range map[string]string{
		"{A:train} sz. vonat {ra:to} mehet.": "Az 5012 sz. vonat Vácra mehet.",
		"Mehet {a:train} {ra:from}?":         "Mehet az 5012 DCM-re?",
		"Mehet[ {speed} km/h-val][ {ra:to}]": "Mehet Vácra",
		"{speed} km/h":                       wording.Blank + " km/h",
		"{text}, [{text}]":                   "{train} [x], {train} [x]",
	} {
		if got := wording.Fill(template, values); got != want {
			t.Errorf("%s: got %q, want %q", template, got, want)
		}
	}
}
