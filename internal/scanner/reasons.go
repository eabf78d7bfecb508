package scanner

import (
	"maps"
	"slices"
)

// TokenErr must know the reason of every Error token whose text is at hand, and bad input can
// have such a token at every byte. So a reasonLog divides the input into pages of 128 bytes,
// and spends on each only what its tokens make necessary:
//
//	the page's Error tokens             it takes
//	all have the zero reason            nothing
//	all have one other reason           an entry in a map; such pages share one reasonPage
//	have several                        a byte for each place where a token can stand

// A reason is the part of a fault that cannot be read from the token's text. The zero reason blames its last character.
type reason struct {
	msg       string
	quoteFrom int // if not 0, the text is blamed from this byte on, counted from 1
}

type reasonLog struct {
	pages     map[uint]*reasonPage // by key / pageKeys
	uniform   *reasonPage          // the last page that was made for one reason
	plainUpTo uint                 // no token with the zero reason lies in a page that is missing from here on
}

type reasonPage struct {
	reasons []reason
	indexes *[pageKeys]uint8 // in reasons, by key; nil if all keys have the first
}

// pageKeys is as many as can have a reason each, with a byte for its index.
const pageKeys = 1 << 8

// keyOf rises from each token to the next, even if one of them is empty. Two tokens
// with one key come from two scans of the same text, and the later one's reason counts.
func keyOf(t Token) uint { return uint(t.Start) + uint(t.End) }

// of returns a token's reason.
func (l *reasonLog) of(t Token) reason {
	page := l.pages[keyOf(t)/pageKeys]
	switch {
	case page == nil:
		return reason{}
	case page.indexes == nil:
		return page.reasons[0]
	}
	return page.reasons[page.indexes[keyOf(t)%pageKeys]]
}

// set notes a token's reason, in place of any that it had.
func (l *reasonLog) set(t Token, r reason) {
	number := keyOf(t) / pageKeys
	page, old := l.pages[number], l.of(t)
	if old == r {
		if page == nil && number >= l.plainUpTo {
			l.plainUpTo = number + 1
		}
		return
	}
	if l.pages == nil {
		l.pages = map[uint]*reasonPage{}
	}
	if page == nil && number >= l.plainUpTo { // t is the page's only Error token so far
		if l.uniform == nil || l.uniform.reasons[0] != r {
			l.uniform = &reasonPage{reasons: []reason{r}}
		}
		l.pages[number] = l.uniform
		return
	}
	if page == nil || page.indexes == nil {
		page = &reasonPage{[]reason{old}, new([pageKeys]uint8)}
		l.pages[number] = page
	}
	page.set(keyOf(t)%pageKeys, r)
}

func (p *reasonPage) set(key uint, r reason) {
	i := slices.Index(p.reasons, r)
	if i < 0 && len(p.reasons) < pageKeys {
		i, p.reasons = len(p.reasons), append(p.reasons, r)
	} else if i < 0 { // the other keys are too few to need all the indexes
		isTaken := func(i uint8) bool {
			return slices.Contains(p.indexes[:key], i) || slices.Contains(p.indexes[key+1:], i)
		}
		for i = 0; isTaken(uint8(i)); {
			i++
		}
		p.reasons[i] = r
	}
	p.indexes[key] = uint8(i)
}

// dropBefore forgets the pages whose tokens all end before an offset.
func (l *reasonLog) dropBefore(offset int) {
	first := keyOf(Token{Start: offset, End: offset}) / pageKeys
	maps.DeleteFunc(l.pages, func(number uint, _ *reasonPage) bool { return number < first })
}
