package stage_test

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/munchlex/munch/internal/format/eliminate"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/testing/samples"
	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/internal/tool/compare"
	"github.com/munchlex/munch/internal/tool/stage"
	"github.com/munchlex/munch/thompson"
)

func TestMain(m *testing.M) { testenv.Seeded(m, 100) }

var (
	hostileNames = []string{
		"q0", "1", `"`, "<script>", `\`, "|", "a b", "a,b", "{q0}", "{q0,1}", "-", "_", "∅", "*x", "x*", "→y", "#", "'", "'q0'", ";", "&amp;",
		"`", "ε", "]]>", "two\nlines", " ", "φ", "action", "$x$", "a_b_", "---", `\N`, "//", "is", "and", "q_0", "q.", "..", "none", "𝑞",
		"F", "s", "final", "p (start)", "a=b", "{{q0}}", `{"a b"}`, "(q0,1)", "[q0]", "•", "state",
	}
	hostileSymbols = []rune("ab\"<>\\|,; \t\n\r\x00'`*-_#[]{}()&$ελδ∅→\u0301\u00A0\uFEFF\uFFFD│😀∈€e=:%+/^~•𝑎…")
)

func write(t require.TestingT, src *load.Source, at, format string, o stage.Options) []byte {
	m, err := src.Mode("")
	require.NoError(t, err)
	data, _, err := stage.Write(m, at, format, o)
	require.NoError(t, err)
	return data
}

// roundTrip reads each format back as if from standard input, and returns what it read.
func roundTrip(t *rapid.T, src *load.Source) (at string, read map[string]*load.Source) {
	at = rapid.SampledFrom([]string{stage.NFA, stage.DFA, stage.Min}).Draw(t, "stage")
	o := stage.Options{Names: rapid.SampledFrom([]string{stage.Letters, stage.Numbers, stage.Sets}).Draw(t, "names"), Dead: rapid.Bool().Draw(t, "dead")}
	read = map[string]*load.Source{}
	for _, format := range []string{"table", "markdown", "tuple", "json", "jflap", "regex"} {
		data := write(t, src, at, format, o)
		back, err := load.File("input", data, load.Options{})
		require.NoError(t, err, "%s", data)
		report, err := compare.Report(src, back)
		require.NoError(t, err)
		require.Empty(t, report, "%s", data)
		read[format] = back
	}
	return at, read
}

func TestAutomataRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		alphabet := rapid.Permutation(hostileSymbols).Draw(t, "symbols")[:rapid.IntRange(0, 4).Draw(t, "size")]
		def := samples.Definition(t, hostileNames, string(alphabet))
		n, err := thompson.New(def)
		require.NoError(t, err)
		if at, read := roundTrip(t, load.FromNFA("original", n, load.Options{})); at == stage.NFA {
			for _, format := range []string{"table", "markdown", "tuple", "json", "jflap"} {
				for s, name := range def.States {
					require.Equal(t, name, read[format].NFA.Name(thompson.State(s)), format)
				}
			}
		}
	})
}

func TestPatternsRoundTrip(t *testing.T) {
	atoms := []string{"a", "b", " ", `.`, `[^a]`, `[a-z]`, `[,; |"]`, `\p{Greek}`, `[\p{Nd}_]`, `[\x00-\x08]`, `[ε]`, `\[`, "()", `[^\s\S]`}
	rapid.Check(t, func(t *rapid.T) {
		src, err := load.Regex("original", samples.Pattern(t, atoms, 3), load.Options{})
		require.NoError(t, err)
		roundTrip(t, src)
	})
}

func TestLexerTablesKeepTheLanguage(t *testing.T) {
	src, err := load.Open(testenv.Root("examples", "json", "json.munch"), load.Options{})
	require.NoError(t, err)
	want := write(t, src, stage.Min, "json", stage.Options{})
	for _, at := range []string{stage.NFA, stage.DFA, stage.Min} {
		for _, format := range []string{"table", "markdown"} {
			back, err := load.File("input", write(t, src, at, format, stage.Options{}), load.Options{})
			require.NoError(t, err)
			assert.Equal(t, string(want), string(write(t, back, stage.Min, "json", stage.Options{})))
		}
	}
}

func TestRegex(t *testing.T) {
	for pattern, want := range map[string]string{`a|b|c`: `[a-c]`, `aa*`: `a+`, `(a*b*)*`: `[ab]*`, `ab|ac|a`: `a[bc]?`, ``: `()`, `\p{L}\p{L}*`: `\p{L}+`} {
		src, err := load.Regex("-e", pattern, load.Options{})
		require.NoError(t, err)
		assert.Equal(t, want+"\n", string(write(t, src, stage.Min, "regex", stage.Options{})))
	}
	src, err := load.Regex("-e", `(a|b)*a(a|b){10}`, load.Options{})
	require.NoError(t, err)
	m, err := src.Mode("")
	require.NoError(t, err)
	_, _, err = stage.Write(m, stage.Min, "regex", stage.Options{})
	assert.ErrorIs(t, err, eliminate.ErrTooLong)
	assert.Equal(t, "[ab]*a"+strings.Repeat("[ab]", 10)+"\n", string(write(t, src, stage.NFA, "regex", stage.Options{})))
}

// hostile returns an automaton, and the texts that a picture of it must show.
func hostile(t *testing.T) (*load.Source, []string) {
	def := thompson.Definition{States: []string{`"`, "<script>", `\`, "|", "&lt;", `\N`}, Alphabet: `"<\|&`, Start: []string{`"`}, Accept: []string{"|"}}
	for i, c := range def.Alphabet {
		def.Transitions = append(def.Transitions, thompson.Transition{From: def.States[i], On: c, To: def.States[i+1]})
	}
	n, err := thompson.New(def)
	require.NoError(t, err)
	return load.FromNFA("hostile", n, load.Options{}), append(def.States, strings.Split(def.Alphabet, "")...)
}

func svgTexts(t *testing.T, svg []byte) (texts []string) {
	for decoder := xml.NewDecoder(bytes.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts
		}
		require.NoError(t, err)
		if element, ok := token.(xml.StartElement); ok && element.Name.Local == "text" {
			texts = append(texts, "")
			require.NoError(t, decoder.DecodeElement(&texts[len(texts)-1], &element))
		}
	}
}

func TestNamesStayText(t *testing.T) {
	src, want := hostile(t)
	format := func(name string) []byte { return write(t, src, stage.NFA, name, stage.Options{}) }
	assert.ElementsMatch(t, want, svgTexts(t, format("svg")))
	assert.Contains(t, string(format("markdown")), `| "\<script\>" | - | "\\\\" | - | - | - |`)
	assert.Contains(t, string(format("tuple")), `δ("<script>", <) = "\\"`)
	assert.Contains(t, string(format("mermaid")), `s1(("#60;script#62;"))`)
	assert.Contains(t, string(format("mermaid")), `s3 -->|"#124;"| s4`)

	t.Run("Graphviz", func(t *testing.T) {
		dot := exec.Command(testenv.Program(t, "dot"), "-Tsvg")
		dot.Stdin = bytes.NewReader(format("dot"))
		svg, err := dot.Output()
		require.NoError(t, err)
		assert.ElementsMatch(t, want, svgTexts(t, svg))
	})
}

func TestDiagramIsFresh(t *testing.T) {
	src, err := load.Regex("-e", `(a|b)*abb`, load.Options{})
	require.NoError(t, err)
	assert.Equal(t, string(write(t, src, stage.Min, "svg", stage.Options{})), string(testenv.Read(t, testenv.Root("docs", "abb.svg"))),
		"run: munch show -e '(a|b)*abb' -o docs/abb.svg")
}
