package scanner

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"strconv"
)

const (
	minBuffer        = 4 << 10  // what an idle scanner holds
	fullBuffer       = 64 << 10 // larger reads are no faster
	defaultMaxBuffer = 64 << 20
	maxLine          = 2000                     // held for Line; twice this fits minBuffer
	maxGap           = 1 << 20                  // the most skipped text held between the last two tokens
	maxEmptyReads    = 100                      // as in bufio
	none             = int(^uint(0)>>1) - 1<<16 // beyond every offset, with room to add a little
)

// A stream is what a scanner needs for input from an io.Reader.
type stream struct {
	reader          io.Reader
	err             error // what the reader returned after the input at hand
	failure         fault // why the input at hand is all, once scanning has run into that; not for io.EOF
	keep            int
	before          Token  // the token that was returned before Scanner.last
	aside           []byte // the last token's lines, where over maxGap of skipped text follows it
	baseAt, asideAt cursor // of src[0] and aside[0]
	baseMargin      margin // at src[0]
	left            cursor // where the scanner's cursor was before its last long move
	cut             cutOff
	buffers         buffers
	paused          paused
}

// ResetReader starts afresh on r.
func (s *Scanner) ResetReader(r io.Reader) {
	s.Reset(nil)
	if s.spec.Simple {
		s.in = &stream{reader: r, keep: none}
	} else {
		s.reuseStream(r)
	}
}

func (s *Scanner) reuseStream(r io.Reader) {
	if s.idle == nil {
		s.idle = new(stream)
	}
	*s.idle = stream{reader: r, keep: none, buffers: s.idle.buffers.emptied()}
	s.in, s.src = s.idle, s.idle.buffers.current
}

// SetMaxBuffer limits what is held from a reader: a token, what must be read to find its end,
// and what Keep holds. The limit is 64 MiB at first, and outlasts Reset.
func (s *Scanner) SetMaxBuffer(n int) {
	if n <= 0 {
		panic("scanner: SetMaxBuffer needs a positive size")
	}
	s.maxBuffer = n
}

// Keep holds a reader's text from offset on, which must be at hand. It replaces the last Keep; a negative one ends it.
func (s *Scanner) Keep(offset int) {
	if s.in != nil && offset < 0 {
		s.in.keep = none
	} else if s.in != nil {
		s.window(lesser(offset, s.end()), lesser(offset, s.end()))
		s.in.keep = offset
	}
}

// Resume clears a read error, and reports whether there was one. Scanning goes on with the text that it cut off.
func (s *Scanner) Resume() bool {
	in := s.in
	if in == nil || in.err == nil || in.err == io.EOF || s.halted && !in.cut.halts { //nolint:errorlint // See read.
		return false
	}
	if s.halted {
		in.before = in.cut.before
		s.back(in.cut.token)
	}
	if in.cut.token == in.cut.before { // both are empty, and TokenErr can speak only of one
		in.cut.fault = fault{}
	}
	in.err, in.failure = nil, fault{}
	return true
}

// window returns text with a range in it, and its offset. It refuses old text that is still there, to show the mistake.
func (s *Scanner) window(start, end int) (text []byte, base int) {
	held := s.in == nil || start >= lesser(s.oldest(), s.in.keep)
	if held && start >= s.base && end <= s.end() {
		return s.src, s.base
	}
	if held && s.in != nil && start >= s.in.asideAt.offset && end <= s.in.asideAt.offset+len(s.in.aside) {
		return s.in.aside, s.in.asideAt.offset
	}
	panic("scanner: offset " + strconv.Itoa(start) + " is outside the input, or no longer held; see Keep")
}

// read adds to the input at hand, and reports whether it could.
func (s *Scanner) read() bool {
	if s.in == nil || s.halted {
		return false
	}
	if s.spec.Fast {
		s.releaseBlock() // the reader may keep us waiting
		s.walk.at = 0
	}
	in, needed, limit := s.in, s.begin, cmp.Or(s.maxBuffer, defaultMaxBuffer)
	if s.spec.Fast && s.count > 0 {
		needed = s.token(s.taken - 1).Start
	} else if s.taken > 0 {
		needed = s.last.Start
	}
	room := lesser(limit-(s.end()-greater(lesser(needed, in.keep), s.base)), none-s.end())
	for tries := 0; in.err == nil && room > 0; tries++ {
		s.makeRoom(needed)
		free := s.src[len(s.src):][:lesser(cap(s.src)-len(s.src), room)]
		n, err := in.reader.Read(free)
		if n < 0 || n > len(free) {
			n, err = 0, errors.New("the reader returned an impossible count")
		} else if n == 0 && err == nil && tries == maxEmptyReads {
			err = io.ErrNoProgress
		}
		s.src, in.err = s.src[:len(s.src)+n], err
		if !s.spec.Simple {
			in.buffers.adapt(n, len(free), err)
		}
		if n > 0 {
			return true
		}
	}
	switch {
	case in.err == io.EOF: //nolint:errorlint // Only io.EOF itself means the end of input.
	case in.err != nil:
		if !s.spec.Simple {
			s.makeRoom(needed) // the scanner may now stand idle
		}
		in.failure = fault{reason: reason{msg: "read error: " + in.err.Error()}, cause: in.err}
	case s.end() >= none:
		in.failure = because("the input is too long for an int to hold its offsets")
	default:
		in.failure = because("a token, with its lookahead and kept text, passes the buffer limit of " +
			strconv.Itoa(limit) + " bytes; see SetMaxBuffer")
	}
	return false
}

// makeRoom drops what nobody can ask for. It leaves as much room as text, so that no byte is copied often.
func (s *Scanner) makeRoom(needed int) {
	in, oldest := s.in, lesser(s.oldest(), s.in.keep)
	from := greater(oldest, s.base)
	if len(s.src) < cap(s.src) && (s.spec.Simple || cap(s.src) <= 2*greater(in.buffers.size, 2*(s.end()-from))) {
		return
	}
	if s.taken == 0 && in.keep > needed && needed-in.before.End > maxGap {
		if oldest >= s.base {
			start := s.lineBefore(oldest)
			in.asideAt = s.seek(start)
			in.aside = bytes.Clone(s.src[start : in.before.End-s.base+maxLine]) // the gap is longer than that
		}
		from = needed
	}
	s.errs.reasons.dropBefore(oldest)
	cut := s.lineBefore(from)
	in.baseAt = s.seek(cut)
	if s.spec.Layout && s.m.layout.indent != EOF {
		in.baseMargin = s.marginAt(s.base + cut)
		in.baseMargin.to = s.base + cut
	}
	text := s.src[cut:]
	if s.spec.Simple {
		s.src = append(make([]byte, 0, greater(2*len(text), minBuffer)), text...)
	} else {
		s.src = append(in.buffers.next(2*len(text), s.oldest()), text...)
	}
	s.base += cut
}

// lineBefore returns the index in src from which to hold the text, so that Line can give an offset's line.
// That is at the line end before it, or else maxLine bytes back.
func (s *Scanner) lineBefore(offset int) int {
	at := offset - s.base
	start := greater(at-maxLine, 0)
	start = s.boundary(s.src, greater(s.lastLineStart(start, at)-1, start))
	if s.spec.Newlines {
		return s.outsidePair(s.src, s.base, start)
	}
	return start
}
