// Package label writes sets of characters briefly and exactly, as the labels of
// edges and columns, and reads them back.
package label

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/ucd"
	"github.com/munchlex/munch/regex"
)

// Text is like Pattern, but a visible character stands for itself, as + does for \+.
func Text(set charset.Set) string {
	if c, _ := set.Example(); set.Len() == 1 {
		switch {
		case c == ' ' || IsEpsilon(string(c)) || LooksLikeEpsilon(string(c)):
			return "[" + string(c) + "]"
		case c <= unicode.MaxASCII && unicode.IsPrint(c):
			return string(c)
		}
	}
	return Pattern(set)
}

// Bytes is like Text for a set of bytes. It writes those above ASCII as \xC3, and names no Unicode class.
func Bytes(set charset.Set) string {
	const lastByte = 0xFF
	all := charset.Span(0, lastByte)
	set = set.Intersect(all)
	if c, _ := set.Example(); set.Len() == 1 && c <= unicode.MaxASCII {
		return Text(set)
	}
	items := spans(set, func(c rune) string {
		if c > unicode.MaxASCII {
			return fmt.Sprintf(`\x%02X`, c)
		}
		return member(c)
	})
	switch set.Len() {
	case 0:
		return set.String()
	case 1:
		return items[0]
	}
	return bracket("", items)
}

// BadByte is the label of a byte that is not valid UTF-8.
const BadByte = "badbyte"

// WithBadByte is like Text for a set in which ucd.BadByte stands for a bad byte. It always
// names that, as in ([^"]|badbyte), though a negated class in a spec takes it by itself.
func WithBadByte(set charset.Set) string {
	chars := ucd.RealChars(set)
	switch {
	case !set.Contains(ucd.BadByte):
		return Text(chars)
	case chars.IsEmpty():
		return BadByte
	}
	return "(" + strings.Join(append(alternatives(chars, deepest), BadByte), "|") + ")"
}

// For returns what writes the sets of an automaton for people, given whether it reads bytes, or has a bad byte.
func For(bytes, badByte bool) func(charset.Set) string {
	write := Text
	switch {
	case bytes:
		return Bytes
	case badByte:
		write = WithBadByte
	}
	return func(set charset.Set) string { return letterSigns.Replace(write(set)) }
}

// letterSigns writes the code points of the signs for kelvin, ångström and ohm. They cannot
// be told from the letters K, Å and Ω, and ignoring case brings them into a class unasked.
var letterSigns = strings.NewReplacer("\u212A", `\x{212A}`, "\u212B", `\x{212B}`, "\u2126", `\x{2126}`)

// Name returns a state's name or the like, Go-quoted if it has a character that cannot be seen.
func Name(name string) string {
	if strings.ContainsFunc(name, func(c rune) bool { return !ucd.IsPrint(c) }) {
		return ucd.Quote(name)
	}
	return name
}

// IsEpsilon reports whether text is one of the ways to write the empty string.
func IsEpsilon(text string) bool {
	switch strings.ToLower(text) {
	case "ε", "ϵ", "ɛ", "𝜀", "𝜖", "λ", "𝜆", "eps", "epsilon", "lambda", `\epsilon`, `\varepsilon`, `\lambda`:
		return text != "Ε" // the capital is a letter
	}
	return false
}

// LooksLikeEpsilon reports whether text is a character that documents have in
// place of ε: the sign for membership, the euro, or a letter of the same shape.
func LooksLikeEpsilon(text string) bool {
	switch text {
	case "∈", "∊", "€", "Є", "є", "Ԑ", "ԑ", "ℇ", "Ɛ", "ℰ", "ꞓ", "𝛆", "𝛜", "𝜺", "𝝐":
		return true
	case "\uF065", "\uF06C": // ε and λ in Word's Symbol font
		return true
	}
	return false
}

var bareRange = regexp.MustCompile(`^[\pL\pN]-[\pL\pN]$`)

// IsBareRange reports whether text is a range without its brackets, such as a-z.
func IsBareRange(text string) bool { return bareRange.MatchString(text) }

// Parse returns the set of a pattern that matches one character.
func Parse(pattern string) (set charset.Set, ok bool) {
	tree, err := regex.Parse(pattern, 0)
	if err != nil {
		return set, false
	}
	parts := []*regex.Node{tree}
	if tree.Op == regex.OpAlternate {
		parts = tree.Subs
	}
	for _, part := range parts {
		if part.Op != regex.OpClass {
			return set, false
		}
		set = set.Union(part.Set)
	}
	return set, true
}

// Pattern returns a short pattern for exactly the characters of set, which a
// repeat can follow: [a-z], [\p{L}_], or [^\P{L}if] for the letters but i and f.
func Pattern(set charset.Set) string {
	parts := alternatives(set, deepest)
	if len(parts) == 1 {
		return parts[0]
	}
	return "(" + strings.Join(parts, "|") + ")"
}

// deepest is how many named classes with holes a label may have. More would not read better than ranges.
const deepest = 3

// few is how many ranges read better than any name.
const few = 8

// alternatives returns classes whose union is set. Go's syntax cannot subtract
// from a union, so each named class with holes in it needs one of its own.
func alternatives(set charset.Set, depth int) []string {
	best := []string{ucd.Pattern(set)}
	if ranges(set) <= few {
		return best
	}
	try := func(parts ...string) {
		if len(strings.Join(parts, "|")) < len(strings.Join(best, "|")) {
			best = parts
		}
	}
	others := set.Complement()
	try(bracket("", cover(set, others)))
	try(bracket("^", cover(others, set)))
	if c, ok := bestClass(set, others, true); ok && depth > 0 {
		holes := cover(c.set.Intersect(others), c.set.Intersect(set))
		parts := []string{bracket("^", append([]string{c.opposite}, holes...))}
		if rest := set.Intersect(c.others); !rest.IsEmpty() {
			parts = append(parts, alternatives(rest, depth-1)...)
		}
		try(parts...)
	}
	return best
}

func bracket(negation string, items []string) string {
	if len(items) == 1 && negation == "" && strings.HasPrefix(strings.ToLower(items[0]), `\p{`) {
		return items[0]
	}
	return "[" + negation + strings.Join(items, "") + "]"
}

// cover returns the items of a class that has all of need and none of banned.
func cover(need, banned charset.Set) (items []string) {
	for ranges(need) > few {
		c, ok := bestClass(need, banned, false)
		if !ok {
			break
		}
		items = append(items, c.name)
		need = need.Intersect(c.others)
	}
	return append(items, spans(need, member)...)
}

// spans returns an item of a class for each range of set.
func spans(set charset.Set, write func(rune) string) (items []string) {
	for r := range set.Ranges() {
		item := write(r.Lo)
		if r.Hi > r.Lo+1 {
			item += "-"
		}
		if r.Hi > r.Lo {
			item += write(r.Hi)
		}
		items = append(items, item)
	}
	return items
}

// member writes a character for use inside [ ].
func member(c rune) string {
	if strings.ContainsRune(`\[]^-&`, c) {
		return `\` + string(c)
	}
	if ucd.IsPrint(c) && !unicode.IsMark(c) {
		return string(c)
	}
	return ucd.Pattern(charset.Of(c))
}

type class struct {
	name, opposite string
	set, others    charset.Set
	in, out        []charset.Range // the ranges of set and of others
}

var classes = sync.OnceValue(func() (all []class) {
	for _, name := range ucd.Names() {
		if set, _ := ucd.Class(name); ranges(set) > 2 {
			in, out, others := `\p{`+name+`}`, `\P{`+name+`}`, set.Complement()
			a, b := slices.Collect(set.Ranges()), slices.Collect(others.Ranges())
			all = append(all, class{in, out, set, others, a, b}, class{out, in, others, set, b, a})
		}
	}
	return all
})

// bestClass returns the named class that saves the most ranges in writing need.
// With holes it may hold banned characters, at the cost of listing those.
func bestClass(need, banned charset.Set, holes bool) (best class, ok bool) {
	needed, forbidden := slices.Collect(need.Ranges()), slices.Collect(banned.Ranges())
	most := 2
	for _, c := range classes() {
		room := len(needed) - most // a class must leave fewer ranges to list than this
		affordable := 1
		if holes {
			affordable = room
		}
		cost := overlaps(c.in, forbidden, affordable)
		if cost >= affordable {
			continue
		}
		cost += overlaps(c.out, needed, room-cost)
		if cost < room {
			best, most, ok = c, len(needed)-cost, true
		}
	}
	return best, ok
}

// overlaps counts the ranges of the intersection of a and b, up to a limit, without building it.
func overlaps(a, b []charset.Range, limit int) (n int) {
	for len(a) > 0 && len(b) > 0 && n < limit {
		if a[0].Lo <= b[0].Hi && b[0].Lo <= a[0].Hi {
			n++
		}
		if a[0].Hi < b[0].Hi {
			a = a[1:]
		} else {
			b = b[1:]
		}
	}
	return n
}

func ranges(set charset.Set) (n int) {
	for range set.Ranges() {
		n++
	}
	return n
}
