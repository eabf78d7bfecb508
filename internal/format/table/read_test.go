package table_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/dfa/dfatest"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/table"
	"github.com/munchlex/munch/thompson"
)

func read(text string) (*thompson.NFA, diag.List, error) {
	return table.Read(diag.Decode("t", []byte(text)))
}

func TestWaysToTypeOneTable(t *testing.T) {
	for name, text := range map[string]string{
		"tabs":             "State\ta\tb\n→p\tp, q\tp\nq\t_\tr\n*r\t_\t_\n",
		"no corner":        "\ta\tb\n->p\tp,q\tp\nq\t\tr\n*r\n",
		"corner trimmed":   "a\tb\n->p\tp,q\tp\nq\t\tr\n*r\n",
		"commas":           "state,a,b\n->p,{p,q},p\nq,,r\n*r,,\n",
		"commas, quotes":   "state,a,b\r\n->p,\"p, q\",p\r\nq,,r\r\n*r,,\r\n",
		"all quoted":       "\"state\",\"a\",\"b\"\n\"->p\",\"{p,q}\",\"p\"\n\"q\",\"-\",\"r\"\n\"*r\",\"\",\"{}\"\n",
		"semicolons":       "sep=;\nQ;a;b\n-->p;p,q;p\nq;∅;r\n*r;∅;∅\n",
		"padded title":     "Exercise 2,,\n,,\nstate,a,b\n->p,p q,p\n,,\nq,,r\n*r,,\n",
		"aligned":          "State   a       b\n-> p    p, q    p\n   q    -       r\n * r    -       -\n",
		"aligned, gaps":    "State   a       b\n->p     p q     p\nq               r\n*r\n",
		"aligned, bare":    "      a      b\n->p   {p, q} {p}\n  q   {}     {r}\n *r   { }    {}\n",
		"one space":        "δ a b\n→p p,q p\nq - r\nr* - -\n",
		"wordy corner":     "Table 1\nState / Input a b\n→p p,q p\nq - r\n*r - -\n",
		"one bar":          "     | a    b\n-----+-------\n->p  | p,q  p\n  q  | -    r\n *r  | -    -\n",
		"markdown":         "# An NFA\n\n| **δ** | `a` | `b` |\n|:--|:-:|--:|\n| →p | {p, q} | p |\n| q | | r |\n| \\*r | — | — |\n",
		"markdown, prose":  "Here it is:\n\n| δ | a | b |\n|--|--|--|\n| →p | {p, q} | p |\n| q | | r |\n| *r | | |\n\nIt ends in ab.\n",
		"markdown, open":   "δ | a | b\n--|--|--\n→p | p, q | p\nq | - | r\n*r | - | -\n",
		"box drawing":      "┌───┬───┬───┐\n│   │ a │ b │\n├───┼───┼───┤\n│→p │p,q│ p │\n│ q │   │ r │\n│*r │   │   │\n└───┴───┴───┘\n",
		"column of marks":  "\tstate\ta\tb\n->\tp\tp,q\tp\n\tq\t\tr\n*\tr\t\t\n",
		"names last":       "b,a,State\np,p q,->p\nr,,q\n,,*r\n",
		"notes":            "s;a;b;Notes\n->p;p,q;p;so far nothing\nq;;r;saw a\n*r\nFigure 3: ends in ab\n",
		"two header rows":  "State\tInput\t\n\ta\tb\n→p\tp,q\tp\nq\t\tr\n*r\t\t\n",
		"quoted members":   "s\t'a'\t'b'\n→p\t{'p', 'q'}\t[\"p\"]\nq\tØ\t“r”\n*r\tφ\t[]\n",
		"start row last":   "s a b\n*r - -\nq - r\n# a comment\n→p p,q p\nFigure 2: the NFA\n",
		"final has no row": "s\ta\tb\n→p\tp,q\tp\nq\t\t*r\n",
		"epsilon":          "s a b ε\n→p p p q\nq r - -\nr - s -\n*s - - -\n",
		"lambda":           "s λ a b\n→p q p p\nq - r -\nr - - s\n*s - - -\n",
		"sets as names":    "s a b\n→{p} {q,p} {p}\n{p, q} {p,q} [p,r]\n*{p,r} {p,q} {p}\n",
		"no-break spaces":  "s\u00A0a\u00A0b\n→\u00A0p p,\u00A0q p\nq - r\n*r - -\n",
		"UTF-16":           "\xff\xfes\x00 \x00a\x00 \x00b\x00\n\x00>\x00p\x00 \x00p\x00,\x00q\x00 \x00p\x00\n\x00q\x00 \x00-\x00 \x00*\x00r\x00",
	} {
		n, warnings, err := read(text)
		if assert.NoError(t, err, name) {
			assert.Empty(t, warnings, name)
			assert.True(t, dfatest.Equal(t, n, `[ab]*ab`), name)
		}
	}
}

func TestWaysToPasteOneTable(t *testing.T) {
	const rows = "→p\tp,q\tp\nq\t-\tr\n*r\t-\t-\n"
	const spaced = "→p  p,q  p\nq  -  r\n*r  -  -\n"
	for name, text := range map[string]string{
		"words":                   "Present state\tNext state for input a\tNext State (b)\n" + rows,
		"words after":             "q\ta-transition\t'b' input\n" + rows,
		"variables":               "q\tx = a\tNext state (x=b)\n" + rows,
		"calls":                   "q\tδ(q, a)\tε-closure(move(T,b))\n" + rows,
		"words, wide spaces":      "Present state  Next state on a  Next state on b\n" + spaced,
		"words, one space":        "State Input a Input b\n" + spaced,
		"calls, spaces":           "q δ(q, a) δ(q, b)\n" + spaced,
		"slash and sigma":         "Q / Σ a b\n" + spaced,
		"marks in words":          "s a b\np (start) p,q p\nq - r\n(final) r - -\n",
		"phrases as marks":        "s\ta\tb\np (initial state)\tp,q\tp\nq (non-accepting)\t\tr\nr [Accepting]\n",
		"yes and no":              "| State | a | b | Start? | Accepting |\n|-|-|-|-|-|\n| p | p,q | p | Yes | no |\n| q | | r | | |\n| r | | | | ✓ |\n",
		"type":                    "state\ttype\ta\tb\np\tinitial\tp q\tp\nq\t\t\tr\nr\tfinal\n",
		"marks above":             "Initial state: p\nF = {r}\n\ns,a,b\np,p q,p\nq,,r\nr,,\n",
		"marks in a sentence":     "s a b\np p,q p\nq - r\nr - -\np is the start state, and r is the only final state.\n",
		"five-tuple":              "M = ({p,q,r}, {a,b}, δ, p, {r}), where δ is:\n\n| δ | a | b |\n|-|-|-|\n| p | {p,q} | {p} |\n| q | ∅ | {r} |\n",
		"marks twice":             "s\ta\tb\n" + rows + "Final states: {r}\n",
		"two names":               "NFA State  DFA State  a  b\n{0}  →A  B  A\n{0, 1}  B  B  C\n{0,2}  *C  B  A\n",
		"cells use the sets":      "DFA state\tNFA states\ta\tb\n→A\t{0}\t{1,0}\t{0}\nB\t{0,1}\tB\t{0,2}\n*C\t{0,2}\tB\tA\n",
		"two names in a cell":     "s a b\n→A = {0} B A\nB = {0,1} B C\n*C = {0,2} {0,1} A\n",
		"sets, many ways":         "s\ta\tb\n→{p}\t['q', 'p']\tp\np,q\t{p, q,}\tfrozenset({'p','r'})\n*[p,r]\tq,p\t[p]\n",
		"words for no move":       "s\ta\tb\n→p\tp,q\tp\nq\tNone\tr\n*r\tset()\t(dead)\n",
		"subscripts":              "s 𝑎 𝑏\n→q₀ q_0,𝑞1 q0\nq_{1} - q<sub>2</sub>\n*q2 - -\n",
		"bullets":                 "s a b\n• →p • p,q • p\n• q • - • r\n*r - -\n",
		"math in Markdown":        "| $\\delta$ | $a$ | `b` |\n|-|-|-|\n| $\\to$ **p** | $\\{p, q\\}$ | $p$ |\n| q | $\\emptyset$ | r |\n| $r^*$ | &empty; | $\\{\\}$ |\n",
		"quotation above":         "> Ends in ab\n\n| s | a | b |\n|-|-|-|\n| →p | p,q | p |\n| q | | r |\n| *r |\n\n> That is all\n",
		"in a quotation":          "> | In state | on a it can go to | on b |\n> |-|-|-|\n> | →p | p or q | p |\n> | q | nowhere | r |\n> | $*\\,r$ |\n",
		"examples below":          "| s | a | b |\n|-|-|-|\n| →p | p,q | p |\n| q | | *r |\n\nδ(p, ab) = δ(q, b) = r ∈ F\n\n| Input | Path | Ends in | Result |\n|-|-|-|-|\n| ab | p q r | r | yes |\n",
		"names last, by a letter": "b\ta\tQ\np\tp q\t->p\nr\t\tq\n\t\t*r\n",
		"quoted by a spreadsheet": `""|" s "|" a "|" b "|""` + "\n" + `""|" →p "|" p,q "|" p "|""` + "\n" + `""|" q "|" "|" *r "|""`,
		"a list above":            "Start: p\nFinal states:\n - r\n\ns a b\np p,q p\nq - r\nr - -\n",
		"LaTeX in quotes":         "s,a,b\n" + `"$\rightarrow p$","\{p,q\}",p` + "\n" + `q,"$\varnothing$",*r`,
		"a row for each move":     "| Current State | Input | Next State |\n|-|-|-|\n| →p | a | p, q |\n| | b | p |\n| q | b | *r |\n",
		"the same in CSV":         "from,symbol,to\np,a,p\np,a,q\np,b,p\nq,b,r\nstart: p\naccept: r\n",
		"tabular": `\documentclass{article}\begin{document} % a & b \\
			The start state is $p$.
			\begin{tabular}{|r||*{2}{c|}}\toprule
			 & \multicolumn{2}{c}{Input} \\ \cline{2-3}
			\textbf{State} & \multicolumn{1}{c}{$\mathtt{a}$} & \texttt{b} \\[2pt] \midrule
			$p$ & $\{p,\, q\}$
			    & $\left\{ p \right\}$ \\ $q$ & $\varnothing$ & $r$ \\ ${}^{*}r$ & -- & \\ \bottomrule
			\end{tabular}\end{document}`,
		"rows of an array": "& & a & b \\\\\n\\rightarrow & p & p,q & p \\\\\n& q & & r \\\\\n\\ast & r\n",
	} {
		n, warnings, err := read(text)
		if assert.NoError(t, err, name) {
			assert.Empty(t, warnings, name)
			assert.True(t, dfatest.Equal(t, n, `[ab]*ab`), name)
		}
	}
}

func TestHeadingsWithTyposAndUnknownWords(t *testing.T) {
	const rows = "→p\tp,q\tp\nq\t-\tr\n*r\t-\t-\n"
	const spaced = "→p  p,q  p\nq  -  r\n*r  -  -\n"
	for text, notes := range map[string]int{
		"Stat\tNEXT STEAT ON INPUT a\tNEXT STEAT ON INPUT b\n" + rows:                 0,
		"State\tNext state on a\tNxet sate on b\n" + rows:                             0,
		"State\tInptu=a\tImput (b)\n" + rows:                                          0,
		"State Inpt a Inptu b\n" + spaced:                                             0,
		"Currnet State,Inptu,Next Stat\n→p,a,p q\np,b,p\nq,b,*r\n":                    0,
		"Part 1\tPart 2\tPart 3\nState\ta\tb\n" + rows:                                0,
		"Zustand\tFolgezustand bei a\tFolgezustand bei b\n" + rows:                    2,
		"Zustand  Folgezustand bei a  Folgezstand bei b\n" + spaced:                   2,
		"| Estado | va a (a) | va a (b) |\n|-|-|-|\n| →p | p,q | p |\n| q | | *r |\n": 2,
		"Zustand Folgezustand bei a Folgezustand bei b\n" + spaced:                    2,
		"Nxt steat on b\tNxt steat on a\tStat\np\tp,q\t→p\nr\t-\tq\n-\t-\t*r\n":       0,
		"Nodes\ta\tb\n" + rows:                                                        0,
		"Nodes a b\n" + spaced:                                                        0,
		"Smart  a  b\n" + spaced:                                                      0,
		"s\ta\tb\tNodes\n" + rows:                                                     1,
		"状態\t入力a\t入力b\n" + rows:                                                       2,
		"q;'a'-Nachfolger;'b'-Nachfolger\n→p;p,q;p\nq;;*r\n":                          2,
		"s\tNXT STT a\tNXT STT b\nA\t-\tC\n→B\tA,B\tB\n*C\n":                          2,
		"s\ta\tb\tAcepting?\n→p\tp,q\tp\tno\nq\t-\tr\tno\nr\t-\t-\tyes\n":             1,
	} {
		n, found, err := read(text)
		if assert.NoError(t, err, text) {
			assert.Len(t, found, notes, text)
			assert.Empty(t, diag.WithoutNotes(found), text)
			assert.True(t, dfatest.Equal(t, n, `[ab]*ab`), text)
		}
	}
}

func TestMarksInPassing(t *testing.T) {
	for _, text := range []string{
		"An NFA with start state p and final state r.\ns a b\np p,q p\nq - r\nr - -\n",
		"s a b\np p,q p\nq - r\nr - -\nStart state p\nFinal state r\n",
		"s,a,b\np,p q,p\nq,,r\nr,,\nIt starts in p and has r as its only accepting state.\n",
	} {
		n, notes, err := read(text)
		if assert.NoError(t, err, text) {
			assert.ErrorContains(t, notes, "note: going by the sentences, the accepting states are r")
			assert.True(t, dfatest.Equal(t, n, `[ab]*ab`), text)
		}
	}
}

func TestMeanings(t *testing.T) {
	for text, want := range map[string]string{
		"s a b\n→p *r -\n→q - r\n":                   `a|b`,
		"s\ta,b\teps\n→p\tp\tq\n*q\n":                `[ab]*`,
		"s [a-z] 0-9 \\p{Greek}\n→p q - q\n*q q q -": `[a-z\p{Greek}][a-z0-9]*`,
		"s a є\n→p p q\n*q - -\n":                    `a*`,
		"s [∈] '€'\n→p q q\n*q - -\n":                `[∈€]`,
		"s ∈ ε\n→p q -\n*q - -\n":                    `∈`,
		" state  ∈\n→A      B\n*B      -\n":          `∈`, // as the first release wrote it
		"s a b\n→s_0 s0 -\n*s0 - s_0\n":              `a(ba)*`,
		"s + - * /\n→*p p p p p\n":                   `[-+*/]*`,
		"s ( ) [ ] { }\n→*p p p p p p p\n":           `[()[\]{}]*`,
		"s,\",\",\"\"\"\",\" \"\n→*p,p,p,p\n":        `[," ]*`,
		"s a\n*0 0, 1\n→1 0, 1\n":                    `a+`,
		"Table 1\nstate a\n→*p p\n":                  `a*`,
		"Table 1\ns,a\n→*start here,start here\n":    `a*`,
		"\t+\t-\n→*p\tp\tp\n":                        `[-+]*`,
		"0 1\n→0 0 1\n*1 1 0\n":                      `0*1(0|10*1)*`,
		"NFA 1\nq 0 1\nB A B\n→*A A B\n":             `(1+0|0)*`,
	} {
		n, _, err := read(text)
		if assert.NoError(t, err, text) {
			assert.True(t, dfatest.Equal(t, n, want), text)
		}
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"":                                        "t:1:1: found no transition table",
		"s a b\np p p\n":                          "t:2:1: the table has no start state",
		"s a b\n→q0 q0 q1\n*ql - -\n":             "t:2:8: the state \"q1\" has no row",
		"s a\n→p р\n":                             "has a Cyrillic or Greek letter",
		"s a b\n→p p p\n*p - -\n":                 `t:3:1: "p" already has a row, on line 2`,
		"s,a,b\n→p,p,q,p\n*q,,\n":                 `t:2:8: the row of "p" has 3 cells of moves, and the header has 2`,
		"state a b\n→p p\n":                       "t:2:4: cannot tell which of the 2 columns",
		"s    a      b\n→p   p q\n*q - -\n":       "t:2:8: cannot tell which of the 2 columns",
		"s\ta\ta\n→p\tp\tp\n":                     "t:1:5: a heads two columns",
		"s\tab\tc\nA\tB\tC\n→B\tB\tB\n":           `t:1:3: the heading "ab" is no symbol`,
		"s\ta\t\tb\n→p\tp\tp\tp\n":                "t:2:6: the column of this cell has no heading",
		"s\ta\n→p\t*q\nq\tp\n":                    `t:2:4: "q" is marked as accepting here, but not in its row`,
		"s\ta\n→p\tp\n\tp\n":                      "t:3:1: this row has no state",
		"State\tStep 0\tPass 1\n→p\tp\t\n*q\tq\n": `t:1:7: the heading "Step 0" is no symbol`,
		"State\tOutput 0\tOutput 1\n→p\tp\tp\n":   "no Moore or Mealy machine",
		"s\ta\tState after 2 steps\n→p\tp\tp\n":   `the heading "State after 2 steps" is no symbol`,
		"s\tq_0\tq_1\n→p\tp\tp\n":                 `the heading "q_0" is no symbol`,
		"State Step 0 Pass 1\n→p p\n*q q\n":       `t:1:14: the heading "Pass" is no symbol`,
		"State  ab  c\n→p     q\n*q     q\n":      `t:1:8: the heading "ab" is no symbol`,
		"State\tab\tcd\nA\tB\tA\n→B\tB\tB\n":      `t:1:7: the heading "ab" is no symbol`,
		"s a\n→p q\n*q -\nFinal states: p\n":      "t:4:1: this line and the marks differ about the accepting states",
		"s a\np p\nStart state: x\n":              `t:3:14: the automaton has no state "x"`,
		"s\ta\tFinal\n→p\tp\tX\n":                 `t:2:6: cannot tell what "X" says`,
		"s a\n→s_0 s₀\n*s0 -\n":                   `t:2:6: "s₀" could be one of several states`,
		"State a\n→*p p\nState a\n→A A\n":         "t:3:1: a second table starts here",
		"→A B A\n*B B A\n":                        "t:1:1: the table starts with a state, and has no header",
		"s\ta\n→p\t(p, a, R)\n":                   "t:2:4: this is a move of a Turing machine",
		"State\ta\tOutput\n→p\tp\t1\n":            "no Moore or Mealy machine",
		"s\ta\n→p\tq\nq (F)\n":                    `t:3:1: cannot tell whether "q (F)" starts or accepts`,
		"s\t\xe9\n->p\tp\n":                       "save the file as UTF-8",
		"s a\n→{p} {p}\np p\n":                    `t:2:6: "{p}" is both the name of a state and a set of states`,
	} {
		_, _, err := read(text)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		"s а b\n→*p p p\n":                        "t:1:3: warning: this is the Cyrillic letter а (U+0430), which looks like Latin a",
		"s a\n→*p p\nq p\n":                       "t:3:1: warning: q is unreachable",
		"s a\n→q0 q0q1\n*q1 -\n":                  `t:2:5: warning: "q0q1" has no row, so it is read as a set of states`,
		"s a ∈\n→*p p p\n":                        "t:1:5: warning: ∈ is read as ε",
		"s 0 1 E\n→*p p p p\n":                    "t:1:7: warning: E is read as a symbol, and not as ε",
		"s a\n→*p p\nδ(p, b) = p\n":               "t:3:3: warning: only the moves in the table are read",
		"s a b\n→p {p,q} q\n*q - -\n*{p,q} - -\n": `t:2:4: warning: "{p,q}" is read as the state of that name`,
		"s ０ 1\n→*p p p\n":                        "t:1:3: note: this is the full-width ０ (U+FF10), and not 0",
		"s a\n→p p\n":                             "t:2:1: warning: no state accepts",
		"s а б\n→*p p p\nq\n":                     "t:3:1: warning: q is unreachable", // and nothing on а, beside б
	} {
		_, warnings, err := read(text)
		require.NoError(t, err, text)
		require.Len(t, warnings, 1, text)
		assert.ErrorContains(t, warnings, want)
	}
}

func FuzzRead(f *testing.F) {
	f.Add("State\ta\tε\n→p\t{p, q}\t\"q\"\n*q\t_\t-\n")
	f.Add("  a  [0-9]  action\n-> p  p, q\n* q   -  p  Name\n")
	f.Add("| | s | a |\n|-|-|-|\n| → | p | `p` |\n")
	f.Add("\\begin{array}{cc} & \\multicolumn{1}{c}{a} \\\\ \\to p_{0} & \\{p_0\\} \\end{array}\nF = {p0}")
	f.Add("from,symbol,to\n→p,a,*q\n,b,q\n")
	f.Add("NFA state  DFA state  Input a  Final\n{0}  A (start)  A  yes\n")
	f.Fuzz(func(t *testing.T, text string) {
		n, _, err := read(text)
		if err == nil {
			assert.NotEmpty(t, n.Starts())
		} else {
			assert.ErrorAs(t, err, new(diag.List))
		}
	})
}
