package spec_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/compile/pipeline"
)

// A repair follows the fix that munch offers for a spec.
type repair struct {
	spec     string
	old, new string // the edit
	words    string // those of the fix that ask for the edit; empty if the fix has the new text itself
	expect   string // an expect line, without that word, for the meaning that was intended
}

// diagnose returns all that munch check says of a spec.
func diagnose(t *testing.T, text string) diag.List {
	checked, err := pipeline.New("t.munch", []byte(text), 0).Checked()
	var found diag.List
	if errors.As(err, &found) {
		return found
	}
	require.NoError(t, err)
	return checked.Warnings
}

func assertRepairs(t *testing.T, repairs []repair) {
	for _, r := range repairs {
		t.Run(r.spec, func(t *testing.T) {
			found := diagnose(t, r.spec)
			require.NotEmpty(t, found)
			if r.words == "" {
				r.words = r.new
			}
			require.NotEmpty(t, r.words)
			assert.Contains(t, found[0].Fix, r.words)
			require.Contains(t, r.spec, r.old)
			assert.Empty(t, diagnose(t, strings.Replace(r.spec, r.old, r.new, 1)+"\nexpect "+r.expect).Error())
		})
	}
}

func TestFixesForEscapesWork(t *testing.T) {
	const bytes = "option bytes\n"
	assertRepairs(t, []repair{
		{`A = /a\R+/`, `\R`, `(?:\r\n|[\n-\r\x85\x{2028}\x{2029}])`, "", `"a\r\n\n\u2028aR" = A Error Error`},
		{bytes + `A = /\R/`, `\R`, `(?:\r\n|[\n-\r])`, "", `"\r\n\r\x85" = A A Error`},
		{`A = /\X{2}/`, `\X`, `(?:\r\n|\P{M}\p{M}*)`, "", `"e\u0301\u0302xa\r\n" = A A`},
		{`A = /\cG/`, `\cG`, `\x07`, "", `"\ac" = A Error`},
		{`A = /[\cj-]/`, `\cj`, `\x0A`, "", `"\n-j" = A A Error`},
		{`A = /\c?/`, `\c?`, `\x7F`, "", `"\x7F" = A`},
		{`A = /\c1/`, `\c1`, `\x11`, "by its code", `"\x11" = A`},
		{`A = /\e\[/`, `\e`, `\x1B`, "", `"\x1B[" = A`},
		{`A = /[\b]/`, `\b`, `\x08`, "", `"\bb" = A Error`},
		{`A = /[\1]/`, `\1`, `\x01`, "", `"\x011" = A Error`},
		{`A = /\h+/`, `\h`, `[ \t]`, "", `" \th" = A Error`},
		{`A = /(?x)[\h,]+/`, `\h`, `\t\x20`, "", `" \t,]" = A Error`},
		{`A = /\H+/`, `\H`, `[^ \t]`, "", `"ab\nc d" = A Error A`},
		{`A = /\N+/`, `\N`, `[^\n]`, "", `"a b\nc" = A Error A`},
		{`A = /\V+/`, `\V`, `[^\n-\r\x85\x{2028}\x{2029}]`, "", `"a b\fc" = A Error A`},
		{`A = /[\R,]/`, `[\R,]`, `\r?\n|[,]`, "take it out of the [ ]", `"\n,R" = A A Error`},
		{`A = /a\Z/`, `\Z`, `\z`, "", `"aa" = Error A`},
		{`A = /\u00e9+/`, `\u00e9`, `\x{E9}`, "", `"éé" = A`},
		{`A = /\u{1F600}/`, `\u{1F600}`, `\x{1F600}`, "", `"😀" = A`},
		{`A = /\U0001F600/`, `\U0001F600`, `\x{1F600}`, "", `"😀" = A`},
		{`A = /\uD83D\uDE00/`, `\uD83D\uDE00`, `\x{1F600}`, "", `"😀" = A`},
		{`A = /\N{U+20AC}/`, `\N{U+20AC}`, `\x{20AC}`, "", `"€" = A`},
		{`A = /\N{EURO SIGN}/`, `\N{EURO SIGN}`, `\x{20AC}`, "", `"€" = A`},
		{`A = /\x9/`, `\x9`, `\x09`, "", `"\t" = A`},
		{`A = /\o{101}/`, `\o{101}`, `\x41`, "", `"A" = A`},
		{`A = /\ux/`, `\ux`, `\x7F`, "", `"\x7F" = A`},
		{`A = /[a-\x{110000}]/`, `\x{110000}`, `\x{10FFFF}`, "", `"😀" = A`},
		{bytes + `A = /\u00e9+/`, `\u00e9`, `(?:\xC3\xA9)`, "", `"éé" = A`},
		{bytes + `A = /\x{20AC}+/`, `\x{20AC}`, `(?:\xE2\x82\xAC)`, "", `"€€" = A`},
		{bytes + `A = /[a\x{100}]/`, `[a\x{100}]`, `[a]|(?:\xC4\x80)`, `(?:\xC4\x80), outside the [ ]`, `"aĀ" = A A`},
		{`A = /\l+/`, `\l`, `[a-z]`, "", `"abC" = A Error`},
		{`A = /\L+/`, `\L`, `\p{L}`, "", `"aÉ1" = A Error`},
		{`A = /a.\E/`, `a.`, `\Qa.`, `put \Q before`, `"a.ab" = A Error Error`},
		{`A = /[\Qa-z\E]/`, `\Qa-z\E`, `a\-z`, "put a backslash before each", `"a-zb" = A A A Error`},
		{`A = /\Ga/`, `\G`, "", "delete it", `"aa" = A A`},
		{`A = /a\Kb/`, `\Kb`, `(?P<name>b)`, `(?P<name>…)`, `"ab" = A`},
		{`A = /\q/`, `\q`, `q`, "drop the backslash", `"q" = A`},
		{`A = /\q/`, `\q`, `\\q`, "", "`\\q` = A"},
		{`A = "\d+"`, `"\d+"`, `/\d+/`, "between /slashes/", `"12" = A`},
		{`A = "\d"`, `\`, `\\`, "", "`\\d` = A"},
		{`A = "a\.b"`, `\.`, `.`, "write . alone", `"a.b" = A`},
		{`A = "\'"`, `\'`, `'`, "write ' alone", `"'" = A`},
		{`A = "\0"`, `\0`, `\x00`, "", `"\x00" = A`},
		{`A = "\e["`, `\e`, `\x1B`, "", `"\x1B[" = A`},
		{`A = "\x{E9}"`, `\x{E9}`, `\u00E9`, "", `"é" = A`},
		{`A = "\xff"`, `\xff`, `\u00FF`, "", `"ÿ" = A`},
		{`A = "\xff"`, `A`, bytes + "A", "add option bytes", `"\xff" = A`},
	})
}

func TestFixesForWordBoundariesWork(t *testing.T) {
	const rest, word, asked = "\nRest = unmatched", "\n" + `Word = /\w+/`, `Word = /\w+/`
	assertRepairs(t, []repair{
		{
			`Colour = /\bteal\b/` + rest, `/\bteal\b/`, `/teal/ not followed by /\w/` + word, asked,
			`"steal teal teals" = Word Rest Colour Rest Word`,
		},
		{`Number = /\b\d+/` + rest, `/\b\d+/`, `/\d+/` + word, asked, `"x1 2" = Word Rest Number`},
		{
			`Pair = /a-b\b/` + rest, `/a-b\b/`, `/a-b/ not followed by /\w/` + word, `"not followed by /\w/"`,
			`"a-bc a-b" = Word Rest Word Rest Pair`,
		},
		{`Colour = /\yteal/` + rest, `/\yteal/`, `/teal/` + word, asked, `"steal" = Word`},
		{`Prefix = /un\B/` + rest, `\B/`, `/ followed by /\w/`, `"followed by /\w/"`, `"un undo" = Rest Prefix Rest`},
	})
}

func TestFixesForClassesWork(t *testing.T) {
	const consonants = `"bcda]" = A Error Error`
	assertRepairs(t, []repair{
		{`A = /[a-z--[aeiouy]]+/`, `/[a-z--[aeiouy]]+/`, `(/[a-z]/ - /[aeiouy]/)+`, `(/[a-z]/ - /[aeiouy]/)`, consonants},
		{`A = /[a-z--[aeiou]]+/`, `[a-z--[aeiou]]`, `[b-df-hj-np-tv-z]`, "", consonants},
		{`A = /[a-z-[aeiou]]+/`, `[a-z-[aeiou]]`, `[b-df-hj-np-tv-z]`, "", consonants},
		{`A = /[a-z--aeiou]+/`, `[a-z--aeiou]`, `[b-df-hj-np-tv-z]`, "", consonants},
		{`A = /[a-z]{-}[aeiou]+/`, `[a-z]{-}[aeiou]`, `[b-df-hj-np-tv-z]`, "", consonants},
		{`A = /[[a-z]&&[^aeiou]]+/`, `[[a-z]&&[^aeiou]]`, `[b-df-hj-np-tv-z]`, "", consonants},
		{`A = /[a-z&&[^aeiou]]/`, `/[a-z&&[^aeiou]]/`, `/[a-z]/ & /[^aeiou]/`, "", `"ba" = A Error`},
		{`A = /[\p{L}--\p{Lu}]/`, `/[\p{L}--\p{Lu}]/`, `(/[\p{L}]/ - /[\p{Lu}]/)`, "", `"éÉ-" = A Error Error`},
		{`A = /[a-c[x-z]]/`, `/[a-c[x-z]]/`, `(/[a-c]/ | /[x-z]/)`, "", `"ax[" = A A Error`},
		{`A = /[a-d--[a]--[d]]/`, `/[a-d--[a]--[d]]/`, `((/[a-d]/ - /[a]/) - /[d]/)`, "", `"abd" = Error A Error`},
		{`A = /[^a-z-[0-9]]/`, `/[^a-z-[0-9]]/`, `(/[^a-z]/ - /[0-9]/)`, "", `"a0+" = Error Error A`},
		{`A = /[^a-z--[x]]/`, `/[^a-z--[x]]/`, `(/(?s:.)/ - (/[a-z]/ - /[x]/))`, "", `"ax\n" = Error A A`},
		{`A = /[:alpha:]+/`, `[:alpha:]`, `[[:alpha:]]`, "", `"xyz:" = A Error`},
		{`A = /[:ab:]+/`, `[:ab:]`, `[\:ab:]`, "", `"a:bc" = A Error`},
		{`A = /[[:letter:]]/`, `letter`, `alpha`, "", `"x1" = A Error`},
		{`A = /[z-a]/`, `z-a`, `a-z`, "swap its ends", `"m-" = A Error`},
		{`A = /[+-*]/`, `-`, `\-`, "", `"+-*," = A A A Error`},
		{`A = /[+-\d]/`, `-`, `\-`, "", `"+-1," = A A A Error`},
		{`A = /[ab/`, `b`, `b]`, "add a ]", `"ab" = A A`},
		{`A = /a[/`, `[`, `\[`, "", `"a[" = A`},
		{"option bytes\nA = /[aé]+/", `[aé]`, `([a]|é)`, "write it outside the class", `"aéa" = A`},
		{"option bytes\nA = /\\pL+/", `\pL`, `[A-Za-z\x80-\xFF]`, "", `"aé1" = A Error`},
		{"option bytes\nA = /\\pL+/", "option bytes", "", "drop option bytes", `"aé1" = A Error`},
		{`A = /\p{Greek/`, `k`, `k}`, "add a }", `"αa" = A Error`},
		{`A = /\p{Greeek}/`, `\p{Greeek}`, `\p{Greek}`, "", `"αa" = A Error`},
		{`A = /\P{Greeek}/`, `\P{Greeek}`, `\P{Greek}`, "", `"αa" = Error A`},
		{`A = /\p{^Script=Greek}/`, `\p{^Script=Greek}`, `\p{^Greek}`, "", `"αa" = Error A`},
		{`A = /\p{IsLu}/`, `\p{IsLu}`, `\p{Lu}`, "", `"Aa" = A Error`},
		{`A = /\p{Uppercase=No}/`, `\p{Uppercase=No}`, `\P{Lu}`, "name a category", `"Aa" = Error A`},
		{`A = /\p{Garay}/`, "A", "option unicode \"17.0\"\nA", `add option unicode "17.0"`, `"\U00010D50" = A`},
	})
}

func TestFixesForOtherRegexSyntaxWork(t *testing.T) {
	assertRepairs(t, []repair{
		{`A = /(ab/`, `b`, `b)`, "add a )", `"ab" = A`},
		{`A = /f(/`, `(`, `\(`, "", `"f(" = A`},
		{`A = /:)/`, `)`, `\)`, "", `":)" = A`},
		{`A = /+1/`, `+`, `\+`, "", `"+1" = A`},
		{`A = /a|{2}/`, `{2}`, `\{2}`, "", `"{2}" = A`},
		{`A = /(*\.go)/`, `*`, `.*`, "", `"main.go" = A`},
		{`A = /a++/`, `++`, `+`, "drop one", `"aa" = A`},
		{`A = /a{2}{3}/`, `a{2}`, `(a{2})`, "put the first repeat in ( )", `"aaaaaaa" = A Error`},
		{`A = /\/\*.*?\*\//`, `/\/\*.*?\*\//`, `"/*" until "*/"`, "", `"/* a *//* b */" = A A`},
		{`A = /\d+?;/`, `+?`, `+`, "make the repeat greedy", `"12;3;" = A A`},
		{`A = /ba{,2}/`, `{,2}`, `{0,2}`, "", `"bbaaa" = A A Error`},
		{`A = /a{2, 3}/`, `{2, 3}`, `{2,3}`, "", `"aaaa" = A Error`},
		{`A = /a{ 2 }/`, `{`, `\{`, "", `"a{ 2 }" = A`},
		{"A = /a\u00A0b/", "\u00A0", " ", "write a plain space", `"a b" = A`},
		{"A = /a\u00A0b/", "\u00A0", `\x{A0}`, "", `"a\u00A0b" = A`},
		{"option bytes\nA = /a\u00A0b/", "\u00A0", `(?:\xC2\xA0)`, "", `"a\u00A0b" = A`},
		{`A = /a(?=b)/`, `(?=b)/`, `/ followed by /b/`, `"followed by …"`, `"aba" = A Error Error`},
		{`A = /a(?!b)/`, `(?!b)/`, `/ not followed by /b/`, `"not followed by …"`, `"aba" = Error Error A`},
		{`A = /(?>ab)+/`, `(?>`, `(?:`, "", `"abab" = A`},
		{`A = /(['"]).*\1/`, `.*\1`, "", "in a spec, give the opener a group", `"'" = A`},
		{"A = /\xe9/", "\xe9", "é", "save the file as UTF-8", `"é" = A`},
		{`A = /ab`, `b`, `b/`, "add a /", `"ab" = A`},
		{"A = /a\n  b/", `/a`, `/(?x)a`, "(?x)", `"ab" = A`},
		{`A = /ab/i`, `/ab/i`, `/(?i)ab/`, "/(?i)…/", `"aB" = A`},
		{`A = /a./gis`, `/a./gis`, `/(?is)a./`, "/(?is)…/", `"A\n" = A`},
		{`A = /ab/g`, `g`, "", "delete it", `"abab" = A A`},
	})
}

func TestFixesForRulesWork(t *testing.T) {
	const a, skipped = `"a" = A`, "\nB = \"b\""
	assertRepairs(t, []repair{
		{"# nothing", "# nothing", `Number = /[0-9]+/`, "", `"12" = Number`},
		{`A = 'a'`, `'a'`, `"a"`, "straight double quotes", a},
		{`A = "a”`, `”`, `"`, "", a},
		{`A = "a`, `a`, `a"`, `add a "`, a},
		{`A = "\"`, `\`, `\\`, "", "`\\` = A"},
		{"A\u00A0= \"a\"", "\u00A0", " ", "write a plain space", a},
		{"\x1B[32mA = \"a\"", "\x1B[32m", "", "plain text", a},
		{`A = [a-z]+`, `[a-z]+`, `/[a-z]+/`, "a regex between /slashes/", `"ab" = A`},
		{"A = \"\xe9\"", "\xe9", "é", "save the file as UTF-8", `"é" = A`},
		{`A = "a"{ two }`, ` two `, `2`, "a count is {n}", `"aa" = A`},
		{`A = 1`, `1`, `"1"`, `put text in "quotes"`, `"1" = A`},
		{`1st = "a"`, `1st`, `A`, "start a name with a letter", a},
		{`A : "a"`, `:`, `=`, "Name = pattern", a},
		{`A "a"`, ` `, ` = `, "Name = pattern", a},
		{`A = "a";`, `;`, "", "delete it", a},
		{`A = "a"; B = "b"`, `;`, "\n", "break the line there", `"ab" = A B`},
		{`A = "a" B = "b"`, ` B`, "\nB", "a line of its own", `"ab" = A B`},
		{"// note\nA = \"a\"", `//`, `#`, "", a},
		{`A = //`, `//`, `"//"`, "", `"//" = A`},
		{`A = "a" → skip` + skipped, `→`, `->`, "", `"ab" = B`},
		{`A = "a" => skip` + skipped, `=>`, `->`, "", `"ab" = B`},
		{`A = "a" skip` + skipped, `skip`, `-> skip`, "write -> before actions", `"ab" = B`},
		{`A = "a" -> drop` + skipped, `drop`, `skip`, "", `"ab" = B`},
		{`A = "a" -> skip, more` + skipped, `, more`, "", "keep one", `"ab" = B`},
		{`A = "a" -> error ""`, `""`, `"no a"`, "say what is wrong", `"a" = Error`},
		{"A = \"a\" -> skip\n  | \"c\"" + skipped, "-> skip\n  | \"c\"", `| "c" -> skip`, "after the last alternative", `"acb" = B`},
		{"A = \"a\" |\n  \"b\"", "|\n", "\n|", "starts with |", `"ab" = A A`},
		{"A = \"a\"\n  \"b\"", "\"a\"\n  \"b\"", "(\"a\"\n  \"b\")", "stay inside ( )", `"ab" = A`},
		{`A = "a")`, `)`, `")"`, "", `"a)" = A`},
		{`A = ("a"`, `"a"`, `"a")`, "add a )", a},
		{`A = "a" }`, `}`, `"}"`, "", `"a}" = A`},
		{`A = "a"{2-3}`, `2-3`, `2,3`, "{n,m}", `"aaaa" = A Error`},
		{`A = "a" "b"+?`, `"b"+`, `("b"+)`, "put the first repeat in ( )", `"aabb" = A A`},
		{`A = "a" | "b" followed by "c"`, `"a" | "b"`, `("a" | "b")`, "", `"aca" = A Error Error`},
		{`A = ("a" followed by "b")`, `("a" followed by "b")`, `"a" followed by "b"`, "", `"ab" = A Error`},
		{`A = followed by "b"`, `followed`, `"a" followed`, "", `"ab" = A Error`},
		{`A = "a" eof`, `eof`, `/\z/`, "", `"aa" = Error A`},
		{`A = "/*" until`, `until`, `until "*/"`, "", `"/* */" = A`},
		{"A = \"a\"\nB = eof -> more", ` -> more`, "", "drop more", `"a" = A B`},
		{`A = "a" | unmatched`, `| unmatched`, "\nText = unmatched", "Text = unmatched", `"abc" = A Text`},
		{"A = \"a\"\nB = unmatched\nC = unmatched", "C = unmatched", "", "keep one", `"abc" = A B`},
	})
}

func TestFixesForNamesAndStatementsWork(t *testing.T) {
	const a, rule = `"a" = A`, "A = \"a\"\n"
	const push, body = "A = \"a\" -> push text\n", "\nB = \"b\" -> pop\n}\n"
	const inAndOut = `"aba" = A B A`
	assertRepairs(t, []repair{
		{"let digit = /[0-9]/\nA = digt+", `digt`, `digit`, "", `"12" = A`},
		{"let digits = digit+\nA = digits", "A =", "let digit = /[0-9]/\nA =", `"let digit = …"`, `"12" = A`},
		{"let digit = /[0-9]/\nA = {digit}+", `{digit}`, `digit`, "write digit alone", `"12" = A`},
		{`A = if`, `if`, `"if"`, "put text in quotes", `"if" = A`},
		{rule + `B = A A`, rule + `B = A A`, "let a = \"a\"\nA = a\nB = a a", "move that to a let line", `"aaa" = B A`},
		{"let x = \"a\"\nlet x = \"b\"\nA = x", "\nlet x =", " |", "join them with |", `"ab" = A A`},
		{rule + `let B = "b" -> skip`, `let `, "", "drop let", `"ab" = A`},
		{
			"let p = \"(\" p? \")\"\nA = p", "let p = \"(\" p? \")\"\nA = p",
			"A = \"(\" -> push p\nmode p {\ninclude main\nB = \")\" -> pop\n}", "push and pop", `"(()))" = A A B B Error`,
		},
		{`Token = "a"`, `Token`, `TokenTok`, "", `"a" = TokenTok`},
		{`_ = "a"`, `_`, `_Tok`, "", `"a" = _Tok`},
		{rule + `a = "b"`, `a =`, `A =`, "spell both alike", `"ab" = A A`},
		{push + "mode txt {" + body, `text`, `txt`, "", inAndOut},
		{push, "\n", "\nmode text {" + body, "mode text { … }", inAndOut},
		{"mode {" + body + push, "mode", "mode text", "mode name { … }", inAndOut},
		{push + "mode text {\nB = \"b\" -> pop", "pop", "pop }", "add a }", inAndOut},
		{push + "mode text {}\nmode text {" + body, "}\nmode text {", "", "join them", inAndOut},
		{"A = \"a\" -> push\nmode text {" + body, "push", "push text", "push MODE", inAndOut},
		{push + "mode text {\ninclude c\nmode c {" + body, "\nmode c", "}\nmode c", "close the mode above", inAndOut},
		{
			push + "mode text {\ninclude text" + body, "include text", "include shared\n}\nmode shared {",
			"a mode of their own", inAndOut,
		},
		{push + "ModeText = \"c\"\nmode text {" + body, "ModeText", "C", "rename the rule", inAndOut},
		{push + "mode text { include Text }\nmode Text {" + body, "Text }\nmode Text", "b }\nmode b", "rename one", inAndOut},
		{rule + "option caseless", "caseless", "ignorecase", "", `"A" = A`},
		{rule + `option ignorecase "on"`, ` "on"`, "", "write option ignorecase alone", `"A" = A`},
		{rule + "option unicode", "option unicode", `option unicode "17.0"`, "", a},
		{rule + `option unicode "16.0"`, `"16.0"`, `"17.0"`, "", a},
		{rule + `option unicode "17.0", unicode "15.0"`, `, unicode "15.0"`, "", "keep one version", a},
		{rule + `describe A`, `describe A`, `describe A "text"`, `describe Kind "text"`, a},
		{rule + `describe A ""`, `""`, `"a name"`, "", a},
		{rule + `describe A "\xff"`, `\xff`, `\u00FF`, "", a},
		{rule + `describe eof "the end"`, `eof`, `EOF`, "", a},
		{rule + "describe A \"x\"\ndescribe A \"y\"", `describe A "y"`, "", "keep one", a},
		{"let x = \"a\"\nA = x\ndescribe x \"an a\"", `describe x`, `describe A`, "describe a rule that uses it", a},
		{"Name = \"a\"\nexpect \"a\" = Nane", `Nane`, `Name`, "", `"a" = Name`},
		{rule + `expect "a" = A EOF`, ` EOF`, "", "without EOF", a},
	})
}

// To rename a keyword would change the word that it matches.
func TestFixesForKeywordsKeepTheWord(t *testing.T) {
	const name = "\nName = /[a-z_]+/"
	assertRepairs(t, []repair{
		{"keywords Select Position" + name, " Position", "\nPositionTok = \"position\"", `PositionTok = "position"`, `"position" = PositionTok`},
		{"keywords EOF" + name, "keywords EOF", `EOFTok = "eof"`, "", `"eof" = EOFTok`},
		{"keywords Name" + "\nname = /[a-z]+/", "keywords Name", `NameTok = "name"`, "", `"name" = NameTok`},
		{"number = /[0-9]+/\nkeywords Number", "keywords Number", `NumberTok = "number"`, "", `"number" = NumberTok`},
		{"keywords ModeM\nextern mode m { A = `a` }", "keywords ModeM", `ModeMTok = "modem"`, "", `"modem" = ModeMTok`},
		{"layout N Indent D\nN = `;`\nkeywords Indent", "keywords Indent", `IndentTok = "indent"`, "", `"indent" = IndentTok N`},
	})
}
