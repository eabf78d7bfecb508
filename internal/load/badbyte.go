package load

import (
	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/ucd"
)

// OverCharacters returns one of the mode's DFAs for use outside its lexer, where no character stands
// for a bad byte. It lacks the moves on that, and reads the real U+FDE1 as the lexer does.
func (m *Mode) OverCharacters(d *dfa.DFA) (*dfa.DFA, error) {
	if !m.BadByte {
		return d, nil
	}
	var sets []charset.Set
	for _, set := range d.Alphabet().Sets() {
		sets = append(sets, ucd.RealChars(set))
	}
	alphabet := charset.Partition(sets...)
	chars := make([]rune, alphabet.Len()) // one of each class
	for class, set := range alphabet.Sets() {
		chars[class], _ = set.Minus(charset.Of(ucd.BadByte)).Example()
	}
	var next []dfa.State
	var labels []dfa.Label
	for s := range dfa.State(d.Len()) {
		labels = append(labels, d.Label(s))
		for _, c := range chars {
			next = append(next, d.Step(s, c))
		}
	}
	whole, err := dfa.New(alphabet, next, labels, d.Start())
	if err != nil {
		return nil, err
	}
	return whole.Minimize(), nil
}
