package spec_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/spec"
)

func faults(t *testing.T, text string) diag.List {
	t.Helper()
	s, err := spec.Parse("t.munch", []byte(text))
	require.NotNil(t, s)
	var found diag.List
	require.ErrorAs(t, err, &found)
	return found
}

func headlines(found diag.List) (lines []string) {
	for _, d := range found {
		lines = append(lines, fmt.Sprintf("%d:%d: %s", d.Line, d.Column, d.Message))
	}
	return lines
}

// Each spec has one fault, which must not bring others in its wake.
func TestOneFaultOneError(t *testing.T) {
	for _, c := range []struct{ text, want, fix string }{
		{"", "1:1: the spec has no rules", "Number = "},
		{"# only\nlet a = \"a\"", "1:1: the spec has no rules", "Number = "},

		{`A = “a”`, "1:5: the curly quote “ (U+201C) is not allowed here", "straight double quotes"},
		{`A = "a”`, "1:7: the curly quote ” (U+201D) does not close a literal", "straight quote"},
		{"A\u00A0= \"a\"", "1:2: a no-break space (U+00A0) is not allowed here", "plain space"},
		{"A = \"é\"\u200B", "1:8: a zero-width space (U+200B) is not allowed here", "delete it"},
		{"A = \"a\"\n\uFEFFB = \"b\"", "2:1: a byte-order mark (U+FEFF) is not allowed here", "delete it"},
		{`A = "a" –> skip`, "1:9: an en dash (U+2013) is not allowed here", "write ->"},
		{`A = "a" → skip`, "1:9: an arrow (U+2192) is not allowed here", "write ->"},
		{`A = "a" => skip`, "1:10: the character > is not allowed here", "write ->"},
		{"\x1B[32mA = \"a\"", "1:1: the start of a terminal's colour code (U+001B) is not allowed here", "plain text"},
		{`A : "a"`, "1:3: the character : is not allowed here", "Name = pattern"},
		{`A = "a";`, "1:8: the character ; is not allowed here", "ends with its line"},
		{`A = [a-z]+`, "1:5: the character [ is not allowed here", "/slashes/"},
		{"A = \"\xe9\"", "1:6: byte 0xe9 is not valid UTF-8", "save the file as UTF-8"},
		{"A = /\xe9/", "1:6: byte 0xe9 is not valid UTF-8", "save the file as UTF-8"},
		{"// note\nA = \"a\"", "1:1: // starts neither a regex nor a comment", "starts with #"},

		{"A = \"a\\\"\nB = \"b\"", "1:5: this literal is never closed", `\\ for a backslash`},
		{"A = `a\nB = \"b\"", "1:5: this literal is never closed", "add a `"},
		{`A = "é\d"`, `1:7: invalid escape \d`, "/slashes/"},
		{`A = "\xff"`, "1:5: this literal is not valid UTF-8", "option bytes"},
		{"A = /a\nB = /b/", "1:5: this regex is never closed", "(?x)"},
		{"A = /(?x:a)\nB = /b/", "1:5: this regex is never closed", "(?x)"},
		{`A = /a\`, "1:5: this regex is never closed", "add a /"},
		{`A = /a[b/`, "1:7: this [ is never closed", "add a ]"},
		{"A = /(?x) a\n  (b/", "2:3: this ( is never closed", "add a )"},
		{`A = /é.*?b/`, "1:8: the lazy repeat *? does nothing, because the longest match wins", "until"},
		{`A = /a/i`, "1:8: there is no fragment named i", "/(?i)…/"},

		{`A "a"`, "1:2: expected = after A", "Name = pattern"},
		{`A =`, "1:4: expected a pattern after =", "next line"},
		{`A = "a" |`, "1:10: expected a pattern after |", "next line"},
		{`A = | "a"`, "1:5: expected a pattern after =, found |", ""},
		{`A = "a" | | "b"`, "1:11: expected a pattern after |, found |", ""},
		{`A = "a" ()`, "1:10: expected a pattern after (, found )", ""},
		{`A = * "a"`, "1:5: expected a pattern after =, found *", ""},
		{"A = \"a\"\n    \"b\"", `2:5: a line cannot start with "b"`, "start the line with |"},
		{`A = "a" B = "b"`, "1:11: unexpected =", "a line of its own"},
		{`A = "a")`, "1:8: this ) closes nothing", `")"`},
		{"A = (\"a\"\nB = \"b\"", "1:5: this ( is never closed", "add a )"},
		{"B = \"b\" -> push m\nA = (\"a\"\nmode m {\n}", "2:5: this ( is never closed", "add a )"},
		{"A = ('a' | 'b')\nextern mode m {\nB = \"b\" -> push m\n}", "1:6: the character ' is not allowed here", "double quotes"},
		{`A = "a"+?`, "1:9: the lazy repeat +? does nothing, because the longest match wins", "until"},
		{`A = "a"{3,2}`, "1:8: this repeat asks for at least 3 but at most 2", ""},
		{`A = "a"{99999999999999999999}`, "1:8: this repeat count passes the limit of 1,000", ""},
		{"mode m {\nA = \"a\"{,3}\n}", "2:8: this count is malformed", "{n,m}"},
		{"let digit = /[0-9]/\nA = {digit}+", "2:5: a fragment is used without braces", "write digit alone"},

		{`A = "a" | "b" followed by "c"`, "1:15: lookahead beside a bare | is ambiguous", "in ( )"},
		{`A = ("a" followed by "b")`, "1:10: lookahead is not allowed here", "end of a rule"},
		{`let a = "a" not followed by "b"`, "1:13: lookahead is not allowed here", "end of a rule"},
		{`A = "a" followed by`, "1:20: expected a pattern after by", "next line"},
		{`A = "a" until`, "1:9: there is no fragment named until", "closing text"},
		{`A = "a" eof`, "1:9: there is no fragment named eof", `/\z/`},

		{`A = "a" ->`, "1:11: expected an action after ->", "next line"},
		{`A = "a" -> skip,`, "1:17: expected an action after ,", "next line"},
		{`A = "a" skip`, "1:9: there is no fragment named skip", "write ->"},
		{`A = "a" -> drop`, "1:12: unknown action drop", "skip, more"},
		{`A = "a" -> push`, "1:12: the action push is malformed", "push MODE"},
		{`A = "a" -> skip pop`, "1:12: the action skip is malformed", "commas"},
		{`A = "a" -> skip, more`, "1:18: skip and more cannot both say what becomes of the match", "keep one"},
		{`A = "a" -> error ""`, "1:18: the error message is empty", "say what"},
		{"A = \"a\" -> skip\n  | \"b\"", "2:3: a pattern cannot go on after its actions", "last alternative"},
		{`A = eof -> more`, "1:1: nothing comes after the end of input", "drop more"},
		{"let a = \"a\" -> skip\nA = a", "1:13: a fragment takes no actions", "drop let"},

		{"let digit = \"0\"\nA = digt", "2:5: there is no fragment named digt", "did you mean digit?"},
		{"A = \"a\"\nB = A", "2:5: there is no fragment named A", "A is a rule"},
		{"let a = \"a\"\nlet a = \"b\"\nA = a", "2:5: the fragment a is already defined in line 1", "rename"},
		{"let a = b\nlet b = \"x\" a\nA = a", "2:13: the fragments form a cycle: a → b → a", "push and pop"},
		{`Token = "a"`, "1:1: the generated file needs the name Token", "rename"},
		{`mode = "a"`, "1:1: the generated file needs the name Mode", "rename"},
		{`kind = "a"`, "1:1: the generated file needs the name Kind", "rename"},
		{`EOF = eof`, "1:1: the generated file needs the name EOF", "rename"},
		{"If = \"a\"\nif = \"b\"", "2:1: If and if would both be If in Go", "rename"},

		{"A = \"a\" -> push txt\nmode text {}", "1:17: there is no mode named txt", "did you mean text?"},
		{"mode m {\nA = \"a\"", "1:1: the mode m is never closed", "add a }"},
		{"mode m {\nmode n {\nA = \"a\"\n}", "2:1: modes do not nest", "include"},
		{"mode m {\nmode n {\nA = \"a\"\n}\n}", "2:1: modes do not nest", "include"},
		{"A = \"a\"\n}", "2:1: this } closes nothing", `"}"`},
		{"mode m { A = 'a' }\nmode n {}", "1:14: the character ' is not allowed here", "double quotes"},
		{"mode 1st {\nA = \"a\"\n}", "1:6: the character 1 is not allowed here", "quotes"},
		{"mode {\nA = \"a\"\n}", "1:1: this mode line is malformed", "mode name {"},
		{"mode m { A = \"a\" }\nmode m {}", "2:6: the mode m is already defined in line 1", "rename"},
		{"A = \"a\"\nmode m { include m }", "2:18: the mode m includes itself", "a mode of their own"},
		{"ModeM = \"a\"\nmode m {}", "1:1: the generated file needs the name ModeM for the mode m", "rename"},
		{"A = \"a\"\nmode m {}\nmode M {}", "3:6: the modes m and M would both be ModeM in Go", "rename"},

		{"A = \"a\"\noption utf8", "2:8: unknown option utf8", "bytes, ignorecase, newline"},
		{"A = \"a\"\noption unicode", "2:15: option unicode needs a version", `"17.0"`},
		{"A = \"a\"\noption unicode 17.0", "2:16: the character 1 is not allowed here", `"quotes"`},
		{"A = \"a\"\noption unicode \"16.0\"", `2:16: munch has no tables for Unicode "16.0"`, `"17.0"`},
		{"A = \"a\"\noption unicode \"17.0\", unicode \"15.0\"", "2:32: an earlier option asks for Unicode 17.0", "keep one"},
		{"A = \"a\"\noption bytes \"on\"", "2:14: option bytes takes no value", "alone"},
		{"Name = \"a\"\ndescribe Nam \"a name\"", "2:10: there is no kind named Nam", "did you mean Name?"},
		{"A = a\nlet a = \"a\"\ndescribe a \"x\"", "3:10: there is no kind named a", "is a fragment"},
		{"A = \"a\"\ndescribe eof \"x\"", "2:10: there is no kind named eof", "is EOF"},
		{"A = \"a\"\ndescribe A \"x\"\ndescribe A \"y\"", "3:10: A is already described in line 2", "keep one"},
		{"A = \"a\"\ndescribe A \"\"", "2:12: the description is empty", "a name"},
		{"A = \"a\"\ndescribe A \"\\xff\"", "2:12: the description is not valid UTF-8", `\u00FF`},
		{"A = \"a\"\ndescribe A = \"x\"", "2:1: this describe line is malformed", `describe Kind "text"`},
		{"A = \"a\"\ndescribe A", "2:1: this describe line is malformed", `describe Kind "text"`},
		{"A = unmatched\nB = unmatched", "2:1: the mode main already has an unmatched rule, A in line 1", "keep one"},
		{"A = unmatched\nmode m {\ninclude main\nB = unmatched\n}", "4:1: the mode m already has an unmatched rule, A in line 1", "include"},
		{`A = unmatched followed by "a"`, "1:5: there is no fragment named unmatched", "a whole rule"},
		{`A = "a" | unmatched`, "1:11: there is no fragment named unmatched", "a whole rule"},
		{`A = (n:)`, "1:8: expected a pattern after :, found )", ""},
		{`A = n: "a"`, "1:6: the character : is not allowed here", "(name: pattern)"},
		{`A = ("a" n: "a")`, "1:11: the character : is not allowed here", "(name: pattern)"},
		{"A = \"a\"\nexpect a = A", "2:1: this expect line is malformed", `expect "text"`},
		{"Number = \"a\"\nexpect \"a\" = Numbr", "2:14: there is no kind named Numbr", "did you mean Number?"},
		{"A = \"a\"\nexpect \"a\" = A EOF", "2:16: there is no kind named EOF", "without EOF"},
	} {
		t.Run(c.text, func(t *testing.T) {
			found := faults(t, c.text)
			assert.Equal(t, []string{c.want}, headlines(found))
			assert.Contains(t, found[0].Fix, c.fix)
		})
	}
}

func TestAllErrorsInOneRun(t *testing.T) {
	text := strings.Join([]string{
		`A = nothing`,
		`let broken = "a" |`,
		`B = broken`,
		"\tÉ = \"😀\" 'c'",
		`Good = "g"`,
		`D = /(/ -> push nowhere`,
		`expect "a" = A B É Missing`,
	}, "\r\n")
	assert.Equal(t, []string{
		"1:5: there is no fragment named nothing",
		"2:19: expected a pattern after |",
		"4:10: the character ' is not allowed here",
		"6:6: this ( is never closed",
		"6:17: there is no mode named nowhere",
		"7:20: there is no kind named Missing",
	}, headlines(faults(t, text)))

	s, _ := spec.Parse("t.munch", []byte(text))
	assert.Equal(t, "Good = g", rules(s))
}
