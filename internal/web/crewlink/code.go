package crewlink

import (
	"image/color"

	"github.com/boombuler/barcode/qr"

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
	picture, err := qr.Encode(address, qr.M, qr.Auto)
	if err != nil {
		return nil, err
	}
	code := make(books.Code, picture.Bounds().Dy())
	for y := range code {
		for x := range picture.Bounds().Dx() {
			code[y] = append(code[y], picture.At(x, y) == color.Black)
		}
	}
	return code, nil
}
