package main

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"mehet/internal/journal"
)

// release is this release's number. The data that it writes is kept in testdata/releases.
const release = "1.0.0"

// version adds the commit to the release, where the build knows it.
func version() string {
	text := release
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

func versionLine() string {
	return fmt.Sprintf("mehet %s (journal format %d, %s, %s/%s)\n", version(), journal.Format, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
