package oracle

import (
	"slices"
	"unicode/utf16"

	"github.com/munchlex/munch/internal/testing/oracle/script"
)

// Text returns a token's text.
func (s *scanner) Text(t script.Token) string { return s.input[t.Start:t.End] }

// Position counts from the start of the line.
func (s *scanner) Position(offset int) (line, column int) {
	line = s.lineOf(offset) + 1
	from := max(s.lineStartOf(offset), s.origin)
	if s.spec.Bytes {
		return line, max(offset-from, 0) + 1
	}
	for at := range s.input[from:] {
		if from+at > offset {
			return line, max(column, 1)
		}
		column++
	}
	if offset == len(s.input) {
		column++
	}
	return line, column
}

// Peek returns the next n bytes.
func (s *scanner) Peek(n int) []byte { return []byte(s.input[s.pos:min(s.pos+n, len(s.input))]) }

// Extend moves the end of the last token.
func (s *scanner) Extend(t script.Token, n int) script.Token {
	s.withdraw(t)
	t.End += n
	s.pos, s.ended = t.End, s.ended && n == 0
	if t.Kind == "Error" {
		s.note(t, "")
	}
	return t
}

// Unread takes back the last token, and keeps the caller's changes of mode and text.
func (s *scanner) Unread(t script.Token) {
	s.withdraw(t)
	s.state = s.before
	for _, step := range s.steps {
		step()
	}
}

// Fail makes an Error of a token.
func (s *scanner) Fail(t script.Token) script.Token {
	s.withdraw(t)
	t.Kind = "Error"
	return s.note(t, "")
}

// Modes returns the number of modes, or 0 if the scanner would have no methods for them.
func (s *scanner) Modes() int {
	if !s.spec.HasModes() {
		return 0
	}
	return len(s.spec.Modes)
}

// Mode returns the current mode.
func (s *scanner) Mode() int { return s.stack[len(s.stack)-1].mode }

func (s *scanner) steer(c Change) bool {
	applied := s.apply(c, "")
	if applied {
		s.steps = append(s.steps, func() { s.apply(c, "") })
	}
	return applied
}

// SetMode replaces the mode.
func (s *scanner) SetMode(mode int) { s.steer(Change{Verb: "mode", Mode: mode}) }

// PushMode enters a mode.
func (s *scanner) PushMode(mode int) { s.steer(Change{Verb: "push", Mode: mode}) }

// PopMode leaves a mode.
func (s *scanner) PopMode() bool { return s.steer(Change{Verb: "pop"}) }

// Carries reports whether the scanner would have Carried and Carry.
func (s *scanner) Carries() bool { return s.spec.Carries() }

// Carried returns the current mode's text.
func (s *scanner) Carried() string { return s.stack[len(s.stack)-1].text }

// Carry sets it.
func (s *scanner) Carry(text string) {
	step := func() { s.apply(Change{Verb: "mode", Mode: s.Mode()}, text) }
	step()
	s.steps = append(s.steps, step)
}

// withdraw forgets the last token, if it is an Error.
func (s *scanner) withdraw(t script.Token) {
	if t.Kind == "Error" {
		s.errors = s.errors[:len(s.errors)-1]
		s.emptyErrorEnd = s.before.emptyErrorEnd
	}
}

// FirstError returns the offset of the first Error token that has not been taken back, or -1.
func (s *scanner) FirstError() int {
	if len(s.errors) == 0 {
		return -1
	}
	return s.errors[0].token.Start
}

// Save returns the place after the last token.
func (s *scanner) Save() script.Place {
	saved := s.state
	return script.Place{Offset: s.pos, Restore: func() {
		s.skipMark()
		if saved.pos == 0 {
			s.origin = 0
		}
		s.errors = slices.DeleteFunc(s.errors, func(e errorToken) bool {
			cameBefore := e.token.Start < saved.pos || e.token.End == saved.pos && saved.emptyErrorEnd == saved.pos+1
			return !cameBefore
		})
		s.state = saved
	}}
}

// Keep does nothing: the oracle holds all its input.
func (s *scanner) Keep(int) {}

// ByteColumn counts bytes.
func (s *scanner) ByteColumn(offset int) int { return offset - s.lineStartOf(offset) + 1 }

// UTF16Column counts the units of the characters that end by an offset.
func (s *scanner) UTF16Column(offset int) int {
	start := max(s.lineStartOf(offset), s.origin)
	column, last := 1, 0
	for at, c := range s.input[start:] + "." {
		if start+at > offset {
			break
		}
		column, last = column+last, utf16.RuneLen(c)
	}
	return column
}

// Line returns the line that an offset lies in.
func (s *scanner) Line(offset int) string {
	l := s.lines[s.lineOf(offset)]
	if ahead := *s; ahead.skipMark() { // a mark that is yet to be skipped is no part of the line either
		l.start = max(l.start, ahead.origin)
	}
	return s.input[max(l.start, s.origin):l.end]
}
