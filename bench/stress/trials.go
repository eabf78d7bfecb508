package main

import (
	"bytes"
	"errors"
	"io"
	"slices"
)

// A trial makes an input of about a size, and scans it. It fails unless the scan reaches the end without an error.
type trial struct {
	name  string
	input func(size int) []byte
	scan  func(input []byte) error
}

var errEarly = errors.New("the scan did not reach the end")

// repeated is a trial of stress.munch on a unit of text, repeated.
func repeated(name, unit string, scan func(input []byte) *Scanner) trial {
	input := func(size int) []byte { return bytes.Repeat([]byte(unit), size/len(unit)) }
	return trial{name, input, func(input []byte) error {
		s := scan(input)
		if s.Err() == nil && s.Next() != (Token{EOF, len(input), len(input)}) {
			return errEarly
		}
		return s.Err()
	}}
}

var trials = []trial{
	repeated("`a` and `a*b` over `aaaa…`", "a", fromSlice(ModeMain)),
	repeated("`/* ` repeated, never closed", "/* ", fromSlice(ModeMain)),
	repeated("one token in 1 KB reads", "z", fromReader(ModeMain)),
	repeated("`Position` of every token of one line", "word ", positions),
	repeated("`SetMode` at every token", "word ", steering),
	repeated("ambiguous groups of one token", "g", groups),
	repeated("a search for `[a-z]+@` in one word", "z", fromSlice(ModeSearch)),
	repeated("a search in one word, in 1 KB reads", "z", fromReader(ModeSearch)),
	repeated("a search in many words, in 1 KB reads", "word ", fromReader(ModeSearch)),
	repeated("one `unmatched` token, in 1 KB reads", "word ", fromReader(ModeTemplate)),
	repeated("`not followed by` 33 characters at every byte", "v", fromSlice(ModeVeto)),
	repeated("`Restore` at every statement", statement, func(input []byte) *Scanner {
		return backtrack(NewScanner(input))
	}),
	repeated("`Restore` at every statement, in 1 KB reads", statement, func(input []byte) *Scanner {
		return backtrack(NewReaderScanner(smallReads{bytes.NewReader(input)}))
	}),
	repeated("`Resume` after every 16 bytes of words", "word ", resuming(ModeMain)),
	repeated("`Resume` after every 16 bytes of one token", "z", resuming(ModeMain)),
	repeated("`Resume` after every 16 bytes of one `unmatched` token", "word ", resuming(ModeTemplate)),
	repeated("`Resume` after every 16 bytes of one nested comment", "(a) ", resuming(ModeNested)),
}

func drain(s *Scanner, mode Mode) *Scanner {
	s.SetMode(mode)
	for range s.All() {
		continue
	}
	return s
}

func fromSlice(mode Mode) func([]byte) *Scanner {
	return func(input []byte) *Scanner { return drain(NewScanner(input), mode) }
}

func fromReader(mode Mode) func([]byte) *Scanner {
	return func(input []byte) *Scanner { return drain(NewReaderScanner(smallReads{bytes.NewReader(input)}), mode) }
}

// smallReads gives a kilobyte at a time.
type smallReads struct{ io.Reader }

func (r smallReads) Read(p []byte) (int, error) { return r.Reader.Read(p[:min(len(p), 1024)]) }

func positions(input []byte) *Scanner {
	s := NewScanner(input)
	for t := range s.All() {
		s.Position(t.Start)
	}
	return s
}

func steering(input []byte) *Scanner {
	s := NewScanner(input)
	for range s.All() {
		s.SetMode(ModeOther - s.Mode())
	}
	return s
}

func groups(input []byte) *Scanner {
	s := NewScanner(input)
	s.SetMode(ModeGroups)
	t := s.Next()
	if s.SplitGroups(t).Right != (Token{Split, t.End - len("ggg"), t.End}) {
		s.Fail(t, "the last group is wrong")
	}
	return s
}

const (
	statement       = "let two words / more * "
	statementTokens = 6
)

// backtrack reads half of each statement, goes back, and reads all of it.
func backtrack(s *Scanner) *Scanner {
	for {
		start := s.Save()
		s.Keep(start.Offset())
		for range statementTokens / 2 {
			s.Next()
		}
		s.Restore(start)
		for range statementTokens {
			if s.Next().Kind == EOF {
				return s
			}
		}
	}
}

// chunkSize is how many bytes are pushed at a time.
const chunkSize = 16

var errEmpty = errors.New("no more yet")

// A pushed reader gives the chunk that it was last handed, and then errEmpty until it is closed.
type pushed struct {
	chunk  []byte
	closed bool
}

func (r *pushed) Read(p []byte) (int, error) {
	switch {
	case len(r.chunk) > 0:
		n := copy(p, r.chunk)
		r.chunk = r.chunk[n:]
		return n, nil
	case r.closed:
		return 0, io.EOF
	}
	return 0, errEmpty
}

// push hands s a chunk, and takes all the tokens that are then certain.
func (r *pushed) push(s *Scanner, chunk []byte) {
	r.chunk = chunk
	for t := range s.All() {
		if t.Kind == Error && errors.Is(s.TokenErr(t), errEmpty) {
			s.Resume()
			return
		}
	}
}

func resuming(mode Mode) func([]byte) *Scanner {
	return func(input []byte) *Scanner {
		r := &pushed{}
		s := NewReaderScanner(r)
		s.SetMode(mode)
		for chunk := range slices.Chunk(input, chunkSize) {
			r.push(s, chunk)
		}
		r.closed = true
		r.push(s, nil)
		return s
	}
}
