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
	reason reason
	char   rune  // if the reason has no message, what no rule matches; a stray byte is negated
	cause  error // of the reader
}

func because(msg string) fault { return fault{reason: reason{msg: msg}} }

func (f fault) message() string {
	if f.char < 0 {
		return "unexpected byte 0x" + strconv.FormatInt(int64(-f.char), 16)
	}
	return cmp.Or(f.reason.msg, "unexpected character "+strconv.QuoteRune(f.char))
}

// An errorState is what a scanner knows of the Error tokens that it has returned.
type errorState struct {
	reasons reasonLog

	// Err gives the first that has not been taken back.
	firstAt     Position // Line is 0 while there is none
	firstMsg    string
	firstChar   rune
	firstEmpty  bool
	lastIsFirst bool // the last Error token that was made is that one

	// An offset does not tell whether it lies before or after an empty token. So these count
	// the empty Error tokens at the last offset that had any.
	emptyAt, empties int
}

// faultOf returns why a token is an Error.
func (s *Scanner) faultOf(t Token) fault {
	if s.in != nil && t == s.in.cut.token && s.in.cut.fault.cause != nil {
		return s.in.cut.fault
	}
	r := s.errs.reasons.of(t)
	if r.msg != "" {
		return because(r.msg)
	}
	text := s.span(t.Start, t.End)
	if s.spec.Modes && r.quoteFrom > 0 && r.quoteFrom <= len(text) {
		return because("unexpected " + strconv.Quote(string(text[r.quoteFrom-1:])))
	}
	c, width := utf8.DecodeLastRune(text)
	if width == 1 && c >= utf8.RuneSelf || s.spec.Bytes && width > 1 {
		c = -rune(text[len(text)-1])
	}
	return fault{char: c}
}

// fail makes an Error token of the text in hand, up to end. The zero fault blames its last character.
func (s *Scanner) fail(end int, f fault) {
	s.emit(Error, end)
	e, t := &s.errs, s.last
	// Only the last of the reader's errors is held, or a long token would leave one for each of its chunks.
	if f.cause != nil {
		s.in.cut.token, s.in.cut.fault = t, f
	} else {
		s.setReason(t, f.reason)
	}

	e.lastIsFirst = e.firstAt.Line == 0
	if e.lastIsFirst {
		first := s.faultOf(t)
		e.firstAt, e.firstMsg, e.firstChar, e.firstEmpty = s.Position(t.Start), first.reason.msg, first.char, t.Start == t.End
	}
	if t.Start == t.End && e.emptyAt == t.End {
		e.empties++
	} else if t.Start == t.End {
		e.emptyAt, e.empties = t.End, 1
	}
}

func (s *Scanner) setReason(t Token, why reason) {
	s.errs.reasons.set(t, why)
	if s.in != nil && t == s.in.cut.token {
		s.in.cut.fault = fault{}
	}
}

// forgetLast takes back what fail noted of t, the last token that it made.
func (e *errorState) forgetLast(t Token) {
	if e.lastIsFirst {
		e.firstAt = Position{}
	}
	if t.Start == t.End {
		e.empties--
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
	if s.errs.firstAt.Line == 0 {
		return nil
	}
	first := fault{reason: reason{msg: s.errs.firstMsg}, char: s.errs.firstChar}
	return &ScanError{s.errs.firstAt, first.message()}
}
