package load

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestLooksLike(t *testing.T) {
	for want, texts := range map[Notation][]string{
		InSpec: {
			`Ident = /[a-z]*/`, `Num = /[0-9]+/ -> skp`, `let d = /[0-9]/`, `Int = [0-9]+`, `word = /\w+/`,
			`Indent = / +/`, `A="a"`, "# words\nWord = /[a-z]+/\n", "A = /a/\nB = /(/", "keywords If Else\nName = /a+/",
		},
		InAutomaton: {
			"state 0 1\n->q0 q1 q0\n*q1 q1 q1", "state 0 1\n->q0 q1\n*q1 q1 q1 q7 q8",
			"start: p\naccept: q\nδ(p, a) = q", `<structure><type>fa</type><state id="0"><initial/></state></structure>`,
		},
	} {
		for _, text := range texts {
			assert.Equal(t, want, LooksLike(text, Options{}), text)
		}
	}
	for _, text := range []string{
		"", "(a|b)*abb", `key="[^"]*"`, `x = \d+`, `(id="[0-9]+")`, "a->b", "->", ">=?", "a b c", `{"a": \d+}`, "<!--.*-->", "(0+1)*1",
		`id="[0-9]+"`, "path=/usr/", `(Ident = /[a-z]*/)`,
	} {
		assert.Contains(t, []Notation{InRegex, NoNotation}, LooksLike(text, Options{}), text)
	}
	assert.Equal(t, InRegex, LooksLike("[0-9]+  # whole\n( \\. [0-9]+ )?  # part", Options{FreeSpacing: true}))
}
