package scanner

import (
	"maps"
	"slices"
)

// TokenErr must know the reason of every Error token whose text is at hand, and bad input can
// have such a token at every byte. So a reasonLog is run-length encoded: it notes a reason only
// where it differs from the one before, and then in two bytes.
//
//	Error tokens    ?  ?  !  !  !  ?       ! has a rule with a message
//	noted                 ↑        ↑       the zero reason holds at the start

// A reason is the part of a fault that cannot be read from the token's text. The zero reason blames its last character.
type reason struct {
	msg       string
	quoteFrom int // if not 0, a failed pop blames the text from this byte on, counted from 1
}

type reasonLog struct {
	pages  []reasonPage
	newest Token            // the furthest token whose reason has been set
	others map[Token]reason // tokens before that one, which were scanned again and got another reason
}

// A reasonPage holds the runs that start near one another.
type reasonPage struct {
	key     uint // of its first run
	runs    []reasonRun
	reasons []reason
}

// A reasonRun starts so far past its page's key, and has the page's reason with an index.
type reasonRun struct{ key, reason uint8 }

const (
	pageKeys    = 1 << 8 // as many as a run's key can tell apart
	pageReasons = 16     // which keeps the search among them short
)

// keyOf rises from each token to the next, even if one of them is empty.
func keyOf(t Token) uint { return uint(t.Start) + uint(t.End) }

// of returns a token's reason.
func (l *reasonLog) of(t Token) reason {
	if r, ok := l.others[t]; ok {
		return r
	}
	key := keyOf(t)
	pages := l.pagesUpTo(key)
	if pages == 0 {
		return reason{}
	}
	page := &l.pages[pages-1]
	i := len(page.runs) - 1
	for page.key+uint(page.runs[i].key) > key {
		i--
	}
	return page.reasons[page.runs[i].reason]
}

// pagesUpTo counts the pages that start at a key or before it.
func (l *reasonLog) pagesUpTo(key uint) int {
	n, _ := slices.BinarySearchFunc(l.pages, key, func(page reasonPage, key uint) int {
		if page.key <= key {
			return -1
		}
		return 1
	})
	return n
}

// set notes a token's reason, in place of any that it had.
func (l *reasonLog) set(t Token, r reason) {
	_, isOther := l.others[t]
	inOrder := !isOther && (t == l.newest || keyOf(t) > keyOf(l.newest))
	if inOrder {
		l.newest = t
	}
	switch {
	case l.of(t) == r:
	case inOrder:
		l.startRun(keyOf(t), r)
	case l.others == nil:
		l.others = map[Token]reason{t: r}
	default:
		l.others[t] = r
	}
}

func (l *reasonLog) startRun(key uint, r reason) {
	if len(l.pages) == 0 || !l.pages[len(l.pages)-1].hasRoom(key, r) {
		l.pages = append(l.pages, reasonPage{key: key})
	}
	page := &l.pages[len(l.pages)-1]
	if !slices.Contains(page.reasons, r) {
		page.reasons = append(page.reasons, r)
	}
	page.runs = append(page.runs, reasonRun{uint8(key - page.key), uint8(slices.Index(page.reasons, r))})
}

func (p *reasonPage) hasRoom(key uint, r reason) bool {
	return key-p.key < pageKeys && (len(p.reasons) < pageReasons || slices.Contains(p.reasons, r))
}

// dropBefore forgets the tokens that end before an offset, as far as whole pages hold them.
func (l *reasonLog) dropBefore(offset int) {
	if pages := l.pagesUpTo(keyOf(Token{Start: offset, End: offset})); pages > 1 {
		l.pages = slices.Delete(l.pages, 0, pages-1)
	}
	maps.DeleteFunc(l.others, func(t Token, _ reason) bool { return t.End < offset })
}
