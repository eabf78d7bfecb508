package scanner_test

import (
	"strings"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/base/ucd"
	"github.com/munchlex/munch/internal/scanner"
)

// The property tests hold conditions, layout and line ends to the oracle. These are for what it cannot see: limits and costs.

const laidOut = `
layout Newline Indent Dedent
brackets Open Close
trivia Comment
Name    = /[a-z]+/
Open    = "("
Close   = ")"
Comment = /#.*/
Newline = /[\n;]/
Space   = /[ \t]/ -> skip
`

const rawStrings = `
Name = /[a-z#]/
Open = "r" (hashes: "#"*) "'" -> more, push raw(hashes)
mode raw {
    String = "'" (hashes: "#"*) %s if same hashes -> pop
    Text   = unmatched -> more
}`

const luaLineEnds = `option newline "\n" "\r" "\r\n" "\n\r"` + "\n"

func TestHardInputsOfWholeLanguagesTakeLinearWork(t *testing.T) {
	const n = 20_000
	hashes := strings.Repeat("#", n)
	closers := "r" + hashes[:n/4] + "'" + strings.Repeat("'"+hashes[:n/4-1], 4) + "'" + hashes
	for name, c := range map[string]struct{ spec, input string }{
		"near misses of a closer":      {strings.Replace(rawStrings, "%s", "", 1), closers},
		"the same, with lookahead":     {strings.Replace(rawStrings, "%s", "followed by /./", 1), closers},
		"a match that is not taken":    {"T = unmatched\nX = \"x\"\nA = /a[^b]*b/ if not after T", strings.Repeat("x?a", n) + "b"},
		"a text that a push covers":    {"A = (x: /#+/) -> push m(x)\nmode m {\nB = \"(\" -> push m\nC = \")\" -> pop\n}", hashes + strings.Repeat("()", n)},
		"many statements in one line":  {laidOut, strings.Repeat(" ", n) + strings.Repeat("a;", n)},
		"a long token closes blocks":   {laidOut, staircase(200) + strings.Repeat("a", 10*n)},
		"a run of ambiguous line ends": {luaLineEnds + `A = /^\r/ | /\n$/` + "\nB = /[\\r\\n]/", strings.Repeat("\r\n", n)},
	} {
		onBoth(t, c.spec, func(t *testing.T, a adapter) {
			assert.Less(t, workInChunks(a, c.input), 30*len(c.input), "%s, in chunks", name)

			a.ResetString(c.input)
			for token := range a.All() {
				a.Scanner.Save()
				a.Scanner.Unread(token)
				a.Scanner.Position(a.Scanner.Next().Start)
			}
			assert.Less(t, a.Meter(), 30*len(c.input), "%s, with steering", name)
		})
	}
}

// staircase returns lines of which each opens a block.
func staircase(lines int) string {
	var text strings.Builder
	for i := range lines {
		text.WriteString(strings.Repeat(" ", i) + "a\n")
	}
	return text.String()
}

func TestLayoutStaysOnTheFastPaths(t *testing.T) {
	a := scannerFor(t, laidOut)
	a.ResetString(strings.Repeat("a\n\tb(\n)\n\n\t\tc # d\n", 2000))
	exact := 0
	for range a.All() {
		a.Scanner.Save()
		if !a.FromBatch() {
			exact++
		}
	}
	assert.LessOrEqual(t, exact, 3, "only the last Newline and Dedents")
}

func TestANewlineDoesNotWaitForTheNextLine(t *testing.T) {
	onBoth(t, laidOut, func(t *testing.T, a adapter) {
		a.ResetReader(&prompt{t, "a\n  b\n"})
		for _, want := range []string{"Name", "Newline", "Indent", "Name", "Newline"} {
			assert.Equal(t, want, a.Next().Kind)
		}
	})
}

func TestDroppedNewlinesAreNotHeld(t *testing.T) {
	onBoth(t, laidOut, func(t *testing.T, a adapter) {
		s := a.Scanner
		s.ResetReader(strings.NewReader("a(" + strings.Repeat("\n", 8<<20) + "b"))
		s.Next()
		open, name := s.Next(), s.Next()
		assert.Equal(t, "(b", s.Text(open)+s.Text(name))
		assert.Less(t, s.Held(), 5<<20)
	})
}

func TestAMarginMayBeLongerThanTheBuffer(t *testing.T) {
	onBoth(t, laidOut, func(t *testing.T, a adapter) {
		margin := strings.Repeat(" ", 3<<20)
		a.ResetReader(strings.NewReader(margin + "a\n" + margin + "b\n " + margin + "c"))
		assert.Equal(t, strings.Fields("Indent: Name:a Newline: Name:b Newline: Indent: Name:c Newline: Dedent: Dedent:"),
			strings.Fields(strings.Join(a.words(), " ")))
	})
}

func TestTooManyBlocksEndInAnError(t *testing.T) {
	onBoth(t, laidOut, func(t *testing.T, a adapter) {
		a.ResetString(staircase(5))
		a.OpenBlocks(100_000 - 1)
		assert.Equal(t, []string{"Name:a", "Newline:\n", "Indent:", "Name:a", "Newline:\n", "Error:"}, a.words())
		assert.EqualError(t, a.Err(), "3:3: the open blocks pass the limit of 100,000")
	})
}

func TestTheTextsOfAStreamShareTheBufferLimit(t *testing.T) {
	onBoth(t, `Open = (tag: /[a-z]+/) "<" -> push main(tag)`, func(t *testing.T, a adapter) {
		a.SetMaxBuffer(100)
		a.ResetReader(strings.NewReader(strings.Repeat("abcdefghij<", 50)))
		assert.Len(t, a.words(), 11)
		require.EqualError(t, a.Err(), "1:111: the texts that the modes carry pass the buffer limit of 100 bytes; see SetMaxBuffer")
	})
}

func TestCheckpointsCompareTextsByValue(t *testing.T) {
	onBoth(t, `Open = (tag: /[a-z]*/) "<" -> push main(tag)`, func(t *testing.T, a adapter) {
		c := saveAfter(a.Scanner, "ab<<c<")
		assert.Len(t, map[scanner.Checkpoint]int{c: 1, saveAfter(a.Scanner, strings.ToLower("AB<<C<")): 2}, 1)
		for _, other := range []string{"ab<<d<", "ax<<c<", "a<b<c<", "<ab<c<"} {
			assert.False(t, c == saveAfter(a.Scanner, other), other) //nolint:testifylint // It is == that users have.
		}
	})
}

func TestAnEmptyTokenCanFollowFromTheLast(t *testing.T) {
	const spec = "Name = /[a-z]+/\nEnd = \"\" followed by \"}\" if after Name\nClose = \"}\""
	a := scannerFor(t, spec)
	input := strings.Repeat("ab}}", 1000)
	sameAsExact(t, a, input, "an empty token")
	a.ResetString(input[:4])
	assert.Equal(t, []string{"Name:ab", "End:", "Close:}", "Close:}"}, a.words())
}

func TestViewIsAPartOfAString(t *testing.T) {
	onBoth(t, cLike, func(t *testing.T, a adapter) {
		s, input := a.Scanner, strings.Repeat("word ", 2)
		s.ResetString(input)
		assert.Same(t, unsafe.StringData(input), unsafe.StringData(s.View(s.Next())))

		src := []byte("other")
		s.Reset(src)
		text := s.View(s.Next())
		src[0] = 'O'
		assert.Equal(t, "other", text, "a slice may change afterwards")

		s.ResetReader(strings.NewReader("read"))
		assert.Equal(t, "read", s.View(s.Next()))
	})
}

func TestTheScannerAndTheAutomataAgreeOnBadBytes(t *testing.T) {
	assert.Equal(t, [2]rune{ucd.BadByte, ucd.BadByteTwin}, [2]rune{scanner.BadByte, scanner.BadByteTwin})
}
