// Package ucd holds munch's own copy of the Unicode tables, so that a Go
// upgrade changes no scanner.
package ucd

//go:generate go run ./gen

import (
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/munchlex/munch/charset"
)

// classes maps the loose form of each name to its lazily built set.
var classes = sync.OnceValue(func() map[string]func() charset.Set {
	members := map[string][]string{"LC": {"Lu", "Ll", "Lt"}}
	for name := range properties {
		members[name] = []string{name}
	}
	for _, category := range slices.Compact(slices.Sorted(maps.Values(aliases))) {
		if len(category) == 2 && category != "LC" {
			members[category[:1]] = append(members[category[:1]], category)
		}
	}
	all := map[string]func() charset.Set{
		"any":   charset.All,
		"ascii": func() charset.Set { return charset.Span(0, unicode.MaxASCII) },
	}
	for name, parts := range members {
		all[loose(name)] = sync.OnceValue(func() charset.Set { return union(parts) })
	}
	for alias, name := range aliases {
		all[loose(alias)] = all[loose(name)]
	}
	all["assigned"] = func() charset.Set { return all["cn"]().Complement() }
	return all
})

func union(names []string) charset.Set {
	var ranges []charset.Range
	for _, name := range names {
		for lo, hi := range pairs(properties[name]) {
			ranges = append(ranges, charset.Range{Lo: lo, Hi: hi})
		}
	}
	return charset.FromRanges(ranges...)
}

// pairs reads a list such as "41-5A 5F", in which a lone number pairs with itself.
func pairs(list string) iter.Seq2[rune, rune] {
	return func(yield func(rune, rune) bool) {
		for field := range strings.FieldsSeq(list) {
			first, second, ok := strings.Cut(field, "-")
			if !ok {
				second = first
			}
			a, _ := strconv.ParseInt(first, 16, 32)
			b, _ := strconv.ParseInt(second, 16, 32)
			if !yield(rune(a), rune(b)) {
				return
			}
		}
	}
}

var separators = strings.NewReplacer("_", "", "-", "", " ", "")

func loose(name string) string { return strings.ToLower(separators.Replace(name)) }

// Class returns the category, script or property with the given name. Letter
// case, spaces, hyphens and underscores in the name do not count.
func Class(name string) (charset.Set, bool) {
	build, ok := classes()[loose(name)]
	if !ok {
		return charset.Set{}, false
	}
	return build(), true
}

// Names lists the categories, scripts and properties in order, without aliases.
func Names() []string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(properties)), maps.Values(aliases))
	slices.Sort(names)
	return slices.Compact(names)
}

// An orbit is the characters that simple case folding makes equal to char.
type orbit struct {
	char    rune
	members []rune
}

var orbits = sync.OnceValue(func() []orbit {
	groups := map[rune][]rune{}
	for from, to := range pairs(foldPairs) {
		groups[to] = append(groups[to], from)
	}
	var all []orbit
	for folded, members := range groups {
		members = append(members, folded)
		for _, char := range members {
			all = append(all, orbit{char, members})
		}
	}
	slices.SortFunc(all, func(a, b orbit) int { return int(a.char - b.char) })
	return all
})

// Fold returns set with each of its characters in every letter case.
func Fold(set charset.Set) charset.Set {
	all := orbits()
	var added []rune
	for r := range set.Ranges() {
		i, _ := slices.BinarySearchFunc(all, r.Lo, func(o orbit, lo rune) int { return int(o.char - lo) })
		for ; i < len(all) && all[i].char <= r.Hi; i++ {
			added = append(added, all[i].members...)
		}
	}
	return set.Union(charset.Of(added...))
}
