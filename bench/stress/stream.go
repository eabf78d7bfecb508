package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"time"

	"github.com/munchlex/munch/bench/race"
	"github.com/munchlex/munch/examples/golang"
)

// A repeater gives a text over and over. Before each repeat it calls between.
type repeater struct {
	text, rest []byte
	times      int
	between    func()
}

func (r *repeater) Read(p []byte) (int, error) {
	if len(r.rest) == 0 {
		r.between()
		if r.times == 0 {
			return 0, io.EOF
		}
		r.rest = r.text
		r.times--
	}
	n := copy(p, r.rest)
	r.rest = r.rest[n:]
	return n, nil
}

func count(s *golang.Scanner) (tokens int, end golang.Position) {
	t := s.Next()
	for ; t.Kind != golang.EOF; t = s.Next() {
		tokens++
	}
	return tokens, s.Position(t.End)
}

// goSource returns a few megabytes of Go's own sources.
func goSource() (text []byte, err error) {
	paths, _ := filepath.Glob(race.InGOROOT("src/[nr]*/*.go"))
	if len(paths) == 0 {
		return nil, errors.New("cannot find Go's sources")
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		text = append(text, data...)
	}
	return text, nil
}

func heapBytes() int {
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	return int(memory.HeapAlloc)
}

// stream sends Go source through a reader, and times a slice of the same text between its repeats.
func stream(gigabytes int) error {
	text, err := goSource()
	if err != nil {
		return err
	}
	slice := golang.NewScanner(text)
	tokens, end := count(slice)
	runtime.GC()
	base := heapBytes()
	peak := base

	times := int(float64(gigabytes)*1e9)/len(text) + 1
	var sliceTime, pauses time.Duration
	sliceRuns := 0
	r := &repeater{text: text, times: times}
	r.between = func() {
		start := time.Now()
		if r.times%10 == 0 {
			slice.Reset(text)
			for slice.Next().Kind != golang.EOF {
				continue
			}
			sliceTime += time.Since(start)
			sliceRuns++
		}
		peak = max(peak, heapBytes())
		pauses += time.Since(start)
	}
	start := time.Now()
	gotTokens, gotEnd := count(golang.NewReaderScanner(r))
	readerTime := time.Since(start) - pauses

	wantEnd := golang.Position{Offset: times * len(text), Line: times*(end.Line-1) + 1, Column: 1}
	if gotEnd != wantEnd || gotTokens != times*tokens {
		return fmt.Errorf("the stream gave %d tokens and ended at %#v; want %d and %#v",
			gotTokens, gotEnd, times*tokens, wantEnd)
	}
	speed := (sliceTime.Seconds() / float64(sliceRuns)) / (readerTime.Seconds() / float64(times))
	fmt.Printf("\n%.1f GB from a reader: the count of tokens, the last offset and the last line are right; "+
		"the heap grew by %.2f MB; %.2f × the speed from a slice\n",
		float64(gotEnd.Offset)/1e9, float64(peak-base)/1e6, speed)
	return nil
}
