package group

import (
	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/regex"
)

// A taggedNFA matches a kind's patterns. Package thompson's NFA will not do, since
// it has no tags, and its ε-moves have no priorities. This one has the shape of the
// program that Go's regexp package compiles, because the shape decides what a group
// holds after a loop that can match nothing.
//
// It is built from the end, so a move leads to a lower state, except inside a loop.
type taggedNFA struct {
	states []nfaState
	start  int32
	sets   []charset.Set
}

// An opcode says what a thread does in a state of the NFA.
type opcode uint8

const (
	opAccept opcode = iota // the text may end here
	opSplit                // go on to each of next, in order of priority
	opRead                 // read a character of a set
	opTag                  // set a tag
)

type nfaState struct {
	op         opcode
	next       []int32
	set        int32       // for opRead, an index in taggedNFA.sets
	tag        uint32      // for opTag: 2g at the start of group g, and 2g+1 at its end
	occurrence *occurrence // for opTag, the parentheses that the tag belongs to
}

// A capture is one group's name in one pattern. The name may occur several times, as in
// (?P<n>a)?(?P<n>b). Of the occurrences that take part in a match the leftmost gives the
// group its text, as it does for Regexp.Expand: n is a in ab, and b in b.
type capture struct {
	id       int
	first    *occurrence // the first that was built
	repeated bool        // the name occurs at more than one position
	lowest   int32       // from the states below this one, no occurrence can be reached
}

// An occurrence is one pair of parentheses with a name, once fragments are written out.
type occurrence struct {
	position int // lower is further left
	capture  *capture
}

// nfaStateCost is the charge for a state, which takes 64 bytes with its moves, and as much
// again while the slice grows. It also bounds the depth of a closure's recursion.
const nfaStateCost = 40

// An nfaBuilder writes patterns into a taggedNFA, each from its end to its start.
type nfaBuilder struct {
	nfa       taggedNFA
	budget    *Budget
	operation func(*regex.Node) (*dfa.DFA, error)
	err       error // of operation

	groups   map[string]int // by name, the number of each group
	nullable map[*regex.Node]bool
	setOf    map[*regex.Node]int32

	captures      map[string]*capture // of the pattern in hand, by name
	lastCaptureID int
	position      int   // of the last occurrence; it falls, since building goes from right to left
	loopStart     int32 // the lowest state of the outermost loop in hand, or 0
}

// buildNFA returns the NFA of some patterns, of which the earlier has priority.
func (b *Builder) buildNFA(names []string, patterns []*regex.Node) (*taggedNFA, error) {
	builder := &nfaBuilder{
		budget:    b.Budget,
		operation: b.Operation,
		groups:    map[string]int{},
		nullable:  map[*regex.Node]bool{},
		setOf:     map[*regex.Node]int32{},
	}
	for i, name := range names {
		builder.groups[name] = i
	}
	end := builder.add(nfaState{op: opAccept})
	var starts []int32
	for _, pattern := range patterns {
		builder.captures = map[string]*capture{}
		starts = append(starts, builder.node(pattern.WithGroups(), end))
	}
	builder.nfa.start = builder.split(starts...)
	if builder.err != nil {
		return nil, builder.err
	}
	return &builder.nfa, b.Budget.Err()
}

func (b *nfaBuilder) add(s nfaState) int32 {
	b.budget.charge(nfaStateCost)
	b.nfa.states = append(b.nfa.states, s)
	return int32(len(b.nfa.states) - 1)
}

func (b *nfaBuilder) split(next ...int32) int32 { return b.add(nfaState{op: opSplit, next: next}) }

func (b *nfaBuilder) read(set, next int32) int32 {
	return b.add(nfaState{op: opRead, set: set, next: []int32{next}})
}

func (b *nfaBuilder) tag(tag int, o *occurrence, next int32) int32 {
	return b.add(nfaState{op: opTag, tag: uint32(tag), occurrence: o, next: []int32{next}})
}

// node returns a state from which a match of n leads to next.
func (b *nfaBuilder) node(n *regex.Node, next int32) int32 {
	b.budget.charge(1)
	if b.err != nil || b.budget.Err() != nil {
		return next
	}
	switch n.Op {
	case regex.OpClass:
		set, known := b.setOf[n]
		if !known {
			set = int32(len(b.nfa.sets))
			b.nfa.sets = append(b.nfa.sets, n.Set)
			b.setOf[n] = set
		}
		return b.read(set, next)
	case regex.OpConcat:
		for i := len(n.Subs) - 1; i >= 0; i-- {
			next = b.node(n.Subs[i], next)
		}
		return next
	case regex.OpAlternate:
		starts := make([]int32, len(n.Subs))
		for i := len(n.Subs) - 1; i >= 0; i-- {
			starts[i] = b.node(n.Subs[i], next)
		}
		return b.split(starts...)
	case regex.OpRepeat:
		return b.repeat(n, next)
	case regex.OpGroup:
		return b.group(n, next)
	case regex.OpUntil, regex.OpIntersect, regex.OpSubtract:
		return b.embedDFA(n, next)
	}
	return next // empty, or an anchor, which stands at an end of the token and so holds for its text
}

// repeat writes x{2,4} as xx(x(x)?)? and x{2,} as xx+.
func (b *nfaBuilder) repeat(n *regex.Node, exit int32) int32 {
	position := b.position
	copyBefore := func(next int32) int32 {
		b.position = position // the copies of a group count as one occurrence, so the last match wins
		return b.node(n.Subs[0], next)
	}
	start, required := exit, n.Min
	if n.Max == regex.Unbounded {
		start = b.loop(n, copyBefore, exit)
		required--
	} else {
		for range n.Max - n.Min {
			start = b.split(copyBefore(start), exit)
		}
	}
	for range required {
		start = copyBefore(start)
	}
	return start
}

// loop builds x* or x+. As in Go, x* is (x+)? if x can be empty.
func (b *nfaBuilder) loop(n *regex.Node, copyBefore func(int32) int32, exit int32) int32 {
	again := b.split()
	outer := b.loopStart
	if outer == 0 {
		b.loopStart = again
	}
	body := copyBefore(again)
	b.loopStart = outer
	b.nfa.states[again].next = []int32{body, exit}
	switch {
	case n.Min > 0:
		return body
	case b.isNullable(n.Subs[0]):
		return b.split(body, exit)
	}
	return again
}

func (b *nfaBuilder) isNullable(n *regex.Node) bool {
	nullable, known := b.nullable[n]
	if known {
		return nullable
	}
	switch n.Op {
	case regex.OpClass:
	case regex.OpUntil, regex.OpIntersect, regex.OpSubtract:
		d, err := b.operation(n)
		nullable = err == nil && d.Accepts("")
	case regex.OpAlternate:
		for _, sub := range n.Subs {
			nullable = nullable || b.isNullable(sub)
		}
	case regex.OpRepeat:
		nullable = n.Min == 0 || b.isNullable(n.Subs[0])
	default:
		nullable = true
		for _, sub := range n.Subs {
			nullable = nullable && b.isNullable(sub)
		}
	}
	b.nullable[n] = nullable
	return nullable
}

// group puts a group's body between its two tags.
func (b *nfaBuilder) group(n *regex.Node, next int32) int32 {
	number, wanted := b.groups[n.Name]
	if !wanted {
		return b.node(n.Subs[0], next)
	}
	o := &occurrence{capture: b.captures[n.Name]}
	end := b.tag(2*number+1, o, next)
	if o.capture == nil {
		b.lastCaptureID++
		o.capture = &capture{id: b.lastCaptureID, first: o, lowest: end}
		if b.loopStart != 0 {
			o.capture.lowest = b.loopStart // from anywhere in the loop, a thread can come round to it
		}
		b.captures[n.Name] = o.capture
	}
	body := b.node(n.Subs[0], end)
	b.position-- // after the body, since a group is to the left of those inside it
	o.position = b.position
	if o.position != o.capture.first.position {
		o.capture.repeated = true
	}
	return b.tag(2*number, o, body)
}

// embedDFA copies the DFA of an until, a & or a -. As in a repeat, to read on has priority over to stop.
func (b *nfaBuilder) embedDFA(n *regex.Node, next int32) int32 {
	d, err := b.operation(n)
	if err != nil {
		b.err = err
		return next
	}
	firstSet := int32(len(b.nfa.sets))
	b.nfa.sets = append(b.nfa.sets, d.Alphabet().Sets()...)
	first := int32(len(b.nfa.states))
	for range d.Len() {
		b.split()
	}
	for s := dfa.State(1); int(s) < d.Len() && b.budget.Err() == nil; s++ {
		var moves []int32
		for class := range d.Alphabet().Len() {
			if to := d.Next(s, class); to != dfa.Dead {
				moves = append(moves, b.read(firstSet+int32(class), first+int32(to)))
			}
		}
		if d.Label(s) != dfa.Reject {
			moves = append(moves, next)
		}
		b.nfa.states[first+int32(s)].next = moves
	}
	return first + int32(d.Start())
}
