package yacc

import (
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/gonames"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/spec"
)

// Bind returns the name of the token for each of p's kinds. A kind with none
// gives literals: each stands for the tokens whose text is its character.
//
// It is an error if the grammar uses a token that the lexer cannot give. Only
// the spec tells a kind that is skipped from one that Go code gives, so if s is
// nil, both pass.
func (g *Grammar) Bind(p *program.Program, s *spec.Spec) ([]string, error) {
	b := g.bind(p, s)
	found := diag.NewCollector(g.Source)
	for _, t := range g.Tokens {
		if read, ok := b.passesFor(t); ok {
			failSharedNumber(found, t, read)
		}
		if t.Used && !found.Full() {
			if kind, ok := b.kindOf[t.Name]; ok && p.RoleOf(kind).Trivia {
				found.Fail(t.FirstUse, "take it out of the spec's trivia line, or out of the grammar's rules",
					"the grammar uses %s, but %s is trivia, which the parser never gets", t.shown(), diag.Clip(p.Kinds[kind]))
			} else if fix := b.lacks(t); fix != "" {
				found.Fail(t.FirstUse, fix, "the grammar uses %s, and no rule of the spec gives it", t.shown())
			}
		}
	}
	return b.tokenOf, found.Err()
}

func (g *Grammar) bind(p *program.Program, s *spec.Spec) *binder {
	b := &binder{grammar: g, p: p, tokenOf: make([]string, len(p.Kinds)), kindOf: map[string]int{}}
	b.lost, b.guessed = lostKinds(p, s), map[int]string{}
	for _, spelling := range []func(string) string{verbatim, unreserved, gonames.Kind, folded} {
		b.match(program.KindError+1, len(p.Kinds), spelling)
	}
	b.match(program.KindEOF, program.KindError+1, verbatim)
	if b.isUnread(program.KindEOF) { // or no input would ever be accepted
		b.tokenOf[program.KindEOF] = ""
	}
	b.freeLiterals()
	return b
}

type binder struct {
	grammar *Grammar
	p       *program.Program
	tokenOf []string
	kindOf  map[string]int
	lost    map[string]bool
	guessed map[int]string // by kind, the token that it lost to a literal which another kind might have given
}

func verbatim(name string) string { return name }

// unreserved lets the rule Mode_ give the token Mode, a name that no rule can have.
func unreserved(name string) string { return strings.TrimSuffix(name, "_") }

// folded is the same for LeftParen and LEFT_PAREN.
func folded(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

func (t Token) shown() string {
	if t.Char != 0 {
		return strconv.QuoteRune(t.Char)
	}
	return diag.Clip(t.Name)
}

// match pairs the kinds of a range with tokens, where one of each is left with the same spelling.
func (b *binder) match(from, to int, spelling func(string) string) {
	kinds, tokens := map[string][]int{}, map[string][]string{}
	for kind := from; kind < to; kind++ {
		if key := spelling(b.p.Kinds[kind]); b.tokenOf[kind] == "" {
			kinds[key] = append(kinds[key], kind)
		}
	}
	for _, t := range b.grammar.Tokens {
		if _, taken := b.kindOf[t.Name]; !taken && t.Char == 0 {
			tokens[spelling(t.Name)] = append(tokens[spelling(t.Name)], t.Name)
		}
	}
	for key, list := range kinds {
		if len(list) == 1 && len(tokens[key]) == 1 {
			b.tokenOf[list[0]] = tokens[key][0]
			b.kindOf[tokens[key][0]] = list[0]
		}
	}
}

// lostKinds returns the kinds that have rules, and still are never returned.
func lostKinds(p *program.Program, s *spec.Spec) map[string]bool {
	lost := map[string]bool{}
	if s != nil {
		for _, rule := range s.Rules {
			lost[rule.Name] = true
		}
	}
	for _, o := range p.Outcomes {
		delete(lost, p.Kinds[o.Kind])
	}
	for _, kind := range addedKinds(p) {
		delete(lost, p.Kinds[kind])
	}
	delete(lost, p.Kinds[program.KindError])
	return lost
}

// addedKinds returns the kinds of the tokens that layout adds.
func addedKinds(p *program.Program) []int {
	switch l := p.Layout; {
	case l == nil:
		return nil
	case l.Indent == program.KindEOF:
		return []int{l.Newline}
	default:
		return []int{l.Newline, l.Indent, l.Dedent}
	}
}

// passesFor returns the token that a rule reads, if the lexer gives t, which no rule does, with the same number.
func (b *binder) passesFor(t Token) (Token, bool) {
	if _, isGiven := b.kindOf[t.Name]; !isGiven || t.Used || t.number == 0 {
		return Token{}, false
	}
	i := slices.IndexFunc(b.grammar.Tokens, func(other Token) bool { return other.Used && other.number == t.number })
	if i < 0 {
		return Token{}, false
	}
	return b.grammar.Tokens[i], true
}

// kindsOf returns the kinds that a token may have whose text is c.
func (b *binder) kindsOf(c rune) []int { return b.kindsIn(b.p.Modes, c) }

// kindsIn is kindsOf for some modes. A rule with a followed by counts in all.
func (b *binder) kindsIn(modes []program.Mode, c rune) []int {
	p, chars := b.p, b.p.Chars(string(c))
	labelFrom := func(s dfa.State) dfa.Label {
		for _, c := range chars {
			s = p.DFA.Step(s, c)
		}
		return p.DFA.Label(s)
	}
	var kinds []int
	for _, mode := range modes {
		for _, entry := range mode.Entries {
			if entry.Unmatched != dfa.Reject {
				kinds = append(kinds, p.Outcomes[entry.Unmatched].Kind)
			}
		}
		for _, start := range mode.Starts() {
			for label := labelFrom(start); label != dfa.Reject; label = p.Outcomes[label].Otherwise {
				if p.Outcomes[label].Head == dfa.Dead {
					kinds = append(kinds, p.Outcomes[label].Kind)
				}
			}
		}
	}
	for _, o := range p.Outcomes {
		if labelFrom(o.Head) != dfa.Reject {
			kinds = append(kinds, o.Kind)
		}
	}
	// A rule with skip, more or error has the kind Error. The adapter passes over trivia.
	return slices.DeleteFunc(kinds, func(kind int) bool { return kind == program.KindError || p.RoleOf(kind).Trivia })
}

// lacks returns how to make the lexer give t, or "" if it does.
func (b *binder) lacks(t Token) string {
	if t.Char != 0 {
		kinds := b.kindsOf(t.Char)
		if slices.ContainsFunc(kinds, func(kind int) bool { return b.tokenOf[kind] == "" }) {
			return ""
		}
		fix := "add the rule Char = " + strconv.Quote(string(t.Char)) + ", above any other that matches it"
		if len(kinds) > 0 {
			fix += "; now " + b.p.Kinds[kinds[0]] + " does, which is the token " + b.tokenOf[kinds[0]]
		}
		return fix
	}
	if kind, ok := b.kindOf[t.Name]; ok {
		if name := b.p.Kinds[kind]; b.lost[name] {
			return "every match of " + name + " is skipped, joined to the next, made an error, or taken by an earlier rule"
		}
		return ""
	}
	var free []string
	for kind, name := range b.p.Kinds {
		if kind > program.KindError && b.tokenOf[kind] == "" {
			free = append(free, name)
		}
	}
	if near, ok := diag.Nearest(t.Name, free); ok {
		return "if the rule " + near + " is meant, spell the two alike"
	}
	name := t.Name
	if gonames.Reserved(name) {
		name += "_"
	}
	return "add a rule named " + name + ", or the line \"kind " + name + "\" if Go code gives it"
}
