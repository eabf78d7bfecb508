package scanner_test

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/scanner"
)

// These are the smallest inputs on which two features meet. The property tests find each of them too.

// pushed gives each of its chunks with errEmpty, and then io.EOF.
type pushed []string

func (p *pushed) Read(buffer []byte) (int, error) {
	if len(*p) == 0 {
		return 0, io.EOF
	}
	n := copy(buffer, (*p)[0])
	if (*p)[0] = (*p)[0][n:]; (*p)[0] == "" {
		*p = (*p)[1:]
	}
	return n, errEmpty
}

// resuming scans to the end, and gives each token as kind:text. At each errEmpty it calls atError, and resumes.
func (a adapter) resuming(atError func(scanner.Token)) (words []string) {
	for t := range a.All() {
		if errors.Is(a.Scanner.TokenErr(t), errEmpty) {
			atError(t)
			a.Resume()
		} else {
			words = append(words, a.p.Kinds[t.Kind]+":"+a.Scanner.Text(t))
		}
	}
	return words
}

func TestSkippedTextMakesAChangeOfModeFinal(t *testing.T) {
	const spec = "Outside = \"ab\"\nOpen = \"<\" -> more, mode inner\nmode inner {\nGap = %s -> skip\nInside = \"ab\"\n}"
	for _, gap := range []string{`" "`, "unmatched"} {
		onBoth(t, fmt.Sprintf(spec, gap), func(t *testing.T, a adapter) {
			a.ResetString("< ab")
			a.Unread(a.Next())
			assert.Equal(t, []string{"Inside:ab"}, a.words())

			a.ResetReader(&pushed{"< a", "b"})
			assert.Equal(t, []string{"Inside:ab"}, a.resuming(func(scanner.Token) {}))
		})
	}
}

func TestUnreadTakesBackAnEmptyMoreRule(t *testing.T) {
	onBoth(t, "Open = \"\" followed by \"a\" -> more, mode m\nmode m { Word = /[a-z]+/ }", func(t *testing.T, a adapter) {
		a.ResetString("ab")
		a.Unread(a.Next())
		assert.Equal(t, 0, a.Mode())
	})
}

func TestSetModeOutlastsUnread(t *testing.T) {
	const spec = "Quote = `\"` -> mode text\nextern mode other { B = \"b\" }\nmode text {\nChars = /[^\"]+/\nEnd = `\"` -> mode main\n}"
	onBoth(t, spec, func(t *testing.T, a adapter) {
		for mode := range a.Modes() {
			a.ResetString(`"a"`)
			token := a.Next()
			a.SetMode(mode)
			a.Unread(token)
			assert.Equal(t, mode, a.Mode())
		}
	})
}

func TestAPositionWithinACutCharacterSpoilsNoOther(t *testing.T) {
	onBoth(t, "Word = /\\p{L}+/\nSpace = \" \" -> skip", func(t *testing.T, a adapter) {
		a.ResetReader(&pushed{"a \xe4\xb8", "\x96 b"})
		a.Keep(0)
		assert.Equal(t, []string{"Word:a", "Word:世", "Word:b"}, a.resuming(func(cut scanner.Token) { a.Position(cut.End) }))
		assert.Equal(t, "1:6", a.Scanner.Position(len("a 世 b")).String())
	})
}

func TestAnEmptyErrorIsNotForgotten(t *testing.T) {
	const spec = "Bad = \"\" followed by \"a\" -> error \"no\", mode m\nextern mode m { Word = /[a-z]+/ }"
	onBoth(t, spec, func(t *testing.T, a adapter) {
		a.ResetReader(&pushed{"ab"})
		assert.Equal(t, []string{"Error:", "Word:ab"}, a.resuming(func(scanner.Token) {}))
		assert.EqualError(t, a.Err(), "1:1: no", "after Resume")

		a.ResetString("ab")
		before := a.Scanner.Save()
		a.Next()
		after := a.Scanner.Save()
		a.Unread(a.Fail(a.Next()))
		assert.EqualError(t, a.Err(), "1:1: no", "after Unread of a later error at the same offset")
		a.Restore(after)
		assert.EqualError(t, a.Err(), "1:1: no", "after Restore to the place after it")
		a.Restore(before)
		assert.NoError(t, a.Err())
	})
}

func TestPeekPastTheLimitIsNoError(t *testing.T) {
	onBoth(t, cLike, func(t *testing.T, a adapter) {
		a.ResetReader(strings.NewReader("a b c d e f g h i j k end"))
		a.SetMaxBuffer(16)
		a.Next()
		assert.Len(t, a.Peek(100), 15)
		words := a.words()
		assert.Equal(t, "Word:end", words[len(words)-1])
		assert.NoError(t, a.Err())
	})
}

func TestALongTokenInChunksTakesLinearWork(t *testing.T) {
	const (
		length = 200_000
		tags   = "Text = unmatched\nTag = \"{{\" until \"}}\""
		nested = `
Comment = "/*" -> more, push outer
mode outer {
	Comment = "/*" -> more, push inner
	Comment = "*/" -> pop
	Comment = /(?s:.)/ -> more
}
mode inner {
	Comment = "/*" -> more, push inner
	Comment = "*/" -> more, pop
	Comment = /(?s:.)/ -> more
}`
	)
	for _, c := range [][2]string{
		{tags, "x{{" + strings.Repeat("a", length) + "}}"},
		{tags, "{{" + strings.Repeat("a", length)},
		{nested, "/*" + strings.Repeat("/* a */ ", length/8) + "*/"},
		{nested, strings.Repeat("/*", length/4) + strings.Repeat("*/", length/4)},
	} {
		onBoth(t, c[0], func(t *testing.T, a adapter) {
			assert.Less(t, workInChunks(a, c[1]), 20*length, c[1][:10])
		})
	}
}

func TestSavingAtEachChunkOfANestedCommentTakesLinearWork(t *testing.T) {
	onBoth(t, "Open = \"(\" -> more, push main\nClose = \")\" -> more, pop\nEnd = \".\"", func(t *testing.T, a adapter) {
		const chunks = 5000
		for _, chunk := range []string{"(())", "((()"} {
			in := slices.Repeat(pushed{chunk}, chunks)
			a.ResetReader(&in)
			a.Meter()
			start := a.Scanner.Save()
			for t := a.Scanner.Next(); errors.Is(a.Scanner.TokenErr(t), errEmpty); t = a.Scanner.Next() {
				a.Resume()
				if a.Scanner.Save() != start {
					break
				}
			}
			assert.Empty(t, in, "each checkpoint is that of the token's start")
			assert.Less(t, a.Meter(), 40*chunks)
		}
	})
}

func TestBadInputTakesLittleMemory(t *testing.T) {
	const length = 1 << 20
	a := scannerFor(t, "Open = \"{\" -> push main\nClose = \"}\" -> pop\nBad = \"!\" -> error \"no\"").simple()
	for unit, most := range map[string]int{"?": length / 100, "}": length / 2, "!": length / 2, "?}!!": 4 * length} {
		a.ResetString(strings.Repeat(unit, length/len(unit)))
		before := liveBytes()
		for range a.All() {
			continue
		}
		assert.Less(t, liveBytes()-before, most, unit)
		require.Error(t, a.Err())
	}
}

func TestReasonsOutliveScanningAgain(t *testing.T) {
	onBoth(t, "Word = /[a-z]+/\nBad = \"!\" -> error \"no\"", func(t *testing.T, a adapter) {
		s := a.Scanner
		s.ResetString(strings.Repeat("a!", 100))
		start := s.Save()
		var tokens []scanner.Token
		for token := range s.All() {
			if token.Kind != scanner.Error {
				token = s.Fail(token, fmt.Sprint("word at ", token.Start))
			}
			tokens = append(tokens, token)
		}
		s.Restore(start)
		first := s.Next()
		for i := range 70_000 { // more reasons than a page can number
			s.Fail(first, fmt.Sprint("try ", i))
		}
		s.Fail(first, "again")

		assert.EqualError(t, s.TokenErr(tokens[0]), "1:1: again")
		for at := 1; at < len(tokens); at++ {
			want := []string{fmt.Sprint("word at ", at), "no"}[at%2]
			assert.EqualError(t, s.TokenErr(tokens[at]), fmt.Sprintf("1:%d: %s", at+1, want))
		}
	})
}

func TestLineOfTheTokenBeforeALongGap(t *testing.T) {
	onBoth(t, "Word = /[a-zé]+/\nComment = /#.*/ -> skip\nSpace = /\\s/ -> skip", func(t *testing.T, a adapter) {
		const line = "é one two # and so on"
		a.ResetReader(strings.NewReader("\uFEFF" + line + strings.Repeat("\n# skipped", 400_000) + "\nend"))
		var before, last scanner.Token
		for token := range a.All() {
			if before, last = last, token; a.Scanner.Text(token) == "end" {
				break
			}
		}
		assert.Equal(t, line, a.Line(before.Start))
		assert.Equal(t, "1:7", a.Scanner.Position(before.Start).String())
		assert.Equal(t, "end", a.Line(last.Start))
	})
}

func TestALongLookaheadComparesItsThreadsSeldom(t *testing.T) {
	const length, ahead = 5000, 500
	a := scannerFor(t, fmt.Sprintf("Head = /a+/ followed by /a{%d}b/\nRest = /a+b/ - /a{%d,}b/", ahead, ahead+1))
	a.ResetString(strings.Repeat("a", length) + "b")
	a.Meter()
	assert.Equal(t, length-ahead, a.Next().End)
	assert.Less(t, a.Meter(), length*ahead)
}

func TestALaterErrorKeepsItsReasonWhenAnEarlierTokenFails(t *testing.T) {
	onBoth(t, cLike, func(t *testing.T, a adapter) {
		s := a.Scanner
		s.ResetString("a ?")
		start := s.Save()
		s.Next()
		later := s.Next()
		s.Restore(start)
		s.Fail(s.Next(), "no")
		assert.EqualError(t, s.TokenErr(later), "1:3: unexpected character '?'")
	})
}

func TestScanningBadInputAgainTakesLittleMemory(t *testing.T) {
	const length = 1 << 18
	s := scannerFor(t, cLike).simple().Scanner
	s.ResetString(strings.Repeat("?", length))
	before := liveBytes()
	for range length {
		place := s.Save()
		s.Next()
		s.Next()
		s.Restore(place)
		s.Fail(s.Next(), "no")
	}
	assert.Less(t, liveBytes()-before, 5*length)
	assert.EqualError(t, s.TokenErr(scanner.Token{Kind: scanner.Error, Start: 7, End: 8}), "1:8: no")
}

func TestUnreadTakesBackTheErrorOfTheLimit(t *testing.T) {
	onBoth(t, cLike, func(t *testing.T, a adapter) {
		a.ResetReader(strings.NewReader("abcdefghijkl m"))
		a.SetMaxBuffer(8)
		a.Unread(a.Next())
		a.SetMaxBuffer(99)
		assert.Equal(t, []string{"Word:abcdefghijkl", "Word:m"}, a.words())
	})
}

func TestAnEarlyPositionDoesNotDecideAboutTheMark(t *testing.T) {
	onBoth(t, "A = \"a\"\nextern mode any { Any = /./ }", func(t *testing.T, a adapter) {
		a.ResetString("\uFEFFa")
		a.Position(0)
		a.SetMode(1)
		assert.Equal(t, "1:2", a.Scanner.Position(a.Next().End).String())
	})
}

func TestScanningAheadLeavesAHeldReason(t *testing.T) {
	onBoth(t, "Word = /[a-z]+/\nBad = \"!\" -> error \"no\"", func(t *testing.T, a adapter) {
		s := a.Scanner
		s.ResetString("!a!b!c")
		s.Next()
		afterFirst := s.Save()
		s.Next()
		held := s.Fail(s.Next(), "mine")
		s.Restore(afterFirst)
		s.Next()
		assert.EqualError(t, s.TokenErr(held), "1:3: mine")
		assert.EqualError(t, s.TokenErr(s.Next()), "1:3: no", "the later scan counts once it has returned the token")
	})
}
