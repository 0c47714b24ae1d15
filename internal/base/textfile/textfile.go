// Package textfile reads text as editors save it, within a size limit.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"
)

// Read returns the decoded text of a file of at most limit bytes.
func Read(path string, limit int) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, int64(limit)+1))
	if err != nil {
		return "", err
	}
	if len(data) > limit {
		return "", fmt.Errorf("%s: the file is larger than the limit of %d KiB", path, limit/1024)
	}
	text, err := Decode(data)
	if err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	return text, nil
}

var plainText = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u00a0", " ", "\x1a", "")

// Decode accepts UTF-8, and UTF-16 that has a byte-order mark. It returns
// composed UTF-8 with line feeds. A code page is not guessed: ő and õ share a byte.
func Decode(data []byte) (string, error) {
	data, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	if err != nil {
		return "", fmt.Errorf("cannot decode the text: %w", err)
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return "", errors.New("this is not text, or is UTF-16 without a byte-order mark; save it as UTF-8")
	}
	text := plainText.Replace(string(data))
	for i, row := range strings.Split(text, "\n") {
		if !utf8.ValidString(row) {
			return "", fmt.Errorf("line %d is in a legacy code page such as Windows-1250; save the file as UTF-8", i+1)
		}
	}
	return norm.NFC.String(text), nil
}
