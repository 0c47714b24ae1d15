package api_test

import (
	"strings"
	"testing"
)

func TestNextSaysWhatPartNeighboursHave(t *testing.T) {
	s := newSite(t, "")
	next := func(token, desk string, wants ...string) {
		t.Helper()
		_, body := s.call(token, "GET "+line75+"/desks/"+desk+"/next", "")
		for _, want := range wants {
			if !strings.Contains(body, want) {
				t.Errorf("%s at %s: no %s in %s", token, desk, want, body)
			}
		}
	}
	s.give("vac", "take-desk")
	s.give("diosjeno", "take-desk", "train 102 from=vac to=diosjeno", "checkin 102 phone=+36-30-000-0102")
	next("diosjeno", "diosjeno", `"turn_of":{"text":"Waits for Vác to ask","desk":"vac"}`)
	s.give("vac", "ask 102@8:35 to=szokolya")
	next("diosjeno", "diosjeno", `"desk":"vac","train":"102","to":"szokolya","expected":"2026-03-18T08:35:00+01:00"`,
		`"idle":false`)
	next("vac", "vac", `"desk":"diosjeno","person":"Minta Anna"`)
	next("viewer", "vac", `"idle":true`)
	s.give("diosjeno", "close dcm-szokolya name=Pályás until=9:00 consent=vac propose=yes")
	next("vac", "vac", `"command":"sign `, `"proposal":{`)
}
