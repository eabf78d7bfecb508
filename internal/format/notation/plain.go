package notation

import (
	"html"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Plain returns what a reader sees of text, without the markup of LaTeX, Markdown
// and HTML, and without bullets. It leaves quotations and classes as they are.
func Plain(text string) string {
	if isPlain(text) {
		return text
	}
	return Trim((&stripper{text: text}).run())
}

// PlainLine is like Plain, but pads with spaces so that each word keeps its offset.
func PlainLine(text string) string {
	if isPlain(text) {
		return text
	}
	return (&stripper{text: text, pad: true}).run()
}

func isPlain(text string) bool {
	if len(text) <= 2 { // a symbol such as $ or \(
		return true
	}
	for i := range len(text) {
		switch c := text[i]; c {
		case '\\', '$', '`', '*', '<', '&', '_', '^':
			return false
		default:
			if c >= utf8.RuneSelf {
				return false
			}
		}
	}
	return true
}

// Bullets start the items of a list in a document. U+F0B7 is Word's.
const Bullets = "•○◦●▪■□‣⁃∙\uF0B7"

// macros are LaTeX's commands that stand for text, or for nothing that matters here.
var macros = map[string]string{
	"to": "→", "rightarrow": "→", "Rightarrow": "→", "longrightarrow": "→", "rarr": "→", "textrightarrow": "→",
	"mapsto": "→", "leftarrow": "←", "gets": "←", "leftrightarrow": "↔", "triangleright": "→",
	"ast": "*", "star": "*", "bigstar": "*", "textasteriskcentered": "*", "checkmark": "✓",
	"emptyset": "∅", "varnothing": "∅", "empty": "∅", "O": "∅", "phi": "φ", "varphi": "φ", "Phi": "Φ",
	"epsilon": "ε", "varepsilon": "ε", "eps": "ε", "lambda": "λ", "Lambda": "Λ", "in": "∈", "cup": "∪",
	"delta": "δ", "Delta": "Δ", "Sigma": "Σ", "sum": "Σ", "sigma": "σ", "times": "×", "prime": "'",
	"lbrace": "{", "rbrace": "}", "langle": "(", "rangle": ")", "ldots": "…", "dots": "…", "cdots": "…",
	"backslash": "/", "textbackslash": "/", "colon": ":", "quad": " ", "qquad": " ",
	"left": "", "right": "", "big": "", "Big": "", "bf": "", "it": "", "rm": "", "tt": "", "bfseries": "",
	"item": "", "noindent": "", "newline": "", "displaystyle": "", "centering": "",
}

// wrappers are the commands that only style their argument.
var wrappers = wordSet(`text textbf textit texttt textrm textsf emph mathrm mathbf mathit mathtt mathsf mathcal
	boldsymbol bm mbox ensuremath operatorname underline boxed textsubscript`)

// hiders are the commands whose argument is not seen.
var hiders = wordSet("phantom hphantom hspace color cellcolor rowcolor label begin end")

var (
	macro  = regexp.MustCompile(`^\\([a-zA-Z]+)`)
	tag    = regexp.MustCompile(`^</?(?:sub|sup|b|i|u|em|strong|code|br) ?/?>`)
	entity = regexp.MustCompile(`^&(?:[a-zA-Z]{2,8}|#[0-9]{1,7}|#x[0-9a-fA-F]{1,6});`)
)

const (
	// argument matches that of a command, with one level of braces inside it.
	argument = `\s*\{((?:[^{}]|\{[^{}]*\})*)\}`
	// longestArrow is the most bytes in an arrow with its label.
	longestArrow = 100
)

// labelledArrow matches \xrightarrow{a} and \overset{a}{\to}. One of its groups is the label.
var labelledArrow = regexp.MustCompile(`^\\(?:x(?:long)?(?:[rR]ightarrow|mapsto)(?:\[\s*\])?` + argument +
	`|(?:overset|underset|stackrel)` + argument + `\s*(?:\{\s*` + rightArrow + `\s*\}|` + rightArrow + `))`)

const rightArrow = `\\(?:(?:long)?[rR]ightarrow|to|mapsto)\b`

type stripper struct {
	text   string
	pad    bool
	out    []byte
	math   bool   // between dollars
	hidden []bool // for each open brace, whether it is markup
	groups Grouper
}

func (s *stripper) run() string {
	for i := 0; i < len(s.text); {
		for s.pad && len(s.out) < i && IsBlank(rune(s.text[i])) && s.text[i] < utf8.RuneSelf {
			s.out = append(s.out, ' ')
		}
		seen, length := s.next(i)
		s.out = append(s.out, seen...)
		i += length
	}
	return string(s.out)
}

// next returns what is seen of the text at an index, and how long that text is.
func (s *stripper) next(i int) (seen string, length int) {
	rest := s.text[i:]
	c, width := utf8.DecodeRuneInString(rest)
	switch {
	case c == '"' || c == '[' && !s.math:
		width = max(width, s.groups.Length(s.text, i))
	case c == '\'' && len(rest) > 2 && rest[2] == '\'':
		width = len("'$'")
	case c == '\\' && len(rest) > 1:
		return s.command(i)
	case c == '$' && !s.standsAlone(i):
		s.math = !s.math
		return "", len(rest) - len(strings.TrimLeft(rest, "$"))
	case c == '`' && !s.standsAlone(i), strings.ContainsRune(Bullets, c) && len(s.text) > width:
		return "", width
	case strings.HasPrefix(rest, "**"):
		return "", len("**")
	case strings.HasPrefix(rest, "_{"), strings.HasPrefix(rest, "^{"):
		s.hidden = append(s.hidden, true)
		return "", len("_{")
	case c == '_' && s.math, strings.HasPrefix(rest, "^*"), strings.HasPrefix(rest, `^\`):
		return "", 1
	case strings.HasPrefix(rest, "{}^"):
		return "", len("{}")
	case c == '{':
		s.hidden = append(s.hidden, false)
	case c == '}' && len(s.hidden) > 0:
		hidden := s.hidden[len(s.hidden)-1]
		s.hidden = s.hidden[:len(s.hidden)-1]
		if hidden {
			return "", 1
		}
	case c == '<' && tag.MatchString(rest):
		return "", strings.IndexByte(rest, '>') + 1
	case c == '&' && entity.MatchString(rest):
		length := strings.IndexByte(rest, ';') + 1
		return html.UnescapeString(rest[:length]), length
	case upright(c) != c:
		return string(upright(c)), width
	}
	return rest[:width], width
}

// standsAlone reports whether the character at an index is a whole item of a list, and so a symbol.
func (s *stripper) standsAlone(i int) bool {
	before := strings.TrimRight(s.text[:i], " ")
	after := strings.TrimLeft(s.text[i+1:], " ")
	return before != "" && strings.Contains("{,", before[len(before)-1:]) && strings.IndexAny(after, ",})") == 0
}

func (s *stripper) command(i int) (seen string, length int) {
	rest := s.text[i:]
	switch c := rest[1]; {
	case strings.IndexByte(`{}_*$#&%|`, c) >= 0:
		return rest[1:2], 2
	case strings.IndexByte(`,;:! ()[]`, c) >= 0:
		return " ", 2
	case !macro.MatchString(rest):
		return rest[:2], 2
	}
	if m := labelledArrow.FindStringSubmatch(rest[:min(len(rest), longestArrow)]); m != nil {
		return " --" + Plain(Trim(m[1]+m[2])) + "--> ", len(m[0])
	}
	whole := macro.FindString(rest)
	name, hasArgument := whole[1:], strings.HasPrefix(rest[len(whole):], "{")
	if text, ok := macros[name]; ok {
		if strings.HasPrefix(rest[len(whole):], "{}") {
			return text, len(whole) + len("{}")
		}
		return text, len(whole)
	}
	switch {
	case wrappers[name] && hasArgument:
		s.hidden = append(s.hidden, true)
		return "", len(whole) + 1
	case hiders[name] && hasArgument:
		return "", len(whole) + s.groups.Length(s.text, i+len(whole))
	}
	return whole, len(whole)
}

// upright returns the usual form of the mathematical letters and digits that a PDF gives.
func upright(c rune) rune {
	const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	switch {
	case '𝐀' <= c && c <= '𝚣': // thirteen styles of the same 52 letters
		return rune(letters[(c-'𝐀')%rune(len(letters))])
	case '𝟎' <= c && c <= '𝟿':
		return '0' + (c-'𝟎')%10
	case c == '𝛿' || c == '𝜹':
		return 'δ'
	case c == '𝛴':
		return 'Σ'
	}
	return c
}

// lookAlikes pairs Cyrillic and Greek letters with the Latin ones that they pass for.
const lookAlikes = "аaеeоoрpсcуyхxіiјjѕsАAВBЕEКKМMНHОOРPСCТTХXοoνvΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧX"

// LatinTwin returns the Latin letter that c looks like, or else c.
func LatinTwin(c rune) rune {
	if i := strings.IndexRune(lookAlikes, c); c > unicode.MaxASCII && i >= 0 {
		return rune(lookAlikes[i+utf8.RuneLen(c)])
	}
	return c
}

// Narrow returns the ASCII character for a full-width one, such as an East Asian keyboard types.
func Narrow(c rune) (rune, bool) { return c - '！' + '!', '！' <= c && c <= '～' }
