package scanner

import (
	"cmp"
	"strconv"
	"unicode/utf8"
)

// A ScanError says where and why the input has an Error token.
type ScanError struct {
	Pos Position
	Msg string
}

// Error returns "line:column: message".
func (e *ScanError) Error() string { return e.Pos.String() + ": " + e.Msg }

// A readError is both a ScanError and the error of the reader.
type readError struct {
	*ScanError
	cause error
}

func (e readError) Unwrap() []error { return []error{e.ScanError, e.cause} }

// A fault is why a token is an Error. It is put into words only on request.
type fault struct {
	msg   string
	char  rune  // if msg is empty, what no rule matches; a stray byte is negated
	cause error // of the reader
}

type tokenFault struct {
	token Token
	fault fault
}

func (f fault) message() string {
	if f.char < 0 {
		return "unexpected byte 0x" + strconv.FormatInt(int64(-f.char), 16)
	}
	return cmp.Or(f.msg, "unexpected character "+strconv.QuoteRune(f.char))
}

// faultOf returns what was recorded for an Error token. Failing that, its last character is to blame.
func (s *Scanner) faultOf(t Token) fault {
	f := s.faults[t]
	if s.in != nil && t == s.in.readFault.token {
		f = s.in.readFault.fault
	}
	if f.msg != "" {
		return f
	}
	text := s.span(t.Start, t.End)
	c, width := utf8.DecodeLastRune(text)
	if width == 1 && c >= utf8.RuneSelf || s.spec.Bytes && width > 1 {
		c = -rune(text[len(text)-1])
	}
	return fault{char: c}
}

// fail makes an Error token of the text in hand, up to end. The zero fault blames its last character.
func (s *Scanner) fail(end int, f fault) {
	s.emit(Error, end)
	s.record(s.last, f)
	if s.firstAt.Line == 0 {
		s.first, s.firstAt = s.faultOf(s.last), s.Position(s.last.Start)
	}
}

// record notes why t is an Error, in place of any earlier reason. Of the reader's errors it holds
// only the last, or else a long token would leave one for each chunk that it came in.
func (s *Scanner) record(t Token, f fault) {
	switch {
	case s.in != nil && (f.cause != nil || t == s.in.readFault.token):
		s.in.readFault = tokenFault{t, f}
	case f.msg == "" && s.faults[t].msg == "":
	case s.faults == nil:
		s.faults = map[Token]fault{t: f}
	default:
		s.faults[t] = f
	}
}

// TokenErr returns why t, whose text must be at hand, is an Error: a *ScanError, or one wrapped. Else it is nil.
func (s *Scanner) TokenErr(t Token) error {
	if t.Kind != Error {
		return nil
	}
	f := s.faultOf(t)
	err := &ScanError{s.Position(t.Start), f.message()}
	if f.cause != nil {
		return readError{err, f.cause}
	}
	return err
}

// Err returns the reader's error once scanning has run into it, else a *ScanError for the first Error token, or nil.
func (s *Scanner) Err() error {
	if s.broken() && s.in.failure.cause != nil {
		return s.in.failure.cause
	}
	if s.firstAt.Line == 0 {
		return nil
	}
	return &ScanError{s.firstAt, s.first.message()}
}
