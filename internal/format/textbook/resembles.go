package textbook

import (
	"regexp"
	"strings"

	"github.com/munchlex/munch/internal/base/syntax"
)

// signs matches what a textbook's regex has and one in Go's syntax hardly ever does. Its last group that
// takes part is the place to point at.
var signs = regexp.MustCompile(strings.Join([]string{
	`([∪⋃∗⋆⁺∘◦⋅∅∑ϵ𝜀𝜖𝜆])`,
	`(?:^|\P{Greek})([ΣλΛφϕ]+)(?:$|\P{Greek})`, // not in a Greek word
	`[\pL\pN)*] ?(·) ?[\pL\pN(]`,
	`[\pL\pN)}](\^)[*+{\d\\]`,
	`(\\(?:cup|cdot|circ|ast|star|mid|Sigma|(?:var)?epsilon|[lL]ambda|emptyset|varnothing|phi|left\(|math[a-z]{2}\{))`,
}, "|"))

// plusAsUnion matches a + that is more likely union than a repeat: inside parentheses, after a space or a star,
// or beside ε.
var plusAsUnion = regexp.MustCompile(`\([^()]*?(\+)|(\+)[^()]*\)|[ *ε](\+)|(\+)[ ε]`)

var (
	// courseLike matches a pattern that has nothing but what a course's regex has.
	courseLike = regexp.MustCompile(`^[\pL\pN()*+ ]*$`)
	// plusAsRepeat matches a + that can be no union.
	plusAsRepeat = regexp.MustCompile(`\+ *($|[)*+])`)
	// bitsOnly matches a pattern over 0 and 1, in which any + is suspect.
	bitsOnly = regexp.MustCompile(`^[01()*]*(\+)[01()*+]*$`)
)

// Resembles reports whether a pattern that is about to be read in Go's syntax looks like a textbook's regex,
// and where.
func Resembles(pattern string) (offset int, ok bool) {
	tests := []*regexp.Regexp{signs}
	if courseLike.MatchString(pattern) && !plusAsRepeat.MatchString(pattern) {
		tests = append(tests, plusAsUnion, bitsOnly)
	}
	bare := withoutClasses(pattern)
	for _, test := range tests {
		m := test.FindStringSubmatchIndex(bare)
		for i := len(m) - 2; i > 0; i -= 2 {
			if m[i] >= 0 {
				return m[i], true
			}
		}
	}
	return 0, false
}

// withoutClasses overwrites the classes and quotations of a pattern in Go's syntax, where a sign is meant as a
// character. That also is how to say so.
func withoutClasses(pattern string) string {
	var bare strings.Builder
	c := syntax.NewCutter(pattern, false)
	for p := c.Next(); p.Kind != syntax.End; p = c.Next() {
		if c.InClass() || p.Kind == syntax.Quoted || p.Text == `\\` {
			p.Text = strings.Repeat("_", len(p.Text))
		}
		bare.WriteString(p.Text)
	}
	return bare.String()
}
