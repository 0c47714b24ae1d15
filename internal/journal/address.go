package journal

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/jackc/pgx/v5"
)

var (
	// connectionString begins PostgreSQL's other way of naming a database: "host=db user=mehet".
	connectionString = regexp.MustCompile(
		`^(\s*\w+\s*=\s*('[^']*'|\S*)\s+)*\s*(host|hostaddr|port|dbname|user|password|passfile|service|sslmode)\s*=`)
	// mistypedURL matches what is meant as a URL, and so may hold a password.
	mistypedURL = regexp.MustCompile(`(?i)://|^\W*(jdbc:)?postgres(ql)?:|^[^/\\]{2,}:.*@|(password|pwd)\s*=`)
	// valueInQuery matches a URL up to a point within the value of one of its settings.
	valueInQuery = regexp.MustCompile(`[?&](user|password|host|dbname|application_name|options|passfile|ssl\w+)=[^&]*$`)
)

// These errors never quote the value: it may hold a password.
var (
	errUnreadableURL = errors.New("the PostgreSQL URL cannot be read; " +
		"write postgres://USER:PASSWORD@HOST:5432/DATABASE, with any / @ : # ? % of the password escaped")
	errNoFolder = errors.New("--data takes a folder, or a URL that begins with postgres://; " +
		"it is not shown here, as it may hold a password")
	errFolderNamedLikeDatabase = errors.New("--data names a database, but there is also a folder of that very name " +
		"with a journal in it; rename the folder, and move its journal into the database if that is wanted")
)

// IsPostgres reports whether a value of --data names a database rather than a folder.
func IsPostgres(data string) bool { return isURL(data) || connectionString.MatchString(data) }

func isURL(data string) bool {
	return strings.HasPrefix(data, "postgres://") || strings.HasPrefix(data, "postgresql://")
}

// Name returns a value of --data as it may be shown: without any password.
func Name(data string) string {
	if !IsPostgres(data) && !mistypedURL.MatchString(data) {
		return data
	}
	if config, err := parseAddress(data); err == nil {
		return (&postgresStore{config: config}).String()
	}
	return "the database"
}

// checkFolderName keeps a mistyped database address from becoming a folder with a new, empty journal.
func checkFolderName(dir string) error {
	if mistypedURL.MatchString(dir) {
		return errNoFolder
	}
	return nil
}

func parseAddress(data string) (*pgx.ConnConfig, error) {
	if isURL(data) && hasStrayAt(data) {
		return nil, errUnreadableURL
	}
	if _, err := os.Stat(filepath.Join(data, FileName)); err == nil {
		return nil, errFolderNamedLikeDatabase
	}
	config, err := pgx.ParseConfig(data)
	if err != nil {
		return nil, errUnreadableURL
	}
	return config, nil
}

// hasStrayAt reports whether a URL has an @ where only a password that was not escaped would put one.
// Part of such a password would be taken for the host or the database, and be printed as that.
func hasStrayAt(url string) bool {
	_, rest, _ := strings.Cut(url, "://")
	for i, letter := range rest {
		endsUserAndPassword := !strings.ContainsAny(rest[:i], "/?#@")
		if letter == '@' && !endsUserAndPassword && !valueInQuery.MatchString(rest[:i]) {
			return true
		}
	}
	return false
}
