package spec_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOptionNewline(t *testing.T) {
	const rule = "\nA = \"a\""
	for text, want := range map[string][]string{
		``:                                      nil,
		`option newline "\r\n" "\n", "\r" "\n"`: {"\n", "\r", "\r\n"},
		`option newline "\u2028é" ignorecase`:   {"\u2028é"},
		`option newline "\xff\x00", bytes`:      {"\xff\x00"},
		"option newline `;` `,`\noption newline `,` `;`": {",", ";"},
		"option newline \"\\f\"\nlayout A":               {"\f"},
	} {
		assert.Equal(t, want, parse(t, text+rule).Newlines, text)
	}
	assertFindings(t, faults, []finding{
		{`option newline` + rule, "1:15: option newline needs a line end", `"\r\n"`},
		{`option newline ""` + rule, `1:16: a line end is one or two characters, and "" has 0`, "list each"},
		{`option newline "\r\r\n"` + rule, `1:16: a line end is one or two characters, and "\r\r\n" has 3`, "list each"},
		{`option newline "\u2028"` + rule + "\noption bytes", `1:16: a line end is one or two bytes, and "\u2028" has 3`, ""},
		{`option newline "\x85"` + rule, "1:16: this line end is not valid UTF-8", `\u0085`},
		{`option newline i"n"` + rule, "1:16: a line end cannot ignore letter case", "drop the i"},
		{`option newline "\uFFFD"` + rule, "1:16: a line end cannot hold U+FFFD", "bad bytes"},
		{`option newline "\n\uFEFF"` + rule, "1:16: a line end cannot hold U+FEFF", "byte-order mark"},
		{`option newline "\uFDE0"` + rule, "1:16: a line end cannot hold U+FDE0", "bad bytes"},
		{`option newline "\uFDE1"` + rule, "1:16: a line end cannot hold U+FDE1", "bad bytes"},
		{`option newline "\n" "\f"` + rule + "\nlayout A I D",
			"1:21: a line end cannot hold a space, a tab or a form feed, since layout counts those as margin", "leave it out"},
		{"option newline `a`\noption newline `a` `b`" + rule, "2:8: option newline already lists other line ends, in line 1", "one option"},
		{`option unicode "17.0" "15.0"` + rule, "1:23: option unicode takes one version", ""},
	})
}

func TestBadByte(t *testing.T) {
	for text, want := range map[string]bool{
		"A = /\\p{Any}/\nB = badbyte":                                                                true,
		"A = /\\p{Any}/\nB = \"b\" not followed by badbyte":                                          true,
		"A = /\\p{Any}/\nlet unused = badbyte":                                                       true,
		"A = /\\p{Any}/\nB = badbyte\nlet badbyte = \"b\"":                                           false,
		"A = /\\p{Any}/\nbadbyte = (badbyte: \"badbyte\") -> push badbyte(badbyte)\nmode badbyte {}": false,
	} {
		s := parse(t, text)
		assert.Equal(t, want, s.BadByte, text)
		assert.Equal(t, want, !s.Rules[0].Pattern.Set.Contains('\uFDE1'), text)
	}
	assertRules(t, [][2]string{{`A = badbyte+`, `A = repeat{1,}(\x{FDE1})`}})

	const twins = "a spec that uses badbyte cannot tell U+FDE0 from U+FDE1: " +
		"a bad byte takes the place of U+FDE1, which is read as U+FDE0"
	assertFindings(t, faults, []finding{
		{"A = badbyte\noption bytes", "1:5: badbyte has no meaning with option bytes, where every byte is a character", `[\x80-\xFF]`},
		{`A = "\uFDE0" badbyte`, "1:5: " + twins, `[\x{FDE0}\x{FDE1}]`},
		{`A = "\uFDE0\uFDE1" badbyte`, "1:5: " + twins, `[\x{FDE0}\x{FDE1}]`},
		{"A = /a[^\\x{FDE1}]/\nB = badbyte", "1:7: " + twins, "leave both out"},
	})
}
