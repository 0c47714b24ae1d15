package cab_test

import (
	"net/http"
	"net/http/httptest"
	"sync/atomic"
	"testing"

	"mehet/internal/testkit/browsertest"
	"mehet/internal/web/crewlink"
)

func TestOnAPhone(t *testing.T) {
	s := newSite(t, "75", declared)
	// The server can vanish, which a service worker notices too, or lose only its answers.
	var vanished, losesAnswers atomic.Bool
	var posts atomic.Int32
	handler := s.Handler()
	web := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		has(t, r.RequestURI+r.Referer(), "!"+s.token("102")[len("75/102/"+today+"/"):])
		if r.Method == http.MethodPost {
			posts.Add(1)
		}
		lost := r.Method == http.MethodPost && losesAnswers.Load()
		if lost {
			handler.ServeHTTP(httptest.NewRecorder(), r)
		}
		if lost || vanished.Load() {
			panic(http.ErrAbortHandler)
		}
		handler.ServeHTTP(w, r)
	}))
	t.Cleanup(web.Close)

	b := browsertest.OpenPhone(t, web.URL+crewlink.PagePath+"#"+s.token("102"))
	b.Sees("#limit", "STAY")
	b.CheckIn("Minta Geza", "+36 30 000 0102")
	s.give("confirm 102 keys;authorise 102 to=nagyoroszi limit=signal")
	b.Sees("#limit", "ENTRY SIGNAL ONLY")

	// A half-made choice outlasts other news, but not its own authority.
	b.Click("#readback label", "Nagyoroszi")
	s.give("order 102 text=Lassan;deliver 102")
	b.Sees("#orders", "Lassan")
	b.Until(`document.querySelector("#readback :checked") && document.documentElement.scrollWidth <= 360`)
	s.give("authorise 102 to=nagyoroszi")
	b.Sees("#reply", "has changed")
	b.Until(`!document.querySelector("#readback :checked")`)
	b.Tap("readback", "Nagyoroszi", "Entry signal only")
	b.Sees("#reply", "wrong")
	b.Tap("readback", "Nagyoroszi", "Into the station")
	b.Until(`!document.querySelector("#readback form")`)
	b.Tap("ack")
	b.Sees("#orders", "Acknowledged")
	s.give("depart 102")

	b.GoOffline()
	vanished.Store(true)
	sent := posts.Load()
	b.Reload()
	b.Sees("#limit", "Nagyoroszi")
	b.Sees("#stale:not([hidden])", "may have changed")
	// A phone that has slept for an hour, and whose clock is then set back.
	b.Until(`(window.clock ??= Date.now, Date.now = () => window.clock() + 3600e3, document.querySelector("#age").textContent === "1 h 0 min")`)
	b.Until(`(Date.now = window.clock, document.querySelector("#age").textContent === "≥ 1 h 0 min")`)
	b.Click("#report summary", "")
	b.Click("#report label", "Arrived")
	b.Click("#report label", "Nagyoroszi")
	b.Click("#report button:disabled", "")
	vanished.Store(false)
	if b.GoOnline(); posts.Load() != sent {
		t.Error("something was sent with no coverage, or by itself afterwards")
	}

	losesAnswers.Store(true)
	b.Tap("report")
	b.Sees("#reply", "No answer came")
	b.Sees("#waiting", "arrived at Nagyoroszi")
	first := s.last()
	losesAnswers.Store(false)
	b.Tap("report")
	if b.Sees("#reply", "waits for the dispatcher"); s.last() != first {
		t.Error("the repeat was recorded again")
	}
	s.give("arrive 102 at=nagyoroszi")
	b.Sees("#limit", "STAY")

	s.give("void-link 102")
	b.Sees("#refused:not([hidden])", "not valid")
	b.Until(`!document.body.innerText.includes("102") && localStorage.length === 0`)
}

// fakeWakeLock stands in for a phone's, which may be refused, and is taken away when the page is hidden.
const fakeWakeLock = `window.locks = []; window.refuses = false;
navigator.wakeLock.request = async () => {
	if (window.refuses) throw new DOMException("saving power", "NotAllowedError");
	locks.push(Object.assign(new EventTarget(), {released: false}));
	return locks.at(-1);
};
window.release = () => { locks.at(-1).released = true; return locks.at(-1).dispatchEvent(new Event("release")); };
document.addEventListener("visibilitychange", () => document.hidden && release());`

func TestThePhoneStaysAwakeOrSaysSo(t *testing.T) {
	s := newSite(t, "75", declared)
	web := httptest.NewServer(s.Handler())
	t.Cleanup(web.Close)
	b := browsertest.Open(t, "about:blank")
	b.BeforeEachPage(fakeWakeLock)
	b.Go(web.URL + crewlink.PagePath + "#" + s.token("102"))
	b.Sees("#limit", "STAY")
	const isQuiet = `!document.querySelector("#sleep").checkVisibility()`
	b.Until("locks.length === 1 && " + isQuiet)
	b.NewTab()
	b.Until("locks[0].released")
	b.Front()
	b.Until("locks.length === 2 && " + isQuiet)
	browsertest.Look[bool](b, "window.refuses = true; release()")
	b.Until(`document.body.innerText.includes("cannot keep the screen on")`)

	b.BeforeEachPage("delete Navigator.prototype.wakeLock")
	b.Reload()
	b.Until(`document.body.innerText.includes("cannot keep the screen on")`)
}
