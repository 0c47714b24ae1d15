package crewlink

import (
	"github.com/yeqown/go-qrcode/v2"

	"mehet/internal/books"
)

// SecretName is what the accounts' store calls the key.
const SecretName = "crew links"

// Stamp puts the crew's link on a train sheet. Other books, and any without a key or an address, stay as they are.
func (k Key) Stamp(table *books.Table, base string) (err error) {
	if table.Link.Day != "" && len(k) > 0 && base != "" {
		table.Code, err = Code(k.URL(base, table.Head.Line, table.Link))
	}
	return err
}

// Code returns an address as a QR code.
func Code(address string) (books.Code, error) {
	code, err := qrcode.NewWith(address, qrcode.WithErrorCorrectionLevel(qrcode.ErrorCorrectionMedium))
	if err != nil {
		return nil, err
	}
	var drawn drawing
	err = code.Save(&drawn)
	return drawn.code, err
}

// A drawing is the library's way of handing over its modules.
type drawing struct{ code books.Code }

func (d *drawing) Write(matrix qrcode.Matrix) error {
	d.code = matrix.Bitmap()
	return nil
}

func (*drawing) Close() error { return nil }
