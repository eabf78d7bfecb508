package scanner

import "unicode/utf8"

// numbers is a packed table. A number is written in base 26, its last digit as
// a capital letter and the others as small ones.
type numbers string

const numberBase = 26

// The bits that say which parts a packed outcome has.
const (
	hasSkip = 1 << iota
	hasMore
	hasCRLF
	hasMessage
	hasChanges
	hasLookahead
	hasGuard
	hasVeto
	hasSame
	hasCaptures
)

func (p *numbers) next() int {
	n := 0
	for i := 0; ; i++ {
		if c := (*p)[i]; c >= 'a' {
			n = numberBase*n + int(c-'a')
		} else if c >= 'A' {
			*p = (*p)[i+1:]
			return numberBase*n + int(c-'A')
		}
	}
}

// state reads a state. Unpacked, that is where its row starts, which spares each step a multiplication.
func (m *machine) state(p *numbers) cell { return cell(p.next() * m.stride / m.spec.RowStep) }

// packed is the tables as a generated file holds them.
type packed struct {
	classes, rows, outcomes, modes numbers
	messages                       []string
}

// load unpacks the tables, unless that has been done. So a program that does not scan pays nothing for them.
func (m *machine) load() { m.unpacked.Do(m.unpack) }

func (m *machine) unpack() {
	m.unpackClasses(m.packed.classes)
	m.unpackRows(m.packed.rows)
	m.unpackOutcomes(m.packed.outcomes, m.packed.messages)
	m.unpackModes(m.packed.modes)
}

func (m *machine) unpackClasses(p numbers) {
	m.stride = firstClass + p.next()
	lo, intervals := 0, p.next()
	m.starts, m.classes = make([]rune, 0, intervals), make([]class, 0, intervals)
	for range intervals {
		end, column := lo+p.next(), firstClass+p.next()
		fill(m.byteClass[:], lo, end, class(column))
		if end > utf8.RuneSelf {
			m.highClasses = greater(m.highClasses, column+1)
			m.starts = append(m.starts, rune(lo))
			m.classes = append(m.classes, class(column))
		}
		lo = end
	}
}

// fill sets the classes of the characters from lo up to end, as far as a table has them.
func fill(table []class, lo, end int, column class) {
	for c := lo; c < lesser(end, len(table)); c++ {
		table[c] = column
	}
}

// unpackRows reads each row as a copy of an earlier one, with some runs changed.
func (m *machine) unpackRows(p numbers) {
	m.next = make([]cell, p.next()*m.stride)
	for row := m.stride; row < len(m.next); row += m.stride {
		cells := m.next[row : row+m.stride]
		copy(cells, m.next[p.next()*m.stride:])
		cells[0] = cell(p.next())
		column := firstClass
		for range p.next() {
			column += p.next()
			end, to := column+p.next(), m.state(&p)
			for ; column < end; column++ {
				cells[column] = to
			}
		}
	}
}

func (m *machine) unpackOutcomes(p numbers, messages []string) {
	count := p.next()
	m.outcomes = make([]outcome, count+1)
	m.outcomes[count].kind = Error // see stray
	for i := 1; i < count; i++ {
		o := &m.outcomes[i]
		o.kind = Kind(p.next())
		has := p.next()
		o.skip = has&hasSkip != 0
		if m.spec.More {
			o.more = has&hasMore != 0
		}
		if has&hasMessage != 0 {
			o.message = messages[p.next()]
		}
		if m.spec.Modes && has&hasChanges != 0 {
			for range p.next() {
				o.changes = append(o.changes, change{verb: uint8(p.next()), target: modeID(p.next())})
			}
		}
		if m.spec.Lookahead && has&hasLookahead != 0 {
			o.head, o.tail = m.state(&p), m.state(&p)
		}
		if m.spec.Guards && has&hasGuard != 0 {
			o.crlf = has&hasCRLF != 0
			o.otherwise, o.guard = cell(p.next()), make([]bool, m.stride)
			for column := firstClass; column < m.stride; column++ {
				o.guard[column] = p.next() != 0
			}
		}
		if m.spec.Guards && has&hasVeto != 0 {
			o.veto = m.state(&p)
		}
		if m.spec.Carries && has&hasSame != 0 {
			o.otherwise, o.same = cell(p.next()), p.next()
		}
		if m.spec.Carries && has&hasCaptures != 0 {
			for i := range o.changes {
				o.changes[i].capture = p.next()
			}
		}
	}
}

func (m *machine) unpackModes(p numbers) {
	m.entries = make([]entry, p.next())
	for i := range m.entries {
		e := &m.entries[i]
		for context := range e.starts {
			e.starts[context] = m.state(&p)
		}
		e.eof = cell(p.next())
	}
	if m.spec.Unmatched {
		for i := range m.entries {
			m.entries[i].unmatched = cell(p.next())
		}
	}
}
