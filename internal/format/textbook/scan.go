package textbook

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/syntax"
	"github.com/munchlex/munch/regex"
)

// scan cuts the text into tokens, leaves out the layout, and makes sure that brackets pair up.
func (r *reader) scan() *regex.Error {
	var open []token
	var dollars []int
	for at := 0; at < len(r.text); {
		t, err := r.token(at)
		if err != nil {
			return err
		}
		t.offset = at
		at += len(t.text)
		switch last := len(open) - 1; {
		case t.text == "$":
			dollars = append(dollars, t.offset)
		case t.kind == foreign:
			return r.errorf(t.offset, "munch show --complement gives the complement of a whole regex",
				"%s is not an operator of regexes, which have only union, concatenation and repeats", t.text)
		case t.text == "," && last >= 0 && bracket(open[last]) == '{': // a set, as in {0, 1}
			t.kind = union
		case t.kind == opening && len(open) == regex.MaxNesting:
			return r.errorf(t.offset, "", "brackets pass the nesting limit of %s", diag.Count(regex.MaxNesting))
		case t.kind == opening:
			open = append(open, t)
		case t.kind == closing && (last < 0 || bracket(open[last]) != bracket(t)):
			return r.errorf(t.offset, "write it between quotes for the symbol, as in ')'",
				"this %s closes nothing", t.text)
		case t.kind == closing:
			open = open[:last]
		case len(r.tokens) >= syntax.Max:
			return r.errorf(t.offset, "", "the regex passes the limit of %s tokens", diag.Count(syntax.Max))
		}
		if t.kind != layout {
			r.tokens = append(r.tokens, t)
		}
	}
	if len(open) > 0 {
		t := open[len(open)-1]
		return r.errorf(t.offset, "close it, or write it between quotes for the symbol",
			"this %s is never closed", t.text)
	}
	if len(dollars)%2 == 1 {
		return r.errorf(dollars[len(dollars)-1], `write \$ for the symbol`, "this $ is LaTeX's, and has no partner")
	}
	r.tokens = append(r.tokens, token{kind: end, offset: len(r.text)})
	return nil
}

// bracket returns the plain opening bracket of the pair that a token belongs to.
func bracket(t token) byte {
	switch {
	case strings.ContainsAny(t.text, "{}"):
		return '{'
	case strings.ContainsAny(t.text, "[]"):
		return '['
	}
	return '('
}

var (
	latexCommand = regexp.MustCompile(`^\\(?:[A-Za-z]+|(?s:.))`)
	latexMarks   = regexp.MustCompile(`\$|\\[A-Za-z(\[]`)
	raisedDigits = regexp.MustCompile(`^[` + string(superscripts) + `]+`)
	power        = regexp.MustCompile(`^\^\s*(?:\{\s*([^{}\s]+)\s*\}|\((\d+)\)|(\d+|\\[A-Za-z]+|\S))`)
)

// token returns the token at an offset, with its text.
func (r *reader) token(at int) (token, *regex.Error) {
	rest := r.text[at:]
	c, width := utf8.DecodeRuneInString(rest)
	text := rest[:width]
	switch {
	case c == utf8.RuneError && width == 1:
		return token{}, r.errorf(at, "save the text as UTF-8", "byte %#x is not valid UTF-8", rest[0])
	case unicode.IsSpace(c) || unicode.Is(unicode.Cf, c) || c == '~' && r.latex:
		return token{kind: layout, text: text}, nil
	case c == '\\':
		return r.command(at)
	case c == '\'':
		return r.quoted(at)
	case c == '^':
		return r.power(at)
	case slices.Contains(superscripts, c):
		text = raisedDigits.FindString(rest)
		digits := strings.Map(func(c rune) rune { return '0' + rune(slices.Index(superscripts, c)) }, text)
		return r.count(at, text, digits)
	}
	t := spellings[text] // a symbol, if it is not there
	t.text, t.char = text, plain(c)
	return t, nil
}

// command reads what starts with a backslash.
func (r *reader) command(at int) (token, *regex.Error) {
	text := latexCommand.FindString(r.text[at:])
	t, known := spellings[text]
	t.text = text
	switch {
	case known:
		return t, nil
	case text == "":
		return t, r.errorf(at, `write '\\' for the symbol`, "the regex ends in a backslash")
	case strings.TrimSpace(text) == `\`:
		return token{kind: layout, text: text}, nil
	case len(text) == 2 && strings.Contains(`#$%&_+*.?-`, text[1:]):
		t.char = rune(text[1])
		return t, nil
	}
	const fix = `the commands are \cup, \cdot, \circ, \ast, \epsilon, \lambda, \emptyset, \Sigma and their kin; ` +
		`put a space between a command and a letter`
	return t, r.errorf(at, fix, "unknown LaTeX command %s", diag.Clip(text))
}

// quoted reads a symbol between single quotes, which has Go's escapes.
func (r *reader) quoted(at int) (token, *regex.Error) {
	c, _, tail, err := strconv.UnquoteChar(r.text[at+1:], '\'')
	if err != nil || !strings.HasPrefix(tail, "'") {
		return token{}, r.errorf(at, `quotes hold one symbol, as in '+' or '\''`, "this ' starts no quoted symbol")
	}
	return token{kind: symbol, char: c, text: r.text[at : len(r.text)-len(tail)+1]}, nil
}

// power reads a repeat that starts with a caret.
func (r *reader) power(at int) (token, *regex.Error) {
	const fix = "write ^* for any number of times, ^+ for at least once, or a number, as in ^3"
	m := power.FindStringSubmatch(r.text[at:])
	if m == nil {
		return token{}, r.errorf(at, fix, "this ^ has nothing after it")
	}
	text, exponent := m[0], m[1]+m[2]+m[3]
	if strings.Trim(exponent, "0123456789") == "" {
		if r.latex && len(m[3]) > 1 { // LaTeX raises one digit only
			text, exponent = strings.TrimSuffix(text, exponent[1:]), exponent[:1]
		}
		if len(m[3]) > 1 {
			r.longCounts = append(r.longCounts, token{offset: at, text: text})
		}
		return r.count(at, text, exponent)
	}
	if exponent == "+" {
		exponent = "⁺"
	}
	t := spellings[exponent]
	if t.kind != repeat {
		return t, r.errorf(at, fix, "%s is no repeat that a regex can have", diag.Clip(text))
	}
	t.text = text
	return t, nil
}

func (r *reader) count(at int, text, digits string) (token, *regex.Error) {
	n, _ := strconv.Atoi(digits) // past int, this is the largest int
	if err := regex.CheckCount(n, n); err != nil {
		return token{}, r.errorf(at, "", "%v", err)
	}
	return token{kind: repeat, text: text, least: n, most: n}, nil
}
