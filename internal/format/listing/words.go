package listing

import (
	"go/token"
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/ucd"
)

// A word is a piece of a line, with its offset in the file.
type word struct {
	text   string
	offset int
}

// A cursor reads a listing word by word. It keeps the first error, and then reads nothing more.
type cursor struct {
	src    *diag.Source
	next   int // the offset of the next line
	words  []word
	end    int // the offset just past the line's last word
	err    error
	sets   []charset.Set  // those that have been read, without repeats
	byText map[string]int // an index in sets
	named  map[string][]charset.Range
	ranges int // how many all sets have

	badBytes bool // the listing has option badbyte
}

func newCursor(src *diag.Source) cursor {
	// The first set is empty, and is what set returns after an error.
	return cursor{src: src, sets: make([]charset.Set, 1), byText: map[string]int{}, named: map[string][]charset.Range{}}
}

const rewrite = "write the file again: run its test with MUNCH_UPDATE=1"

func (c *cursor) fail(offset int, format string, args ...any) {
	if c.err == nil {
		c.err = diag.List{c.src.Errorf(offset, format, args...).WithFix(rewrite)}
	}
	c.words = nil
}

func (c *cursor) endOfLine() {
	if len(c.words) > 0 {
		c.fail(c.words[0].offset, "expected the end of the line")
	}
}

// nextLine moves on to the next line that has a word, and reports whether there is one.
func (c *cursor) nextLine() bool {
	c.endOfLine()
	for c.err == nil && len(c.words) == 0 && c.next < len(c.src.Text) {
		line, _, _ := strings.Cut(c.src.Text[c.next:], "\n")
		c.split(line, c.next)
		c.next += len(line) + 1
	}
	return len(c.words) > 0
}

// split cuts a line at spaces and commas outside quotes and brackets. A # starts a comment.
func (c *cursor) split(line string, offset int) {
	for at := 0; at < len(line) && line[at] != '#'; {
		length := wordLength(line[at:])
		if length > 0 {
			c.words = append(c.words, word{line[at : at+length], offset + at})
			c.end = offset + at + length
		}
		at += max(length, 1)
	}
}

func wordLength(text string) int {
	var closer byte
	for i := 0; i < len(text); i++ {
		switch b := text[i]; {
		case closer != 0 && b == '\\':
			i++
		case closer != 0 && b == closer:
			closer = 0
		case closer != 0:
		case b == '"':
			closer = '"'
		case b == '[':
			closer = ']'
		case b == ' ' || b == '\t' || b == ',':
			return i
		}
	}
	return len(text)
}

// peek returns the next word of the line, which is empty at its end.
func (c *cursor) peek() word {
	if len(c.words) == 0 {
		return word{offset: c.end}
	}
	return c.words[0]
}

// take returns the next word, which must be there.
func (c *cursor) take(what string) word {
	w := c.peek()
	if w.text == "" {
		c.fail(w.offset, "expected %s", what)
		return w
	}
	c.words = c.words[1:]
	return w
}

// accept takes the next word if it is text.
func (c *cursor) accept(text string) bool {
	if c.peek().text != text {
		return false
	}
	c.words = c.words[1:]
	return true
}

func (c *cursor) expect(text string) {
	if !c.accept(text) {
		c.fail(c.peek().offset, "expected %s", text)
	}
}

func (c *cursor) identifier(what string) word {
	w := c.take(what)
	if !token.IsIdentifier(w.text) && !token.IsKeyword(w.text) {
		c.fail(w.offset, "expected %s", what)
	}
	return w
}

func (c *cursor) quoted() string {
	w := c.take("a text in quotes")
	text, err := strconv.Unquote(w.text)
	if err != nil || text == "" {
		c.fail(w.offset, "expected a text in quotes")
	}
	return text
}

func (c *cursor) number() uint32 {
	w := c.take("a number")
	n, err := strconv.ParseUint(w.text, 10, 24)
	if err != nil {
		c.fail(w.offset, "expected a number")
		return 0
	}
	return uint32(n)
}

func (c *cursor) atSet() bool {
	text := c.peek().text
	return strings.HasPrefix(text, "[") || strings.HasPrefix(text, "{") || c.badBytes && text == badByte
}

// set reads brackets, a named set, badbyte, or several of those, and returns an index in c.sets.
func (c *cursor) set() int {
	if !c.atSet() {
		c.fail(c.peek().offset, "expected characters, such as [a-z]")
		return 0
	}
	var words []word
	for c.atSet() {
		words = append(words, c.take(""))
	}
	last := words[len(words)-1]
	text := c.src.Text[words[0].offset : last.offset+len(last.text)]
	if i, known := c.byText[text]; known {
		return i
	}
	c.byText[text] = len(c.sets)
	c.sets = append(c.sets, c.union(words))
	return len(c.sets) - 1
}

// union returns the set that some words make up, as the automata have it.
func (c *cursor) union(words []word) charset.Set {
	var ranges []charset.Range
	hasBadByte := false
	for _, w := range words {
		if w.text == badByte {
			hasBadByte = true
		} else {
			ranges = append(ranges, c.rangesOf(w)...)
		}
	}
	set := charset.FromRanges(ranges...)
	switch {
	case !c.badBytes:
		return set
	case set.Contains(ucd.BadByte) != set.Contains(ucd.BadByteTwin):
		c.fail(words[0].offset, "with option badbyte, a set cannot tell %U from %U", ucd.BadByte, ucd.BadByteTwin)
	case hasBadByte:
		return set.Union(charset.Of(ucd.BadByte))
	}
	return set.Minus(charset.Of(ucd.BadByte))
}

// maxRanges bounds the sets of a listing, where a name can stand for many ranges again and again.
// It allows 5,000 different sets of the size of \p{L}.
const maxRanges = 4_000_000

func (c *cursor) rangesOf(w word) []charset.Range {
	ranges, ok := c.named[w.text]
	if !ok {
		var set charset.Set
		set, ok = parseBrackets(w.text)
		ranges = slices.Collect(set.Ranges())
	}
	c.ranges += len(ranges)
	if !ok {
		c.fail(w.offset, "%s is no set of characters", diag.Clip(w.text))
	} else if c.ranges > maxRanges {
		c.fail(w.offset, "the sets pass the limit of %s ranges", diag.Count(maxRanges))
	}
	if c.err != nil {
		return nil
	}
	return ranges
}
