// Package blackbox tries the program that is shipped, as processes on loopback: killed, short of
// room, beside another on one database, on the data of earlier releases, and against the clock.
// It has nothing but tests, which run on Linux.
package blackbox
