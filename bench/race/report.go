package race

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
)

var (
	columns = []string{Release, "re2go", "ragel", "flex", "go/scanner", "tdewolff", "participle", "regexp"}

	bulk         = []string{"Go", "JSON", "C", "SQL"}
	parserDriven = []string{"steered", "modes", "lookahead", "short"}
)

// times writes a ratio.
func times(ratio float64) string {
	if ratio >= 10 {
		return fmt.Sprintf("%.0f ×", ratio)
	}
	return fmt.Sprintf("%.2f ×", ratio)
}

// table gives munch's speed, and how many times as fast that is as each peer's.
func table(results []result) string {
	peers := slices.DeleteFunc(slices.Clone(columns), func(peer string) bool {
		return !slices.ContainsFunc(results, func(r result) bool { return r.speed[peer] > 0 })
	})
	headings := []string{"workload", "munch, MB/s"}
	hasSIMD := slices.ContainsFunc(results, func(r result) bool { return r.speed["simd"] > 0 })
	if hasSIMD {
		headings = append(headings, "`--simd`, MB/s")
	}
	headings = append(headings, peers...)

	var b strings.Builder
	fmt.Fprintf(&b, "| %s |\n|---|%s\n", strings.Join(headings, " | "), strings.Repeat("--:|", len(headings)-1))
	for _, r := range results {
		fmt.Fprintf(&b, "| %s | %.0f |", r.name, r.speed["munch"])
		if r.speed["simd"] > 0 {
			fmt.Fprintf(&b, " %.0f |", r.speed["simd"])
		} else if hasSIMD {
			b.WriteString(" |")
		}
		for _, peer := range peers {
			if r.speed[peer] > 0 {
				b.WriteString(" " + times(r.speed["munch"]/r.speed[peer]))
			}
			b.WriteString(" |")
		}
		b.WriteString("\n")
	}
	return b.String()
}

// madeUp lists the workloads whose text is not as it was found, or gives nothing.
func madeUp(results []result) string {
	var b strings.Builder
	for _, r := range results {
		if r.madeUp != "" {
			fmt.Fprintf(&b, "| %s | %s |\n", r.name, r.madeUp)
		}
	}
	if b.Len() == 0 {
		return ""
	}
	return "\n| workload | its text is made up of |\n|---|---|\n" + b.String()
}

// speed returns a contender's speed on a workload, or 0 if it did not run.
func speed(results []result, workload, contender string) float64 {
	i := slices.IndexFunc(results, func(r result) bool { return r.name == workload })
	if i < 0 {
		return 0
	}
	return results[i].speed[contender]
}

func geometricMean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += math.Log(v)
	}
	return math.Exp(sum / float64(len(values)))
}

func lowest(values []float64) float64 { return slices.Min(values) }

// A measure sums up one contender's speed over another's on some workloads.
type measure struct {
	name            string
	contender, peer string
	workloads       []string
	summary         func([]float64) float64
}

func on(workloads ...string) []string { return workloads }

// simdMeasures names the kernel that ran.
func simdMeasures() []measure {
	name := "`--simd` (" + cmp.Or(Kernel, "no kernel") + ")"
	return []measure{
		{"bulk with " + name + " against re2go, geometric mean", "simd", "re2go", bulk, geometricMean},
		{"the same through `All`", "simd All", "re2go", bulk, geometricMean},
	}
}

// againstRe2go is what the README's figures come from.
var againstRe2go = []measure{
	{"steered, modes, lookahead and short against re2go, geometric mean",
		"munch", "re2go", parserDriven, geometricMean},
	{"the lowest of those", "munch", "re2go", parserDriven, lowest},
	{"bulk (Go, JSON, C and SQL) against re2go, geometric mean", "munch", "re2go", bulk, geometricMean},
	{"the lowest of those", "munch", "re2go", bulk, lowest},
}

var otherMeasures = []measure{
	{"time with `Position` and `ByteColumn`, against `Next` alone", "Next", "munch", on("byte columns"), lowest},
	{"time with `Position` and `UTF16Column`, against `Next` alone", "Next", "munch", on("UTF-16 columns"), lowest},
	{"a whole parse of long inputs against a hand-written lexer", "munch", "by hand", on("parse, long"), lowest},
	{"a whole parse of short inputs against a hand-written lexer", "munch", "by hand", on("parse, short"), lowest},
	{"a search for one literal against `bytes.Index`", "munch", "bytes.Index", on("one literal"), lowest},
	{"searches with rare hits against " + Release + ", the lower", "munch", Release, on("rare words", "rare dates"), lowest},
	{"bulk and parser-driven against " + Release + ", the lowest",
		"munch", Release, slices.Concat(bulk, parserDriven), lowest},
	{"backing up at every token against re2go", "munch", "re2go", on("backing up"), lowest},
	{"`--simple` against the default on short", "simple", "munch", on("short"), lowest},
	{"`--simple` against the default, the lower of Go and JSON", "simple", "munch", on("Go", "JSON"), lowest},
	{"five fields against regexp with the same rule", "munch", "regexp", on("fields"), lowest},
	{"five fields against a regexp that stops at the fifth", "munch", "regexp prefix", on("fields"), lowest},
	{"groups not asked for against a spec without them", "munch", "bare", on("groups not asked for"), lowest},
	{"a search against regexp", "munch", "regexp", on("search"), lowest},
	{"Python and templates against re2go, the lower", "munch", "re2go", on("Python", "template"), lowest},
	{"non-ASCII words against re2go, the lower", "munch", "re2go", on("Cyrillic", "Chinese"), lowest},
	{"short with `Reset` against re2go", "Reset", "re2go", on("short"), lowest},
	{"bulk against flex, geometric mean", "munch", "flex", bulk, geometricMean},
	{"Go against go/scanner", "munch", "go/scanner", on("Go"), lowest},
	{"Go and JSON against participle's lexer, the lower", "munch", "participle", on("Go", "JSON"), lowest},
	{"a reader against a slice, the lower of Go and JSON", "reader", "munch", on("Go", "JSON"), lowest},
	{"`All` against `Next` in bulk, geometric mean", "All", "munch", bulk, geometricMean},
}

// value returns the measure, and whether all that it needs has run.
func (m measure) value(results []result) (float64, bool) {
	var ratios []float64
	for _, workload := range m.workloads {
		ours, theirs := speed(results, workload, m.contender), speed(results, workload, m.peer)
		if ours == 0 || theirs == 0 {
			return 0, false
		}
		ratios = append(ratios, ours/theirs)
	}
	return m.summary(ratios), true
}

// summary gives the measures that have run, or nothing.
func summary(results []result) string {
	var b strings.Builder
	for _, m := range slices.Concat(againstRe2go, simdMeasures(), otherMeasures) {
		if value, ran := m.value(results); ran {
			fmt.Fprintf(&b, "| %s | %s |\n", m.name, times(value))
		}
	}
	for _, r := range results {
		if r.name == "short" {
			fmt.Fprintf(&b, "| allocations by a new scanner on a short input | %.2f |\n", r.allocations)
		}
	}
	if b.Len() == 0 {
		return ""
	}
	return "\n| measure | result |\n|---|--:|\n" + b.String()
}
