package trace

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/ucd"
	"github.com/munchlex/munch/internal/program"
)

// String returns "Name (line 3)".
func (r Rule) String() string { return fmt.Sprintf("%s (line %d)", r.Name, r.Line) }

// Origin says what made a step: its rule, or else what stands in for one.
func (s Step) Origin() string {
	switch {
	case s.Rule != Rule{}:
		return s.Rule.String()
	case s.Matched:
		return "a rule"
	case s.Fate == Added:
		return "layout"
	case s.Fate == Skipped:
		return "byte-order mark"
	}
	return "no rule"
}

// Result says what a step gave: the kind of its token, or else its fate in parentheses.
func (s Step) Result() string {
	if s.Fate.IsToken() {
		return s.Kind
	}
	return [...]string{Skipped: "(skip)", More: "(more)", Dropped: "(drop)"}[s.Fate]
}

// Lines returns a sentence for each part of the explanation. A nil Why has none.
func (w *Why) Lines() (lines []string) {
	if w == nil {
		return nil
	}
	if w.Note != "" {
		lines = append(lines, w.Note)
	}
	for _, miss := range w.Misses {
		lines = append(lines, miss.String())
	}
	if w.Omitted > 0 {
		lines = append(lines, "and "+diag.Count(w.Omitted)+" more")
	}
	return lines
}

// String returns the miss as a sentence.
func (m Miss) String() string {
	who := "a rule"
	if m.Rule != (Rule{}) {
		who = m.Rule.String()
	}
	switch {
	case m.Wanted == "":
		return fmt.Sprintf("%s matches %s up to %d:%d, but %s", who, quote(m.Read), m.Line, m.Column, m.Reason)
	case m.Read == "":
		return fmt.Sprintf("%s wanted %s at %d:%d, but %s", who, m.Wanted, m.Line, m.Column, m.Reason)
	}
	return fmt.Sprintf("%s read %s and wanted %s at %d:%d, but %s", who, quote(m.Read), m.Wanted, m.Line, m.Column, m.Reason)
}

func quote(text string) string { return ucd.Quote(text) }

// mostShown is how many bytes of a text an explanation has: with the words around them, about a line.
const mostShown = 40

// clip returns the end of a long text.
func clip(text string) string {
	if len(text) <= mostShown {
		return text
	}
	cut := len(text) - mostShown
	for range utf8.UTFMax - 1 {
		if !utf8.RuneStart(text[cut]) {
			cut++
		}
	}
	return "…" + text[cut:]
}

// read returns the input between two offsets, clipped.
func (s *scan) read(start, end int) string {
	return clip(s.tape.slice(max(start, end-mostShown-1), end))
}

// found names the character at an offset.
func (s *scan) found(at int) string {
	_, width := s.tape.char(s.tracer.lexer, at)
	if width == 0 {
		return "the end of input"
	}
	return quote(s.tape.slice(at, at+width))
}

// wanted names the characters on which a state has an edge.
func (t *Tracer) wanted(p place) string {
	if text, known := t.contenders.wanted[p]; known {
		return text
	}
	var ranges []charset.Range
	for class, members := range p.automaton.Alphabet().Sets() {
		if p.automaton.Next(p.state, class) != dfa.Dead {
			ranges = slices.AppendSeq(ranges, members.Ranges())
		}
	}
	set := charset.FromRanges(ranges...)
	if t.lexer.Bytes {
		set = set.Intersect(charset.Span(0, 0xFF))
	}
	hasBadByte := t.lexer.BadByte && set.Contains(ucd.BadByte)
	var text string
	switch {
	case set.Equal(charset.All()), t.lexer.Bytes && set.Len() == 0x100:
		text = "any character"
	case set.Len() == 1 && !hasBadByte:
		text = quote(t.lexer.Text([]rune{ranges[0].Lo}))
	default:
		text = diag.Clip(t.Spell(set))
	}
	if t.contenders.wanted == nil {
		t.contenders.wanted = map[place]string{}
	}
	t.contenders.wanted[p] = text
	return text
}

// spell is the default for Spell. It knows no names of classes.
func (t *Tracer) spell(set charset.Set) string {
	if t.lexer.BadByte && set.Equal(charset.Of(ucd.BadByte)) {
		return "badbyte"
	}
	return ucd.Pattern(set)
}

// describeChanges writes changes of mode as a spec does.
func describeChanges(p *program.Program, changes []program.Change) string {
	if len(changes) == 0 {
		return ""
	}
	return strings.TrimPrefix(p.Describe(program.Action{Skip: true, Changes: changes}, true), "-> skip, ")
}
