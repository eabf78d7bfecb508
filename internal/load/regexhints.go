package load

import (
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/syntax"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/format/textbook"
	"github.com/munchlex/munch/internal/show/view"
	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/thompson"
)

const (
	useTextbook = "add --textbook to read + and ∪ as union, ^* as a repeat, and Σ as any symbol"
	useSearch   = "add --search to match anywhere in a text (in Go, pass a *regexp.Regexp)"
)

// hints returns remarks on a pattern in Go's syntax that may have been written for another reading.
func (r regexReader) hints(tree *regex.Node) (hints diag.List) {
	if at, ok := textbook.Resembles(r.pattern); ok {
		hint := r.src.Warnf(diag.LooksLikeTextbook, r.start+at, "this looks like a textbook's regex, but is read in Go's syntax")
		return diag.List{hint.WithFix(useTextbook)}
	}
	hints = r.lookAlikeHints()
	if r.opts.Search {
		return hints
	}
	if at := bareSpace(r.pattern); at >= 0 && !r.opts.FreeSpacing {
		hint := r.src.Warnf(diag.LiteralSpace, r.start+at, "spaces in a regex are literal, so this one must be in the string")
		hints = append(hints, hint.WithFix("add -x to ignore spaces, or write [ ] for one that is meant"))
	}
	if at, ok := compile.LooseAnchor(tree); ok {
		hint := r.src.Warnf(diag.IdleAnchor, at, "this anchor changes nothing, because the regex must match the whole string")
		hints = append(hints, hint.WithFix(useSearch))
	}
	return hints
}

// noteOnMeaning returns a note on a pattern that most likely does not mean what its author thinks, in any reading.
// Two such patterns are easily equal. Unlike a hint, every command prints it.
func (r regexReader) noteOnMeaning(n *thompson.NFA) (diag.Diagnostic, bool) {
	isVoid := matchesNothing(n)
	p, isPasted := pasted(r.pattern)
	switch {
	case isPasted && isVoid:
		note := r.src.Notef(diag.PastedDelimiters, r.start, "the %s are read as text, so this regex matches nothing", p.delimiters)
		return note.WithFix("%s", p.fix()), true
	case isPasted:
		note := r.src.Notef(diag.PastedDelimiters, r.start, "the %s are read as text, so they must be in the string", p.delimiters)
		return note.WithFix("%s", p.fix()), true
	case isVoid && HasAnchor(r.pattern):
		note := r.src.Notef(diag.MatchesNothing, r.start, "this regex matches nothing")
		return note.WithFix(`nothing can stand before ^ or after $; write \^ or \$ for the character`), true
	case isVoid:
		return r.src.Notef(diag.MatchesNothing, r.start, "this regex matches nothing"), true
	}
	return diag.Diagnostic{}, false
}

// matchesNothing reports whether no path of an NFA leads from a start to an accepting state.
// An edge on the empty class counts as a path, since whoever writes [^\s\S] means it.
func matchesNothing(n *thompson.NFA) bool {
	for s, reached := range view.Reached(n, n.Starts()) {
		if reached && n.Label(thompson.State(s)) != dfa.Reject {
			return false
		}
	}
	return true
}

// lookAlikes are the Cyrillic letters that cannot be told from Latin ones.
const lookAlikes = "аеорсухАВЕКМНОРСТХ"

// lookAlikeHints notes a Cyrillic letter among Latin ones, unless other Cyrillic letters show that it is meant.
func (r regexReader) lookAlikeHints() diag.List {
	at := strings.IndexAny(r.pattern, lookAlikes)
	isLatin := func(c rune) bool { return unicode.Is(unicode.Latin, c) }
	isPlainlyCyrillic := func(c rune) bool {
		return unicode.Is(unicode.Cyrillic, c) && !strings.ContainsRune(lookAlikes, c)
	}
	if at < 0 || !strings.ContainsFunc(r.pattern, isLatin) || strings.ContainsFunc(r.pattern, isPlainlyCyrillic) {
		return nil
	}
	c, _ := utf8.DecodeRuneInString(r.pattern[at:])
	hint := r.src.Warnf(diag.LookAlike, r.start+at, "this %c is the Cyrillic letter %U, not the Latin one that it looks like", c, c)
	return diag.List{hint.WithFix("type it again, if the Latin letter is meant")}
}

// withOtherReading adds to the error for a pattern in Go's syntax what would give it a meaning: a flag, or
// dropping its delimiters. It offers a flag only after trying it.
func (r regexReader) withOtherReading(err error) error {
	var found diag.List
	if !errors.As(err, &found) {
		return err
	}
	if _, ok := textbook.Resembles(r.pattern); ok {
		if _, other := (textbook.Parser{}).Parse(r.pattern); other == nil {
			return diag.List{found[0].WithFix("this looks like a textbook's regex; " + useTextbook)}
		}
	}
	if r.opts.Search || !hasOperator(r.pattern, "^", "$", `\A`, `\z`, `\b`, `\B`) {
		return err
	}
	r.opts.Search = true
	searching, _, other := r.readGo()
	switch p, isPasted := pasted(r.pattern); {
	case other != nil:
	case isPasted:
		return diag.List{found[0].WithFix("%s", p.fix())}
	case !matchesNothing(searching.NFA):
		return diag.List{found[0].WithFix("%s; otherwise %s", useSearch, found[0].Fix)}
	}
	return err
}

// HasAnchor reports whether a pattern in Go's syntax has ^, $, \A or \z, which suggests that it is meant for a search.
func HasAnchor(pattern string) bool { return hasOperator(pattern, "^", "$", `\A`, `\z`) }

// hasOperator reports whether one of some operators is in a pattern, outside its classes and quotations.
func hasOperator(pattern string, operators ...string) bool {
	c := syntax.NewCutter(pattern, false)
	for p := c.Next(); p.Kind != syntax.End; p = c.Next() {
		if !c.InClass() && slices.Contains(operators, p.Text) {
			return true
		}
	}
	return false
}

// bareSpace returns the offset of the first space that free spacing would ignore, or -1.
// It looks no further than where the pattern sets or clears (?x) itself.
func bareSpace(pattern string) int {
	c := syntax.NewCutter(pattern, false)
	for p := c.Next(); p.Kind != syntax.End && !strings.Contains(p.On+p.Off, "x"); p = c.Next() {
		if p.Text == " " && !c.InClass() {
			return p.Offset
		}
	}
	return -1
}
