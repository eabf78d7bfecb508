package textbook

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/regex"
)

// otherUses says what to write for the characters that some books use as operators.
var otherUses = map[rune]string{
	'.': "to join, write · or nothing", 'U': "for union, write ∪ or +", ',': "for a set, write {a, b}",
	'=': "give the regex without its name", '!': "for JFLAP's empty string, write ε",
	'ω': "munch has no infinite words",
	'-': "regexes have no difference and no ranges; write a ∪ b ∪ c",
}

var epsilonWord = regexp.MustCompile(`(?i)(?:^|[^\pL\\])(eps|epsilon|lambda|sigma|phi|empty)\b`)

// checkSymbols works out what Σ stands for, and reports the symbols that may not have been meant as such.
func (r *reader) checkSymbols() *regex.Error {
	var chars []rune
	var first []token // of each symbol
	seen := map[rune]bool{}
	for _, t := range r.tokens {
		if t.kind == symbol && !seen[t.char] {
			seen[t.char] = true
			chars = append(chars, t.char)
			first = append(first, t)
		}
	}
	if !r.Alphabet.IsEmpty() {
		r.result.Sigma = r.Alphabet
		return r.checkAlphabet(first)
	}

	used := charset.Of(chars...)
	r.result.Sigma = used.Union(r.Others)
	onlyCapital := used.Intersect(charset.Span('A', 'Z')).Len() == 1
	for _, t := range first {
		if t.text == string(t.char) && (!isUsual(t.char) || t.char == 'ω' || t.char == 'U' && onlyCapital) {
			fix := "if it is one, write " + strconv.QuoteRune(t.char) + ", or name it in --alphabet"
			r.warnf(t.offset, withOtherUse(t.char, fix), "%s is read as a symbol", t.text)
		}
	}
	if m := epsilonWord.FindStringSubmatchIndex(r.text); m != nil {
		r.warnf(m[2], `write ε, ∅ and Σ, or \epsilon, \emptyset and \Sigma`,
			"%s is read as one symbol for each letter", r.text[m[2]:m[3]])
	}
	return nil
}

func (r *reader) checkAlphabet(symbols []token) *regex.Error {
	for _, t := range symbols {
		if !r.Alphabet.Contains(t.char) {
			return r.errorf(t.offset, withOtherUse(t.char, "add it to --alphabet, if it is a symbol"),
				"%s is not in the alphabet %s", t.text, diag.Clip(r.Alphabet.String()))
		}
	}
	return nil
}

func withOtherUse(c rune, fix string) string {
	if use, ok := otherUses[c]; ok {
		return use + "; " + fix
	}
	return fix
}

// checkPluses warns of a + beside another sign for union. A book that has ∪ means a raised + by it,
// which a paste has lowered.
func (r *reader) checkPluses() {
	plus := slices.IndexFunc(r.tokens, func(t token) bool { return t.text == "+" })
	other := slices.IndexFunc(r.tokens, func(t token) bool { return t.kind == union && t.text != "+" && t.text != "," })
	if plus >= 0 && other >= 0 {
		r.warnf(r.tokens[plus].offset, "write ^+ for at least once",
			"+ is read as union, like %s", r.tokens[other].text)
	}
}

// checkCounts warns of 0^31, which is 0³¹ as people type and 0³1 as LaTeX sets it.
func (r *reader) checkCounts() {
	if r.result.Sigma.Intersect(charset.Span('0', '9')).IsEmpty() {
		return
	}
	for _, t := range r.longCounts {
		r.warnf(t.offset, "put the count in braces, as in ^{12} or ^{1}2",
			"the count is read as %s", strings.TrimLeft(t.text, "^ "))
	}
}

// goCount matches the inside of a count such as {3} or {2,5}, but not that of the set {0,1}.
var goCount = regexp.MustCompile(`^([1-9]\d*,?|\d+,([2-9]|[1-9]\d+))$`)

// checkGroup reports brackets that are more likely a class or a count, as programs write them.
func (r *reader) checkGroup(open token, inside string) *regex.Error {
	switch {
	case open.text == "[" && !strings.ContainsAny(inside, `(+∪|\`):
		return r.errorf(open.offset, "write a choice as (a ∪ b) and a group as (ab), or drop --textbook",
			"[ ] is no class in this notation")
	case open.text == "{" && !r.latex && r.Alphabet.IsEmpty() && goCount.MatchString(inside):
		r.warnf(open.offset, "write a count as ^3, or name the digits in --alphabet",
			"these braces are read as a set of symbols, not as a count")
	}
	return nil
}
