package check

import (
	"cmp"
	"slices"
	"strings"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/spec"
)

// A SlowPlace is a way in which a rule's matches leave the scanner's fast paths.
type SlowPlace struct {
	Rule   *spec.Rule
	Reason string
	// AtGuard says that it is enough for the rule's guard or its "if same" to be tried, even if another rule then wins.
	AtGuard bool
	// Example is a text on which that happens, from the start of a match in a mode, after a class of token and in a context.
	// It is empty for a pop, where it depends on the mode stack.
	Example string
	Mode    int
	After   int
	Context program.Context

	cause string // Reason without its example
}

// SlowPlaces lists what the scanner's fused table leaves to the exact scanner, in the order of the rules.
// If the command's budget runs out, the error says so, and the list is not whole.
//
// The fused table decides what leaves it. This file only explores that table, and finds the rule to name.
func SlowPlaces(l *compile.Linked) ([]SlowPlace, error) { return newChecker(l).slowPlaces() }

func (c *checker) slowPlaces() ([]SlowPlace, error) {
	c.budget = c.parsed.Budget
	search := &slowSearch{
		c: c, chars: c.characters(c.program.Alphabet()),
		seen: map[slowExit]bool{}, endsFast: map[*spec.Rule]bool{},
	}
	places := c.wrongPops()
	for _, e := range c.entries {
		search.exploreEntry(e)
	}
	for _, exit := range search.exits {
		cause, example := search.reason(exit)
		exit.place.cause, exit.place.Reason = cause, strings.Replace(cause, exampleMark, quote(example), 1)
		places = append(places, exit.place)
	}
	slices.SortStableFunc(places, func(a, b SlowPlace) int { return cmp.Compare(a.Rule.Offset, b.Rule.Offset) })
	return places, c.budget.Err()
}

// A slowSearch walks the fused table beside the subset automaton, which knows the rules.
type slowSearch struct {
	c         *checker
	chars     []rune
	unmatched *spec.Rule // of the entry in hand, or nil

	exits    []foundExit
	seen     map[slowExit]bool
	endsFast map[*spec.Rule]bool // some match of the rule stays on the fast paths
}

// An attempt is a match in progress.
type attempt struct {
	probe   scanner.Probe
	subset  dfa.State
	matched *compile.Branch // of the longest match before the last character, or nil
}

// A slowExit is what the report has one line for.
type slowExit struct {
	rule    *spec.Rule
	branch  *compile.Branch // nil for an unmatched rule
	verdict scanner.Verdict
}

type foundExit struct {
	exit   slowExit
	place  SlowPlace
	before string // the example, without the character that decides
}

func (s *slowSearch) exploreEntry(e entry) {
	s.unmatched = nil
	for _, rule := range s.c.spec.Modes[e.mode].Rules {
		if rule.Unmatched && s.c.parsed.HoldsAfter(rule, e.after) {
			s.unmatched = rule
		}
	}
	after := s.c.linked(e).class
	starts := s.c.program.Modes[e.mode].Entries[after].Starts
	for context, subset := range s.c.startsOf(e) {
		if context == 0 || starts[context] != starts[context-1] {
			probe, _ := s.c.program.Machine().Probe(e.mode, after, context)
			s.explore(attempt{probe: probe, subset: subset}, SlowPlace{Mode: e.mode, After: after, Context: program.Context(context)})
		}
	}
}

// explore follows every text from one start to the end of its first match.
func (s *slowSearch) explore(start attempt, from SlowPlace) {
	tree := shortest.New(start)
	for at := range tree.Places() {
		// Each character takes a step of the fuser, looks through the branches that accept, and is looked up.
		const charCost, branchesPerStep = 2, 16
		if !s.c.budget.Afford(len(s.chars) * (charCost + len(s.c.accepting(at.subset))/branchesPerStep)) {
			return
		}
		for _, char := range s.chars {
			next, verdict := s.step(at, char)
			exit := slowExit{s.ruleOf(next.matched), next.matched, verdict}
			switch {
			case verdict == scanner.GoesOn:
				tree.Add(char, next)
			case verdict == scanner.Ends:
				s.endsFast[exit.rule] = true
			case exit.rule != nil && !s.seen[exit]: // no rule is to blame for an error of the input
				s.seen[exit] = true
				before, place := s.c.program.Text(tree.Text(at)), from
				place.Rule, place.Example = exit.rule, before+s.c.program.Text([]rune{char})
				place.AtGuard = verdict == scanner.UndecidedGuard
				s.exits = append(s.exits, foundExit{exit, place, before})
			}
		}
	}
}

// step returns the attempt after a character. If that is its last, matched is the branch that the verdict is about.
func (s *slowSearch) step(at attempt, char rune) (attempt, scanner.Verdict) {
	probe, verdict := at.probe.Step(char)
	next := attempt{probe, s.c.subsets.Step(at.subset, char), at.matched}
	if tried := at.probe.Tried(char); tried >= 0 {
		next.matched = &s.c.rules.Branches[s.c.contenders(at.subset)[tried]]
	}
	// A match ends in a state that accepts only if the character completes a lookahead, or has no column.
	accepting := s.c.accepting(next.subset)
	if len(accepting) > 0 && verdict != scanner.GoesOn && verdict != scanner.UndecidedGuard {
		next.matched = &s.c.rules.Branches[accepting[0]]
	}
	if verdict == scanner.SlowClass && len(accepting) == 0 && next.subset != dfa.Dead {
		s.c.budget.Spend(s.c.subsets.Len() / readsPerStep)
		next.matched = s.c.nearestBranch(next.subset)
	}
	return next, verdict
}

// ruleOf returns a branch's rule. Without a branch it returns the mode's unmatched rule, or nil.
func (s *slowSearch) ruleOf(b *compile.Branch) *spec.Rule {
	if b != nil {
		return b.Rule
	}
	return s.unmatched
}

// exampleMark stands in a cause where its example belongs.
const exampleMark = "<example>"

func (s *slowSearch) reason(found foundExit) (cause, example string) {
	exit := found.exit
	which := "every match"
	if s.endsFast[exit.rule] {
		which = "some matches"
	}
	switch {
	case exit.branch == nil:
		return "every match, which a search of its own finds", ""
	case exit.verdict == scanner.SlowClass:
		return "at " + exampleMark + ", since the rules tell too many characters beyond ASCII apart", found.place.Example
	case exit.verdict == scanner.UndecidedGuard && exit.rule.Same != nil:
		return "wherever its pattern matches, since if same needs the text", ""
	case exit.verdict == scanner.UndecidedGuard && exit.branch.Veto != nil:
		return "where the next character starts a text that must not follow", ""
	case exit.verdict == scanner.UndecidedGuard && s.c.program.Newlines != nil:
		return "before the first of two characters that may end a line, as in " + exampleMark, found.place.Example
	case exit.verdict == scanner.UndecidedGuard:
		return `before \r`, ""
	case exit.verdict == scanner.SlowAction && exit.rule.More:
		return "every token that it starts, since more is joined with a change of mode", ""
	case exit.verdict == scanner.SlowAction:
		return "every match, since it gives a text to a mode", ""
	case exit.branch.Tail != nil:
		return which + ", since the table cannot hold its lookahead, as in " + exampleMark, found.place.Example
	}
	return "backtracking, where no longer match follows " + exampleMark, found.before
}
