// Package stage gives the automata of each stage of the construction their
// names, and writes them in each format.
package stage

import (
	"math"
	"slices"
	"strings"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/show/label"
	"github.com/munchlex/munch/internal/show/view"
	"github.com/munchlex/munch/subset"
	"github.com/munchlex/munch/thompson"
)

// The stages.
const (
	NFA = "nfa"
	DFA = "dfa"
	Min = "min"
)

// Options say how to show a DFA.
type Options struct {
	Names string
	Dead  bool

	// These are for Write alone.
	Complement bool // of the language, over its alphabet
	Textbook   bool // a regex is in a course's notation
}

// A Named is a DFA with the style to show it in.
type Named struct {
	DFA *dfa.DFA
	view.Style
	// Subset gives the NFA states that a state stands for. It is nil for a minimal DFA.
	Subset func(dfa.State) string
	// Own gives the state of the file whose name a state has kept. It is nil if the names are new.
	Own func(dfa.State) thompson.State

	labels [][]string // by state, those of the file's states that it stands for; nil if the file has none
}

// NameOf returns a state's name as it stands in a sentence or a list. Unlike Name, it knows the dead state too.
func (n *Named) NameOf(s dfa.State) string {
	switch {
	case s == dfa.Dead:
		return view.DeadName
	case n.Own != nil && n.Name(s) != view.DeadName: // a user's name may hold anything
		return view.Member(n.Name(s))
	}
	return n.Name(s)
}

// View returns the DFA to be written. The first rows states show their subsets.
func (n *Named) View(rows int) *view.Automaton {
	a := view.OfDFA(n.DFA, n.Style)
	for s := dfa.State(1); n.Subset != nil && int(s) < n.DFA.Len() && int(s) <= rows; s++ {
		if subset := n.Subset(s); subset != a.States[s-1].Name {
			a.States[s-1].Subset = subset
		}
	}
	if showsDead := len(a.States) == n.DFA.Len(); showsDead && a.States[0].Subset != "" {
		a.States[len(a.States)-1].Subset = "{}"
	}
	for s := dfa.State(1); int(s) < len(n.labels); s++ {
		a.Labelled = true
		a.States[s-1].Action = n.FileLabels(s)
	}
	return a
}

// FileLabels returns, as one text, the labels that a file gave to the states that some states stand for.
// The file must have labels.
func (n *Named) FileLabels(states ...dfa.State) string {
	var all []string
	for _, s := range states {
		all = withLabels(all, n.labels[s]...)
	}
	return label.Name(strings.Join(all, " / "))
}

// IsComplete reports whether every live state has a move on every symbol of the alphabet.
func (n *Named) IsComplete() bool {
	for class, set := range n.DFA.Alphabet().Sets() {
		if set.Intersect(n.Sigma).IsEmpty() {
			continue
		}
		for s := dfa.State(1); int(s) < n.DFA.Len(); s++ {
			if n.DFA.Next(s, class) == dfa.Dead {
				return false
			}
		}
	}
	return true
}

// isTextbook reports whether a mode is like the automata of a course: it is no lexer, and each symbol is one character.
func isTextbook(m *load.Mode) bool {
	if m.IsLexer() {
		return false
	}
	sigma := view.Sigma(m.NFA)
	for _, class := range charset.Partition(m.NFA.Symbols()...).Sets() {
		if class.Intersect(sigma).Len() > 1 {
			return false
		}
	}
	return true
}

func (o Options) style(m *load.Mode, d *dfa.DFA, actions view.Actions) view.Style {
	style := view.Style{
		Name:     view.Letters,
		Sigma:    view.Sigma(m.NFA),
		Order:    m.NFA.Order(d.Alphabet()),
		Dead:     o.Dead,
		Bytes:    m.Bytes,
		BadByte:  m.BadByte,
		Actions:  actions,
		Textbook: isTextbook(m),
	}
	if o.Names == Numbers {
		style.Name = view.Numbers
	}
	return style
}

// Subsets runs the subset construction, and tells trace, if it is not nil, of each step.
func Subsets(m *load.Mode, o Options, trace func(subset.Step)) (*Named, error) {
	sets := make([][]thompson.State, 1)
	d, err := m.Construct(func(step subset.Step) {
		if step.New {
			sets = append(sets, step.Closure)
		}
		if trace != nil {
			trace(step)
		}
	})
	if err != nil {
		return nil, err
	}
	n := &Named{DFA: d, Style: o.style(m, d, m.Actions)}
	n.Subset = func(s dfa.State) string { return view.Set(m.NFA, sets[s]) }
	if m.StateLabels != nil {
		n.labels = make([][]string, len(sets))
		for s, set := range sets {
			for _, member := range set {
				n.labels[s] = withLabels(n.labels[s], m.StateLabels[member])
			}
		}
	}
	n.nameSubsets(m, o.Names, sets)
	return n, nil
}

// Minimal returns the canonical DFA. Named by sets, a state has the name of the first subset that it stands for.
func Minimal(m *load.Mode, o Options) (*Named, error) {
	d, actions, err := m.Minimal()
	if err != nil {
		return nil, err
	}
	n := &Named{DFA: d, Style: o.style(m, d, actions)}
	if !o.Dead {
		n.Sigma = used(d)
	}
	if o.Names != Sets && m.StateLabels == nil {
		return n, nil
	}
	subsets, err := Subsets(m, o, nil)
	if err != nil {
		return nil, err
	}
	if subsets.labels != nil {
		n.labels = make([][]string, d.Len())
	}
	first := make([]dfa.State, d.Len())
	for s, into := range view.Merges(subsets.DFA, d) {
		if first[into] == dfa.Dead {
			first[into] = dfa.State(s)
		}
		if subsets.labels != nil {
			n.labels[into] = withLabels(n.labels[into], subsets.labels[s]...)
		}
	}
	if o.Names == Sets {
		n.Name = func(s dfa.State) string { return subsets.Name(first[s]) }
	}
	return n, nil
}

// mostLabels is how many labels a state shows before an ellipsis.
const mostLabels = 20

// withLabels adds to a list the labels that it lacks.
func withLabels(list []string, texts ...string) []string {
	for _, text := range texts {
		if len(list) >= mostLabels && text != "" && !slices.Contains(list, text) {
			text = "…"
		}
		if text != "" && !slices.Contains(list, text) {
			list = append(list, text)
		}
	}
	return list
}

// used returns the characters on which some state of d has a move.
func used(d *dfa.DFA) (sigma charset.Set) {
	for class, set := range d.Alphabet().Sets() {
		for s := range dfa.State(d.Len()) {
			if d.Next(s, class) != dfa.Dead {
				sigma = sigma.Union(set)
				break
			}
		}
	}
	return sigma
}

// Of returns the DFA of the stage DFA or Min.
func Of(m *load.Mode, stage string, o Options) (*Named, error) {
	if stage == DFA {
		return Subsets(m, o, nil)
	}
	return Minimal(m, o)
}

// View returns the automaton of any stage.
func View(m *load.Mode, stage string, o Options) (*view.Automaton, error) {
	if stage == NFA {
		a, err := view.OfNFA(m.NFA, m.Rules)
		if err != nil {
			return nil, err
		}
		a.Bytes, a.BadByte, a.Labelled = m.Bytes, m.BadByte, m.StateLabels != nil
		a.Textbook = isTextbook(m)
		for s, text := range m.StateLabels {
			a.States[s].Action = label.Name(text)
		}
		return a, nil
	}
	n, err := Of(m, stage, o)
	if err != nil {
		return nil, err
	}
	return n.View(math.MaxInt), nil
}
