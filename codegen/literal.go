package codegen

import (
	"slices"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/ucd"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/spec"
)

// A textSet says which texts reach a state, or make a token: none, several, or
// exactly one. A positive value is that one, as an index in literalFinder.texts.
type textSet int

const (
	noText       textSet = 0
	severalTexts textSet = -1
	emptyText    textSet = 1
)

func (a textSet) union(b textSet) textSet {
	switch {
	case a == noText:
		return b
	case b == noText || b == a:
		return a
	}
	return severalTexts
}

// A longerText is a text and one more character.
type longerText struct {
	start textSet
	last  rune
}

// A literalFinder spreads the texts from start states through the DFA. A state's
// set can grow only twice, so that takes time in proportion to the table.
type literalFinder struct {
	p       *program.Program
	classes []charset.Set // those of the DFA, with only the characters that input can have
	texts   []longerText
	index   map[longerText]textSet // so that equal texts have equal values
}

// kindLiterals returns, by kind, the one text that its tokens can have, or "".
func kindLiterals(p *program.Program) []string {
	f := &literalFinder{p: p, texts: make([]longerText, emptyText+1), index: map[longerText]textSet{}}
	for _, chars := range p.DFA.Alphabet().Sets() {
		if p.Bytes {
			chars = chars.Intersect(octet)
		}
		f.classes = append(f.classes, chars)
	}
	continued := continuedModes(p)
	starts := map[dfa.State]textSet{}
	ofOutcome := make([]textSet, len(p.Outcomes))
	for i, mode := range p.Modes {
		before := emptyText
		if continued[i] {
			before = severalTexts
		}
		for _, s := range mode.Starts() {
			starts[s] = starts[s].union(before)
		}
		for _, entry := range mode.Entries {
			ofOutcome[entry.EOF] = ofOutcome[entry.EOF].union(before)
			ofOutcome[entry.Unmatched] = severalTexts
		}
	}
	for s, texts := range f.spread(starts) {
		for label := p.DFA.Label(s); label != dfa.Reject; label = p.Outcomes[label].Otherwise {
			ofOutcome[label] = ofOutcome[label].union(texts)
		}
	}
	for i, mode := range p.Modes {
		for _, label := range outcomesOf(p, mode) {
			if head := p.Outcomes[label].Head; head != dfa.Dead && !continued[i] {
				ofOutcome[label] = f.accepted(head) // the token is only the start of what was matched
			}
		}
	}

	ofKind := make([]textSet, len(p.Kinds))
	for label, o := range p.Outcomes {
		ofKind[o.Kind] = ofKind[o.Kind].union(ofOutcome[label])
	}
	if p.Layout != nil { // it adds an empty one at the end
		ofKind[p.Layout.Newline] = ofKind[p.Layout.Newline].union(emptyText)
	}
	literals := make([]string, len(p.Kinds))
	for kind := program.KindError + 1; kind < len(literals); kind++ {
		literals[kind] = f.spell(ofKind[kind])
	}
	return literals
}

// spread returns the texts that reach each state from some starts, in one step or more.
func (f *literalFinder) spread(starts map[dfa.State]textSet) map[dfa.State]textSet {
	d := f.p.DFA
	reached := map[dfa.State]textSet{}
	var grown []dfa.State
	step := func(from dfa.State, texts textSet) {
		for class := range d.Alphabet().Len() {
			to := d.Next(from, class)
			if to == dfa.Dead || reached[to] == severalTexts {
				continue
			}
			if more := reached[to].union(f.extend(texts, class)); more != reached[to] {
				reached[to] = more
				grown = append(grown, to)
			}
		}
	}
	for s, texts := range starts {
		step(s, texts)
	}
	for i := 0; i < len(grown); i++ {
		step(grown[i], reached[grown[i]])
	}
	return reached
}

// accepted returns the texts that lead from a state to any label.
func (f *literalFinder) accepted(start dfa.State) (all textSet) {
	if f.p.DFA.Label(start) != dfa.Reject {
		all = emptyText
	}
	for s, texts := range f.spread(map[dfa.State]textSet{start: emptyText}) {
		if f.p.DFA.Label(s) != dfa.Reject {
			all = all.union(texts)
		}
	}
	return all
}

func (f *literalFinder) extend(texts textSet, class int) textSet {
	chars := f.classes[class]
	switch {
	case chars.IsEmpty():
		return noText
	case texts == severalTexts || chars.Len() > 1 || f.p.BadByte && chars.Contains(ucd.BadByte):
		return severalTexts
	}
	c, _ := chars.Example()
	text := longerText{texts, c}
	if f.index[text] == noText {
		f.index[text] = textSet(len(f.texts))
		f.texts = append(f.texts, text)
	}
	return f.index[text]
}

// spell returns the one text of a set, or "".
func (f *literalFinder) spell(texts textSet) string {
	var chars []rune
	for ; texts > emptyText; texts = f.texts[texts].start {
		chars = append(chars, f.texts[texts].last)
	}
	slices.Reverse(chars)
	return f.p.Text(chars)
}

// outcomesOf returns the outcomes that a match in a mode can have.
func outcomesOf(p *program.Program, mode program.Mode) []dfa.Label {
	var labels []dfa.Label
	for _, entry := range mode.Entries {
		labels = append(labels, entry.Unmatched)
	}
	for _, s := range program.Reachable(p.DFA, mode.Starts()...) {
		for label := p.DFA.Label(s); label != dfa.Reject; label = p.Outcomes[label].Otherwise {
			labels = append(labels, label)
		}
	}
	slices.Sort(labels)
	return slices.Compact(labels)
}

// continuedModes says, by mode, whether a token there may start with the text of a more rule.
// It takes a pop to lead to any mode that something is pushed on.
func continuedModes(p *program.Program) []bool {
	continued := make([]bool, len(p.Modes))
	var beneath []int
	afterPop := false
	for i, mode := range p.Modes {
		for _, label := range outcomesOf(p, mode) {
			o := p.Outcomes[label]
			at, popped := i, false
			for _, c := range o.Changes {
				if c.Verb == spec.Push && !popped {
					beneath = append(beneath, at)
				}
				at, popped = c.Mode, c.Verb == spec.Pop
			}
			if o.More && popped {
				afterPop = true
			} else if o.More {
				continued[at] = true
			}
		}
	}
	for _, mode := range beneath {
		continued[mode] = continued[mode] || afterPop
	}
	return continued
}
