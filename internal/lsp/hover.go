package lsp

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/diag"
	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/spec"
)

const (
	hoverStates   = 20_000
	hoverPatience = 5 * time.Second
	tooLarge      = "is too large to show what it matches."
)

// hover shows strings that the rule, the fragment or the kind at a position matches.
func (d *document) hover(at protocol.Position, s slots) *protocol.Hover {
	use, ok := d.nameAt(at)
	if !ok {
		return nil
	}
	parsed, _ := d.parse()
	patterns, eof := patternsOf(parsed, use)
	text := "matches the end of input."
	if len(patterns) > 0 {
		ctx, cancel := context.WithTimeout(context.Background(), hoverPatience)
		defer cancel()
		select {
		case text = <-start(ctx, s, func() string { return matches(regex.Alternate(patterns...), parsed.Bytes) }):
		case <-ctx.Done():
			text = tooLarge
		}
	} else if !eof {
		return nil
	}
	span := d.span(use.Offset, len(use.Name))
	return &protocol.Hover{Range: &span, Contents: protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: "`" + use.Name + "` " + text}}
}

// patternsOf returns what a name stands for. In an expect line, that is every rule of the kind.
func patternsOf(parsed *spec.Spec, use spec.Use) (patterns []*regex.Node, eof bool) {
	for _, f := range parsed.Fragments {
		if f.Offset == use.Definition && f.Pattern != nil {
			return []*regex.Node{f.Pattern}, false
		}
	}
	isKind := use.Offset != use.Definition && slices.Contains(parsed.Kinds, spec.Symbol{Name: use.Name, Offset: use.Definition})
	for _, rule := range parsed.Rules {
		switch {
		case rule.Offset != use.Offset && (!isKind || rule.Name != use.Name):
		case rule.Pattern == nil:
			eof = true
		default:
			patterns = append(patterns, rule.Pattern)
		}
	}
	return patterns, eof
}

// matches says in Markdown what a pattern matches.
func matches(pattern *regex.Node, bytes bool) string {
	// A spec of only the options gives the compiler for one pattern, without building the others.
	options := ""
	if bytes {
		options = "option bytes"
	}
	unit, _ := compile.ParseSpec("", []byte(options), hoverStates)
	d, err := unit.Patterns.DFA(pattern)
	if err != nil {
		return "has no examples: " + err.Error() + "."
	}
	texts, all := samples(d)
	if len(texts) == 0 {
		return "matches no text."
	}
	var b strings.Builder
	if all {
		b.WriteString("matches only:\n\n```text\n")
	} else {
		b.WriteString("matches, for example:\n\n```text\n")
	}
	for _, text := range texts {
		if text = diag.Clip(text); bytes {
			text = asBytes(text)
		}
		if strings.ContainsAny(text, `"\`) && strconv.CanBackquote(text) {
			b.WriteString("`" + text + "`\n")
		} else {
			b.WriteString(strconv.Quote(text) + "\n")
		}
	}
	return b.String() + "```"
}

// asBytes writes each character below 256 as one byte.
func asBytes(text string) string {
	var b strings.Builder
	for _, c := range text {
		if c <= 0xFF {
			b.WriteByte(byte(c))
		} else {
			b.WriteRune(c)
		}
	}
	return b.String()
}

// samples returns a few short strings of d, and whether those are all. It
// prefers one that takes a step which none before it took, so that they differ in shape.
func samples(d *dfa.DFA) (texts []string, all bool) {
	const fewest, most, candidates = 5, 10, 2000
	shortest := d.Examples(most + 1)
	if len(shortest) <= most {
		return shortest, true
	}
	if len(shortest[0]) < 100 { // thousands of long ones would take much memory
		shortest = append(shortest, d.Examples(candidates)...)
	}
	taken := map[[2]dfa.State]bool{}
	for _, text := range shortest {
		before, from := len(taken), d.Start()
		for _, c := range text {
			to := d.Step(from, c)
			taken[[2]dfa.State{from, to}], from = true, to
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
