package scanner

import (
	"iter"
	"unsafe"
)

// A Token is a piece of the input, from the byte offset Start up to End.
type Token struct {
	Kind       Kind
	Start, End int
}

// A Scanner cuts its input into tokens. Use it in one goroutine at a time. Do not copy it: Save and Restore go back.
type Scanner struct {
	_ noCopy

	// The input. Offsets count from its start, of which a reader's scanner may hold nothing any more.
	src    []byte  // the part that is at hand
	base   int     // the offset of src[0]
	in     *stream // set if the input comes from a reader
	text   string  // all of it, if it is a string
	origin int     // the length of a skipped byte-order mark

	// How far the scanner has got.
	begin  int   // where the token in hand starts
	pos    int   // where its next match starts
	last   Token // the token that refill returned
	taken  int   // how many tokens have been returned, from that one on; 0 after Unread and Restore
	ended  bool  // an eof rule has had its turn
	halted bool  // a fatal error was returned, and only EOF follows
	full   bool  // PushMode found the stack full
	mode   modeID
	modes  modeStack
	layout layout

	// For if after: the class at pos, and that before last.
	after, afterBefore afterClass

	cursor cursor    // the last position asked for
	run    run       // after it
	pair   pairPlace // the last that was looked at
	errs   errorState

	// What outlasts Reset.
	spec      *Config
	m         *machine
	maxBuffer int     // 0 stands for defaultMaxBuffer
	idle      *stream // in, or what it was before the last Reset
	memo      *memo
	block     *block
	groups    *groupState
	groupRuns []groupRun
	work      int // how many bytes and changes of mode it has gone over

	walk    walk
	count   int               // how many tokens the batch has: those that were found ahead of the caller
	anchor  int               // the offset that the batch counts from
	from    uint16            // where the batch's next token starts, or atPos
	settled int               // the value of taken at which Restore left the batch
	spans   [batchSize]uint32 // the start of each token, and in the upper half its end
	states  [batchSize]uint16 // the wide state in which each ended
}

// noCopy makes go vet report a copy of a Scanner.
type noCopy struct{}

func (*noCopy) Lock()   {}
func (*noCopy) Unlock() {}

// Reset starts afresh on src. It keeps the scanner's buffers.
func (s *Scanner) Reset(src []byte) {
	s.base, s.in, s.text, s.origin = 0, nil, "", 0
	s.begin, s.pos, s.last, s.taken, s.halted = 0, 0, Token{}, 0, false
	s.cursor, s.errs = cursor{}, errorState{}
	if !s.spec.Simple {
		s.run = run{}
	}
	if s.spec.EOFRules {
		s.ended = false
	}
	if !s.spec.Simple && s.idle != nil {
		s.idle.reader = nil
	}
	if s.spec.Modes {
		s.mode, s.full, s.modes.stack.bytes = 0, false, s.modes.stack.bytes[:0]
		s.commitModes()
	}
	if s.spec.Carries {
		s.modes.texts = modeTexts{}
		for i := range s.groupRuns {
			s.groupRuns[i].table = nil
		}
	}
	if s.spec.After {
		s.after = 0
	}
	if s.spec.Layout {
		s.layout = layout{widths: byteStack{bytes: s.layout.widths.bytes[:0]}}
	}
	if s.spec.Newlines {
		s.pair = pairPlace{}
	}
	if s.spec.Fast {
		s.count, s.walk = 0, walk{}
		s.releaseBlock()
	}
	if s.spec.Memo && s.memo != nil {
		s.memo.reset()
	}
	s.open(src)
}

// open is all that a new scanner needs of Reset. On a short input, the rest would add a tenth to the time.
func (s *Scanner) open(src []byte) {
	s.src = src
	if s.spec.Fast {
		s.walk.reach, s.walk.credit = maxReach, firstCredit
	}
}

// ResetString starts afresh on src.
func (s *Scanner) ResetString(src string) {
	s.Reset(nil)
	s.openString(src)
}

func (s *Scanner) openString(src string) {
	s.text = src
	if s.spec.Simple {
		s.open([]byte(src))
	} else {
		s.open(unsafe.Slice(unsafe.StringData(src), len(src)))
	}
}

// Next returns the longest match, by the earliest rule. At the end of input it returns an empty EOF, again and again.
func (s *Scanner) Next() Token {
	if s.spec.Layout {
		return s.layOut()
	}
	if s.spec.Fast {
		return s.next((*Scanner).refill)
	}
	return s.refill()
}

// next takes refill as an argument because that leaves Next cheap enough to inline.
func (s *Scanner) next(refill func(*Scanner) Token) Token {
	if i := s.taken; i < s.count {
		s.taken++
		return Token{s.m.kinds[s.states[i]], s.anchor + int(uint16(s.spans[i])), s.anchor + int(s.spans[i]>>16)}
	}
	return refill(s)
}

// refill scans on until it has a token.
func (s *Scanner) refill() Token {
	if s.spec.Fast && s.count > 0 {
		s.endBatch()
	}
	if s.taken > 0 && s.last.Kind == EOF {
		return s.last
	}
	if !s.spec.Layout && s.taken > 0 && s.in != nil {
		s.in.before = s.last
	}
	s.taken = 0
	if s.in != nil && s.resumed() {
		s.unpause()
	} else if s.spec.Modes && !s.halted {
		s.commitModes()
	}
	for s.taken == 0 {
		if s.spec.Fast && s.nothingInHand() && s.mayWalk() && s.fast() {
			break
		}
		if !s.spec.Simple {
			s.m.load()
		}
		if s.halted || s.spec.Modes && s.full || !s.quick() {
			s.exact()
		}
	}
	if s.spec.After {
		s.passTokens()
	}
	return s.last
}

// nothingInHand reports whether no match belongs to the next token yet.
func (s *Scanner) nothingInHand() bool {
	if s.spec.Modes && len(s.modes.log) > 0 { // an empty match has changed the mode
		return false
	}
	return s.begin == s.pos
}

// All yields the remaining tokens, without EOF.
func (s *Scanner) All() iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for {
			if t := s.Next(); t.Kind == EOF || !yield(t) {
				return
			}
		}
	}
}

// Text returns a copy of t's text. From a reader, t must be one of the last two tokens, or held by Keep.
func (s *Scanner) Text(t Token) string { return string(s.span(t.Start, t.End)) }

// View is Text, but where the input is a string it returns a part of that.
func (s *Scanner) View(t Token) string {
	if s.text != "" {
		return s.text[t.Start:t.End]
	}
	return s.Text(t)
}

// Bytes is Text without the copy: do not write to it. From a reader, it lasts while t is one of the last two.
func (s *Scanner) Bytes(t Token) []byte {
	if s.spec.Simple {
		return s.span(t.Start, t.End)
	}
	if s.in != nil {
		return s.lend(t)
	}
	return s.src[t.Start:t.End:t.End]
}

func (s *Scanner) span(start, end int) []byte {
	if !s.spec.Simple && s.in == nil {
		return s.src[start:end:end]
	}
	text, base := s.window(start, end)
	return text[start-base : end-base : end-base]
}

func (s *Scanner) end() int     { return s.base + len(s.src) }                          // of the input at hand
func (s *Scanner) broken() bool { return s.in != nil && s.in.failure.reason.msg != "" } // that is all, but not the end

// here returns where steering acts: at the end of the last token returned.
func (s *Scanner) here() int {
	if s.spec.Layout && s.spec.Fast && s.layout.held {
		return s.layout.lastAdded.End
	}
	if s.spec.Fast && s.count > 0 {
		return s.token(s.taken - 1).End
	}
	return s.pos
}

// oldest returns the start of the last token but one, from a reader.
func (s *Scanner) oldest() int {
	if s.spec.Fast && !s.spec.Layout && s.taken > 1 {
		return s.token(s.taken - 2).Start
	}
	return s.in.before.Start
}
