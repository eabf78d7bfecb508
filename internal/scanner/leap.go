package scanner

import (
	"bytes"
	"unicode/utf8"
)

// A sieve's walk waits for each lookup. Where it has met no hit for a while, it tries to leap: by a search
// for the text that every match starts with, or without one, by walking eight lanes side by side.

const (
	maxPrefix  = 32       // a longer one finds no fewer places
	sieveLane  = 128      // the walk may have to go over a lane again, and a leap may waste seven
	maxStretch = 64 << 10 // the longest walk between two tries
)

// firstStretch is how far the sieve walks before it tries to leap, and after a leap that gained something.
func (sv *sieve) firstStretch() int {
	if len(sv.prefix) > 0 {
		return 16 // a search costs about as much as this walk
	}
	return 2 * sieveLane // as far as the hit that ends a leap may be
}

// prefixFrom returns the text that all matches from a state start with.
func (m *machine) prefixFrom(state cell) (prefix []byte) {
	for m.label(state) == 0 && len(prefix) < maxPrefix {
		only, count := class(0), 0
		for column := class(firstClass); int(column) < m.stride; column++ {
			if m.step(state, column) != 0 {
				only, count = column, count+1
			}
		}
		char := m.onlyMember(only)
		if count != 1 || char == nil {
			break
		}
		prefix, state = append(prefix, char...), m.step(state, only)
	}
	return prefix
}

// onlyMember returns the bytes of the one character that a class has, or nil if other input has that class too.
func (m *machine) onlyMember(column class) (char []byte) {
	members := 0
	for b, own := range m.byteClass {
		if own == column && (m.spec.Bytes || b < utf8.RuneSelf) {
			char, members = []byte{byte(b)}, members+1
		}
	}
	for i := 0; !m.spec.Bytes && i < len(m.starts); i++ {
		if m.classes[i] != column {
			continue
		}
		c := m.starts[i]
		alone := i+1 < len(m.starts) && m.starts[i+1] == c+1
		if !alone || c == utf8.RuneError || m.spec.BadByte && (c == badByte || c == badByteTwin) {
			return nil
		}
		char, members = utf8.AppendRune(nil, c), members+1
	}
	if members != 1 {
		return nil
	}
	return char
}

// leap takes an index of text at which no attempt is under way. It returns a later one, or the same,
// such that no match starts between the two.
func (sv *sieve) leap(text []byte, idle int) int {
	if len(sv.prefix) > 0 {
		if i := bytes.Index(text[idle:], sv.prefix); i >= 0 {
			return idle + i
		}
		return greater(len(text)-len(sv.prefix), idle) // the next read may complete one
	}
	for from := idle; from+(lanes+1)*sieveLane <= len(text); from = idle {
		for lane, state := range sv.walkLanes((*[lanes * sieveLane]byte)(text[from:])) {
			// A lane knows only the attempts that began in it. So it must be followed into the next until those are over.
			at := from + (lane+1)*sieveLane
			for end := at + sieveLane; state != sieveIdle && state != sv.hit && at < end; at++ {
				state = sv.next[state+uint32(text[at])]
			}
			if state != sieveIdle {
				return idle
			}
			idle = at
		}
	}
	return idle
}

// walkLanes returns the state at the end of each lane of a text, from the idle one at its start.
func (sv *sieve) walkLanes(text *[lanes * sieveLane]byte) [lanes]uint32 {
	next := sv.next
	_ = text[0] // check for nil once
	var s0, s1, s2, s3, s4, s5, s6, s7 uint32
	for i := range sieveLane {
		s0 = next[s0+uint32(text[i])]
		s1 = next[s1+uint32(text[i+sieveLane])]
		s2 = next[s2+uint32(text[i+2*sieveLane])]
		s3 = next[s3+uint32(text[i+3*sieveLane])]
		s4 = next[s4+uint32(text[i+4*sieveLane])]
		s5 = next[s5+uint32(text[i+5*sieveLane])]
		s6 = next[s6+uint32(text[i+6*sieveLane])]
		s7 = next[s7+uint32(text[i+7*sieveLane])]
	}
	return [lanes]uint32{s0, s1, s2, s3, s4, s5, s6, s7}
}
