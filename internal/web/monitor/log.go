// Package monitor is what a server tells whoever runs it: its log and its metrics.
package monitor

import (
	"fmt"
	"io"
	"log/slog"
	"regexp"
)

// Logger returns a logger that writes "text" or "json" from a level up, and never a phone number.
func Logger(to io.Writer, format, level string) (*slog.Logger, error) {
	var least slog.Level
	if least.UnmarshalText([]byte(level)) != nil {
		return nil, fmt.Errorf("--log-level %s: write debug, info, warn or error", level)
	}
	options := &slog.HandlerOptions{Level: least, ReplaceAttr: withoutPhones}
	switch format {
	case "text":
		return slog.New(slog.NewTextHandler(to, options)), nil
	case "json":
		return slog.New(slog.NewJSONHandler(to, options)), nil
	}
	return nil, fmt.Errorf("--log-format %s: write text or json", format)
}

// phoneNumber matches what follows a phone key, and any run of seven or more digits with the
// separators that people type. Dots and colons are not among those, so addresses and times stay.
var phoneNumber = regexp.MustCompile(
	`(?i)((?:phone|telefon)\\?"?\s*[=:]\s*\\?"?)[-+()/. \d]+|\+?\(?\b\d(?:[-/() ]{0,2}\d){6,}\b`,
)

// withoutPhones hides phone numbers. No command's text is logged on purpose, but an error may quote one.
func withoutPhones(_ []string, attr slog.Attr) slog.Attr {
	mayBeText := attr.Value.Kind() == slog.KindString || attr.Value.Kind() == slog.KindAny
	if mayBeText && attr.Key != slog.LevelKey {
		attr.Value = slog.StringValue(phoneNumber.ReplaceAllString(attr.Value.String(), "${1}[number]"))
	}
	return attr
}
