package scanner

import (
	"slices"
	"sync/atomic"
)

// A machine is a lexer's DFA, and what its states mean.
type machine struct {
	spec        *Config
	next        []cell // a row for each state: its outcome or 0, then its target for each class; state 0 is dead
	stride      int    // the length of a row
	byteClass   [256]class
	highClasses int // the classes with characters beyond ASCII come before this column
	planeClass  *[1 << 16]class
	starts      []rune  // of the intervals of characters beyond ASCII
	classes     []class // by interval
	outcomes    []outcome
	entries     []entry // the places to start from
	fast        fastTables
	kinds       *[wideStates]Kind // by wide state; in a generated file a variable, which spares Next a load
}

const firstClass = 1 // the column

func (m *machine) label(state cell) cell { return m.next[int(state)*m.spec.RowStep] }

func (m *machine) step(state cell, column class) cell {
	return m.next[int(state)*m.spec.RowStep+int(column)]
}

// classOf returns the class of a character beyond ASCII.
func (m *machine) classOf(c rune) class {
	if !m.spec.Simple && m.spec.Unicode && c <= 0xFFFF {
		return m.planeClass[uint16(c)]
	}
	after, _ := slices.BinarySearch(m.starts, c+1)
	return m.classes[after-1]
}

// An outcome is what happens when a rule wins.
type outcome struct {
	kind       Kind
	skip, more bool
	message    string
	changes    []change
	head, tail cell   // the start states of the two sides of a followed by
	guard      []bool // by column, whether such a character may come next
	crlf       bool   // the guard also holds before \r\n
	veto       cell   // the start state of a not followed by that is more than a guard
	otherwise  cell   // the outcome to try if those fail
}

// An entry is where the DFA starts.
type entry struct {
	starts    [3]cell   // in a line, at a line's start, and at the input's
	eof       cell      // the outcome at the end of input
	unmatched cell      // the outcome of text that no other rule matches
	fused     [3]uint16 // the start states of the fast paths
	sieve     atomic.Pointer[sieve]
}

// The contexts that choose among an entry's start states.
const (
	inLine = iota
	atLineStart
	atInputStart
)

// A change is one change of the mode.
type change struct {
	verb   uint8
	target modeID
}

const (
	verbPush = iota
	verbPop
	verbReplace
)
