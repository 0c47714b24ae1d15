// Package drills holds the bundled drills. They are offered in the order of their names.
package drills

import "embed"

// Files has one YAML file for each drill.
//
//go:embed *.yaml
var Files embed.FS
