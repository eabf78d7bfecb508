package scanner

import (
	"cmp"
	"unicode/utf8"
)

// settle throws away what was scanned beyond the last token returned, which is then s.last.
func (s *Scanner) settle() {
	if s.spec.Fast {
		s.dropBatch()
	}
	if s.spec.Layout && s.spec.Fast && s.layout.held {
		s.release()
	}
	if s.in != nil {
		s.dropPause()
	}
	s.origin = lesser(s.origin, s.pos) // a byte-order mark that is yet to be skipped may now match a rule
}

// take prepares to change t, which must be the last token returned.
func (s *Scanner) take(t Token, method string) {
	s.settle()
	if s.taken == 0 || s.last.Start != t.Start || s.last.End != t.End {
		panic("scanner: " + method + " needs the last token that was returned")
	}
}

// Rest returns the input at hand after the last token, and never reads. From a reader, it lasts until the next token.
func (s *Scanner) Rest() []byte { return s.Bytes(Token{Start: s.here(), End: s.end()}) }

// Peek returns the n bytes after the last token, and reads if it must.
// It gives fewer only where the input ends or fails, or at the limit of SetMaxBuffer.
func (s *Scanner) Peek(n int) []byte {
	if n < 0 {
		panic("scanner: Peek of a negative length")
	}
	for more := true; more && s.end()-s.here() < n; {
		more = s.read()
	}
	if s.broken() && s.in.failure.cause == nil && !s.halted {
		s.in.failure = fault{} // the limit is no error unless a token passes it
	}
	return s.Bytes(Token{Start: s.here(), End: s.here() + lesser(n, s.end()-s.here())})
}

// Extend makes t, the last token returned, n bytes longer or, if n is negative, shorter. Scanning goes on after it.
func (s *Scanner) Extend(t Token, n int) Token {
	s.take(t, "Extend")
	if n < t.Start-t.End || n > 0 && (s.last.Kind == EOF || len(s.Peek(n)) < n) {
		panic("scanner: Extend would end the token before its start, or after the end of input")
	}
	t.End += n
	s.withdraw(s.last)
	if s.spec.EOFRules {
		s.ended = s.ended && n == 0
	}
	if s.last.Kind == Error {
		old := s.faultOf(s.last)
		s.fail(t.End, fault{reason: reason{msg: old.message()}, cause: old.cause})
	} else {
		s.emit(s.last.Kind, t.End) // the caller may have given t another kind
	}
	if s.in != nil && n != 0 { // Position must see all of a character that is cut here
		failure := s.in.failure // scanning has not run into a new one
		for at := greater(t.End-utf8.UTFMax+1, t.Start); at < t.End; at++ {
			s.complete(at)
		}
		s.in.failure = failure
	}
	return t
}

// Unread takes back t, the last token returned, and all that its rule did. Only one token can be taken back.
func (s *Scanner) Unread(t Token) {
	s.take(t, "Unread")
	if s.last.Kind == EOF {
		return
	}
	if s.spec.Layout {
		s.undoLayout()
	}
	s.back(s.last)
}

// Fail turns t, the last token returned, into an Error with a message, and returns the result.
func (s *Scanner) Fail(t Token, msg string) Token {
	s.take(t, "Fail")
	s.withdraw(s.last)
	s.fail(t.End, because(cmp.Or(msg, invalidToken)))
	return s.last
}

// withdraw makes t's text the text in hand again, and Err forget its error.
func (s *Scanner) withdraw(t Token) {
	s.begin = t.Start
	if t.Kind == Error {
		s.errs.forgetLast(t)
	}
}

// back takes back t, and what has been scanned after it.
func (s *Scanner) back(t Token) {
	if s.spec.Modes && s.in != nil && s.in.paused.valid {
		s.hideRules()
	} else if s.spec.Modes {
		s.undoRules()
	}
	if s.in != nil && s.halted {
		s.in.failure, s.in.cut.halts = fault{}, false
	}
	if s.spec.EOFRules && (!s.spec.Layout || !s.layout.added) {
		s.ended = false
	}
	if s.spec.After {
		s.after = s.afterBefore
	}
	s.withdraw(t)
	s.taken, s.pos, s.halted = 0, t.Start, false
}
