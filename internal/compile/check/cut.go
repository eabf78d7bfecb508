package check

import (
	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/program"
)

// maxCutWork bounds the search for cut tokens, in characters read, to about a second.
// Short texts come first, and a hazard nearly always shows in those.
const maxCutWork = 5_000_000

// cutTokens reports a "not followed by" that fails after the longest match of its rule, and then holds
// after a shorter one. It scans each example before it reports it, so a rule that takes the longer text keeps it quiet.
func (c *checker) cutTokens() {
	const entriesPerStep = 4 // to ask whether a branch is in each
	search := &cutSearch{checker: c}
	for index := range c.rules.Branches {
		b := &c.rules.Branches[index]
		if !b.Rule.Negative || c.found.FullOfNotes() || search.isOver() || !c.begin(b.Rule.Offset) {
			continue
		}
		head, err := c.patterns.DFA(b.Head)
		if err != nil || !c.budget.Afford(head.Len()+len(c.entries)/entriesPerStep) || !hasLongerMatch(head) {
			continue
		}
		for _, e := range c.entries {
			if !c.rules.InMode(index, e.mode) || !c.parsed.HoldsAfter(b.Rule, e.after) || search.isOver() {
				continue
			}
			text, length := search.find(b, head, e)
			if length > 0 {
				c.found.Note(diag.CutToken, b.Rule.Offset,
					"add what continues the token to the lookahead, as in /[0-9]+/ not followed by /[0-9a-z]/, "+
						"or give the longer text a rule of its own",
					"a failed lookahead cuts %s short: in %s%s it takes only %s",
					b.Rule.Name, quote(text), c.afterKind(e), quote(text[:length]))
				break
			}
		}
	}
	if search.isOver() {
		c.giveUpOn(diag.CutToken)
	}
}

// hasLongerMatch reports whether a minimal DFA accepts some string and also a prefix of it.
func hasLongerMatch(d *dfa.DFA) bool {
	for s := range dfa.State(d.Len()) {
		for class := 0; d.Label(s) != dfa.Reject && class < d.Alphabet().Len(); class++ {
			if d.Next(s, class) != dfa.Dead {
				return true
			}
		}
	}
	return false
}

type cutSearch struct {
	checker *checker
	work    int
}

func (s *cutSearch) spend(chars int) {
	s.work += chars
	s.checker.budget.Spend(chars)
}

func (s *cutSearch) isOver() bool { return s.work > maxCutWork || s.checker.budget.Exhausted() }

// A cutState is where a text leads in the lexer, and in the head of one branch.
type cutState struct {
	lexer, head dfa.State
	matched     bool // the head has matched a shorter text
}

// find returns an input on which a branch is cut short, and the length of its token, or 0.
func (s *cutSearch) find(b *compile.Branch, head *dfa.DFA, e entry) (input string, length int) {
	sets := append(s.checker.subsets.Alphabet().Sets(), b.Guard.Next)
	chars := s.checker.characters(charset.Partition(sets...))
	s.spend(len(chars))
	s.checker.budget.Spend(compile.AlphabetCost(sets))
	refused := s.refusedBy(b, chars)
	tree := shortest.New(cutState{lexer: s.checker.startsOf(e)[program.AtInputStart], head: head.Start()})
	for at := range tree.Places() {
		matches := head.Label(at.head) != dfa.Reject
		if matches && at.matched {
			text := s.checker.program.Text(tree.Text(at))
			for _, next := range refused {
				if s.spend(len(text) + len(next)); s.isOver() {
					return "", 0
				}
				if length := s.cutLength(b, head, e, text, next); length > 0 {
					return text + next, length
				}
			}
		}
		s.spend(len(chars))
		if s.isOver() {
			break
		}
		for _, char := range chars {
			if to := head.Step(at.head, char); to != dfa.Dead {
				tree.Add(char, cutState{s.checker.subsets.Step(at.lexer, char), to, at.matched || matches})
			}
		}
	}
	return "", 0
}

// refusedBy returns some texts that must not follow a branch.
func (s *cutSearch) refusedBy(b *compile.Branch, chars []rune) []string {
	const enough = 20
	if b.Veto != nil {
		return s.checker.examples(b.Veto, enough)
	}
	var texts []string
	for _, char := range chars {
		if !b.Guard.Next.Contains(char) {
			texts = append(texts, s.checker.program.Text([]rune{char}))
		}
	}
	return texts
}

// cutLength scans text, which the branch's head matches, before next, which its lookahead refuses.
// It returns the length of the branch's shorter token, or 0 if there is none or the cut looks meant.
func (s *cutSearch) cutLength(b *compile.Branch, head *dfa.DFA, e entry, text, next string) int {
	p, input := s.checker.program, text+next
	at := s.checker.inputStart(e)
	at.Carried = p.Captured(s.checker.parsed.Same(b.Rule), text) // so that only the lookahead fails
	if p.Carries() || p.Newlines != nil {                        // Match may then read the text again at each place where it ends
		if s.spend(len(text) * len(text)); s.isOver() {
			return 0
		}
	}
	match := p.Match(at, input)
	o, length := p.Outcomes[match.Label], match.Length
	if o.Guard == nil || length >= len(text) || o.Kind != s.checker.parsed.Action(b.Rule).Kind ||
		!head.Accepts(string(p.Chars(text[:length]))) {
		return 0
	}
	// In /\s+/ not followed by /\S/, the last space is left on purpose, for a rule that takes it with the word.
	modes := modeStack{{e.mode, at.Carried}}
	modes.apply(p, o.Changes, input[:length])
	after := p.Match(modes.situation(p.AfterAction(at.After, o.Action), p.ContextAfterMatch(match, at.Context, input)), input[length:])
	handedOn := after.Cause == program.Pattern && !p.Outcomes[after.Label].IsError()
	if handedOn && length+after.Length > len(text) {
		return 0
	}
	return length
}
