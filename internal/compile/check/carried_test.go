package check_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// closing returns a spec that enters the mode m by some rules, and leaves it by a pattern with if same g.
func closing(openers, closer string) string {
	return openers + `; mode m { B = ` + closer + ` if same g -> pop }`
}

const carriesA = `A = (g: "a") -> push m(g)`

func TestASameThatCanNeverHold(t *testing.T) {
	const never, fix = "the if same of B can never hold", "leave delimiters outside"
	assertFindings(t, false, []finding{
		{closing(carriesA, `(g: "b")`), never + `: its group g holds texts such as "b", and the mode m carries only others, such as "a"`, fix},
		{closing(`O = "<" (g: /[A-Z]+/) ">" -> push m(g)`, `(g: "</" /[A-Z]+/ ">")`), `such as "</A>"`, fix},
		{closing(`O = (g: "<" (h: /[A-Z]+/)) -> mode m(g)`, `/^(?<g>[A-Z]+)$/`), never, fix},
		{closing(carriesA, `"x" (g: "b")?`), never, fix},
		{closing(carriesA+`; C = "c" -> push m`, `(g: "b")`), never, fix},
		{closing(carriesA, `(g: "b") (g: "a")`), never, fix},
		{closing(`A = (g: /a+/) -> push m(g)`, `"x" /a*/ (g: /a*/)`), never, fix},
		{closing(`A = (g: "aa") -> push m(g)`, `"x" (g: "a")+`), never, fix},
	})
}

func TestASameThatCanHoldGetsNoFinding(t *testing.T) {
	for _, spec := range []string{
		closing(carriesA, `(g: /[ab]/)`),
		closing(carriesA, `"x" (g: /[ab]/)+`),
		closing(carriesA, `(g: "b") | "x" (g: "a")`),
		closing(carriesA+`; C = (h: "b") -> push m(h)`, `(g: "b")`),
		closing(carriesA+`; C = "c" -> push m`, `"x" (g: "b")?`),
		closing(`A = "x" (g: "a")? -> push m(g)`, `"x" (g: "b"*)`),
		closing(`A = (g: /a+/) "x" -> push m(g)`, `"x" (g: /a*/) "aax"`),
		closing(`option ignorecase; `+carriesA, `(g: "A")`),
		closing(`A = (g: badbyte) -> push m(g)`, `(g: /./)`),
		carriesA + `; extern mode m { B = (g: "b") if same g -> pop }`,
		`A = (g: "a") -> push main(g); B = "x" (g: "b"?) if same g`,
		closing(carriesA+`; C = (g: "b") -> push n(g); mode n { include m }`, `(g: "b")`),
	} {
		assert.Empty(t, build(t, spec).Warnings.Error(), spec)
	}
}
