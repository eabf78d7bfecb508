// Package dfatest proves things about patterns, automata and lexers in tests, for
// all inputs. A table of examples shows that two regexes agree on those examples;
// [Equal] shows that they agree on every text, or finds one on which they do not:
//
//	func TestPatterns(t *testing.T) {
//		dfatest.Equal(t, `(a|b)*`, `(a*b*)*`)
//		dfatest.Subset(t, `[0-9]+`, `\w+`)
//		dfatest.Disjoint(t, `[0-9a-f]+`, `[a-z]\w*`)
//	}
//
// Each assertion is one line, in testify's manner: it marks the test as failed with
// an input that shows why, and reports whether it held. The third one above prints:
//
//	not disjoint: input "a"
//	  /[0-9a-f]+/: accepts
//	  /[a-z]\w*/: accepts
//
// # Which assertion
//
//   - [Equal] and [NotEqual] are for a rewrite that must, or must not, keep the meaning.
//   - [Subset] and [Disjoint] are for a pattern that must lie within another, or keep clear of it.
//   - [Accepts] and [Rejects] are for single texts.
//   - [Agrees] tests a hand-written lexer against a spec.
//   - [Golden] holds a source to a saved file, so that a change of meaning shows in a review.
//   - [Fresh] finds a generated scanner that is older than its spec.
//
// A package with a generated scanner usually wants the last two:
//
//	dfatest.Golden(t, dfatest.File("calc.munch"), "testdata/calc.txt")
//	dfatest.Fresh(t, "calc_munch.go", "calc.munch")
//
// Run the test once with MUNCH_UPDATE=1 to write the golden file.
//
// # Sources
//
// A string is always a pattern, which stands for the texts that it matches whole.
// A *regexp.Regexp stands for those on which its MatchString is true, so use that
// for a pattern that your code searches with. A file is File(path).
//
// Equal, NotEqual, Golden and Fresh compare lexers whole: kinds, actions, modes,
// lookahead, conditions, layout, trivia, line ends and groups. A *dfa.DFA is only a language,
// even one from Lexer.DFA: its kinds do not count.
//
// For Subset, Disjoint, Accepts and Rejects, a lexer accepts the texts that one rule of its main
// mode matches at the start of input, with what that rule must be followed by, unless
// the rule gives an Error.
//
// An assertion whose proof would pass a limit fails, and names the limit. Equal and
// NotEqual both fail where lexers with layout or "if same" can be neither proved equal nor told apart.
package dfatest

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/ucd"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/show/label"
	"github.com/munchlex/munch/internal/tool/compare"
	"github.com/munchlex/munch/lexer"
	"github.com/munchlex/munch/thompson"
)

// TestingT is the part of *testing.T that the assertions use.
type TestingT interface {
	Helper()
	Errorf(format string, args ...any)
}

// A File is the path of a spec, a generated .go file, a saved .json automaton, a
// JFLAP .jff file, a transition table or a golden file.
type File string

// A Source is what the assertions take.
type Source interface {
	string | File | *regexp.Regexp | *dfa.DFA | *thompson.NFA | *lexer.Lexer
}

// A side is a Source that has been read, or why it could not be.
type side struct {
	*load.Source
	err      error
	anchored bool // it is a string pattern with ^ or $, which may have been meant as a search
}

func open[S Source](source S) side {
	var s side
	switch source := any(source).(type) {
	case string:
		return openPattern(source)
	case File:
		s.Source, s.err = load.Open(string(source), load.Options{})
	case *regexp.Regexp:
		if source != nil {
			s.Source, s.err = load.Regexp("regexp "+patternName(source.String()), source, load.Options{})
		}
	case *dfa.DFA:
		if source != nil {
			s.Source = load.FromDFA("DFA", source)
		}
	case *thompson.NFA:
		if source != nil {
			s.Source = load.FromNFA("NFA", source, load.Options{})
		}
	case *lexer.Lexer:
		if source != nil {
			s.Source = load.FromLexer("lexer", source, load.Options{})
		}
	}
	if s.Source == nil && s.err == nil {
		s.err = errors.New("dfatest: a regexp, an automaton or a lexer is nil")
	}
	return s
}

func openPattern(pattern string) side {
	src, err := load.Regex("pattern", pattern, load.Options{})
	if err == nil {
		src.Name = patternName(pattern)
		if info, err := os.Stat(pattern); err == nil && !info.IsDir() {
			src.Name += " (a pattern; for the file, write dfatest.File)"
		}
	}
	return side{src, err, load.HasAnchor(pattern)}
}

func patternName(pattern string) string { return diag.Clip(label.Name("/" + pattern + "/")) }

const searchHint = "a string pattern must match a text whole, with or without ^ and $; " +
	"for what MatchString means, pass regexp.MustCompile(pattern)"

// holds fails the test if there is an error, which is about some sides.
func holds(t TestingT, err error, sides ...side) bool {
	t.Helper()
	switch {
	case err == nil:
		return true
	case slices.ContainsFunc(sides, func(s side) bool { return s.anchored }):
		t.Errorf("%v\nnote: %s", err, searchHint)
	default:
		t.Errorf("%v", err)
	}
	return false
}

func difference(a, b side) (report string, err error) {
	if err := errors.Join(a.err, b.err); err != nil {
		return "", err
	}
	return compare.Report(a.Source, b.Source)
}

// Equal asserts that two automata accept the same texts, or that two lexers give
// the same tokens. Against a lexer, an automaton is the lexer with one kind, Match.
func Equal[A, B Source](t TestingT, a A, b B) bool {
	t.Helper()
	x, y := open(a), open(b)
	report, err := difference(x, y)
	if report != "" {
		err = errors.New("not equal: " + report)
	}
	return holds(t, err, x, y)
}

// NotEqual asserts that some input tells a and b apart.
func NotEqual[A, B Source](t TestingT, a A, b B) bool {
	t.Helper()
	x, y := open(a), open(b)
	report, err := difference(x, y)
	if err == nil && report == "" {
		err = fmt.Errorf("equal: no input tells %s and %s apart", x.Name, y.Name)
	}
	return holds(t, err, x, y)
}

// A language is the texts that a source accepts.
type language struct {
	*load.Mode
	dfa *dfa.DFA
}

func (s side) language() (language, error) {
	if s.err != nil {
		return language{}, s.err
	}
	mode, err := s.Mode("")
	if err != nil {
		return language{}, err
	}
	d, err := mode.Language()
	return language{mode, d}, err
}

// A finder looks for a text in two languages.
type finder func(a, b *dfa.DFA, badBytes ucd.BadByteUse) (text string, found bool, err error)

// refute fails if find has a text for the languages of two sources. The format takes that text and the two names.
func refute(t TestingT, a, b side, find finder, format string) bool {
	t.Helper()
	x, errA := a.language()
	y, errB := b.language()
	if err := errors.Join(errA, errB); err != nil {
		return holds(t, err, a, b)
	}
	text, found, err := find(x.dfa, y.dfa, ucd.BadByteUse{x.BadByte, y.BadByte})
	if found {
		return holds(t, fmt.Errorf(format, text, a.Name, b.Name), a, b)
	}
	return holds(t, compare.Refusal(a.Source, b.Source, err))
}

// Subset asserts that b accepts every text that a accepts.
func Subset[A, B Source](t TestingT, a A, b B) bool {
	t.Helper()
	return refute(t, open(a), open(b), compare.Beyond, "not a subset: input %q\n  %s: accepts\n  %s: rejects")
}

// Disjoint asserts that no text is accepted by both a and b.
func Disjoint[A, B Source](t TestingT, a A, b B) bool {
	t.Helper()
	return refute(t, open(a), open(b), compare.Shared, "not disjoint: input %q\n  %s: accepts\n  %s: accepts")
}

// Accepts asserts that s accepts each text whole.
func Accepts[S Source](t TestingT, s S, text string, more ...string) bool {
	t.Helper()
	source := open(s)
	return holds(t, judge(source, true, append([]string{text}, more...)), source)
}

// Rejects asserts that s accepts none of the texts.
func Rejects[S Source](t TestingT, s S, text string, more ...string) bool {
	t.Helper()
	source := open(s)
	return holds(t, judge(source, false, append([]string{text}, more...)), source)
}

func judge(s side, want bool, texts []string) error {
	l, err := s.language()
	if err != nil {
		return err
	}
	verb := "accepts"
	if want {
		verb = "rejects"
	}
	var errs []error
	for _, text := range texts {
		if l.dfa.Accepts(string(l.Chars(text))) != want {
			errs = append(errs, fmt.Errorf("%s %s %q%s", l.Name, verb, text, l.tokens(text)))
		}
	}
	return errors.Join(errs...)
}

// tokens says what a lexer makes of text, since a text of several tokens is not one match.
func (l language) tokens(text string) string {
	if !l.IsLexer() {
		return ""
	}
	compiled, _ := l.Lexer() // it has been built
	var tokens []string
	for _, t := range compiled.Tokens(text) {
		tokens = append(tokens, fmt.Sprintf("%s %q", t.Kind, t.Text))
	}
	return " as the match of one rule; its tokens are [" + strings.Join(tokens, ", ") + "]"
}
