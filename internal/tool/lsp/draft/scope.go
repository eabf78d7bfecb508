package draft

// This file tells which places mean the same thing.
//
// A kind, a set, a fragment or a mode is known in the whole spec. A group is known in its owner: the
// fragment, or all rules of the kind, since those share a field of the generated struct. An owner
// also has the groups of the fragments that it uses. So in
//
//	let bars = (level: "="*)
//	Open  = "[" bars -> push long(level)
//	Close = bars "]" if same level
//	Title = (level: "#"+)
//
// the first three lines share one group, and the last has another.

import (
	"slices"

	"github.com/munchlex/munch/internal/base/gonames"
)

// symbolOf returns what a token names. The built-in kind of errors can be written in two ways.
func symbolOf(t *Token) symbol {
	if t.Role == Kind && t.Text == "error" {
		return symbol{Kind, "Error"}
	}
	return symbol{t.Role, t.Text}
}

// IsBuiltIn reports whether every spec has this name in this role.
func IsBuiltIn(role Role, name string) bool {
	return role == Kind && (gonames.Kind(name) == "Error" || name == "EOF") || role == Mode && name == "main"
}

// Places returns all tokens that name what a symbol names, itself too, in the order of the text.
func (d *Draft) Places(t *Token) (places []*Token) {
	var scope owners
	if t.Role == Group {
		scope = d.sharers(t)
	}
	for _, other := range d.Symbols {
		if symbolOf(other) == symbolOf(t) && (t.Role != Group || scope[ownerOf(other)]) {
			places = append(places, other)
		}
	}
	return places
}

// Rivals returns the definitions whose names a symbol cannot have. Its own are among them.
func (d *Draft) Rivals(t *Token) []*Token {
	switch t.Role {
	case Group:
		return d.groupsOf(d.sharers(t))
	case Kind, Set:
		return d.definitions(Kind, Set)
	}
	return d.definitions(t.Role)
}

func (d *Draft) definitions(roles ...Role) (found []*Token) {
	for _, t := range d.Symbols {
		if t.Defines && slices.Contains(roles, t.Role) {
			found = append(found, t)
		}
	}
	return found
}

// owners is a set of kinds and fragments.
type owners map[symbol]bool

// ownerOf returns the kind or the fragment in whose statement a token stands.
func ownerOf(t *Token) symbol {
	if s := t.Statement; s.Head == "let" && len(s.Tokens) > 1 {
		return symbolOf(s.Tokens[1])
	}
	return symbolOf(t.Statement.Tokens[0])
}

// A graph leads from an owner to others.
type graph map[symbol][]symbol

// reach returns some owners and all that they lead to.
func (g graph) reach(from owners) owners {
	reached := owners{}
	var waiting []symbol
	visit := func(s symbol) {
		if !reached[s] {
			reached[s] = true
			waiting = append(waiting, s)
		}
	}
	for s := range from {
		visit(s)
	}
	for i := 0; i < len(waiting); i++ {
		for _, next := range g[waiting[i]] {
			visit(next)
		}
	}
	return reached
}

// fragmentGraphs returns the fragments that each owner uses, and the reverse.
func (d *Draft) fragmentGraphs() (uses, usedBy graph) {
	uses, usedBy = graph{}, graph{}
	for _, t := range d.Symbols {
		if t.Role == Fragment && !t.Defines {
			user, fragment := ownerOf(t), symbolOf(t)
			uses[user] = append(uses[user], fragment)
			usedBy[fragment] = append(usedBy[fragment], user)
		}
	}
	return uses, usedBy
}

// sharers returns the owners in which a group's name means that group.
func (d *Draft) sharers(group *Token) owners {
	writers := owners{}
	for _, t := range d.definitions(Group) {
		if t.Text == group.Text {
			writers[ownerOf(t)] = true
		}
	}
	_, usedBy := d.fragmentGraphs()
	shares := graph{}
	for holder := range usedBy.reach(writers) {
		for _, user := range usedBy[holder] {
			shares[holder] = append(shares[holder], user)
			shares[user] = append(shares[user], holder)
		}
	}
	return shares.reach(owners{ownerOf(group): true})
}

// groupsOf returns the groups that some owners have, with those of their fragments.
func (d *Draft) groupsOf(some owners) []*Token {
	uses, _ := d.fragmentGraphs()
	all := uses.reach(some)
	return slices.DeleteFunc(d.definitions(Group), func(t *Token) bool { return !all[ownerOf(t)] })
}

// groupsIn returns the groups of one rule, with those of its fragments.
func (d *Draft) groupsIn(rule *Statement) (groups []*Token) {
	fragments := owners{}
	for _, t := range d.Symbols {
		switch {
		case t.Statement != rule:
		case t.Role == Fragment:
			fragments[symbolOf(t)] = true
		case t.Role == Group && t.Defines:
			groups = append(groups, t)
		}
	}
	return append(groups, d.groupsOf(fragments)...)
}
