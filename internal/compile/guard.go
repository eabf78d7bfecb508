package compile

import (
	"slices"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/program"
)

// maxVeto is the most characters that a "not followed by" may have to read. The scanner reads
// them again at each place where the rule's pattern ends, so this bounds its work for a character.
// It is the largest count of a repeat.
const maxVeto = 1000

var (
	errAnchoredNegative = &ruleError{
		`"not followed by" takes no anchor`,
		`say what must come next instead, as in followed by /[^\r\n]/`,
	}
	errEmptyNegative = &ruleError{
		`the pattern after "not followed by" matches the empty string, so the rule could never match`,
		"drop a ? or a *: only the start of what follows has to match",
	}
	errUnboundedNegative = &ruleError{
		`the pattern after "not followed by" has no bound on its length`,
		"drop a + or a * at its end, since only the start of what follows has to match; " +
			"elsewhere use a count such as {0,80}",
	}
	errLongNegative = &ruleError{
		`the pattern after "not followed by" passes the limit of ` + diag.Count(maxVeto) + " characters",
		"lower its counts, or look at Rest from Go",
	}
)

// A negative is a compiled "not followed by". The rules that have the same one share it.
type negative struct {
	guard *program.Guard
	veto  *dfa.DFA // nil if the next character always decides
	// The next characters before which the rule may match, and those before which it is sure to.
	may, sure charset.Set
}

func (s *splitter) negative(tail anchored) (*negative, error) {
	if tail.end != free {
		return nil, errAnchoredNegative
	}
	patterns := s.rules.Patterns
	id := patterns.ids.of(tail.body)
	if known := s.negatives[id]; known != nil {
		return known, nil
	}
	d, err := patterns.DFA(tail.body)
	if err == nil {
		err = pay(patterns.budget, 2*TableCost(d)) // for IsFinite and Shortest
	}
	switch {
	case err != nil:
		return nil, err
	case d.Accepts(""):
		return nil, errEmptyNegative
	case !d.IsFinite():
		return nil, errUnboundedNegative
	}
	veto := d.Shortest()
	if longest(veto) > maxVeto {
		return nil, errLongNegative
	}
	whole, begun := firstCharacters(veto)
	n := &negative{may: whole.Complement(), sure: whole.Union(begun).Complement()}
	if begun.IsEmpty() {
		n.guard = &program.Guard{Next: n.may}
	} else {
		n.guard, n.veto = &program.Guard{Next: charset.All()}, veto
		patterns.budget.Hold(cellBytes * cells(veto))
	}
	s.negatives[id] = n
	return n, nil
}

// longest returns the length of the longest string of a minimal DFA without cycles.
func longest(d *dfa.DFA) int {
	lengths := make([]int, d.Len()) // by state, one more than its longest string; 0 until that is known
	var from func(s dfa.State) int
	from = func(s dfa.State) int {
		if s == dfa.Dead || lengths[s] > 0 {
			return lengths[s]
		}
		for class := range d.Alphabet().Len() {
			lengths[s] = max(lengths[s], 1+from(d.Next(s, class)))
		}
		return lengths[s]
	}
	return from(d.Start()) - 1
}

// firstCharacters returns the characters that a veto accepts on their own, and those that only begin its strings.
func firstCharacters(veto *dfa.DFA) (whole, begun charset.Set) {
	var accepted, started []charset.Range
	for class, members := range veto.Alphabet().Sets() {
		to := veto.Next(veto.Start(), class)
		if veto.Label(to) != dfa.Reject {
			accepted = slices.AppendSeq(accepted, members.Ranges())
		} else if to != dfa.Dead {
			started = slices.AppendSeq(started, members.Ranges())
		}
	}
	return charset.FromRanges(accepted...), charset.FromRanges(started...)
}

// MayFail reports whether a match of the branch does not always count.
func (b *Branch) MayFail() bool { return b.Guard != nil || b.Rule.Same != nil }

// passes returns the next characters before which the branch may match, and those before which it is sure to.
func (b *Branch) passes() (may, sure charset.Set) {
	switch {
	case b.negative != nil:
		may, sure = b.negative.may, b.negative.sure
	case b.Guard != nil:
		may, sure = b.Guard.Next, b.Guard.Next
	default:
		may, sure = charset.All(), charset.All()
	}
	if b.Rule.Same != nil {
		return may, charset.Set{}
	}
	return may, sure
}

// contenders returns those of the accepting branches that can win, by what comes
// next, in the order that they are tried. The list stops short if the budget runs out.
func (r *Rules) contenders(accepting []int) []int {
	if !r.Branches[accepting[0]].MayFail() {
		return accepting[:1]
	}
	var contenders []int
	var taken charset.Set
	lineEndTaken, endTaken := false, false // a line end that is not in Guard.Next; the end of input
	for _, index := range accepting {
		b := &r.Branches[index]
		lineEnd := b.Guard != nil && b.Guard.LineEnd
		may, sure := b.passes()
		r.Parsed.Budget.Spend(guardCost + countRanges(may, taken)/guardRangesPerStep)
		if r.Parsed.Spec.Bytes {
			may = may.Intersect(charset.Span(0, 0xFF))
		}
		if !endTaken || !may.Minus(taken).IsEmpty() || lineEnd && !lineEndTaken {
			contenders = append(contenders, index)
		}
		if !b.MayFail() || r.Parsed.Budget.Exhausted() {
			break
		}
		taken = taken.Union(sure)
		endTaken = endTaken || b.Rule.Same == nil
		lineEndTaken = lineEndTaken || lineEnd && b.Rule.Same == nil || r.lineEndFirsts.Minus(r.lineEnd.Next).Minus(taken).IsEmpty()
	}
	return contenders
}
