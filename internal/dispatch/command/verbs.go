package command

import "strings"

// FromCrew reports whether a verb, or a printed command, is one that only a crew's page gives.
func FromCrew(verb string) bool { return strings.HasPrefix(verb, "crew-") }

// One is a subject that is required.
func One(name string, kind Type) Param { return Param{Name: name, Type: kind, Required: true} }

// Many lets a subject repeat.
func Many(param Param) Param {
	param.Many = true
	return param
}

// Among is a subject that is one of some words, given with spaces between them.
func Among(name, choices string) Param {
	return Param{Name: name, Type: Choice, Choices: strings.Fields(choices), Required: true}
}

// Define describes a verb. Its topics and keys are lists with spaces between them; ! marks a key as required.
func Define(name, alias, topics, keyNames string, subjects ...Param) *Verb {
	v := &Verb{Name: name, Alias: alias, Subjects: subjects}
	for topic := range strings.FieldsSeq(topics) {
		v.Topics = append(v.Topics, Topic(topic))
	}
	for word := range strings.FieldsSeq(keyNames + " " + strings.Join(CommonKeys, " ")) {
		keyName, required := strings.CutSuffix(word, "!")
		key, known := keys[keyName]
		if !known {
			panic("the verb " + name + " has the key " + keyName + ", which is not in the table of keys")
		}
		key.Required = required
		if key.Name == "" {
			key.Name = keyName
		}
		v.Keys = append(v.Keys, key)
	}
	return v
}
