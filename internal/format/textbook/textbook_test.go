package textbook_test

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/format/textbook"
	"github.com/munchlex/munch/regex"
)

func parse(text, alphabet string) (tree, warnings string, err error) {
	p := textbook.Parser{Alphabet: charset.Of([]rune(alphabet)...), Warn: func(w regex.Error) { warnings += w.Error() }}
	parsed, err := p.Parse(text)
	if err != nil {
		return "", warnings, err
	}
	return parsed.Tree.String(), warnings, nil
}

func TestSpellings(t *testing.T) {
	for pattern, spellings := range map[string][]string{
		`(0|1)*1`: {
			`(0+1)*1`, `(0 ∪ 1)∗ · 1`, `(0|1)^* ∘ 1`, `$(0 \cup 1)^{*}1$`,
			`\left(0 \mid 1\right)^\ast \cdot 1`, `{0, 1}*1`,
			`\boxed{(0+1)^*1}`,
			`\(\{0,1\}^{\star} \circ 1\)`, `$$(\texttt{0}+\mathtt{1})^*\,1$$`,
			"(𝟎\u00a0+\u200b𝟏)⋆\n1", `[0+1]*1`, `$(0~+~1)^*\ 1$`,
		},
		`[01]*01`:    {`Σ*01`, `\Sigma^*01`, `∑∗ 0 1`},
		`ab|c`:       {`ab+c`, `a·b ∪ c`, `𝑎𝑏|𝑐`},
		`(1|0)*(01)`: {`{1, 0}* {01}`},
		`a+b`:        {`a⁺b`, `a^+b`, `a^{+}b`},
		`a{3}b`:      {`a^3b`, `a³b`, `a^{3} b`, `a ^ 3 b`, `a^(3)b`},
		`a{12}`:      {`a^12`, `a¹²`, `$a^{12}$`},
		`0{3}1`:      {`0^3 1`, `0³1`, `0^{3}1`},
		`a|`:         {`a+ε`, `a+ϵ`, `a+λ`, `a+Λ`, `a+\epsilon`, `a + \varepsilon`, `a+\lambda`, `a+\Lambda`, `a + ∈`},
		`a|[^\s\S]`:  {`a+∅`, `a+φ`, `a+\emptyset`, `a+\varnothing`, `a+\phi`, `a+{}`, `a+\{\}`},
		`a?`:         {`a?`},
		`\+ \$#\n`:   {`'+' ' ' '$' # '\n'`, `\+' '\$\#'\x0a'`},
	} {
		want, err := regex.Parse(pattern, 0)
		require.NoError(t, err)
		for _, text := range spellings {
			tree, warnings, err := parse(text, "")
			require.NoError(t, err, text)
			assert.Equal(t, want.String(), tree, text)
			assert.Empty(t, warnings, text)
		}
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		`1*(01+)*`: "offset 5: + is union in this notation, and has nothing on its right; write ^+",
		`a ∪`:      "offset 2: ∪ has nothing on its right",
		`(+a)`:     "offset 1: + has nothing on its left",
		`*a`:       "* has nothing to repeat",
		`a()`:      "offset 1: these brackets are empty",
		` `:        "the regex is empty",
		`(a+b`:     "offset 0: this ( is never closed",
		`(a+b]`:    "offset 4: this ] closes nothing",
		`[a-z]*`:   "[ ] is no class",
		`0^n1^n`:   "offset 1: ^n is no repeat",
		`a^{2,3}`:  "is no repeat",
		`a^`:       "nothing after it",
		`a^1001`:   "limit of 1,000",
		`a* ∩ b*`:  "∩ is not an operator",
		`a\cupb`:   `unknown LaTeX command \cupb`,
		`$a*`:      "has no partner",
		`$a{}^*$`:  "these braces are empty",
		`(ab)'`:    "starts no quoted symbol",
		"a\xff":    "not valid UTF-8",
		`a\`:       "ends in a backslash",

		strings.Repeat("(", 100_000):       "offset 1000: brackets pass the nesting limit",
		"a" + strings.Repeat("*", 100_000): "repeats pass the nesting limit",
	} {
		_, _, err := parse(text, "")
		assert.ErrorContains(t, err, want)
	}
	_, _, err := parse(`(0 U 1)*`, "01")
	assert.ErrorContains(t, err, "offset 3: U is not in the alphabet [01]; for union, write ∪")
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		`(0 U 1)*`:    "offset 3: U is read as a symbol",
		`a.b*`:        "offset 1: . is read as a symbol; to join",
		`(01)ω`:       "no infinite words",
		`R = ab`:      "= is read as a symbol",
		`0+1 ∪ 1`:     "offset 1: + is read as union, like ∪",
		`0^31`:        "the count is read as 31",
		`$0^31$`:      "the count is read as 3;",
		`$a^12$`:      "the count is read as 1;",
		`a{2,3}`:      "not as a count",
		`a + epsilon`: "offset 4: epsilon is read as one symbol for each letter",
	} {
		_, warnings, err := parse(text, "")
		require.NoError(t, err, text)
		assert.Contains(t, warnings, want)
	}
	tree, warnings, err := parse(`Σ*.Σ`, "01.")
	require.NoError(t, err)
	assert.Equal(t, `cat(repeat{0,}([.01]) \. [.01])`, tree)
	assert.Empty(t, warnings)
}

func TestEverySymbolReadsBack(t *testing.T) {
	chars := []rune("𝑎𝜀＊\uFFFD")
	for c := range rune(0x2700) { // through the mathematical signs
		chars = append(chars, c)
	}
	for _, c := range chars {
		parsed, err := textbook.Parser{}.Parse(textbook.Symbol(c))
		require.NoError(t, err, "%U", c)
		require.True(t, parsed.Tree.Set.Equal(charset.Of(c)), "%U", c)
	}
}

func TestAnyTextIsReadOrRefused(t *testing.T) {
	pieces := strings.Fields(`a 0 12 + ∪ * ^ ^{ ( ) [ ] { } \{ \} , ' \ $ ε Σ ∅ · ² \cup \left \text ?`)
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 8).Draw(t, "text"), "")
		parsed, err := textbook.Parser{}.Parse(text)
		if err == nil {
			require.NotNil(t, parsed.Tree)
			return
		}
		var fault *regex.Error
		require.ErrorAs(t, err, &fault)
		require.True(t, utf8.ValidString(text[:fault.Offset]))
	})
}

func TestResembles(t *testing.T) {
	for pattern, want := range map[string]int{
		`(0+1)*`: 2, `a ∪ b`: 2, `Σ*1`: 0, `ΣΣ`: 0, `(ab)^*`: 4, `a^3`: 1, `$a \cup b$`: 3,
		`a*+b*`: 2, `00+11`: 2, `a + b`: 2,
		`a+ε`: 1, `(a|λ)b`: 3, `a∗`: 1, `a·b`: 1, `\Sigma^*`: 0, `((a+b)(a+b))*`: 3,
	} {
		offset, ok := textbook.Resembles(pattern)
		assert.True(t, ok, pattern)
		assert.Equal(t, want, offset, pattern)
	}
	for _, pattern := range []string{
		`(a|b)*abb`, `a+b`, `(ab)+`, `(a+)b`, `[0-9]+x`, `(a+b|c)*`, `^a+$`, `a|^b`,
		`[^*]*`, `\^*`, `[∪Σ]`, `λόγος`, `a|ε`,
		`\\cup`, `(\w+x)*`, `\Q(0+1)*∪\E`,
	} {
		_, ok := textbook.Resembles(pattern)
		assert.False(t, ok, pattern)
	}
}
