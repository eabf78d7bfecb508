package notation_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/munchlex/munch/internal/format/notation"
)

func TestUnquote(t *testing.T) {
	for text, want := range map[string]string{
		`"a b"`: "a b", `"\n"`: "\n", `""""`: `"`, `"say ""a"""`: `say "a"`,
		`'q0'`: "q0", `'''`: "'", "“q0”": "q0", "‘q0’": "q0",
		`"\rightarrow p"`: `\rightarrow p`, // LaTeX's command, and not Go's \r
	} {
		inner, quoted := notation.Unquote(text)
		assert.True(t, quoted, text)
		assert.Equal(t, want, inner, text)
	}
	for _, text := range []string{"", "q0", `"`, `"a`, "q'", `'a','b'`, `"a","b"`} {
		inner, quoted := notation.Unquote(text)
		assert.False(t, quoted, text)
		assert.Equal(t, text, inner)
	}
}

func TestGroupLength(t *testing.T) {
	for text, group := range map[string]string{
		`{a,{b}} c`: `{a,{b}}`, `(a, ")") b`: `(a, ")")`, `{'}'} a`: `{'}'}`, `[^"] "`: `[^"]`, `[\]] a`: `[\]]`,
		`"a""b", c`: `"a""b"`, `"a\"b" c`: `"a\"b"`, `'a' b`: `'a'`,
		`{a`: "", `"a"b`: "", `'`: "", `a{b}`: "",
	} {
		assert.Equal(t, group, text[:notation.GroupLength(text)], text)
	}
}

func TestMembersKeepTheirOffsets(t *testing.T) {
	const before = "F = "
	for list, want := range map[string][]string{
		"{p, q}":            {"p", "q"},
		"p;q\u00A0r":        {"p", "q", "r"},
		`[{p,q}, "a b", é]`: {"{p,q}", `"a b"`, "é"},
		"{p},{q}":           {"{p}", "{q}"},
		"q', r'":            {"q'", "r'"},
		"{ , }":             nil,
	} {
		var got []string
		for _, member := range notation.Members(notation.Piece{Text: list, Offset: len(before)}) {
			got = append(got, member.Text)
			assert.True(t, strings.HasPrefix((before + list)[member.Offset:], member.Text), list)
		}
		assert.Equal(t, want, got, list)
	}
}

func TestSliceDropsBlanks(t *testing.T) {
	line := notation.Piece{Text: "a|\u200B b\t|c", Offset: 10}
	assert.Equal(t, notation.Piece{Text: "b", Offset: 16}, line.Slice(2, 8))
}

func TestPlain(t *testing.T) {
	for text, want := range map[string]string{
		"**q0**": "q0", "`q0`": "q0", "q<sub>0</sub>": "q0", "&rarr;q": "→q", "• q": "q", "𝑞𝟏": "q1",
		`$\to q_{0}$`: "→ q0", `\(\{p,q\}\)`: "{p,q}", `\textbf{p}\phantom{*}`: "p", `$q^*$`: "q*",
		// These are names and symbols, and not markup.
		"$": "$", "q_0": "q_0", "{$, a}": "{$, a}", `"**a**"`: `"**a**"`, `[\*_]`: `[\*_]`, `\p{L}`: `\p{L}`,
	} {
		assert.Equal(t, want, notation.Plain(text), text)
	}
}

func TestPlainLineKeepsTheOffsetOfEachWord(t *testing.T) {
	const line = `**Start:** $q_0$ and \textbf{F} = r`
	plain := notation.PlainLine(line)
	assert.Equal(t, []string{"Start:", "q0", "and", "F", "=", "r"}, strings.Fields(plain))
	assert.Equal(t, strings.Index(line, "and"), strings.Index(plain, "and"))
	assert.Len(t, plain, len(line))
}

func TestMarks(t *testing.T) {
	start, accept := notation.Marks{Start: true}, notation.Marks{Accept: true}
	both := notation.Marks{Start: true, Accept: true}
	for text, want := range map[string]notation.Marks{
		"q": {}, "q (dead)": {}, "q (non-final)": {},
		"→q": start, "--> q": start, "q (initial state)": start, "q (start, not accepting)": start,
		"*q": accept, "q*": accept, "[Final] q": accept,
		"->*q": both, "*→ q": both, "↔q": both, "q (start and final)": both,
	} {
		var m notation.Marks
		assert.Equal(t, "q", m.Strip(text), text)
		assert.Equal(t, want, m, text)
	}
	var m notation.Marks
	assert.Equal(t, "q (start of a word)", m.Strip("q (start of a word)"))
	assert.Zero(t, m)
	assert.True(t, notation.IsMarks(`$\rightarrow$ *`))
	assert.False(t, notation.IsMarks("→q"))
}

func TestRoleOf(t *testing.T) {
	for role, phrases := range map[notation.Role][]string{
		notation.States:   {"States", "a finite set of states", "Q (states)"},
		notation.Alphabet: {"Input alphabet", "input_symbols"},
		notation.Moves:    {"Transition function", "delta"},
		notation.Start:    {"startState", "Estado inicial", "Start (just one, please)"},
		notation.Accept:   {"Set of final states (F)", "end states"},
		notation.NoRole:   {"", "state", "non-final states", "start and final", "states (not accepting)", "the start of a word"},
	} {
		for _, phrase := range phrases {
			assert.Equal(t, role, notation.RoleOf(phrase), phrase)
		}
	}
}

func TestParseSymbols(t *testing.T) {
	for text, want := range map[string]string{
		"a": "a", ",": ",", `" "`: " ", "0-9": "[0-9]", "[^a]": "[^a]", "a, b": "a b", "{a,b}": "a b",
		"eps": "ε", "a,λ": "a ε", "[ε]": "[ε]",
	} {
		symbols, ok := notation.ParseSymbols(text)
		var got []string
		for _, set := range symbols.Sets {
			got = append(got, set.String())
		}
		if symbols.Epsilon {
			got = append(got, "ε")
		}
		assert.True(t, ok, text)
		assert.Equal(t, want, strings.Join(got, " "), text)
	}
	for _, text := range []string{"", "ab", "a,bc", "a,", "[a", "\xff"} {
		_, ok := notation.ParseSymbols(text)
		assert.False(t, ok, text)
	}
}

func TestRespell(t *testing.T) {
	for heading, want := range map[string]string{
		"NEXT STEAT ON a": "NEXT state ON a", "Nxt stat": "next state", "inpuut=0": "input=0", "Fianl?": "final?",
		"Start": "Start", "Output": "Output", "Step 1": "Step 1", "ab": "ab",
	} {
		assert.Equal(t, want, notation.Respell(heading))
	}
}
