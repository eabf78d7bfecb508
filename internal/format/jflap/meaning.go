package jflap

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/budget"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/show/label"
)

// A word is what a path reads: one character from each set in turn.
type word []charset.Set

func (w word) equal(other word) bool { return slices.EqualFunc(w, other, charset.Set.Equal) }

// longestRead is the most bytes that a transition may read.
const longestRead = 1 << 20

// meaning returns the words that a transition may read.
func (r *reader) meaning(t transition) []word {
	if !budget.Within(r.Collector, t.textAt, len(t.exact)+len(t.text), longestRead, "this transition", "bytes") {
		return nil
	}
	key := t.exact + "\x00" + t.text
	words, ok := r.meanings[key]
	if ok {
		return words
	}
	// Working a text out takes far longer than a move, and a class in it can have 700 ranges.
	cost := budget.State + len(key)*budget.Move + strings.Count(strings.ToLower(key), `\p`)*700*budget.Range
	if r.budget.Spend(t.textAt, cost) {
		words = r.newMeaning(t)
		r.meanings[key] = words
	}
	return words
}

func (r *reader) newMeaning(t transition) []word {
	if set, ok := label.Parse(t.exact); ok && !set.IsEmpty() {
		// An edit of the text outweighs the attribute.
		if ranges := slices.Collect(set.Ranges()); len(ranges) == 1 && readOf(ranges[0]) == t.text {
			return []word{{set}}
		}
	}
	literal, how := inJFLAP(t.text)
	if r.isVersion8 { // it has no ranges
		literal, how = spelt(t.text)
	}
	const message = "JFLAP reads %q as %s, and so does munch"
	meant, what := asMeant(t.text)
	switch differs := !slices.EqualFunc(meant, []word{literal}, word.equal); {
	case differs && r.asMeant:
		return meant
	case differs:
		r.Warn(diag.JFLAPReading, t.textAt, "add --as-meant to read it as "+cmp.Or(what, "a range"), message, diag.Clip(t.text), how)
	case doubtful.MatchString(t.text) && !oneRange.MatchString(t.text):
		r.Warn(diag.JFLAPReading, t.textAt, "if it is meant as a pattern, draw a transition for each symbol",
			message, diag.Clip(t.text), how)
	}
	return []word{literal}
}

// rangeIn follows JFLAP 7's simulator. After a [ it takes the first and the third
// character as the ends of a range, and passes over the rest of the text.
func rangeIn(text string) (charset.Set, bool) {
	_, after, _ := strings.Cut(text, "[")
	chars := []rune(after[:min(len(after), 3*utf8.UTFMax)])
	if len(chars) < 3 {
		return charset.Set{}, false
	}
	return charset.Span(chars[0], chars[2]), true
}

// inJFLAP returns what JFLAP 7 makes of a text.
func inJFLAP(text string) (w word, how string) {
	switch set, isRange := rangeIn(text); {
	case !isRange:
		return spelt(text)
	case set.IsEmpty():
		return word{set}, "a range with nothing in it"
	default:
		return word{set}, "just the range " + set.String()
	}
}

func spelt(text string) (w word, how string) {
	for _, c := range text {
		w = append(w, charset.Of(c))
	}
	if len(w) == 1 {
		return w, "that character"
	}
	return w, "one string of characters"
}

var (
	oneRange = regexp.MustCompile(`(?s)^\[.-.\]$`)
	listItem = regexp.MustCompile(`^\s*(\[[^\]]+\]|'.'|[^,|\s](?:[^,|]*[^,|\s])?)\s*([,|]|$)`)
	doubtful = regexp.MustCompile(`\[...|[\pL\pN)]\s*(?:\*|\+\s*[\pL\pN(])`)
)

// asMeant returns the words that the author most likely had in mind.
func asMeant(text string) (words []word, what string) {
	for rest := text; ; {
		m := listItem.FindStringSubmatch(rest)
		if m == nil || len(words) == 0 && m[2] == "" {
			w, what := item(text)
			return []word{w}, what
		}
		w, _ := item(m[1])
		words = append(words, w)
		rest = rest[len(m[0]):]
		if m[2] == "" {
			return words, "a choice among its parts"
		}
	}
}

func item(text string) (w word, what string) {
	if len(text) > 2 && text[0] == '\'' && text[len(text)-1] == '\'' {
		text, what = text[1:len(text)-1], "the text inside the quotes"
	}
	if label.IsEpsilon(text) || label.LooksLikeEpsilon(text) {
		return nil, "the empty string"
	}
	pattern := text
	if label.IsBareRange(text) {
		pattern = "[" + text + "]"
	}
	if !oneRange.MatchString(text) && strings.IndexAny(pattern, `[\`) == 0 {
		if set, ok := label.Parse(pattern); ok {
			return word{set}, label.Text(set)
		}
	}
	w, _ = inJFLAP(text)
	return w, what
}
