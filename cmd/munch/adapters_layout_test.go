package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/testing/testenv"
)

// inBothForms runs a test for the default scanner and for the simple one.
func inBothForms(t *testing.T, test func(t *testing.T, flags []string)) {
	t.Run("default", func(t *testing.T) { test(t, nil) })
	t.Run("simple", func(t *testing.T) { test(t, []string{"--simple"}) })
}

func TestAdaptersWithLayoutAndTrivia(t *testing.T) {
	needFullRun(t)
	inBothForms(t, func(t *testing.T, flags []string) {
		dir := outside(t, "cmd/munch/testdata/layout")
		status, diagnostics := genIn(t, dir, nil, append(flags, "blocks.munch", "--goyacc", "blocks.y", "--participle")...)
		require.Zero(t, status, diagnostics)
		assert.Empty(t, diagnostics)
		testenv.Run(t, dir, "go", "tool", "goyacc", "blocks.y")
		assert.Equal(t, `a{b{[=[]]]=];}} c; [#1 #2 #3] <nil>
 [] 2:1: syntax error: unexpected "b"
a; [] 2:3: syntax error: unexpected Indent
 [] 1:3: syntax error: unexpected end of input
a{b;} [] 3:3: this line lines up with no outer block
a(b); [#1] <nil>
 [] 1:4: syntax error: unexpected Newline
 [] 3:1: syntax error: unexpected Dedent
a{b{[=[]]]=];}} c; [#1 #2 #3] <nil>
 [] 2:1: syntax error: unexpected NAME, expecting INDENT
a; [] 2:3: syntax error: unexpected INDENT
 [] 1:3: syntax error: unexpected end of input, expecting INDENT
a{b;} [] 3:3: this line lines up with no outer block
a(b); [#1] <nil>
 [] 1:4: syntax error: unexpected NEWLINE, expecting ')'
 [] 3:1: syntax error: unexpected DEDENT, expecting INDENT
Name 0 true, Newline 4 true, Indent 6 true, Name 6 true, Newline 7 true, Dedent 7 true, EOF 7 true,`+" "+`
{[{a [{b [{[=[]]]=] []}]}]} {c []}]}
2:1: unexpected token "b" (expected Indent Statement+ Dedent)
2:3: unexpected token "<Indent>"
1:3: unexpected token "<EOF>" (expected Indent Statement+ Dedent)
3:3: this line lines up with no outer block
`, testenv.Run(t, dir, "go", "run", "."))
	})
}

// A package that was written before the scanner had these names must keep its own.
func TestNewNamesGiveWay(t *testing.T) {
	needFullRun(t)
	const (
		spec = "trivia Space\nSpace = \" \"\nWord = (w: /[a-z]/) -> mode main(w)\n"
		yacc = "%{\npackage main\n%}\n%union {}\n%token WORD\n%%\ns: WORD WORD\n%%\n"
		main = `package main

import "fmt"

func main() {
	s := NewLexStringScanner("a b")
	a := yyNewAdapter(s, nil)
	fmt.Println(yyParse(a), a.Err() == nil, own(s, a))
}
`
		methods = `
func (*yyAdapter) Last() string     { return "L" }
func (*yyAdapter) next() string     { return "n" }
func (*yyAdapter) number() string   { return "u" }
func (*LexScanner) View() string    { return "V" }
func (*LexScanner) Carried() string { return "d" }
func (*LexScanner) Carry() string   { return "y" }

const LexNumKinds = "N"

func own(s *LexScanner, a *yyAdapter) string {
	return a.Last() + a.next() + a.number() + s.View() + s.Carried() + s.Carry() + LexNumKinds
}
`
		embedded = `
type state struct{ Last, next, number, View, Carried, Carry string }

type parser struct {
	*yyAdapter
	state
}

type scanner struct {
	*LexScanner
	state
}

type shadowing struct {
	*yyAdapter
	Last, next, number string
}

func own(s *LexScanner, a *yyAdapter) string {
	p, q := parser{a, state{Last: "L", next: "n", number: "u"}}, scanner{s, state{View: "V", Carried: "d", Carry: "y"}}
	return p.Last + p.next + p.number + q.View + q.Carried + q.Carry + shadowing{a, "N", "", ""}.Last
}
`
		kinds = `
func own(s *LexScanner, a *yyAdapter) string {
	names := ""
	for _, kind := range []LexKind{LexNumKinds, LexView, LexCarried, LexCarry, LexLast} {
		names += kind.String()
	}
	last, _ := a.Last()
	return names + s.View(last) + s.Carried()
}
`
	)
	for name, c := range map[string]struct{ spec, grammar, code, want string }{
		"methods":                 {"", "", methods, "LnuVdyN"},
		"methods in the grammar":  {"", methods, "", "LnuVdyN"},
		"embedded":                {"", "", embedded, "LnuVdyN"},
		"embedded in the grammar": {"", embedded, "", "LnuVdyN"},
		"kinds":                   {"kind NumKinds View Carried Carry Last", "", kinds, "NumKindsViewCarriedCarryLastb"},
	} {
		t.Run(name, func(t *testing.T) {
			inBothForms(t, func(t *testing.T, flags []string) {
				dir := filepath.Join(outside(t, "cmd/munch/testdata/layout"), "own") // for its go.mod
				files := map[string]string{"s.munch": spec + c.spec, "g.y": yacc + c.grammar, "main.go": main + c.code}
				status, diagnostics := genIn(t, dir, files, append(flags, "s.munch", "--goyacc", "g.y", "--prefix", "Lex")...)
				require.Zero(t, status, diagnostics)
				testenv.Run(t, dir, "go", "tool", "goyacc", "g.y")
				assert.Equal(t, "0 true "+c.want, strings.TrimSpace(testenv.Run(t, dir, "go", "run", ".")))
			})
		})
	}
}
