// Package lines holds the line files that come with Mehet.
package lines

import (
	"embed"
	"strings"
)

// Files holds ID.yaml for each bundled line, and its practice timetable ID.csv.
//
//go:embed *.yaml *.csv
var Files embed.FS

//go:embed order.txt
var order string

// IDs lists the bundled lines in the order in which they are shown.
var IDs = strings.Fields(order)
