package jflap_test

import (
	"cmp"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/dfa/dfatest"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/jflap"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/show/view"
	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/thompson"
)

// version4 has JFLAP 4's layout: no <automaton>, and no names.
const version4 = `<structure><type>fa</type>
<state id="7"><initial/></state>
<state id="3"><final/></state>
<transition><from>7</from><to>3</to><read>TEXT</read></transition>
</structure>`

func read(text string, asMeant bool) (*thompson.NFA, diag.List, error) {
	f, err := jflap.Read(diag.Decode("f", []byte(text)), asMeant)
	if err != nil {
		return nil, nil, err
	}
	return f.NFA, f.Warnings, nil
}

func TestReads(t *testing.T) {
	for _, c := range []struct{ text, inJFLAP, meant string }{
		{"", `()`, ""}, {"a", `a`, ""}, {" ", ` `, ""}, {"if", `if`, ""}, {"[0-9]", `[0-9]`, ""},
		{",", `,`, ""}, {"[", `\[`, ""}, {"||", `\|\|`, ""}, {"&lt;=", `<=`, ""}, {"'", `'`, ""}, {`\`, `\\`, ""},
		{"a,b", `a,b`, `a|b`}, {"0, 1, λ", `0, 1, λ`, `[01]?`}, {"ab | c", `ab \| c`, `ab|c`},
		{"λ", `λ`, `()`}, {"[a-zA-Z]", `[a-z]`, `[a-zA-Z]`}, {"0-9", `0-9`, `[0-9]`}, {`\n`, `\\n`, `\n`},
		{`' '|'\t'`, `' '\|'\\t'`, `[ \t]`},
	} {
		file := strings.Replace(version4, "TEXT", c.text, 1)
		n, warnings, err := read(file, false)
		require.NoError(t, err)
		assert.True(t, dfatest.Equal(t, n, c.inJFLAP), c.text)
		if c.meant == "" {
			assert.Empty(t, warnings, c.text)
			c.meant = c.inJFLAP
		} else {
			assert.Regexp(t, `(?s)^f:4:37: warning: JFLAP reads .*--as-meant`, warnings.Error())
		}
		n, warnings, err = read(file, true)
		require.NoError(t, err)
		assert.Empty(t, warnings, c.text)
		assert.True(t, dfatest.Equal(t, n, c.meant), c.text)
	}
}

func TestFaults(t *testing.T) {
	for _, c := range [][3]string{
		{"<initial/>", "", "f:1:12: the automaton has no initial state"},
		{">fa<", ">mealy<", "f:1:12: this file holds a Mealy machine (type mealy)"},
		{"<type>fa</type>", "", "f:1:1: this is no JFLAP file"},
		{"<structure>", "<svg>", "f:1:1: this is no JFLAP file"},
		{`id="3"`, `id="07"`, "f:3:1: each state needs an id of its own"},
		{"<to>3", "<to>4", `f:4:1: the <to> of this transition is "4"`},
		{"</structure>", "", "f:5:1: invalid XML"},
		{"</transition>", "</state>", "f:4:54: invalid XML"},
		{"TEXT", strings.Repeat("<a>", 200), "the elements pass the limit of 100 levels"},
		{"TEXT", "&nbsp;", "f:4:49: invalid XML"},
	} {
		_, _, err := read(strings.Replace(version4, c[0], c[1], 1), false)
		assert.ErrorContains(t, err, c[2])
	}
}

func TestTheInitialStateWithTheHighestIDStarts(t *testing.T) {
	n, warnings, err := read(strings.NewReplacer("<final/>", "<initial/><final/>", "TEXT", "a").Replace(version4), false)
	require.NoError(t, err)
	dfatest.Equal(t, n, "a")
	assert.ErrorContains(t, warnings, "f:3:1: warning: JFLAP has one initial state and takes the one with the highest id, so q7 replaces q3")
}

// withoutClosureAfterRanges is what JFLAP 7's simulator accepts: after a range, it stays in the state that it reaches.
func withoutClosureAfterRanges(t *testing.T, file string) *thompson.NFA {
	var copies strings.Builder // of each state that a range leads to, without its ε-moves
	transition := regexp.MustCompile(`(?s)<transition>\s*<from>(\d+)</from>\s*<to>(\d+)</to>\s*<read[^>/]*>([^<]+)</read>\s*</transition>`)
	file = transition.ReplaceAllStringFunc(file, func(text string) string {
		if m := transition.FindStringSubmatch(text); strings.Contains(m[3], "[") {
			text = strings.Replace(text, "<to>", "<to>100", 1)
		}
		copies.WriteString(strings.Replace(text, "<from>", "<from>100", 1))
		return text
	})
	for _, state := range regexp.MustCompile(`(?s)<state .*?</state>`).FindAllString(file, -1) {
		copies.WriteString(strings.NewReplacer(`id="`, `id="100`, "<initial/>", "").Replace(state))
	}
	n, _, err := read(strings.Replace(file, "</automaton>", copies.String()+"</automaton>", 1), false)
	require.NoError(t, err)
	return n
}

func TestJFLAPRunsWhatIsWritten(t *testing.T) {
	for _, pattern := range []string{`[0-9]+x`, `[a-z]+x`, `(\[|[a-z])*[A-Z]?`} {
		src, err := load.Regex("-e", pattern, load.Options{})
		require.NoError(t, err)
		a, err := view.OfNFA(src.NFA, nil)
		require.NoError(t, err)
		data, _, err := jflap.Write(a)
		require.NoError(t, err)
		dfatest.Equal(t, withoutClosureAfterRanges(t, string(data)), pattern)
		_, warnings, err := read(string(data), false)
		require.NoError(t, err)
		assert.Empty(t, warnings, pattern)
	}
}

func TestEpsilonAfterARangeIsWarnedOf(t *testing.T) {
	n, warnings, err := read(strings.NewReplacer("<to>3", "<to>5", "TEXT", "[0-9]", "</structure>",
		`<state id="5"/><transition><from>5</from><to>3</to><read/></transition></structure>`).Replace(version4), false)
	require.NoError(t, err)
	dfatest.Equal(t, n, `[0-9]`)
	assert.ErrorContains(t, warnings, "f:4:37: warning: JFLAP's simulator takes no ε-move after a range, so it never gets from here to q3")
}

const version8 = `<structure type="editor_panel"><structure type="transition_graph"><structure type="fsa">
<structure type="transition_set">
<fsa_trans><input>[a-c]</input><from><id>0</id></from><to><id>1</id></to></fsa_trans>
<fsa_trans><input/><from><id>1</id></from><to><id>0</id></to></fsa_trans></structure>
<structure type="final_states"><state><id>1</id></state></structure>
<structure type="start_state"><state><id>0</id></state></structure>
<structure type="state_set"><state><name>p</name><id>0</id></state><state><name>q</name><id>1</id></state></structure>
</structure>
<state_point_map><state_point><state>1</state><point><x>1.0</x><y>2.0</y></point></state_point></state_point_map>
</structure>
<state_label_map><note><value>Word</value><point><x>1.0</x><y>2.0</y></point></note></state_label_map>
<note_map><note><value>no label</value><point><x>1.0</x><y>2.0</y></point></note></note_map>
</structure>`

func TestVersion8(t *testing.T) {
	f, err := jflap.Read(diag.NewSource("f", version8), false)
	require.NoError(t, err)
	dfatest.Equal(t, f.NFA, `(\[a-c\])+`) // it has no ranges
	assert.ErrorContains(t, f.Warnings, "--as-meant")
	require.Len(t, f.Labels, 1)
	assert.Equal(t, "q Word", f.NFA.Name(f.Labels[0].State)+" "+f.Labels[0].Text)

	n, _, err := read(version8, true)
	require.NoError(t, err)
	dfatest.Equal(t, n, `[a-c]+`)
	_, _, err = read(strings.Replace(version8, `"fsa"`, `"pda"`, 1), false)
	assert.ErrorContains(t, err, "a pushdown automaton")
}

func TestRegexes(t *testing.T) {
	open := func(text string, asMeant bool) (*load.Source, error) {
		file := "<structure><type>re</type><expression>" + text + "</expression></structure>"
		return load.File("f", []byte(file), load.Options{AsMeant: asMeant})
	}
	for _, c := range []struct{ text, inJFLAP, meant string }{
		{"(0+1)**1", `[01]*1`, ""}, {"a(!+λ+b)", `ab?`, ""}, {"a+ø", `a`, ""}, {"[a]?.", `\[a\]\?\.`, ""},
		{"a|b", `a\|b`, `a|b`}, {"a + b", `a | b`, `a|b`},
	} {
		src, err := open(c.text, false)
		require.NoError(t, err)
		dfatest.Equal(t, src.NFA, c.inJFLAP)
		assert.Equal(t, c.meant != "", len(src.Warnings) > 0, c.text)
		src, err = open(c.text, true)
		require.NoError(t, err)
		dfatest.Equal(t, src.NFA, cmp.Or(c.meant, c.inJFLAP))
	}
	for text, want := range map[string]string{
		"": "is empty", "a++b": "f:1:41: this + needs an expression", "a)": "f:1:40: this ) closes no (", "(a": "ends too soon",
		strings.Repeat("(", 2000) + "a" + strings.Repeat(")", 2000): "1,000",
	} {
		_, err := open(text, false)
		assert.ErrorContains(t, err, want)
	}
	src, err := load.File("f", []byte(`<structure type="regex"><structure type="exp"><exp>a|b*</exp></structure></structure>`), load.Options{})
	require.NoError(t, err)
	dfatest.Equal(t, src.NFA, `a|b*`)
}

func TestDeclaredEncodings(t *testing.T) {
	for _, c := range []struct{ encoding, bytes, want string }{
		{"ISO-8859-1", "\xe9\xa4", "é¤"},
		{"iso-8859-15", "\xe9\xa4", "é€"},
		{"windows-1252", "\xe9\x80", "é€"},
		{"ISO-8859-1", "é", "é"}, // saved again as UTF-8
	} {
		declaration := `<?xml version="1.0" encoding="` + c.encoding + `"?>`
		n, _, err := read(declaration+strings.Replace(version4, "TEXT", c.bytes, 1), false)
		require.NoError(t, err, c.encoding)
		dfatest.Equal(t, n, c.want)
	}
}

func TestCorpus(t *testing.T) {
	dir := testenv.Corpus(t, "jflap")
	refused := map[string]string{"no-initial-state": "no initial state", "not-fa-pda": "a pushdown automaton", "not-fa-turing": "a Turing machine"}
	languages := map[string]string{
		"same-language-nfa": `ab*|c`, "same-language-dfa": `ab*|c`, "no-transitions": `[^\s\S]`, "nfa-empty-string-only": `()`, "word-reads": `[^\s\S]`,
	}
	warned := map[string]string{"comma-list": `"a,b"`, "nfa-literal-lambda": `"λ"`, "lexer-ranges": "just the range [a-z]", "http-classes": `"0-9"`, "regex-reads": `"a + aa*b"`}
	paths, err := filepath.Glob(filepath.Join(dir, "*.jff"))
	require.NoError(t, err)
	require.Len(t, paths, 26)
	for _, path := range paths {
		name := strings.TrimSuffix(filepath.Base(path), ".jff")
		t.Run(name, func(t *testing.T) {
			n, warnings, err := read(string(testenv.Read(t, path)), false)
			if reason, ok := refused[name]; ok {
				assert.ErrorContains(t, err, reason)
				return
			}
			require.NoError(t, err)
			if want, ok := languages[name]; ok {
				dfatest.Equal(t, n, want)
			}
			if assert.Contains(t, warnings.Error(), warned[name]); strings.HasPrefix(name, "dfa-") {
				assert.Empty(t, warnings)
			}
			a, err := view.OfNFA(n, nil)
			require.NoError(t, err)
			data, _, err := jflap.Write(a)
			require.NoError(t, err)
			again, _, err := read(string(data), true)
			require.NoError(t, err)
			dfatest.Equal(t, n, again)
		})
	}
}
