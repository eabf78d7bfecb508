package scanner

// This file and those named *_host.go serve the scanner that runs in place. They are not copied into generated files.

type (
	// Kind is the kind of a token.
	Kind uint32
	// Mode is a mode of the scanner.
	Mode uint32

	modeID     = Mode   // which a scanner without modes has too
	cell       = uint32 // an entry of the exact table
	class      = uint32 // a column of the exact table
	wideTable  = []uint16
	wideColumn = []uint16
)

// The kinds that every lexer has.
const (
	EOF Kind = iota
	Error
)

// A Config says which parts of the scanner a spec needs.
type Config struct {
	Bytes     bool // a character is a byte
	Unicode   bool // the characters beyond ASCII fall into several classes
	Translate bool // the fast paths cannot take them byte by byte
	Modes     bool
	Anchors   bool // some rule starts with ^ or \A; or, with Newlines, ends with $
	Guards    bool // some rule depends on the characters after it
	Lookahead bool // some rule has a followed by part
	More      bool
	EOFRules  bool
	Unmatched bool
	Groups    bool
	After     bool // some rule depends on the token before it
	Carries   bool // modes carry texts
	Layout    bool
	Newlines  bool // the spec says what ends a line
	BadByte   bool // a byte that is not valid UTF-8 is a character of its own
	Memo      bool // an attempt can run on without bound, and then fail
	Simple    bool // the exact scanner alone, on tables that are written as literals
	SIMD      bool // vector kernels make the batch where they can

	Metered      bool // it counts its work, for tests; no generated scanner does
	ModeBytes    int  // the bytes of a mode on the stack
	AfterClasses int  // how many entries a mode has

	// A Machine sets the rest.
	RowStep   int  // a state, times this, is where its row starts in the exact table
	Fast      bool // it has the fast paths
	Partial   bool // the fused table has no room for all its rows
	RowLimit  int  // the most rows that the fused table may have
	Beneath   int  // how many of the modes beneath their own its rows know: 0 or 1
	Held      int  // how many characters they may hold
	Scale     int  // a wide state, times this, is where its row starts in the wide table
	Pitch     int  // the distance between wide states
	Pairs     bool // the lexer is small enough to be walked two bytes at a step
	PairScale int  // the Scale of the pair table
}

// The bits that say which parts a packed outcome has.
const (
	HasSkip      = hasSkip
	HasMore      = hasMore
	HasCRLF      = hasCRLF
	HasMessage   = hasMessage
	HasChanges   = hasChanges
	HasLookahead = hasLookahead
	HasGuard     = hasGuard
	HasVeto      = hasVeto
	HasSame      = hasSame
	HasCaptures  = hasCaptures
)

// NumberBase is the base of the numbers in a packed table.
const NumberBase = numberBase

// BadByte is the character that stands for a byte that is not valid UTF-8, and BadByteTwin is what that character is read as.
const (
	BadByte     = badByte
	BadByteTwin = badByteTwin
)

// A Role is what a kind means to conditions and to the layout.
type Role struct {
	After   int // the class of the token, for if after
	Trivia  bool
	Nesting int // 1 for an opening bracket, and -1 for a closing one
}

// A Layout is a spec's layout line. Indent and Dedent are 0 if it has no blocks.
type Layout struct{ Newline, Indent, Dedent, Tab int }

// Literals is the tables that a generated file has as Go literals, in all its forms.
type Literals struct {
	Roles    []Role
	Captures []GroupTable
	Layout   Layout
	LineEnds [][2]string // the two characters of each pair, and then each single one with ""
}

// Packed is a lexer's tables as text; docs/formats.md has the format.
type Packed struct {
	Classes, Rows, Outcomes, Modes string
	Messages                       []string
}

// Misaligned is the reason of the Error that layout adds.
const Misaligned = misaligned

// Halted reports whether the last token was the Error of a limit or of the reader, which only EOF follows.
func (s *Scanner) Halted() bool { return s.halted }
