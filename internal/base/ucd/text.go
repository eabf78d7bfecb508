package ucd

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/munchlex/munch/charset"
)

// This file stands in for the standard library wherever text goes into a file that users keep.
//
// Go's tables follow the toolchain: to one with Unicode 17, U+20C1 is a currency sign that prints, and to an
// older one it is unassigned. Every Go that builds munch knows the Default version, and a later version
// only adds characters, and never makes a pair of letter cases of two old ones. So it is enough to
// ask the standard library, and to treat as unassigned whatever is newer than Default.

var unassigned = sync.OnceValue(func() charset.Set {
	set, _ := Class("Cn")
	return set
})

// isKnown reports whether Default has a character. Latin-1 needs no table.
func isKnown(c rune) bool { return c <= unicode.MaxLatin1 || !unassigned().Contains(c) }

// IsPrint is unicode.IsPrint for the Default version.
func IsPrint(c rune) bool { return unicode.IsPrint(c) && isKnown(c) }

// IsAlphanumeric reports whether c is a letter or a number in the Default version.
func IsAlphanumeric(c rune) bool { return unicode.In(c, unicode.L, unicode.N) && isKnown(c) }

// ToUpper is unicode.ToUpper for the Default version.
func ToUpper(c rune) rune {
	if upper := unicode.ToUpper(c); isKnown(c) && isKnown(upper) {
		return upper
	}
	return c
}

// ToLower is unicode.ToLower for the Default version.
func ToLower(c rune) rune {
	if lower := unicode.ToLower(c); isKnown(c) && isKnown(lower) {
		return lower
	}
	return c
}

// Quote is strconv.Quote for the Default version.
func Quote(text string) string { return Escape(strconv.Quote(text)) }

// Escape takes a text with Go strings in it, and writes as an escape each character that Default lacks.
func Escape(quoted string) string {
	return replaceUnknown(quoted, func(c rune) string { return strings.Trim(strconv.QuoteRuneToASCII(c), "'") })
}

// Pattern is set.String for the Default version.
func Pattern(set charset.Set) string {
	return replaceUnknown(set.String(), func(c rune) string { return fmt.Sprintf(`\x{%X}`, c) })
}

// Examples is a.Examples for the Default version: a character of each class, the most readable first.
func Examples(a *charset.Alphabet) []rune {
	_, unprintable := charset.Of(0).Example()
	var chars []rune
	ranks := map[rune]int{}
	for _, set := range a.Sets() {
		c, rank := set.Example()
		if !isKnown(c) {
			c, rank = set.Minus(unassigned()).Example()
		}
		if rank >= unprintable {
			c, rank = first(set), unprintable
		}
		chars, ranks[c] = append(chars, c), rank
	}
	slices.SortFunc(chars, func(x, y rune) int { return cmp.Or(ranks[x]-ranks[y], int(x-y)) })
	return chars
}

func first(set charset.Set) rune {
	for r := range set.Ranges() {
		return r.Lo
	}
	return -1
}

func replaceUnknown(text string, escape func(rune) string) string {
	var out strings.Builder
	for _, c := range text {
		if isKnown(c) {
			out.WriteRune(c)
		} else {
			out.WriteString(escape(c))
		}
	}
	return out.String()
}
