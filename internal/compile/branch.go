package compile

import (
	"errors"
	"slices"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/spec"
	"github.com/munchlex/munch/thompson"
)

// A Branch is a rule, or those of its alternatives that have the same anchors.
// In the NFA, the label of Branches[i] is i+1.
type Branch struct {
	Rule       *spec.Rule
	Head, Tail *regex.Node    // Tail is the positive lookahead, or nil
	Guard      *program.Guard // its Veto is not set until the program is linked
	Veto       *dfa.DFA       // the shortest texts that must not follow, unless Guard says it all

	context  program.Context // the least that it needs
	negative *negative       // of its "not followed by", or nil
}

// Rules is a spec's rules as patterns without anchors, which Thompson's construction can take.
type Rules struct {
	Parsed   *Parsed
	Patterns *Patterns
	Branches []Branch

	byMode [][]int // indexes in Branches, rising

	lineEnd       *program.Guard // that of $
	lineEndFirsts charset.Set    // the characters before which it can hold

	// When the budget runs out, the rule in hand may be a harmless one. The one that took most is blamed.
	costliest   *spec.Rule
	highestCost int64
}

func (r *Rules) noteCost(rule *spec.Rule, steps int64) {
	if r.costliest == nil || steps > r.highestCost {
		r.costliest, r.highestCost = rule, steps
	}
}

// Split moves the anchors and the lookahead out of each rule's pattern. The error
// is a diag.List of all that is wrong in the spec so far.
func Split(p *Parsed) (*Rules, error) {
	s := &splitter{
		rules:     &Rules{Parsed: p, Patterns: newPatterns(p.Spec.Bytes, p.maxStates, p.Budget)},
		copies:    map[*spec.Rule][]span{},
		negatives: map[patternID]*negative{},
	}
	s.rules.lineEnd, s.rules.lineEndFirsts = p.Names().LineEndGuard()
	found := diag.NewCollector(p.Source)
	found.Add(p.faults...)
	for _, rule := range p.Spec.Rules {
		if rule.Pattern == nil || found.Full() {
			continue
		}
		before := p.Budget.Spent()
		branches, err := s.branches(rule)
		s.rules.noteCost(rule, p.Budget.Spent()-before)
		if errors.Is(err, shortest.ErrLimit) { // every later rule would be blamed too
			found.Add(p.blameRule(s.rules.costliest, err))
			break
		}
		if err != nil {
			found.Add(p.blameRule(rule, err))
		}
		s.addCopy(rule, branches)
	}
	if found.Failed() {
		return nil, found.Err()
	}
	if err := p.payForEntries(); err != nil {
		return nil, err
	}
	for _, mode := range p.Spec.Modes {
		if err := s.addMode(mode); err != nil {
			return nil, err
		}
	}
	return s.rules, nil
}

// InMode reports whether a branch competes in a mode.
func (r *Rules) InMode(branch, mode int) bool {
	_, found := slices.BinarySearch(r.byMode[mode], branch)
	return found
}

type splitter struct {
	rules     *Rules
	copies    map[*spec.Rule][]span // the branches of each copy of a rule
	negatives map[patternID]*negative
}

// A span is a part of Rules.Branches.
type span struct{ start, end int }

func (s *splitter) addCopy(rule *spec.Rule, branches []Branch) {
	start := len(s.rules.Branches)
	s.rules.Branches = append(s.rules.Branches, branches...)
	s.copies[rule] = append(s.copies[rule], span{start, len(s.rules.Branches)})
}

// addMode lists a mode's branches. The lowest branch wins a tie, so modes share a
// rule only while that keeps their order; an include can call for another copy.
func (s *splitter) addMode(mode *spec.Mode) error {
	var indexes []int
	end := 0 // of the last rule's branches
	for _, rule := range mode.Rules {
		if rule.Pattern == nil {
			continue
		}
		copies := s.copies[rule]
		i, _ := slices.BinarySearchFunc(copies, end, func(c span, end int) int { return c.start - end })
		if i == len(copies) {
			s.addCopy(rule, s.rules.Branches[copies[0].start:copies[0].end])
		}
		if len(s.rules.Branches) > thompson.MaxStates {
			return diag.List{s.rules.Parsed.blameRule(rule, thompson.ErrTooLarge)}
		}
		chosen := s.copies[rule][i]
		for index := chosen.start; index < chosen.end; index++ {
			indexes = append(indexes, index)
		}
		end = chosen.end
	}
	s.rules.byMode = append(s.rules.byMode, indexes)
	return nil
}

// endOfInput is the guard of \z.
var endOfInput = &program.Guard{}

func (s *splitter) branches(rule *spec.Rule) ([]Branch, error) {
	heads, misplaced := s.rules.Patterns.peeler.split(rule.Pattern)
	tails := []anchored{{}}
	if misplaced < 0 && rule.Lookahead != nil {
		tails, misplaced = s.rules.Patterns.peeler.split(rule.Lookahead)
	}
	if misplaced >= 0 {
		return nil, &misplacedAnchor{misplaced}
	}
	var branches []Branch
	for _, head := range heads {
		for _, tail := range tails {
			b, err := s.branch(rule, head, tail)
			if err != nil {
				return nil, err
			}
			branches = append(branches, b)
		}
	}
	for _, b := range branches {
		if err := s.checkAdvances(b); err != nil {
			return nil, err
		}
	}
	return branches, nil
}

func (s *splitter) branch(rule *spec.Rule, head, tail anchored) (Branch, error) {
	b := Branch{Rule: rule, Head: head.body, context: program.Context(head.start)}
	var err error
	switch {
	case head.end != free && rule.Lookahead != nil:
		err = &misplacedAnchor{head.endAt}
	case tail.start != free:
		err = &misplacedAnchor{tail.startAt}
	case rule.Negative:
		b.negative, err = s.negative(tail)
		if err == nil {
			b.Guard, b.Veto = b.negative.guard, b.negative.veto
		}
	default:
		b.Tail = tail.body
		b.Guard = [...]*program.Guard{free: nil, toLine: s.rules.lineEnd, toText: endOfInput}[max(head.end, tail.end)]
	}
	return b, err
}

// checkAdvances refuses a branch on which the scanner would stay where it is.
func (s *splitter) checkAdvances(b Branch) error {
	empty, err := s.rules.Patterns.prepare(b.Head)
	blind := b.Tail == nil
	if err == nil && !blind {
		blind, err = s.rules.Patterns.prepare(b.Tail)
	}
	if err != nil || !empty || !blind && (len(b.Rule.Changes) > 0 || b.Rule.After != nil) {
		return err
	}
	fix := "use + in place of *, or drop a ?"
	if b.Head.Op == regex.OpEmpty || b.Tail != nil {
		fix = `a rule may be empty only with a "followed by" that needs a character, and a change of mode or "if after"; ` +
			"for the end of input, write " + b.Rule.Name + " = eof"
	}
	return &ruleError{b.Rule.Name + " can match the empty string, so the scanner could not advance", fix}
}
