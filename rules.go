package munch

import (
	"errors"
	"fmt"
	"go/token"
	"regexp"
	"regexp/syntax"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/lexer"
	"github.com/munchlex/munch/regex"
)

// A Rule gives a kind to the text that a pattern matches.
type Rule struct {
	Name    string // of the kind, which several rules may share
	Pattern string // in the syntax of Go's regexp package; as in a spec, ^ and $ stand for the ends of a line
	Skip    bool   // the match gives no token
}

// NewLexer returns the lexer of a spec with these rules: the longest match wins, and of
// equally long ones the earlier rule. For modes, lookahead and other actions, use CompileSpec.
//
// The error is a Diagnostics. In each, File names the rule, and Line is its place in rules, from 1.
func NewLexer(rules []Rule, options ...Option) (*lexer.Lexer, error) {
	if len(rules) == 0 {
		return nil, Diagnostics{diag.NewSource("rules", "").Errorf(0, "a lexer needs at least one rule")}
	}
	var text strings.Builder
	faults := diag.NewCollector(diag.NewSource("rules", ""))
	for i, rule := range rules {
		line, fault := rule.specLine()
		text.WriteString(line + "\n")
		if fault != nil {
			fault.Line = i + 1
			faults.Add(*fault)
		}
	}
	if faults.Failed() {
		return nil, nameRules(faults.List(), rules)
	}
	l, err := CompileSpec("rules", []byte(text.String()), options...)
	if found := Diagnostics(nil); errors.As(err, &found) {
		return nil, nameRules(found, rules)
	}
	return l, err
}

// nameRules gives each diagnostic the name of the rule in its line, in place of a file's.
func nameRules(found Diagnostics, rules []Rule) Diagnostics {
	for i, d := range found {
		if 1 <= d.Line && d.Line <= len(rules) {
			found[i].File = fmt.Sprintf("rule %q", rules[d.Line-1].Name)
		}
	}
	return found
}

// specLine returns the rule as one line of a spec, or why it cannot be one.
func (r Rule) specLine() (string, *Diagnostic) {
	fail := func(text string, offset int, message string) (string, *Diagnostic) {
		d := diag.NewSource("", text).Errorf(offset, "%s", message)
		return "", &d
	}
	if !token.IsIdentifier(r.Name) && !token.IsKeyword(r.Name) {
		return fail(r.Name, 0, "the name of a rule must be a letter or _, and then letters, digits and _")
	}
	if !utf8.ValidString(r.Pattern) {
		return fail(r.Pattern, 0, "the pattern is not valid UTF-8")
	}
	_, err := regex.Parse(r.Pattern, 0)
	if fault := (*regex.Error)(nil); errors.As(err, &fault) {
		_, d := fail(r.Pattern, fault.Offset, fault.Message)
		d.Fix = fault.Fix
		return "", d
	}
	// Free spacing is no part of Go's syntax, and its comments would not survive on one line.
	_, err = syntax.Parse(r.Pattern, syntax.Perl)
	if fault := (*syntax.Error)(nil); errors.As(err, &fault) && fault.Code == syntax.ErrInvalidPerlOp {
		return fail(r.Pattern, strings.Index(r.Pattern, fault.Expr), "Go's syntax has no "+fault.Expr)
	}
	line := r.Name + " = /" + betweenSlashes(r.Pattern) + "/"
	if r.Skip {
		line += " -> skip"
	}
	return line, nil
}

// patternPiece matches a \Q…\E, with its text as group 1, or else an escape, or else a character.
var patternPiece = regexp.MustCompile(`(?s)\\Q(.*?)(?:\\E|\z)|\\?.`)

// betweenSlashes returns a pattern that means the same, with no slash or line end that could end it early.
func betweenSlashes(pattern string) string {
	var text strings.Builder
	for _, m := range patternPiece.FindAllStringSubmatch(pattern, -1) {
		piece := m[0]
		if strings.HasPrefix(piece, `\Q`) {
			text.WriteString(betweenSlashes(regexp.QuoteMeta(m[1])))
			continue
		}
		char, _ := utf8.DecodeLastRuneInString(piece)
		switch {
		case char == '/':
			text.WriteString(`\/`)
		case !unicode.IsPrint(char):
			fmt.Fprintf(&text, `\x{%X}`, char)
		default:
			text.WriteString(piece)
		}
	}
	return text.String()
}
