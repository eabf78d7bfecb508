package main

import (
	"encoding/hex"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/tool/compare"
)

// A verdict is the result of one comparison, as --json prints it. docs/testing.md describes the fields.
type verdict struct {
	Reference string `json:"reference"`
	File      string `json:"file"`
	Verdict   string `json:"verdict"`
	Kind      string `json:"kind,omitempty"`
	Change    string `json:"change,omitempty"`
	*jsonWitness
	*jsonSize
	Error string `json:"error,omitempty"`
}

const (
	verdictEqual     = "equal"
	verdictDifferent = "different"
	verdictError     = "error"
)

type jsonWitness struct {
	Input  string   `json:"input"`
	Hex    string   `json:"hex,omitempty"` // the input, where JSON cannot hold it
	Modes  []string `json:"modes,omitempty"`
	Offset int      `json:"offset"`
	First  string   `json:"first"`
	Second string   `json:"second"`
	Note   string   `json:"note,omitempty"`
}

type jsonSize struct {
	States        int  `json:"states"`
	Deterministic bool `json:"deterministic"`
}

// verdictOf returns the verdict on two sources that have been compared. The size is that of the second.
func verdictOf(first, second *load.Source, d *compare.Difference) verdict {
	v := verdict{Reference: first.Name, File: second.Name, Verdict: verdictEqual, jsonSize: &jsonSize{}}
	v.States, v.Deterministic = load.Size(second)
	if d == nil {
		return v
	}
	v.Verdict = verdictDifferent
	v.jsonWitness = &jsonWitness{
		Input: d.Input, Modes: d.Modes, Offset: d.Offset, First: d.A, Second: d.B, Note: d.Note,
	}
	if !utf8.ValidString(d.Input) {
		v.Hex = hex.EncodeToString([]byte(d.Input))
	}
	return v
}
