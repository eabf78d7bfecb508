package program

import (
	"cmp"
	"slices"
	"strings"

	"github.com/munchlex/munch/charset"
)

// A Context says what comes before a place in the input, and picks one of an entry's start states.
type Context int

// The contexts. The first three are in the order of Entry.Starts.
const (
	InLine Context = iota
	AtLineStart
	AtInputStart
	// AfterMark is the place after a byte-order mark that was skipped. To the rules it
	// is the start of input, but a second mark is not skipped.
	AfterMark
	// AfterFirst plus a character is the place after that character, where it may be the first of two that
	// end a line. Only the next one shows which of the other contexts holds: see Settle. It takes option newline.
	AfterFirst
)

// isLineEnd reports whether option newline lists these characters.
func (p *Program) isLineEnd(chars ...rune) bool { return slices.Contains(p.Newlines, p.Text(chars)) }

// ContextAfter returns the context that a character leaves.
func (p *Program) ContextAfter(context Context, char rune) Context {
	text := p.Text([]rune{char})
	startsPair := func(end string) bool { return end != text && strings.HasPrefix(end, text) }
	switch {
	case p.Newlines == nil && char == '\n', p.SplitsPair(context, char):
		return AtLineStart
	case slices.ContainsFunc(p.Newlines, startsPair):
		return AfterFirst + Context(char)
	case p.isLineEnd(char):
		return AtLineStart
	}
	return InLine
}

func (p *Program) contextAfterText(context Context, text string) Context {
	for _, char := range p.Chars(text) {
		context = p.ContextAfter(context, char)
	}
	return context
}

// SplitsPair reports whether the next character in a context is the second of a line end.
func (p *Program) SplitsPair(context Context, next rune) bool {
	return context >= AfterFirst && p.isLineEnd(rune(context-AfterFirst), next)
}

// Settle returns the context that the rules see, given the next character. It is never AfterFirst.
func (p *Program) Settle(context Context, next rune) Context {
	switch {
	case context < AfterFirst:
		return context
	case !p.SplitsPair(context, next) && p.isLineEnd(rune(context-AfterFirst)):
		return AtLineStart
	}
	return InLine
}

// beforeLineEnd reports whether $ holds between a match that started in a context and the rest of the input.
func (p *Program) beforeLineEnd(context Context, match, rest string) bool {
	if !slices.ContainsFunc(p.LineEndTexts(), func(end string) bool { return strings.HasPrefix(rest, end) }) {
		return false
	}
	next, _ := p.Decode(rest)
	return p.Newlines == nil || !p.SplitsPair(p.contextAfterText(context, match), next)
}

// LineEndTexts returns what ends a line, sorted: the texts before which $ holds.
func (p *Program) LineEndTexts() []string {
	if p.Newlines == nil {
		return []string{"\n", "\r\n"}
	}
	return p.Newlines
}

// LineEndGuard returns the guard for $, and the characters before which that can hold at all.
func (p *Program) LineEndGuard() (guard *Guard, firsts charset.Set) {
	var singles, seconds charset.Set
	for _, end := range p.LineEndTexts() {
		chars := p.Chars(end)
		firsts = firsts.Union(charset.Of(chars[0]))
		if len(chars) == 1 {
			singles = singles.Union(charset.Of(chars[0]))
		} else if p.Newlines != nil {
			seconds = seconds.Union(charset.Of(chars[1]))
		}
	}
	return &Guard{Next: singles.Minus(seconds), LineEnd: true}, firsts
}

// LineEndChars returns the characters of which line ends are made.
func (p *Program) LineEndChars() []rune { return p.Chars(strings.Join(p.LineEndTexts(), "")) }

// LineEnds returns the two characters of each pair that option newline lists, and then each single one with "".
func (p *Program) LineEnds() (ends [][2]string) {
	for _, end := range p.Newlines {
		_, width := p.Decode(end)
		ends = append(ends, [2]string{end[:width], end[width:]})
	}
	slices.SortStableFunc(ends, func(a, b [2]string) int { return cmp.Compare(min(len(b[1]), 1), min(len(a[1]), 1)) })
	return ends
}
