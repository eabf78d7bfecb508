package witness

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/munchlex/munch/dfa"
)

// A counterexample is an input on which, by the model, the matches from a configuration differ. It is no witness
// yet: the tokens may be alike even so, as when both matches are skipped.
type counterexample struct {
	from   configuration
	input  []rune
	offset int  // where those matches start, in characters
	whole  bool // the input is scanned from the start of main; otherwise it starts in from
}

// start returns where a counterexample's input starts.
func (c counterexample) start() configuration {
	if c.whole {
		return startOfInput
	}
	return c.from
}

// differing returns where the two matches end if the input ends at a node, and reports whether they
// differ. At the first node of a search, where no text is left, they are those of the eof rules.
func (s *matchSearch) differing(n node) ([2]matchEnd, bool) {
	m := s.model
	ends, ok := m.matchEnds(n)
	if !n.moved && m.here(n) == atMark && s.from.context != stuck {
		for i, side := range m.sides {
			ends[i] = matchEnd{atMark, side.program.Modes[s.from.modes[i]].Entries[0].EOF}
		}
		ok = m.constraints.satisfiedAtEnd(n.constraints)
	}
	return ends, ok && (ends[0].region != ends[1].region || !m.sameAction([2]dfa.Label{ends[0].label, ends[1].label}))
}

func (s *matchSearch) counterexample(n node, wholeInputs bool) counterexample {
	whole := wholeInputs || s.from == startOfInput
	return counterexample{s.from, s.input(n), len(s.prefix), whole}
}

// compareCounterexamples puts whole inputs first, then short ones, then printable ones.
func compareCounterexamples(a, b counterexample) int {
	return cmp.Or(compareFlags(b.whole, a.whole), len(a.input)-len(b.input), unprintable(a.input)-unprintable(b.input))
}

func compareFlags(a, b bool) int { return int(answerIf(b)) - int(answerIf(a)) }

func unprintable(text []rune) int {
	count := 0
	for _, char := range text {
		if !unicode.IsPrint(char) {
			count++
		}
	}
	return count
}

// describe words a counterexample. It finds the two matches afresh, without the model, and fails if they are alike,
// or if the budget is exhausted.
func (m *model) describe(c counterexample) (*Difference, error) {
	d := &Difference{Input: m.text(c.input), Offset: len(m.text(c.input[:c.offset]))}
	rest := d.Input[d.Offset:]
	var labels [2]dfa.Label
	var lengths [2]int
	for i, s := range m.sides {
		labels[i], lengths[i] = s.match(c.from.modes[i], c.from.context, rest)
	}
	if err := m.budget.Err(); err != nil {
		return nil, err
	}
	if lengths[0] == lengths[1] && m.sameAction(labels) {
		return nil, fmt.Errorf("a fault in munch: it expected the lexers to differ on %q, and they do not", d.Input)
	}
	d.A = m.sides[0].describe(labels[0], rest[:lengths[0]])
	d.B = m.sides[1].describe(labels[1], rest[:lengths[1]])
	m.locate(d, c.start())
	return d, nil
}

// describeTokens words an input by the first tokens that differ, and notes the first
// matches that do. It returns nil unless the real scanners confirm a difference.
func (m *model) describeTokens(from configuration, input []rune) *Difference {
	d := m.confirm(from, m.text(input))
	if d == nil {
		return nil
	}
	m.locate(d, from)
	first := m.sides[0].replay(from.modes[0], from.context, d.Input)
	second := m.sides[1].replay(from.modes[1], from.context, d.Input)
	inStep := func(a, b match) bool { return a.text == b.text && m.sameAction([2]dfa.Label{a.label, b.label}) }
	if a, b, found := firstUnequal(first, second, inStep); found {
		d.addNote(fmt.Sprintf("It comes from offset %d, where the first has %s and the second %s.",
			a.offset, m.sides[0].describe(a.label, a.text), m.sides[1].describe(b.label, b.text)))
	}
	return d
}

// locate says in a difference where its input starts, unless that is a whole input.
func (m *model) locate(d *Difference, from configuration) {
	if from == startOfInput {
		return
	}
	d.Modes = []string{m.sides[0].program.Modes[from.modes[0]].Name, m.sides[1].program.Modes[from.modes[1]].Name}
	if m.anchors {
		d.addNote(contextNotes[from.context])
	}
}

var contextNotes = map[context]string{
	inLine:      "The text starts inside a line.",
	atLineStart: "The text starts a line, but not the input.",
	afterBOM:    "The text follows a byte-order mark that was skipped.",
}

func (s *side) describe(label dfa.Label, text string) string {
	switch label {
	case dfa.Reject:
		return "EOF"
	case s.noRule:
		return "Error " + strconv.Quote(text) + " (no rule matches)"
	case s.skippedBOM:
		return strconv.Quote(text) + " (a byte-order mark, which is skipped)"
	}
	kind, actions, hasActions := strings.Cut(s.program.Describe(s.action(label), true), "-> ")
	if hasActions {
		return kind + strconv.Quote(text) + " -> " + actions
	}
	return kind + " " + strconv.Quote(text)
}
