// Package trace answers "why this token?". It gives every match of a scan with its mode and
// its rule, and says how far the other rules got.
//
// The scanner cannot tell that: it passes over skipped text, and its minimal DFA merges the rules
// that do the same. So the same input is scanned twice, side by side. The lexer itself gives the
// tokens. A second lexer, which has a kind for each rule and neither skips, joins nor lays out,
// gives the matches (matches.go). Both run on the real scanner, so both take linear time.
// The two streams are then merged (merge.go):
//
//	input     if "a"
//	matches   If    Space     Open    Text    Close
//	tokens    If                              String
//	steps     If    skipped   more    more    String, by the rule Close
//
// Where a step is to be explained, each rule of the mode is tried there on its own (misses.go,
// attempt.go), and those that got furthest are kept (why.go).
package trace

import (
	"io"
	"iter"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/spec"
)

// A Fate is what became of a step's text.
type Fate uint8

// The fates. The steps with the first two are the scanner's tokens.
const (
	Returned Fate = iota // it is a token
	Added                // it is a token that layout added
	Skipped              // by a rule, or as a byte-order mark
	More                 // it is kept for the next token
	Dropped              // it is a Newline that layout dropped
)

// IsToken reports whether the scanner returns a step with this fate.
func (f Fate) IsToken() bool { return f <= Added }

// A Rule is a rule of a spec. It is the zero Rule where none matched, or where the lexer has no spec.
type Rule struct {
	Name string
	Line int
}

// A Step is a match, or a token that no match gave.
type Step struct {
	// Token is the scanner's own where the fate is a token, and then has the text of the More steps before it too.
	// Otherwise it is the match, and its Kind is the name of the rule.
	program.Token
	Fate    Fate
	Mode    string // in which the match was made
	Rule    Rule
	Matched bool   // a rule matched, though a lexer without a spec cannot say which
	Changes string // the rule's changes of mode, such as "push text"

	// Why is set for an Error that has to do with the rules, and for the token that Focus names.
	// For a More step of such a token it has the matches that would have ended the token, had they counted.
	Why *Why
}

// A Tracer traces the scans of one lexer. Use it in one goroutine at a time.
type Tracer struct {
	// Spell writes a set of characters for people.
	Spell func(charset.Set) string

	lexer  *program.Program // gives the tokens
	byRule *program.Program // scans as lexer does; its outcomes are those of the matches
	split  *program.Program // has a token for each match of byRule

	linked *compile.Linked // nil without a spec
	rules  []*spec.Rule    // by label of byRule; nil without a spec

	changes    []string // by label of byRule, Step.Changes
	mostPops   int      // of one outcome
	contenders contenders
}

// New returns the tracer of a spec.
func New(l *compile.Linked) *Tracer {
	byRule, rules := l.ByRule()
	t := newTracer(l.Program, byRule)
	t.linked, t.rules = l, rules
	return t
}

// WithoutRules returns the tracer of a lexer whose spec is not at hand. Its steps have all but their rules.
func WithoutRules(p *program.Program) *Tracer { return newTracer(p, p) }

func newTracer(lexer, byRule *program.Program) *Tracer {
	t := &Tracer{lexer: lexer, byRule: byRule, split: splitMatches(byRule)}
	t.Spell = t.spell
	for _, o := range byRule.Outcomes {
		t.changes = append(t.changes, describeChanges(byRule, o.Changes))
		pops := 0
		for _, c := range o.Changes {
			if c.Verb == spec.Pop {
				pops++
			}
		}
		t.mostPops = max(t.mostPops, pops)
	}
	return t
}

// Rules returns the rules of the spec, or nil if there is none.
func (t *Tracer) Rules() (rules []Rule) {
	if t.linked != nil {
		for _, rule := range t.linked.Parsed.Spec.Rules {
			rules = append(rules, t.name(rule))
		}
	}
	return rules
}

func (t *Tracer) name(rule *spec.Rule) Rule {
	if rule == nil {
		return Rule{}
	}
	return Rule{rule.Name, t.linked.Parsed.Source.Line(rule.Offset)}
}

// Scan yields the steps of a scan, each once the token after it is certain. If reading
// fails, the last token is an Error that has the cause, as from the scanner.
// It holds the input from one token to the next.
func (t *Tracer) Scan(r io.Reader) iter.Seq[Step] {
	return func(yield func(Step) bool) { t.newScan(r, nil, yield).run() }
}

// A Focus is the one token that is to be explained, in place of all Errors.
type Focus struct {
	Token  int              // its index among the tokens
	Kind   string           // that it was meant to have. The rules of that name are shown however far they got.
	Budget *shortest.Budget // is charged for the explanation, which is left out if that runs out
}

// Around returns the steps after the token before the focus, up to the focus or else the end of input.
func (t *Tracer) Around(r io.Reader, focus Focus) (steps []Step) {
	tokens := 0
	t.newScan(r, &focus, func(s Step) bool {
		if tokens == focus.Token {
			steps = append(steps, s)
		}
		if s.Fate.IsToken() {
			tokens++
		}
		return tokens <= focus.Token
	}).run()
	return steps
}
