package load

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/show/view"
	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/thompson"
)

var (
	// symbolList matches an alphabet whose symbols and ranges have commas or spaces between them.
	symbolList  = regexp.MustCompile(`^ *[^, ](-[^, ])?((, *| +)[^, ](-[^, ])?)+ *$`)
	symbolRange = regexp.MustCompile(`[a-z]-[a-z]|[A-Z]-[A-Z]|[0-9]-[0-9]`)
	inBraces    = regexp.MustCompile(`^ *(?:Σ *= *)?\\?\{ *(.+?) *\\?\} *$`)
)

// parseAlphabet returns the symbols of Options.Alphabet in the order typed, or nil if there is none.
func parseAlphabet(text string) ([]rune, error) {
	if !utf8.ValidString(text) {
		return nil, errors.New("the alphabet is not valid UTF-8")
	}
	if m := inBraces.FindStringSubmatch(text); m != nil {
		text = m[1]
	}
	isList := symbolList.MatchString(text)
	text = symbolRange.ReplaceAllStringFunc(text, func(span string) string {
		var all []byte
		for c := min(span[0], span[2]); c <= max(span[0], span[2]); c++ {
			all = append(all, c)
		}
		return string(all)
	})
	var symbols []rune
	seen := map[rune]bool{}
	for _, c := range text {
		isSeparator := isList && strings.ContainsRune(", ", c)
		if !seen[c] && !isSeparator {
			seen[c] = true
			symbols = append(symbols, c)
		}
	}
	return symbols, nil
}

func notInAlphabet(stray charset.Set, symbols []rune) error {
	return fmt.Errorf("%s is not in the alphabet %q", diag.Clip(stray.String()), diag.Clip(string(symbols)))
}

func isStray(class, alphabet charset.Set) bool {
	return !class.IsEmpty() && class.Intersect(alphabet).IsEmpty()
}

// strayClass returns a character or a class of a tree that has nothing in common with an alphabet.
func strayClass(n *regex.Node, alphabet charset.Set) (charset.Set, bool) {
	for _, sub := range n.Subs {
		if stray, ok := strayClass(sub, alphabet); ok {
			return stray, true
		}
	}
	return n.Set, isStray(n.Set, alphabet)
}

// overAlphabet returns n over the alphabet that the options name, if any. A move on a symbol outside it is an error.
func overAlphabet(n *thompson.NFA, opts Options) (*thompson.NFA, error) {
	symbols, err := parseAlphabet(opts.Alphabet)
	if symbols == nil {
		return n, err
	}
	alphabet := charset.Of(symbols...)
	for s := range thompson.State(n.Len()) {
		for _, e := range n.Edges(s) {
			if isStray(e.On, alphabet) {
				return nil, notInAlphabet(e.On, symbols)
			}
		}
	}
	return cutTo(n, symbols), nil
}

// cutTo returns a copy of n that declares some symbols, and reads no others.
func cutTo(n *thompson.NFA, symbols []rune) *thompson.NFA {
	alphabet := charset.Of(symbols...)
	cut := &thompson.NFA{}
	if view.Sigma(n).Minus(alphabet).IsEmpty() && len(n.Parts()) > 0 {
		cut = n // a regex's own NFA keeps the steps that made it, for explain
	} else {
		copyMoves(cut, n, alphabet)
	}
	for _, c := range symbols {
		cut.AddSymbol(charset.Of(c))
	}
	return cut
}

// copyMoves gives an empty NFA the states of another, and its moves on the symbols of an alphabet.
func copyMoves(to, from *thompson.NFA, alphabet charset.Set) {
	for s := range thompson.State(from.Len()) {
		to.AddState(from.Name(s))
		to.SetLabel(s, from.Label(s))
		for _, e := range from.Edges(s) {
			if on := e.On.Intersect(alphabet); !on.IsEmpty() {
				to.AddEdge(s, on, e.To)
			}
		}
		for _, next := range from.Epsilon(s) {
			to.AddEpsilon(s, next)
		}
	}
	for _, s := range from.Starts() {
		to.AddStart(s)
	}
}

// Together returns two sources as they are to be compared. In a textbook's regex without an alphabet,
// Σ then stands for the symbols that occur in either. Other sources are returned as they are.
func Together(a, b *Source) (*Source, *Source, error) {
	if a.over == nil && b.over == nil {
		return a, b, nil
	}
	var sigma charset.Set
	for _, s := range []*Source{a, b} {
		m, err := s.Mode("")
		if err != nil {
			return nil, nil, err
		}
		sigma = sigma.Union(view.Sigma(m.NFA))
	}
	if sigma.IsEmpty() {
		return nil, nil, errors.New("no symbol occurs that Σ could stand for; name the symbols with --alphabet")
	}
	a, errA := a.withSymbols(sigma)
	b, errB := b.withSymbols(sigma)
	return a, b, errors.Join(errA, errB)
}

func (s *Source) withSymbols(sigma charset.Set) (*Source, error) {
	if s.over == nil {
		return s, nil
	}
	wider, err := s.over(sigma)
	if err == nil {
		wider.Name = s.Name
	}
	return wider, err
}
