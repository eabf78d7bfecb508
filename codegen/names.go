package codegen

import (
	"go/token"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/munchlex/munch/internal/base/gonames"
)

// A namer decides what the scanner's names are called in a generated file.
type namer struct {
	prefix  string
	taken   map[string]bool // what the package has for itself, as in Options.Taken
	private []string        // those of them to which a name has given way so far
}

func newNamer(prefix, taken string) *namer {
	n := &namer{prefix: prefix, taken: map[string]bool{}}
	for name := range strings.FieldsSeq(taken) {
		n.taken[name] = true
	}
	return n
}

// givesWay reports whether the package has taken a name, and if so notes it for the header.
func (n *namer) givesWay(name string) bool {
	if n.taken[name] {
		n.private = append(n.private, name)
	}
	return n.taken[name]
}

// name returns what one of the scanner's package-level names is called. Private ones
// get a prefix of their own, to keep clear of the package's other files.
func (n *namer) name(name string) string {
	if token.IsExported(name) && (gonames.Released(name) || !n.givesWay(n.prefix+name)) {
		return n.prefix + name
	}
	return gonames.Private(n.prefix + gonames.Kind(name))
}

// member returns what a method or a field of one of the scanner's types is called.
func (n *namer) member(typ, name string) string {
	if gonames.Released(typ + "." + name) {
		return name
	}
	return n.memberOf(n.name(typ), name)
}

// memberOf is member for one that the first release lacked, of a type as the file calls it.
func (n *namer) memberOf(typ, name string) string {
	if !n.givesWay(typ + "." + name) {
		return name
	}
	return gonames.Private(gonames.Kind(name))
}

// rename is name or member, for package specialize.
func (n *namer) rename(name string) string {
	if typ, member, ok := strings.Cut(name, "."); ok {
		return n.member(typ, member)
	}
	return n.name(name)
}

func (n *namer) id(name string) *jen.Statement { return jen.Id(n.name(name)) }

func (n *namer) kind(name string) string { return n.prefix + gonames.Kind(name) }
func (n *namer) mode(name string) string { return n.prefix + gonames.Mode(name) }

// constructor is exported just when the type that it makes is.
func (n *namer) constructor(what string) string {
	if n.prefix != "" && !token.IsExported(n.prefix) {
		return "new" + gonames.Kind(n.prefix) + what
	}
	return "New" + n.prefix + what
}
