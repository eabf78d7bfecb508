package lexer

import (
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program/witness"
)

// A Difference is an input that two lexers treat differently.
type Difference struct {
	// Input is a whole input, if Modes is empty. Otherwise it is the text
	// that follows once the lexers are in those modes.
	Input string
	Modes []string
	// A and B say what each lexer makes of the input at Offset.
	Offset int
	A, B   string
	// Err is set if the comparison was given up, and names the limit, or if it
	// cannot be decided. Then there is no Input, and the lexers may or may not be equal.
	Err error
}

// Report describes the difference in a few lines, given what to call the two lexers.
func (d *Difference) Report(a, b string) string {
	if d.Err != nil {
		return "not compared: " + d.Err.Error()
	}
	return (&witness.Difference{Input: d.Input, Modes: d.Modes, Offset: d.Offset, A: d.A, B: d.B}).Report(a, b)
}

// Compare returns nil if a and b are equal: in each pair of modes that they
// reach together, every text gives the same kind name, length, actions and groups.
// The numbers of kinds, their describe lines, and the names of modes and of skip
// and more rules do not count. A lexer with option bytes never equals one without.
// They must also agree in their line ends and, for the kinds that they give, in layout and trivia.
// Groups are not compared with a generated file of format 1, which could not record them.
//
// The Difference has a shortest input, in characters, on which Tokens differs. There may be none,
// as where only the skipped matches differ. Then it has an input on which the matches differ, or a text
// that starts in some Modes. Where modes nest deeply or the lexers are huge, the search for the best
// input may be given up, and the Difference has another; munch diff then says so. For lexers
// that differ in option bytes, in their extern modes or only in groups, it need not be a shortest.
//
// With layout or "if same", the Difference has a short input, which need not be a shortest. If such lexers
// are not made of the same parts, and yet no input is found on which Tokens differs, Compare cannot decide.
// Then, and if the lexers are too large to compare, the Difference has only an Err.
func Compare(a, b *Lexer) *Difference {
	d, err := witness.Compare(a.program(), b.program(), &shortest.Budget{})
	switch {
	case err != nil:
		return &Difference{A: "not compared", B: err.Error(), Err: err}
	case d == nil:
		return nil
	}
	return &Difference{Input: d.Input, Modes: d.Modes, Offset: d.Offset, A: d.A, B: d.B}
}

// Cover returns whole inputs, the shortest first. Between them, in every mode and after every
// kind that "if after" tells apart, they take every transition of the DFA and give every kind that
// any input can. They make a test suite for another lexer, or seeds for a fuzzer.
//
// A cover always holds the empty input. The result is nil only if the lexer is
// too large to cover; munch cover then names the limit.
func (l *Lexer) Cover() []string {
	cover, err := witness.NewCover(l.program(), &shortest.Budget{})
	if err != nil {
		return nil
	}
	return cover.Inputs
}
