package wording

import (
	"strings"
	"unicode"

	"mehet/internal/base/spelling"
	"mehet/internal/line"
)

// Article returns "az" before what is spoken with a vowel first, otherwise "a".
// Of numbers those are öt…, and egy, ezer and egymillió, but not tíz or száz.
func Article(word string) string {
	digits := len(word) - len(strings.TrimLeft(word, "0123456789"))
	var vowel bool
	switch roman := line.TrackNumber(word); {
	case digits > 0:
		egyOrEzer := word[0] == '1' && digits%3 == 1
		vowel = word[0] == '5' || egyOrEzer
	case roman > 0:
		vowel = roman == 1 || roman == 5
	default:
		vowel = strings.IndexAny(spelling.Fold(word), "aeiou") == 0
	}
	if vowel {
		return "az"
	}
	return "a"
}

var lengthened = strings.NewReplacer("a", "á", "e", "é", "o", "ó", "ö", "ő")

// Onto adds -ra or -re to a name. The last vowel decides, but i and é defer to
// the one before them; a final short vowel grows long.
func Onto(name string) string {
	letters := []rune(name)
	if len(letters) == 0 {
		return name
	}
	suffix := "re"
	for i := len(letters) - 1; i >= 0; i-- {
		letter := unicode.ToLower(letters[i])
		if strings.ContainsRune("aáoóuú", letter) {
			suffix = "ra"
		}
		if strings.ContainsRune("aáoóuúeöőüű- ", letter) {
			break
		}
	}
	last := len(letters) - 1
	return string(letters[:last]) + lengthened.Replace(string(letters[last])) + suffix
}

// The numbers up to twenty with -ról or -ről, as a register names the track that a train leaves from.
var fromTrack = strings.Fields(`egyről kettőről háromról négyről ötről hatról hétről nyolcról kilencről tízről
tizenegyről tizenkettőről tizenháromról tizennégyről tizenötről
	tizenhatról tizenhétről tizennyolcról tizenkilencről húszról`)

// TrackInWords spells a track's number out with "from" or "to", so that it cannot be misread.
func TrackInWords(track string, from bool) string {
	number := line.TrackNumber(track)
	switch known := number > 0 && number <= len(fromTrack); {
	case known && from:
		return fromTrack[number-1]
	case known:
		return strings.NewReplacer("ról", "ra", "ről", "re").Replace(fromTrack[number-1])
	case from:
		return track + " vágányról"
	default:
		return track + " vágányra"
	}
}
