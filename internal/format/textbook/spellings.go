package textbook

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/munchlex/munch/regex"
)

type kind uint8

const (
	symbol kind = iota
	emptyString
	emptySet
	anySymbol
	union
	join
	repeat
	opening
	closing
	layout  // LaTeX's spacing and fonts, which mean nothing
	foreign // an operation on languages that regexes lack
	end
)

type token struct {
	kind   kind
	offset int
	text   string

	char        rune // of a symbol
	least, most int  // of a repeat
}

func (t token) startsTerm() bool { return t.kind <= anySymbol || t.kind == opening }

// spellings has each character and LaTeX command that is no symbol. Beside the usual ones are the look-alikes
// that fonts and PDF files leave in pasted text.
var spellings = index(map[token]string{
	{kind: emptyString}: `ε ϵ ɛ є Є ∈ ∊ ℇ 𝜀 𝜖 𝛆 𝛜 𝜺 𝝐 λ Λ 𝜆 𝛌 𝝀 𝛬 \epsilon \varepsilon \eps \lambda \Lambda`,
	{kind: emptySet}:    `∅ φ ϕ Φ ɸ Ø ø ⌀ 𝜑 𝜙 \emptyset \varnothing \empty \phi \varphi \Phi \O`,
	{kind: anySymbol}:   `Σ ∑ Ʃ 𝛴 𝚺 \Sigma \varSigma \sum`,
	{kind: union}:       `+ ＋ ∪ ⋃ | ∣ │ ∨ \cup \bigcup \mid \vert \vee \lor`,
	{kind: join}:        `· ⋅ ∙ • ∘ ◦ ○ \cdot \circ \bullet`,
	{kind: opening}:     `( （ [ { \{`,
	{kind: closing}:     `) ） ] } \}`,
	{kind: foreign}:     `∩ ⋂ ∖ ¬ ¯ \cap \setminus \neg \lnot \overline \bar`,
	{kind: layout}: `$ \( \) \[ \] \, \; \: \! \quad \qquad \left \right \big \Big \bigl \bigr \Bigl \Bigr \bigg ` +
		`\displaystyle \text \texttt \textbf \textit \textrm \textsf \mathtt \mathbf \mathit \mathrm \mathsf ` +
		`\boldsymbol \boxed \tt \bf \it \rm \sf`,

	{kind: repeat, most: regex.Unbounded}:           `* ∗ ⋆ ⁎ ﹡ ＊ \ast \star`,
	{kind: repeat, least: 1, most: regex.Unbounded}: `⁺`,
	{kind: repeat, most: 1}:                         `?`,
})

func index(lists map[token]string) map[string]token {
	all := map[string]token{}
	for meaning, list := range lists {
		for spelling := range strings.FieldsSeq(list) {
			all[spelling] = meaning
		}
	}
	return all
}

// superscripts are the digits of a count, as in a³.
var superscripts = []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")

// plain returns the ASCII letter or digit for one in a mathematical font, such as 𝑎, and else c.
func plain(c rune) rune {
	const letters, digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz", "0123456789"
	switch {
	case '𝐀' <= c && c <= '𝚣': // one font after another
		return rune(letters[int(c-'𝐀')%len(letters)])
	case '𝟎' <= c && c <= '𝟿':
		return rune(digits[int(c-'𝟎')%len(digits)])
	}
	return c
}

// isUsual reports whether c is of the sort that books use as symbols, and never as operators.
func isUsual(c rune) bool {
	return unicode.In(c, unicode.Lu, unicode.Ll, unicode.Lo, unicode.Nd) || c == '#'
}

// Symbol returns the spelling of a symbol: itself, or else between quotes, as in '+'.
func Symbol(c rune) string {
	if _, special := spellings[string(c)]; special || !isUsual(c) || plain(c) != c {
		return strconv.QuoteRune(c)
	}
	return string(c)
}
