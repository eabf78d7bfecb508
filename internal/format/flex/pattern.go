package flex

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/regex"
)

// A pattern is the whole of what a rule matches. That of <<EOF>> has no head.
type pattern struct {
	lineStart  bool
	head, tail *node // tail is the trailing context, or nil
}

// flags are the i, s and x of (?isx:…).
type flags struct{ fold, dotAll, freeSpacing bool }

// A cursor is the unread part of a pattern. A pasted definition is read first, and then outer.
type cursor struct {
	span
	outer *cursor
}

// A parser reads one pattern or definition. After the first fault it sees no more text.
type parser struct {
	*file
	cursor
	flags
	fault    *diag.Diagnostic
	groups   int // that are open
	trailing bool
}

// readPattern reads the pattern of a rule, and reports false if that is faulty.
func (f *file) readPattern() (pattern, bool) {
	p := &parser{file: f, cursor: cursor{span: span{f.at, len(f.Text)}}, flags: flags{fold: f.ignoreCase}}
	var whole pattern
	if d := p.seesDefinition(); d != nil && f.Text[d.text.start] == '^' {
		p.paste(d)
	}
	whole.lineStart = p.take("^")
	whole.head = p.choice()
	if p.take("/") {
		p.trailing = true
		whole.tail = p.choice()
	} else if p.take("$") {
		whole.tail = text("\n", false, true)
		if p.golex {
			whole.tail = choice(whole.tail, anchor(`\z`))
		}
	}
	p.finish()
	if p.fault != nil {
		f.Add(*p.fault)
		f.at += len(word.FindString(f.restOfLine()))
		return whole, false
	}
	if strings.ContainsAny(f.Text[f.at:p.start], "\u00A0“”") {
		f.todo.add(lookalike, f.Line(f.at))
	}
	f.at = p.start
	return whole, true
}

// finish checks that the pattern ends here.
func (p *parser) finish() {
	switch {
	case p.sees(")"):
		p.fail(p.start, `write ")" for the character`, "this ) closes nothing")
	case p.sees("/"), p.sees("$"):
		p.fail(p.start, `write "`+p.rest()[:1]+`" for the character`,
			"trailing context stands once in a rule, outside ( ) and definitions")
	case p.rest() != "" && p.end < len(p.Text):
		p.fail(p.start, `write " " for a space, and move a comment to a line of its own`,
			"a definition cannot hold a space")
	}
}

func (p *parser) fail(offset int, fix, format string, args ...any) {
	if p.fault == nil {
		d := p.Errorf(offset, format, args...).WithFix("%s", fix)
		p.fault = &d
	}
}

func (p *parser) rest() string {
	if p.fault != nil {
		return ""
	}
	for p.start == p.end && p.outer != nil {
		p.cursor = *p.outer
	}
	return p.text(p.span)
}

func (p *parser) sees(prefix string) bool { return strings.HasPrefix(p.rest(), prefix) }

func (p *parser) take(prefix string) bool {
	ok := p.sees(prefix)
	if ok {
		p.start += len(prefix)
	}
	return ok
}

func (p *parser) match(re *regexp.Regexp) []string {
	m := re.FindStringSubmatch(p.rest())
	if m != nil {
		p.start += len(m[0])
	}
	return m
}

// atEnd reports whether white space or the end of the text is next.
func (p *parser) atEnd() bool { return p.rest() == "" || strings.Contains(blanks+"\n", p.rest()[:1]) }

// seesLineEnd reports whether the $ that ends a rule's pattern is next. Any other is a character.
func (p *parser) seesLineEnd() bool {
	ahead := *p
	return p.groups == 0 && ahead.take("$") && ahead.atEnd() && ahead.end == len(p.Text)
}

var (
	groupComment = regexp.MustCompile(`^\(\?#[^)]*\)`)
	freeSpace    = regexp.MustCompile(`^(\s+|(?s:/\*.*?\*/))`)
	groupFlags   = regexp.MustCompile(`^\?([isx]*)(?:-([isx]*))?:`)
	count        = regexp.MustCompile(`^\{(\d+)(,(\d*))?\}`)
	use          = regexp.MustCompile(`^\{([A-Za-z_][\w-]*)\}`)
)

func (p *parser) skipComments() {
	for skipped := true; skipped; {
		skipped = p.match(groupComment) != nil || p.freeSpacing && p.match(freeSpace) != nil
	}
}

func (p *parser) choice() *node {
	subs := []*node{p.sequence()}
	for p.take("|") {
		subs = append(subs, p.sequence())
	}
	return choice(subs...)
}

func (p *parser) sequence() *node {
	var subs []*node
	for p.skipComments(); !p.atEnd() && !p.sees("|") && !p.sees(")") && !p.sees("/"); p.skipComments() {
		switch d := p.seesDefinition(); {
		case p.seesLineEnd():
			return p.nonEmpty(subs)
		case d != nil && p.mustPaste(d, len(subs) == 0):
			p.paste(d)
		case p.posix && len(subs) > 0 && count.MatchString(p.rest()):
			subs = []*node{p.repeats(p.counted(sequence(subs...)))}
		default:
			subs = append(subs, p.repeats(p.atom()))
		}
		p.spend()
	}
	return p.nonEmpty(subs)
}

func (p *parser) nonEmpty(subs []*node) *node {
	if len(subs) == 0 {
		p.fail(p.start, `put a character that has a meaning in quotes, as in "/" or "|"`, "expected a pattern")
		return empty
	}
	return sequence(subs...)
}

func (p *parser) repeats(n *node) *node {
	for {
		switch p.skipComments(); {
		case n.depth > regex.MaxNesting:
			p.tooDeep()
			return empty
		case p.take("*"):
			n = repeat(n, 0, unbounded)
		case p.take("+"):
			n = repeat(n, 1, unbounded)
		case p.take("?"):
			n = repeat(n, 0, 1)
		case !p.posix && !p.golex && count.MatchString(p.rest()):
			n = p.counted(n)
		default:
			return n
		}
	}
}

func (p *parser) tooDeep() {
	p.fail(p.start, "", "the pattern passes the nesting limit of %s, definitions included",
		diag.Count(regex.MaxNesting))
}

func (p *parser) counted(n *node) *node {
	start := p.start
	m := p.match(count)
	least, _ := strconv.Atoi(m[1]) // past int, this is the largest int
	most, _ := strconv.Atoi(m[3])
	if m[2] == "" {
		most = least
	} else if m[3] == "" {
		most = unbounded
	}
	if err := regex.CheckCount(least, most); err != nil {
		p.fail(start, "", "%v", err)
	}
	return repeat(n, least, most)
}

func (p *parser) atom() *node {
	start := p.start
	switch {
	case p.take("("):
		return p.group(start)
	case p.take(`"`):
		return p.quotation(start)
	case p.sees("["):
		return p.classes()
	case p.take("."):
		if p.dotAll {
			return anyByte
		}
		return class(".", allBytes.Minus(byteSet('\n', false)))
	case use.MatchString(p.rest()):
		return p.reference(start, p.match(use)[1])
	case strings.Contains("*+?", p.rest()[:1]), !p.golex && (p.sees("{") || p.sees("}")):
		p.fail(start, `write "`+p.rest()[:1]+`" for the character`, "unexpected %s", p.rest()[:1])
		return empty
	}
	return text(string([]byte{p.char()}), p.fold, false)
}

func (p *parser) group(start int) *node {
	if p.nesting >= regex.MaxNesting {
		p.tooDeep()
		return empty
	}
	outer := p.flags
	if m := p.match(groupFlags); m != nil {
		for letter, flag := range map[string]*bool{"i": &p.fold, "s": &p.dotAll, "x": &p.freeSpacing} {
			*flag = (*flag || strings.Contains(m[1], letter)) && !strings.Contains(m[2], letter)
		}
	}
	p.groups++
	p.nesting++
	n := p.choice()
	if p.sees("/") {
		p.finish()
	} else if !p.take(")") {
		p.fail(start, `add a ); a pattern ends at the first space outside " " and [ ]`, "this ( is never closed")
	}
	p.groups--
	p.nesting--
	p.flags = outer
	return n
}

func (p *parser) quotation(start int) *node {
	var quoted []byte
	for !p.take(`"`) {
		if p.rest() == "" || p.sees("\n") {
			p.fail(start, `add a ", or write \" for the character`, "this quotation is never closed")
			return empty
		}
		if p.golex && !p.sees(`\"`) && p.take(`\`) { // golex has no other escape between quotes
			quoted = append(quoted, '\\')
		} else {
			quoted = append(quoted, p.char())
		}
	}
	return text(string(quoted), p.fold, true)
}

var (
	numericEscape = regexp.MustCompile(`^(?:([0-7]{1,3})|x([[:xdigit:]]{1,2}))`)
	goEscape      = regexp.MustCompile(`^(?:u[[:xdigit:]]{4}|U[[:xdigit:]]{8})`)
)

// char reads a byte or an escape.
func (p *parser) char() byte {
	escaped := p.take(`\`)
	if p.rest() == "" || p.sees("\n") {
		p.fail(p.start, `write \\ for a backslash, and \n for a line end`, "the line ends inside the pattern")
		return 0
	}
	b := p.rest()[0]
	if !escaped {
		p.start++
		return b
	}
	if escape := goEscape.FindString(p.rest()); escape != "" && p.golex {
		n, err := strconv.ParseUint(escape[1:], 16, 8)
		if err != nil {
			p.fail(p.start-1, "write the character itself, between quotes",
				`\%s is not a byte, so golex never matches it`, escape)
		}
		p.start += len(escape)
		return byte(n)
	}
	if m := p.match(numericEscape); m != nil {
		base := 8
		if m[1] == "" {
			base = 16
		}
		n, _ := strconv.ParseUint(m[1]+m[2], base, 16)
		return byte(n)
	}
	p.start++
	if i := strings.IndexByte("abfnrtv", b); i >= 0 {
		return "\a\b\f\n\r\t\v"[i]
	}
	return b
}
