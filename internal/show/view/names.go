package view

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/show/label"
	"github.com/munchlex/munch/thompson"
)

// Letters names live states A, B, … Z, AA, AB, ….
func Letters(s dfa.State) (name string) {
	for ; s > 0; s = (s - 1) / 26 {
		name = string(rune('A'+(s-1)%26)) + name
	}
	return name
}

// Numbers names live states d0, d1, ….
func Numbers(s dfa.State) string { return "d" + strconv.Itoa(int(s-1)) }

// Member returns a name, Go-quoted unless it can stand bare in a list: as a word, or as a set of members.
func Member(name string) string {
	if rest, ok := cutMember(name, 0); ok && rest == "" && name[0] != '"' && name != DeadName {
		return name
	}
	return strconv.Quote(name)
}

// deepestSet is how deep the sets in a bare name may nest.
const deepestSet = 4

// cutMember returns what follows the word, the quotation or the set that text starts with.
func cutMember(text string, depth int) (rest string, ok bool) {
	inWord := func(c rune) bool { return unicode.In(c, unicode.L, unicode.N) || strings.ContainsRune("_'.′", c) }
	if quote, err := strconv.QuotedPrefix(text); err == nil && text[0] == '"' {
		return text[len(quote):], !strings.ContainsFunc(quote, func(c rune) bool { return !unicode.IsPrint(c) })
	}
	if !strings.HasPrefix(text, "{") {
		rest = strings.TrimLeftFunc(text, inWord)
		return rest, rest != text && strings.IndexAny(text, "_'") != 0
	}
	for rest = text; depth < deepestSet; {
		rest, ok = cutMember(rest[1:], depth+1)
		if !ok || !strings.HasPrefix(rest, ",") {
			break
		}
	}
	rest, closed := strings.CutPrefix(rest, "}")
	return rest, ok && closed
}

// Names returns each state's name as it can be read back. A set stands bare unless its first
// member is a state too, so that it could be taken for several states.
func (a *Automaton) Names() []string {
	texts := make([]string, len(a.States))
	isName := map[string]bool{}
	for i, s := range a.States {
		texts[i] = s.Name
		if s.Name != DeadName {
			texts[i] = Member(s.Name)
		}
		isName[s.Name] = true
	}
	for i, text := range texts {
		if strings.HasPrefix(text, "{") && isName[firstMember(text)] {
			texts[i] = strconv.Quote(text)
		}
	}
	return texts
}

// firstMember returns the name that comes first in a well-formed set.
func firstMember(set string) string {
	rest, _ := cutMember(set[1:], 1)
	member := set[1 : len(set)-len(rest)]
	if name, err := strconv.Unquote(member); err == nil {
		return name
	}
	return member
}

// Join lists the names of some states.
func Join(names []string, states []int, comma string) string {
	texts := make([]string, len(states))
	for i, s := range states {
		texts[i] = names[s]
	}
	return strings.Join(texts, comma)
}

// Set writes states of n as {0,1,2,4,7}.
func Set(n *thompson.NFA, states []thompson.State) string {
	names := make([]string, len(states))
	for i, s := range states {
		names[i] = Member(n.Name(s))
	}
	return "{" + strings.Join(names, ",") + "}"
}

// Labels returns write's text for the characters of each edge, and works out each distinct one once.
func Labels(edges []Edge, write func(charset.Set) string) []string {
	sets := make([]charset.Set, len(edges))
	for i, e := range edges {
		sets[i] = e.On
	}
	distinct, index := charset.Distinct(sets)
	texts := make([]string, len(distinct))
	for i, set := range distinct {
		if !set.IsEmpty() {
			texts[i] = write(set)
		}
	}
	labels := make([]string, len(edges))
	for i := range labels {
		labels[i] = texts[index[i]]
	}
	return labels
}

// Headings returns the label of each symbol.
func (a *Automaton) Headings() []string {
	headings := make([]string, len(a.Symbols))
	for i, set := range a.Symbols {
		headings[i] = a.Label(set)
	}
	return headings
}

// Label returns the text for a set of the automaton's symbols, be they characters or bytes.
func (a *Automaton) Label(set charset.Set) string { return label.For(a.Bytes, a.BadByte)(set) }

// mostListed is the most symbols that an edge lists. With more, such as all ten digits, a class reads better.
const mostListed = 8

// EdgeLabel returns the text for the symbols of an edge.
func (a *Automaton) EdgeLabel(set charset.Set) string {
	if !a.Textbook || set.Len() > mostListed || set.Contains(',') {
		return a.Label(set)
	}
	var symbols []string
	for r := range set.Ranges() {
		for c := r.Lo; c <= r.Hi; c++ {
			symbols = append(symbols, a.Label(charset.Of(c)))
		}
	}
	return strings.Join(symbols, ",")
}
