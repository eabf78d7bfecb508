package program

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munch/dfa"
)

// Decode returns the first character of text, which is a byte with option bytes, and its width.
func (p *Program) Decode(text string) (rune, int) {
	if p.Bytes {
		return rune(text[0]), 1
	}
	return utf8.DecodeRuneInString(text)
}

// Chars returns the characters of text, which with option bytes are its bytes.
func Chars(text string, bytes bool) []rune {
	if !bytes {
		return []rune(text)
	}
	chars := make([]rune, len(text))
	for i := range chars {
		chars[i] = rune(text[i])
	}
	return chars
}

// Text is the reverse of Chars.
func (p *Program) Text(chars []rune) string {
	if !p.Bytes {
		return string(chars)
	}
	text := make([]byte, len(chars))
	for i, c := range chars {
		text[i] = byte(c)
	}
	return string(text)
}

// Match returns the outcome of the longest match at the start of text, or else that of the
// mode's unmatched rule, and the length of its token. It knows nothing of a byte-order mark.
// It serves to explain short texts; the scanner scans.
func (p *Program) Match(mode int, context Context, text string) (label dfa.Label, length int) {
	m := &p.Modes[mode]
	label, length = p.longest(m.Starts[context], text)
	if label != dfa.Reject || m.Unmatched == dfa.Reject || text == "" {
		return label, length
	}
	for label == dfa.Reject && length < len(text) {
		c, width := p.Decode(text[length:])
		length += width
		context = InLine
		if c == '\n' {
			context = AtLineStart
		}
		label, _ = p.longest(m.Starts[context], text[length:])
	}
	return m.Unmatched, length
}

func (p *Program) longest(start dfa.State, text string) (label dfa.Label, length int) {
	for _, at := range slices.Backward(p.accepted(start, text)) {
		label = p.ChooseBefore(at.label, text[at.end:])
		if label == dfa.Reject {
			continue
		}
		o := p.Outcomes[label]
		for _, head := range slices.Backward(p.accepted(o.Head, text[:at.end])) {
			tails := p.accepted(o.Tail, text[head.end:at.end])
			if len(tails) > 0 && head.end+tails[len(tails)-1].end == at.end {
				return label, head.end
			}
		}
		return label, at.end
	}
	return dfa.Reject, 0
}

// ChooseBefore returns the first outcome, from label on, that can be followed by rest, which is all the input left.
func (p *Program) ChooseBefore(label dfa.Label, rest string) dfa.Label {
	if rest == "" {
		return label
	}
	next, _ := p.Decode(rest)
	for {
		label = p.Choose(label, next, strings.HasPrefix(rest, "\r\n"))
		o := &p.Outcomes[label]
		if o.Guard == nil || len(p.accepted(o.Guard.Veto, rest)) == 0 {
			return label
		}
		label = o.Otherwise
	}
}

type prefix struct {
	label dfa.Label
	end   int
}

// accepted lists the prefixes of text that a state accepts, shortest first.
func (p *Program) accepted(s dfa.State, text string) (prefixes []prefix) {
	for at := 0; s != dfa.Dead; {
		if label := p.DFA.Label(s); label != dfa.Reject {
			prefixes = append(prefixes, prefix{label, at})
		}
		if at == len(text) {
			break
		}
		c, width := p.Decode(text[at:])
		s, at = p.DFA.Step(s, c), at+width
	}
	return prefixes
}
