package trace

import (
	"io"
	"slices"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/program"
)

// A tape lets two scanners and the attempts read one input, each at its own offset.
type tape struct {
	source io.Reader
	err    error  // that ended the source
	text   []byte // what has been read and not yet dropped
	base   int    // the offset of text[0]
}

func (t *tape) end() int { return t.base + len(t.text) }

// has reads until the byte at an offset is at hand, and reports whether it is.
func (t *tape) has(at int) bool {
	const (
		leastRoom     = 4 << 10 // for a read, as in the scanner
		maxEmptyReads = 100     // as in bufio
	)
	for empty := 0; at >= t.end() && t.err == nil; {
		t.text = slices.Grow(t.text, leastRoom)
		var n int
		n, t.err = t.source.Read(t.text[len(t.text):cap(t.text)])
		t.text = t.text[:len(t.text)+n]
		if empty++; n > 0 {
			empty = 0
		} else if empty == maxEmptyReads && t.err == nil {
			t.err = io.ErrNoProgress
		}
	}
	return at < t.end()
}

// char returns the character at an offset as a lexer reads it, and its width, which is 0 at the end of input.
func (t *tape) char(p *program.Program, at int) (c rune, width int) {
	if !t.has(at) {
		return 0, 0
	}
	if b := t.text[at-t.base]; b < utf8.RuneSelf || p.Bytes {
		return rune(b), 1
	}
	for more := true; more && !utf8.FullRune(t.text[at-t.base:]); {
		more = t.has(t.end())
	}
	return p.Decode(t.slice(at, min(at+utf8.UTFMax, t.end())))
}

func (t *tape) slice(start, end int) string { return string(t.text[start-t.base : end-t.base]) }

// dropBefore gives up the text before an offset. Its memory is freed when the rest is next moved to make room.
func (t *tape) dropBefore(at int) {
	if at > t.base {
		t.text, t.base = t.text[at-t.base:], at
	}
}

// A head is a reader of a tape.
type head struct {
	tape *tape
	at   int
}

func (h *head) Read(p []byte) (int, error) {
	if !h.tape.has(h.at) {
		return 0, h.tape.err
	}
	n := copy(p, h.tape.text[h.at-h.tape.base:])
	h.at += n
	return n, nil
}
