package scanner

import "encoding/binary"

// Layout works on the tokens that the rules give. It drops the Newlines that end no statement,
// and adds empty tokens before the first of a statement whose margin is not that of the open block:
//
//	input     if x:⏎     ⏎         ··f(⏎     )⏎          y
//	tokens    If … Newline         Indent Name LParen RParen Newline    Dedent Name Newline
//
// Only that first token shows what must come before it. So it is taken back, and scanned again after
// the added ones; steering and checkpoints then need not know of it. A token of the batch is only
// held, since to take it back would drop the batch. Steering takes it back after all, in settle.

const misaligned = "this line lines up with no outer block"

// layoutRules is the spec's layout line.
type layoutRules struct {
	newline, indent, dedent Kind // the last two are EOF if the spec has no blocks
	tab                     int
}

// A layoutState is all that the layout knows, but for the margins of the outer blocks.
type layoutState struct {
	open     bool // a statement is
	closing  bool // the statement's margin calls for more tokens before its first
	brackets int
	blocks   int
	block    int // the margin of the innermost
	margin   int // of the statement, while closing is set
}

// A layout knows one of three things about the last token that was returned:
//
//	added        the layout made it; and held may say that the rules' next token waits in the batch
//	inStatement  the rules gave it within a statement, so the next may take the short way in layOut
//	neither      it is a Newline, trivia between statements, EOF, or from a reader
type layout struct {
	now, before  layoutState // after the last token, and before it
	onlyBrackets bool        // the last token took the short way, which sets only the brackets of before
	widths       byteStack   // for each block, by how much it is wider than the one around it

	inStatement bool
	added       bool
	held        bool
	lastAdded   Token

	margin margin // the last that was looked at
}

// layOut is Next for a spec with layout. It has a short way for the usual token: one of the batch, within a statement.
func (s *Scanner) layOut() Token {
	if s.spec.Fast && s.layout.inStatement && s.taken < s.count {
		if l, t := &s.layout, s.unpack(s.taken); t.Kind != s.m.layout.newline && t.Kind != EOF {
			s.taken++
			l.onlyBrackets = true
			l.before.brackets = l.now.brackets
			l.now.brackets = greater(l.now.brackets+int(s.m.roles[t.Kind].nesting), 0)
			return t
		}
	}
	return s.layOutAny()
}

func (s *Scanner) layOutAny() Token {
	l := &s.layout
	if s.in != nil && s.taken > 0 {
		s.passLast()
	}
	l.before = l.now
	l.added, l.onlyBrackets, l.inStatement = false, false, false
	if l.now.closing {
		return s.closeBlock()
	}
	for {
		var t Token
		switch {
		case s.spec.Fast && l.held:
			t, l.held = s.token(s.taken-1), false
		case s.spec.Fast:
			t = s.next((*Scanner).refill)
		default:
			t = s.refill()
		}
		r := s.m.roles[t.Kind]
		switch {
		case t.Kind == s.m.layout.newline && l.now.open && l.now.brackets == 0:
			l.now.open = false
			return t
		case t.Kind == s.m.layout.newline:
			continue
		case t.Kind == EOF && !s.halted:
			return s.endLayout(t)
		case !l.now.open && !r.trivia && !s.halted:
			l.now.open = true
			if s.m.layout.indent != EOF && s.addBefore(t) {
				return l.lastAdded
			}
		}
		l.now.brackets = greater(l.now.brackets+int(r.nesting), 0)
		l.inStatement = l.now.open && s.in == nil
		return t
	}
}

// passLast makes the last token the one before the last, whose text a reader's scanner must hold.
func (s *Scanner) passLast() {
	last := s.last
	if s.spec.Fast && s.layout.held {
		last = s.layout.lastAdded
	} else if s.spec.Fast && s.count > 0 {
		last = s.token(s.taken - 1)
	}
	if last.Kind != EOF {
		s.in.before = last
	}
}

// addBefore adds a token before t, the first of a statement, if its margin calls for one. It reports whether it did.
func (s *Scanner) addBefore(t Token) bool {
	l := &s.layout
	width, certain := s.marginOf(t)
	switch {
	case !certain:
		s.putBack(t)
		s.cutOff()
		l.now.open, l.lastAdded = false, s.last
	case width == l.now.block:
		return false
	case width < l.now.block:
		s.hold(t)
		l.now.margin = width
		s.closeBlock()
	case l.now.blocks == maxDepth:
		s.putBack(t)
		s.overflow(t.Start, "the open blocks pass the limit of 100,000")
		l.now.open, l.lastAdded = false, s.last
	default:
		s.hold(t)
		l.widths.push(width - l.now.block)
		l.now.blocks, l.now.block = l.now.blocks+1, width
		s.addToken(s.m.layout.indent)
	}
	return true
}

// closeBlock adds a Dedent on the way to the statement's margin, or the Error if the last one went past that.
func (s *Scanner) closeBlock() Token {
	l := &s.layout
	if l.now.margin > l.now.block {
		s.settle()
		l.now.closing, l.now.margin = false, 0
		return s.addToken(Error)
	}
	l.now.blocks, l.now.block = l.now.blocks-1, l.now.block-l.widths.pop()
	l.now.closing = l.now.margin != l.now.block
	if !l.now.closing {
		l.now.margin = 0
	}
	return s.addToken(s.m.layout.dedent)
}

// endLayout returns the next of the tokens that come before the end of input, or that.
func (s *Scanner) endLayout(eof Token) Token {
	l := &s.layout
	switch {
	case l.now.open:
		l.now.open = false
		return s.addToken(s.m.layout.newline)
	case l.now.blocks > 0:
		l.now.blocks, l.now.block = l.now.blocks-1, l.now.block-l.widths.pop()
		return s.addToken(s.m.layout.dedent)
	}
	return eof
}

// hold keeps t, which the rules have just given, for later.
func (s *Scanner) hold(t Token) {
	if s.spec.Fast && s.count > 0 {
		s.layout.held, s.layout.lastAdded = true, Token{EOF, t.Start, t.Start}
	} else {
		s.putBack(t)
	}
}

// putBack takes back t, which the rules have just given.
func (s *Scanner) putBack(t Token) {
	s.settle()
	s.back(t)
}

// addToken returns an empty token at the place where the scanner stands.
func (s *Scanner) addToken(kind Kind) Token {
	l := &s.layout
	l.added = true
	if s.spec.Fast && l.held {
		l.lastAdded.Kind = kind
		return l.lastAdded
	}
	s.settle()
	if s.spec.Modes {
		s.commitModes()
	}
	if s.spec.After {
		s.afterBefore = s.after
	}
	if kind == Error {
		s.fail(s.pos, because(misaligned))
	} else {
		s.emit(kind, s.pos)
	}
	l.lastAdded = s.last
	return s.last
}

// release takes back the held token, once the batch is dropped, and makes the added one the last.
func (s *Scanner) release() {
	s.layout.held = false
	s.back(s.last)
	s.emit(s.layout.lastAdded.Kind, s.pos)
}

// undoLayout takes back what the last token did to the layout.
func (s *Scanner) undoLayout() {
	l := &s.layout
	l.inStatement = false
	if l.onlyBrackets {
		l.now.brackets = l.before.brackets
		return
	}
	if l.before.blocks < l.now.blocks {
		l.widths.pop()
	} else if l.before.blocks > l.now.blocks {
		l.widths.push(l.before.block - l.now.block)
	}
	l.now = l.before
}

// savedLayout is the layout as a value. Equal states give equal values.
type savedLayout struct {
	state  layoutState
	widths savedStack

	// The margin of the line so far, which a statement may yet start in.
	margin       int
	marginClosed bool
}

func (s *Scanner) saveLayout(offset int) savedLayout {
	saved := savedLayout{state: s.layout.now, widths: s.layout.widths.save()}
	if s.m.layout.indent != EOF {
		m := s.marginAt(offset)
		saved.margin, saved.marginClosed = m.width, m.closed
	}
	return saved
}

func (s *Scanner) restoreLayout(saved savedLayout) {
	l := &s.layout
	l.now, l.held, l.inStatement = saved.state, false, false
	l.widths.restore(saved.widths)
}

// push adds a number in as few bytes as it needs. All but its last have the high bit set.
func (b *byteStack) push(n int) { b.bytes = binary.AppendUvarint(b.bytes, uint64(n)) }

func (b *byteStack) pop() int {
	start := len(b.bytes) - 1
	for start > 0 && b.bytes[start-1] >= 0x80 {
		start--
	}
	n, _ := binary.Uvarint(b.bytes[start:])
	b.bytes = b.bytes[:start]
	return int(n)
}
