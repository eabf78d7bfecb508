package oracle

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"pgregory.net/rapid"
)

func pick[T any](r *rand.Rand, from ...T) T { return from[r.IntN(len(from))] }

// A small alphabet makes rules overlap, and so backtrack.
var (
	asciiAtoms = []Expr{
		Literal("a"), Literal("b"), Literal("c"), Literal("0"), Literal(" "), Literal(`"`), Literal("k"), Literal("ab"),
		atom(`\n`, "\n"), atom(`\r`, "\r"), atom(`\x00`, "\x00"), atom(`[ab]`, "a", "b"), atom(`[a-c0]`, "a", "c", "0"), atom(`\s`, " ", "\n", "\r"),
		atom(`[^a]`, "b", "é", "\xff", "\n"), atom(`[^"\n]`, "a", " ", "世", "0", "\x80"), atom(`.`, "a", "😀", "c", "\xe4\xb8"),
	}
	unicodeAtoms = []Expr{
		Literal("é"), Literal("世"), Literal("😀"), atom(`\pL`, "a", "é", "世", "𝒜"), atom(`\x{FFFD}`, "\xff", "\uFFFD"), atom(`(?i:k)`, "K", "\u212a"),
	}
	byteAtoms = []Expr{atom(`\xC3`, "\xc3"), atom(`[\x80-\xBF]`, "\x80", "\xa9"), atom(`\xFF`, "\xff")}

	noise = []string{"a", "b", "c", "0", " ", `"`, "\n", "\r\n", "\x00", "é", "世", "😀", "\xff", "\xe4\xb8", "\uFEFF", "K", "?"}
)

// draws makes the parts of one spec.
type draws struct {
	*rapid.T
	atoms []Expr
	modes int
}

func (d draws) n(most int) int { return rapid.IntRange(0, most).Draw(d.T, "n") }

// often is true about once in so many times. It shrinks to false.
func (d draws) often(times int) bool {
	return rapid.Uint32().Draw(d.T, "often")*2654435761>>8%uint32(times) == 1
}

// expr never matches the empty string.
func (d draws) expr(depth int) Expr {
	if depth == 0 || d.n(4) == 0 {
		return one(d, d.atoms)
	}
	a := d.expr(depth - 1)
	switch d.n(5) {
	case 0:
		return either(a, d.expr(depth-1))
	case 1:
		return repeat(a, "+", 1, 6)
	case 2:
		return repeat(a, "{1,3}", 1, 3)
	case 3:
		return Concat(a, repeat(d.expr(depth-1), "*", 0, 12))
	case 4:
		return Concat(repeat(d.expr(depth-1), "?", 0, 1), a)
	}
	return Concat(a, d.expr(depth-1))
}

// bounded matches texts of one to three characters, or a few more.
func (d draws) bounded() Expr {
	e := d.expr(0)
	for range d.n(2) {
		e = Concat(e, repeat(d.expr(0), "{"+strconv.Itoa(d.n(1))+",1}", 1, 1))
	}
	return e
}

func (d draws) rule(mode int, rich bool) Rule {
	r := Rule{Name: "R" + string(rune('a'+d.n(7))), Pattern: d.expr(d.n(3))}
	if d.often(5) {
		r.Fate = "skip"
	}
	if d.often(8) {
		r.Pattern, r.Op, r.Operand = d.atoms[d.n(7)], "until", d.expr(1)
	} else if rich && d.often(8) {
		r.Op, r.Operand = []string{"&", "-"}[d.n(1)], d.expr(2)
	}
	if !rich {
		return r
	}
	if d.often(8) {
		r.Start = []string{"^", "^", `\A`}[d.n(2)]
	}
	if d.often(7) {
		r.Ahead, r.Tail = "followed by", d.expr(2)
	} else if d.often(10) {
		r.Ahead, r.Tail = "followed by", d.bounded()
	} else if d.often(10) {
		r.Ahead, r.Tail = "not followed by", d.bounded()
	} else if d.often(7) {
		r.Ahead, r.Tail = "not followed by", d.atoms[8+d.n(len(d.atoms)-9)]
	}
	if r.Ahead != "not followed by" && d.often(8) {
		r.End = []string{"$", "$", `\z`}[d.n(2)]
	}
	if d.often(6) {
		r.Fate = []string{"more", "more", "error"}[d.n(2)]
	}
	for d.modes > 1 && len(r.Changes) < 2 && d.often(3) {
		r.Changes = append(r.Changes, Change{Verb: []string{"push", "pop", "mode"}[d.n(2)], Mode: d.n(d.modes - 1)})
	}
	if mode+1 < d.modes && d.often(12) { // an empty rule leads only to a later mode, so there is no cycle
		r = Rule{Name: r.Name, Pattern: Literal(""), Ahead: "followed by", Tail: d.expr(1), Changes: []Change{{Verb: "push", Mode: mode + 1}}}
	}
	return r
}

func (d draws) unmatched() Rule {
	r := Rule{Name: "Text", Unmatched: true, Fate: []string{"", "", "skip", "skip", "more", "error"}[d.n(5)]}
	if d.modes > 1 && d.often(3) {
		r.Changes = []Change{{Verb: []string{"push", "pop", "mode"}[d.n(2)], Mode: d.n(d.modes - 1)}}
	}
	return r
}

// Specs generates valid specs. Half use only rules, skip and until, and half the whole language.
func Specs() *rapid.Generator[*Spec] {
	return rapid.Custom(func(t *rapid.T) *Spec {
		d := draws{T: t, atoms: asciiAtoms, modes: 1}
		s := &Spec{Bytes: d.often(8)}
		if s.Bytes {
			d.atoms = slices.Concat(asciiAtoms, byteAtoms)
		} else if s.IgnoreCase = d.often(10); d.often(2) {
			d.atoms = slices.Concat(asciiAtoms, unicodeAtoms)
		}
		rich := d.often(2)
		if rich {
			d.modes += d.n(2)
		}
		for mode := range d.modes {
			var m Mode
			for range 1 + d.n(6) {
				m.Rules = append(m.Rules, d.rule(mode, rich))
			}
			if rich && d.often(4) {
				m.Rules = append(m.Rules, Rule{Name: "End", EOF: true, Fate: []string{"", "skip", "error"}[d.n(2)]})
			}
			if mode+2 == d.modes && d.often(2) { // the last mode has no empty rule
				m.Include, m.Place = mode+1, d.n(len(m.Rules))
			} else if rich && d.often(4) && (mode == 0 || s.Modes[mode-1].Include == 0) { // a mode has at most one
				m.Rules = append(m.Rules, d.unmatched())
			}
			s.Modes = append(s.Modes, m)
		}
		return s
	})
}

// Keywords returns a spec with a kind for each of n words, and a rule for other words.
func Keywords(n int) *Spec {
	var rules []Rule
	for i := range n {
		rules = append(rules, Rule{Name: fmt.Sprint("K", i), Pattern: Literal(fmt.Sprintf("k%x", i*7919))})
	}
	rules = append(rules, Rule{Name: "Word", Pattern: repeat(atom(`\w`, "k", "0", "a"), "+", 1, 5)})
	for range n / 2 { // several, so that samples have spaces
		rules = append(rules, Rule{Name: "Space", Pattern: atom(`\s`, " ", "\n"), Fate: "skip"})
	}
	return &Spec{Modes: []Mode{{Rules: rules}}}
}

// Input returns a text of the given length, made of what the rules match, with some noise if noisy.
func (s *Spec) Input(seed uint64, length int, noisy bool) string {
	if s.language {
		return s.languageInput(seed, length, noisy)
	}
	r := rand.New(rand.NewPCG(seed, 3))
	var b strings.Builder
	if noisy && r.IntN(6) == 0 {
		b.WriteString("\uFEFF")
	}
	for tries := 0; b.Len() < length; tries++ {
		rule := pick(r, pick(r, s.Modes...).Rules...)
		if rule.EOF || rule.Unmatched || noisy && r.IntN(10) == 0 || tries > 2*length {
			b.WriteString(pick(r, noise...))
			continue
		}
		for _, e := range []Expr{rule.Pattern, rule.Operand, rule.Tail} {
			if e.sample != nil {
				b.WriteString(e.sample(r))
			}
		}
		if rule.End == "$" {
			b.WriteString(pick(r, "\n", "\r\n"))
		}
	}
	return b.String()[:length]
}
