package state

// A Note is what the register says of an event, across the width of its page.
type Note struct {
	// Key names the message, after "entry.". An empty key means that there is nothing to say.
	Key string
	// Detail fills the message, and its places decide whose register it goes into.
	Detail
	// More names further values for the message, as name and value in turn.
	More []string
}

// A Noted event has its own entry in the register. Package books writes the entries that also need
// the line, the spoken words or the rest of the page.
type Noted interface {
	Event
	Booked() Note
}

// either picks between two messages.
func either(isFirst bool, first, second string) string {
	if isFirst {
		return first
	}
	return second
}
