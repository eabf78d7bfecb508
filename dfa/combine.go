package dfa

import (
	"fmt"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/product"
)

// Union returns the minimal DFA for the strings that a or b accepts.
func Union(a, b *DFA) (*DFA, error) { return combine(a, b, product.Union) }

// Intersection returns the minimal DFA for the strings that both a and b accept.
func Intersection(a, b *DFA) (*DFA, error) { return combine(a, b, product.Intersection) }

// Difference returns the minimal DFA for the strings that a accepts and b does not.
func Difference(a, b *DFA) (*DFA, error) { return combine(a, b, product.Difference) }

// Complement returns the minimal DFA for the strings that d rejects.
func (d *DFA) Complement() *DFA {
	// Each state moves up by one, to make room for a new dead state.
	c := &DFA{alphabet: d.alphabet, labels: []Label{Reject}, starts: []State{d.Start() + 1}}
	c.next = make([]State, d.alphabet.Len(), d.alphabet.Len()+len(d.next))
	for _, to := range d.next {
		c.next = append(c.next, to+1)
	}
	for _, label := range d.labels {
		c.labels = append(c.labels, labelIf(label == Reject))
	}
	return c.Minimize()
}

func labelIf(accept bool) Label {
	if accept {
		return Accept
	}
	return Reject
}

func combine(a, b *DFA, operation product.Operation) (*DFA, error) {
	p := product.New(a.Minimize(), b.Minimize(), operation)
	limit := max(DefaultMaxStates, a.Len()+b.Len())
	table, err := p.Table(func(states int) error {
		switch {
		case states-1 > limit:
			return fmt.Errorf("%w: it passes the limit of %s states", ErrTooLarge, diag.Count(limit))
		case states > MaxCells/p.Alphabet.Len():
			return errCells
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	d := &DFA{alphabet: p.Alphabet, next: table.Next, labels: table.Labels, starts: []State{table.Start}}
	return d.Minimize(), nil
}
