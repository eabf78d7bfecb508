package python

import (
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/notation"
	"github.com/munchlex/munch/internal/format/tuple"
)

// definition returns the five-tuple that values stand for.
func (r *reader) definition(found parts) *tuple.Definition {
	def := &tuple.Definition{Exact: true}
	for role, v := range found {
		if v == nil || notation.Role(role) == notation.Moves {
			continue
		}
		items := v.items
		switch {
		case v.shape == atom && notation.Role(role) == notation.Alphabet && len(v.text) <= maxTokens:
			items = v.characters()
		case v.shape == dict && notation.Role(role) < notation.Moves:
			continue
		case v.shape == dict:
			r.Fail(v.offset, "", "expected a state or a set of states")
		case v.shape == atom, notation.Role(role) == notation.Start: // a set may be the name of one state
			items = []value{*v}
		}
		part := &tuple.Part{Offset: v.offset, Itemized: true}
		for _, item := range items {
			part.Values = append(part.Values, item.piece())
		}
		def.Parts[role] = part
	}
	def.Moves = r.moves(*found[notation.Moves])
	return def
}

const movesFix = "write {'p': {'a': 'q'}}, {('p', 'a'): 'q'} or [('p', 'a', 'q')]"

func move(from, on, to value) tuple.Move {
	if on.shape == none {
		on.shape = atom // the empty string
	}
	return tuple.Move{From: from.piece(), On: on.piece(), To: to.piece()}
}

func (r *reader) moves(v value) (all []tuple.Move) {
	if v.shape != dict {
		for _, item := range v.items {
			all = append(all, r.listed(item)...)
		}
		return all
	}
	for _, entry := range r.entries(v) {
		key, item := entry[0], entry[1]
		from, on, isPair := strings.Cut(key.text, ",") // as JSON, which has no tuples, writes "p,a"
		switch {
		case item.shape == dict:
			for _, inner := range r.entries(item) {
				all = append(all, move(key, inner[0], r.target(inner[1])))
			}
		case key.shape == sequence && len(key.items) == 2 && key.items[1].shape <= atom:
			all = append(all, move(key.items[0], key.items[1], item))
		case isPair:
			part := func(text string) value {
				return value{shape: atom, text: strings.TrimSpace(text), offset: key.offset}
			}
			all = append(all, move(part(from), part(on), item))
		case item.shape != atom && !slices.ContainsFunc(item.items, isNoPair):
			for _, pair := range item.items {
				all = append(all, move(key, pair.items[0], pair.items[1]))
			}
		default:
			r.Fail(key.offset, movesFix, "cannot read this as the moves of a finite automaton")
		}
	}
	return all
}

func isNoPair(v value) bool { return len(v.items) != 2 }

func (r *reader) target(v value) value {
	if v.shape == dict {
		r.Fail(v.offset, movesFix, "expected a state or a set of states, as a finite automaton has")
	}
	return v
}

// entries returns the keys and the values of a dict. Of a key that comes twice, Python keeps the last.
func (r *reader) entries(v value) (all [][2]value) {
	index := map[string]int{}
	for pair := range slices.Chunk(v.items, 2) {
		key := pair[0].member()
		if i, twice := index[key]; twice {
			r.Warn(diag.SaidTwice, pair[0].offset, "for a choice of moves, give one key a set of states",
				"this key comes twice, and Python keeps only its last value")
			all[i][1] = pair[1]
			continue
		}
		index[key] = len(all)
		all = append(all, [2]value(pair))
	}
	return all
}

// fields are the words that name the three parts of a move.
var fields = [3][]string{
	{"from", "source", "src", "state", "current"},
	{"symbol", "input", "on", "read", "label", "char", "trigger"},
	{"to", "target", "dest", "destination", "next", "targets"},
}

// listed reads an entry in a list of moves: ('p', 'a', 'q'), or {"from": "p", "symbol": "a", "to": "q"}.
func (r *reader) listed(v value) []tuple.Move {
	if v.shape != dict && len(v.items) == len(fields) {
		return []tuple.Move{move(v.items[0], v.items[1], r.target(v.items[2]))}
	}
	var found []value
	for _, words := range fields {
		for i := 0; v.shape == dict && i < len(v.items); i += 2 {
			if key := notation.Words(v.items[i].text); len(key) > 0 && slices.Contains(words, key[0]) {
				found = append(found, v.items[i+1])
				break
			}
		}
	}
	if len(found) != len(fields) {
		r.Fail(v.offset, movesFix, "cannot read this as a move of a finite automaton")
		return nil
	}
	return []tuple.Move{move(found[0], found[1], r.target(found[2]))}
}
