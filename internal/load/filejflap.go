package load

import (
	"errors"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/jflap"
	"github.com/munchlex/munch/internal/show/view"
	"github.com/munchlex/munch/subset"
	"github.com/munchlex/munch/thompson"
)

// jflapSource returns the source for a JFLAP file.
func jflapSource(src *diag.Source, opts Options) (*Source, error) {
	f, err := jflap.Read(src, opts.AsMeant)
	if err != nil {
		return nil, err
	}
	isRegex := f.NFA == nil
	if isRegex {
		pattern, err := Regex(src.Name, f.Pattern, Options{})
		if found := (diag.List)(nil); errors.As(err, &found) { // a limit, whose place is in the translation
			return nil, diag.List{src.Errorf(0, "%s", found[0].Message)}
		}
		if err != nil {
			return nil, err
		}
		f.NFA = pattern.NFA
	}
	s, err := fileSource(src, f.NFA, f.Warnings, opts)
	if err != nil {
		return nil, err
	}
	s.FromFile, s.DrawnStates = !isRegex, f.Drawn
	if len(f.Labels) == 0 {
		return s, nil
	}
	s.StateLabels = make([]string, f.NFA.Len())
	for _, label := range f.Labels {
		s.StateLabels[label.State] = label.Text
	}
	s.Warnings = append(s.Warnings, mergedLabels(f)...).Sorted()
	return s, nil
}

// drawnByHand is the most states, of an NFA or its DFA, for which reading works out whether labels merge.
const drawnByHand = 2000

// mergedLabels warns of the labelled states that a DFA does not tell apart, since it goes by language alone.
func mergedLabels(f *jflap.File) diag.List {
	const fix = "--stage nfa shows every state; to keep tokens apart, write a spec with a rule for each"
	labels := map[thompson.State]jflap.Label{}
	texts := map[string]bool{}
	for _, label := range f.Labels {
		labels[label.State] = label
		texts[label.Text] = true
	}
	if len(texts) < 2 {
		return nil
	}
	found := diag.NewCollector(f.Source)
	merged, ok := MergedStates(f.NFA)
	if !ok {
		found.Warn(diag.MergedLabels, f.Labels[0].Offset, fix, "the DFA may merge states whose labels differ")
		return found.List()
	}
	warned := map[thompson.State]bool{}
	for _, states := range merged {
		var first *jflap.Label
		for _, s := range states {
			label, ok := labels[s]
			switch {
			case !ok:
			case first == nil:
				first = &label
			case label.Text != first.Text && !warned[s]:
				warned[s] = true
				found.Warn(diag.MergedLabels, label.Offset, fix, "the minimal DFA merges %s, labelled %q, with %s, labelled %q",
					diag.Clip(f.NFA.Name(s)), label.Text, diag.Clip(f.NFA.Name(first.State)), first.Text)
			}
		}
	}
	return found.List()
}

// MergedStates returns, for each state of n's minimal DFA, the states of n that it stands for.
// It gives up on an automaton that is too large to have been made by hand.
func MergedStates(n *thompson.NFA) (merged [][]thompson.State, ok bool) {
	if n.Len() > drawnByHand {
		return nil, false
	}
	sets := make([][]thompson.State, 1)
	subsets, err := subset.Construct(n, subset.Options{MaxStates: drawnByHand, Trace: func(step subset.Step) {
		if step.New {
			sets = append(sets, step.Closure)
		}
	}})
	if err != nil {
		return nil, false
	}
	minimal := subsets.Minimize()
	merged = make([][]thompson.State, minimal.Len())
	for s, into := range view.Merges(subsets, minimal) {
		merged[into] = append(merged[into], sets[s]...)
	}
	return merged[dfa.Dead+1:], true
}
