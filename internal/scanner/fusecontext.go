package scanner

import "unicode/utf8"

// A fused state knows what decides where the next match starts: the mode, the class of the last
// token, and whether a line has just ended. This file keeps the last two.

// afterFirst is the context after a character that may be the first of a pair that ends a line. The index of
// that pair in lineEnds is added to it. Only the next character shows which of the other contexts it is.
const afterFirst = atInputStart + 1

// classOfText returns the class of a character, or 0 for the empty text.
func (m *machine) classOfText(char string) class {
	if char == "" {
		return 0
	}
	if !m.spec.Bytes && char[0] >= utf8.RuneSelf {
		c, _ := utf8.DecodeRuneInString(char)
		return m.classOf(c)
	}
	return m.byteClass[char[0]]
}

// isLineEnd reports whether a line end has characters of these classes. The second is 0 for a single one.
func (m *machine) isLineEnd(first, second class) bool {
	for _, e := range m.lineEnds {
		if m.classOfText(e.first) == first && m.classOfText(e.second) == second {
			return true
		}
	}
	return false
}

// endsPair reports whether a character in a context is the second of a line end.
func (m *machine) endsPair(context uint8, column class) bool {
	return context >= afterFirst && m.isLineEnd(m.classOfText(m.lineEnds[context-afterFirst].first), column)
}

// contextAfter returns the context that a character leaves.
func (m *machine) contextAfter(context uint8, column class) uint8 {
	if !m.spec.Newlines {
		if column == m.byteClass['\n'] {
			return atLineStart
		}
		return inLine
	}
	if m.endsPair(context, column) {
		return atLineStart
	}
	for i, e := range m.lineEnds {
		if m.classOfText(e.first) == column && e.second != "" {
			return afterFirst + uint8(i)
		} else if m.classOfText(e.first) == column {
			return atLineStart
		}
	}
	return inLine
}

// startFor returns which of an entry's start states holds in a context, before a character.
func (m *machine) startFor(context uint8, column class) uint8 {
	switch {
	case !m.spec.Newlines || context < afterFirst:
		return context
	case !m.endsPair(context, column) && m.isLineEnd(m.classOfText(m.lineEnds[context-afterFirst].first), 0):
		return atLineStart
	}
	return inLine
}

// lineEndsBefore is Scanner.beforeLineEnd, for the character after those that a state holds.
func (m *machine) lineEndsBefore(p fusedState, column class) (holds, known bool) {
	if !m.spec.Newlines {
		return false, column != m.byteClass['\r']
	}
	context := p.context
	for _, held := range p.held[:p.length] {
		context = m.contextAfter(context, held)
	}
	if m.endsPair(context, column) {
		return false, true
	}
	holds = m.isLineEnd(column, 0)
	return holds, holds || m.contextAfter(inLine, column) < afterFirst
}

// leavesAfter reports whether a match with an outcome leaves the class of the last token as it is.
func (m *machine) leavesAfter(o *outcome) bool {
	return o.skip || m.spec.More && o.more || m.roles[o.kind].trivia
}

// findPassing returns, by state, whether a match that has got there may still leave the class of the last token
// as it is. In all other states a row can forget that class, so conditions add few rows.
func (m *machine) findPassing() map[cell]bool {
	passing := map[cell]bool{}
	step := m.stride / m.spec.RowStep
	for grown := true; grown; {
		grown = false
		// Most edges lead to later states, so going backwards takes few rounds.
		for state := cell(len(m.next)/m.spec.RowStep - step); state > 0; state -= cell(step) {
			if !passing[state] && m.mayPass(state, passing) {
				passing[state], grown = true, true
			}
		}
	}
	return passing
}

func (m *machine) mayPass(state cell, passing map[cell]bool) bool {
	for label := m.label(state); label != 0; label = m.outcomes[label].otherwise {
		if m.leavesAfter(&m.outcomes[label]) {
			return true
		}
	}
	for column := firstClass; column < m.stride; column++ {
		if to := m.step(state, class(column)); to != 0 && passing[to] {
			return true
		}
	}
	return false
}
