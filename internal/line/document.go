package line

import "reflect"

// A Complaint notes a mistake in a decoded value, which is named by its address.
type Complaint func(value any, problem, suggestion string)

// Decode reads another kind of YAML file by the tags of a struct, as strictly as a line file.
// If all of it could be read, check looks at the values. The error is a *Mistakes.
func Decode(file, source string, into any, check func(Complaint)) error {
	found := newFindings()
	if root := found.parse(source); root != nil {
		found.decode(root, reflect.ValueOf(into).Elem(), nil)
		if len(found.list) == 0 {
			check(found.add)
		}
	}
	return found.err(file)
}
