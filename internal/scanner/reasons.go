package scanner

import (
	"maps"
	"slices"
)

// TokenErr must know the reason of every Error token whose text is at hand, and bad input can
// have such a token at every byte. So a reasonLog divides the input into pages of 16 KB. Each has
// a usual reason, which costs its tokens nothing, and lists the others at 4 bytes each.
// A page whose tokens all have the zero reason is not made at all.

// A reason is the part of a fault that cannot be read from the token's text. The zero reason blames its last character.
type reason struct {
	msg       string
	quoteFrom int // if not 0, the text is blamed from this byte on, counted from 1
}

type reasonLog struct {
	pages map[uint]*reasonPage // by number
	last  *reasonPage          // the last that was looked up
	end   uint                 // all keys that have been set are below this
}

type reasonPage struct {
	number  uint          // its keys divided by pageKeys
	reasons []reason      // the first is the usual one
	others  []keyedReason // in rising order
}

// A keyedReason is a key's place in its page, times maxReasons, plus the index of its reason.
type keyedReason = rune // int32, a name that the package may have taken for itself

// pageKeys is as many as leave room in 31 bits for twice as many reasons.
const (
	pageKeys   = 1 << 15
	maxReasons = 2 * pageKeys
)

// keyOf rises from each token to the next, even if one of them is empty. Two tokens
// with one key come from two scans of the same text, and the later one's reason counts.
func keyOf(t Token) uint { return uint(t.Start) + uint(t.End) }

func (l *reasonLog) page(number uint) *reasonPage {
	if l.last == nil || l.last.number != number {
		l.last = l.pages[number]
	}
	return l.last
}

// find returns the index in others at which a key is, or belongs.
func (p *reasonPage) find(key uint) (i int, found bool) {
	place := keyedReason(key % pageKeys)
	i = len(p.others)
	if i > 0 && p.others[i-1]/maxReasons >= place { // most keys come in rising order
		i, _ = slices.BinarySearch(p.others, place*maxReasons)
	}
	return i, i < len(p.others) && p.others[i]/maxReasons == place
}

// of returns a token's reason.
func (l *reasonLog) of(t Token) reason {
	p := l.page(keyOf(t) / pageKeys)
	if p == nil {
		return reason{}
	}
	if i, found := p.find(keyOf(t)); found {
		return p.reasons[p.others[i]%maxReasons]
	}
	return p.reasons[0]
}

// set notes a token's reason, in place of any that it had.
func (l *reasonLog) set(t Token, r reason) {
	number := keyOf(t) / pageKeys
	p := l.page(number)
	if p == nil && r != (reason{}) {
		p = l.addPage(number, r)
	}
	if keyOf(t) >= l.end {
		l.end = keyOf(t) + 1
	}
	if p == nil {
		return
	}
	i, found := p.find(keyOf(t))
	if !found && r == p.reasons[0] {
		return
	}
	entry := keyedReason(keyOf(t)%pageKeys)*maxReasons + p.indexOf(r)
	if found {
		p.others[i] = entry
	} else {
		p.others = slices.Insert(p.others, i, entry)
	}
}

func (l *reasonLog) addPage(number uint, usual reason) *reasonPage {
	if number*pageKeys < l.end { // it may have tokens already, whose reason was the zero one
		usual = reason{}
	}
	if l.pages == nil {
		l.pages = map[uint]*reasonPage{}
	}
	l.pages[number] = &reasonPage{number: number, reasons: []reason{usual}}
	return l.pages[number]
}

// indexOf returns an index for a reason, and adds it unless it is among the latest.
func (p *reasonPage) indexOf(r reason) keyedReason {
	const latest = 32 // a caller's messages may all differ, and then a search of them all would be quadratic
	from := greater(len(p.reasons)-latest, 0)
	if i := slices.Index(p.reasons[from:], r); i >= 0 {
		return keyedReason(from + i)
	}
	if len(p.reasons) == maxReasons { // most have been replaced; each key keeps its own
		kept := []reason{p.reasons[0]}
		for i, entry := range p.others {
			p.others[i], kept = entry-entry%maxReasons+keyedReason(len(kept)), append(kept, p.reasons[entry%maxReasons])
		}
		p.reasons = kept
	}
	p.reasons = append(p.reasons, r)
	return keyedReason(len(p.reasons) - 1)
}

// dropBefore forgets the pages whose tokens all end before an offset.
func (l *reasonLog) dropBefore(offset int) {
	first := keyOf(Token{Start: offset, End: offset}) / pageKeys
	l.last = nil
	maps.DeleteFunc(l.pages, func(number uint, _ *reasonPage) bool { return number < first })
}
