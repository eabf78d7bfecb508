package scanner

import (
	"maps"
	"slices"
	"unsafe"
)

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
		s.m.widen(s.m.fuse(s.sample())) // the kernels need more kinds
		s.m.fast.vector = newVectorTables()
	}
}

// NoPairs makes a small lexer walk byte by byte, as a large one does.
func (s *Scanner) NoPairs() { s.spec.Pairs = false }

// FromBatch reports whether the last token came from the fast paths.
func (s *Scanner) FromBatch() bool { return s.count > 0 }

// FromLanes reports whether it came from the walk in lanes.
func (s *Scanner) FromLanes() bool { return s.count > 0 && s.block != nil }

// paths tells, by name, how the last token was found.
var paths = map[string]func(*Scanner) bool{
	"lanes":                       (*Scanner).FromLanes,
	"one lane":                    func(s *Scanner) bool { return s.FromBatch() && s.block == nil },
	"an Error of the batch":       func(s *Scanner) bool { return s.FromBatch() && s.token(s.taken-1).Kind == Error },
	"a stray of the batch":        func(s *Scanner) bool { r := s.lastRow(); return r != nil && r.reason != nil && r.reason.msg == "" },
	"a lone push or pop":          func(s *Scanner) bool { r := s.lastRow(); return r != nil && r.nests },
	"lanes of a partial table":    func(s *Scanner) bool { return s.FromLanes() && s.spec.Partial },
	"lanes, with if after":        func(s *Scanner) bool { return s.FromLanes() && s.spec.After },
	"lanes, with a carried text":  func(s *Scanner) bool { return s.FromLanes() && s.spec.Carries && s.Carried() != "" },
	"lanes, with badbyte":         func(s *Scanner) bool { return s.FromLanes() && s.spec.BadByte },
	"lanes, with lines and ^":     func(s *Scanner) bool { return s.FromLanes() && s.spec.Newlines && s.spec.Anchors },
	"added before a batch's":      func(s *Scanner) bool { return s.layout.held },
	"added before one taken back": func(s *Scanner) bool { return s.layout.added && !s.layout.held },
}

func (s *Scanner) lastRow() *row {
	if !s.FromBatch() {
		return nil
	}
	return s.rowOf(s.states[s.taken-1])
}

// LimitRows gives a lexer's fused table room for so many rows at most. Its fast tables must be built.
func (s *Scanner) LimitRows(rows int, text string) {
	if rows < len(s.m.fast.rows) {
		s.spec.RowLimit, s.spec.Partial = max(rows, minRowLimit), true
		s.m.widen(s.m.fuse(sample{text: []byte(text)}))
	}
}

// HasLeapt reports whether skimming has earned more than it started with.
func (s *Scanner) HasLeapt() bool { return s.block == nil && s.walk.credit > firstCredit }

// SieveLeap returns how far the sieve of the first entry leaps in a text, and whether it does so by a prefix.
func (s *Scanner) SieveLeap(text string) (bytes int, byPrefix bool) {
	sv := s.m.newSieve(s.m.entries[0].starts[atInputStart])
	return sv.leap([]byte(text), 0), len(sv.prefix) > 0
}

// InRun reports whether the position of an offset takes no call.
func (s *Scanner) InRun(offset int) bool { return uint(offset-s.cursor.offset) < s.run.inline }

// AllPaths lists what Paths can give.
func AllPaths() []string { return slices.Sorted(maps.Keys(paths)) }

// Paths returns the names of the paths that the last token has taken.
func (s *Scanner) Paths() (names []string) {
	for name, taken := range paths {
		if taken(s) {
			names = append(names, name)
		}
	}
	return names
}

// OpenBlocks makes the layout seem to be within so many blocks more.
func (s *Scanner) OpenBlocks(n int) { s.layout.now.blocks += n }

// ExactOnly keeps the scanner off the fast paths until the next Reset or read error.
func (s *Scanner) ExactOnly() { s.walk.triedTo = none }

// StartAt makes a reader's input seem to start at an offset.
func (s *Scanner) StartAt(offset int) {
	s.base, s.pos, s.begin = offset, offset, offset
	s.in.before, s.cursor.offset = Token{Start: offset, End: offset}, offset
	s.in.baseAt, s.run = s.cursor, run{}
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
func (m *Machine) Rebuild() { m.m.widen(m.m.fuse(sample{})) }

// Meter makes every scanner of this lexer count its work, and returns what this one has done since the last call.
func (s *Scanner) Meter() (work int) {
	s.spec.Metered = true
	work, s.work = s.work, 0
	return work
}

// WalkToExit takes tokens from the fast paths until they stop, and returns the text in which they did so.
func (s *Scanner) WalkToExit() (from, to int) {
	for s.mayWalk() && s.fast() {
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
