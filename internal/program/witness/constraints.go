package witness

import (
	"cmp"
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
)

// A constraint is what an earlier match asks of the text after it. After /a+/ has matched "a", the text
// must not go on with another a. After "if" followed by "(" has matched, it must go on with "(".
//
// It is kept as the attempt of that match, with the mark where the match was taken to end. The attempt
// reads on beside the later ones. The constraint is violated once the match can no longer end at the
// mark with its label, and is dropped once it is certain to.
type constraint struct {
	side    int
	attempt attempt
	label   dfa.Label
}

func compareConstraints(a, b constraint) int {
	return cmp.Or(
		cmp.Compare(a.side, b.side),
		cmp.Compare(a.attempt.state, b.attempt.state),
		cmp.Compare(a.attempt.history, b.attempt.history),
		cmp.Compare(a.label, b.label),
	)
}

// A setID stands for a set of constraints. It is an index in constraintTable.sets.
type setID int32

const (
	unconstrained setID = 0  // the empty set
	violated      setID = -2 // no set: the text has violated a constraint. -1 is unknown.
)

// A constraintTable is a DFA whose states are sets of constraints. It is built lazily, as in a subset construction.
type constraintTable struct {
	model     *model
	sets      []*constraintSet
	index     map[string]setID
	solutions map[setID]solution
}

type constraintSet struct {
	members        []constraint // sorted
	satisfiedAtEnd bool         // all of them hold if the input ends here
	row            []setID      // by char, the set after it, or unknown
}

func newConstraintTable(m *model) *constraintTable {
	t := &constraintTable{model: m, index: map[string]setID{}, solutions: map[setID]solution{}}
	t.intern(nil)
	return t
}

// intern returns the number of a set. It keeps the slice.
func (t *constraintTable) intern(members []constraint) setID {
	slices.SortFunc(members, compareConstraints)
	members = slices.Compact(members)
	var k key
	satisfied := true
	for _, c := range members {
		k.add(c.side, int(c.attempt.state), int(c.attempt.history), int(c.label))
		satisfied = satisfied && t.holdsAtEnd(c)
	}
	t.model.budget.Spend(allocationSteps + 2*len(members))
	if id, ok := t.index[string(k)]; ok {
		return id
	}
	row := slices.Repeat([]setID{unknown}, len(t.model.chars))
	t.model.budget.Hold(2*mapEntryBytes + 4*len(row) + 10*len(k)) // as in side.intern, the key measures the members
	id := setID(len(t.sets))
	t.index[string(k)] = id
	t.sets = append(t.sets, &constraintSet{members, satisfied, row})
	return id
}

func (t *constraintTable) holdsAtEnd(c constraint) bool {
	return t.model.sides[c.side].endOf(c.attempt) == matchEnd{atMark, c.label}
}

// satisfiedAtEnd reports whether the input may end here.
func (t *constraintTable) satisfiedAtEnd(id setID) bool { return t.sets[id].satisfiedAtEnd }

// add returns a set with more constraints, which come from matches that end at the present place.
func (t *constraintTable) add(id setID, more ...constraint) setID {
	members := slices.Clone(t.sets[id].members)
	for _, c := range more {
		if !t.isTrivial(c) {
			members = append(members, c)
		}
	}
	return t.intern(members)
}

// union returns the set with the constraints of two.
func (t *constraintTable) union(a, b setID) setID {
	if a == unconstrained || b == unconstrained {
		return max(a, b)
	}
	return t.intern(slices.Concat(t.sets[a].members, t.sets[b].members))
}

// isTrivial reports whether a constraint holds whatever comes next, as it does after most punctuation.
func (t *constraintTable) isTrivial(c constraint) bool {
	if !t.holdsAtEnd(c) {
		return false
	}
	s := t.model.sides[c.side]
	successors := s.successors(c.attempt)
	t.model.budget.Spend(len(s.chars) / readsPerStep)
	for char := range s.chars {
		c.attempt = successors.next(char)
		if !s.settled(c.attempt) || !t.holdsAtEnd(c) {
			return false
		}
	}
	return true
}

// next returns what is left of a set after a character, or violated.
func (t *constraintTable) next(id setID, char int) setID {
	set := t.sets[id]
	if set.row[char] != unknown {
		return set.row[char]
	}
	var left []constraint
	for _, c := range set.members {
		s := t.model.sides[c.side]
		c.attempt = s.successors(c.attempt).next(char)
		if !slices.Contains(s.endings(c.attempt), c.label) {
			set.row[char] = violated
			return violated
		}
		if !s.settled(c.attempt) {
			left = append(left, c)
		}
	}
	set.row[char] = t.intern(left)
	return set.row[char]
}

// A solution is a text that satisfies a set of constraints, if the input ends after it.
type solution struct {
	text     []rune
	possible bool
}

// solve returns a shortest solution of a set, if it has one.
func (t *constraintTable) solve(id setID) solution {
	if known, ok := t.solutions[id]; ok {
		return known
	}
	chars, budget := t.model.chars, t.model.budget
	tree := shortest.New(id)
	end, possible := tree.Find(t.satisfiedAtEnd, func(from setID) {
		budget.Spend(len(chars))
		for char := 0; char < len(chars) && !budget.Exhausted(); char++ {
			if to := t.next(from, char); to != violated {
				tree.Add(chars[char], to)
			}
		}
	})
	found := solution{possible: possible}
	if possible {
		found.text = tree.Text(end)
	}
	budget.Hold(mapEntryBytes + runeBytes*len(found.text))
	t.solutions[id] = found
	return found
}

// An antichain lists the sets of constraints with which a search has come to one place. None of them
// contains an earlier one: whatever text may follow the larger set may follow the smaller too, so to come
// there later and with more constraints leads nowhere new.
type antichain []setID

// admit adds a set to an antichain, and reports whether it did. It does not if the set contains one that is there.
func (t *constraintTable) admit(list *antichain, id setID) bool {
	for _, old := range *list {
		t.model.budget.Spend(1)
		if old == id || isSubset(t.sets[old].members, t.sets[id].members) {
			return false
		}
	}
	*list = append(*list, id)
	return true
}

func isSubset(few, many []constraint) bool {
	for _, c := range few {
		if _, found := slices.BinarySearchFunc(many, c, compareConstraints); !found {
			return false
		}
	}
	return true
}
