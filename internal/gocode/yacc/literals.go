package yacc

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/gonames"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/spec"
)

// This file decides about the kinds whose token no rule of the grammar reads. There are two reasons to have one:
//
//	%token PLUS   is left over, the rules read '+', and the spec has Plus = "+";
//	%token JUNK   is there to be a syntax error, and the spec has Junk = /.+/.
//
// Plus must be handed over as '+'. Junk must stay JUNK even where its text is "+", or the parser would accept it.
// They are told apart by their mode, and by their breadth: how many ASCII characters each matches as a whole token.

// catchAll is the breadth beyond which a kind is no list of operators. ASCII has only 32 marks.
const catchAll = utf8.RuneSelf / 2

// isUnread reports whether a kind has a token that no rule reads.
func (b *binder) isUnread(kind int) bool {
	t, found := b.grammar.Token(b.tokenOf[kind])
	return found && !t.Used
}

// breadths returns the breadth of each kind.
func (b *binder) breadths() []int {
	breadth := make([]int, len(b.p.Kinds))
	for c := range rune(utf8.RuneSelf) {
		for _, kind := range slices.Compact(slices.Sorted(slices.Values(b.kindsOf(c)))) {
			breadth[kind]++
		}
	}
	return breadth
}

// usedLiterals returns the literals that the rules read.
func (g *Grammar) usedLiterals() []Token {
	return slices.DeleteFunc(slices.Clone(g.Tokens), func(t Token) bool { return t.Char == 0 || !t.Used })
}

// sharers reports, by kind, whether it can have the text of a literal that another kind can have too.
func (b *binder) sharers() []bool {
	shares := make([]bool, len(b.p.Kinds))
	for _, t := range b.grammar.usedLiterals() {
		kinds := slices.Compact(slices.Sorted(slices.Values(b.kindsOf(t.Char))))
		for _, kind := range kinds {
			shares[kind] = shares[kind] || len(kinds) > 1
		}
	}
	return shares
}

// freeLiterals takes the unread token from a kind that could give a literal, if no other kind does:
// from that of the main mode, or else from the narrowest.
// A catch-all loses it only if it stands in for no other kind, as Char = /./ below all other rules does not.
func (b *binder) freeLiterals() {
	breadth, shares := b.breadths(), b.sharers()
	var freed []int
	for _, t := range b.grammar.usedLiterals() {
		kinds := b.kindsOf(t.Char)
		if slices.ContainsFunc(kinds, func(kind int) bool { return b.tokenOf[kind] == "" }) {
			continue
		}
		kinds = slices.DeleteFunc(kinds, func(kind int) bool {
			return !b.isUnread(kind) || breadth[kind] > catchAll && shares[kind]
		})
		inMain := b.kindsIn(b.p.Modes[:1], t.Char)
		isElsewhere := func(kind int) bool { return !slices.Contains(inMain, kind) }
		if mains := slices.DeleteFunc(slices.Clone(kinds), isElsewhere); len(mains) > 0 {
			kinds = mains
		}
		narrowest := utf8.RuneSelf
		for _, kind := range kinds {
			narrowest = min(narrowest, breadth[kind])
		}
		freed = append(freed, slices.DeleteFunc(kinds, func(kind int) bool { return breadth[kind] > narrowest })...)
	}
	for _, kind := range freed {
		if shares[kind] && b.tokenOf[kind] != "" {
			b.guessed[kind] = b.tokenOf[kind]
		}
		b.tokenOf[kind] = ""
	}
}

// emptyKinds reports, by kind, whether layout or a rule can give it without any text.
func emptyKinds(p *program.Program) []bool {
	empty := make([]bool, len(p.Kinds))
	for _, kind := range addedKinds(p) {
		empty[kind] = true
	}
	for _, e := range p.Entries() {
		empty[p.Outcomes[e.EOF].Kind] = true
	}
	for _, o := range p.Outcomes {
		empty[o.Kind] = empty[o.Kind] || p.DFA.Label(o.Head) != dfa.Reject
	}
	return empty
}

// Notes tells of the kinds that can only be syntax errors, where that may not be meant. The spec s is the text of source.
func (g *Grammar) Notes(p *program.Program, s *spec.Spec, source *diag.Source) diag.List {
	b := g.bind(p, s)
	breadth := b.breadths()
	literalOf := map[int]Token{} // one that the kind's text may be
	for _, t := range g.usedLiterals() {
		for _, kind := range b.kindsOf(t.Char) {
			literalOf[kind] = t
		}
	}
	returned := map[string]int{} // the kinds that rules give, by name
	for _, o := range p.Outcomes {
		returned[p.Kinds[o.Kind]] = o.Kind
	}
	for _, kind := range addedKinds(p) {
		returned[p.Kinds[kind]] = kind
	}
	empty := emptyKinds(p)

	found := diag.NewCollector(source)
	found.Waivers = &s.Outline().Waivers
	for _, declared := range s.Kinds {
		kind := returned[declared.Name]
		literal, mayBeLiteral := literalOf[kind]
		switch name, token := diag.Clip(declared.Name), diag.Clip(b.tokenOf[kind]); {
		case kind <= program.KindError || p.RoleOf(kind).Trivia:
		case b.guessed[kind] != "":
			found.Note(diag.GuessedLiteral, declared.Offset, "take "+diag.Clip(b.guessed[kind])+" out of the grammar, or that of the kind which is meant",
				"%s gives the literal %s, though it has a %%token and another kind can have that text too", name, literal.shown())
		case token == "" && !mayBeLiteral:
			found.Note(diag.MissingToken, declared.Offset, fmt.Sprintf("declare it with \"%%token %s\", or skip its matches", gonames.Kind(name)),
				"%s has no %%token in the grammar, and gives none of its literals, so it can only be a syntax error", name)
		case token == "" && empty[kind]:
			found.Note(diag.MissingToken, declared.Offset, fmt.Sprintf("declare it with \"%%token %s\", and read that in the grammar", gonames.Kind(name)),
				"%s has no %%token in the grammar, so where it is empty it is not %s, but a syntax error", name, literal.shown())
		case mayBeLiteral && b.isUnread(kind) && breadth[kind] <= catchAll:
			found.Note(diag.UnreadToken, declared.Offset, "if it is to be that literal, take "+token+" out of the grammar",
				"%s is the token %s, which no rule of the grammar reads, so it is a syntax error even with the text %s",
				name, token, literal.shown())
		}
	}
	return found.List()
}
