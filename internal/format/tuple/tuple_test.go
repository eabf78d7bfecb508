package tuple_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/dfa/dfatest"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/tuple"
	"github.com/munchlex/munch/thompson"
)

func read(text string) (*thompson.NFA, diag.List, error) {
	return tuple.Read(diag.NewSource("t", text))
}

func TestWaysToWriteOneTuple(t *testing.T) {
	const moves = "δ(q0, a) = {q0, q1}\nδ(q1, b) = {q2}\n"
	const ends = "start: q0\nfinal: q2\n"
	for name, text := range map[string]string{
		"letters":          "Q = {q0,q1,q2}\nΣ = {a,b}\nq0 = q0\nF = {q2}\n" + moves,
		"one line":         "Q = {q0,q1,q2}, Σ = {a,b}, s = q0 F = {q2}; δ(q0,a) = q0, q1, δ(q1,b) = q2.",
		"start by letter":  "M = (Q, Σ, δ, q0, F) with F = {q2}\n" + moves,
		"in place":         "Let N = ({q0,q1,q2}, {a,b}, δ, q0, {q2}), where\n" + moves,
		"alphabet first":   "N = ({a,b}, {q0,q1,q2}, δ, q0, {q2})\n" + moves,
		"function last":    "N = (K, V, I, A, δ)\nK = {q0,q1,q2}\nV = {a,b}\nI = {q0}\nA = {q2}\n" + moves,
		"words and signs":  "States: Q = {q0, q1, q2}\nInitial state (q₀): q0\nF = set of final states = {q2} (just one)\n" + moves,
		"sentences":        "The start state is q0 and q2 is the only accepting state.\n" + moves,
		"definitions":      "Q: a finite set of states\nF is the set of final states\n" + ends + moves,
		"marks":            "States: q0 (start), q1, q2 (accepting)\n" + moves,
		"over lines":       "Q = {q0,\n  q1, q2}\nF = {\n q2\n}\ns = q0\n" + moves,
		"sections":         "#states\nq0\nq1\nq2\n#initial\nq0\n#accepting\nq2\n#alphabet\na\nb\n#transitions\nq0:a>q0,q1\nq1:b>q2\n",
		"Markdown":         "- **Start**: `q0`\n- **Accept:** {`q2`}\n* δ(q0, 'a') → {q0, q1}  // a choice\n* δ(q1, b) -> q2 (done)\n",
		"LaTeX":            `$s = q_0$, $F = \{q_{2}\}$ \\` + "\n" + `\delta(q_0, \text{a}) &= \{q_0, q_1\} \quad \delta (q_1, b) &= \{q_2\} \\`,
		"no move, chained": ends + moves + "δ(q2, a) = δ(q2, b) = ∅\nδ(q1, a) = {}\n",
		"ε":                ends + "δ(q0, a) = q0\nδ(q0, λ) = p\nδ(p, a) = r\nδ(r, '') = q1\nδ(q1, b) = q2\n",
		"triples":          ends + "δ = {(q0, a, q0), (q0, a, q1), ((q1, b), q2)}",
		"triples on lines": ends + "δ = {\n(q0, a, q0), (q0, a, q1),\n(q1, b, q2)\n}",
		"arrows":           ends + "q0 --a--> q0\nq0 -a→ q1\nq1 --(b)--> q2",
		"LaTeX's arrows": ends + `$q_0 \xrightarrow{a} q_0$, $q_0 \overset{\text{a}}{\longrightarrow} q_1$` + "\n" +
			`\[ q_1 \stackrel{b}\to p \qquad p \xrightarrow{\;\varepsilon\;} q_2 \]`,
		"aligned arrows":    ends + `q_0 &\xrightarrow{a} \{q_0, q_1\} \\` + "\n" + `q_1 &\xrightarrow{b} q_2`,
		"a path":            ends + "q0 -a-> q0 -a-> q1 -b-> q2",
		"arrows in a line":  ends + "Transitions: q0 --a--> q0, q1; q1 --b--> q2.",
		"symbols after":     ends + "q0 → q0 on a\nq0 -> q1 with a\nq1 --> q2 on input 'b'",
		"raised symbols":    ends + "q0 →a q0\nq0 ->(a) q1\n" + `$q_1 \to^{b} q_2$`,
		"in passing":        "An NFA with start state q0 and accepting state q2, where q1 has one move.\n" + moves,
		"in passing, sets":  "It has the initial states {q0}, and final states {q2}.\n" + moves,
		"in passing, verbs": "It starts in state q0, with q2 as its only final state.\n" + moves,
		"in passing, prose": "The start state has a loop. From start state q0, q1 follows. It has a non-final state q1\n" +
			"and one final state. q1 leads to the final state q2, and q0 has a loop.\n" + moves,
		"in passing, with is": "Let M be the NFA whose start state is q0. Its one accepting state, q2, has no moves.\n" + moves,
		"in passing, wrapped": "It begins at q0 and has the accepting state\nq2. Its moves are these.\n" + moves,
		"before a colon":      "M = (Q, Σ, δ, s, F) with start state q0, F = {q2}:\n" + moves,
		"in passing, pasted":  strings.ReplaceAll("With start state q0, F = {q2}\nq0 -a-> q0 -a-> q1 -b-> q2", " ", "\u00A0"),
		"said outright":       "The final state q1 of last week's automaton is gone.\n" + ends + moves,
		"an aside":            "My answer (part a): this\n" + ends + moves,
		"said twice":          ends + moves + ends,
		"listed":              ends + "Transitions:\nq0 a q0\nq0,a,q1\nq1, b -> q2",
		"sets as names":       "Q = {{0}, {0,1}, {2}}\ns = {0}\nF = {{2}}\nδ({0}, a) = {1, 0}\nδ({0,1}, a) = {0,1}\nδ({0,1}, b) = {2}",
		"explained":           "M = {Q, Σ, δ, q0, F}\nQ: set of states -> {q0, q1, q2}\nF: the final states {q2}\n" + moves,
		"remarks":             "Start (just one, please): q0\nF = {q2}\nδ(q0, a) = {q0, q1} [a guess]\nδ(q1, b) = q2 ← done\n",
		"Portuguese":          "Estado inicial: q0\nEstados finais: q2\n" + moves,
	} {
		n, warnings, err := read(text)
		if assert.NoError(t, err, name) {
			assert.Empty(t, diag.WithoutNotes(warnings), name)
			assert.Equal(t, strings.HasPrefix(name, "in passing") || name == "before a colon", len(warnings) > 0, name)
			assert.True(t, dfatest.Equal(t, n, `a+b`), name)
		}
	}
}

func TestMentionsOfSeveralStates(t *testing.T) {
	const moves = "δ(p, a) = q\nδ(q, b) = r\n"
	for sentence, want := range map[string]string{
		"Take start state p and final states q and r.":               `ab?`,
		"With p as the start state, and p, q as accepting states.":   `a?`,
		"It begins in p and accepts in q and\nr.":                    `ab?`,
		"Start states p q\nFinal state r":                            `a?b`,
		"With start and final state p, and a further final state r.": `(ab)?`,
	} {
		n, notes, err := read(sentence + "\n" + moves)
		if assert.NoError(t, err, sentence) {
			assert.ErrorContains(t, notes, "note: going by the sentences, the accepting states are")
			assert.True(t, dfatest.Equal(t, n, want), sentence)
		}
	}
}

func TestSentencesThatGiveTheStart(t *testing.T) {
	const rest = "\nF = {q1}\nδ(q0, a) = q1\nδ(q1, b) = q0\n"
	for _, sentence := range []string{
		"The machine starts in q0.", "Take an NFA that begins at q0.", "M has two states and starts in q0.",
		"q0 comes first. Every b-move starts at q1. The DFA M1 always starts in q0.",
		"It does not start in q1. It has start state q0 and no ε-moves.",
	} {
		n, notes, err := read(sentence + rest)
		if assert.NoError(t, err, sentence) {
			assert.ErrorContains(t, notes, "note: going by the sentences, the automaton starts in q0")
			assert.True(t, dfatest.Equal(t, n, `a(ba)*`), sentence)
		}
	}
	for _, sentence := range []string{
		"q0 is initial. Every b-move starts at q1.", "Each b-move of the machine starts at q1.", "Words may begin at q1.",
		"The machine does not start in q1.", "It never starts in q1.", "It doesn’t have start state q1.",
		"There is no start state q1.", "The start state q1 would not work.", "The machine does not\nstart in q1.",
	} {
		_, _, err := read(sentence + rest)
		assert.ErrorContains(t, err, "has no start state", sentence)
	}
	_, _, err := read("Start: q0\nIt never accepts in q0, and it accepts in q1.\nδ(q0, a) = q1")
	assert.ErrorContains(t, err, "does not say which states accept")
}

const small = "Q = {p,q}\nΣ = {a}\ns = p\nF = {q}\nδ(p, a) = q\n"

func TestFaults(t *testing.T) {
	for _, c := range [][3]string{
		{"s = p\n", "", "t:1:1: the automaton has no start state"},
		{"s = p", "With start state p, or start state q", "t:3:36: line 3 names another start state"},
		{"F = {q}", "With final states q and q9", `t:4:25: the automaton has no state "q9"`},
		{"δ(p, a) = q", "p ---> q", "t:5:1: found no moves"},
		{"F = {q}\n", "", "t:1:1: the automaton does not say which states accept"},
		{"F = {q}", "F = {r}", `t:4:6: the automaton has no state "r"`},
		{"F = {q}", "F = Q - {p}", `t:4:5: the automaton has no state "Q"`},
		{"F = {q}", "F = {q} ∪ {p}", "t:4:9: munch does not work out sets"},
		{"F = {q}", "F = {q}\nF = {p}", "t:5:1: line 4 has already given the accepting states"},
		{"(p, a)", "(p, ab)", `t:5:6: "ab" is no symbol`},
		{"(p, a)", "(p, a, Z)", "t:5:2: a move of a finite automaton has a state and a symbol"},
		{"= q\n", "=\n", "t:5:9: this move does not say where it leads"},
		{"= q\n", "= q or p\n", "t:5:13: cannot tell what this adds to the move"},
		{"= q\n", "= q\nδ'(q, a) = p", `t:6:1: "δ'" is a second transition function`},
		{"δ(p, a) = q", "Transitions:\nfrom p, a leads to q", "t:6:1: found no moves"},
		{"δ(p, a) = q", strings.Repeat("x", 3<<20), "t:5:1: this line passes the limit of 2,097,152 bytes"},
	} {
		_, _, err := read(strings.Replace(small, c[0], c[1], 1))
		assert.ErrorContains(t, err, c[2])
	}
}

func TestWarnings(t *testing.T) {
	for _, c := range [][3]string{
		{"δ(q, a) = r", `a`, "t:6:11: warning: r is not listed among the states"},
		{"δ(q, b) = q", `ab*`, "t:6:6: warning: b is not in the alphabet"},
		{"δ(p, e) = q", `a?`, "t:6:6: warning: e is not in the alphabet, so it is read as ε"},
		{"δ(p, ∈) = q", `a?`, "t:6:6: warning: ∈ is not in the alphabet, so it is read as ε"},
		{"δ(q, a = q", `a`, "t:6:1: warning: this line is not read as a move"},
		{"δ(p, a) = q, δ(q a) q", `a`, "t:6:14: warning: this line is not read as a move"},
		{"s = p\nδ(q, a) = q", `a+`, "t:6:1: warning: line 3 gives the start state too"},
		{"q <--a-- p", `a`, "t:6:1: warning: this line is not read as a move"},
		{"q" + strings.Repeat(" -a-> q", 100), `a`, "t:6:1: warning: this line is not read as a move"},
		{"q ---> q", `a`, "t:6:1: warning: this line is not read as a move"},
		{"F = {q}, as q --a--> q shows", `a`, "t:6:1: warning: this line is not read as a move"},
		{"q -> q if it reads a", `a`, "t:6:1: warning: this line is not read as a move"},
		{"Transitions:\nq loops on a", `a`, "t:7:1: warning: this line is not read as a move"},
	} {
		n, warnings, err := read(small + c[0])
		require.NoError(t, err, c[0])
		assert.ErrorContains(t, warnings, c[2])
		dfatest.Equal(t, n, c[1])
	}
}

func FuzzRead(f *testing.F) {
	f.Add(small)
	f.Add("M = ({p}, {a}, δ, p, {p})\n- δ = {(p, a, p)}\np --a--> p\n$\\delta(p_0, a) = \\{p\\}$")
	f.Fuzz(func(t *testing.T, text string) {
		n, _, err := read(text)
		if err == nil {
			assert.NotEmpty(t, n.Starts())
		} else {
			assert.ErrorAs(t, err, new(diag.List))
		}
	})
}
