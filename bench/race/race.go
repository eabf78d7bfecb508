// Package race times scanners against each other. Package bench generates the
// scanners, which enter themselves, and a main that calls Main.
package race

import (
	"fmt"
	"runtime"
	"slices"
	"time"
)

// A Token has the kind's number in the munch spec.
type Token struct{ Kind, Start, End int }

// A Scan consumes the tokens of each input, and returns their checksum. Unless
// tokens is nil, it also lists them. Two NUL bytes lie beyond each input's length.
type Scan func(inputs [][]byte, tokens *[]Token) (sum uint64)

// Sum returns a token's part of the checksum.
func Sum(kind, start, end int) uint64 { return uint64(kind + start + end) }

// Take is Sum, and also lists the token unless tokens is nil.
func Take(tokens *[]Token, kind, start, end int) uint64 {
	if tokens != nil {
		*tokens = append(*tokens, Token{kind, start, end})
	}
	return Sum(kind, start, end)
}

// Each makes a Scan of a function for one input.
func Each(scan func(input []byte, tokens *[]Token) uint64) Scan {
	return func(inputs [][]byte, tokens *[]Token) (sum uint64) {
		for _, input := range inputs {
			sum += scan(input, tokens)
		}
		return sum
	}
}

var (
	scans     = map[[2]string]Scan{}
	kindNames = map[string][]string{}
)

// Enter adds a contender for the workloads of a lexer.
func Enter(lexer, contender string, scan Scan) { scans[[2]string{lexer, contender}] = scan }

// Name gives the names of a lexer's kinds.
func Name(lexer string, kinds []string) { kindNames[lexer] = kinds }

// A result holds each contender's best speed, in MB/s.
type result struct {
	*workload
	speed map[string]float64
}

// ratio is how many times as fast munch was as a contender, or 0 if that did not run.
func (r result) ratio(contender string) float64 {
	if r.speed[contender] == 0 {
		return 0
	}
	return r.speed["munch"] / r.speed[contender]
}

// run checks that the contenders agree, and then times them in turn, round after round.
func (w *workload) run(rounds int) (result, error) {
	r := result{w, map[string]float64{}}
	contenders := slices.DeleteFunc(append([]string{"munch"}, w.peers...), func(name string) bool { return scans[[2]string{w.lexer, name}] == nil })
	var want []Token
	sums := map[string]uint64{}
	for _, name := range contenders {
		var got []Token
		sums[name] = scans[[2]string{w.lexer, name}](w.inputs, &got)
		if name == "munch" {
			want = got
		} else if err := agree(w, name, want, got); err != nil {
			return r, err
		}
	}

	size := 0
	for _, input := range w.inputs {
		size += len(input)
	}
	for round := range rounds {
		for _, name := range contenders {
			if name == "participle" && round >= 2 { // it takes seconds
				continue
			}
			runtime.GC()
			start := time.Now()
			sum := scans[[2]string{w.lexer, name}](w.inputs, nil)
			r.speed[name] = max(r.speed[name], float64(size)/1e6/time.Since(start).Seconds())
			if sum != sums[name] {
				return r, fmt.Errorf("%s: %s gave other tokens when it was timed", w.name, name)
			}
		}
	}
	return r, nil
}

func agree(w *workload, name string, want, got []Token) error {
	if name == "tdewolff" {
		want = asTdewolff(want)
	}
	for i := range min(len(want), len(got)) {
		if want[i] != got[i] {
			return fmt.Errorf("%s: token %d is %v for munch and %v for %s", w.name, i, want[i], got[i], name)
		}
	}
	if len(want) != len(got) {
		return fmt.Errorf("%s: munch gives %d tokens and %s %d", w.name, len(want), name, len(got))
	}
	return nil
}
