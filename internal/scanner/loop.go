package scanner

import (
	"bytes"
	"math/bits"
)

// A loop is the bytes that lead from a state to itself. No lookup in it has to wait for the one before.
type loop struct {
	leaves [256]uint8 // by byte, 0 for those and 1 for the others
	exit   int        // the only other byte, or -1
}

// newLoop returns the loop of some bytes, or nil if they are too few for long runs.
func newLoop(stays func(b int) bool) *loop {
	const fewest = 16 // as many as the digits of a hexadecimal number
	l, exits := &loop{}, 0
	for b := range l.leaves {
		if !stays(b) {
			l.leaves[b], l.exit, exits = 1, b, exits+1
		}
	}
	if exits > len(l.leaves)-fewest {
		return nil
	}
	if exits != 1 {
		l.exit = -1
	}
	return l
}

// length returns how many bytes at the start of text stay in the loop.
func (l *loop) length(text []byte) int {
	if l.exit >= 0 {
		if i := bytes.IndexByte(text, byte(l.exit)); i >= 0 {
			return i
		}
		return len(text)
	}
	rest, leaves := text, &l.leaves
	for ; len(rest) > 8; rest = rest[8:] {
		a, b, c, d := leaves[rest[0]], leaves[rest[1]], leaves[rest[2]], leaves[rest[3]]
		e, f, g, h := leaves[rest[4]], leaves[rest[5]], leaves[rest[6]], leaves[rest[7]]
		if a|b|c|d|e|f|g|h != 0 {
			return len(text) - len(rest) + bits.TrailingZeros8(a+2*b+4*(c+2*d)+16*(e+2*f+4*(g+2*h)))
		}
	}
	i := len(text) - len(rest)
	for i < len(text) && leaves[text[i]] == 0 {
		i++
	}
	return i
}
