package charset

import (
	"encoding/binary"
	"iter"
	"slices"
	"unicode"
)

// Surrogates cannot occur in UTF-8, so no set holds one.
const (
	firstSurrogate = 0xD800
	lastSurrogate  = 0xDFFF
)

// A Range is the characters from Lo to Hi, both included.
type Range struct{ Lo, Hi rune }

// A Set is an immutable set of Unicode characters. The zero Set is empty.
type Set struct {
	ranges []Range // sorted, and neither overlapping nor adjacent
}

// Of returns the set of the given characters.
func Of(chars ...rune) Set {
	ranges := make([]Range, len(chars))
	for i, c := range chars {
		ranges[i] = Range{c, c}
	}
	return normalize(ranges)
}

// Span returns the characters from lo to hi, both included.
func Span(lo, hi rune) Set { return FromRanges(Range{lo, hi}) }

// All returns the set of every character.
func All() Set { return Span(0, unicode.MaxRune) }

// FromRanges returns the union of ranges, which may overlap and come in any
// order. Surrogates and numbers outside Unicode are left out.
func FromRanges(ranges ...Range) Set { return normalize(slices.Clone(ranges)) }

// normalize reorders its argument.
func normalize(ranges []Range) Set {
	slices.SortFunc(ranges, func(a, b Range) int { return int(max(a.Lo, 0) - max(b.Lo, 0)) })
	var out []Range
	add := func(lo, hi rune) {
		switch last := len(out) - 1; {
		case lo > hi:
		case last >= 0 && lo <= out[last].Hi+1:
			out[last].Hi = max(out[last].Hi, hi)
		default:
			out = append(out, Range{lo, hi})
		}
	}
	for _, r := range ranges {
		add(max(r.Lo, 0), min(r.Hi, firstSurrogate-1))
	}
	for _, r := range ranges {
		add(max(r.Lo, lastSurrogate+1), min(r.Hi, unicode.MaxRune))
	}
	return Set{out}
}

// Ranges yields the set's maximal ranges in rising order.
func (s Set) Ranges() iter.Seq[Range] { return slices.Values(s.ranges) }

// IsEmpty reports whether the set has no character.
func (s Set) IsEmpty() bool { return len(s.ranges) == 0 }

// Len returns the number of characters in the set.
func (s Set) Len() int {
	n := 0
	for _, r := range s.ranges {
		n += int(r.Hi-r.Lo) + 1
	}
	return n
}

// Contains reports whether c is in the set.
func (s Set) Contains(c rune) bool {
	i, found := slices.BinarySearchFunc(s.ranges, c, func(r Range, c rune) int { return int(r.Hi - c) })
	return found || i < len(s.ranges) && s.ranges[i].Lo <= c
}

// Equal reports whether two sets hold the same characters.
func (s Set) Equal(t Set) bool { return slices.Equal(s.ranges, t.ranges) }

// Union returns the characters that are in s or in t.
func (s Set) Union(t Set) Set { return normalize(slices.Concat(s.ranges, t.ranges)) }

// Intersect returns the characters that are in both s and t.
func (s Set) Intersect(t Set) Set {
	var out []Range
	for a, b := s.ranges, t.ranges; len(a) > 0 && len(b) > 0; {
		if lo, hi := max(a[0].Lo, b[0].Lo), min(a[0].Hi, b[0].Hi); lo <= hi {
			out = append(out, Range{lo, hi})
		}
		if a[0].Hi < b[0].Hi {
			a = a[1:]
		} else {
			b = b[1:]
		}
	}
	return Set{out}
}

// Minus returns the characters of s that are not in t.
func (s Set) Minus(t Set) Set { return s.Intersect(t.Complement()) }

// Complement returns the characters that are not in the set.
func (s Set) Complement() Set {
	gaps := make([]Range, 0, len(s.ranges)+1)
	next := rune(0)
	for _, r := range s.ranges {
		gaps = append(gaps, Range{next, r.Lo - 1})
		next = r.Hi + 1
	}
	return normalize(append(gaps, Range{next, unicode.MaxRune}))
}

// appendKey appends bytes that are equal for equal sets only.
func (s Set) appendKey(key []byte) []byte {
	for _, r := range s.ranges {
		key = binary.LittleEndian.AppendUint64(key, uint64(r.Lo)<<32|uint64(r.Hi))
	}
	return key
}
