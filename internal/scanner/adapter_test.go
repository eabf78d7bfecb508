package scanner_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/compile/pipeline"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/internal/testing/oracle/script"
	"github.com/munchlex/munch/internal/testing/testenv"
)

func TestMain(m *testing.M) { testenv.Seeded(m, testenv.Size(60, 500)) }

// An adapter is a script.Scanner for the scanner.
type adapter struct {
	*scanner.Scanner
	p *program.Program
}

// build returns the default scanner for a spec, with its fast paths ready.
func build(spec string, maxStates int) (adapter, error) {
	linked, err := pipeline.New("test.munch", []byte(spec), maxStates).Linked()
	if err != nil {
		return adapter{}, err
	}
	return accelerated(linked.Program), nil
}

func accelerated(p *program.Program) adapter {
	s := p.Machine().NewScanner()
	p.Machine().Accelerate(s)
	return adapter{s, p}
}

// simple returns the scanner that gen --simple writes for the same spec.
func (a adapter) simple() adapter {
	config := a.p.Config()
	config.Simple = true
	return adapter{scanner.Load(config, a.p.Packed(), a.p.Literals()).NewScanner(), a.p}
}

func scannerFor(t testing.TB, spec string) adapter {
	t.Helper()
	a, err := build(spec, 0)
	require.NoError(t, err)
	return a
}

// onBoth runs a test on the default scanner and on the simple one.
func onBoth(t *testing.T, spec string, test func(*testing.T, adapter)) {
	a := scannerFor(t, spec)
	t.Run("default", func(t *testing.T) { test(t, a) })
	t.Run("simple", func(t *testing.T) { test(t, a.simple()) })
}

func (a adapter) out(t scanner.Token) script.Token {
	return script.Token{Kind: a.p.Kinds[t.Kind], Start: t.Start, End: t.End}
}

func (a adapter) in(t script.Token) scanner.Token {
	return scanner.Token{Kind: scanner.Kind(max(slices.Index(a.p.Kinds, t.Kind), 0)), Start: t.Start, End: t.End}
}

func (a adapter) Next() script.Token         { return a.out(a.Scanner.Next()) }
func (a adapter) Text(t script.Token) string { return a.Scanner.Text(a.in(t)) }
func (a adapter) Extend(t script.Token, n int) script.Token {
	return a.out(a.Scanner.Extend(a.in(t), n))
}
func (a adapter) Unread(t script.Token)            { a.Scanner.Unread(a.in(t)) }
func (a adapter) Fail(t script.Token) script.Token { return a.out(a.Scanner.Fail(a.in(t), "no")) }
func (a adapter) Mode() int                        { return int(a.Scanner.Mode()) }
func (a adapter) SetMode(m int)                    { a.Scanner.SetMode(scanner.Mode(m)) }
func (a adapter) PushMode(m int)                   { a.Scanner.PushMode(scanner.Mode(m)) }

func (a adapter) Position(offset int) (line, column int) {
	p := a.Scanner.Position(offset)
	return p.Line, p.Column
}

func (a adapter) Save() script.Place {
	c := a.Scanner.Save()
	return script.Place{Offset: c.Offset(), Restore: func() { a.Restore(c) }}
}

func (a adapter) FirstError() int {
	var first *scanner.ScanError
	if !errors.As(a.Err(), &first) {
		return -1
	}
	return first.Pos.Offset
}

func (a adapter) TokenErr(t script.Token) error { return a.Scanner.TokenErr(a.in(t)) }

func (a adapter) Carries() bool { return a.p.Carries() }

func (a adapter) Modes() int {
	if !a.p.HasModes() {
		return 0
	}
	return len(a.p.Modes)
}

// words scans the rest of the input, and gives each token as kind:text.
func (a adapter) words() (words []string) {
	for t := range a.All() {
		words = append(words, a.p.Kinds[t.Kind]+":"+a.Scanner.Text(t))
	}
	return words
}
