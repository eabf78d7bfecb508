package spec

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/syntax"
	"github.com/munchlex/munch/regex"
)

// A pattern is a syntax tree and its depth, through fragments too. The node of a
// faulty pattern is nil.
type pattern struct {
	node    *regex.Node
	nesting int // in parentheses and fragments
	height  int // in operators
}

// maxHeight leaves room for each kind of operator at every level of nesting.
const maxHeight = 5 * (regex.MaxNesting + 1)

// join applies an operator to patterns.
func (r *resolver) join(offset int, parts []pattern, build func(...*regex.Node) *regex.Node) pattern {
	nodes := make([]*regex.Node, len(parts))
	var whole pattern
	for i, p := range parts {
		if p.node == nil {
			return pattern{}
		}
		nodes[i], whole.nesting, whole.height = p.node, max(whole.nesting, p.nesting), max(whole.height, p.height)
	}
	whole.node = build(nodes...)
	if whole.node != nodes[0] {
		whole.height++
	}
	if whole.height > maxHeight || whole.nesting > regex.MaxNesting {
		r.Fail(offset, "",
			"the pattern passes the nesting limit of %s, fragments included", diag.Count(regex.MaxNesting))
		return pattern{}
	}
	return whole
}

func operation(op regex.Op, offset int) func(...*regex.Node) *regex.Node {
	return func(subs ...*regex.Node) *regex.Node { return &regex.Node{Op: op, Subs: subs, Offset: offset} }
}

func (r *resolver) choice(c *choice) pattern {
	terms := make([]pattern, len(c.Terms))
	for i, t := range c.Terms {
		terms[i] = r.sequence(t.First)
		for _, o := range t.Rest {
			op, offset := regex.OpIntersect, offsetOf(o.Operator)
			if o.Operator.Value == "-" {
				op = regex.OpSubtract
			}
			terms[i] = r.join(offset, []pattern{terms[i], r.sequence(o.Items)}, operation(op, offset))
		}
	}
	return r.join(r.at, terms, regex.Alternate)
}

func (r *resolver) sequence(items []item) pattern {
	parts := make([]pattern, len(items))
	for i := range items {
		parts[i] = r.item(&items[i])
	}
	return r.join(r.at, parts, regex.Concat)
}

func (r *resolver) item(it *item) (p pattern) {
	switch it.Atom.Type {
	case nameToken:
		p = r.reference(it.Atom)
		p.nesting++
	case stringToken:
		p.node = r.literalNode(it.Atom)
	case regexToken:
		p.node = r.regexNode(it.Atom)
	default:
		p = r.choice(it.Group)
		p.nesting++
		if it.Label.Type == labelToken && p.node != nil {
			p.node = regex.Group(it.Label.Value, offsetOf(it.Label), p.node)
		}
	}
	for i, rep := range it.Repeats {
		offset := offsetOf(rep.Token)
		if i > 0 && rep.Token.Value == "?" {
			r.Fail(offset,
				`use until to stop at the first closing text, as in "/*" until "*/", or put the first repeat in ( )`,
				"the lazy repeat %s? does nothing, because the longest match wins", it.Repeats[i-1].Token.Value)
			return pattern{}
		}
		least, most := bounds(rep.Token.Value)
		if err := regex.CheckCount(least, most); err != nil {
			r.Fail(offset, "", "%v", err)
			return pattern{}
		}
		p = r.join(offset, []pattern{p}, func(subs ...*regex.Node) *regex.Node {
			n := regex.Repeat(subs[0], least, most)
			n.Offset = offset
			return n
		})
	}
	if it.Until.Type == keywordToken {
		p = r.join(offsetOf(it.Until), []pattern{p}, operation(regex.OpUntil, offsetOf(it.Until)))
	}
	return p
}

func bounds(operator string) (least, most int) {
	switch operator {
	case "*":
		return 0, regex.Unbounded
	case "+":
		return 1, regex.Unbounded
	case "?":
		return 0, 1
	}
	m := count.FindStringSubmatch(operator)
	least, _ = strconv.Atoi(m[1]) // past int, this is the largest int
	most, _ = strconv.Atoi(m[3])
	if m[2] == "" {
		return least, least
	} else if m[3] == "" {
		return least, regex.Unbounded
	}
	return least, most
}

// text decodes a literal as Go does.
func (r *resolver) text(t token) (text string, ok bool) {
	quoted := strings.TrimPrefix(t.Value, "i")
	body := quoted[1 : len(quoted)-1]
	var decoded []byte
	for rest := body; rest != ""; {
		offset := endOf(t) - 1 - len(rest)
		if c, width := utf8.DecodeRuneInString(rest); c == utf8.RuneError && width == 1 {
			r.stray(offset)
			return "", false
		} else if quoted[0] == '`' || c != '\\' {
			decoded = append(decoded, rest[:width]...)
			rest = rest[width:]
			continue
		}
		c, multibyte, tail, err := strconv.UnquoteChar(rest, '"')
		switch {
		case err != nil:
			escaped, _ := utf8.DecodeRuneInString(rest[1:])
			r.Fail(offset, fixForEscape(escaped), "invalid escape \\%c", escaped)
			return "", false
		case multibyte:
			decoded = utf8.AppendRune(decoded, c)
		default:
			decoded = append(decoded, byte(c))
		}
		rest = tail
	}
	return string(decoded), true
}

// fixForEscape guesses what was meant by a backslash and a character that make no escape in a literal.
func fixForEscape(c rune) string {
	switch {
	case c == '0':
		return `write \x00 for NUL; an octal escape has three digits`
	case c == 'e':
		return `write \x1B for the escape character`
	case c == 'x' || c == 'u' || c == 'U':
		return `write a code point as \x7F, \u00E9 or \U0001F600, and a backslash as \\`
	case endsName(c):
		return "write " + string(c) + ` alone, since a literal has no operators, or \\ for a backslash before it`
	}
	return `a literal has Go's escapes: write \\ for a backslash, and put a class such as \d between /slashes/`
}

func (r *resolver) literalNode(t token) *regex.Node {
	text, ok := r.text(t)
	if !ok || !r.spend(t) {
		return nil
	}
	if !r.spec.Bytes && !utf8.ValidString(text) {
		r.Fail(offsetOf(t), `write a character as \u00FF, or add option bytes`, "this literal is not valid UTF-8")
		return nil
	}
	if r.spec.BadByte && strings.ContainsAny(text, twins) {
		r.Fail(offsetOf(t), syntax.TwinsFix, syntax.TwinsMessage)
		return nil
	}
	flags := r.flags
	if t.Value[0] == 'i' {
		flags |= regex.FoldCase
	}
	return regex.Literal(text, flags)
}

func (r *resolver) regexNode(t token) *regex.Node {
	if !r.spend(t) || r.Full() {
		return nil
	}
	node, fault := regex.Parser{Flags: r.flags, Offset: offsetOf(t) + 1}.Report(r.Collector, syntax.Unslash(t.Value))
	if fault == nil {
		return node
	}
	if edit := r.untilForLazy(t); edit != (diag.Edit{}) {
		*fault = diag.WithEdit(*fault, edit)
	}
	r.Add(*fault)
	return nil
}
