package main

import (
	"io"
	"os/exec"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestCalculator(t *testing.T) {
	for _, c := range []struct{ input, out, errors string }{
		{"", "", ""},
		{"1 + 2 * 3; (1 + 2) * 3\n-2**2\n2**3**2", "7\n9\n-4\n512\n", ""},
		{"\uFEFFlet größe = 1.5 # metres\r\ngröße / 3\r\n", "0.5\n", ""},
		{"1 +\n2 * * 3\n4", "4\n", "1:4: syntax error: unexpected \"\\n\"\n2:5: syntax error: unexpected \"*\""},
		{"(1", "", "1:3: syntax error: unexpected end of input"},
		{"let é = x + 1\né", "", "1:9: x is not defined\n2:1: é is not defined"},
		{"1e999\n2", "2\n", "1:1: the number is too large"},
		{"1\x00\n2 ? \uE002\n3", "3\n", "1:2: unexpected character '\\x00'\n2:3: unexpected character '?'\n2:5: unexpected character '\\ue002'"},
	} {
		for _, in := range []io.Reader{strings.NewReader(c.input), iotest.OneByteReader(strings.NewReader(c.input))} {
			var out strings.Builder
			if err := run(in, &out); c.errors == "" {
				assert.NoError(t, err, "%q", c.input)
			} else {
				assert.EqualError(t, err, c.errors, "%q", c.input)
			}
			assert.Equal(t, c.out, out.String(), "%q", c.input)
		}
	}
}

func TestReadErrorIsNotTheEnd(t *testing.T) {
	var out strings.Builder
	err := run(io.MultiReader(strings.NewReader("1\n23"), iotest.ErrReader(io.ErrClosedPipe)), &out)
	assert.ErrorIs(t, err, io.ErrClosedPipe)
	assert.Equal(t, "1\n", out.String())

	var scanErr *LexScanError
	require.ErrorAs(t, err, &scanErr)
	assert.Equal(t, "2:1", scanErr.Pos.String())
}

func TestScannerIsFresh(t *testing.T) {
	out, err := exec.Command("go", "tool", "munch", "gen", "calc.munch", "--goyacc", "calc.y", "--check").CombinedOutput()
	assert.NoError(t, err, "%s", out)
}
