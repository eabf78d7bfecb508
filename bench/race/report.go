package race

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

var (
	columns  = []string{"re2go", "ragel", "flex", "go/scanner", "tdewolff", "participle"}
	headline = []string{"Go", "JSON", "C", "SQL"}
)

// table gives munch's speed, and how many times as fast that is as each peer's.
func table(results []result) string {
	text := "| workload | munch, MB/s | " + strings.Join(columns, " | ") + " |\n|---|" + strings.Repeat("--:|", len(columns)+1) + "\n"
	for _, r := range results {
		text += fmt.Sprintf("| %s | %.0f |", r.name, r.speed["munch"])
		for _, peer := range columns {
			if ratio := r.ratio(peer); ratio >= 10 {
				text += fmt.Sprintf(" %.0f ×", ratio)
			} else if ratio > 0 {
				text += fmt.Sprintf(" %.2f ×", ratio)
			}
			text += " |"
		}
		text += "\n"
	}
	return text
}

// ratios returns one contender's speed over another's on each of some workloads, or nil if one did not run.
func ratios(results []result, contender, peer string, workloads ...string) (all []float64) {
	for _, name := range workloads {
		i := slices.IndexFunc(results, func(r result) bool { return r.name == name })
		if i < 0 || results[i].speed[peer] == 0 || results[i].speed[contender] == 0 {
			return nil
		}
		all = append(all, results[i].speed[contender]/results[i].speed[peer])
	}
	return all
}

func geometricMean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += math.Log(v)
	}
	return math.Exp(sum / float64(len(values)))
}

func lowest(values []float64) float64 { return slices.Min(values) }

func targets(results []result) string {
	text := "| measure | ratio | target |\n|---|--:|---|\n"
	row := func(measure string, target float64, summary func([]float64) float64, contender, peer string, workloads ...string) {
		values := ratios(results, contender, peer, workloads...)
		if values == nil {
			return
		}
		verdict := ""
		if summary(values) < target {
			verdict = fmt.Sprintf("%g ×, **missed**", target)
		} else if target > 0 {
			verdict = fmt.Sprintf("%g ×, met", target)
		}
		text += fmt.Sprintf("| %s | %.2f × | %s |\n", measure, summary(values), verdict)
	}
	row("Go, JSON, C and SQL against re2go, geometric mean", 1.5, geometricMean, "munch", "re2go", headline...)
	row("the lowest of those", 1, lowest, "munch", "re2go", headline...)
	row("the same against flex, geometric mean", 2.5, geometricMean, "munch", "flex", headline...)
	row("Go against go/scanner", 5, lowest, "munch", "go/scanner", "Go")
	row("Go and JSON against participle's lexer, the lower", 50, lowest, "munch", "participle", "Go", "JSON")
	row("Go and JSON against the plain table walk, geometric mean", 2, geometricMean, "munch", "plain walk", "Go", "JSON")
	row("modes against re2go", 0.8, lowest, "munch", "re2go", "template")
	row("non-ASCII words against re2go, the lower", 0.8, lowest, "munch", "re2go", "Cyrillic", "Chinese")
	row("short inputs against re2go, with `Reset`", 0.8, lowest, "munch", "re2go", "short")
	row("short inputs against re2go, with a new scanner for each", 0, lowest, "new", "re2go", "short")
	row("Go against re2go, with a new scanner for each file", 0, lowest, "new", "re2go", "Go, file by file")
	row("backtracking at every token against our exact scanner", 0.7, lowest, "munch", "exact", "backtracking")
	row("from a reader against from a slice, the lower of Go and JSON", 0.8, lowest, "reader", "munch", "Go", "JSON")
	row("`All` against `Next` on Go, JSON, C and SQL, geometric mean", 0, geometricMean, "All", "munch", headline...)
	return text
}
