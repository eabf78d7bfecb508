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

// A result holds each contender's best speed so far, in MB/s.
type result struct {
	*workload
	contenders []string
	sums       map[string]uint64
	speed      map[string]float64
}

// ratio is how many times as fast munch was as a contender, or 0 if that did not run.
func (r result) ratio(contender string) float64 {
	if r.speed[contender] == 0 {
		return 0
	}
	return r.speed["munch"] / r.speed[contender]
}

// check makes sure that the contenders give the same tokens.
func (w *workload) check() (result, error) {
	r := result{workload: w, sums: map[string]uint64{}, speed: map[string]float64{}}
	r.contenders = slices.DeleteFunc(append([]string{"munch"}, w.peers...), func(name string) bool { return scans[[2]string{w.lexer, name}] == nil })
	var want []Token
	for _, name := range r.contenders {
		var got []Token
		r.sums[name] = scans[[2]string{w.lexer, name}](w.inputs, &got)
		if name == "munch" {
			want = got
		} else if err := agree(w, name, want, got); err != nil {
			return r, err
		}
	}
	return r, nil
}

// time runs each contender once. The order turns from round to round, since the
// first finds the input cold.
func (r result) time(round int) error {
	size := 0
	for _, input := range r.inputs {
		size += len(input)
	}
	for i := range r.contenders {
		name := r.contenders[(round+i)%len(r.contenders)]
		if name == "participle" && round%10 != 0 { // it takes seconds
			continue
		}
		runtime.GC()
		start := time.Now()
		sum := scans[[2]string{r.lexer, name}](r.inputs, nil)
		r.speed[name] = max(r.speed[name], float64(size)/1e6/time.Since(start).Seconds())
		if sum != r.sums[name] {
			return fmt.Errorf("%s: %s gave other tokens when it was timed", r.name, name)
		}
	}
	return nil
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
