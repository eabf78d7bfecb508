// Command stress shows that time and memory grow linearly on hostile inputs,
// that a long stream needs little memory, and that an idle one needs less.
package main

//go:generate go run -C ../.. ./cmd/munch gen bench/stress/stress.munch
//go:generate go run -C ../.. ./cmd/munch gen bench/stress/context.munch --prefix context

import (
	"flag"
	"fmt"
	"log"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"time"
)

func main() {
	log.SetFlags(0)
	only := regexp.MustCompile("")
	flag.TextVar(only, "only", only, "run only the rows whose name matches this `regex`; also idle, and stream")
	megabytes := flag.Int("mb", 50, "the length of the longer hostile inputs")
	gigabytes := flag.Int("gb", 5, "the length of the stream")
	flag.Parse()

	err := hostile(only, *megabytes*1e6)
	if err == nil && only.MatchString("idle") {
		err = idle()
	}
	if err == nil && only.MatchString("stream") {
		err = stream(*gigabytes)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func hostile(only *regexp.Regexp, size int) error {
	fmt.Printf("| input | %[1]g MB | %[2]g MB | time ratio | allocated at %[1]g MB | at %[2]g MB |\n",
		float64(size)/1e7, float64(size)/1e6)
	fmt.Println("|---|--:|--:|--:|--:|--:|")
	for _, t := range slices.Concat(trials, contextTrials()) {
		if !only.MatchString(t.name) {
			continue
		}
		// The sizes take turns, so that a noisy moment does not fall on one alone.
		var short, long cost
		for range 3 {
			if err := short.measure(t, size/10); err != nil {
				return err
			}
			if err := long.measure(t, size); err != nil {
				return err
			}
		}
		growth := long.best.Seconds() / short.best.Seconds()
		fmt.Printf("| %s | %d ms | %d ms | %.1f | %.1f MB | %.1f MB |\n",
			t.name, short.best.Milliseconds(), long.best.Milliseconds(),
			growth, float64(short.allocated)/1e6, float64(long.allocated)/1e6)
	}
	return nil
}

// A cost is the best time of some runs, and the most bytes that one allocated.
type cost struct {
	best      time.Duration
	allocated uint64
}

func (c *cost) measure(t trial, size int) error {
	input := t.input(size)
	debug.FreeOSMemory()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	start := clock()
	err := t.scan(input)
	elapsed := clock() - start
	runtime.ReadMemStats(&after)

	if err != nil {
		return fmt.Errorf("%s: %w", t.name, err)
	}
	if c.best == 0 || elapsed < c.best {
		c.best = elapsed
	}
	c.allocated = max(c.allocated, after.TotalAlloc-before.TotalAlloc)
	return nil
}
