// Package json reads and writes munch's JSON form of an automaton.
package json

import (
	"encoding/json"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/diag"
)

// The formats. A DFA has one start, no ε-moves, and at most one move from a state on a character.
const (
	DFA = "munch-dfa"
	NFA = "munch-nfa"
)

// version changes only when an older munch could not read the file.
const version = 1

// A File is a saved automaton. States and symbols are numbered from 0.
type File struct {
	Format  string
	Symbols []charset.Set
	Start   []Index
	States  []State
}

// An Index is the number of a state or of a symbol.
type Index int32

// A Move is a symbol and a state.
type Move [2]Index

// A State is one row of a File.
type State struct {
	Name    string  `json:"name,omitempty"`
	Accept  bool    `json:"accept,omitempty"`
	Moves   []Move  `json:"moves,omitempty"`
	Epsilon []Index `json:"epsilon,omitempty"`
}

// Bytes returns the file with a line for each symbol and each state, so that it diffs well.
func (f *File) Bytes() []byte {
	symbols := make([]string, len(f.Symbols))
	for i, set := range f.Symbols {
		symbols[i] = spell(set)
	}
	out := fmt.Appendf(nil, "{\n  \"format\": %q,\n  \"version\": %d,\n  \"symbols\": ", f.Format, version)
	out = append(appendList(out, symbols), ",\n  \"start\": "...)
	out = append(appendValue(out, f.Start), ",\n  \"states\": "...)
	return append(appendList(out, f.States), "\n}\n"...)
}

func appendValue[T string | State | []Index](out []byte, value T) []byte {
	text, _ := json.Marshal(value) // these types cannot fail
	for _, c := range string(text) {
		if !diag.Unsafe(c) {
			out = utf8.AppendRune(out, c)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, c) {
			out = fmt.Appendf(out, `\u%04x`, unit)
		}
	}
	return out
}

func appendList[T string | State](out []byte, values []T) []byte {
	if len(values) == 0 {
		return append(out, "[]"...)
	}
	before := "[\n    "
	for _, value := range values {
		out = append(out, before...)
		out = appendValue(out, value)
		before = ",\n    "
	}
	return append(out, "\n  ]"...)
}

// spell writes a set as "0-9 _ U+00C0-U+00D6". It consults no Unicode table, so
// the bytes never change.
func spell(set charset.Set) string {
	char := func(c rune) string {
		if '!' <= c && c <= '~' {
			return string(c)
		}
		return fmt.Sprintf("U+%04X", c)
	}
	var items []string
	for r := range set.Ranges() {
		item := char(r.Lo)
		if r.Hi > r.Lo {
			item += "-" + char(r.Hi)
		}
		items = append(items, item)
	}
	return strings.Join(items, " ")
}
