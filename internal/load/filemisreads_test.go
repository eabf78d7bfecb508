package load_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/dfa/dfatest"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/flex"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/testing/testenv"
)

func misread(t *testing.T, name string) string {
	return string(testenv.Read(t, filepath.Join("testdata", "misreads", name)))
}

func TestFilesThatWereOnceRefused(t *testing.T) {
	for name, language := range map[string]string{
		"typo-in-heading.txt": `y*x[xy]*`, "arrow-moves.txt": `x*y`, "start-in-sentence.txt": `xy*`, "fenced.md": `ab*`,
	} {
		src, err := load.File(name, []byte(misread(t, name)), load.Options{})
		if assert.NoError(t, err, name) {
			assert.Empty(t, diag.WithoutNotes(src.Warnings), name)
			assert.Equal(t, name == "start-in-sentence.txt", len(src.Warnings) > 0, name)
			assert.True(t, dfatest.Equal(t, src.NFA, language), name)
		}
	}
}

// Each of these is the automaton of ab*.
const (
	asTable  = "State a b\n->p q -\n*q - q\n"
	asTuple  = "Start: p\nF = {q}\n\nδ(p, a) = q\nδ(q, b) = q\n"
	asPython = "delta = {\n  ('p', 'a'): 'q',\n\n  ('q', 'b'): 'q',\n}\n\nstart_state = 'p'\naccept_states = {'q'}\n"
	asJSON   = `{"format": "munch-dfa", "version": 1, "symbols": ["a", "b"], "start": [0],` + "\n" +
		`"states": [{"moves": [[0, 1]]}, {"accept": true, "moves": [[1, 1]]}]}` + "\n"
	asJFLAP = `<structure><type>fa</type><state id="0"><initial/></state><state id="1"><final/></state>` + "\n" +
		"<transition><from>0</from><to>1</to><read>a</read></transition>\n" +
		"<transition><from>1</from><to>1</to><read>b</read></transition></structure>\n"
)

func fenced(language, text string) string { return "```" + language + "\n" + text + "```\n" }

func TestAnAutomatonInACodeFence(t *testing.T) {
	const before, after = "# Exercise 2\n\nHere's my answer (it's short):\n\n", "\nRun it so:\n\n```sh\nmunch show x.md\n```\n"
	for _, block := range []string{
		fenced("", asTable), fenced("text", asTuple), fenced("python", asPython), fenced("json", asJSON),
		fenced("xml", asJFLAP), fenced("regex", "ab*\n"), fenced("munch", "A = /ab*/\n"), "~~~\n" + asJSON + "~~~\n",
	} {
		for _, page := range []string{block, before + block, before + block + after} {
			src, err := load.File("x.md", []byte(page), load.Options{})
			if assert.NoError(t, err, page) {
				assert.Empty(t, src.Warnings, page)
				d, err := src.DFA()
				require.NoError(t, err)
				assert.True(t, dfatest.Equal(t, d, `ab*`), page)
			}
		}
	}
	_, err := load.File("x.md", []byte(before+fenced("", strings.Replace(asJSON, "[1, 1]", "[1, 7]", 1))), load.Options{})
	assert.ErrorContains(t, err, "x.md:7:", "a fault keeps its line")
}

func TestSeveralAutomataInOneFile(t *testing.T) {
	src, err := load.File("f", []byte(misread(t, "several-automata.txt")), load.Options{})
	require.NoError(t, err)
	dfatest.Equal(t, src.NFA, `y`)
	assert.ErrorContains(t, src.Warnings, "f:3:1: warning: this file has several automata: "+
		"a table in lines 3 to 5, and Python in lines 10 to 14; munch reads only Python in lines 10 to 14")

	for _, page := range []string{asTable + "In Python:\n" + asPython, asPython + asTable} {
		src, err := load.File("f", []byte(page), load.Options{})
		require.NoError(t, err)
		assert.ErrorContains(t, src.Warnings, "several automata", "without a blank line")
	}

	// No pair passes in silence. The second automaton of each is that of ac*.
	all := []string{asTable, asTuple, asPython, asJSON, asJFLAP}
	other := strings.NewReplacer(" b\n", " c\n", " b)", " c)", "'b'", "'c'", `"b"`, `"c"`, ">b<", ">c<")
	for _, first := range all {
		for _, second := range all {
			second = other.Replace(second)
			for _, page := range []string{first + "\nOr:\n\n" + second, fenced("", first) + "Or:\n" + fenced("", second)} {
				src, err := load.File("f", []byte(page), load.Options{})
				if err == nil {
					err = src.Warnings
				}
				assert.Regexp(t, "several automata|two automata|a second|only the moves in the table", err.Error(), page)
			}
		}
	}
}

func TestOtherToolsAreNamed(t *testing.T) {
	for _, c := range []struct{ tool, text string }{
		{"nex", misread(t, "other-format.nex")},
		{"nex", "< { start() }\n  /a/ { n++ }\n> { end() }\n//\npackage main\n"},
		{"Ragel", "package p\n\n%%{\n  machine m;\n  main := |* digit+ => { n++ }; *|;\n}%%\n\n%% write data;\n"},
		{"Ragel", "%% machine m;\n%% main := 'a';\n"},
		{"re2c", "int lex() {\n  /*!re2c\n    [0-9]+ { return 1; }\n  */\n}\n"},
		{"re2c", "%{\n  re2c:yyfill:enable = 0;\n  digit = [0-9];\n%}\n"},
		{"ANTLR", "// Numbers\nlexer grammar N;\nINT : [0-9]+ ;\nWS : [ \\t]+ -> skip ;\n"},
		{"ANTLR", "grammar E;\ne : e '+' e | INT ;\n"},
	} {
		want := "this is a file of " + c.tool + ", which munch does not read"
		for _, name := range []string{"<stdin>", "x.l", "x.munch"} {
			_, err := load.File(name, []byte(c.text), load.Options{})
			assert.ErrorContains(t, err, want, name)
		}
		_, err := flex.Import("x", []byte(c.text), 0)
		assert.ErrorContains(t, err, want)
	}
	_, err := load.File("x.g4", []byte("INT : [0-9]+ ;\nID : [a-z]+ ;\n"), load.Options{})
	assert.ErrorContains(t, err, "ANTLR")
	_, err = load.File("x.rl", []byte(asTable), load.Options{})
	assert.NoError(t, err, "what munch can read is never refused")
	_, err = flex.Import("x.l", []byte("%{\n/* from\ngrammar E;\n*/\n%}\n%%\na return A;\n"), 0)
	assert.NoError(t, err)
}
