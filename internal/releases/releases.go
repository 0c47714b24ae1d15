// Package releases knows this release's number. Its tests open the data that each release has written.
package releases

import "runtime/debug"

// Current is this release's number. The data that it writes is kept in testdata.
const Current = "1.0.0"

// Version adds the commit to the release, where the build knows it.
func Version() string {
	text := Current
	if build, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range build.Settings {
			switch {
			case setting.Key == "vcs.revision":
				text += "+" + setting.Value[:min(len(setting.Value), 12)]
			case setting.Key == "vcs.modified" && setting.Value == "true":
				text += ".changed"
			}
		}
	}
	return text
}
