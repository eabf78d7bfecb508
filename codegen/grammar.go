package codegen

import (
	"cmp"
	"errors"
	"fmt"
	"go/token"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/gonames"
	"github.com/munchlex/munch/internal/gocode/scope"
	"github.com/munchlex/munch/internal/gocode/yacc"
	"github.com/munchlex/munch/internal/program"
)

// A Grammar is the tokens of a goyacc grammar. ReadGrammar gives them as the .y
// file has them now, and Read as they were when a scanner was generated.
type Grammar struct {
	Path   string // of the .y file, from the folder of the generated file, with slashes
	Prefix string // what goyacc is given as -p

	tokens *yacc.Grammar
}

// ReadGrammar reads the .y file at path, for a scanner that will be saved as
// goFile. It looks for goyacc's prefix in the grammar, and in the Go files beside the two.
func ReadGrammar(path, goFile string) (*Grammar, error) {
	tokens, err := yacc.Load(path)
	if err != nil {
		return nil, err
	}
	from, fromErr := filepath.Abs(filepath.Dir(goFile))
	to, toErr := filepath.Abs(path)
	relative, err := filepath.Rel(from, to)
	if err := cmp.Or(fromErr, toErr, err); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return &Grammar{filepath.ToSlash(relative), tokens.Prefix(path, filepath.Dir(goFile)), tokens}, nil
}

func (y *Grammar) validate() error {
	switch {
	case y.tokens == nil || y.Path == "":
		return errors.New("a Grammar must come from ReadGrammar or Read")
	case y.Prefix == "" || !token.IsIdentifier(y.Prefix+"X"):
		return fmt.Errorf("goyacc's prefix %q cannot start a Go name", y.Prefix)
	}
	return nil
}

// A grammarRecord is a Grammar as a header has it.
type grammarRecord struct{ path, prefix, used, unused string }

func (y *Grammar) record() grammarRecord {
	if y == nil {
		return grammarRecord{}
	}
	return grammarRecord{y.Path, y.Prefix, y.tokens.Names(true), y.tokens.Names(false)}
}

func (r grammarRecord) grammar() *Grammar {
	if r.path == "" {
		return nil
	}
	return &Grammar{r.path, r.prefix, yacc.FromNames(r.path, r.used, r.unused)}
}

// names returns what the grammar adds to the package: its tokens, and what its code declares.
func (y *Grammar) names() []scope.Name {
	if y == nil {
		return nil
	}
	return y.tokens.Declared()
}

// freePrefix returns the first of Lex, Lex2, … with which p's names are not the parser's.
func (y *Grammar) freePrefix(p *program.Program) string {
	own := map[string]bool{gonames.Definition: true}
	for _, kind := range p.Kinds {
		own[gonames.Kind(kind)] = true
	}
	for _, mode := range p.Modes {
		own[gonames.Mode(mode.Name)] = true
	}
	prefix := "Lex"
	taken := func(n scope.Name) bool {
		if name, ok := strings.CutPrefix(n.Name, "New"+prefix); ok {
			return gonames.Reserved("New" + name)
		}
		name, ok := strings.CutPrefix(n.Name, prefix)
		return ok && (own[name] || gonames.Reserved(name))
	}
	names := y.names()
	for n := 2; prefix == y.Prefix || slices.ContainsFunc(names, taken); n++ {
		prefix = "Lex" + strconv.Itoa(n)
	}
	return prefix
}

// clashes reports the parser's names that a generated file needs for itself.
func (y *Grammar) clashes(code []byte) error {
	needs, err := scope.NeedsOf(code)
	if err != nil {
		return fmt.Errorf("internal error: %w", err)
	}
	found := diag.NewCollector(y.tokens.Source)
	for _, n := range y.names() {
		_, isToken := y.tokens.Token(n.Name)
		switch {
		case needs.Declares[n.Name] > 0 && isToken:
			found.Fail(n.Offset, "choose another --prefix, or rename the token", "the scanner declares %s too", n.Name)
		case needs.Declares[n.Name] > 0:
			found.Fail(n.Offset, "choose another --prefix, or rename this one", "the scanner declares %s too", n.Name)
		case needs.Builtins[n.Name] && isToken:
			found.Fail(n.Offset, "rename the token, say to "+strings.ToUpper(n.Name),
				"the constant for this token would hide Go's %s, which the scanner needs", n.Name)
		case needs.Builtins[n.Name]:
			found.Fail(n.Offset, "rename it", "this hides Go's %s, which the scanner needs", n.Name)
		}
	}
	for _, name := range yacc.ParserNames {
		needs.Declares[y.Prefix+name]++
	}
	for _, name := range slices.Sorted(maps.Keys(needs.Declares)) {
		if needs.Declares[name] > 1 {
			found.Fail(0, "choose a --prefix that is not goyacc's",
				"the scanner and this grammar's parser both need the name %s", name)
		}
	}
	return found.Err()
}
