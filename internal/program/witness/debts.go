package witness

import (
	"cmp"
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
)

// A debt is what an earlier match asks of the text after it. After /a+/ has
// matched "a", for example, the text must not go on with another a.
type debt struct {
	side    int
	attempt attempt   // whose mark is where the match was taken to end
	label   dfa.Label // with which it must end there
}

func compareDebts(a, b debt) int {
	return cmp.Or(a.side-b.side, int(a.attempt.state-b.attempt.state), int(a.attempt.memory-b.attempt.memory),
		int(a.label-b.label))
}

// owed is a set of debts, as an index in debts.sets.
type owed int32

const (
	nothingOwed owed = 0
	broken      owed = -2 // no text can pay these debts; unknown is -1
)

// debts numbers the sets of debts, and moves them along a text.
type debts struct {
	*model
	sets     []*debtSet
	index    map[string]owed
	payments map[owed]payment
}

type debtSet struct {
	debts     []debt // sorted
	paidAtEnd bool   // they are paid if the input ends here
	row       []owed // by char
}

func newDebts(m *model) *debts {
	d := &debts{model: m, index: map[string]owed{}, payments: map[owed]payment{}}
	d.intern(nil)
	return d
}

func (d *debts) intern(set []debt) owed {
	slices.SortFunc(set, compareDebts)
	set = slices.Compact(set)
	var k key
	paid := true
	for _, debt := range set {
		k.add(debt.side, int(debt.attempt.state), int(debt.attempt.memory), int(debt.label))
		paid = paid && d.holdsAtEnd(debt)
	}
	d.budget.Spend(allocationSteps + 2*len(set))
	if id, ok := d.index[string(k)]; ok {
		return id
	}
	d.budget.Hold(2*entryBytes + 4*len(d.chars) + 10*len(k))
	id := owed(len(d.sets))
	d.index[string(k)] = id
	d.sets = append(d.sets, &debtSet{set, paid, slices.Repeat([]owed{unknown}, len(d.chars))})
	return id
}

func (d *debts) holdsAtEnd(debt debt) bool {
	return d.sides[debt.side].verdict(debt.attempt) == verdict{atMark, debt.label}
}

func (d *debts) paidAtEnd(o owed) bool { return d.sets[o].paidAtEnd }

// add returns o with the debts for matches that end at the mark, which has just been set.
func (d *debts) add(o owed, attempts [2]attempt, labels [2]dfa.Label) owed {
	set := slices.Clone(d.sets[o].debts)
	for side, a := range attempts {
		if debt := (debt{side, a, labels[side]}); !d.isFree(debt) {
			set = append(set, debt)
		}
	}
	return d.intern(set)
}

// isFree reports whether a debt is paid whatever comes next, as it is after most punctuation.
func (d *debts) isFree(debt debt) bool {
	if !d.holdsAtEnd(debt) {
		return false
	}
	s := d.sides[debt.side]
	mover := s.mover(debt.attempt)
	d.budget.Spend(len(d.chars) / cheapSteps)
	for char := range d.chars {
		debt.attempt = mover.next(char)
		if !s.settled(debt.attempt) || !d.holdsAtEnd(debt) {
			return false
		}
	}
	return true
}

// next returns what is owed after a character, or broken.
func (d *debts) next(o owed, char int) owed {
	set := d.sets[o]
	if set.row[char] != unknown {
		return set.row[char]
	}
	var left []debt
	for _, debt := range set.debts {
		s := d.sides[debt.side]
		debt.attempt = s.mover(debt.attempt).next(char)
		if !slices.Contains(s.endings(debt.attempt), debt.label) {
			set.row[char] = broken
			return broken
		}
		if !s.settled(debt.attempt) {
			left = append(left, debt)
		}
	}
	set.row[char] = d.intern(left)
	return set.row[char]
}

// A payment is a text after which the input may end.
type payment struct {
	text     []rune
	possible bool
}

// pay returns a shortest text that pays o, if there is one.
func (d *debts) pay(o owed) payment {
	if p, ok := d.payments[o]; ok {
		return p
	}
	tree := shortest.New(o)
	end, possible := tree.Find(d.paidAtEnd, func(from owed) {
		d.budget.Spend(len(d.chars))
		for char := 0; char < len(d.chars) && !d.budget.Exhausted(); char++ {
			if to := d.next(from, char); to != broken {
				tree.Add(d.chars[char], to)
			}
		}
	})
	p := payment{possible: possible}
	if possible {
		p.text = tree.Text(end)
	}
	d.budget.Hold(entryBytes + 4*len(p.text))
	d.payments[o] = p
	return p
}

// An easiest list holds sets of debts, of which none contains an earlier one.
type easiest []owed

// admit adds o to a list, unless a set that is in it asks no more. Whatever can follow o can follow that one too.
func (d *debts) admit(list *easiest, o owed) bool {
	for _, old := range *list {
		d.budget.Spend(1)
		if old == o || isSubset(d.sets[old].debts, d.sets[o].debts) {
			return false
		}
	}
	*list = append(*list, o)
	return true
}

func isSubset(few, many []debt) bool {
	return !slices.ContainsFunc(few, func(debt debt) bool {
		_, found := slices.BinarySearchFunc(many, debt, compareDebts)
		return !found
	})
}
