package spec

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/syntax"
)

type token = lexer.Token

const (
	nameToken    lexer.TokenType = iota + 1
	keywordToken                 // a name where an expression takes it as an operator
	labelToken                   // the name of a group
	stringToken
	regexToken
	repeatToken
	numberToken // only after the tab of a layout line
	punctToken
	newlineToken
	badToken // already reported
)

func offsetOf(t token) int { return t.Pos.Offset }
func endOf(t token) int    { return t.Pos.Offset + len(t.Value) }

// scan cuts the text into tokens. It sets waivers aside, leaves out other comments, and gives one token for a run of line ends.
func (f *file) scan() (list []token) {
	significant := 0
	for at := 0; at < len(f.Text) && !f.Full(); {
		if strings.IndexByte(blanks, f.Text[at]) >= 0 {
			at++
			continue
		}
		kind, length := punctToken, len(":")
		if f.Text[at] == ':' && endsInLabel(list) {
			list[len(list)-1].Type = labelToken
		} else if isDigit(f.Text[at]) && endsInTab(list) {
			kind, length = numberToken, len(number.FindString(f.Text[at:]))
		} else {
			kind, length = f.token(at)
		}
		if kind != 0 && kind != newlineToken {
			significant++
		}
		if significant > syntax.Max {
			f.Fail(at, "", "the spec passes the limit of %s tokens", diag.Count(syntax.Max))
			return nil
		}
		if kind != 0 && (kind != newlineToken || len(list) > 0 && list[len(list)-1].Type != newlineToken) {
			list = append(list, token{Type: kind, Value: f.Text[at : at+length], Pos: lexer.Position{Offset: at}})
		}
		at += length
	}
	return list
}

// endsInLabel reports whether the last token is a name that has only a ( before it.
func endsInLabel(list []token) bool {
	last := len(list) - 1
	open := last - 1
	if open > 0 && list[open].Type == newlineToken {
		open--
	}
	return open >= 0 && list[open].Value == "(" && list[last].Type == nameToken
}

// endsInTab reports whether the last tokens are a layout line, as far as its word tab.
func endsInTab(list []token) bool {
	first := len(list)
	for first > 0 && (list[first-1].Type == nameToken || list[first-1].Value == ",") {
		first--
	}
	words := statement{tokens: list[first:]}
	startsLine := first == 0 || list[first-1].Type == newlineToken || strings.Contains("{}", list[first-1].Value)
	return startsLine && words.is(0, "layout") && words.is(len(words.tokens)-1, "tab")
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

const blanks = " \t\r\f"

var (
	number     = regexp.MustCompile(`^\d+`)
	count      = regexp.MustCompile(`^\{[ \t]*(\d+)[ \t]*(,[ \t]*(\d*))?[ \t]*\}`)
	badCount   = regexp.MustCompile(`^\{[ \t]*[\d,][\d, \t-]*\}?`)
	bracedName = regexp.MustCompile(`^\{[\pL_][\pL\p{Nd}_]*\}`)
)

func endsName(c rune) bool { return c != '_' && !unicode.IsLetter(c) && !unicode.IsDigit(c) }

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

// token returns the type and the length of the token at an offset. Type 0 means nothing.
func (f *file) token(at int) (lexer.TokenType, int) {
	rest := f.Text[at:]
	c, width := utf8.DecodeRuneInString(rest)
	switch {
	case c == '\n':
		return newlineToken, 1
	case c == '#':
		comment := token{Value: firstLine(rest), Pos: lexer.Position{Offset: at}}
		if f.waiverIn(comment) != nil {
			f.waivers = append(f.waivers, comment)
		}
		return 0, len(comment.Value)
	case c == '"' || c == '`':
		return f.literal(at, 0)
	case strings.HasPrefix(rest, `i"`), strings.HasPrefix(rest, "i`"):
		return f.literal(at, 1)
	case c == '/':
		return f.regex(at)
	case c == '_' || unicode.IsLetter(c):
		end := strings.IndexFunc(rest, endsName)
		if end < 0 {
			end = len(rest)
		}
		return nameToken, end
	case c == '*' || c == '+' || c == '?':
		return repeatToken, 1
	case c == '{' && count.MatchString(rest):
		return repeatToken, len(count.FindString(rest))
	case c == '{' && badCount.MatchString(rest):
		f.Fail(at, "a count is {n}, {n,} or {n,m}", "this count is malformed")
		return badToken, len(badCount.FindString(rest))
	case c == '{' && bracedName.MatchString(rest):
		name := bracedName.FindString(rest)
		bare := name[1 : len(name)-1]
		f.Edit(f.replaceWord(at, name, bare)).Fail(at, "write "+diag.Clip(bare)+" alone", "a fragment is used without braces")
		return badToken, len(name)
	case strings.HasPrefix(rest, "->"):
		return punctToken, 2
	case strings.ContainsRune("=|&-(),{}", c):
		return punctToken, 1
	case unicode.IsSpace(c) || unicode.Is(unicode.Cf, c):
		edit := diag.Edit{Title: "Write a plain space", Start: at, End: at + width, Text: " "}
		if !unicode.Is(unicode.Zs, c) { // one without width may stand inside a name, and another may end a line
			edit = diag.Edit{}
		}
		f.Edit(edit).Fail(at, "write a plain space, or delete it", "%s is not allowed here", describe(c))
		return 0, width
	}
	f.stray(at)
	return badToken, len(firstLine(rest))
}

var characterNames = map[rune]string{
	'\u00A0': "a no-break space", '\u202F': "a narrow no-break space", '\u2007': "a no-break figure space",
	'\u200B': "a zero-width space", '\uFEFF': "a byte-order mark", '\u3000': "an ideographic space",
	'“': "the curly quote “", '”': "the curly quote ”", '„': "the curly quote „",
	'‘': "the curly quote ‘", '’': "the curly quote ’",
	'\x1B': "the start of a terminal's colour code",
	'→':    "an arrow", '–': "an en dash", '—': "an em dash", '−': "a minus sign",
}

func describe(c rune) string {
	name, ok := characterNames[c]
	if !ok {
		name = "the character"
		if unicode.IsPrint(c) {
			name += " " + string(c)
		}
	}
	if c > unicode.MaxASCII || !unicode.IsPrint(c) {
		name += " (" + codePoint(c) + ")"
	}
	return name
}

const curlyQuotes = "“”„‘’"

// misquoted is a literal in single or curly quotes whose text is sure to mean the same between straight double ones.
var misquoted = regexp.MustCompile(`^(?:['‘’]((?:[^'‘’"\\\n]|\\[nrt\\])+)['‘’]|[“”„]((?:[^“”„"\\\n]|\\[nrt\\])+)[“”"])`)

// stray reports a character that starts no token.
func (f *file) stray(at int) {
	c, width := utf8.DecodeRuneInString(f.Text[at:])
	fix := `put text in "quotes" and a regex between /slashes/`
	var edit diag.Edit
	switch {
	case c == utf8.RuneError && width == 1:
		f.Fail(at, "save the file as UTF-8", "byte %#x is not valid UTF-8", f.Text[at])
		return
	case strings.ContainsRune(curlyQuotes+"'", c):
		fix = `write a literal between straight double quotes: "text"`
		if m := misquoted.FindStringSubmatch(f.Text[at:]); m != nil {
			edit = diag.Replace(at, m[0], `"`+m[1]+m[2]+`"`)
		}
	case strings.ContainsRune("–—−→", c):
		fix = "write -> before actions, and - to subtract"
		if c == '→' {
			edit = diag.Replace(at, "→", "->")
		}
	case c == ':':
		fix = "a rule is Name = pattern, and a group is (name: pattern)"
	case c == '\x1B':
		fix = "save the spec as plain text"
	case c == '>':
		fix = `write -> before actions, and ">" for the character`
	case c == ';':
		fix = "delete it, or break the line there: a rule ends with its line"
		if after := strings.TrimLeft(firstLine(f.Text[at+width:]), blanks); after == "" || after[0] == '#' {
			edit = diag.Edit{Title: "Delete the ;", Start: at, End: at + width}
		}
	case unicode.IsDigit(c):
		fix = `start a name with a letter, and put text in "quotes"`
	}
	f.Edit(edit).Fail(at, fix, "%s is not allowed here", describe(c))
}

// literal measures a quoted literal whose quote comes after a prefix.
func (f *file) literal(at, prefix int) (lexer.TokenType, int) {
	rest := f.Text[at:]
	quote := rest[prefix]
	for i := prefix + 1; i < len(rest) && (quote == '`' || rest[i] != '\n'); i++ {
		if rest[i] == quote {
			return stringToken, i + 1
		}
		if quote == '"' && rest[i] == '\\' && !strings.HasPrefix(rest[i+1:], "\n") {
			i++
		}
	}
	line := firstLine(rest)
	if i := strings.IndexAny(line, curlyQuotes); i >= 0 && quote == '"' {
		c, _ := utf8.DecodeRuneInString(line[i:])
		f.Fail(at+i, `write a straight quote: "`, "%s does not close a literal", describe(c))
	} else {
		f.Fail(at, "add a "+string(quote)+`; inside " ", write \" for a quote and \\ for a backslash`,
			"this literal is never closed")
	}
	return badToken, len(line)
}

// regex measures a pattern between slashes. Only one with (?x) may span lines.
func (f *file) regex(at int) (lexer.TokenType, int) {
	rest := f.Text[at:]
	if strings.HasPrefix(rest, "//") || strings.HasPrefix(rest, "/*") {
		var edit diag.Edit
		if rest[1] == '/' && f.startsLine(token{Pos: lexer.Position{Offset: at}}) { // after an =, it may be meant as text
			edit = diag.Replace(at, "//", "#")
		}
		f.Edit(edit).Fail(at, `a comment starts with #; to match the text, write "`+rest[:2]+`"`,
			"%s starts neither a regex nor a comment", rest[:2])
		return badToken, len(firstLine(rest))
	}
	length, closed, openClass := syntax.Slashed(rest)
	switch {
	case closed:
		return regexToken, length
	case openClass >= 0:
		f.Fail(at+openClass, `add a ], or write \[ for the character`, "this [ is never closed")
	default:
		f.Fail(at, "add a /; only a regex with (?x) may span lines", "this regex is never closed")
	}
	return badToken, length
}
