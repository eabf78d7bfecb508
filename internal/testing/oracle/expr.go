package oracle

import (
	"fmt"
	"math/rand/v2"
	"regexp"
)

// In a spec that uses badbyte, regexp is given this private-use character for a bad byte.
// No input holds it and no class lists it, so only `.` and negated classes take it.
const badByteRune = 0xF0BAD

var badByte = atom(fmt.Sprintf(`\x{%X}`, badByteRune), "\xff", "\x80", "\xe4").spelledAs("badbyte")

// atom is a regex, and some texts that it matches.
func atom(text string, samples ...string) Expr {
	return Expr{Text: text, sample: func(r *rand.Rand) string { return pick(r, samples...) }}
}

// Literal is a regex for plain text.
func Literal(text string) Expr { return atom(regexp.QuoteMeta(text), text) }

func (e Expr) spelledAs(pattern string) Expr {
	e.spelled = pattern
	return e
}

// source is how a spec writes the expression, as one operand.
func (e Expr) source() string {
	switch {
	case e.spelled != "":
		return "(" + e.spelled + ")"
	case e.Text == "":
		return `""`
	}
	return "/(?:" + e.Text + ")/"
}

func repeat(e Expr, operator string, least, most int) Expr {
	repeated := Expr{Text: "(?:" + e.Text + ")" + operator, sample: func(r *rand.Rand) (text string) {
		for range least + r.IntN(most-least+1) {
			text += e.sample(r)
		}
		return text
	}}
	if e.spelled != "" {
		repeated.spelled = e.source() + operator
	}
	return repeated
}

// Concat is a regex for one text after the other.
func Concat(a, b Expr) Expr {
	e := Expr{Text: a.Text + b.Text, sample: func(r *rand.Rand) string { return a.sample(r) + b.sample(r) }}
	if a.spelled != "" || b.spelled != "" {
		e.spelled = a.source() + " " + b.source()
	}
	return e
}

func either(a, b Expr) Expr {
	e := Expr{Text: "(?:" + a.Text + "|" + b.Text + ")", sample: func(r *rand.Rand) string { return pick(r, a, b).sample(r) }}
	if a.spelled != "" || b.spelled != "" {
		e.spelled = a.source() + " | " + b.source()
	}
	return e
}

// groupName is that of every group.
const groupName = "g"

func group(e Expr) Expr {
	if e.spelled != "" {
		e.spelled = "(" + groupName + ": " + e.spelled + ")"
	}
	e.Text = "(?P<" + groupName + ">" + e.Text + ")"
	return e
}
