package witness

import (
	"math"
	"slices"

	"github.com/munchlex/munch/internal/base/shortest"
)

// A tokenSearch finds a shortest input on which the tokens of two lexers differ.
//
// The other searches stop where the matches first differ, and that need not show. With these two rules
// in the second lexer, and only the first of them in the first, the matches differ on "aa":
//
//	S = "a"      -> skip
//	S = /[a-z]a/ -> skip
//
// But both skip all of it. The tokens differ on "ba", which to a match search is just another way to the
// same node. Other differences show only many matches later, or never.
//
// So this search lets the lexers fall out of step. It is breadth first over the characters of a whole
// input. After each character, each lexer by itself guesses whether its match ends there (choices.go), and
// a constraint checks the guess. Tokens are ordered by their ends, so two lexers give the same tokens
// exactly if at each place the same ones end. A node need only keep whether that has failed yet.
//
// Lexers that are out of step do not push and pop together, so there are no frames, and a node holds both
// stacks of modes. Where modes nest without end, the search has none either, and so it gives up.
type tokenSearch struct {
	model    *model
	scanners [2]*guessingScanner
	prefix   []rune // what the input must start with
	tree     *shortest.Tree[tokenNode]
}

// A tokenNode is where the two lexers stand just after a character, before they guess.
type tokenNode struct {
	threads     [2]thread
	constraints setID
	forced      int32   // how many characters of the prefix are yet to be read
	context     context // for a match that would start here
	moved       bool    // the input is not empty

	differ bool // the tokens that have ended differ; then the two below are false
	// apart says that the texts in hand start at different positions, so if they become tokens, those differ.
	apart bool
	// shifted says that only one lexer has skipped a byte-order mark, and that no line
	// has ended since. Then the two count columns differently. See model.countsPositions.
	shifted bool
}

// tokenNodeBytes is what a tokenNode takes in a shortest.Tree: 64 bytes in its list and 52
// in its map, both of which grow by copying and so stand partly empty.
const tokenNodeBytes = 220

// maxStacks is how many pairs of stacks the search may meet before it gives up, besides one for each mode and for
// each character of the prefix. That is comments nested 500 deep, or five levels of three sorts of bracket. It
// keeps the search of a small lexer, which would otherwise take all the steps that it may, to a fraction of a
// second.
const maxStacks = 500

// A tokenResult is what a token search has found out.
type tokenResult struct {
	input []rune
	found bool
	// alikeUpTo says that no input of up to so many characters gives different
	// tokens. It is math.MaxInt if none at all does.
	alikeUpTo int
}

// searchTokens runs a token search over the inputs of up to maxLength characters that start with a prefix.
func (m *model) searchTokens(from configuration, prefix []rune, maxLength int) tokenResult {
	s := &tokenSearch{model: m, prefix: prefix}
	root := tokenNode{context: from.context, forced: int32(len(prefix))}
	for i := range s.scanners {
		s.scanners[i] = m.newGuessingScanner(i)
		root.threads[i] = s.scanners[i].start(from.of(i))
	}
	s.tree = shortest.New(root)
	defer func() { m.budget.Hold(-tokenNodeBytes * (s.tree.Len() - 1)) }()

	stacks := map[[2]int32]bool{}
	allowedStacks := maxStacks + len(m.sides[0].program.Modes) + len(prefix)
	result := tokenResult{alikeUpTo: math.MaxInt}
	for n := range s.tree.Places() {
		length := s.tree.Depth()
		stacks[[2]int32{n.threads[0].stack, n.threads[1].stack}] = true
		if length > maxLength || len(stacks) > allowedStacks {
			result.alikeUpTo = min(result.alikeUpTo, length-1)
			break
		}
		differ := s.visit(n)
		if m.budget.Exhausted() { // the visit may have missed something
			result.alikeUpTo = min(result.alikeUpTo, length-1)
			break
		}
		if !differ {
			continue
		}
		// Another input of this length may be more readable.
		input := s.tree.Text(n)
		m.budget.Spend(len(input) / readsPerStep)
		if !result.found || unprintable(input) < unprintable(result.input) {
			result, maxLength = tokenResult{input, true, length - 1}, length
		}
		if unprintable(input) == 0 {
			break
		}
	}
	return result
}

// visit adds the nodes after a node, for each pair of guesses. It reports whether
// the tokens differ if the input ends there.
func (s *tokenSearch) visit(n tokenNode) (differ bool) {
	table := s.model.constraints
	firsts := s.scanners[0].choices(n.threads[0], n.context, n.moved)
	seconds := s.scanners[1].choices(n.threads[1], n.context, n.moved)
	for _, a := range firsts {
		for _, b := range seconds {
			s.model.budget.Spend(1 + len(a.tokens)/readsPerStep)
			if s.model.budget.Exhausted() {
				return false
			}
			if a.endsInput != b.endsInput {
				continue
			}
			after := n
			after.shifted = n.shifted || s.model.countsPositions && a.skipsBOM != b.skipsBOM
			after = after.with(a, b)
			after.constraints = table.union(n.constraints, table.union(a.constraints, b.constraints))
			if a.endsInput {
				differ = differ || after.differ && n.forced == 0 && table.satisfiedAtEnd(after.constraints)
			} else {
				s.expand(after)
			}
		}
	}
	return differ
}

// with returns a node once the two lexers have made their choices, but for the constraints that those add.
func (n tokenNode) with(a, b choice) tokenNode {
	n.threads = [2]thread{a.next, b.next}
	n.differ = n.differ || !slices.Equal(a.tokens, b.tokens)
	for _, t := range a.tokens {
		if t.empty && n.shifted || !t.empty && n.apart {
			n.differ = true
		}
	}
	switch {
	case n.differ:
		n.apart, n.shifted = false, false
	case a.emptyHanded && b.emptyHanded:
		n.apart = n.shifted
	case a.emptyHanded || b.emptyHanded:
		n.apart = true
	}
	return n
}

// expand adds the node after each character that the guesses allow.
func (s *tokenSearch) expand(n tokenNode) {
	m := s.model
	first, second := m.sides[0].successors(n.threads[0].attempt), m.sides[1].successors(n.threads[1].attempt)
	known := s.tree.Len()
	m.budget.Spend(allocationSteps + len(m.chars)/readsPerStep)
	var last tokenNode
	for char, c := range m.chars {
		if n.forced > 0 && c != s.prefix[len(s.prefix)-int(n.forced)] {
			continue
		}
		to := n
		to.constraints = m.constraints.next(n.constraints, char)
		if to.constraints == violated {
			continue
		}
		to.threads[0].attempt, to.threads[1].attempt = first.next(char), second.next(char)
		if m.sides[0].settled(to.threads[0].attempt) || m.sides[1].settled(to.threads[1].attempt) {
			continue // that match has ended before this character, so the guess was wrong
		}
		to.forced, to.moved, to.context = max(n.forced-1, 0), true, inLine
		if m.anchors || n.shifted {
			to.context = m.lines.contextAfter(n.context, char)
		}
		to.shifted = n.shifted && to.context != atLineStart
		if to != last { // otherwise the earlier character reads better
			m.budget.Spend(1)
			s.tree.Add(c, to)
		}
		last = to
	}
	m.budget.Hold(tokenNodeBytes * (s.tree.Len() - known))
}
