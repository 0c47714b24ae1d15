// Package longline invents a long and busy single line, for tests and benchmarks: 61 stations and 360 trains a day.
package longline

import (
	"fmt"
	"strings"
)

// ID is the line's id. Its stations are s0 to s60, and every tenth is staffed and has a desk.
const ID = "long"

const (
	sections = 60
	district = 10
	// A train takes three minutes over a section, and stops for one.
	step = 4
)

// File returns the line file.
func File() string {
	var desks, places, track strings.Builder
	var loops []string
	for i := range sections + 1 {
		fmt.Fprintf(&places, "  - {id: s%d, name: Station %[1]d, km: %d, desk: s%d, meets: true", i, 3*i, i-i%district)
		if i%district == 0 {
			fmt.Fprintf(&desks, "  - {id: s%d, name: Station %[1]d, at: s%[1]d}\n", i)
		} else {
			places.WriteString(", tracks: [{id: 1, length: 300, through: true, spring: rising}, {id: 2, length: 300, spring: falling}]")
			loops = append(loops, fmt.Sprint("s", i))
		}
		places.WriteString("}\n")
		if i > 0 {
			fmt.Fprintf(&track, "  - {from: s%d, to: s%d, minutes: %d}\n", i-1, i, step-1)
		}
	}
	rules := "  - {kind: checkin, minutes: 10}\n"
	for _, kind := range []string{"one-entry", "meet-needed", "following", "meet-orders"} {
		rules += fmt.Sprintf("  - {kind: %s, at: [%s]}\n", kind, strings.Join(loops, ", "))
	}
	return fmt.Sprintf("format: 1\nid: %s\nname: The long line\nzone: Europe/Budapest\ndesks:\n%splaces:\n%ssections:\n%srules:\n%s",
		ID, &desks, &places, &track, rules)
}

// Timetable returns a CSV of 360 trains a day, in three services that each have a third of the line.
// Twenty trains are under way at any time, and cross at every third station.
func Timetable() string {
	const day, eachWay, services = 24 * 60, 180, 3
	var csv strings.Builder
	csv.WriteString("train,place,arrive,depart,length,days\n")
	length, interval, number := sections/services, day*services/eachWay, 1000
	clock := func(minute int) string { return fmt.Sprintf("%d:%02d", minute/60, minute%60) }
	for first := 0; first < sections; first += length {
		for leaves := 0; leaves < day; leaves += interval {
			for _, run := range []struct{ from, by int }{{from: first, by: 1}, {from: first + length, by: -1}} {
				fmt.Fprintf(&csv, "%d,s%d,,%s,45,daily\n", number, run.from, clock(leaves))
				for i := 1; i <= length; i++ {
					at := leaves + i*step
					fmt.Fprintf(&csv, "%d,s%d,%s,%s,,\n", number, run.from+i*run.by, clock(at-1), clock(at))
				}
				number++
			}
		}
	}
	return csv.String()
}
