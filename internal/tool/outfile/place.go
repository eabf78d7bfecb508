package outfile

import (
	"cmp"
	"go/token"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/munchlex/munch/internal/gocode/scope"
)

// Beside returns the default path of the scanner for a source: calc_munch.go for calc.munch.
func Beside(source string) string {
	stem := strings.TrimSuffix(filepath.Base(source), filepath.Ext(source))
	if strings.EqualFold(filepath.Ext(source), ".go") {
		stem = strings.TrimSuffix(stem, "_munch") // a generated file is brought up to date in place
	}
	stem = strings.TrimLeft(stem, "._") // the go command ignores files that start with these
	return filepath.Join(filepath.Dir(source), stem+"_munch.go")
}

// A Place is where a scanner is to go, and the Go files that are there.
type Place struct {
	Path string // "" for standard output, which is taken to end up in the working folder
	// Origin is what the scanner is to record. At sets it to what the file at Path does.
	Origin Origin

	others []*scope.File
	old    *scope.File // the file at Path, if it is Go
}

// At returns the place of a path.
func At(path string) *Place {
	p := &Place{Path: path}
	for _, f := range scope.ReadFolder(filepath.Dir(path)) {
		switch {
		case isSameFile(f.Name, path):
			p.old, p.Origin = f, OriginOf(f.Header)
		case !isCompanion(f.Header):
			p.others = append(p.others, f)
		}
	}
	return p
}

func isSameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// Hints say what a scanner's package may be, besides the files around it.
type Hints struct {
	GoPackage, GoFile string // from go generate: they are those of the file with the line, in the working folder
	Grammar           string // the package of the parser that the scanner is for
	Tagged            bool   // the scanner has a build constraint
}

// Package returns the package for a scanner at the place.
func (p *Place) Package(hints Hints) string {
	dir, _ := filepath.Abs(filepath.Dir(p.Path))
	caller := ""
	if isSameFile(dir, ".") {
		caller = hints.GoPackage
	}
	if !strings.HasSuffix(p.Path, "_test.go") {
		caller = strings.TrimSuffix(caller, "_test")
	}

	var built, tested, generated, tagged, old string
	callerIsBuilt := caller != "main" // if its file is not known
	for _, f := range p.others {
		if filepath.Base(f.Name) == hints.GoFile {
			callerIsBuilt = f.Built
		}
		switch name := f.Package(); {
		case !f.Built && (name != "main" || hints.Tagged && f.Tags != "ignore"):
			tagged = cmp.Or(tagged, strings.TrimSuffix(name, "_test"))
		case !f.Built: // most likely a program that only generates code
		case f.IsTest():
			tested = cmp.Or(tested, strings.TrimSuffix(name, "_test"))
		case f.Header != nil:
			generated = cmp.Or(generated, name)
		default:
			built = cmp.Or(built, name)
		}
	}
	if p.old != nil {
		old = p.old.Package()
	}
	if callerIsBuilt && caller != "" {
		return caller
	}
	if hints.GoFile != "" && caller == "main" {
		caller = ""
	}
	return cmp.Or(built, caller, hints.Grammar, generated, tested, old, tagged, identifier(filepath.Base(dir)))
}

// RivalPackage returns the package of the folder's hand-written files, if the file
// at the place is in another and so cannot be built with them. Otherwise it returns "".
func (p *Place) RivalPackage() string {
	if p.old == nil || !isPartOfPackage(p.old) {
		return ""
	}
	rival := ""
	for _, f := range p.others {
		if f.Header != nil || !f.Built {
			continue
		}
		if packageUnderTest(f) == packageUnderTest(p.old) {
			return ""
		}
		rival = cmp.Or(rival, packageUnderTest(f))
	}
	return rival
}

// isPartOfPackage is false for a file that a build constraint sets apart, as it does a program that generates code.
func isPartOfPackage(f *scope.File) bool {
	tags := f.Tags
	if f.Header != nil {
		tags, _ = f.Header.Get("tags") // as --tags gave them; the build line may hold more
	}
	return f.Built || tags != "ignore" && f.Package() != "main"
}

// packageUnderTest returns a file's package, or for an external test the one that it tests.
func packageUnderTest(f *scope.File) string {
	if f.IsTest() {
		return strings.TrimSuffix(f.Package(), "_test")
	}
	return f.Package()
}

// identifier makes a package name of a folder's name.
func identifier(name string) string {
	name = strings.Map(func(c rune) rune {
		if c == '_' || unicode.IsLetter(c) || unicode.IsDigit(c) {
			return c
		}
		return -1
	}, name)
	if !token.IsIdentifier(name) || name == "_" {
		return "lexer" + name
	}
	return name
}
