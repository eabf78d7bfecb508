package oracle

import (
	"slices"
	"strings"

	"pgregory.net/rapid"
)

// The specs of this file are small programming languages: words, numbers, blanks, line ends,
// comments and brackets, with the rules of some features in front of them. The patterns are
// simple, so that in a short input conditions both hold and fail, and blocks open and close.

// features says what one spec uses.
type features struct {
	texts, after, layout, lineEnds, badBytes, keywords bool

	rich bool // also modes, fates, lookahead and anchors, at random
}

// A language is a spec in the making.
type language struct {
	draws
	features
	spec *Spec
}

var (
	letter = atom(`[a-c]`, "a", "b", "c")
	digit  = Literal("0")
	blank  = atom(`[ \t\f]`, " ", " ", "\t", "\f")

	// As draws.rule requires, the first eight are plain text.
	languageAtoms = []Expr{
		Literal("a"), Literal("b"), Literal("c"), digit, Literal(" "), Literal("="), Literal("("), Literal("ab"),
		atom(`\n`, "\n"), atom(`\r`, "\r"), letter, blank, atom(`[^a]`, "b", "\n", "0"), atom(`.`, "a", "é", "\r"),
	}
	// None of these tells U+FDE0 from U+FDE1.
	badByteAtoms = []Expr{
		badByte, badByte,
		atom(`\x{FFFD}`, "\uFFFD"),
		atom(`[^\x{FFFD}]`, "\xff", "a"),
		atom(`[\x{80}-\x{FFFF}]`, "é", "\uFFFD", "\uFDE0", "\uFDE1"),
		atom(`[\x{FDE0}\x{FDE1}]`, "\uFDE0", "\uFDE1"),
		atom(`\W`, "\xff", "\uFFFD", "\uFDE1"),
		atom(`\PL`, "\x80", "\uFFFD", "0"),
		atom(`[^\n`+badByte.Text+`]`, "a", "\uFFFD", "\uFDE1").spelledAs("/./ - badbyte"),
	}

	asciiLineEnds = [][]string{
		{"\n"}, {"\r\n"}, {"\r"}, {"\n", "\r"}, {"\n", "\r", "\r\n"}, {"\r\n", "\n"}, {"\n", "\r", "\r\n", "\n\r"},
		{"ab", "ba"}, {"aa"}, {"\n\n", "\n"},
	}
	unicodeLineEnds = [][]string{{"\n", "\r", "\r\n", "\u2028"}, {"\n", "\r\u0085", "\u0085", "\u2028\n"}}
)

// LanguageSpecs generates valid specs with carried texts, `if after`, layout, option newline, badbyte
// and keywords. Half have one of these, and half a mix. Half use the rest of the language too.
func LanguageSpecs() *rapid.Generator[*Spec] {
	return rapid.Custom(func(t *rapid.T) *Spec {
		l := newLanguage(draws{T: t, atoms: languageAtoms, modes: 1})
		for mode := range l.modes {
			l.spec.Modes = append(l.spec.Modes, Mode{Rules: l.modeRules(mode)})
		}
		if l.layout {
			l.addLayout()
		}
		if l.texts {
			l.addTexts()
		}
		if l.after || l.layout {
			l.addTrivia()
		}
		if l.after {
			l.addAfter()
		}
		if l.rich && l.modes > 1 && l.often(3) {
			l.addInclude()
		}
		return l.spec
	})
}

func newLanguage(d draws) *language {
	l := &language{draws: d, spec: &Spec{language: true}}
	all := []*bool{&l.texts, &l.after, &l.layout, &l.lineEnds, &l.badBytes, &l.keywords}
	if d.often(2) {
		for _, feature := range all {
			*feature = d.often(2)
		}
	}
	*one(d, slices.Concat(all[:4], all)) = true // the last two have fewer cases
	l.rich = d.often(2)
	l.spec.Bytes = !l.badBytes && d.often(8)
	l.spec.IgnoreCase = d.often(8)
	if l.badBytes {
		l.atoms = slices.Concat(languageAtoms, badByteAtoms)
	}
	if l.lineEnds && l.spec.Bytes {
		l.spec.LineEnds = one(d, asciiLineEnds)
	} else if l.lineEnds {
		l.spec.LineEnds = one(d, slices.Concat(asciiLineEnds, unicodeLineEnds))
	}
	if l.rich {
		l.modes += d.n(2)
	}
	if l.texts && !d.often(5) {
		l.modes = max(l.modes, 2)
	}
	return l
}

// modeRules returns a mode's rules, but for those of texts and `if after`.
func (l *language) modeRules(mode int) (rules []Rule) {
	if l.keywords && (mode == 0 || l.often(2)) {
		names := []string{"Cc", "A", "Ab", "BA", "C", "A_B", "Abc"}
		for _, name := range names[l.n(4):][:1+l.n(2)] {
			rules = append(rules, Rule{Name: name, Keyword: true, Pattern: Literal(strings.ToLower(name))})
		}
	}
	if l.lineEnds && !l.often(4) || l.rich && l.often(3) {
		for range 1 + l.n(2) {
			rules = append(rules, l.anchoredRule())
		}
	}
	if l.badBytes {
		rules = append(rules, l.badByteRules()...)
	}
	if l.rich {
		for range l.n(3) {
			rules = append(rules, l.rule(mode, true))
		}
	}
	for _, r := range l.basicRules() {
		if mode == 0 || !l.often(3) {
			rules = append(rules, r)
		}
	}
	if l.rich && l.often(3) {
		rules = append(rules, l.eofRule())
	}
	if l.rich && l.often(4) || len(rules) == 0 {
		rules = append(rules, l.unmatched())
	}
	return rules
}

// basicRules take all that an input without noise holds. Each gives a token, but for blanks and line ends.
func (l *language) basicRules() []Rule {
	word := one(l.draws, []Expr{repeat(letter, "+", 1, 3), letter, Concat(letter, repeat(either(letter, digit), "*", 0, 9))})
	space := Rule{Name: "Space", Pattern: one(l.draws, []Expr{repeat(blank, "+", 1, 2), blank}), Fate: "skip"}
	if l.often(6) {
		space.Fate = ""
	}
	lineEnd := Rule{Name: "Newline", Pattern: l.lineEnd()}
	if !l.layout && l.often(2) {
		lineEnd.Fate = "skip"
	}
	rules := []Rule{
		lineEnd,
		{Name: "Word", Pattern: word},
		{Name: "Number", Pattern: repeat(digit, "+", 1, 3)},
		{Name: "Comment", Pattern: Concat(Literal("#"), repeat(atom(`[^\n\r]`, "a", " ", "(", "é"), "*", 0, 4))},
		{Name: "LParen", Pattern: Literal("(")},
		{Name: "RParen", Pattern: Literal(")")},
		{Name: "LBrace", Pattern: Literal("{")},
		{Name: "RBrace", Pattern: Literal("}")},
		space,
	}
	for i := range rules {
		if l.rich && l.modes > 1 && l.often(6) {
			rules[i].Changes = l.changes()
		}
	}
	return rules
}

// lineEnd matches a line end, or one character of one.
func (l *language) lineEnd() Expr {
	ends := l.spec.lineEnds()
	if l.often(4) {
		ends = strings.Split(strings.Join(ends, ""), "")
	}
	var pattern Expr
	for i, end := range ends {
		quoted := strings.NewReplacer("\n", `\n`, "\r", `\r`, "\u0085", `\x{85}`, "\u2028", `\x{2028}`).Replace(end)
		if i == 0 {
			pattern = atom(quoted, end)
		} else {
			pattern = either(pattern, atom(quoted, end))
		}
	}
	return pattern
}

func (l *language) anchoredRule() Rule {
	r := Rule{Name: "Edge", Pattern: one(l.draws, []Expr{letter, repeat(letter, "+", 1, 3), blank, l.lineEnd(), l.expr(0)})}
	switch l.n(2) {
	case 0:
		r.Name, r.Start = "First", "^"
	case 1:
		r.Name, r.End = "Last", "$"
	default:
		r.Start, r.End = "^", "$"
	}
	return r
}

func (l *language) badByteRules() []Rule {
	bad := Rule{Name: "Bad", Pattern: one(l.draws, []Expr{badByte, repeat(badByte, "+", 1, 3), Concat(letter, badByte)})}
	if l.often(3) {
		bad.Fate = one(l.draws, actionFates)
	}
	other := Rule{Name: "Other", Pattern: one(l.draws, badByteAtoms)}
	if l.often(2) {
		other.Pattern = Concat(Literal(`"`), repeat(other.Pattern, "*", 0, 4))
	}
	if l.often(2) {
		return []Rule{other, bad}
	}
	return []Rule{bad, other}
}

func (l *language) eofRule() Rule {
	return Rule{Name: one(l.draws, []string{"End", "End", "Newline"}), EOF: true, Fate: one(l.draws, []string{"", "", "skip", "error"})}
}

func (l *language) addLayout() {
	layout := &Layout{Blocks: !l.often(5)}
	if layout.Blocks {
		layout.Tab = one(l.draws, []int{0, 0, 1, 2, 4, 8})
	}
	switch l.n(3) {
	case 0:
		layout.Open, layout.Close = []string{"LParen", "LBrace"}, []string{"RParen", "RBrace"}
	case 1:
		layout.Open, layout.Close = []string{"LParen"}, []string{"RParen"}
	case 2:
		layout.Open, layout.Close = []string{"opening"}, []string{"closing"}
		l.spec.Sets = append(l.spec.Sets, Set{"opening", []string{"LParen", "LBrace"}}, Set{"closing", []string{"RParen", "RBrace"}})
	}
	l.spec.Layout = layout
}

// addTrivia chooses among the kinds that layout gives no role.
func (l *language) addTrivia() {
	given := l.givenKinds()
	for _, kind := range []string{"Comment", "Space", "Ra", "Text", "End"} {
		if slices.Contains(given, kind) && !l.often(3) {
			l.spec.Trivia = append(l.spec.Trivia, kind)
		}
	}
	if l.spec.Trivia != nil && l.often(4) {
		l.spec.Sets = append(l.spec.Sets, Set{"aside", l.spec.Trivia})
		l.spec.Trivia = []string{"aside"}
	}
}

// givenKinds returns the kinds that can be the last token.
func (l *language) givenKinds() []string {
	kinds := []string{"Error"}
	for _, r := range l.spec.allRules() {
		if r.Fate == "" && !slices.Contains(kinds, r.Name) && !l.spec.lists(l.spec.Trivia, r.Name) {
			kinds = append(kinds, r.Name)
		}
	}
	return kinds
}

// prepend puts a rule first in a mode.
func (l *language) prepend(mode int, r Rule) {
	l.spec.Modes[mode].Rules = slices.Insert(l.spec.Modes[mode].Rules, 0, r)
}

// addInclude has the last mode, which has no empty rule, included in the one before it, if that is valid.
func (l *language) addInclude() {
	last := l.modes - 1
	m, included := &l.spec.Modes[last-1], l.spec.Modes[last].Rules
	unmatched := func(r Rule) bool { return r.Unmatched }
	if slices.ContainsFunc(m.Rules, unmatched) && slices.ContainsFunc(included, unmatched) {
		return
	}
	if last == 1 && slices.ContainsFunc(included, func(r Rule) bool { return r.Same }) { // main may carry no text
		return
	}
	m.Include, m.Place = last, l.n(len(m.Rules))
}
