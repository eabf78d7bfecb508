package ucd

import (
	"slices"

	"github.com/munchlex/munch/charset"
)

// An orbit is the characters that simple case folding makes equal to char.
type orbit struct {
	char    rune
	members []rune
}

// orbits returns the orbit of each character that has another case, in order of character.
func (d *data) orbits() []orbit {
	groups := map[rune][]rune{}
	for from, to := range pairs(d.folds) {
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
}

// Fold returns set with each of its characters in every letter case.
func (t *Tables) Fold(set charset.Set) charset.Set {
	all := t.orbits()
	var added []rune
	for r := range set.Ranges() {
		i, _ := slices.BinarySearchFunc(all, r.Lo, func(o orbit, lo rune) int { return int(o.char - lo) })
		for ; i < len(all) && all[i].char <= r.Hi; i++ {
			added = append(added, all[i].members...)
		}
	}
	return set.Union(charset.Of(added...))
}
