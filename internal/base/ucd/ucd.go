// Package ucd holds munch's own copy of the Unicode tables, so that a Go
// upgrade changes no scanner. Each table is decoded when it is first used.
package ucd

//go:generate go run ./gen 15.0.0
//go:generate go run ./gen 17.0.0

import (
	"iter"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/munchlex/munch/charset"
)

// The versions of Unicode that munch knows. The default is that of the first release, and stays.
var (
	Default   = newTables(&data15)
	Unicode17 = newTables(&data17)
)

// data is what gen writes for one version.
type data struct {
	version                         string
	categories, scripts, properties []class
	folds                           string // pairs of a character and what it folds to
}

type class struct {
	name    string
	aliases string // with spaces between them
	ranges  string // pairs of a first and a last character; none for a union of categories, such as L
}

// pairs reads a list of characters, each written as its distance from the one before, in base 36.
func pairs(list string) iter.Seq2[rune, rune] {
	return func(yield func(rune, rune) bool) {
		var last rune
		advance := func(field string) rune {
			step, _ := strconv.ParseInt(field, 36, 32)
			last += rune(step)
			return last
		}
		for pair := range slices.Chunk(strings.Fields(list), 2) {
			if !yield(advance(pair[0]), advance(pair[1])) {
				return
			}
		}
	}
}

// Tables are the classes and the case folding of one version of Unicode.
type Tables struct {
	data    *data
	classes func() map[string]func() charset.Set // by the loose form of each name
	orbits  func() []orbit
}

func newTables(d *data) *Tables {
	return &Tables{data: d, classes: sync.OnceValue(d.index), orbits: sync.OnceValue(d.orbits)}
}

// Version returns a number such as 15.0.0.
func (t *Tables) Version() string { return t.data.version }

func (d *data) all() []class { return slices.Concat(d.categories, d.scripts, d.properties) }

func (d *data) index() map[string]func() charset.Set {
	index := map[string]func() charset.Set{
		"any":   charset.All,
		"ascii": func() charset.Set { return charset.Span(0, unicode.MaxASCII) },
	}
	for _, c := range d.all() {
		build := sync.OnceValue(func() charset.Set { return d.decode(c) })
		for name := range strings.FieldsSeq(c.name + " " + c.aliases) {
			index[loose(name)] = build
		}
	}
	index["assigned"] = func() charset.Set { return index["cn"]().Complement() }
	return index
}

func (d *data) decode(c class) charset.Set {
	parts := []class{c}
	for _, category := range d.categories {
		cased := category.name == "Lu" || category.name == "Ll" || category.name == "Lt"
		if c.name == category.name[:1] || c.name == "LC" && cased {
			parts = append(parts, category)
		}
	}
	var ranges []charset.Range
	for _, part := range parts {
		for lo, hi := range pairs(part.ranges) {
			ranges = append(ranges, charset.Range{Lo: lo, Hi: hi})
		}
	}
	return charset.FromRanges(ranges...)
}

var separators = strings.NewReplacer("_", "", "-", "", " ", "")

func loose(name string) string { return strings.ToLower(separators.Replace(name)) }

// Class returns the category, script or binary property with the given name or alias. Letter
// case, spaces, hyphens and underscores in the name do not count.
func (t *Tables) Class(name string) (charset.Set, bool) {
	build, ok := t.classes()[loose(name)]
	if !ok {
		return charset.Set{}, false
	}
	return build(), true
}

// Names lists the categories, scripts and properties in order, without aliases.
func (t *Tables) Names() []string { return sortedNames(t.data.all()) }

func sortedNames(classes []class) (names []string) {
	for _, c := range classes {
		names = append(names, c.name)
	}
	slices.Sort(names)
	return names
}

// Class is Default.Class.
func Class(name string) (charset.Set, bool) { return Default.Class(name) }

// Names lists the default classes that labels are written with: the categories, the scripts, XID_Start and
// XID_Continue. The other properties overlap those, and would make labels slower to find and harder to read.
func Names() []string {
	identifiers := []class{{name: "XID_Start"}, {name: "XID_Continue"}}
	return sortedNames(slices.Concat(data15.categories, data15.scripts, identifiers))
}
