package scanner

import (
	"slices"
	"sync"
	"sync/atomic"
	"unicode/utf8"
)

// The wide table is the fused table with a column for every byte. Its states have 16 bits:
//
//	state = row × pitch + tag       tag: 4 special, 2 mark, 1 keep
//	next  = wide[state × scale + byte]
//
// So a step is one addition and one load, and needs no bounds check. The scale is the least that
// lets all rows have a state. The pitch is a multiple of 8, with room for a row at any tag.
const (
	tagKeep    = 1 << iota // a token that ends in this state is not skipped
	tagMark                // the byte that led here is the first after a token
	tagSpecial             // and that takes more than to note the token: see Scanner.special

	wideStates = 1 << 16
)

// fastTables holds what the fast paths derive from a machine, once they have enough to do.
type fastTables struct {
	ready  atomic.Bool
	demand atomic.Int64 // how many bytes they have left to the exact scanner until then
	once   sync.Once
	blocks sync.Pool

	wide     wideTable
	rows     []row
	marks    *markTables
	twoBytes *twoByteTable
	pairs    *pairTable
	vector   *vectorTables // nil unless the vector kernels can run
}

// A row describes the token that ends in a wide state.
type row struct {
	plain       bool // the fast paths can give it
	mode, after modeID
	changes     []change // if they push or pop
	events      []event  // of a special state
	plainEvents []event  // the same, if none of them needs a check
}

func (s *Scanner) rowOf(state uint16) *row { return &s.m.fast.rows[uint(state)/uint(s.spec.Pitch)] }

// Building takes about as long, for each cell of the exact table, as the fast paths save on
// buildCost bytes, as measured. Up to quickBuild cells, it is too quick to put off. A process
// with an input of longInput bytes most likely has more to come.
const (
	buildCost  = 16
	quickBuild = 1 << 12
	longInput  = 16 << 10
)

// wanted builds the fast tables once a process has had text enough to pay for them, and reports
// whether it has. So a short run never builds them.
func (m *machine) wanted(bytes int) bool {
	t := &m.fast
	if len(m.next) > quickBuild && bytes < longInput && t.demand.Add(int64(bytes)) < buildCost*int64(len(m.next)) {
		return false
	}
	t.once.Do(func() { m.widen(m.fuse(none)) })
	return true
}

// widen builds the fast tables from the fused table.
func (m *machine) widen(f *fuser) {
	t := &m.fast
	t.wide = wideTable(make([]uint16, m.spec.Scale*wideStates+256))
	t.rows, t.marks = make([]row, len(f.rows)), newMarkTables()
	states := make([]uint16, len(f.rows))
	for i, p := range f.rows {
		states[i] = m.describe(f, i, p)
	}
	for _, events := range f.events {
		for i := range events {
			events[i].row = states[events[i].row]
		}
	}
	for i := range t.rows {
		r := &t.rows[i]
		if !slices.ContainsFunc(r.events, m.needsCheck) {
			r.plainEvents = r.events
		}
	}
	for entry, starts := range f.starts {
		for context, i := range starts {
			m.entries[entry].fused[context] = states[i]
		}
	}
	columns := m.wideColumns()
	for i, state := range states {
		cells, targets := t.wide[int(state)*m.spec.Scale:], f.targets[i*m.stride:]
		for b, column := range columns {
			cells[b] = states[targets[column]]
		}
		if m.spec.Translate && m.highClasses > maxTranslated {
			cells[translated(maxTranslated)] = states[undecidedRow]
		}
	}
	if m.spec.Unicode {
		t.twoBytes = m.newTwoByteTable()
	}
	if m.spec.Pairs {
		t.pairs = m.newPairTable(f, states)
	}
	if m.spec.SIMD && hasKernels() {
		t.vector = newVectorTables()
	}
	t.ready.Store(true)
}

func (m *machine) needsCheck(e event) bool {
	r := &m.fast.rows[int(e.row)/m.spec.Pitch]
	return !r.plain || m.spec.Modes && r.changes != nil
}

// describe fills in what is known of the i-th row, and returns its wide state.
func (m *machine) describe(f *fuser, i int, p fusedState) uint16 {
	o, r := &m.outcomes[m.label(p.dfa)], &m.fast.rows[i]
	r.plain = m.endsPlainly(o)
	if p.token != 0 {
		o, r.plain = &m.outcomes[p.token], true
	}
	r.events = f.events[p.events]
	if m.spec.Modes {
		r.mode, r.after = p.mode, f.predict(p, o).mode
		if m.movesStack(o) {
			r.changes = o.changes
		}
	}
	state := uint16(i * m.spec.Pitch)
	if !o.skip {
		state |= tagKeep
	}
	if p.marked {
		state |= tagMark
	}
	if p.events != plainEnd {
		state |= tagSpecial
	}
	m.kinds[state] = o.kind
	if m.spec.SIMD { // a vector kernel drops that bit
		m.kinds[state&^tagSpecial] = o.kind
	}
	return state
}

// wideColumns returns the fused table's column for each of the wide table's.
func (m *machine) wideColumns() []class {
	columns := append([]class(nil), m.byteClass[:]...)
	if m.spec.Translate {
		columns = columns[:utf8.RuneSelf]
		for column := range lesser(m.highClasses, maxTranslated) { // the label's column is that of a continuation
			columns = append(columns, class(column))
		}
	} else if !m.spec.Bytes {
		fill(columns, utf8.RuneSelf, len(columns), firstClass) // every byte of a character leads where the first did
	}
	return columns
}
