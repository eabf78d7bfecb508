package compile

import (
	"cmp"
	"errors"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/subset"
	"github.com/munchlex/munch/thompson"
)

// Patterns compiles the patterns of one spec. Those that are written alike are compiled once.
type Patterns struct {
	maxStates int
	budget    *shortest.Budget

	// A copy from Within shares these.
	builder    *thompson.Builder
	peeler     *peeler
	anything   *regex.Node
	nullable   map[*regex.Node]bool // has every node that prepare has seen
	ids        *patternIDs
	operations map[patternID]*dfa.DFA // of each until, & and -
	cache      *dfaCache
}

func newPatterns(bytes bool, maxStates int, budget *shortest.Budget) *Patterns {
	all := charset.All()
	if bytes {
		all = charset.Span(0, 0xFF)
	}
	return &Patterns{
		maxStates:  cmp.Or(maxStates, dfa.DefaultMaxStates),
		budget:     budget,
		builder:    &thompson.Builder{Automata: map[*regex.Node]*dfa.DFA{}},
		peeler:     newPeeler(),
		anything:   regex.Repeat(regex.Class(all), 0, regex.Unbounded),
		nullable:   map[*regex.Node]bool{},
		ids:        newPatternIDs(),
		operations: map[patternID]*dfa.DFA{},
		cache:      &dfaCache{dfas: map[patternID]*dfa.DFA{}},
	}
}

// Within returns the same Patterns, with their work charged to another budget.
func (p *Patterns) Within(budget *shortest.Budget) *Patterns {
	other := *p
	other.budget = budget
	return &other
}

// prepare builds a DFA for each until, & and - in n, which Thompson's
// construction cannot express, and reports whether n matches the empty string.
func (p *Patterns) prepare(n *regex.Node) (nullable bool, err error) {
	if len(n.Subs) == 0 {
		return n.Op != regex.OpClass, nil
	}
	if nullable, ok := p.nullable[n]; ok {
		return nullable, nil
	}
	all, some := true, false
	for _, sub := range n.Subs {
		nullable, err := p.prepare(sub)
		if err != nil {
			return false, err
		}
		all, some = all && nullable, some || nullable
	}
	switch n.Op {
	case regex.OpConcat:
		nullable = all
	case regex.OpAlternate:
		nullable = some
	case regex.OpRepeat:
		nullable = some || n.Min == 0
	default:
		d, err := p.operation(n)
		if err != nil {
			return false, err
		}
		p.builder.Automata[n], nullable = d, d.Accepts("")
	}
	p.nullable[n] = nullable
	return nullable, nil
}

// NFA returns the automaton of the strings that n matches whole. Anchors at its ends mean nothing.
func (p *Patterns) NFA(n *regex.Node) (*thompson.NFA, error) {
	parts, misplaced := p.peeler.split(n)
	if misplaced >= 0 {
		return nil, &misplacedAnchor{misplaced}
	}
	var bodies []*regex.Node
	for _, part := range parts {
		bodies = append(bodies, part.body)
	}
	nfa := &thompson.NFA{}
	start, end, err := p.add(nfa, regex.Alternate(bodies...))
	if err != nil {
		return nil, err
	}
	nfa.AddStart(start)
	nfa.SetLabel(end, dfa.Accept)
	return nfa, nil
}

// add is Thompson's construction for a pattern without anchors. To join patterns with groups
// can copy their nodes, so that even one whose parts have been prepared must be prepared again.
func (p *Patterns) add(nfa *thompson.NFA, n *regex.Node) (start, end thompson.State, err error) {
	if _, err := p.prepare(n); err != nil {
		return 0, 0, err
	}
	if err := pay(p.budget, 1); err != nil {
		return 0, 0, err
	}
	first := thompson.State(nfa.Len())
	start, end, err = p.builder.Add(nfa, n)
	for s := first; int(s) < nfa.Len(); s++ {
		p.budget.Spend(nfaStateCost + len(nfa.Edges(s))) // an embedded DFA has many edges to a state
	}
	return start, end, err
}

type misplacedAnchor struct{ offset int }

func (*misplacedAnchor) Error() string { return "an anchor can stand only at the very start or end" }

// DFA is like NFA, and goes on to the minimal DFA.
func (p *Patterns) DFA(n *regex.Node) (*dfa.DFA, error) {
	return p.minimalDFA(n, func(int) int { return p.maxStates })
}

// minimalDFA is DFA with a limit on states that may depend on the size of the NFA.
func (p *Patterns) minimalDFA(n *regex.Node, maxStates func(nfaStates int) int) (*dfa.DFA, error) {
	if d, ok := p.builder.Automata[n]; ok {
		return d, nil
	}
	id := p.ids.of(n)
	if d, ok := p.cache.dfas[id]; ok {
		return d, nil
	}
	nfa, err := p.NFA(n)
	if err != nil {
		return nil, err
	}
	d, err := Determinize(nfa, subset.Options{MaxStates: maxStates(nfa.Len())}, p.budget)
	if err != nil {
		return nil, err
	}
	d = d.Minimize()
	p.cache.add(id, d)
	return d, nil
}

// PatternDFA returns the minimal DFA of the strings that one pattern of a spec matches whole.
func PatternDFA(pattern *regex.Node, bytes bool, maxStates int) (*dfa.DFA, error) {
	return newPatterns(bytes, maxStates, &shortest.Budget{}).DFA(pattern)
}

// automaton returns the DFA of an until, a & or a -.
func (p *Patterns) automaton(n *regex.Node) (*dfa.DFA, error) {
	_, err := p.prepare(n)
	return p.builder.Automata[n], err
}

// nodeFor returns a pattern that stands for a DFA in Thompson's construction.
func (p *Patterns) nodeFor(d *dfa.DFA) *regex.Node {
	n := &regex.Node{Op: regex.OpIntersect} // any operation that the construction takes as a DFA
	p.builder.Automata[n] = d
	return n
}

// largestCount returns the counted repeat with the highest bound in n, or nil.
func largestCount(n *regex.Node) (largest *regex.Node) {
	const harmless = 4 // so few copies multiply the states by 16 at most
	bound := func(n *regex.Node) int { return max(n.Min, n.Max) }
	seen := map[*regex.Node]bool{}
	for todo := []*regex.Node{n}; len(todo) > 0; {
		n, todo = todo[len(todo)-1], todo[:len(todo)-1]
		if n == nil || len(n.Subs) == 0 || seen[n] {
			continue
		}
		seen[n] = true
		if n.Op == regex.OpRepeat && bound(n) > harmless && (largest == nil || bound(n) > bound(largest)) {
			largest = n
		}
		todo = append(todo, n.Subs...)
	}
	return largest
}

// advice says how to get under the limit that err names.
func advice(err error, hasCount bool) string {
	if errors.Is(err, thompson.ErrTooLarge) {
		return "fragments and counted repeats are written out in full; use fewer copies, or * and +"
	}
	if errors.Is(err, shortest.ErrLimit) {
		return "all patterns share this limit; lower the counts of repeats that overlap a loop, " +
			"or give a larger --max-states, which raises it in proportion"
	}
	text := "simplify it"
	if hasCount {
		text = "a counted repeat that overlaps a loop before it multiplies the states; " +
			"lower the count, or use + and check the length in Go"
	}
	if limit := (*subset.LimitError)(nil); errors.As(err, &limit) && limit.States {
		text += "; or raise the limit with --max-states"
	}
	return text
}
