package scanner

import (
	"encoding/binary"
	"slices"
	"unicode/utf8"
)

// Trying every rule at every character is slow where most attempts fail late. A sieve makes them
// all at once: its states are the sets of DFA states in which the attempts begun so far are. So
// one lookup a character passes over all text in which none of them reaches a match.
//
// A row has a column for each byte, and then one for each class with characters beyond ASCII.
// Where hits are rare, even that walk is left out: see leap.
type sieve struct {
	next   []uint32 // a row for each set, and a state is where its row starts
	hit    uint32   // the state after an attempt may have matched; it is never left
	prefix []byte   // what every match starts with
}

const (
	sieveIdle     = 0       // the state in which no attempt is alive
	maxSieveCells = 1 << 18 // keeps a sieve in the cache; a set that finds no room counts as a hit
	maxSieveSet   = 64      // bounds the work of building one in the same way
)

// newSieve builds the sieve of a mode. It errs on the side of a hit: it takes no notice of ^ or of guards.
func (m *machine) newSieve(start cell) *sieve {
	width := len(m.byteClass) + m.highClasses
	sv := &sieve{hit: uint32(width), prefix: m.prefixFrom(start)}
	sets, index := [][]cell{nil, nil}, map[string]uint32{"": sieveIdle}
	targets := make([]uint32, m.stride)
	var set []cell
	var key []byte
	for done := 0; done < len(sets); done++ {
		for column := firstClass; column < m.stride; column++ {
			set = m.stepAll(append(append(set[:0], start), sets[done]...), class(column))
			key = key[:0]
			hit := len(set) > maxSieveSet || len(sv.next) == int(sv.hit)
			for _, state := range set {
				key = binary.AppendUvarint(key, uint64(state))
				hit = hit || m.label(state) != 0
			}
			to, known := index[string(key)]
			if hit || !known && (len(sets)+1)*width > maxSieveCells {
				to = sv.hit
			} else if !known {
				to = uint32(len(sets) * width)
				index[string(key)] = to
				sets = append(sets, slices.Clone(set))
			}
			targets[column] = to
		}
		for _, column := range m.byteClass {
			sv.next = append(sv.next, targets[column])
		}
		sv.next = append(sv.next, targets[:m.highClasses]...)
	}
	if !m.spec.Bytes {
		sv.setHighBytes(width)
	}
	return sv
}

// setHighBytes sets the columns of the bytes beyond ASCII, for a walk that does not decode them.
// Such a byte is a hit, unless it matters neither which character it is part of, nor how many bytes that has.
func (sv *sieve) setHighBytes(width int) {
	commonTarget := func(state uint32) uint32 {
		targets := sv.next[state:][256+firstClass : width]
		if slices.Min(targets) != slices.Max(targets) {
			return sv.hit
		}
		return targets[0]
	}
	for state := uint32(0); int(state) < len(sv.next); state += uint32(width) {
		to := commonTarget(state)
		if commonTarget(to) != to {
			to = sv.hit
		}
		for b := utf8.RuneSelf; b < 256; b++ {
			sv.next[int(state)+b] = to
		}
	}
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
	text, w := s.src[at-s.base:], sieveWalk{}
	stretch := sv.firstStretch()
	for {
		end := lesser(w.at+stretch, len(text))
		w = s.walkSieve(sv, text, w, end)
		if w.state == sv.hit || w.at < end || w.at == len(text) {
			break
		}
		stretch = lesser(2*stretch, maxStretch) // unless the leap gains something
		if w.at-w.idle > sieveLane {
			continue
		}
		if to := s.boundary(text, sv.leap(text, w.idle)); to > w.at {
			w, stretch = sieveWalk{at: to, idle: to}, sv.firstStretch()
		}
	}
	if s.spec.Metered {
		s.work += w.at
	}
	return at + w.idle, at + w.at
}

// A sieveWalk is how far a sieve has got in a text.
type sieveWalk struct {
	state    uint32
	at, idle int // idle is the last index at which no attempt was alive
}

// walkSieve goes on to the first character that starts at or after end. It stops sooner at a hit, and at a character that is cut off.
func (s *Scanner) walkSieve(sv *sieve, text []byte, w sieveWalk, end int) sieveWalk {
	next, hit, stretch := sv.next, sv.hit, text[:end]
	state, i, idle := w.state, w.at, w.idle
	for i < end && state != hit {
		for ; uint(i) < uint(len(stretch)) && state != hit && (s.spec.Bytes || stretch[i] < utf8.RuneSelf); i++ {
			state = next[stretch[i]:][state]
			if state == sieveIdle {
				idle = i + 1
			}
		}
		if s.spec.Bytes {
			continue
		}
		if i == end || state == hit || !utf8.FullRune(text[i:]) {
			break
		}
		c, width := s.m.decode(text[i:])
		state, i = next[state+256+uint32(s.m.classOf(c))], i+width
		if state == sieveIdle {
			idle = i
		}
	}
	return sieveWalk{state, i, idle}
}
