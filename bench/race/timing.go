package race

import (
	"fmt"
	"runtime"
	"slices"
	"time"
)

// pieceSize is about a millisecond's work, which on a busy machine often runs without a pause.
const pieceSize = 256 << 10

// A heat is a workload with its inputs, and the times so far.
//
// The inputs are timed in pieces, and each piece's best time counts. A round still
// takes each contender through all of them, so that none is learnt by heart.
type heat struct {
	name       string
	madeUp     string
	size       int
	pieces     [][][]byte
	contenders []*contender
}

type contender struct {
	name string
	scan Scan
	sum  uint64          // of all the tokens
	best []time.Duration // for each piece
}

// newHeat makes sure that the contenders give the same tokens.
func newHeat(w workload, inputs [][]byte) (*heat, error) {
	h := &heat{name: w.name, madeUp: w.madeUp}
	start, filled := 0, 0
	for i, input := range inputs {
		h.size += len(input)
		filled += len(input)
		if filled >= pieceSize || i == len(inputs)-1 {
			h.pieces = append(h.pieces, inputs[start:i+1])
			start, filled = i+1, 0
		}
	}
	var want []Token
	for _, name := range append([]string{"munch"}, w.peers...) {
		c := &contender{name: name, scan: scans[entry{w.lexer, name}], best: make([]time.Duration, len(h.pieces))}
		if c.scan == nil {
			continue
		}
		got := make([]Token, 0, len(want))
		c.sum = c.scan(inputs, &got)
		if name == "munch" {
			want = got
		} else if err := agree(name, want, got); err != nil {
			return nil, fmt.Errorf("%s: %w", w.name, err)
		}
		h.contenders = append(h.contenders, c)
	}
	if len(want) == 0 {
		return nil, fmt.Errorf("%s: the input has no tokens", w.name)
	}
	return h, nil
}

func agree(name string, want, got []Token) error {
	switch name {
	case "tdewolff":
		want = asTdewolff(want)
	case "regexp", "regexp prefix":
		want = withoutKinds(want)
	case "Next": // it has offsets where munch has lines and columns
		want, got = kindsAlone(want), kindsAlone(got)
	}
	for i := range min(len(want), len(got)) {
		if want[i] != got[i] {
			return fmt.Errorf("token %d is %v for munch and %v for %s", i, want[i], got[i], name)
		}
	}
	if len(want) != len(got) {
		return fmt.Errorf("munch gives %d tokens and %s %d", len(want), name, len(got))
	}
	return nil
}

func kindsAlone(tokens []Token) (kinds []Token) {
	for _, t := range tokens {
		kinds = append(kinds, Token{Kind: t.Kind})
	}
	return kinds
}

// slow lists the contenders that take seconds, and so run only in every tenth round.
var slow = []string{"participle", "regexp"}

// time runs each contender once. The order turns from round to round, since the first finds the input cold.
func (h *heat) time(round int) error {
	for i := range h.contenders {
		c := h.contenders[(round+i)%len(h.contenders)]
		if slices.Contains(slow, c.name) && round%10 != 0 {
			continue
		}
		runtime.GC()
		var sum uint64
		for p, piece := range h.pieces {
			start := time.Now()
			sum += c.scan(piece, nil)
			elapsed := time.Since(start)
			if c.best[p] == 0 || elapsed < c.best[p] {
				c.best[p] = elapsed
			}
		}
		if sum != c.sum {
			return fmt.Errorf("%s: %s gave other tokens when it was timed", h.name, c.name)
		}
	}
	return nil
}

// A result holds each contender's speed on a workload, in MB/s.
type result struct {
	name        string
	madeUp      string
	speed       map[string]float64
	allocations float64 // by munch, for each input
}

func (h *heat) result() result {
	r := result{h.name, h.madeUp, map[string]float64{}, h.allocations()}
	for _, c := range h.contenders {
		var total time.Duration
		for _, best := range c.best {
			total += best
		}
		r.speed[c.name] = float64(h.size) / 1e6 / total.Seconds()
	}
	return r
}

// allocations returns how many times munch allocates for each input, on average.
func (h *heat) allocations() float64 {
	var before, after runtime.MemStats
	inputs := 0
	runtime.ReadMemStats(&before)
	for _, piece := range h.pieces {
		h.contenders[0].scan(piece, nil)
		inputs += len(piece)
	}
	runtime.ReadMemStats(&after)
	return float64(after.Mallocs-before.Mallocs) / float64(inputs)
}
