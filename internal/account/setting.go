package account

import (
	"context"
	"encoding/hex"
)

// URLSetting names the address at which people reach the server, for links made away from it.
const URLSetting = "url"

// Setting returns a setting, or "" if it has not been set.
func (s *Store) Setting(ctx context.Context, name string) (value string, err error) {
	err = s.db.QueryRowContext(ctx, `SELECT value FROM settings WHERE name = $1`, name).Scan(&value)
	return value, orNone(err, nil)
}

// SetSetting keeps a setting.
func (s *Store) SetSetting(ctx context.Context, name, value string) error {
	const upsert = `INSERT INTO settings (name, value) VALUES ($1, $2)
		ON CONFLICT (name) DO UPDATE SET value = excluded.value`
	_, err := s.db.ExecContext(ctx, upsert, name, value)
	return err
}

// Secret returns the 32 random bytes of this name. It writes only the first time, to make them.
func (s *Store) Secret(ctx context.Context, name string) ([]byte, error) {
	name = "secret " + name
	text, err := s.Setting(ctx, name)
	if err == nil && text == "" {
		// If two servers get here at once, both use the secret that was stored first.
		const insert = `INSERT INTO settings (name, value) VALUES ($1, $2) ON CONFLICT (name) DO NOTHING`
		_, err = s.db.ExecContext(ctx, insert, name, hex.EncodeToString(randomBytes(32)))
		if err == nil {
			text, err = s.Setting(ctx, name)
		}
	}
	if err != nil {
		return nil, err
	}
	return hex.DecodeString(text)
}
