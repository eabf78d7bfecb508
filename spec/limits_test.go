package spec_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/spec"
)

// numbered returns n lines, in which %[1]d is the line's index and %[2]d the next.
func numbered(n int, format string) []string {
	lines := make([]string, n)
	for i := range lines {
		lines[i] = fmt.Sprintf(format+"\n", i, i+1)
	}
	return lines
}

// chain returns a rule that reaches its text through n fragments.
func chain(n int, backward bool) string {
	lines := append(numbered(n-1, `let f%[1]d = "a" f%[2]d`), fmt.Sprintf("let f%d = \"z\"\n", n-1))
	if backward {
		slices.Reverse(lines)
	}
	return strings.Join(lines, "") + "A = f0"
}

func nested(n int, opening, closing string) string {
	return strings.Repeat(opening, n) + `"a"` + strings.Repeat(closing, n)
}

func TestAtTheLimits(t *testing.T) {
	for name, text := range map[string]string{
		"parentheses":         "A = " + nested(regex.MaxNesting, `"b" | "c" - "d" until (`, ")+"),
		"fragments":           chain(regex.MaxNesting, false),
		"fragments, upward":   chain(regex.MaxNesting, true),
		"count":               `A = "a"{1000}`,
		"sets":                strings.Join(numbered(50_000, "set s%[1]d = s%[2]d s%[2]d"), "") + "set s50000 = A\nA = \"a\" if after s0",
		"groups in fragments": strings.Join(numbered(100, "let f%[1]d = f%[2]d f%[2]d"), "") + "let f100 = (g: \"a\")\nA = f0 -> push main(g)",
		"16 MiB of comments":  strings.Repeat("#\n", spec.MaxSize/2-4) + `A = "ab"`,
		"includes":            strings.Join(numbered(20_000, "mode m%[1]d { include m%[2]d }"), "") + `mode m20000 { A = "a" }`,
	} {
		t.Run(name, func(t *testing.T) { assert.Len(t, parse(t, text).Rules, 1) })
	}
}

func TestPastTheLimits(t *testing.T) {
	const tooDeep = "the pattern passes the nesting limit of 1,000, fragments included"
	for name, c := range map[string]struct{ text, want string }{
		"size":                     {strings.Repeat("\n", spec.MaxSize+1), "the spec passes the size limit of 16 MiB"},
		"tokens":                   {"A = " + strings.Repeat("a ", 1_000_000), "the spec passes the limit of 1,000,000 tokens"},
		"pattern text":             {`A = "` + strings.Repeat("a", 8<<20) + `"`, "the literals and regexes pass the limit of 8 MiB in all"},
		"regex operators":          {"A = /" + strings.Repeat("a*", 1_000_001) + "/", "the regexes pass the limit of 1,000,000 operators in all"},
		"Unicode classes":          {"A = /" + strings.Repeat(`\pL\PL`, 10_001) + "/", "the regexes pass the limit of 20,000 Unicode classes in all"},
		"parentheses":              {"A = " + nested(100_000, "(", ")"), "parentheses pass the nesting limit of 1,000"},
		"parentheses in a regex":   {"A = /" + nested(100_000, "(", ")") + "/", "parentheses pass the nesting limit of 1,000"},
		"parentheses in fragments": {"let a = " + nested(600, "(", ")") + "\nA = " + strings.Replace(nested(600, "(", ")"), `"a"`, "a", 1), tooDeep},
		"repeats":                  {`A = "a"` + strings.Repeat("+", 100_000), tooDeep},
		"fragments":                {chain(regex.MaxNesting+1, false), tooDeep},
		"fragments, upward":        {chain(regex.MaxNesting+1, true), tooDeep},
		"many fragments":           {chain(20_000, false), tooDeep},
		"sets": {
			strings.Join(numbered(3000, "kind K%[1]d\nset s%[1]d = K%[1]d s%[2]d"), "") + "set s3000 = A\nA = \"a\" if after s0",
			"with their sets written out, the lists pass the limit of 2,000,000 kinds in all",
		},
		"searches for groups": {
			"let f = (g: \"" + strings.Repeat("a", 100_000) + "\")\n" + strings.Repeat("A = f -> push main(g)\n", 200),
			"the rules that name a group pass the limit of 10,000,000 parts in all, fragments included",
		},
		"long cycle": {
			strings.Join(numbered(20_000, "let f%[1]d = f%[2]d"), "") + "let f20000 = f0\nA = f0",
			"the fragments form a cycle: f0 → f1 → f2 → f3 → f4 → f5 → f6 → f7 → f8 → f9 → f10 → f11 …",
		},
		"includes": {
			strings.Join(numbered(2500, "mode m%[1]d { A = \"a\"\ninclude m%[2]d }"), "") + "mode m2500 {}",
			"with their includes, the modes pass the limit of 2,000,000 rules",
		},
	} {
		t.Run(name, func(t *testing.T) {
			found := faults(t, c.text)
			require.Len(t, found, 1)
			assert.Equal(t, c.want, found[0].Message)
			assert.Less(t, len(found.Error()), 1000)
		})
	}
}

func TestCountlessErrors(t *testing.T) {
	fill := func(unit string) string { return strings.Repeat(unit, spec.MaxSize/len(unit)) }
	for name, text := range map[string]string{
		"stray characters":  fill("$\n"),
		"no-break spaces":   fill("\u00A0"),
		"open literals":     fill("\"\n"),
		"open classes":      fill("/[\n"),
		"prose":             strings.Repeat("not a rule\n", 300_000),
		"braces":            strings.Repeat("}", 50_000),
		"unknown fragments": strings.Join(numbered(10_000, "let f%[1]d = g%[2]d"), ""),
		"cycles of sets":    strings.Join(numbered(10_000, "set s%[1]d = s%[2]d s0"), ""),
		"cycles":            strings.Join(numbered(10_000, "let f%[1]d = f%[2]d f0"), ""),
	} {
		t.Run(name, func(t *testing.T) { assert.Len(t, faults(t, text), diag.MaxReported) })
	}
}
