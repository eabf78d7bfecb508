package draft

// This file tells what can be written at a place.

import (
	"slices"
	"strings"
)

// A Choice is a name that fits a place, or a few words that go together.
type Choice struct {
	Text       string
	Role       Role
	Definition *Token // nil for a word and for what is built in
}

// Choices returns what fits at an offset, and where the name starts that is being typed there.
// It does not ask how that name begins: editors do so themselves.
func (d *Draft) Choices(offset int) (choices []Choice, start int) {
	for _, t := range d.Tokens() {
		if t.Class != Name && t.Offset < offset && offset < t.End() {
			return nil, offset
		}
	}
	// With a letter typed, there is a name at the place, and the lines around it fall into their statements.
	typed := Read(d.Text[:offset] + "x" + d.Text[offset:])
	s := typed.StatementAt(offset)
	if s == nil { // at the end of a comment
		return nil, offset
	}
	i := slices.IndexFunc(s.Tokens, func(t *Token) bool { return t.End() > offset })
	if i < 0 || s.Tokens[i].Class != Name || s.Tokens[i].Offset > offset {
		return nil, offset
	}
	c := &chooser{draft: typed, name: s.Tokens[i], before: s.Tokens[:i], seen: map[symbol]bool{}}
	c.statement()
	return c.choices, c.name.Offset
}

// A chooser collects what can stand in the place of a name.
type chooser struct {
	draft  *Draft
	name   *Token
	before list // in its statement

	choices []Choice
	seen    map[symbol]bool
}

func (c *chooser) add(choice Choice) {
	if key := (symbol{choice.Role, choice.Text}); !c.seen[key] {
		c.seen[key] = true
		c.choices = append(c.choices, choice)
	}
}

func (c *chooser) words(words ...string) {
	for _, word := range words {
		c.add(Choice{Text: word, Role: Word})
	}
}

// names offers some definitions, but not that of the fragment or the set in hand: it cannot hold itself.
func (c *chooser) names(definitions []*Token) {
	for _, t := range definitions {
		isOwn := t.Statement == c.name.Statement && (t.Role == Fragment || t.Role == Set)
		if t != c.name && !isOwn {
			c.add(Choice{Text: t.Text, Role: t.Role, Definition: t})
		}
	}
}

func (c *chooser) defined(roles ...Role) { c.names(c.draft.definitions(roles...)) }

func (c *chooser) builtIn(role Role, name string) { c.add(Choice{Text: name, Role: role}) }

func (c *chooser) modes() {
	c.defined(Mode)
	c.builtIn(Mode, "main")
}

// follows reports whether the token before the name is one of some texts.
func (c *chooser) follows(texts ...string) bool { return c.before.is(len(c.before)-1, texts...) }

// followsWord is like follows, but a name of the author's does not count.
func (c *chooser) followsWord(texts ...string) bool {
	return c.follows(texts...) && !c.draft.defined[symbolOf(c.before[len(c.before)-1])]
}

func (c *chooser) statement() {
	head, names := c.name.Statement.Head, len(c.before.names())
	afterEquals := c.before.index("=") < len(c.before)
	switch {
	case len(c.before) == 0:
		if head != RuleHead {
			c.words(heads...)
		}
		c.defined(Kind) // for a further rule of one
	case head == RuleHead, head == "let" && afterEquals:
		c.body(head == RuleHead)
	case head == "set" && afterEquals:
		c.defined(Kind, Set)
		c.builtIn(Kind, "Error")
	case head == "trivia", head == "brackets" && names < 3:
		c.defined(Kind, Set)
	case head == "expect" && afterEquals:
		c.defined(Kind)
		c.builtIn(Kind, "Error")
	case head == "describe" && len(c.before) == 1:
		c.defined(Kind)
		c.builtIn(Kind, "Error")
		c.builtIn(Kind, "EOF")
	case head == "layout" && names < 4:
		c.defined(Kind)
	case head == "layout" && names == 4:
		c.words("tab")
	case head == "include" && len(c.before) == 1:
		c.modes()
	case head == "extern" && len(c.before) == 1:
		c.words("mode")
	case head == "option" && c.follows("unicode"):
		c.words(`"15.0"`, `"17.0"`)
	case head == "option" && !c.follows("newline"):
		c.words("bytes", "ignorecase", "newline", "unicode")
	}
}

// hasWord reports whether a word of the language stands before the name.
func (c *chooser) hasWord(words ...string) bool {
	return slices.ContainsFunc(c.before, func(t *Token) bool { return t.Role == Word && slices.Contains(words, t.Text) })
}

func (c *chooser) body(isRule bool) {
	switch {
	case c.name.Role == Group && c.name.Defines: // a new name
	case !isRule:
		c.pattern(false)
	case c.before.index("->") < len(c.before):
		c.action()
	case c.hasWord("if"):
		c.condition()
	default:
		c.pattern(true)
	}
}

func (c *chooser) pattern(isRule bool) {
	depth := 0
	for _, t := range c.before {
		depth += nesting(t)
	}
	switch {
	case c.followsWord("not"):
		c.words("followed by")
		return
	case c.followsWord("followed"):
		c.words("by")
		return
	case len(c.before) == 3 && isRule && c.followsWord("eof", "unmatched"):
		c.words("if after", "if not after")
		return
	}
	c.defined(Fragment)
	c.words("until", "badbyte")
	switch {
	case !isRule || depth > 0:
	case c.follows("="):
		c.words("eof", "unmatched")
	case c.before.endsItem(len(c.before)-1) || c.follows("badbyte"):
		if !c.hasWord("followed") {
			c.words("followed by", "not followed by")
		}
		c.words("if after", "if not after", "if same")
	}
}

func (c *chooser) condition() {
	switch {
	case c.followsWord("if"):
		c.words("after", "not after", "same")
	case c.followsWord("not"):
		c.words("after")
	case c.name.Role == Group:
		c.names(c.draft.groupsIn(c.name.Statement))
	case c.before[len(c.before)-1].Role == Group:
		if !c.hasWord("after") {
			c.words("if after", "if not after")
		}
	default:
		c.defined(Kind, Set)
		c.builtIn(Kind, "Error")
		if c.before.endsItem(len(c.before)-1) && !c.hasWord("same") {
			c.words("if same")
		}
	}
}

func (c *chooser) action() {
	switch {
	case c.name.Role == Group:
		c.names(c.draft.groupsIn(c.name.Statement))
	case c.name.Role == Mode:
		c.modes()
	case c.follows("->", ","):
		if !c.hasWord("skip", "more", "error") { // a rule has at most one of them
			c.words("skip", "more", "error")
		}
		c.words("push", "pop", "mode")
	}
}

// ClassAt reports whether an offset is in the braces of a \p{…}. If so, start is where the class's name
// starts, and closed tells whether the } is there.
func (d *Draft) ClassAt(offset int) (start int, closed, ok bool) {
	for t := range d.code() {
		if t.Class != Escape || !strings.HasPrefix(t.Text, `\p{`) && !strings.HasPrefix(t.Text, `\P{`) {
			continue
		}
		start = t.Offset + len(`\p{`)
		if strings.HasPrefix(d.Text[start:], "^") {
			start++
		}
		inner, closed := strings.CutSuffix(t.Text, "}")
		if start <= offset && offset <= t.Offset+len(inner) {
			return start, closed, true
		}
	}
	return 0, false, false
}
