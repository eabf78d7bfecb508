package python_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/dfa/dfatest"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/python"
	"github.com/munchlex/munch/thompson"
)

func read(text string) (*thompson.NFA, diag.List, error) {
	return python.Read(diag.NewSource("p", text))
}

func TestWaysToWriteOneAutomaton(t *testing.T) {
	const ends = "\nstart = 'p'\naccept_states = ['r']\n"
	for name, text := range map[string]string{
		"automata-lib": `from automata.fa.nfa import NFA
"""It's an NFA(transitions={}) for a+b."""
nfa = NFA(
    states={"p", "q", "r"}, input_symbols=set("ab"),  # two: ( and it's
    transitions={"p": {"a": {"p", "q"}}, "q": {"b": frozenset({"r"})}, "r": {}},
    initial_state="p", final_states={"r"},
)
dfa = DFA.from_nfa(nfa)
print(f"{dfa.accepts_input('ab')}")`,
		"pairs as keys":  "EPS = ''\ndelta: dict = {('p', 'a'): {'p', 'x'}, ('x', EPS): 'y', ('y', None): 'q', ('q', 'b'): 'r', ('r', 'b'): None}" + ends,
		"other names":    "NFA(estats=['p', 'q', 'r'], lletres='ab', passos={('p', 'a'): ['p', 'q'], ('q', 'b'): 'r'}, u='p', fi=['r'])",
		"triples":        "transitions = [('p', 'a', 'p'), ('p', 'a', 'q'), ('q', 'b', 'r')]" + ends,
		"pairs in lists": "transitions = {'p': [('a', 'p'), ('a', 'q')], 'q': [('b', 'r')], 'r': []}" + ends,
		"numbers":        "tf = {0: {'a': [0, 1]}, 1: {'b': 2}}\nm = MyNFA(set(range(3)), 'ab', tf, 0, {2})",
		"a class above": `class NFA:
    def __init__(self, states, alphabet, transitions, start, finals):
        self.transitions = {}
        self.start = start
    def copy(self):
        return NFA(states=self.states, transitions=self.transitions, start=self.start, finals=self.finals)
if __name__ == "__main__":
    t = {'p': {'a': ['p', 'q']}, 'q': {'b': ['r']}}
    m = NFA(transitions=t, start='p', finals={'r'})`,
		"sets as states": `transitions = {frozenset({0}): {'a': frozenset({0, 1})}, frozenset({1, 0}): {'a': frozenset([0, 1]), 'b': frozenset({2})},
			frozenset({2}): {}}; start_state = frozenset({0}); final_states = {frozenset({2})}`,
		"JSON": `{"startState": "p", "acceptStates": ["r"], "transitions": {"p,a": ["p", "q"], "q,b": "r"}}`,
		"JSON objects": `{"initial": "p", "final": ["r"], "transitions": [
			{"from": "p", "symbol": "a", "to": ["p", "q"]}, {"source": "q", "input": "b", "next_state": "r"}]}`,
		"a session": ">>> transitions = {'p': {'a': {'p', 'q'}},\n...   'q': {'b': {'r'}}}\n>>> start = ‘p’\n>>> F = {'r'}",
	} {
		n, warnings, err := read(text)
		if assert.NoError(t, err, name) {
			assert.Empty(t, warnings, name)
			assert.True(t, dfatest.Equal(t, n, `a+b`), name)
		}
		assert.True(t, python.Resembles(text), name)
	}
}

const small = "transitions = {'p': {'a': 'q'}}\nstart = 'p'\nfinals = {'q'}\n"

func TestFaults(t *testing.T) {
	doubling := "a0 = 'p'\n"
	for i := range 40 {
		doubling += fmt.Sprintf("a%d = (a%d, a%[2]d)\n", i+1, i)
	}
	for _, c := range [][3]string{
		{"{'a': 'q'}", "{c: 'q' for c in 'ab'}", `p:1:22: "c" has no value in this file`},
		{"'q'}}", "__import__('os').getcwd()}}", "p:1:27: this is computed, and munch runs no code"},
		{"\nstart", "\ntransitions['q'] = {'a': 'p'}\nstart", `p:2:1: this changes "transitions"`},
		{"{'q'}\n", "{'q'}\nfinals.add('p')", `p:4:1: this changes "finals"`},
		{"{'q'}\n", "{'q'}\nfinals = finals | {'p'}", `p:4:1: this changes "finals"`},
		{"{'q'}\n", "{'q'}\ntransitions = {'p': {'b': 'q'}}", "p:4:1: this gives the moves a second time"},
		{"start = 'p'", "", "p:1:1: found no literal for the start state"},
		{"'a'", "'digit'", `p:1:22: "digit" is no symbol`},
		{"'q'}}", "{'Z': 'q'}}}", "p:1:27: expected a state or a set of states"},
		{"}}", "}", "p:1:15: this { is never closed"},
		{"'p'\n", strings.Repeat("[", 300), "the brackets pass the limit of 200 levels"},
		{"start = 'p'", doubling + "start = a40", "the data passes the limit of 128 MiB"},
		{small, "DFA(transitions={}, start=0, final=[])\nDFA(transitions={}, start=1, final=[])", "p:2:5: a second automaton"},
	} {
		_, _, err := read(strings.Replace(small, c[0], c[1], 1))
		assert.ErrorContains(t, err, c[2])
	}
}

func TestTheLastOfTwoKeysCounts(t *testing.T) {
	n, warnings, err := read(strings.Replace(small, "'a': 'q'", "'a': 'p', 'a': 'q'", 1))
	require.NoError(t, err)
	assert.ErrorContains(t, warnings, "p:1:32: warning: this key comes twice")
	dfatest.Equal(t, n, "a")
}

func FuzzRead(f *testing.F) {
	f.Add(small)
	f.Add("t = [(0, '', 1)]\nNFA(range(2), set('a'), t, 0, {1})")
	f.Fuzz(func(t *testing.T, text string) {
		n, _, err := read(text)
		if err == nil {
			assert.NotEmpty(t, n.Starts())
		} else {
			assert.ErrorAs(t, err, new(diag.List))
		}
	})
}
