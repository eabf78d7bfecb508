package scanner

import (
	"slices"
	"sync"
	"sync/atomic"
	"unicode/utf8"
)

// A machine is a lexer's DFA, and what its states mean.
type machine struct {
	spec        *Config
	packed      packed // what the rest is unpacked from, when a scanner first needs it
	unpacked    sync.Once
	next        []cell // a row for each state: its outcome or 0, then its target for each class; state 0 is dead
	stride      int    // the length of a row
	byteClass   [256]class
	highClasses int     // the classes with characters beyond ASCII come before this column
	starts      []rune  // of the intervals of characters beyond ASCII
	classes     []class // by interval
	outcomes    []outcome
	entries     []entry // the places to start from
	fast        fastTables
	kinds       *[wideStates]Kind // by wide state; in a generated file a variable, which spares Next a load

	// In a generated file these are variables too, which are written as literals.
	roles         []role       // by kind
	captures      []groupTable // each finds one group, for if same or for a mode's text
	layout        *layoutRules
	lineEnds      []lineEnd
	startsLineEnd *[256]bool // by byte
}

const firstClass = 1 // the column

func (m *machine) label(state cell) cell { return m.next[int(state)*m.spec.RowStep] }

func (m *machine) step(state cell, column class) cell {
	return m.next[int(state)*m.spec.RowStep+int(column)]
}

// classOf returns the class of a character beyond ASCII.
func (m *machine) classOf(c rune) class {
	if m.spec.Fast && m.spec.Unicode && c <= 0xFFFF && m.fast.ready.Load() {
		return m.fast.planeClass[uint16(c)]
	}
	after, _ := slices.BinarySearch(m.starts, c+1)
	return m.classes[after-1]
}

// With badbyte, a byte that is not valid UTF-8 takes the place of one noncharacter. That one is read as its
// neighbour, which no rule of such a spec tells from it.
const (
	badByte     = 0xFDE1
	badByteTwin = 0xFDE0
)

// decode returns the character that text starts with, which is beyond ASCII, and its width.
func (m *machine) decode(text []byte) (c rune, width int) {
	c, width = utf8.DecodeRune(text)
	if m.spec.BadByte && width == 1 {
		c = badByte
	} else if m.spec.BadByte && c == badByte {
		c = badByteTwin
	}
	return c, width
}

// An outcome is what happens when a rule wins.
type outcome struct {
	kind       Kind
	skip, more bool
	message    string
	changes    []change
	head, tail cell   // the start states of the two sides of a followed by
	guard      []bool // by column, whether such a character may come next
	crlf       bool   // the guard is a $, and also holds before any other line end
	veto       cell   // the start state of a not followed by that is more than a guard
	same       int    // the capture for if same, counted from 1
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
	verb    uint8
	target  modeID
	capture int // that of the text which the mode then carries, counted from 1
}

const (
	verbPush = iota
	verbPop
	verbReplace
	verbCarry // only the caller's: the mode stays, and gets another text
)
