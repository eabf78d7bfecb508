package scanner_test

import (
	"errors"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/internal/testing/oracle"
	"github.com/munchlex/munch/internal/testing/oracle/script"
)

// A scanner can give the right tokens at the wrong cost. These tests count its work and its memory.

// drawRepetitive returns a start and then a short text many times over, which is what makes one token long.
func drawRepetitive(t *rapid.T, spec *oracle.Spec, length int) string {
	start := spec.Input(rapid.Uint64().Draw(t, "start"), rapid.IntRange(0, 4).Draw(t, "its length"), true)
	start += rapid.SampledFrom([]string{"", `"`, `?"`}).Draw(t, "opener")
	unit := spec.Input(rapid.Uint64().Draw(t, "unit"), rapid.IntRange(1, 4).Draw(t, "its length"), true)
	return start + strings.Repeat(unit, length/len(unit))
}

// workInChunks pushes an input in small chunks, and asks at each what a caller may want to know.
func workInChunks(a adapter, input string) int {
	const chunk = 16
	in := new(chunks)
	a.ResetReader(in)
	a.Meter()
	for t := a.Scanner.Next(); t.Kind != scanner.EOF; t = a.Scanner.Next() {
		if !errors.Is(a.Scanner.TokenErr(t), errEmpty) {
			continue
		}
		a.Position(t.End)
		a.Resume()
		a.Mode()
		n := min(chunk, len(input))
		in.text, in.closed, input = input[:n], n == len(input), input[n:]
	}
	return a.Meter()
}

func TestPushedChunksTakeLinearWork(t *testing.T) {
	const length, growth = 4000, 4
	rapid.Check(t, func(t *rapid.T) {
		spec, a, _ := drawScanner(t, (*oracle.Spec).Linear)
		for range 5 {
			input := drawRepetitive(t, spec, growth*length)
			for _, a := range []adapter{a, a.simple()} {
				short, long := workInChunks(a, input[:length]), workInChunks(a, input)
				// Quadratic work would grow 16 times. The fast paths are not metered, so allow for a few passes more.
				require.Less(t, long, 2*growth*(short+2*length), "%q", input[:20])
			}
		}
	})
}

func liveBytes() int {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func TestErrorsTakeLittleMemory(t *testing.T) {
	const length = 20_000
	rapid.Check(t, func(t *rapid.T) {
		spec := oracle.ActionSpecs().Draw(t, "spec").Linear()
		a, err := build(spec.String(), 0)
		require.NoError(t, err)
		a = a.simple() // it has no block to borrow
		input, fail := drawRepetitive(t, spec, length), rapid.Bool().Draw(t, "fail")
		a.ResetString(input)
		before := liveBytes()
		for token := range a.All() {
			if fail && token.Start%2 == 0 {
				a.Scanner.Fail(token, "not this")
			}
		}
		// Each byte may have two Error tokens, and a change of reason takes 2 bytes, in slices with room to grow.
		require.Less(t, liveBytes()-before-a.ModeMemory(), 8*length, "%q", input[:20])
		runtime.KeepAlive(a)
	})
}

func TestEveryReasonEqualsTheOracles(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		spec, a, input := drawCase(t, 6000)
		want := spec.Reasons(input)
		if want == nil {
			t.Skip()
		}
		for _, reset := range []func(){func() { a.ResetString(input) }, func() { a.ResetReader(script.NewReader(input, 50, 1)) }} {
			reset()
			a.Keep(0)
			var tokens []scanner.Token
			for token := range a.All() {
				tokens = append(tokens, token)
			}
			want, got := append([]string{}, want...), []string{}
			for i, token := range tokens {
				if reason := (*scanner.ScanError)(nil); errors.As(a.Scanner.TokenErr(token), &reason) {
					if i+1 < len(tokens) && tokens[i+1] == token { // two empty ones, which are the same value
						want[len(got)] = reason.Msg
					}
					got = append(got, reason.Msg)
				}
			}
			same(t, want, got, "the reasons, asked for at the end")
		}
	})
}

func TestPeekingPastTheLimitChangesNoToken(t *testing.T) {
	compared := 0
	rapid.Check(t, func(t *rapid.T) {
		_, a, input := drawCase(t, 300)
		limit := rapid.IntRange(16, 64).Draw(t, "limit")
		for _, a := range []adapter{a, a.simple()} {
			a.SetMaxBuffer(limit)
			a.ResetReader(script.NewReader(input, 20, 1))
			want := script.Run(a, 0, 0)
			if a.Broken() {
				continue
			}
			compared++
			a.ResetReader(script.NewReader(input, 20, 1))
			same(t, want, script.Run(peeking{a, 2 * limit}, 0, 0), "with a Peek before each token")
			assert.False(t, a.Broken())
		}
	})
	assert.Positive(t, compared)
}

type peeking struct {
	adapter
	ahead int
}

func (p peeking) Next() script.Token {
	p.Peek(p.ahead)
	return p.adapter.Next()
}
