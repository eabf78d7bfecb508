package scanner_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/munchlex/munch/internal/scanner"
)

// A stop is a token, and the place after it.
type stop struct {
	token scanner.Token
	place scanner.Checkpoint
	read  int // how much of the input it took to get there; past its length if that took the end too
}

// A byLines gives a line at each read, and so shows how far a scanner has had to look.
type byLines struct {
	text string
	read int
}

func (r *byLines) Read(p []byte) (int, error) {
	if r.read >= len(r.text) {
		r.read = len(r.text) + 1
		return 0, io.EOF
	}
	line := r.text[r.read:]
	if i := strings.IndexAny(line, "\r\n"); i >= 0 {
		line = line[:i+1]
	}
	n := copy(p, line)
	r.read += n
	return n, nil
}

// stopsOf scans a text. The first stop is that before any token.
func stopsOf(s *scanner.Scanner, text string) []stop {
	in := &byLines{text: text}
	s.ResetReader(in)
	stops := []stop{{place: s.Save()}}
	for t := range s.All() {
		stops = append(stops, stop{t, s.Save(), in.read})
	}
	return stops
}

func tokensOf(stops []stop, shift int) (tokens []string) {
	for _, s := range stops {
		tokens = append(tokens, fmt.Sprint(s.token.Kind, s.token.Start+shift, s.token.End+shift))
	}
	return tokens
}

// rescan returns the tokens of a text in which the old one's bytes from start up to end were replaced. It scans only from
// the last stop that owes nothing to those bytes, until its checkpoint equals an old one, and reports whether one did.
func rescan(s *scanner.Scanner, old []stop, text string, start, end, shift int) (tokens []string, met bool) {
	kept := 1
	for kept < len(old) && old[kept].read <= start {
		kept++
	}
	tokens = tokensOf(old[1:kept], 0)
	s.ResetString(text)
	s.Restore(old[kept-1].place)
	for t := range s.All() {
		tokens = append(tokens, tokensOf([]stop{{token: t}}, 0)...)
		place := s.Save().At(t.End - shift)
		i := slices.IndexFunc(old, func(other stop) bool { return other.place == place })
		if i >= 0 && place.Offset() >= end+utf8.UTFMax { // ^ looks at the character before
			return append(tokens, tokensOf(old[i+1:], shift)...), true
		}
	}
	return tokens, false
}

func TestScanningAnEditUntilCheckpointsAreEqualIsScanningAfresh(t *testing.T) {
	edits, met := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		spec, a, input := drawCase(t, 300)
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "edits"), 0))
		for _, a := range []adapter{a, a.simple()} {
			old := stopsOf(a.Scanner, input)
			for range 20 {
				start := random.IntN(len(input) + 1)
				end := min(start+random.IntN(5), len(input))
				piece := spec.Input(random.Uint64(), random.IntN(6), true)
				text := input[:start] + piece + input[end:]

				got, early := rescan(a.Scanner, old, text, start, end, len(text)-len(input))
				require.Equal(t, tokensOf(stopsOf(a.Scanner, text)[1:], 0), got, "%q, with %q from %d to %d", input, piece, start, end)
				edits++
				if early {
					met++
				}
			}
		}
	})
	assert.Greater(t, met, edits/8, "so seldom were two checkpoints equal")
}
