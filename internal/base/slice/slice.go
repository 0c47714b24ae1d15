// Package slice returns changed copies of lists, and never writes to the original.
// That matters because earlier states of a line share their lists with later ones.
package slice

import "slices"

// With returns the list with more at its end.
func With[T any](list []T, more ...T) []T { return append(slices.Clip(list), more...) }

// Without returns the list without the elements that match.
func Without[T any](list []T, match func(T) bool) []T {
	if !slices.ContainsFunc(list, match) {
		return list
	}
	return slices.DeleteFunc(slices.Clone(list), match)
}

// Keep returns the elements that match.
func Keep[T any](list []T, match func(T) bool) []T {
	return Without(list, func(element T) bool { return !match(element) })
}

// Edited returns the list with an edit made to each element that matches.
func Edited[T any](list []T, match func(T) bool, edit func(*T)) []T {
	if !slices.ContainsFunc(list, match) {
		return list
	}
	list = slices.Clone(list)
	for i := range list {
		if match(list[i]) {
			edit(&list[i])
		}
	}
	return list
}

// Find returns the first element that matches.
func Find[T any](list []T, match func(T) bool) (found T, ok bool) {
	if i := slices.IndexFunc(list, match); i >= 0 {
		return list[i], true
	}
	return found, false
}

// AnyOrNone reports whether the list is empty, or has an element that matches.
func AnyOrNone[T any](list []T, match func(T) bool) bool {
	return len(list) == 0 || slices.ContainsFunc(list, match)
}

// Is matches one value.
func Is[T comparable](sought T) func(T) bool {
	return func(candidate T) bool { return candidate == sought }
}
