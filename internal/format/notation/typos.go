package notation

import (
	"maps"
	"regexp"
	"slices"
	"strings"
)

// vocabulary has the words that a heading may misspell. Those of a column of moves come
// first, so that "stat" is taken for "state" and not for "start".
var vocabulary = slices.Concat(
	slices.Sorted(maps.Keys(headingWords)),
	strings.Fields("current present source from accepting final start initial notes comments description epsilon lambda"),
)

// letters matches a word that is long enough to be recognised with a slip in it.
var letters = regexp.MustCompile(`\pL{3,}`)

// Respell returns a heading with the slips in its usual words corrected: "Nxet stat on a" gives "next state on a".
func Respell(heading string) string {
	return letters.ReplaceAllStringFunc(heading, func(word string) string {
		lower := strings.ToLower(word)
		if slices.Contains(vocabulary, lower) || roleOfWord(lower) != NoRole {
			return word
		}
		if i := slices.IndexFunc(vocabulary, func(known string) bool { return IsTypo(lower, known) }); i >= 0 {
			return vocabulary[i]
		}
		return word
	})
}

// IsTypo reports whether typed is word with one letter added, dropped or changed, or with its letters in another order.
func IsTypo(typed, word string) bool {
	const shortest = 4 // letters; one slip in a shorter word gives too many others
	a, b := []rune(typed), []rune(word)
	if len(b) < shortest || max(len(a)-len(b), len(b)-len(a)) > 1 {
		return false
	}
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	slices.Sort(a)
	slices.Sort(b)
	return len(a) <= 1 && len(b) <= 1 || slices.Equal(a, b)
}
