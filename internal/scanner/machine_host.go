package scanner

import (
	"iter"
	"math/bits"
	"sync"
	"unsafe"
)

// A Machine is a lexer that is ready to run in place. It is safe for use by many goroutines.
//
// Most of its callers scan a few bytes: an expect line, or an input that is to tell two lexers
// apart. So it makes no fused table until somebody asks for what depends on one.
type Machine struct {
	m     *machine
	exact Config // for the scanners that keep off the fast paths

	fuseOnce sync.Once
	fused    *fuser // nil in a simple machine
}

// Load unpacks tables, which must be well formed.
func Load(spec Config, p Packed, literals Literals) *Machine {
	spec.RowStep = 1
	if spec.Simple {
		classes := numbers(p.Classes)
		spec.RowStep = firstClass + classes.next()
	}
	m := &machine{spec: &spec}
	m.packed = packed{numbers(p.Classes), numbers(p.Rows), numbers(p.Outcomes), numbers(p.Modes), p.Messages}
	m.setLiterals(literals)
	m.load()
	return &Machine{m: m, exact: spec}
}

func (m *machine) setLiterals(literals Literals) {
	for _, r := range literals.Roles {
		m.roles = append(m.roles, role{afterClass(r.After), r.Trivia, int8(r.Nesting)})
	}
	m.captures = literals.Captures
	l := literals.Layout
	m.layout = &layoutRules{Kind(l.Newline), Kind(l.Indent), Kind(l.Dedent), l.Tab}
	m.startsLineEnd = new([256]bool)
	for _, e := range literals.LineEnds {
		m.lineEnds = append(m.lineEnds, lineEnd{e[0], e[1]})
		m.startsLineEnd[e[0][0]] = true
	}
}

// fuser returns the fused table, or nil if there is none.
func (m *Machine) fuser() *fuser {
	m.fuseOnce.Do(func() {
		if !m.exact.Simple {
			m.fused = m.m.chooseFusedTable()
		}
	})
	return m.fused
}

// Config returns the configuration of a generated scanner, with the layout of its fast paths.
func (m *Machine) Config() Config {
	m.fuser()
	return *m.m.spec
}

// NewScanner returns a scanner that keeps off the fast paths. It must be reset before it is used.
func (m *Machine) NewScanner() *Scanner { return &Scanner{spec: &m.exact, m: m.m} }

// Accelerate puts one of the machine's scanners on the fast paths, unless it is a simple one.
// It may be called between any two tokens.
func (m *Machine) Accelerate(s *Scanner) {
	f := m.fuser()
	if f == nil || s.spec.Fast {
		return
	}
	m.m.fast.once.Do(func() {
		if m.m.spec.Partial {
			f = m.m.fuse(s.sample())
		}
		m.m.widen(f)
	})
	s.spec, s.walk.reach = m.m.spec, maxReach
}

// Tokens is s.All, and accelerates s once it has scanned text enough to pay for that.
func (m *Machine) Tokens(s *Scanner) iter.Seq[Token] {
	// Choosing the fused table takes up to five tries, each about as long as building it.
	enough := 5 * buildCost * min(len(m.m.next), maxFusedCells)
	return func(yield func(Token) bool) {
		for t := range s.All() {
			if t.End > enough {
				m.Accelerate(s)
			}
			if !yield(t) {
				return
			}
		}
	}
}

// FusedRows returns the size of the fast paths' automaton, which a simple machine lacks.
func (m *Machine) FusedRows() int {
	if f := m.fuser(); f != nil {
		return len(f.rows)
	}
	return 0
}

// FastBytes returns how much a generated scanner allocates for its fast paths: the tables, once
// for a process, and a block for each long input that is being scanned. Kinds is how many it has.
func (m *Machine) FastBytes(kinds int) (tables, perInput int) {
	const wideCell, pairCell = 2, 4 // in bytes
	spec, rows := m.Config(), m.FusedRows()
	kindBytes := (bits.Len(uint(kinds-1)) + 7) / 8

	tables = wideCell * spec.Scale * wideStates
	tables += kindBytes * wideStates
	tables += int(unsafe.Sizeof(markTables{}))
	tables += rows * int(unsafe.Sizeof(row{}))
	if spec.Unicode {
		classBytes := (bits.Len(uint(m.m.stride)) + 7) / 8
		tables += classBytes*planeSize + len(twoByteTable{})
	}
	if spec.Pairs {
		tables += pairCell * rows * spec.Pitch * spec.PairScale
		tables += int(unsafe.Sizeof(*pairTable{}.columns))
	}
	return tables, int(unsafe.Sizeof(block{}))
}
