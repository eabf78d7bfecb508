package load

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/files"
	"github.com/munchlex/munch/internal/base/json"
	"github.com/munchlex/munch/internal/format/foreign"
	"github.com/munchlex/munch/internal/format/listing"
	"github.com/munchlex/munch/internal/format/python"
	"github.com/munchlex/munch/internal/format/table"
	"github.com/munchlex/munch/internal/format/tuple"
	"github.com/munchlex/munch/spec"
	"github.com/munchlex/munch/thompson"
)

// Open returns the source in the file at path.
func Open(path string, opts Options) (*Source, error) {
	data, err := files.Read(path)
	if err != nil {
		return nil, err
	}
	return File(path, data, opts)
}

// File returns the source for the contents of a file. Its extension says what
// kind it is, and where that says nothing, its text does.
func File(name string, data []byte, opts Options) (*Source, error) {
	s, err := readFile(name, data, opts)
	if err != nil && len(data) <= spec.MaxSize {
		if refusal, ok := foreign.Refusal(diag.Decode(name, data)); ok {
			return nil, diag.List{refusal}
		}
	}
	return s, err
}

func readFile(name string, data []byte, opts Options) (*Source, error) {
	if listing.Is(data) {
		p, err := listing.Read(diag.Decode(name, data))
		if err != nil {
			return nil, err
		}
		return FromProgram(name, p, opts), nil
	}
	extension := strings.ToLower(filepath.Ext(name))
	if extension == ".go" || codegen.IsGenerated(data) {
		l, _, err := codegen.Read(name, data)
		if err != nil {
			return nil, err
		}
		return FromLexer(name, l, opts), nil
	}
	if extension == ".munch" {
		return Spec(name, data, opts)
	}

	src := diag.Decode(name, data)
	if _, isNamed := kindByExtension[extension]; isNamed {
		return readAs(kindOf(extension, src.Text, opts), src, data, extension, opts)
	}
	return readPage(src, data, extension, opts)
}

// readAs hands a file, which is given as text and as bytes, to the reader of its kind.
func readAs(kind fileKind, src *diag.Source, data []byte, extension string, opts Options) (*Source, error) {
	// Text that is like both a spec and something else is a spec if it parses.
	if kind == specFile || mayBeSpec(kind, src.Text) {
		s, err := Spec(src.Name, data, opts)
		if err == nil || kind == specFile {
			return s, err
		}
	}
	switch kind {
	case savedFile:
		return automaton(src, opts, readJSON)
	case tableFile:
		return automaton(src, opts, table.Read)
	case tupleFile:
		return automaton(src, opts, tuple.Read)
	case pythonFile:
		return automaton(src, opts, python.Read)
	case jflapFile:
		return jflapSource(src, opts)
	case regexFile:
		return regexSource(src, extension, opts)
	case flexFile:
		return nil, diag.List{src.Errorf(0, "this is a flex spec").WithFix("convert it with munch import")}
	}
	return nil, diag.List{table.NotFound(src, whatElse(src.Text))}
}

// An nfaReader returns the NFA in a text, and warnings.
type nfaReader func(*diag.Source) (*thompson.NFA, diag.List, error)

// automaton returns the source for the NFA that read finds.
func automaton(src *diag.Source, opts Options, read nfaReader) (*Source, error) {
	n, warnings, err := read(src)
	if err != nil {
		return nil, err
	}
	return fileSource(src, n, warnings, opts)
}

func fileSource(src *diag.Source, n *thompson.NFA, warnings diag.List, opts Options) (*Source, error) {
	n, err := overAlphabet(n, opts)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", src.Name, err)
	}
	s := FromNFA(src.Name, n, opts)
	s.FromFile, s.Warnings = true, warnings
	return s, nil
}

func readJSON(src *diag.Source) (*thompson.NFA, diag.List, error) {
	f, err := json.Read(src)
	if err != nil {
		return nil, nil, err
	}
	n := &thompson.NFA{}
	for _, set := range f.Symbols {
		n.AddSymbol(set)
	}
	for i, s := range f.States {
		from := n.AddState(s.Name)
		if s.Accept {
			n.SetLabel(from, dfa.Accept)
		}
		for _, m := range s.Moves {
			n.AddEdge(from, f.Symbols[m[0]], thompson.State(m[1]))
		}
		for _, to := range s.Epsilon {
			n.AddEpsilon(from, thompson.State(to))
		}
		f.States[i] = json.State{} // so that a huge automaton is not held twice
	}
	for _, s := range f.Start {
		n.AddStart(thompson.State(s))
	}
	return n, nil, nil
}
