package witness

import (
	"slices"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/base/ucd"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/scanner"
)

// A side is one lexer, prepared for the searches. It owns the automaton of that lexer's attempts, as far as it has
// been built.
type side struct {
	program *program.Program
	budget  *shortest.Budget
	chars   []rune // the model's characters, as this lexer reads them; a "char" below is an index in it
	classes []int  // by char, the class in the side's DFA
	bom     []rune // the byte-order mark, in the lexer's characters
	actions []int  // by label; the same on both sides for the same action

	// Two labels past the real ones stand for a character that no rule matches,
	// and for a skipped byte-order mark.
	noRule, skippedBOM dfa.Label

	histories    []*history
	historyIndex map[string]int32          // by history.key
	splitsOf     map[dfa.State][]split     // by start state
	labelsOf     map[dfa.State][]dfa.Label // the results of labelsFrom
	included     map[[2]dfa.State]bool     // the results of includes

	messages map[string]bool // those of the error actions

	lineEnds    [][]rune
	watchesPair bool                  // it has a $, which does not hold within a line end of option newline
	contextRows map[context][]context // by char, the results of contextAfter

	comparesTexts bool      // it has "if same"; otherwise the texts that modes carry are left out
	modes         []carrier // the program's own come first, with the empty text
	wantedTexts   []string  // the model's
	modeIndex     map[carrier]int
	trackings     []*tracking
	trackingIndex map[string]trackingID
	columns       map[int][]uint32 // the results of captureColumns

	// pushesMode says that an input which starts in another mode has main beneath that, so that a pop succeeds.
	pushesMode bool

	patterns *program.Program         // the result of PatternsOnly, once it is needed
	machines map[int]*scanner.Machine // the results of machineAfter
}

// A model is two lexers side by side, and all that the searches on them share. To study one lexer, it stands on
// both sides.
type model struct {
	sides        [2]*side
	chars        []rune // one of each class that either lexer tells apart, the most readable first
	badBytes     ucd.BadByteUse
	anchors      bool                      // some match depends on its context
	lines        *side                     // it says what context a text leaves
	openerTexts  map[[2]dfa.Label][]string // see admitOpener
	sameCaptured map[[2]int]bool           // the results of sameCapture
	budget       *shortest.Budget
	spentBefore  int64 // the steps that the command had spent when the comparison began
	constraints  *constraintTable

	// countsPositions says that two tokens also differ if only their lines or columns do. That happens where
	// the lexers end lines differently, and where one skips a byte-order mark for which the other has a rule.
	countsPositions bool

	// inStep reports whether two matches of the same length, with these labels, are alike enough
	// for a search to go on after them. At the least they must push and pop alike.
	inStep func(labels [2]dfa.Label) bool
}

func newModel(a, b *program.Program, budget *shortest.Budget) *model {
	m := &model{budget: budget, openerTexts: map[[2]dfa.Label][]string{}, sameCaptured: map[[2]int]bool{}}
	m.badBytes = ucd.BadByteUse{a.BadByte, b.BadByte}
	m.chars = characters(a, b, m.badBytes)
	m.anchors = hasAnchors(a) || hasAnchors(b)
	m.inStep = m.sameAction
	actions := map[string]int{}
	for i, p := range []*program.Program{a, b} {
		m.sides[i] = newSide(p, m.readBy(i), budget, actions)
	}
	if m.comparesTexts() {
		wanted := m.wantedTexts()
		m.sides[0].wantedTexts, m.sides[1].wantedTexts = wanted, wanted
	}
	m.lines = m.sides[0]
	if a.Newlines == nil { // then the other has the same contexts, or more
		m.lines = m.sides[1]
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
	fork.inStep, fork.countsPositions = m.inStep, m.countsPositions
	return fork
}

// characters returns one of each class that a or b tells apart, or the scanner itself.
func characters(a, b *program.Program, badBytes ucd.BadByteUse) []rune {
	sets := slices.Concat(a.Alphabet().Sets(), b.Alphabet().Sets(), badBytes.Sets())
	for _, char := range program.Chars("\r\n"+program.ByteOrderMark, a.Bytes) {
		sets = append(sets, charset.Of(char))
	}
	for _, p := range []*program.Program{a, b} {
		for _, char := range p.LineEndChars() {
			sets = append(sets, charset.Of(char))
		}
		if hasSame(p) {
			sets = append(sets, captureSets(p)...)
		}
	}
	if !a.Bytes {
		return badBytes.Chars(charset.Partition(sets...).Examples())
	}
	chars := charset.Partition(append(sets, charset.Span(0, 0xFF))...).Examples()
	return slices.DeleteFunc(chars, func(char rune) bool { return char > 0xFF })
}

// readBy returns the model's characters as one side reads them.
func (m *model) readBy(side int) []rune {
	chars := make([]rune, len(m.chars))
	for i, c := range m.chars {
		chars[i] = m.badBytes.ReadBy(side, c)
	}
	return chars
}

func newSide(p *program.Program, chars []rune, budget *shortest.Budget, actions map[string]int) *side {
	s := &side{
		program: p, budget: budget, chars: chars, bom: p.Chars(program.ByteOrderMark),
		noRule: dfa.Label(len(p.Outcomes)), skippedBOM: dfa.Label(len(p.Outcomes) + 1),
		historyIndex: map[string]int32{}, splitsOf: map[dfa.State][]split{},
		labelsOf: map[dfa.State][]dfa.Label{}, included: map[[2]dfa.State]bool{},
		messages:    messagesOf(p),
		watchesPair: p.Newlines != nil && p.HasLineEndGuard(), contextRows: map[context][]context{},
		comparesTexts: hasSame(p), modeIndex: map[carrier]int{},
		trackings: []*tracking{untracked: {}}, trackingIndex: map[string]trackingID{}, columns: map[int][]uint32{},
		machines: map[int]*scanner.Machine{},
	}
	budget.Spend(2*allocationSteps*(len(chars)+len(p.Outcomes)) + len(p.Modes)*p.AfterClasses())
	for _, char := range chars {
		s.classes = append(s.classes, p.DFA.Alphabet().ClassOf(char))
	}
	for mode := range p.Modes {
		s.modes = append(s.modes, carrier{mode: mode})
	}
	for _, end := range p.LineEndTexts() {
		s.lineEnds = append(s.lineEnds, p.Chars(end))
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

// labelsFrom returns the outcomes that an attempt from start can end in, sorted.
func (s *side) labelsFrom(start dfa.State) []dfa.Label {
	labels, known := s.labelsOf[start]
	if !known {
		for _, state := range s.reachable(start) {
			labels = append(labels, s.chain(s.program.DFA.Label(state))...)
		}
		slices.Sort(labels)
		labels = slices.Clone(slices.Compact(labels))
		s.labelsOf[start] = labels
	}
	return labels
}

// sameAction reports whether two labels, one of each side, have the same kind name and actions, whatever modes
// those enter.
func (m *model) sameAction(labels [2]dfa.Label) bool {
	return m.sides[0].actions[labels[0]] == m.sides[1].actions[labels[1]]
}

// text returns characters as an input.
func (m *model) text(chars []rune) string {
	if m.badBytes.Any() {
		return m.badBytes.Text(chars)
	}
	return m.sides[0].program.Text(chars)
}
