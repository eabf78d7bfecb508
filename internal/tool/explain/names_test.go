package explain

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/tool/stage"
)

func explained(t *testing.T, file string, o stage.Options) string {
	src, err := load.File("t", []byte(file), load.Options{})
	require.NoError(t, err)
	m, err := src.Mode("")
	require.NoError(t, err)
	var out strings.Builder
	require.NoError(t, Text(&out, m, TextOptions{Options: o}))
	return out.String()
}

const withTrap = "state 0 1\n->q0 q1 q3\n*q1 q1 q2\n*q2 q3 q2\nq3 q3 q3\n"

func TestACompleteDFAKeepsItsTrap(t *testing.T) {
	text := explained(t, withTrap, stage.Options{})
	assert.Contains(t, text, "Round 0: {q0,q3} {q1,q2}\n")
	assert.Contains(t, text, "on 0, q1 goes to q1 but q2 goes to q3\n")
	assert.Contains(t, text, "Minimal DFA: 4 states.\n")
}

func TestAPartialDFASaysWhyItsTrapIsLeftOut(t *testing.T) {
	text := explained(t, strings.Replace(withTrap, "q3 q3 q3", "q3 q3 -", 1), stage.Options{})
	assert.Contains(t, text, "Round 0: {q0} {q1,q2}\n")
	assert.Contains(t, text, "as good as no move: {q3}\n")
	assert.Contains(t, text, "q2 goes to q3 (a trap)\n")
}

func TestADeterministicFileKeepsItsNames(t *testing.T) {
	const file = "state 0 1\n->A B F\nB G C\n*C A C\nD C G\nE H F\nF C G\nG G E\nH G C\n"
	text := explained(t, file, stage.Options{})
	assert.Contains(t, text, "Round 0: {A,B,E,F,G,H} {C}\n")
	assert.Contains(t, text, "no string leads there: {D}\n")
	assert.Contains(t, text, "{A,E} merge into A.\n{B,H} merge into B.\n")

	text = explained(t, "state 0\n*\"a,b\" \"a,b\"\n->*s \"a,b\"\n", stage.Options{})
	assert.Contains(t, text, `{s,"a,b"} merge into s.`)
}

func TestNewNamesAreNoneOfTheFiles(t *testing.T) {
	nfa := func(p, q string) string {
		return strings.NewReplacer("P", p, "Q", q).Replace("state 0\n->P P,Q\n*Q -\n")
	}
	for _, c := range []struct {
		file string
		o    stage.Options
		want string
	}{
		{nfa("p", "q"), stage.Options{}, "{A} {B}"},
		{nfa("p", "B"), stage.Options{}, "{d0} {d1}"},
		{nfa("d1", "B"), stage.Options{}, "{A′} {B′}"},
		{nfa("d1", "q"), stage.Options{Names: stage.Numbers}, "{A} {B}"},
		{"state 0\n->p q\n*q q\n", stage.Options{Names: stage.Letters}, "{A} {B}"},
		{"state 0\n->B A\n*A A\n", stage.Options{Names: stage.Letters}, "{d0} {d1}"},
	} {
		assert.Contains(t, explained(t, c.file, c.o), "Round 0: "+c.want+"\n", c.file)
	}
}

func TestAMergedStateHasAllItsLabels(t *testing.T) {
	const file = `<structure><type>fa</type>
		<state id="0"><initial/></state>
		<state id="1"><final/><label>Open</label></state>
		<state id="2"><final/><label>Plus</label></state>
		<transition><from>0</from><to>1</to><read>(</read></transition>
		<transition><from>0</from><to>2</to><read>+</read></transition>
	</structure>`
	_, minimal, _ := strings.Cut(explained(t, file, stage.Options{}), "5. The minimal DFA")
	assert.Contains(t, minimal, "Open / Plus")
}

func TestLabelsOfEdges(t *testing.T) {
	for pattern, want := range map[string]string{
		`(0|1)*`:               ">0,1<",
		`[01]*`:                ">[01]<",
		`(,|;)*`:               ">[,;]<",
		`(1|2|3|4|5|6|7|8|9)*`: ">[1-9]<",
		`(?i)k`:                `>[Kk\x{212A}]<`,
	} {
		assert.Contains(t, regexPage(t, pattern).Minimal.SVG, want, pattern)
	}
	assert.Contains(t, specPage(t, `A = "0" | "1"`).Minimal.SVG, ">[01]<")
}
