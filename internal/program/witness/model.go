package witness

import (
	"slices"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
)

// A context is what comes before a match. It picks the start state, as the three of package program do, and adds
// the two cases in which the scanner does something of its own.
type context uint8

const (
	inLine context = iota
	atLineStart
	afterBOM // the start of input, once a byte-order mark has been skipped
	atZero   // the start of input, where a byte-order mark would be skipped
	stuck    // after an empty match whose pop failed, where one character becomes an Error
)

// start returns the index in Mode.Starts.
func (c context) start() program.Context { return min(program.Context(c), program.AtInputStart) }

func contextAfter(char rune) context {
	if char == '\n' {
		return atLineStart
	}
	return inLine
}

// A side is one lexer, prepared for the searches. It owns the automaton of that lexer's attempts, as far as it has
// been built.
type side struct {
	program *program.Program
	budget  *shortest.Budget
	chars   []rune // the model's characters; a "char" below is an index in it
	classes []int  // by char, the class in the side's DFA
	bom     []rune // the byte-order mark, in the lexer's characters
	actions []int  // by label; the same on both sides for the same action

	// Two labels past the real ones stand for a character that no rule matches,
	// and for a skipped byte-order mark.
	noRule, skippedBOM dfa.Label

	histories    []*history
	historyIndex map[string]int32      // by history.key
	splitsOf     map[dfa.State][]split // by start state
	included     map[[2]dfa.State]bool // the results of includes

	messages map[string]bool // those of the error actions
}

// A model is two lexers side by side, and all that the searches on them share. To study one lexer, it stands on
// both sides.
type model struct {
	sides       [2]*side
	chars       []rune // one of each class that either lexer tells apart, the most readable first
	anchors     bool   // some mode has other rules at the start of a line, or of the input
	budget      *shortest.Budget
	spentBefore int64 // the steps that the command had spent when the comparison began
	constraints *constraintTable

	// countsColumns says that two tokens also differ if only their columns do. That
	// happens where one lexer skips a byte-order mark, and the other has a rule for it.
	countsColumns bool

	// inStep reports whether two matches of the same length, with these labels, are alike enough
	// for a search to go on after them. At the least they must push and pop alike.
	inStep func(labels [2]dfa.Label) bool
}

func newModel(a, b *program.Program, budget *shortest.Budget) *model {
	m := &model{chars: characters(a, b), budget: budget}
	m.inStep = m.sameAction
	actions := map[string]int{}
	for i, p := range []*program.Program{a, b} {
		m.sides[i] = newSide(p, m, actions)
		for _, mode := range p.Modes {
			m.anchors = m.anchors || slices.Min(mode.Entries[0].Starts[:]) != slices.Max(mode.Entries[0].Starts[:])
		}
	}
	if a == b {
		m.sides[1] = m.sides[0]
	}
	m.constraints = newConstraintTable(m)
	return m
}

// fork returns a model of the same lexers, for a search that may be given up. It has one nth of the steps that
// are left. It shares no tables with m, since a search that is cut short leaves them half built.
func (m *model) fork(n int) *model {
	fork := newModel(m.sides[0].program, m.sides[1].program, m.budget.Part(n))
	fork.inStep = m.inStep
	return fork
}

// characters returns one of each class that a or b tells apart, or the scanner itself.
func characters(a, b *program.Program) []rune {
	sets := slices.Concat(a.Alphabet().Sets(), b.Alphabet().Sets())
	for _, char := range program.Chars("\r\n"+program.ByteOrderMark, a.Bytes) {
		sets = append(sets, charset.Of(char))
	}
	if !a.Bytes {
		return charset.Partition(sets...).Examples()
	}
	chars := charset.Partition(append(sets, charset.Span(0, 0xFF))...).Examples()
	return slices.DeleteFunc(chars, func(char rune) bool { return char > 0xFF })
}

func newSide(p *program.Program, m *model, actions map[string]int) *side {
	s := &side{
		program: p, budget: m.budget, chars: m.chars, bom: program.Chars(program.ByteOrderMark, p.Bytes),
		noRule: dfa.Label(len(p.Outcomes)), skippedBOM: dfa.Label(len(p.Outcomes) + 1),
		historyIndex: map[string]int32{}, splitsOf: map[dfa.State][]split{}, included: map[[2]dfa.State]bool{},
		messages: messagesOf(p),
	}
	m.budget.Spend(2*allocationSteps*(len(m.chars)+len(p.Outcomes)) + len(p.Modes))
	for _, char := range m.chars {
		s.classes = append(s.classes, p.DFA.Alphabet().ClassOf(char))
	}
	for label := range s.skippedBOM + 1 {
		text := p.Describe(s.action(label), false)
		if label == s.skippedBOM {
			text = program.ByteOrderMark // unlike a skip rule, it moves the start of input
		}
		if _, ok := actions[text]; !ok {
			actions[text] = len(actions)
		}
		s.actions = append(s.actions, actions[text])
	}
	return s
}

// action returns what becomes of a match. For dfa.Reject, which is the end of input, it is the kind EOF.
func (s *side) action(label dfa.Label) program.Action {
	switch {
	case label == dfa.Reject:
		return program.Action{Kind: program.KindEOF}
	case label >= s.noRule:
		return program.Action{Kind: program.KindError, Skip: label == s.skippedBOM}
	}
	return s.program.Outcomes[label].Action
}

// mayBeEmpty reports whether the start of input can still lie ahead after a match with this label.
func (s *side) mayBeEmpty(label dfa.Label) bool {
	return label == s.skippedBOM || label < s.noRule && s.accepts(s.program.Outcomes[label].Head)
}

func (s *side) accepts(state dfa.State) bool { return s.program.DFA.Label(state) != dfa.Reject }

func (s *side) next(state dfa.State, char int) dfa.State {
	return s.program.DFA.Next(state, s.classes[char])
}

// reachable returns the live states that starts lead to, breadth first. Unlike
// program.Reachable, it takes no time for the states of other modes.
func (s *side) reachable(starts ...dfa.State) []dfa.State {
	seen := map[dfa.State]bool{dfa.Dead: true}
	var states []dfa.State
	visit := func(state dfa.State) {
		if state != dfa.Dead && !seen[state] {
			seen[state] = true
			states = append(states, state)
		}
	}
	for _, state := range starts {
		visit(state)
	}
	for i := 0; i < len(states) && !s.budget.Exhausted(); i++ {
		s.budget.Spend(len(s.chars) / readsPerStep)
		for char := range s.chars {
			visit(s.next(states[i], char))
		}
	}
	return states
}

// sameAction reports whether two labels, one of each side, have the same kind name and actions, whatever modes
// those enter.
func (m *model) sameAction(labels [2]dfa.Label) bool {
	return m.sides[0].actions[labels[0]] == m.sides[1].actions[labels[1]]
}

// text returns characters as an input.
func (m *model) text(chars []rune) string { return m.sides[0].program.Text(chars) }
