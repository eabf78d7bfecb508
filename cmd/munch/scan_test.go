package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/munchlex/munch/internal/testing/testenv"
)

func TestScanShowsGroups(t *testing.T) {
	spec := testenv.Write(t, t.TempDir(), "t.munch", `Span = /(?P<unit><s|\x{202E})?/ (count: /[0-9]+/)`+"\nSpan = \"-\"\nGap = \" \"")
	out, _ := studied(t, 0, "\u202e12 3-", "scan", spec, "--json")
	const want = `{"kind":"Span","text":"\u202e12","start":0,"end":5,"line":1,"column":1,"groups":{"unit":"\u202e","count":"12"}}
{"kind":"Gap","text":" ","start":5,"end":6,"line":1,"column":4}
{"kind":"Span","text":"3","start":6,"end":7,"line":1,"column":5,"groups":{"count":"3"}}
{"kind":"Span","text":"-","start":7,"end":8,"line":1,"column":6,"groups":{}}
`
	assert.Equal(t, strings.Split(want, "\n"), strings.Split(out, "\n"))
	out, _ = studied(t, 0, "<s1", "scan", spec)
	assert.Equal(t, "1:1     Span  \"<s1\"  unit=\"<s\"  count=\"1\"\n", out)
}

func TestARuleNamedErrorIsRejectedAtEveryStage(t *testing.T) {
	spec := testenv.Write(t, t.TempDir(), "t.munch", "A = \"a\"\nerror = \"b\"\n")
	for _, flags := range [][]string{{}, {"--nfa"}} {
		out, _ := studied(t, 1, "", append([]string{"match", spec, "b"}, flags...)...)
		assert.Contains(t, out, `rejected "b": Error`)
	}
}

func TestScanShowsEmptyTokensBadBytesAndLineEnds(t *testing.T) {
	spec := testenv.Write(t, t.TempDir(), "t.munch", `option newline "\n" "\r\n" "\r"
layout Newline Indent Dedent
Name    = /[a-z\x{FFFD}]/
Bad     = (b: badbyte+)
Newline = /\r\n?|\n/
Space   = " " -> skip`)
	const text = "a\r  \xff\xfe\r\n \uFFFD"
	out, _ := studied(t, 1, text, "scan", spec)
	assert.Equal(t, `1:1     Name    "a"
1:2     Newline "\r"
2:3     Indent  ""
2:3     Bad     "\xff\xfe"  b="\xff\xfe"
2:5     Newline "\r\n"
3:2     Dedent  ""
3:2     Error   ""  this line lines up with no outer block
3:2     Name    "`+"\uFFFD"+`"
3:3     Newline ""
`, out)
	out, _ = studied(t, 1, text, "scan", spec, "--json")
	assert.Contains(t, out, `{"kind":"Indent","text":"","start":4,"end":4,"line":2,"column":3}
{"kind":"Bad","text":"\ufffd\ufffd","hex":"fffe","start":4,"end":6,"line":2,"column":3,`)
	assert.Contains(t, out, `{"kind":"Error","text":"","start":9,"end":9,"line":3,"column":2,"error":"this line lines up with no outer block"}`)
}
