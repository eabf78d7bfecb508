package witness

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/program"
)

// A finding is an input on which, by the model, the matches after an entry differ.
type finding struct {
	entry
	input  []rune
	offset int  // where those matches start, in characters
	whole  bool // the input is scanned from the start of main; otherwise it starts at the entry
}

// start returns where a finding's input starts.
func (f finding) start() entry {
	if f.whole {
		return fromTheStart
	}
	return f.entry
}

// differing returns the verdicts at a node if they differ. At the first node of a search,
// where the input is at its end, they are those of the eof rules.
func (s *search) differing(n node) ([2]verdict, bool) {
	v, ok := s.verdicts(n)
	if !n.moved && s.here(n) == atMark && s.context != stuck {
		v = [2]verdict{{atMark, s.sides[0].Modes[s.modes[0]].EOF}, {atMark, s.sides[1].Modes[s.modes[1]].EOF}}
		ok = s.debts.paidAtEnd(n.owed)
	}
	return v, ok && (v[0].end != v[1].end || !s.sameAction([2]dfa.Label{v[0].label, v[1].label}))
}

func (s *search) finding(n node, walking bool) finding {
	whole := walking || s.entry == fromTheStart
	return finding{s.entry, s.input(n), len(s.prefix), whole}
}

// compareFindings puts whole inputs first, then short ones, then printable ones.
func compareFindings(a, b finding) int {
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

// describe words a finding. It finds the two matches afresh, without the model, and fails if they are alike.
func (m *model) describe(f finding) (*Difference, error) {
	d := &Difference{Input: m.text(f.input), Offset: len(m.text(f.input[:f.offset]))}
	rest := d.Input[d.Offset:]
	var labels [2]dfa.Label
	var lengths [2]int
	for i, s := range m.sides {
		labels[i], lengths[i] = s.match(f.modes[i], f.context, rest)
	}
	if lengths[0] == lengths[1] && m.sameAction(labels) {
		return nil, fmt.Errorf("a fault in munch: it expected the lexers to differ on %q, and they do not", d.Input)
	}
	d.A = m.sides[0].describe(labels[0], rest[:lengths[0]])
	d.B = m.sides[1].describe(labels[1], rest[:lengths[1]])
	if f.whole {
		return d, nil
	}
	d.Modes = []string{m.sides[0].Modes[f.modes[0]].Name, m.sides[1].Modes[f.modes[1]].Name}
	if m.anchors {
		d.Note = contextNotes[f.context]
	}
	return d, nil
}

var contextNotes = map[context]string{
	inLine:      "The text starts inside a line.",
	atLineStart: "The text starts a line, but not the input.",
	afterBOM:    "The text follows a byte-order mark that was skipped.",
}

// match is Program.Match, with labels for the end of input and for what no rule matches.
func (s *side) match(mode int, c context, text string) (dfa.Label, int) {
	if text == "" {
		return s.Modes[mode].EOF, 0
	}
	label, length := s.Match(mode, c.start(), text)
	if c == atZero && strings.HasPrefix(text, byteOrderMark) && !s.someRuleMatches(mode, text) {
		return s.skippedBOM, len(byteOrderMark)
	}
	if label == dfa.Reject {
		_, width := s.Decode(text)
		return s.noRule, width
	}
	return label, length
}

// someRuleMatches reports whether a rule with a pattern matches at the start of the input.
// The label of a match cannot tell, since the unmatched rule may share it with another.
func (s *side) someRuleMatches(mode int, input string) bool {
	plain := &program.Program{Bytes: s.Bytes, Outcomes: s.Outcomes, DFA: s.DFA}
	plain.Modes = []program.Mode{{Starts: s.Modes[mode].Starts}}
	label, _ := plain.Match(0, program.AtInputStart, input)
	return label != dfa.Reject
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
	kind, actions, hasActions := strings.Cut(s.Describe(s.action(label), true), "-> ")
	if hasActions {
		return kind + strconv.Quote(text) + " -> " + actions
	}
	return kind + " " + strconv.Quote(text)
}
