// Command stress shows that time and memory grow linearly on hostile inputs,
// and that a long stream needs little memory.
package main

//go:generate go run -C ../.. ./cmd/munch gen bench/stress/stress.munch

import (
	"bytes"
	"flag"
	"fmt"
	"io"
	"log"
	"runtime"
	"runtime/debug"
	"time"
)

const large = 50_000_000

type trial struct {
	name, unit string
	scan       func(input []byte)
}

func drain(s *Scanner) {
	for range s.All() {
		continue
	}
}

// smallReads gives a kilobyte at a time.
type smallReads struct{ io.Reader }

func (r smallReads) Read(p []byte) (int, error) { return r.Reader.Read(p[:min(len(p), 1024)]) }

var trials = []trial{
	{"`a` and `a*b` over `aaaa…`", "a", func(input []byte) { drain(NewScanner(input)) }},
	{"`/* ` repeated, never closed", "/* ", func(input []byte) { drain(NewScanner(input)) }},
	{"one token in 1 KB reads", "z", func(input []byte) { drain(NewReaderScanner(smallReads{bytes.NewReader(input)})) }},
	{"`Position` of every token of one line", "word ", func(input []byte) {
		s := NewScanner(input)
		for t := range s.All() {
			s.Position(t.Start)
		}
	}},
	{"`SetMode` at every token", "word ", func(input []byte) {
		s := NewScanner(input)
		for range s.All() {
			s.SetMode(ModeOther - s.Mode())
		}
	}},
}

// measure returns the best time of some runs, and the bytes that one allocates.
func (t trial) measure(size, runs int) (best time.Duration, allocated uint64) {
	input := bytes.Repeat([]byte(t.unit), size/len(t.unit))
	for run := range runs {
		debug.FreeOSMemory()
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		start := time.Now()
		t.scan(input)
		if elapsed := time.Since(start); run == 0 || elapsed < best {
			best = elapsed
		}
		runtime.ReadMemStats(&after)
		allocated = after.TotalAlloc - before.TotalAlloc
	}
	return best, allocated
}

func main() {
	gigabytes := flag.Int("gb", 5, "the length of the stream")
	flag.Parse()
	fmt.Print("| input | 5 MB | 50 MB | time ratio (target: at most 15) | allocated at 5 MB | at 50 MB |\n|---|--:|--:|--:|--:|--:|\n")
	for _, t := range trials {
		shortTime, shortBytes := t.measure(large/10, 3)
		longTime, longBytes := t.measure(large, 2)
		fmt.Printf("| %s | %d ms | %d ms | %.1f | %.1f MB | %.1f MB |\n", t.name, shortTime.Milliseconds(), longTime.Milliseconds(),
			longTime.Seconds()/shortTime.Seconds(), float64(shortBytes)/1e6, float64(longBytes)/1e6)
	}
	if err := stream(*gigabytes); err != nil {
		log.Fatal(err)
	}
}
