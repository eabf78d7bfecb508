package regex

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/syntax"
)

// A scanner turns the pieces of a pattern into tokens for the grammar. It applies the flags,
// which decide what a piece means, and makes sure that brackets pair up.
type scanner struct {
	Parser
	text   string
	cutter *syntax.Cutter

	found     *diag.Collector // if set, it hears in place of Warn and Note
	faultEdit diag.Edit       // what mends the error that ends the scan

	tokens   []lexer.Token
	atoms    map[int][]*Node // the meaning of each Atom token, by offset
	repeats  map[int]Node    // the meaning of each Repeat token, by offset
	names    map[int]string  // the name of each Open token that has one, by offset
	groups   []group         // those that are open
	repeated bool            // the last thing read was a repeat
	stacked  int             // the repeats in a row, as in a*(?i)+
	negated  bool            // the last class opened with [^
	noted    bool            // a set expression has been pointed out, which is done once
}

func (s *scanner) errorf(offset int, fix, format string, args ...any) *Error {
	return &Error{Offset: s.Offset + offset, Message: fmt.Sprintf(format, args...), Fix: fix}
}

func (s *scanner) warn(name diag.Name, offset int, edit diag.Edit, fix, message string) {
	switch {
	case s.found != nil:
		s.found.Edit(edit).Warn(name, s.Offset+offset, fix, "%s", message)
	case s.Warn != nil:
		s.Warn(Error{Offset: s.Offset + offset, Message: message, Fix: fix})
	}
}

func (s *scanner) note(name diag.Name, offset int, fix, message string) {
	switch {
	case s.found != nil:
		s.found.Note(name, s.Offset+offset, fix, "%s", message)
	case s.Note != nil:
		s.Note(Error{Offset: s.Offset + offset, Message: message, Fix: fix})
	}
}

// replace returns the edit that writes a text in place of the one at an offset. There is
// none where the source spells the pattern otherwise, as a spec does with a slash inside \Q…\E.
func (s *scanner) replace(offset int, old, text string) diag.Edit {
	if s.found == nil || s.found.FullOfWarnings() {
		return diag.Edit{}
	}
	if source := s.found.Text; !strings.HasPrefix(source[min(s.Offset+offset, len(source)):], old) {
		return diag.Edit{}
	}
	return diag.Replace(s.Offset+offset, old, text)
}

// since returns the text from an offset to the end of the last piece.
func (s *scanner) since(start int) string { return s.text[start : len(s.text)-len(s.cutter.Rest())] }

func (s *scanner) lastType() lexer.TokenType {
	if len(s.tokens) == 0 {
		return openToken
	}
	return s.tokens[len(s.tokens)-1].Type
}

func (s *scanner) emit(kind lexer.TokenType, start int) {
	s.tokens = append(s.tokens, lexer.Token{Type: kind, Value: s.since(start), Pos: lexer.Position{Offset: start}})
	s.repeated = kind == repeatToken
}

// atom adds a node to the current run, or starts a run with it.
func (s *scanner) atom(start int, n *Node) {
	if s.lastType() != atomToken {
		s.emit(atomToken, start)
	}
	run := s.tokens[len(s.tokens)-1].Pos.Offset
	s.atoms[run] = append(s.atoms[run], n)
}

func (s *scanner) anchor(start int, op Op) { s.atom(start, &Node{Op: op, Offset: s.Offset + start}) }

func (s *scanner) scan() *Error {
	for i, c := range s.text {
		if c == utf8.RuneError && !strings.HasPrefix(s.text[i:], "\uFFFD") {
			return s.errorf(i, "save the file as UTF-8", "byte %#x is not valid UTF-8", s.text[i])
		}
	}
	for p := s.cutter.Next(); p.Kind != syntax.End; p = s.cutter.Next() {
		if len(s.tokens) >= syntax.Max {
			return s.errorf(p.Offset, "", "the pattern passes the limit of %s tokens", diag.Count(syntax.Max))
		}
		if err := s.piece(p); err != nil {
			return err
		}
	}
	if n := len(s.groups); n > 0 {
		return s.errorf(s.groups[n-1].offset, `add a ), or write \( for the character`, "this ( is never closed")
	}
	return nil
}

func (s *scanner) piece(p syntax.Piece) *Error {
	switch p.Kind {
	case syntax.Char:
		return s.character(p)
	case syntax.Escape:
		return s.escape(p)
	case syntax.Named:
		set, err := s.namedClass(p)
		s.atom(p.Offset, Class(set))
		return err
	case syntax.Quoted:
		for _, c := range strings.TrimSuffix(p.Text[len(`\Q`):], `\E`) {
			if err := s.literal(p.Offset, c); err != nil {
				return err
			}
		}
	case syntax.ClassOpen:
		s.negated = p.Text == "[^"
		return s.classOrSetExpression(p)
	case syntax.Open:
		return s.open(p)
	case syntax.Flags:
		s.setFlags(p)
		s.repeated = false
	case syntax.Close:
		return s.close(p.Offset)
	}
	return nil
}

func (s *scanner) character(p syntax.Piece) *Error {
	start := p.Offset
	wholeText := s.Flags&Assertions != 0 && s.Flags&multiLine == 0
	switch c, _ := utf8.DecodeRuneInString(p.Text); {
	case c == '|':
		s.emit(barToken, start)
	case c == '*':
		return s.repeat(start, 0, Unbounded)
	case c == '+':
		return s.repeat(start, 1, Unbounded)
	case c == '?':
		return s.repeat(start, 0, 1)
	case c == '{':
		return s.brace(start)
	case c == '^' && wholeText:
		s.anchor(start, OpTextStart)
	case c == '$' && wholeText:
		s.anchor(start, OpTextEnd)
	case c == '^':
		s.anchor(start, OpLineStart)
	case c == '$':
		s.anchor(start, OpLineEnd)
	case c == '.' && s.Flags&DotNewline != 0:
		s.atom(start, Class(s.Flags.negate(charset.Set{})))
	case c == '.':
		s.atom(start, Class(s.Flags.negate(charset.Of('\n'))))
	case c == 'ε' && s.Flags&Epsilon != 0 && !s.inGreekWord(start):
		s.atom(start, Concat())
	default:
		if c == '\u00A0' {
			s.warn(diag.NoBreakSpace, start, diag.Edit{}, "write a plain space, or "+s.spell(c)+" if it is meant",
				"this is a no-break space (U+00A0), and it matches only itself")
		}
		return s.literal(start, c)
	}
	return nil
}

// literal adds a character that stands for itself. Where a character is a byte, it is those of its UTF-8.
func (s *scanner) literal(start int, c rune) *Error {
	s.atom(start, Literal(string(c), s.Flags))
	return s.checkTwin(start, c)
}

// inGreekWord reports whether the character just read has a Greek neighbour other than ε.
func (s *scanner) inGreekWord(start int) bool {
	before, _ := utf8.DecodeLastRuneInString(s.text[:start])
	after, _ := utf8.DecodeRuneInString(s.cutter.Rest())
	return before != 'ε' && unicode.Is(unicode.Greek, before) || after != 'ε' && unicode.Is(unicode.Greek, after)
}

var (
	counted = regexp.MustCompile(`^(0|[1-9]\d*)(,(0|[1-9]\d*)?)?\}`)
	spaced  = regexp.MustCompile(`^[ \t]*(\d*)[ \t]*(,[ \t]*(\d*))?[ \t]*\}`)
)

// brace reads a count. As in Go, a { that starts none is a character.
func (s *scanner) brace(start int) *Error {
	m := counted.FindStringSubmatch(s.cutter.Rest())
	if m == nil {
		m = spaced.FindStringSubmatch(s.cutter.Rest())
		if m == nil || m[1] == "" || !s.cutter.Free() {
			if m != nil && m[1]+m[3] != "" {
				count := "{" + cmp.Or(m[1], "0") + strings.Join(strings.Fields(m[2]), "") + "}"
				s.warn(diag.NotACount, start, s.countEdit(start, "{"+m[0], count), "write the count as "+diag.Clip(count)+`, or \{ for the character`,
					"this is not a count, so it matches the text {"+m[0])
			}
			s.atom(start, char('{', s.Flags))
			return nil
		}
	}
	s.cutter.Skip(len(m[0]))
	least, most := boundsOf(m)
	if err := CheckCount(least, most); err != nil {
		return s.errorf(start, "", "%v", err)
	}
	return s.repeat(start, least, most)
}

// countEdit returns the edit that writes a count for a text that is like one, unless that would be an error.
func (s *scanner) countEdit(start int, old, count string) diag.Edit {
	m := counted.FindStringSubmatch(count[len("{"):])
	last, rest := s.lastType(), s.text[start+len(old):]
	if m == nil || CheckCount(boundsOf(m)) != nil || last != atomToken && last != closeToken || strings.ContainsAny(rest[:min(len(rest), 1)], "*+?{") {
		return diag.Edit{}
	}
	return s.replace(start, old, count)
}

// boundsOf returns those of a match of counted or spaced.
func boundsOf(m []string) (least, most int) {
	least, _ = strconv.Atoi(m[1]) // past int, this is the largest int
	most, _ = strconv.Atoi(m[3])
	if m[2] == "" {
		most = least
	} else if m[3] == "" {
		most = Unbounded
	}
	return least, most
}

// CheckCount reports why least and most cannot be the bounds of a repeat.
func CheckCount(least, most int) error {
	switch {
	case max(least, most) > MaxRepeat:
		return fmt.Errorf("this repeat count passes the limit of %s", diag.Count(MaxRepeat))
	case least < 0 || most != Unbounded && most < least:
		return fmt.Errorf("this repeat asks for at least %d but at most %d", least, most)
	}
	return nil
}

func (s *scanner) repeat(start, least, most int) *Error {
	operator := s.since(start)
	switch last := s.lastType(); {
	case last == openToken || last == barToken:
		return s.errorf(start, `write \`+operator+" for the text, or ."+operator+" for any characters",
			"%s has nothing to repeat", operator)
	case s.repeated:
		return s.errorf(start, "put the first repeat in ( ), or drop one; a lexer needs no possessive repeats",
			"%s follows another repeat", operator)
	case last != repeatToken:
		s.stacked = 0
	case s.stacked == MaxNesting:
		return s.errorf(start, "", "repeats pass the nesting limit of %s", diag.Count(MaxNesting))
	}
	s.stacked++
	lazy := s.Flags&ungreedy != 0
	if strings.HasPrefix(s.cutter.Rest(), "?") {
		s.cutter.Skip(1)
		lazy = !lazy
	}
	if lazy && s.Flags&AllowLazy == 0 {
		if least == most && s.Flags&ungreedy == 0 { // it has no choice to make
			s.faultEdit = s.replace(start, s.since(start), operator)
		}
		const fix = `use until to stop at the first closing text, as in "/*" until "*/", or make the repeat greedy`
		return s.errorf(start, fix, "the lazy repeat %s does nothing, because the longest match wins", s.since(start))
	}
	s.repeats[start] = Node{Op: OpRepeat, Min: least, Max: most, Lazy: lazy, Offset: s.Offset + start}
	s.emit(repeatToken, start)
	return nil
}
