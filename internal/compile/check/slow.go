package check

import (
	"slices"
	"unicode"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/spec"
)

// slowPlaces lists what the scanner's fused table leaves to the exact matcher.
func (c *checker) slowPlaces() (lines []string) {
	machine := c.program.Machine()
	h := &holder{
		checker: c, most: machine.Config().Held, alphabet: c.program.Alphabet(),
		harmless: map[heldPlace]bool{},
	}
	h.chars = c.characters(h.alphabet)
	for _, b := range c.rules.Branches {
		if reason := h.reason(b); reason != "" {
			lines = append(lines, c.cite(b.Rule)+": "+reason)
		}
	}
	for _, rule := range c.spec.Rules {
		if rule.Unmatched {
			lines = append(lines, c.cite(rule)+": every match, which a search of its own finds")
		}
	}

	// A match followed by states without one is a place to come back to.
	seen := map[*spec.Rule]bool{}
	for _, s := range c.explore() {
		accepting := c.accepting(s)
		if len(accepting) == 0 || seen[c.rules.Branches[accepting[0]].Rule] || c.rules.Branches[accepting[0]].Tail != nil {
			continue
		}
		if further := h.tooFar(heldPlace{s, 0}); further != nil {
			rule := c.rules.Branches[accepting[0]].Rule
			seen[rule] = true
			text := c.textOf(s) + c.program.Text(further)
			lines = append(lines, c.cite(rule)+": backtracking, where no longer match follows "+quote(text))
		}
	}
	return slices.Compact(lines)
}

// A holder knows which characters the fused table can hold while a match is undecided.
type holder struct {
	*checker
	most     int
	alphabet *charset.Alphabet
	chars    []rune
	harmless map[heldPlace]bool
}

type heldPlace struct {
	state dfa.State
	held  int
}

// reason says when a branch's matches leave the fast path, or returns "".
func (h *holder) reason(b compile.Branch) string {
	switch {
	case h.parsed.Action(b.Rule).IsError():
		return "every match, as an error"
	case b.Rule.More && len(b.Rule.Changes) > 0:
		return "every token that it starts, since more is joined with a change of mode"
	case b.Tail != nil && !h.holdsAll(b):
		return "every match, since its lookahead is long, varies in length, or takes many characters"
	case b.Veto != nil:
		return "where the next character starts a text that must not follow"
	case b.Guard != nil && b.Guard.CRLF:
		return `before \r`
	}
	return ""
}

// holdsAll reports whether a lookahead has one length, and all but its last character can be held.
func (h *holder) holdsAll(b compile.Branch) bool {
	d, err := h.rules.Patterns.DFA(b.Tail)
	if err != nil {
		return false
	}
	accepts := func(s dfa.State) bool { return d.Label(s) != dfa.Reject }
	level := []dfa.State{d.Start()}
	for held := 0; held <= h.most+1; held++ {
		var next []dfa.State
		for _, s := range level {
			fanOut := h.fanOut(d, s)
			for _, char := range h.chars {
				to := d.Step(s, char)
				if to != dfa.Dead && !accepts(to) && !h.canHold(char, fanOut[to]) {
					return false
				}
				if to != dfa.Dead && !slices.Contains(next, to) {
					next = append(next, to)
				}
			}
		}
		if slices.ContainsFunc(level, accepts) {
			return len(next) == 0
		}
		level = next
	}
	return false
}

// tooFar returns a text that leads on from a place without a match, and cannot be held, or nil.
func (h *holder) tooFar(at heldPlace) []rune {
	if h.harmless[at] {
		return nil
	}
	fanOut := h.fanOut(h.subsets, at.state)
	for _, char := range h.chars {
		to := h.subsets.Step(at.state, char)
		if to == dfa.Dead || len(h.accepting(to)) > 0 {
			continue
		}
		if at.held == h.most || !h.canHold(char, fanOut[to]) {
			return []rune{char}
		}
		if rest := h.tooFar(heldPlace{to, at.held + 1}); rest != nil {
			return append([]rune{char}, rest...)
		}
	}
	h.harmless[at] = true
	return nil
}

// fanOut counts, by target, the classes that lead on from a state.
func (h *holder) fanOut(d *dfa.DFA, from dfa.State) map[dfa.State]int {
	counts := map[dfa.State]int{}
	for _, char := range h.chars {
		if to := d.Step(from, char); to != dfa.Dead {
			counts[to]++
		}
	}
	return counts
}

func (h *holder) canHold(char rune, fanOut int) bool {
	wide := h.alphabet.Set(h.alphabet.ClassOf(char)).Minus(charset.Span(0, unicode.MaxASCII))
	return (h.spec.Bytes || wide.IsEmpty()) && fanOut <= maxFanOut
}

// maxFanOut is how many classes may share the edge of a held character, as in the scanner's fuse.go.
const maxFanOut = 4
