package lsp

import (
	"slices"
	"unicode/utf8"

	"github.com/munchlex/munch/dfa"
)

const (
	fewest, most = 5, 10 // samples: enough to show a shape, and few enough for a pop-up
	candidates   = 2000  // short strings to choose them from, which take about a millisecond to list
	longSample   = 100   // bytes; so many candidates of a greater length would take much memory
)

// samples returns a few short strings of d, and whether those are all. It
// prefers one that takes a step which none before it took, so that they differ in shape.
func samples(d *dfa.DFA) (texts []string, all bool) {
	shortest := d.Examples(most + 1)
	if len(shortest) <= most {
		return shortest, true
	}
	if len(shortest[0]) < longSample {
		shortest = append(shortest, d.Examples(candidates)...)
	}
	taken := map[[2]dfa.State]bool{}
	for _, text := range shortest {
		before, from := len(taken), d.Start()
		for _, c := range text {
			to := d.Step(from, c)
			taken[[2]dfa.State{from, to}] = true
			from = to
		}
		if len(taken) > before && len(texts) < most {
			texts = append(texts, text)
		}
	}
	for _, text := range slices.Concat(shortest[:1], respell(d, texts[0]), shortest) {
		if (len(texts) < fewest || text == "") && !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	slices.SortStableFunc(texts, func(a, b string) int { return len(a) - len(b) })
	return texts, false
}

// respell returns the other strings of d that differ from text in the last
// character only, where that is an everyday one.
func respell(d *dfa.DFA, text string) (texts []string) {
	_, width := utf8.DecodeLastRuneInString(text)
	for _, c := range "\t\n\rZz_9é" {
		if other := text[:len(text)-width] + string(c); d.Accepts(other) {
			texts = append(texts, other)
		}
	}
	return texts
}
