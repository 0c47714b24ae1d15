package browsertest

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// firefoxSettings let the system choose Marionette's port, and keep Firefox off the network.
const firefoxSettings = `user_pref("marionette.port", 0);
user_pref("intl.accept_languages", "en");
user_pref("network.dns.disabled", true);
user_pref("network.proxy.type", 0);
user_pref("network.captive-portal-service.enabled", false);
user_pref("network.connectivity-service.enabled", false);
`

// firefoxPatience bounds each wait. Firefox takes long to start on a busy machine.
const firefoxPatience = 2 * time.Minute

// A Firefox is real Firefox, driven by its own protocol, Marionette. Like a Browser, it acts by real events only.
type Firefox struct {
	t       *testing.T
	conn    net.Conn
	replies *bufio.Reader
	lastID  int
}

// An object is a JSON object.
type object = map[string]any

func firefoxPath(t *testing.T) string {
	t.Helper()
	for _, name := range []string{os.Getenv("MEHET_FIREFOX"), "firefox-esr", "firefox"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	t.Skip("no Firefox on PATH; install it, or name it in MEHET_FIREFOX")
	return ""
}

// OpenFirefox opens a page in a Firefox of its own, which ends with the test. With -short, it skips the test.
func OpenFirefox(t *testing.T, url string) *Firefox {
	t.Helper()
	if testing.Short() {
		t.Skip("browser tests do not run with -short")
	}
	f, path, profile := &Firefox{t: t}, firefoxPath(t), t.TempDir()
	f.check(os.WriteFile(filepath.Join(profile, "user.js"), []byte(firefoxSettings), 0o600))
	//nolint:gosec,noctx // The tester names the program, and it is asked to quit so that its children end too.
	process := exec.Command(path, "--headless", "--marionette", "--no-remote", "--profile", profile)
	process.Env = append(os.Environ(), "HOME="+profile, "MOZ_HEADLESS_WIDTH=1920", "MOZ_HEADLESS_HEIGHT=1080")
	f.check(process.Start())
	t.Cleanup(func() { f.quit(process) })
	f.connect(profile)
	f.do("WebDriver:NewSession", object{})
	f.do("WebDriver:SetWindowRect", object{"width": 1920, "height": 1080})
	f.Go(url)
	return f
}

func (f *Firefox) check(err error) {
	f.t.Helper()
	if err != nil {
		f.t.Fatal(err)
	}
}

// connect waits until Firefox has written its port into the profile, and reads its greeting.
func (f *Firefox) connect(profile string) {
	f.t.Helper()
	for deadline := time.Now().Add(firefoxPatience); f.conn == nil; time.Sleep(100 * time.Millisecond) {
		port, err := os.ReadFile(filepath.Join(profile, "MarionetteActivePort"))
		if err == nil {
			address := net.JoinHostPort("127.0.0.1", strings.TrimSpace(string(port)))
			f.conn, err = new(net.Dialer).DialContext(f.t.Context(), "tcp", address)
		}
		if time.Now().After(deadline) {
			f.check(err)
		}
	}
	f.replies = bufio.NewReader(f.conn)
	_, err := f.receive()
	f.check(err)
}

func (f *Firefox) quit(process *exec.Cmd) {
	kill := func() { _ = process.Process.Kill() }
	defer time.AfterFunc(30*time.Second, kill).Stop()
	if f.conn == nil {
		kill()
	} else {
		defer f.conn.Close()
		_, _ = f.ask("Marionette:Quit", object{"flags": []string{"eForceQuit"}}) // If it does not, it is killed.
	}
	_ = process.Wait()
}

// receive reads one message: its length, a colon, and JSON.
func (f *Firefox) receive() ([]byte, error) {
	_ = f.conn.SetReadDeadline(time.Now().Add(firefoxPatience))
	var length int
	if _, err := fmt.Fscanf(f.replies, "%d:", &length); err != nil {
		return nil, err
	}
	message := make([]byte, length)
	_, err := io.ReadFull(f.replies, message)
	return message, err
}

// ask sends [0, id, command, parameters]. The reply is [1, id, error, result].
func (f *Firefox) ask(command string, parameters object) (json.RawMessage, error) {
	f.lastID++
	request, err := json.Marshal([]any{0, f.lastID, command, parameters})
	if err != nil {
		return nil, err
	}
	if _, err := fmt.Fprintf(f.conn, "%d:%s", len(request), request); err != nil {
		return nil, err
	}
	message, err := f.receive()
	if err != nil {
		return nil, err
	}
	var reply [4]json.RawMessage
	if err := json.Unmarshal(message, &reply); err != nil {
		return nil, err
	}
	if string(reply[2]) != "null" {
		return nil, fmt.Errorf("%s: %s", command, reply[2])
	}
	return reply[3], nil
}

func (f *Firefox) do(command string, parameters object) json.RawMessage {
	f.t.Helper()
	result, err := f.ask(command, parameters)
	f.check(err)
	return result
}

// look returns the value of an expression.
func look[T any](f *Firefox, script string) T {
	f.t.Helper()
	var result struct{ Value T }
	run := object{"script": "return (" + script + ")", "args": []any{}}
	f.check(json.Unmarshal(f.do("WebDriver:ExecuteScript", run), &result))
	return result.Value
}

// Go opens a page in the tab that is in front.
func (f *Firefox) Go(url string) {
	f.t.Helper()
	f.do("WebDriver:Navigate", object{"url": url})
}

// NewTab opens a page in a new tab, in front of the others.
func (f *Firefox) NewTab(url string) {
	f.t.Helper()
	var tab struct{ Handle string }
	f.check(json.Unmarshal(f.do("WebDriver:NewWindow", object{"type": "tab"}), &tab))
	f.do("WebDriver:SwitchToWindow", object{"handle": tab.Handle})
	f.Go(url)
}

// Until waits for an expression to be true.
func (f *Firefox) Until(condition string) {
	f.t.Helper()
	for deadline := time.Now().Add(firefoxPatience); time.Now().Before(deadline); time.Sleep(50 * time.Millisecond) {
		if look[bool](f, "!!("+condition+")") {
			return
		}
	}
	f.t.Fatalf("never true: %s\n%s", condition, look[string](f, "document.body.innerText"))
}

// Sees waits for an element with the text.
func (f *Firefox) Sees(selector, text string) {
	f.t.Helper()
	f.Until(Element(selector, text))
}

// Click clicks the first element with the text.
func (f *Firefox) Click(selector, text string) {
	f.t.Helper()
	f.Sees(selector, text)
	at := look[[]float64](f, middleOf+"("+Element(selector, text)+")")
	f.perform("pointer", []object{
		{"type": "pointerMove", "x": int(at[0]), "y": int(at[1])},
		{"type": "pointerDown", "button": 0},
		{"type": "pointerUp", "button": 0},
	})
}

// Press types keys. A carriage return is the Enter key.
func (f *Firefox) Press(keys string) {
	f.t.Helper()
	var actions []object
	for _, key := range strings.ReplaceAll(keys, "\r", "\ue006") {
		actions = append(actions,
			object{"type": "keyDown", "value": string(key)}, object{"type": "keyUp", "value": string(key)})
	}
	f.perform("key", actions)
}

func (f *Firefox) perform(device string, actions []object) {
	f.t.Helper()
	f.do("WebDriver:PerformActions", object{"actions": []object{{"type": device, "id": device, "actions": actions}}})
}

// KeyStep takes a step of Next by its digit.
func (f *Firefox) KeyStep(label string) {
	f.t.Helper()
	step := Element("#next .step:not([aria-disabled])", label)
	for hit := false; !hit; hit = look[bool](f, "window.keyHit !== false") {
		f.Until(step + " && " + isSettled)
		f.Press(look[string](f, fmt.Sprintf(aimKey, step)))
	}
}

// Screenshot saves the page as a PNG file among the test's artifacts. go test -artifacts keeps them.
func (f *Firefox) Screenshot(name string) {
	f.t.Helper()
	var picture struct{ Value []byte }
	f.check(json.Unmarshal(f.do("WebDriver:TakeScreenshot", object{"full": false}), &picture))
	f.check(os.WriteFile(filepath.Join(f.t.ArtifactDir(), name+".png"), picture.Value, 0o600))
}
