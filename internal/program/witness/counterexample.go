package witness

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/program"
)

// A counterexample is an input on which, by the model, the matches from a configuration differ. It is no witness
// yet: the tokens may be alike even so, as when both matches are skipped.
type counterexample struct {
	from    configuration
	input   []rune
	offset  int       // where those matches start, in characters
	carried [2]string // by the modes of from, which are the program's own, since each model numbers the others anew
	whole   bool      // the input is scanned from the start of main; otherwise it starts in from
}

// matchOf returns where the matches of a counterexample start.
func (m *model) matchOf(c counterexample) configuration {
	for i, s := range m.sides {
		c.from.modes[i] = s.carrierOf(carrier{c.from.modes[i], c.carried[i]})
	}
	return c.from
}

// startOf returns where its input starts.
func (m *model) startOf(c counterexample) configuration {
	if c.whole {
		return startOfInput
	}
	return m.matchOf(c)
}

// differing returns where the two matches end if the input ends at a node, and reports whether they
// differ. At the first node of a search, where no text is left, they are those of the eof rules.
func (s *matchSearch) differing(n node) ([2]matchEnd, bool) {
	m := s.model
	ends, ok := m.matchEnds(n)
	if !n.moved && m.here(n) == atMark && !s.from.context.isStuck() {
		for i, side := range m.sides {
			ends[i] = matchEnd{atMark, side.entry(s.from.of(i)).EOF}
		}
		ok = m.constraints.satisfiedAtEnd(n.constraints)
	}
	return ends, ok && (ends[0].region != ends[1].region || !m.sameAction([2]dfa.Label{ends[0].label, ends[1].label}))
}

func (s *matchSearch) counterexample(n node, wholeInputs bool) counterexample {
	whole := wholeInputs || s.from == startOfInput
	c := counterexample{from: s.from, input: s.input(n), offset: len(s.prefix), whole: whole}
	for i, side := range s.model.sides {
		mode := side.modes[s.from.modes[i]]
		c.from.modes[i], c.carried[i] = mode.mode, mode.text
	}
	return c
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
		labels[i], lengths[i] = s.match(m.matchOf(c).of(i), rest)
	}
	if err := m.budget.Err(); err != nil {
		return nil, err
	}
	if lengths[0] == lengths[1] && m.sameAction(labels) {
		return nil, fmt.Errorf("a fault in munch: it expected the lexers to differ on %q, and they do not", d.Input)
	}
	d.A = m.sides[0].describe(labels[0], rest[:lengths[0]])
	d.B = m.sides[1].describe(labels[1], rest[:lengths[1]])
	m.locate(d, m.startOf(c))
	return d, nil
}

// describeTokens words an input by the first tokens that differ, and notes the first
// matches that do. It returns nil unless the real scanners confirm a difference.
func (m *model) describeTokens(from configuration, input string) *Difference {
	d := m.confirm(from, input)
	if d == nil {
		return nil
	}
	m.locate(d, from)
	if a, b, found := m.firstMatchesApart(from, d.Input); found {
		d.addNote(fmt.Sprintf("It comes from offset %d, where the first has %s and the second %s.",
			a.offset, m.sides[0].describe(a.label, a.text), m.sides[1].describe(b.label, b.text)))
	}
	return d
}

// firstMatchesApart returns the first matches of an input that are not alike.
func (m *model) firstMatchesApart(from configuration, input string) (a, b match, found bool) {
	inStep := func(a, b match) bool { return a.text == b.text && m.sameAction([2]dfa.Label{a.label, b.label}) }
	return firstUnequal(m.sides[0].replay(from.of(0), input), m.sides[1].replay(from.of(1), input), inStep)
}

// locate says in a difference where its input starts, unless that is a whole input.
func (m *model) locate(d *Difference, from configuration) {
	if from == startOfInput {
		return
	}
	for i, s := range m.sides {
		d.Modes = append(d.Modes, s.program.Modes[s.modes[from.modes[i]].mode].Name)
	}
	if text := m.sides[0].modes[from.modes[0]].text; text != "" {
		d.addNote("The modes carry the text " + strconv.Quote(text) + ".")
	}
	if kind := m.kindOfClasses(from.after); kind != "" {
		d.addNote("The last token was of the kind " + kind + ".")
	}
	if m.anchors && from.context >= afterFirst {
		d.addNote("The text follows " + strconv.Quote(m.lines.leadIn(from.context)) + ".")
	} else if m.anchors {
		d.addNote(contextNotes[from.context])
	}
}

// kindOfClasses returns a kind whose token leaves the lexers with some classes, or "" if the input starts with those.
func (m *model) kindOfClasses(after [2]int) string {
	if after == startOfInput.after {
		return ""
	}
	var ofClass [2][]string
	for i, s := range m.sides {
		for kind, name := range s.program.Kinds {
			if role := s.program.RoleOf(kind); kind != program.KindEOF && !role.Trivia && role.After == after[i] {
				ofClass[i] = append(ofClass[i], name)
			}
		}
		slices.Sort(ofClass[i])
	}
	for _, name := range ofClass[0] {
		if _, inBoth := slices.BinarySearch(ofClass[1], name); inBoth {
			return name
		}
	}
	// The last token was trivia to one of them, or the lexers name it differently.
	first, second := append(ofClass[0], "none")[0], append(ofClass[1], "none")[0]
	return first + " in the first, and " + second + " in the second"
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
