package dfatest

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program/witness"
	"github.com/munchlex/munch/lexer"
)

// Agrees asserts that a lexer of your own gives the same tokens as source, by Kind,
// Start and End. Like Lexer.Tokens, scan leaves out what the source skips; a last EOF is optional.
//
// It tries Lexer.Cover, and then up to some 350,000 inputs made from the DFA: other
// characters in every state, repeats and neighbours. The inputs are the same in every run.
// Unlike the other assertions this is a test, not a proof. It stops at the first failure,
// or the first panic of scan, and reports the input cut down as far as it still fails.
func Agrees[S Source](t TestingT, source S, scan func(input string) []lexer.Token) bool {
	t.Helper()
	s := open(source)
	return holds(t, agrees(s, scan), s)
}

func agrees(s side, scan func(string) []lexer.Token) error {
	if s.err != nil {
		return s.err
	}
	if scan == nil {
		return errors.New("dfatest: the function to scan with is nil")
	}
	p, err := s.Program()
	if err != nil {
		return err
	}
	cover, err := witness.NewCover(p, &shortest.Budget{})
	if err != nil {
		return fmt.Errorf("%s is too large to cover: %w", s.Name, err)
	}
	r := rivals{s.Name, (*lexer.Lexer)(p.Handle()), scan}
	for input := range cover.WithMutants() {
		if report := r.disagreement(input); report != "" {
			return errors.New("does not agree: " + r.shrink(input, report))
		}
	}
	return nil
}

// rivals are a lexer, and a function that should give the same tokens.
type rivals struct {
	name  string
	lexer *lexer.Lexer
	scan  func(string) []lexer.Token
}

// disagreement describes the first tokens that differ, or returns "".
func (r rivals) disagreement(input string) (report string) {
	want := r.lexer.Tokens(input)
	defer func() {
		if cause := recover(); cause != nil {
			report = fmt.Sprintf("input %q\n  your lexer panics: %v", input, cause)
		}
	}()
	got := r.scan(input)
	if len(got) > 0 && got[len(got)-1].Kind == "EOF" {
		got = got[:len(got)-1]
	}
	same := func(a, b lexer.Token) bool { return a.Kind == b.Kind && a.Start == b.Start && a.End == b.End }
	if slices.EqualFunc(want, got, same) {
		return ""
	}
	i := 0
	for i < len(want) && i < len(got) && same(want[i], got[i]) {
		i++
	}
	return fmt.Sprintf("input %q, at token %d\n  %s: %s\n  your lexer: %s",
		input, i+1, r.name, describeFirst(want[i:], input), describeFirst(got[i:], input))
}

func describeFirst(tokens []lexer.Token, input string) string {
	if len(tokens) == 0 {
		return "no more tokens"
	}
	t := tokens[0]
	text := "(not within the input)"
	if 0 <= t.Start && t.Start <= t.End && t.End <= len(input) {
		text = strconv.Quote(input[t.Start:t.End])
	}
	return fmt.Sprintf("%s %s from %d to %d", t.Kind, text, t.Start, t.End)
}

// maxShrinks bounds the scans of shrink, which are quadratic in the length of the input.
const maxShrinks = 5000

// shrink drops characters from an input as long as the rivals disagree, and returns the last report.
func (r rivals) shrink(input, report string) string {
	for at, tries := 0, 0; at < len(input) && tries < maxShrinks; tries++ {
		_, width := utf8.DecodeRuneInString(input[at:])
		shorter := input[:at] + input[at+width:]
		if still := r.disagreement(shorter); still != "" {
			input, report, at = shorter, still, 0
		} else {
			at += width
		}
	}
	return report
}
