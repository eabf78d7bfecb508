package python

import (
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/notation"
	"github.com/munchlex/munch/internal/show/view"
)

type shape int8

const (
	none     shape = iota
	atom           // a string or a number
	sequence       // a tuple
	set            // or a list
	dict           // its items are a key and a value in turn
)

// A value is a literal.
type value struct {
	shape  shape
	text   string
	offset int
	items  []value
}

// A fault is why an expression is not data.
type fault struct {
	offset  int
	message string
}

const (
	// maxWork bounds the bytes of values that variables and range(n) may stand for, with valueSize for each.
	maxWork   = 128 << 20
	valueSize = 64
)

// spend charges for a value, so that a few variables cannot stand for a vast one.
func (r *reader) spend(offset, size int) *fault {
	r.work += valueSize + size
	if r.work > maxWork {
		limit := diag.Count(maxWork>>20) + " MiB"
		return &fault{offset, "the data passes the limit of " + limit + ", with its variables written out"}
	}
	return nil
}

// eval returns the value of a literal, or of a variable that has one.
func (r *reader) eval(expression nodes, at, depth int) (value, *fault) {
	if len(expression) == 0 {
		return value{}, &fault{at, "a value is missing here"}
	}
	first := expression[0]
	if f := r.spend(first.offset, len(first.text)); f != nil {
		return value{}, f
	}
	switch {
	case depth > maxDepth:
		return value{}, &fault{first.offset, "the data passes the limit of " + diag.Count(maxDepth) + " levels"}
	case len(expression) == 2 && first.kind == identifier && expression[1].is(bracket, "("):
		return r.call(first, expression[1].inside, depth)
	case len(expression) == 2 && first.is(sign, "-") && expression[1].kind == number:
		return value{shape: atom, text: "-" + expression[1].text, offset: first.offset}, nil
	case len(expression) == 2 && first.is(identifier, "u") && expression[1].kind == text:
		return r.eval(expression[1:], at, depth)
	case len(expression) > 1 || first.kind == sign:
		return value{}, computed(first)
	case first.kind == bracket:
		return r.collection(first, depth)
	case first.is(identifier, "None"), first.is(identifier, "null"):
		return value{offset: first.offset}, nil
	case first.kind == identifier:
		return r.variable(first, depth)
	}
	return value{shape: atom, text: first.text, offset: first.offset}, nil
}

func computed(n node) *fault { return &fault{n.offset, "this is computed, and munch runs no code"} }

func (r *reader) collection(n node, depth int) (value, *fault) {
	v := value{shape: set, offset: n.offset}
	entries := n.inside.split(",")
	if n.text == "(" {
		v.shape = sequence
		if _, _, hasComma := n.inside.cut(","); !hasComma && len(entries) == 1 {
			return r.eval(n.inside, n.offset, depth+1)
		}
	}
	for i, entry := range entries {
		key, item, isPair := entry.cut(":")
		if i == 0 && isPair && n.text == "{" {
			v.shape = dict
		}
		parts := []nodes{entry}
		if v.shape == dict {
			parts = []nodes{key, item}
		}
		for _, part := range parts {
			evaluated, f := r.eval(part, entry[0].offset, depth+1)
			if f != nil {
				return v, f
			}
			v.items = append(v.items, evaluated)
		}
	}
	return v, nil
}

// call evaluates the calls that only say of what type a literal is.
func (r *reader) call(function node, arguments nodes, depth int) (value, *fault) {
	name := function.text[strings.LastIndexByte(function.text, '.')+1:]
	isSet := slices.Contains([]string{"set", "frozenset", "list", "tuple"}, name)
	isWrapper := slices.Contains([]string{"dict", "frozendict", "OrderedDict", "State", "Symbol", "range"}, name)
	if !isSet && !isWrapper {
		return value{}, computed(function)
	}
	v := value{shape: set, offset: function.offset}
	if len(arguments) == 0 {
		return v, nil
	}
	argument, f := r.eval(arguments, function.offset, depth+1)
	switch {
	case f != nil:
		return v, f
	case name == "range":
		count, err := strconv.Atoi(argument.text)
		if err != nil {
			return v, computed(function)
		}
		for i := 0; i < count && f == nil; i++ {
			f = r.spend(function.offset, valueSize)
			v.items = append(v.items, value{shape: atom, text: strconv.Itoa(i), offset: function.offset})
		}
	case isSet && argument.shape == atom:
		f = r.spend(function.offset, valueSize*len(argument.text))
		if f == nil {
			v.items = argument.characters()
		}
	case isSet && argument.shape != dict:
		v.items = argument.items
	case isSet:
		f = computed(function)
	default:
		v = argument
	}
	return v, f
}

// characters returns the members of a string that stands for a set.
func (v value) characters() (items []value) {
	for _, c := range v.text {
		items = append(items, value{shape: atom, text: string(c), offset: v.offset})
	}
	return items
}

// piece returns v as a five-tuple has it: a quotation, or a set.
func (v value) piece() notation.Piece {
	if v.shape == atom {
		return notation.Piece{Text: strconv.Quote(v.text), Offset: v.offset}
	}
	return notation.Piece{Text: v.member(), Offset: v.offset}
}

// member writes v so that equal values have equal text.
func (v value) member() string {
	switch v.shape {
	case none:
		return ""
	case atom:
		return view.Member(v.text)
	}
	texts := make([]string, len(v.items))
	for i, item := range v.items {
		texts[i] = item.member()
	}
	if v.shape == sequence {
		return "(" + strings.Join(texts, ",") + ")"
	}
	slices.Sort(texts)
	return "{" + strings.Join(texts, ",") + "}"
}
