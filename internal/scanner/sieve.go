package scanner

import (
	"encoding/binary"
	"slices"
	"unicode/utf8"
)

// Trying every rule at every character is slow where most attempts fail late. A sieve makes them
// all at once: its states are the sets of DFA states in which the attempts begun so far are. So
// one lookup a character passes over all text in which none of them reaches a match.
type sieve struct {
	next []uint32 // a row of stride cells for each set, and a state is where its row starts
}

const (
	sieveIdle     = 0          // the state in which no attempt is alive
	sieveHit      = ^uint32(0) // an attempt may have matched
	maxSieveCells = 1 << 16    // keeps a sieve in the cache; a set that finds no room counts as a hit
	maxSieveSet   = 64         // bounds the work of building one in the same way
)

// newSieve builds the sieve of a mode. It errs on the side of a hit: it takes no notice of ^ or of guards.
func (m *machine) newSieve(start cell) *sieve {
	sv := new(sieve)
	sets, index := [][]cell{nil}, map[string]uint32{"": sieveIdle}
	var set []cell
	var key []byte
	for done := 0; done < len(sets); done++ {
		sv.next = append(sv.next, sieveHit) // in the label's column
		for column := firstClass; column < m.stride; column++ {
			set = m.stepAll(append(append(set[:0], start), sets[done]...), class(column))
			key = key[:0]
			hit := len(set) > maxSieveSet
			for _, state := range set {
				key = binary.AppendUvarint(key, uint64(state))
				hit = hit || m.label(state) != 0
			}
			to, known := index[string(key)]
			if hit || !known && (len(sets)+1)*m.stride > maxSieveCells {
				to = sieveHit
			} else if !known {
				to = uint32(len(sets) * m.stride)
				index[string(key)] = to
				sets = append(sets, slices.Clone(set))
			}
			sv.next = append(sv.next, to)
		}
	}
	return sv
}

// stepAll moves each of a set of states, in place, and returns the live ones in order.
func (m *machine) stepAll(set []cell, column class) []cell {
	for i, state := range set {
		set[i] = m.step(state, column)
	}
	slices.Sort(set)
	return slices.DeleteFunc(slices.Compact(set), func(state cell) bool { return state == 0 })
}

// sift passes over the text from an offset on at which no rule matches, as far as that is sure.
// The next match may start at any place from first up to end.
func (s *Scanner) sift(at int) (first, end int) {
	if s.spec.Simple {
		return at, at
	}
	e := s.current()
	sv := e.sieve.Load()
	if sv == nil {
		sv = s.m.newSieve(e.starts[atInputStart])
		e.sieve.Store(sv)
	}
	text, next, classes := s.src[at-s.base:], sv.next, &s.m.byteClass
	state, idle, i := uint32(sieveIdle), 0, 0
	for i < len(text) && state != sieveHit {
		for ; i < len(text) && state != sieveHit && (s.spec.Bytes || text[i] < utf8.RuneSelf); i++ {
			state = next[classes[text[i]]:][state]
			if state == sieveIdle {
				idle = i + 1
			}
		}
		if s.spec.Bytes {
			continue
		}
		if state == sieveHit || !utf8.FullRune(text[i:]) {
			break
		}
		c, width := s.m.decode(text[i:])
		state, i = next[state+uint32(s.m.classOf(c))], i+width
		if state == sieveIdle {
			idle = i
		}
	}
	if s.spec.Metered {
		s.work += i
	}
	return at + idle, at + i
}
