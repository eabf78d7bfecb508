// Package python reads an automaton from the literals in a Python program: its
// dicts and sets, or the arguments of a call such as automata-lib's NFA(…). It
// runs nothing. JSON with the same names is such a literal too.
package python

import (
	"regexp"
	"slices"

	"github.com/munchlex/munch/internal/base/budget"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/notation"
	"github.com/munchlex/munch/internal/format/tuple"
	"github.com/munchlex/munch/thompson"
)

// maxBytes is as for a spec.
const maxBytes = 16 << 20

const sample = `give it as in NFA(transitions={'p': {'a': {'p', 'q'}}}, initial_state='p', final_states={'q'})`

// nested matches the start of a dict of moves, in each of its forms, after its name.
var nested = regexp.MustCompile(`(?i)(?:transition|delta|δ|[dn]fa\b)\w*["']?\s*(?::[^=\n]*)?[=:]\s*` +
	`(?:#.*\s*)*[{\[]\s*(?:#.*\s*)*` +
	`(?:[(\[]\s*["']|\(\s*\w+\s*,\s*["']|["'][^"'\n]*["']\s*:|\d+\s*:\s*\{|\{\s*["']|frozenset)|` +
	`\b[DN]FA\(\s*(?:#.*\s*)*\w+\s*=|=\s*\{\s*(?:\d+|["']\w+["'])\s*:\s*\{\s*["']`)

// Resembles reports whether text has the moves of an automaton as Python or JSON.
func Resembles(text string) bool { return nested.MatchString(text) }

type reader struct {
	*diag.Collector
	variables map[string][]*binding // in the order of the file
	order     []*binding
	work      int
}

// parts are the values of an automaton, by role.
type parts [notation.Accept + 1]*value

// Read returns the NFA in src, and warnings. The error is a diag.List.
func Read(src *diag.Source) (*thompson.NFA, diag.List, error) {
	r := &reader{Collector: diag.NewCollector(src), variables: map[string][]*binding{}}
	if !budget.Within(r.Collector, 0, len(src.Text), maxBytes, "this file", "bytes") {
		return nil, nil, r.Err()
	}
	file := parse(r.Collector)
	if r.Failed() {
		return nil, nil, r.Err()
	}
	for _, statement := range file.split(";\n") {
		if statement[0].is(sign, ",") { // a prompt
			statement = statement[1:]
		}
		r.assign(statement)
	}
	found, ok := r.automaton(file)
	if !ok {
		return nil, nil, r.Err()
	}
	return tuple.Build(r.Collector, r.definition(found))
}

// automaton returns the one automaton that a call or a dict has, or else that which the variables make up.
func (r *reader) automaton(file nodes) (found parts, ok bool) {
	var first *fault
	for _, group := range groups(file) {
		candidate, f := r.evaluate(group)
		switch {
		case f != nil && (first == nil || r.work > maxWork):
			first = f
		case f != nil:
		case ok && !equal(found, candidate):
			r.Fail(group[0].offset, "keep one in each file", "a second automaton starts here")
			return found, false
		default:
			found, ok = candidate, true
		}
	}
	if ok && r.work <= maxWork {
		return found, true
	}
	found, f := r.evaluate(r.order)
	if f == nil {
		return found, true
	}
	if first != nil {
		f = first
	}
	r.Fail(f.offset, sample, "%s", f.message)
	return found, false
}

func equal(a, b parts) bool {
	return slices.EqualFunc(a[:], b[:], func(x, y *value) bool {
		return x == nil || y == nil || x.member() == y.member()
	})
}

var constructor = regexp.MustCompile(`(?i)(?:[dn]fa|fsm|fsa|automat\w*|afd|afn\w?)$|^FA$`)

// groups returns the bindings of each call and dict that names moves and a start, at any depth.
func groups(code nodes) (all [][]*binding) {
	for i, n := range code {
		if n.kind != bracket {
			continue
		}
		isCall := n.text == "(" && i > 0 && code[i-1].kind == identifier
		if isCall && i > 1 && code[i-2].is(identifier, "def") {
			continue
		}
		group := bindings(n, isCall && constructor.MatchString(code[i-1].text))
		has := func(role notation.Role) bool {
			return slices.ContainsFunc(group, func(b *binding) bool { return b.role() == role })
		}
		if has(notation.Moves) && has(notation.Start) {
			all = append(all, group)
		} else {
			all = append(all, groups(n.inside)...)
		}
	}
	return all
}

// positions names the arguments of a constructor by their place.
var positions = []string{"states", "alphabet", "transitions", "start", "accepting"}

// bindings returns the named arguments of a call, or the entries of a dict.
func bindings(brackets node, isConstructor bool) (all []*binding) {
	entries := brackets.inside.split(",")
	for i, entry := range entries {
		named := len(entry) > 2 && (entry[1].is(sign, "=") || entry[1].is(sign, ":") && brackets.text == "{")
		isPlaced := isConstructor && len(entries) == len(positions)
		b := &binding{offset: entry[0].offset, expression: entry}
		if named {
			b.expression = entry[2:]
		}
		if named || entry[0].kind == identifier {
			b.name = entry[0].text
		}
		// Constructors differ in their order, so the name of an argument or of its variable says more.
		if isPlaced && b.role() == notation.NoRole {
			b.name = positions[i]
		}
		if named || isPlaced {
			all = append(all, b)
		}
	}
	return all
}

// evaluate returns the parts that bindings give. The states and the alphabet may be left to the moves.
func (r *reader) evaluate(group []*binding) (found parts, f *fault) {
	var faults [len(found)]*fault
	for _, b := range group {
		role := b.role()
		if role == notation.NoRole {
			continue
		}
		v, f := r.bound(b, len(r.Text), 0)
		switch old := found[role]; {
		case f != nil && r.work > maxWork:
			return found, f
		case f != nil:
			faults[role] = f
		case v.shape == none, role == notation.Moves && v.shape == atom:
		case old == nil || old.shape != atom && len(old.items) == 0:
			found[role] = &v
		case (v.shape == atom || len(v.items) > 0) && v.member() != old.member():
			return found, &fault{b.offset, "this gives the " + role.String() + " a second time"}
		}
	}
	for _, role := range []notation.Role{notation.Moves, notation.Start, notation.Accept} {
		isEmpty := found[role] == nil || found[role].shape != atom && len(found[role].items) == 0
		switch {
		case isEmpty && faults[role] != nil:
			return found, faults[role]
		case found[role] == nil:
			return found, &fault{0, "found no literal for the " + role.String() + " of an automaton"}
		}
	}
	return found, nil
}
