package compile

import (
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

// negative returns the guard for a "not followed by", and its veto if the next character does not always decide.
func (s *splitter) negative(tail anchored) (*program.Guard, *dfa.DFA, error) {
	if tail.end != free {
		return nil, nil, errAnchoredNegative
	}
	d, err := s.rules.Patterns.DFA(tail.body)
	switch {
	case err != nil:
		return nil, nil, err
	case d.Accepts(""):
		return nil, nil, errEmptyNegative
	case !d.IsFinite():
		return nil, nil, errUnboundedNegative
	}
	veto := d.Shortest()
	if longest(veto) > maxVeto {
		return nil, nil, errLongNegative
	}
	whole, begun := firstCharacters(veto)
	if begun.IsEmpty() {
		return &program.Guard{Next: whole.Complement()}, nil, nil
	}
	return &program.Guard{Next: charset.All()}, veto, nil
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
	for class, members := range veto.Alphabet().Sets() {
		to := veto.Next(veto.Start(), class)
		if veto.Label(to) != dfa.Reject {
			whole = whole.Union(members)
		} else if to != dfa.Dead {
			begun = begun.Union(members)
		}
	}
	return whole, begun
}

// Passes returns the next characters before which the branch may match, and those before which it is sure to.
func (b *Branch) Passes() (may, sure charset.Set) {
	switch {
	case b.Guard == nil:
		return charset.All(), charset.All()
	case b.Veto == nil:
		return b.Guard.Next, b.Guard.Next
	}
	whole, begun := firstCharacters(b.Veto)
	may = whole.Complement()
	return may, may.Minus(begun)
}

// Contenders returns those of the accepting branches that can win, by what comes
// next, in the order that they are tried.
func (r *Rules) Contenders(accepting []int) []int {
	if r.Branches[accepting[0]].Guard == nil {
		return accepting[:1]
	}
	var contenders []int
	var taken charset.Set
	crlfTaken := false
	for _, index := range accepting {
		b := &r.Branches[index]
		crlf := b.Guard != nil && b.Guard.CRLF
		may, sure := b.Passes()
		if r.Parsed.Spec.Bytes {
			may = may.Intersect(charset.Span(0, 0xFF))
		}
		if len(contenders) == 0 || !may.Minus(taken).IsEmpty() || crlf && !crlfTaken {
			contenders = append(contenders, index)
		}
		taken = taken.Union(sure)
		crlfTaken = crlfTaken || crlf || sure.Contains('\r')
	}
	return contenders
}
