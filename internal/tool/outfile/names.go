package outfile

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/gonames"
	"github.com/munchlex/munch/internal/gocode/header"
	"github.com/munchlex/munch/internal/gocode/scope"
)

// neighbours returns the other files of a package. A path that is no Go file's has none.
func (p *Place) neighbours(pkg string) (found []*scope.File) {
	for _, f := range p.others {
		if f.Package() == pkg && f.Tags != "ignore" && (p.Path == "" || filepath.Ext(p.Path) == ".go") {
			found = append(found, f)
		}
	}
	return found
}

// taken returns Options.Taken for the package at the place.
func (p *Place) taken(opts codegen.Options) string {
	var written []*ast.File
	var names []string
	ownPrefix := opts.Prefix
	if opts.Goyacc != nil {
		ownPrefix = cmp.Or(ownPrefix, "Lex")
	}
	for _, f := range p.neighbours(opts.Package) {
		if f.Header == nil {
			written = append(written, f.Syntax)
			continue
		}
		// A scanner with the same prefix is this one in another form, and takes nothing from it.
		if prefix, _ := f.Header.Get("prefix"); prefix != ownPrefix {
			for _, name := range scope.Declared(f.Syntax) {
				names = append(names, name.Name)
			}
		}
	}
	pkg := scope.NewPackage(written...)
	for _, file := range written {
		for _, name := range scope.Declared(file) {
			names = append(names, pkg.Resolve(name.Name))
		}
	}
	if p.old != nil && p.old.Header != nil {
		names = append(names, stillUsed(p.old.Header, written)...)
	}
	return strings.Join(slices.Concat(names, pkg.Rivals(), positionRivals(pkg)), " ")
}

// positionRivals is for the one pair of the scanner's own types that have come to share a member's name.
func positionRivals(pkg *scope.Package) (names []string) {
	for _, pair := range pkg.SideBySide() {
		prefix, ok := strings.CutSuffix(pair[0], "Scanner")
		if ok && pair[1] == prefix+"Position" {
			names = append(names, pair[0]+".Line")
		}
	}
	return names
}

// privateNames returns the names to which a generated file has given way.
func privateNames(h *header.Header) []string {
	names, _ := h.Get("private")
	return strings.Fields(names)
}

// privateForm returns what the scanner calls its own "Name" or "Type.member" when that is taken.
func privateForm(name string) string {
	if _, member, ok := strings.Cut(name, "."); ok {
		name = gonames.Kind(member)
	}
	return gonames.Private(name)
}

// stillUsed returns the names that must stay private, because the package's code has come to use them so.
func stillUsed(h *header.Header, files []*ast.File) (used []string) {
	for _, name := range privateNames(h) {
		private := privateForm(name)
		mentions := func(file *ast.File) bool {
			for node := range ast.Preorder(file) {
				if id, ok := node.(*ast.Ident); ok && id.Name == private {
					return true
				}
			}
			return false
		}
		if slices.ContainsFunc(files, mentions) {
			used = append(used, name)
		}
	}
	return used
}

// notes says which names of the API are not what the manual calls them.
func notes(h *header.Header, opts codegen.Options) (found []string) {
	if prefix, _ := h.Get("prefix"); opts.Goyacc != nil && opts.Prefix == "" && prefix != "Lex" {
		found = append(found, fmt.Sprintf("the grammar has taken one of the names with Lex, so the prefix is %s", prefix))
	}
	for _, name := range privateNames(h) {
		if _, member, ok := strings.Cut(name, "."); !ok || token.IsExported(member) {
			note := fmt.Sprintf("the name %s is taken, so the scanner's own is private: %s", name, privateForm(name))
			found = append(found, note)
		}
	}
	return found
}

// clashes reports the package's names that a scanner needs for itself. Against another
// scanner it only warns: a folder may hold several to compare them, and never be built.
func (p *Place) clashes(code []byte, opts codegen.Options) (diag.List, error) {
	needs, err := scope.NeedsOf(code)
	if err != nil || p.Path == "" {
		return nil, err
	}
	neighbours := p.neighbours(opts.Package)
	var found diag.List
	for _, f := range neighbours {
		if !p.isBuiltWith(f, opts.Tags) {
			continue
		}
		c := diag.NewCollector(f.Source)
		for _, n := range scope.Declared(f.Syntax) {
			switch {
			case needs.Builtins[n.Name]:
				c.Fail(n.Offset, "rename it, or put the scanner in a package of its own",
					"this hides Go's %s, which the scanner needs", n.Name)
			case needs.Declares[n.Name] == 0:
			case f.Header != nil && len(c.List()) == 0:
				c.Warn(diag.NameClash, n.Offset, "remove this file, or give one of the two scanners a --prefix",
					"the new scanner declares %s too", n.Name)
			case f.Header != nil: // one warning for a file is enough
			case strings.Contains(n.Name, ".") && c.Failed(): // its type has been reported, most likely
			case strings.Contains(n.Name, "."):
				c.Fail(n.Offset, "rename this method", "the scanner declares %s too", n.Name)
			default:
				fix := "add --prefix " + freePrefix(neighbours, needs, opts.Prefix) + ", or rename this one"
				c.Fail(n.Offset, fix, "the scanner declares %s too", n.Name)
			}
		}
		found = append(found, c.List()...)
	}
	return found, nil
}

// isBuiltWith reports whether some build surely has both f and a scanner with some tags.
func (p *Place) isBuiltWith(f *scope.File, tags string) bool {
	always := func(path, tags string) bool { return tags == "" && !scope.IsForOnePlatform(path) }
	own := f.Tags
	if f.Header != nil {
		own, _ = f.Header.Get("tags")
	}
	return always(p.Path, tags) || always(f.Name, own) || tags != "" && tags == own
}

// freePrefix returns the first of Lex, Lex2, … that no name of the package has before one of the scanner's.
func freePrefix(neighbours []*scope.File, needs scope.Needs, current string) string {
	for n := 1; ; n++ {
		prefix := "Lex"
		if n > 1 {
			prefix += strconv.Itoa(n)
		}
		isTaken := func(n scope.Name) bool {
			return strings.Contains(n.Name, prefix) && needs.Declares[strings.Replace(n.Name, prefix, current, 1)] > 0
		}
		takes := func(f *scope.File) bool { return slices.ContainsFunc(scope.Declared(f.Syntax), isTaken) }
		if !slices.ContainsFunc(neighbours, takes) {
			return prefix
		}
	}
}
