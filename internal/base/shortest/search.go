// Package shortest finds the shortest text that leads to a wanted place in a
// graph whose edges read characters.
package shortest

import (
	"iter"
	"slices"
	"unicode"
)

// A Tree is a breadth-first search in progress. Of the shortest texts that lead
// to a place it keeps one with the fewest unprintable characters, and of those
// the first that was added.
type Tree[P comparable] struct {
	steps   []step[P]
	index   map[P]int32
	current int32
}

type step[P comparable] struct {
	place       P
	parent      int32
	char        rune
	length      int32
	unprintable int32
}

// New starts a search at the given places.
func New[P comparable](starts ...P) *Tree[P] {
	t := &Tree[P]{index: map[P]int32{}}
	for _, p := range starts {
		if _, ok := t.index[p]; !ok {
			t.index[p] = int32(len(t.steps))
			t.steps = append(t.steps, step[P]{place: p, parent: -1})
		}
	}
	return t
}

// Places yields each place once, nearest first, including those added meanwhile.
func (t *Tree[P]) Places() iter.Seq[P] {
	return func(yield func(P) bool) {
		for t.current = 0; int(t.current) < len(t.steps) && yield(t.steps[t.current].place); {
			t.current++
		}
	}
}

// Add records that c leads from the place last yielded to p.
func (t *Tree[P]) Add(c rune, p P) {
	from := &t.steps[t.current]
	s := step[P]{p, t.current, c, from.length + 1, from.unprintable}
	if !unicode.IsPrint(c) {
		s.unprintable++
	}
	if i, ok := t.index[p]; !ok {
		t.index[p] = int32(len(t.steps))
		t.steps = append(t.steps, s)
	} else if old := &t.steps[i]; old.length == s.length && s.unprintable < old.unprintable {
		*old = s
	}
}

// Len returns the number of places that were found.
func (t *Tree[P]) Len() int { return len(t.steps) }

// Depth returns the length of the text that leads to the place last yielded.
func (t *Tree[P]) Depth() int { return int(t.steps[t.current].length) }

// Text returns the characters that lead to a place that was found.
func (t *Tree[P]) Text(p P) []rune {
	var text []rune
	for s := t.steps[t.index[p]]; s.parent >= 0; s = t.steps[s.parent] {
		text = append(text, s.char)
	}
	slices.Reverse(text)
	return text
}

// Find returns the place with the best text of all that are wanted. It calls
// expand on each place that it passes, to Add the ways on from there.
func (t *Tree[P]) Find(wanted func(P) bool, expand func(P)) (P, bool) {
	var best step[P]
	found := false
	for p := range t.Places() {
		s := t.steps[t.current]
		if found && (s.length > best.length || best.unprintable == 0) {
			break
		}
		if wanted(p) && (!found || s.unprintable < best.unprintable) {
			best, found = s, true
		}
		if !found {
			expand(p)
		}
	}
	return best.place, found
}
