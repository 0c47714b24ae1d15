package cab_test

import (
	"strings"
	"testing"
)

func TestHowFarTheTrainMayGo(t *testing.T) {
	const (
		fromVac = "train 102 from=vac to=diosjeno;checkin 102 phone=+36-30-000-0102;confirm 102 keys"
		rescue  = ";train 9090 from=diosjeno to=nagyoroszi kind=rescue;checkin 9090 phone=+36-30-000-9090;confirm 9090 keys"
		rescuer = "train 9090 from=diosjeno to=dregelypalank;checkin 9090 phone=+36-30-000-9090;confirm 9090 keys;authorise 9090 to=nagyoroszi;failed 9090 km=320+00;" +
			"train 102 from=diosjeno to=nagyoroszi kind=rescue;checkin 102 phone=+36-30-000-0102;confirm 102 keys;rescue 102 for=9090"
		unasked = "train 102 from=kalocsa to=kiskoros kind=freight crew=foreman length=200;checkin 102 phone=+36-30-000-0102;confirm 102 flagmen;confirm 102 secured;" +
			"deliver 102;authorise 102 to=kiskoros limit=signal;depart 102"
	)
	for _, c := range []struct{ name, line, history, want string }{
		{"not on the desk", "75", "", "No authority STAY This train is not on"},
		{"permission alone", "75", fromVac + ";permit 102 to=szokolya", "No authority STAY"},
		{"less than the permission", "75", fromVac + ";permit 102 to=szokolya;authorise 102 to=szokolya limit=signal",
			"Szokolya ENTRY SIGNAL ONLY"},
		{"into a station", "75", given, "Nagyoroszi into the station"},
		{"shortened", "75", given + ";authorise 102 to=nagyoroszi limit=signal",
			"Nagyoroszi ENTRY SIGNAL ONLY SHORTENED"},
		{"withdrawn", "75", given + ";withdraw 102", "No authority STAY Your authority is WITHDRAWN"},
		{"used up", "75", underWay + ";arrive 102 at=nagyoroszi", "No authority STAY"},
		{"left without", "75", ready + ";depart 102", "No authority STOP"},
		{"emergency", "75", underWay + ";emergency", "No authority STOP Emergency"},
		{"told to stop, and nothing since", "75", underWay + ";emergency;done stop-train;end-emergency reason=x",
			"No authority STOP"},
		{"let go again", "75",
			underWay + ";emergency;done stop-train;end-emergency reason=x;authorise 102 to=nagyoroszi",
			"Nagyoroszi into the station"},
		{"another train comes at it", "75", underWay + ";train 7 from=nagyoroszi to=diosjeno;depart 7",
			"No authority STOP"},
		{"disabled", "75", underWay + ";failed 102", "No authority STAY The train is disabled"},
		{"awaiting rescue", "75", underWay + ";failed 102" + rescue + ";rescue 9090 for=102",
			"must not move. Rescue engine 9090"},
		{"rescuing", "75", rescuer, "as far as train 9090 DISABLED: STOP SHORT OF IT"},
		{"bringing it back", "75", rescuer + ";depart 102;recover 102 to=diosjeno", "Diósjenő into the station"},
		{"run-through", "120",
			"train 102 from=szajol to=mezotur;checkin 102 phone=+36-30-000-0102;authorise 102 to=tiszatenyo track=3;depart 102;permit 102 to=mezotur;authorise 102 to=mezotur",
			"Mezőtúr into the station Read it back ↓ Run through Tiszatenyő, track 3."},
		{"permission where crews hold nothing", "70", "train 102 from=nyugati to=vac;permit 102 to=rakosrendezo",
			"By the signals this is no authority"},
		{"denied on the way", "153", unasked + ";ask 102 to=kiskoros;deny 102 countersign=X;done stop-at-kecel",
			"No further than Kecel STOP THERE"},
	} {
		t.Run(c.name, func(t *testing.T) {
			shown := textOf(newSite(t, c.line, c.history).panels("102")["limit"])
			if has(t, shown, c.want); strings.HasPrefix(c.want, "No ") {
				has(t, shown, "!may go", "!közlekedhet")
			}
		})
	}
}
