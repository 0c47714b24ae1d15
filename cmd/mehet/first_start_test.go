package main

import (
	"bufio"
	"io"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"mehet/internal/testkit/browsertest"
)

// printedLink starts mehet serve on an empty folder, and returns the link that it prints.
func printedLink(t *testing.T) string {
	t.Helper()
	printed, out := io.Pipe()
	cmd := serveCommand()
	cmd.SetArgs([]string{"--data", t.TempDir(), "--listen", "127.0.0.1:0"})
	cmd.SetOut(out)
	stopped := make(chan error, 1)
	go func() {
		stopped <- cmd.ExecuteContext(t.Context())
		_ = out.Close()
	}()
	t.Cleanup(func() {
		if err := <-stopped; err != nil {
			t.Error(err)
		}
	})
	defer printed.Close()
	for words := bufio.NewScanner(printed); words.Scan(); {
		if strings.Contains(words.Text(), "/setup/") {
			return strings.TrimSpace(words.Text())
		}
	}
	t.Fatal("no link was printed")
	return ""
}

func TestFromThePrintedLinkToTheDeskByKeyboard(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs a browser")
	}
	const password = "correct signal lamp"
	link := printedLink(t)
	b := browsertest.Open(t, link)
	b.Loaded("/setup/")
	b.Until(`document.activeElement.id === "name"`)
	b.Press("Minta Anna\tanna\t" + password + kb.Enter)
	// The exam is not assumed: the browser goes to it. Its digits are a date in either order of day and month.
	b.Until(`document.activeElement.id === "until"`)
	b.Press("12122099" + kb.Enter)
	b.Loaded("/lines/75/diosjeno")
	b.Settle()
	b.Sees("#holder", "Minta Anna")

	b.Do(chromedp.Navigate(link))
	b.Sees("[role=alert]", "This link is not valid")

	origin, _, _ := strings.Cut(link, "/setup/")
	b.Do(chromedp.Navigate(origin + "/account"))
	b.Press(strings.Repeat("\t", 6))
	b.Sees("button:focus", "Sign out")
	b.Press(kb.Enter)
	b.Sees("h1", "You still hold a desk")
	b.Loaded("/sign-out")
	b.Until(`document.activeElement.name === "anyway"`)
	b.Press(kb.Enter)
	b.Loaded("/sign-in")
	b.Until(`document.activeElement.id === "login"`)
	b.Press("anna\tnot the password" + kb.Enter)
	b.Until(`document.activeElement.matches("#password[aria-invalid]")`)
	b.Press(password + kb.Enter)
	b.Loaded("/lines/75/diosjeno")
	b.Settle()
}
