package python

import (
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
)

func TestLayout(t *testing.T) {
	for source, want := range map[string]string{
		"":              "",
		"\uFEFF# c\n\n": "Comment NL NL",
		"a:\r\n  b:\r\n\r\n    c\r\nd": "Name Op Newline Indent Name Op Newline NL " +
			"Indent Name Newline Dedent Dedent Name Newline",
		"a:\n\tb\n # c\n        d\n  ": "Name Op Newline Indent Name Newline Comment NL Name Newline Dedent",
		"a = [\n  1] + \\\n    2\n":    "Name Op Op NL Number Op Op Number Newline",
		"a:\n  f'''\n{b}\n''' # c\n  \f  d": "Name Op Newline Indent FStringStart FStringMiddle " +
			"Op Name Op FStringMiddle FStringEnd Comment Newline Name Newline Dedent",
	} {
		slow := iotest.OneByteReader(strings.NewReader(source))
		for _, s := range []*Scanner{NewStringScanner(source), NewReaderScanner(slow)} {
			var kinds []string
			for token := range Tokens(s) {
				kinds = append(kinds, token.Kind.String())
				assert.Equal(t, source[token.Start:token.End], s.Text(token))
			}
			assert.Equal(t, want, strings.Join(kinds, " "), "%q", source)
			assert.NoError(t, s.Err())
		}
	}
}

func TestAStatementThatStartsWithABackslash(t *testing.T) {
	const head = "Name Op Newline "
	for source, want := range map[string]string{
		"a:\n  \\\nb\n  c":      head + "Indent Margin Name Newline Name Newline Dedent",
		"a:\n\\\n  b\n  c":      head + "Indent Name Newline Name Newline Dedent",
		"a:\n   \\\n\\\n\n  b":  head + "NL Indent Name Newline Dedent",
		"a:\n  b \\\n    \\\nc": head + "Indent Name Name Newline Dedent",
	} {
		var kinds []string
		for token := range NewStringScanner(source).All() {
			kinds = append(kinds, token.Kind.String())
		}
		assert.Equal(t, want, strings.Join(kinds, " "), "%q", source)
	}
}

func TestTokensKeepsItsForm(t *testing.T) {
	const source = "a\n\t \\\nb\n  c d"
	want := []string{"Name:a", "Newline:\n", "Indent:\t ", "Name:b", "Newline:\n", "Dedent:", "Error:c", "Name:d", "Newline:"}
	slow := iotest.OneByteReader(strings.NewReader(source))
	for _, s := range []*Scanner{NewStringScanner(source), NewReaderScanner(slow)} {
		var got []string
		for token := range Tokens(s) {
			got = append(got, token.Kind.String()+":"+s.Text(token))
		}
		assert.Equal(t, want, got)
	}
}

func TestErrors(t *testing.T) {
	for source, want := range map[string]string{
		"a:\n    b\n  c": "3:3: this line lines up with no outer block",
		"a = 'b\nc'":     "1:5: unterminated string",
		"a = '''b\nc''":  "1:5: unterminated triple-quoted string",
		"f'{a}\n'":       "1:6: unterminated f-string",
		"f'''{a}":        "1:8: unterminated f-string",
		"f'a}'":          "1:4: a single } in an f-string; write }}",
		"(a,\n":          "2:1: a bracket is not closed",
		"a ? b":          "1:3: unexpected character '?'",
	} {
		s := NewStringScanner(source)
		for token := range Tokens(s) {
			if token.Kind == Error {
				break
			}
		}
		assert.EqualError(t, s.Err(), want)
	}
}
