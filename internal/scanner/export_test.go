package scanner

import "unsafe"

// The sizes that tests probe the edges of.
const (
	LaneSize   = fullLane
	BlockSize  = lanes * LaneSize
	MinBlock   = minBlock
	FullBuffer = fullBuffer
)

// LaneSizes has the sizes of a lane, and of its view by pairs.
var LaneSizes = [2]uintptr{unsafe.Sizeof(lane{}), unsafe.Sizeof(pairLane{})}

// NewGenerated returns a scanner that, like a generated one, builds its fast tables when they pay.
func (m *Machine) NewGenerated() *Scanner {
	m.fuser()
	return &Scanner{spec: m.m.spec, m: m.m}
}

// HasFused reports whether the machine has made a fused table.
func (m *Machine) HasFused() bool { return m.fused != nil }

// HasKernels reports whether this machine can run the vector kernels.
func HasKernels() bool { return hasKernels() }

// UseKernels makes every scanner of this lexer use the vector kernels, or not. Its fast tables must be built.
func (s *Scanner) UseKernels(use bool) {
	s.spec.SIMD, s.m.fast.vector = true, nil
	if use {
		s.m.widen(s.m.fuse(none)) // the kernels need more kinds
		s.m.fast.vector = newVectorTables()
	}
}

// NoPairs makes a small lexer walk byte by byte, as a large one does.
func (s *Scanner) NoPairs() { s.spec.Pairs = false }

// FromBatch reports whether the last token came from the fast paths.
func (s *Scanner) FromBatch() bool { return s.count > 0 }

// FromLanes reports whether it came from the walk in lanes.
func (s *Scanner) FromLanes() bool { return s.count > 0 && s.block != nil }

// ExactOnly keeps the scanner off the fast paths until the next Reset or read error.
func (s *Scanner) ExactOnly() { s.walk.triedTo = none }

// StartAt makes a reader's input seem to start at an offset.
func (s *Scanner) StartAt(offset int) {
	s.base, s.pos, s.begin = offset, offset, offset
	s.in.before, s.cursor.offset = Token{Start: offset, End: offset}, offset
	s.in.baseAt = s.cursor
}

// Held returns the size of a reader's buffers.
func (s *Scanner) Held() int {
	held := cap(s.src) + cap(s.in.buffers.spare) + cap(s.in.aside)
	if s.block != nil {
		held += int(unsafe.Sizeof(*s.block))
	}
	return held
}

// Rebuild builds the fast tables again, as a generated scanner does.
func (m *Machine) Rebuild() { m.m.widen(m.m.fuse(none)) }

// Meter makes every scanner of this lexer count its work, and returns what this one has done since the last call.
func (s *Scanner) Meter() (work int) {
	s.spec.Metered = true
	work, s.work = s.work, 0
	return work
}

// WalkToExit takes tokens from the fast paths until they stop, and returns the text in which they did so.
func (s *Scanner) WalkToExit() (from, to int) {
	for s.fast() {
		s.endBatch()
		s.commitModes()
	}
	return s.walk.triedFrom, s.walk.triedTo
}

// Broken reports whether the scan has ended at a read error or a limit.
func (s *Scanner) Broken() bool { return s.broken() }

// ModeMemory returns the size of the mode stack and its log, which have a limit of their own.
func (s *Scanner) ModeMemory() int {
	return cap(s.modes.stack.bytes) + cap(s.modes.log)*int(unsafe.Sizeof(step{}))
}
