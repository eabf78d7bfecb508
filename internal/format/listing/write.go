package listing

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/ucd"
	"github.com/munchlex/munch/internal/program"
)

type writer struct {
	bytes.Buffer
	setWriter
	p     *program.Program
	main  *automaton
	parts *automaton // the heads, tails and vetoes, where one label is as good as another

	partOf     map[dfa.State]dfa.State // from a start in p.DFA to that in parts
	partStates []dfa.State             // those that have been named, and are yet to be listed

	captureNames captureNames
}

// Write returns the listing of a lexer. It fails only if that would be too large to read back.
func Write(p *program.Program) ([]byte, error) {
	if p.AfterClasses() > 1 && p.AfterClasses() > maxEntries/len(p.Modes) {
		return nil, errors.New(tooManyEntries)
	}
	taken := map[string]int{noState: 1}
	w := &writer{setWriter: setWriter{bytes: p.Bytes, badBytes: p.BadByte, readable: charset.All()}, p: p}
	d := p.DFA
	if !p.IsPlain() { // version 1 must stay as releases wrote it
		if p.Bytes {
			w.readable = charset.Span(0, math.MaxUint8)
		}
		var err error
		if d, err = canonical(d, w.readable); err != nil {
			return nil, err
		}
	}
	w.main = newAutomaton(p, d, taken)
	w.captureNames = newCaptureNames(p)
	w.findParts(taken)

	version := latestVersion
	if p.IsPlain() {
		version = plainVersion
	}
	w.line("%s %d", heading, version)
	w.options()
	w.line("")
	for kind, name := range p.Kinds {
		switch {
		case kind < len(p.Descriptions) && p.Descriptions[kind] != "":
			w.line("kind %s %s", name, ucd.Quote(p.Descriptions[kind]))
		case kind > program.KindError:
			w.line("kind %s", name)
		}
	}
	w.roles()
	for i, mode := range p.Modes {
		w.mode(mode, i == 0)
	}
	w.states(w.parts, w.partStates)
	for kind, name := range p.Kinds {
		if m := p.GroupsOf(kind); m != nil {
			w.groups(name, m)
		}
	}
	w.captures()
	w.WriteString(w.definitions())
	w.line("\n%s", lastLine)
	if w.Len() > maxSize {
		return nil, errors.New(tooLarge)
	}
	return w.Bytes(), nil
}

// canonical returns d with the same states, the fewest classes, and moves only on the characters that can be read.
// The table of a generated file has more classes than that of its spec, and with option bytes, any moves past the bytes.
func canonical(d *dfa.DFA, readable charset.Set) (*dfa.DFA, error) {
	sets := d.Alphabet().Sets()
	alike := map[string][]int{} // by their column
	for class := range sets {
		var column []byte
		for s := range dfa.State(d.Len()) {
			column = binary.AppendUvarint(column, uint64(d.Next(s, class)))
		}
		alike[string(column)] = append(alike[string(column)], class)
	}
	var joined []charset.Set
	for _, column := range slices.Sorted(maps.Keys(alike)) {
		joined = append(joined, union(sets, alike[column]).Intersect(readable))
	}
	alphabet := charset.Partition(joined...)
	next, labels := make([]dfa.State, d.Len()*alphabet.Len()), make([]dfa.Label, d.Len())
	for class, set := range alphabet.Sets() {
		char, _ := set.Example()
		for s := 0; s < d.Len() && readable.Contains(char); s++ {
			next[s*alphabet.Len()+class] = d.Step(dfa.State(s), char)
		}
	}
	for s := range labels {
		labels[s] = d.Label(dfa.State(s))
	}
	return dfa.New(alphabet, next, labels, d.Start())
}

func (w *writer) line(format string, args ...any) { fmt.Fprintf(&w.Buffer, format+"\n", args...) }

func (w *writer) findParts(taken map[string]int) {
	var starts []dfa.State
	for _, o := range w.p.Outcomes {
		starts = append(starts, o.Head, o.Tail)
		if o.Guard != nil {
			starts = append(starts, o.Guard.Veto)
		}
	}
	d := w.main.From(dfa.Dead, starts...).Relabel(func(dfa.Label) dfa.Label { return dfa.Accept }).Minimize()
	w.parts = newAutomaton(w.p, d, taken)
	w.partOf = map[dfa.State]dfa.State{}
	for i, start := range d.Starts()[1:] {
		w.partOf[starts[i]] = start
	}
}

// kindOf returns the kind that a state gives first, or "" if it gives none of its own.
func (w *writer) kindOf(s dfa.State) string {
	if kind := w.p.Outcomes[w.main.Label(s)].Kind; kind > program.KindError {
		return w.p.Kinds[kind]
	}
	return ""
}

func (w *writer) states(a *automaton, states []dfa.State) {
	sets := a.Alphabet().Sets()
	sizes := make([]int, len(sets))
	for class, set := range sets {
		sizes[class] = set.Len()
	}
	if len(states) > 0 {
		w.line("")
	}
	for _, s := range states {
		if w.Len() > maxSize {
			return
		}
		like := a.likeness(s, sizes)
		if like == dfa.Dead {
			w.line("state %s", a.names[s])
		} else {
			w.line("state %s like %s", a.names[s], a.names[like])
		}
		if a == w.main {
			w.outcomes(a.Label(s))
		} else if a.Label(s) != dfa.Reject {
			w.line("  accepts")
		}
		for _, m := range a.moves(s, like) {
			w.line("  %s -> %s", w.set(union(sets, m.classes)), a.names[m.to])
		}
	}
}

func union(sets []charset.Set, classes []int) charset.Set {
	var ranges []charset.Range
	for _, class := range classes {
		ranges = slices.AppendSeq(ranges, sets[class].Ranges())
	}
	return charset.FromRanges(ranges...)
}

// outcomes lists what a state gives, in the order in which the conditions are tried.
func (w *writer) outcomes(label dfa.Label) {
	for ; label != dfa.Reject; label = w.p.Outcomes[label].Otherwise {
		o := w.p.Outcomes[label]
		action := w.action(o.Action)
		w.line("  gives %s", action)
		if o.Same != 0 {
			w.line("    same %s", w.capture(o.Same))
		}
		owner := strings.TrimRight(strings.Fields(strings.TrimPrefix(action, "->"))[0], ",") // the kind, skip or more
		if o.Head != dfa.Dead {
			w.part("head", owner, o.Head)
			w.part("tail", owner, o.Tail)
		}
		switch {
		case o.Guard == nil:
		case o.Guard.Veto != dfa.Dead:
			w.part("veto", owner, o.Guard.Veto)
		case o.Guard.LineEnd:
			w.line("    before %s %s", w.set(o.Guard.Next), lineEndWord(w.p.Newlines != nil))
		default:
			w.line("    before %s", w.set(o.Guard.Next))
		}
	}
}

// lineEndWord returns what follows the characters in the guard of a $. It lets any line
// end come next too, and without option newline the only one that they lack is \r\n.
func lineEndWord(hasOption bool) string {
	if hasOption {
		return "line-end"
	}
	return `"\r\n"`
}

func (w *writer) part(role, owner string, start dfa.State) {
	start = w.partOf[start]
	name := owner + "." + role
	named := w.parts.name(name+".", []root{{start, name}}, func(dfa.State) string { return "" })
	w.partStates = append(w.partStates, named...)
	w.line("    %s %s", role, w.parts.names[start])
}
