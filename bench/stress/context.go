package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A hostileText makes a text for context.munch, of about a size.
type hostileText struct {
	name string
	make func(size int) string
}

// contextTrials scans each text from a slice, and pushed in chunks.
func contextTrials() (all []trial) {
	texts := slices.Concat(rust.texts(), lua.texts(), []hostileText{
		{"Rust: a closer that goes on in one run of `#`", func(size int) string {
			return rust.quote(1, "") + strings.Repeat("#", size)
		}},
		{"Lua: one run of `=` that closes nothing", func(size int) string {
			return lua.quote(1, "]"+strings.Repeat("=", size)+" ")
		}},
		{"layout: ever deeper blocks", deeperBlocks},
		{"layout: many statements on one line, after a long margin", func(size int) string {
			return strings.Repeat(" ", size/2) + strings.Repeat("a;", size/4)
		}},
		{"layout: millions of blank lines", func(size int) string {
			return "a\n b" + strings.Repeat("\n\n \n", size/4) + "c"
		}},
	})
	for _, text := range texts {
		input := func(size int) []byte { return []byte(text.make(size)) }
		all = append(all,
			trial{text.name, input, scanWhole},
			trial{fmt.Sprintf("%s, pushed %d bytes at a time", text.name, chunkSize), input, scanPushed})
	}
	return all
}

// A quoting is one language's strings. The %s in its opener and its closer is a run of one mark.
type quoting struct{ language, opener, closer, mark string }

var (
	rust = quoting{"Rust", `r%s"`, `"%s`, "#"}
	lua  = quoting{"Lua", "[%s[", "]%s]", "="}
)

func (q quoting) close(level int) string { return fmt.Sprintf(q.closer, strings.Repeat(q.mark, level)) }

func (q quoting) quote(level int, body string) string {
	return fmt.Sprintf(q.opener, strings.Repeat(q.mark, level)) + body + q.close(level)
}

// texts returns strings whose openers grow with the input, so that any work that each
// near miss or each of its marks does in proportion to the opener is quadratic.
func (q quoting) texts() []hostileText {
	return []hostileText{
		{q.language + ": a long opener, and closers that are one mark short", func(size int) string {
			const misses = 8
			level := size / (misses + 2)
			return q.quote(level, strings.Repeat(q.close(level-1)+" ", misses))
		}},
		{q.language + ": a long opener, and many closers of one mark", func(size int) string {
			miss := q.close(1) + " "
			return q.quote(size/4, strings.Repeat(miss, size/2/len(miss)))
		}},
	}
}

// deeperBlocks opens a block on each line, 10,000 of them in 50 MB, and closes them all at once.
func deeperBlocks(size int) string {
	var b strings.Builder
	for margin := 0; b.Len() < size; margin++ {
		b.WriteString(strings.Repeat(" ", margin) + "a\n")
	}
	return b.String() + "a"
}

func scanWhole(input []byte) error { return finish(newContextScanner(input), len(input)) }

func scanPushed(input []byte) error {
	r := &pushed{}
	s := newContextReaderScanner(r)
	for chunk := range slices.Chunk(input, chunkSize) {
		r.chunk = chunk
		for t := range s.All() {
			if t.Kind == contextError && errors.Is(s.TokenErr(t), errEmpty) {
				s.Resume()
				break
			}
		}
	}
	r.closed = true
	return finish(s, len(input))
}

// finish takes the remaining tokens of an input of some length.
func finish(s *contextScanner, length int) error {
	for range s.All() {
		continue
	}
	if s.Err() == nil && s.Next().End != length {
		return errEarly
	}
	return s.Err()
}
