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

// The ways to name a DFA's states.
const (
	Letters = "letters"
	Numbers = "numbers"
	Sets    = "sets"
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

	labels [][]string // by state, those of the file's states that it stands for; nil if the file has none
}

// NameOf is like Name, but knows the dead state too.
func (n *Named) NameOf(s dfa.State) string {
	if s == dfa.Dead {
		return view.DeadName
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
	if last := &a.States[len(a.States)-1]; last.Name == view.DeadName && a.States[0].Subset != "" {
		last.Subset = "{}"
	}
	for s := 1; s < len(n.labels); s++ {
		a.Labelled = true
		a.States[s-1].Action = label.Name(strings.Join(n.labels[s], " / "))
	}
	return a
}

func (o Options) style(m *load.Mode, d *dfa.DFA, actions view.Actions) view.Style {
	style := view.Style{
		Name:    view.Letters,
		Sigma:   view.Sigma(m.NFA),
		Order:   m.NFA.Order(d.Alphabet()),
		Dead:    o.Dead,
		Bytes:   m.Bytes,
		BadByte: m.BadByte,
		Actions: actions,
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
				n.addLabels(dfa.State(s), m.StateLabels[member])
			}
		}
	}
	if o.Names == Sets {
		n.Name = n.Subset
	}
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
			n.addLabels(into, subsets.labels[s]...)
		}
	}
	if o.Names == Sets {
		n.Name = func(s dfa.State) string { return subsets.Name(first[s]) }
	}
	return n, nil
}

// mostLabels is how many labels a state shows before an ellipsis.
const mostLabels = 20

func (n *Named) addLabels(s dfa.State, texts ...string) {
	for _, text := range texts {
		if len(n.labels[s]) >= mostLabels && text != "" && !slices.Contains(n.labels[s], text) {
			text = "…"
		}
		if text != "" && !slices.Contains(n.labels[s], text) {
			n.labels[s] = append(n.labels[s], text)
		}
	}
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
