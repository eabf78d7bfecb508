package scanner

import (
	"cmp"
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
// lets all rows have a state. The pitch is a multiple of 8. Rows are numbered in the order of their
// tags, so that no tag moves a row into the next.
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

	wide       wideTable
	rows       []row
	marks      *markTables
	planeClass *[planeSize]class
	twoBytes   *twoByteTable
	pairs      *pairTable
	vector     *vectorTables // nil unless the vector kernels can run
}

// A row describes the token that ends in a wide state.
type row struct {
	plain       bool // the fast paths can give it
	nests       bool // it is plain, no Error, and has one change
	mode, after modeID
	reason      *reason  // if it is an Error
	loop        *loop    // if many bytes lead from the state to itself
	changes     []change // if they push or pop
	events      []event  // of a special state
	plainEvents []event  // the same, if none of them needs a check
}

func (s *Scanner) rowOf(state uint16) *row { return &s.m.fast.rows[uint(state)/uint(s.spec.Pitch)] }

// Building takes about as long as the fast paths save on so many bytes, as measured: a fixed
// amount, most of it for fresh memory, and some for each cell of the table.
const (
	buildBase = 256 << 10
	buildCost = 16

	largeScale = 12 // from this scale on, the wide table takes over 1 MB
)

// wanted builds the fast tables once a process has had text enough to pay for them, and reports
// whether it has. So a short run never builds them.
func (s *Scanner) wanted(bytes int) bool {
	s.m.load()
	t, cells := &s.m.fast, len(s.m.next)
	if s.spec.Scale >= largeScale { // the table may have several times as many rows as there are states
		cells = lesser(wideStates/s.spec.Pitch, s.spec.RowLimit) * s.m.stride
	}
	if t.demand.Add(int64(bytes)) < int64(buildBase+buildCost*cells) {
		return false
	}
	t.once.Do(func() { s.m.widen(s.m.fuse(s.sample())) })
	return true
}

func (s *Scanner) sample() sample { return sample{s.src[s.pos-s.base:], s.entryIndex()} }

// number returns the wide state of each row of the fused table.
func (m *machine) number(f *fuser) []uint16 {
	tagOf := make([]int, len(f.rows))
	for i, p := range f.rows {
		tagOf[i] = m.tagOf(p)
	}
	states, next := make([]uint16, len(f.rows)), 0
	for tag := range 2 * tagSpecial {
		for i := range states {
			if tagOf[i] == tag {
				states[i], next = uint16(next+tag), next+m.spec.Pitch
			}
		}
	}
	return states
}

func (m *machine) tagOf(p fusedState) (tag int) {
	if !m.outcomes[m.labelOf(p)].skip {
		tag |= tagKeep
	}
	if p.marked {
		tag |= tagMark
	}
	if p.events != plainEnd {
		tag |= tagSpecial
	}
	return tag
}

// labelOf returns the outcome of a token that ends in a row.
func (m *machine) labelOf(p fusedState) cell { return cmp.Or(p.token, m.label(p.dfa)) }

// widen builds the fast tables from the fused table.
func (m *machine) widen(f *fuser) {
	t := &m.fast
	t.wide = wideTable(make([]uint16, m.spec.Scale*wideStates+256))
	t.rows, t.marks = make([]row, len(f.rows)), newMarkTables()
	states := m.number(f)
	for i, p := range f.rows {
		m.describe(f, p, states[i])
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
	m.findLoops(f, states)
	if m.spec.Unicode {
		t.planeClass = m.newPlaneTable()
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
	return !r.plain || r.reason != nil || m.spec.Modes && r.changes != nil
}

// describe fills in what is known of a row, which has a wide state.
func (m *machine) describe(f *fuser, p fusedState, state uint16) {
	o, r := &m.outcomes[m.labelOf(p)], &m.fast.rows[int(state)/m.spec.Pitch]
	r.plain = p.token != 0 || m.endsPlainly(o)
	if p.token == m.stray() {
		r.reason = &reason{}
	} else if r.plain && o.isError() {
		r.reason = &reason{msg: cmp.Or(o.message, invalidToken)}
	}
	r.events = f.events[p.events]
	if m.spec.Modes {
		r.mode, r.after = p.mode, f.predict(p, o).mode
		if m.movesStack(o) {
			r.changes = o.changes
			r.nests = r.plain && r.reason == nil && len(o.changes) == 1 && !m.spec.Carries
		}
	}
	m.kinds[state] = o.kind
	if m.spec.SIMD { // a vector kernel drops that bit
		m.kinds[state&^tagSpecial] = o.kind
	}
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
		fill(columns, utf8.RuneSelf, len(columns), 0) // every byte of a character leads where the first did
	}
	return columns
}
