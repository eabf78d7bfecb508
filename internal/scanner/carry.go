package scanner

import (
	"cmp"
	"strconv"
)

// modeTexts is the texts that the modes carry. It is an immutable value, so a step of the undo log
// or a Checkpoint can hold all of it at no cost.
type modeTexts struct {
	current string
	below   textStack // those of the modes beneath that are not empty, or nil
}

// A textStack is a linked list. Its links are interfaces and not pointers, so that == compares what they hold.
type textStack interface{ top() stackedText }

type stackedText struct {
	texts modeTexts // as they were before a push
	depth int       // the length of the mode stack then
	bytes int       // of this text and those below it
}

func (t stackedText) top() stackedText { return t }

// bytes returns the length of all the texts together.
func (t modeTexts) bytes() int {
	if t.below == nil {
		return len(t.current)
	}
	return len(t.current) + t.below.top().bytes
}

// after returns the texts after a change that was made at one length of the mode stack, and has led to another.
func (t modeTexts) after(from, to int) modeTexts {
	switch {
	case to > from && t.current != "":
		return modeTexts{below: stackedText{t, from, t.bytes()}}
	case to < from && t.below != nil && t.below.top().depth == to:
		return t.below.top().texts
	}
	return modeTexts{below: t.below}
}

// texts returns those after the steps that the stack shows.
func (s *Scanner) texts() modeTexts {
	if s.modes.done == 0 {
		return s.modes.texts
	}
	return s.modes.log[s.modes.done-1].texts
}

// setText gives a text to the mode that the last step has led to.
func (s *Scanner) setText(text string) { s.modes.log[s.modes.done-1].texts.current = text }

// carryGroup gives the mode a group of the match that ends at end. It reports false if that makes an Error.
func (s *Scanner) carryGroup(capture, end int) bool {
	run := s.runFor(0, &s.m.captures[capture-1], s.pos, end, "")
	for run.at < end {
		s.stepGroup(run)
	}
	group := run.result()
	s.setText(string(s.src[group.start-s.base : group.end-s.base]))
	if limit := cmp.Or(s.maxBuffer, defaultMaxBuffer); s.in != nil && s.texts().bytes() > limit {
		s.overflow(end, "the texts that the modes carry pass the buffer limit of "+strconv.Itoa(limit)+" bytes; see SetMaxBuffer")
		return false
	}
	return true
}

// Carried returns the text that the mode after the last token carries.
func (s *Scanner) Carried() string {
	if s.spec.Fast && s.count > 0 {
		s.showReturned()
	} else if s.in != nil && s.resumed() {
		return s.modes.texts.current
	}
	return s.texts().current
}

// Carry gives the mode a text in place of the one that it has, from the end of the last token on.
func (s *Scanner) Carry(text string) {
	s.steer(verbCarry, 0)
	s.setText(text)
}
