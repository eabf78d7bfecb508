package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"time"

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
		if r.between(); r.times == 0 {
			return 0, io.EOF
		}
		r.rest, r.times = r.text, r.times-1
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

// stream sends Go source through a reader, and times a slice of the same text between its repeats.
func stream(gigabytes int) error {
	goroot, err := exec.Command("go", "env", "GOROOT").Output()
	paths, _ := filepath.Glob(filepath.Join(strings.TrimSpace(string(goroot)), "src", "[nr]*", "*.go"))
	var text []byte
	for _, path := range paths {
		data, readErr := os.ReadFile(path)
		text, err = append(text, data...), errors.Join(err, readErr)
	}
	if err != nil || len(text) == 0 {
		return errors.Join(errors.New("cannot read Go's sources"), err)
	}

	slice := golang.NewScanner(text)
	tokens, end := count(slice)
	var memory runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&memory)
	base, peak := memory.HeapAlloc, memory.HeapAlloc
	times := gigabytes*1e9/len(text) + 1
	var sliceTime, pauses time.Duration
	slices := 0
	r := &repeater{text: text, times: times}
	r.between = func() {
		start := time.Now()
		if r.times%10 == 0 {
			slice.Reset(text)
			for slice.Next().Kind != golang.EOF {
				continue
			}
			sliceTime, slices = sliceTime+time.Since(start), slices+1
		}
		runtime.ReadMemStats(&memory)
		peak, pauses = max(peak, memory.HeapAlloc), pauses+time.Since(start)
	}
	start := time.Now()
	gotTokens, gotEnd := count(golang.NewReaderScanner(r))
	readerTime := time.Since(start) - pauses
	if want := (golang.Position{Offset: times * len(text), Line: times*(end.Line-1) + 1, Column: 1}); gotEnd != want || gotTokens != times*tokens {
		return fmt.Errorf("the stream gave %d tokens and ended at %#v; want %d and %#v", gotTokens, gotEnd, times*tokens, want)
	}
	fmt.Printf("\n%.1f GB from a reader: the count of tokens, the last offset and the last line are right; the heap grew by %.2f MB (target: under 8); %.2f × the speed from a slice (target: 0.8)\n",
		float64(gotEnd.Offset)/1e9, float64(peak-base)/1e6, sliceTime.Seconds()/float64(slices)/(readerTime.Seconds()/float64(times)))
	return nil
}
