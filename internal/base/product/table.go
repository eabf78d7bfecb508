package product

// A Table is the part of a product that its start leads to, laid out as package dfa has it.
// State 0 is dead, and label 1 accepts.
type Table[State, Label ~int32] struct {
	Next   []State // a row for each state, a column for each class of the product's Alphabet
	Labels []Label
	Start  State
}

// Table builds the product's table. Before each row it calls allow with the number of
// states found so far, the dead one included, and stops with the error if that gives one.
func (p *Product[State, Label]) Table(allow func(states int) error) (*Table[State, Label], error) {
	pairs := []Pair{{}}
	states := map[Pair]State{{}: 0}
	stateOf := func(pair Pair) State {
		s, known := states[pair]
		if !known {
			s = State(len(pairs))
			states[pair] = s
			pairs = append(pairs, pair)
		}
		return s
	}
	t := &Table[State, Label]{Start: stateOf(p.Start())}
	for i := 0; i < len(pairs); i++ {
		if err := allow(len(pairs)); err != nil {
			return nil, err
		}
		var label Label
		if p.Accepts(pairs[i]) {
			label = 1
		}
		t.Labels = append(t.Labels, label)
		for class := range p.Alphabet.Len() {
			t.Next = append(t.Next, stateOf(p.Next(pairs[i], class)))
		}
	}
	return t, nil
}
