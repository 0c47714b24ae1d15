// Package blackbox tests the built program as processes on loopback. It kills the server, fills
// its disk, runs two servers on one database, and measures its speed.
// The package has only tests. They run on Linux, and are skipped with -short.
package blackbox
