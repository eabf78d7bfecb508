// Package starter writes the first files of a lexer: a spec, a go:generate
// line, the scanner and a test.
package starter

import (
	_ "embed"
	"fmt"
	"go/token"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/internal/base/gonames"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/tool/outfile"
	"github.com/munchlex/munch/lexer"
)

//go:embed starter.munch
var starterSpec []byte

// A Starter is the files of a new lexer, not yet written.
type Starter struct {
	Files    []File   // the spec is first
	Prefix   string   // of the scanner's names
	Notes    []string // about its names that had to give way
	InModule bool     // a go.mod lies in the folder or above it

	dir string
}

// A File is one of a Starter's.
type File struct {
	Path    string
	Purpose string

	data []byte
}

var validName = regexp.MustCompile(`^\pL[\pL\p{Nd}_-]*$`)

// Plan returns the files for a lexer that fit into the package where path lies.
// The last element of path is the lexer's name.
func Plan(path string) (*Starter, error) {
	dir, name := filepath.Split(strings.TrimSuffix(path, ".munch"))
	if !validName.MatchString(name) {
		return nil, fmt.Errorf("%q is no name for a lexer: "+
			"start with a letter, and go on with letters, digits, - and _, as in calc", name)
	}
	p := planner{dir: filepath.Clean(dir), name: name}
	var err error
	if p.module, err = findModule(p.dir); err != nil {
		return nil, err
	}
	p.place = outfile.At(filepath.Join(p.dir, name+"_munch.go"))
	p.pkg = p.place.Package(outfile.Hints{})
	around, err := readNeighbours(p.dir, p.pkg)
	if err != nil {
		return nil, err
	}
	src, err := load.Spec(name+".munch", starterSpec, load.Options{})
	if err != nil {
		return nil, err
	}
	if p.lexer, err = src.Lexer(); err != nil {
		return nil, err
	}

	for attempt := 0; ; attempt++ {
		if attempt == 0 && around.hasSpec { // whose scanner may not be generated yet
			continue
		}
		s, err := p.starter(attempt)
		if err != nil {
			return nil, err
		}
		fits, err := around.admit(s.Files)
		if err != nil {
			return nil, err
		}
		if fits {
			return s, nil
		}
	}
}

type planner struct {
	dir, name, pkg string
	module         module
	place          *outfile.Place
	lexer          *lexer.Lexer
}

// title returns the lexer's name as an exported Go name.
func (p planner) title() string {
	title := ""
	for _, word := range strings.FieldsFunc(p.name, func(c rune) bool { return c == '-' || c == '_' }) {
		title += gonames.Kind(word)
	}
	if !token.IsExported(title) {
		return "Lex" + title
	}
	return title
}

// starter returns files without a prefix at attempt 0, and then with Calc, Calc2 and so on.
func (p planner) starter(attempt int) (*Starter, error) {
	s := &Starter{InModule: p.module.found, dir: p.dir}
	specName, title := p.name+".munch", p.title()
	command := "munch gen " + specName
	if p.module.hasTool {
		command = "go tool " + command
	}
	if attempt > 1 {
		title += strconv.Itoa(attempt)
	}
	if attempt > 0 {
		s.Prefix, command = title, command+" --prefix "+title
	}
	scanner, err := p.place.Generate(p.lexer, codegen.Options{Package: p.pkg, Prefix: s.Prefix, Source: specName})
	if err != nil {
		return nil, err
	}
	s.Notes = scanner.Notes
	// Each name ends in a word of its own, so that none reads as a test or a build constraint.
	stem := filepath.Join(p.dir, p.name)
	s.Files = []File{
		{stem + ".munch", "the rules", starterSpec},
		{stem + "_lexer.go", "the go:generate line", fmt.Appendf(nil, "package %s\n\n//go:generate %s\n", p.pkg, command)},
		{outfile.Beside(stem + ".munch"), "the generated scanner", scanner.Files[0].Code},
		{stem + "_lexer_test.go", "a test that shows how to use it", fmt.Appendf(nil, testFile, p.pkg, title, s.Prefix)},
	}
	return s, nil
}

// testFile takes the package, the lexer's title and the prefix.
const testFile = `package %[1]s

import "testing"

func Test%[2]sScanner(t *testing.T) {
	s := New%[3]sStringScanner("total = 1.5 # a comment")
	for _, want := range []struct {
		kind %[3]sKind
		text string
	}{
		{%[3]sIdent, "total"},
		{%[3]sOp, "="},
		{%[3]sNumber, "1.5"},
		{%[3]sEOF, ""},
	} {
		got := s.Next()
		if got.Kind != want.kind || s.Text(got) != want.text {
			t.Fatalf("%%v: got %%v %%q, want %%v %%q", s.Position(got.Start), got.Kind, s.Text(got), want.kind, want.text)
		}
	}
	if err := s.Err(); err != nil {
		t.Fatal(err)
	}
}
`
