package spec

import (
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/outline"
	"github.com/munchlex/munch/regex"
)

// MaxSize is the most bytes that a spec may have.
const MaxSize = 16 << 20

// A Spec is a parsed spec file with its names resolved. All offsets are into Text.
type Spec struct {
	Name      string
	Text      string   // the file as UTF-8 with \n line ends
	Bytes     bool     // option bytes
	Kinds     []Symbol // in order of first appearance, without EOF and Error
	Fragments []*Fragment
	Rules     []*Rule
	Modes     []*Mode // main is first
	Expects   []Expect
	Uses      []Use
	Warnings  diag.List // but for those that a munch:allow comment waives

	Unicode      string            // the version that option unicode names, or ""
	Descriptions map[string]string // by the name of a kind, the text of its describe line

	Newlines []string // what option newline lists, sorted and without repeats; nil without it
	BadByte  bool     // a pattern uses badbyte, so all were read with regex.BadBytes
	Sets     []*Set
	Trivia   []string // the kinds of all trivia lines
	Layout   *Layout  // nil without a layout line

	outline *outline.Outline
}

// Outline is for munch's own passes, and of no use to other programs. It says where the statements stand, and what is waived.
func (s *Spec) Outline() *outline.Outline { return s.outline }

// A Set is a name for some kinds. Here and in the other lists of kinds, sets are
// written out, no kind comes twice, and the built-in kind of errors is "Error".
type Set struct {
	Symbol
	Kinds []string
}

// A Layout is a layout line, and the brackets lines.
type Layout struct {
	Offset         int
	Newline        string
	Indent, Dedent string // both are empty if the line names neither
	Tab            int
	Open, Close    []string // the kinds of the brackets
}

// A Symbol is a name at the place where it is written.
type Symbol struct {
	Name   string
	Offset int
}

// A Use is a mention of a fragment, a mode, a set, a kind or a group.
type Use struct {
	Symbol
	Definition int  // the offset of what it names; for a group, that of its regex.Node
	Include    bool // it stands in an include line
}

// A Fragment is a named pattern, from a let line.
type Fragment struct {
	Symbol
	Pattern *regex.Node
}

// A Rule gives a kind, which is its name, to the text that a pattern matches.
type Rule struct {
	Symbol
	Pattern   *regex.Node // nil in an eof rule and in an unmatched rule
	Lookahead *regex.Node // what must follow, or nil
	Negative  bool        // the lookahead must not follow
	Skip      bool
	More      bool
	Message   string // from the error action; empty without one
	Changes   []Change
	Unmatched bool // it takes the text that no other rule of its mode matches

	Same  *Symbol // the group that if same names, or nil
	After *After  // nil without if after
}

// An After is a rule's condition on the token before it.
type After struct {
	Offset   int
	Kinds    []string
	Negative bool // if not after
}

// A Change is an action that changes the mode.
type Change struct {
	Verb Verb
	Mode int // an index in Spec.Modes; 0 for Pop

	Group Symbol // the group whose text the mode carries; its Name is empty if there is none
}

// A Verb is a way to change the mode.
type Verb uint8

// The actions push M, pop and mode M.
const (
	Push Verb = iota
	Pop
	Replace
)

// A Mode is a list of rules that compete with each other.
type Mode struct {
	Symbol
	Extern bool    // it is entered from Go
	Rules  []*Rule // in order of priority, with those that it includes
}

// An Expect is a test inside a spec.
type Expect struct {
	Offset int
	Input  string
	Kinds  []string
}

// Parse reads a spec, which diagnostics call name. The error, a
// munch.Diagnostics, lists every fault that was found. Even then the Spec is
// not nil: it holds what could be read, and leaves out the faulty rules.
func Parse(name string, data []byte) (*Spec, error) {
	f := read(name, data)
	spec := resolve(f)
	if f.Failed() {
		return spec, f.Err()
	}
	spec.Warnings = f.List()
	return spec, nil
}

// A file is a spec as statements, with the diagnostics so far.
type file struct {
	*diag.Collector
	statements   []*statement
	waivers      []token // the comments that hold one
	spellChecked int     // how many of their words have been compared with all names
	ifIsFragment bool    // a let line defines if, so the word starts no condition
}

func read(name string, data []byte) *file {
	if len(data) > MaxSize {
		f := &file{Collector: diag.NewCollector(diag.NewSource(name, ""))}
		f.Fail(0, "", "the spec passes the size limit of 16 MiB")
		return f
	}
	f := &file{Collector: diag.NewCollector(diag.Decode(name, data))}
	f.parseAll()
	f.checkBraces()
	return f
}
