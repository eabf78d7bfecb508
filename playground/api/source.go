package api

import (
	"strings"

	"github.com/munchlex/munch/internal/load"
)

// A notation says how to read a source.
type notation string

const (
	goRegex       notation = "go"
	textbookRegex notation = "textbook"
	specText      notation = "spec"
	fileText      notation = "file" // of any kind, a spec too
)

// A source is what the command line calls a SOURCE, with its flags.
type source struct {
	Notation    notation
	Regex, File string // the notation says which of the two counts
	Alphabet    string
	FreeSpacing bool
	Search      bool
	AsMeant     bool
}

// load reads the source. A file's name has no extension, so its text says what kind it is.
func (s source) load(name string, opts load.Options) (*load.Source, error) {
	opts.Alphabet = s.Alphabet
	switch s.Notation {
	case specText:
		return load.Spec(name, []byte(s.File), opts)
	case fileText:
		opts.AsMeant = s.AsMeant
		return load.File(name, []byte(s.File), opts)
	case textbookRegex:
		opts.Textbook = true
	default:
		opts.FreeSpacing, opts.Search = s.FreeSpacing, s.Search
	}
	return load.Regex(name, strings.Trim(s.Regex, "\n"), opts) // a paste brings line ends that nobody means
}

func (s source) isRegex() bool { return s.Notation != specText && s.Notation != fileText }

// doubt returns a warning if the text looks like another notation, and otherwise an empty list.
func (s source) doubt() []problem {
	text, reading := s.File, "a spec"
	switch {
	case s.Notation == fileText: // it reads every notation
		return []problem{}
	case s.isRegex():
		text, reading = s.Regex, "a regex"
	}

	p := problem{Severity: "warning", Doubt: true}
	switch looks := load.LooksLike(text, load.Options{FreeSpacing: s.FreeSpacing && s.Notation == goRegex}); {
	case looks == load.InSpec && s.isRegex():
		p.Message, p.Offer = "this looks like a spec", specText
	case looks == load.InAutomaton:
		p.Message, p.Offer = "this looks like a table or another automaton", fileText
	case looks == load.InRegex && !s.isRegex():
		p.Message, p.Offer = "this looks like a regex", goRegex
	default:
		return []problem{}
	}
	p.Message += ", but is read as " + reading
	if s.isRegex() {
		p.Fix = "if a regex is meant, put it in ( )"
	}
	return []problem{p}
}

// faults returns the problems of a source that could not be read or built. The other notation comes first,
// since it explains the rest.
func (s source) faults(err error) []problem { return append(s.doubt(), problemsOf(err)...) }

// remarks returns those of a source that has been read. A spec that could be read is one, whatever it looks like.
func (s source) remarks(src *load.Source) []problem {
	if !s.isRegex() {
		return noticed(src)
	}
	if doubt := s.doubt(); len(doubt) > 0 {
		return doubt // what could be said of it as a regex would only mislead
	}
	return noticed(src)
}

// noticed returns the warnings and hints of a source, and the errors of a spec that has been compiled.
func noticed(src *load.Source) []problem {
	if src.IsLexer() {
		if _, err := src.Lexer(); err != nil {
			return problemsOf(err)
		}
	}
	return append(listed(src.Warnings, "warning"), listed(src.Hints, "info")...)
}
