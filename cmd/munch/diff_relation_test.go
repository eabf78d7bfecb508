package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/munchlex/munch/internal/testing/testenv"
)

func TestSubsetAndDisjoint(t *testing.T) {
	inFolder(t, "p")
	for name, text := range map[string]string{
		"high.munch": "option bytes\nA = /\\xff/\n", "all.munch": "option bytes\nA = /[\\x80-\\xff]/\n",
		"after.munch": "A = \"a\"\nB = \"b\" if after A\n", "rest.munch": "A = \"a\"\nB = unmatched\n",
		"bad.munch": "A = badbyte\n", "errors.munch": "A = \"a\"\nError = \"b\" -> error \"no\"\n",
	} {
		testenv.Write(t, ".", name, text)
	}
	for _, c := range []struct {
		args   string
		status int
		want   string
	}{
		{`--subset -e ab+ -e a.*`, 0, "subset\n"},
		{`--subset -e a* -e a+`, 1, "not subset: input \"\"\n  /a*/: accepts\n  /a+/: rejects\n"},
		{`--disjoint -e a+ -e b+`, 0, "disjoint\n"},
		{`--disjoint -e (aa)+ -e (aaa)+`, 1, "not disjoint: input \"aaaaaa\"\n  /(aa)+/: accepts\n  /(aaa)+/: accepts\n"},
		{`--disjoint --search -e ^/static/ -e \.css$`, 1, `input "/static/.css"`},
		{`--subset --textbook -e ab -e Σ*`, 0, "subset\n"},
		{`--subset -e if|else words.munch`, 0, "subset\n"},
		{`--subset words.munch -e [a-z\s]+`, 1, `input "é"`},
		{`--disjoint errors.munch -e b`, 0, "disjoint\n"},
		{`--disjoint high.munch all.munch`, 1, `input "\xff"`},
		{`--disjoint bad.munch -e .`, 1, `input "\xff"`},
		{`--subset --json -e a -e a|b`, 0, `"verdict":"subset"`},
		{`--disjoint --json -e a -e a|b`, 1, `"verdict":"not disjoint","input":"a","offset":0,"first":"accepts","second":"accepts"`},
		{`--subset high.munch -e a`, 2, "only one of high.munch and /a/ has option bytes"},
		{`--subset after.munch -e a`, 2, "depends on the token before it"},
		{`--disjoint rest.munch -e b`, 2, "an unmatched rule"},
		{`--subset -e a -e b -e c`, 2, "two SOURCEs, not 3"},
		{`--subset --disjoint -e a -e b`, 2, "can't be used together"},
	} {
		out, report := studied(t, c.status, "", strings.Fields("diff "+c.args)...)
		if c.status == statusBad {
			out = report
		}
		assert.Contains(t, out, c.want, c.args)
	}
}
