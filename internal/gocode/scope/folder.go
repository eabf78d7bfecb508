package scope

import (
	"go/ast"
	"go/build"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/files"
	"github.com/munchlex/munch/internal/gocode/header"
)

// A File is a Go file, or as much of a faulty one as can be read.
type File struct {
	*diag.Source
	Syntax *ast.File
	Header *header.Header // nil unless munch wrote the file
	Tags   string         // its build constraint, if it has one
	Built  bool           // the go command takes it here, unless it is given tags
}

// ReadFolder returns the Go files of a folder, but for those that the go command never looks at.
// What cannot be read has no names to go by, and is left out.
func ReadFolder(dir string) (found []*File) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		name := entry.Name()
		path := filepath.Join(dir, name)
		if filepath.Ext(name) != ".go" || name[0] == '.' || name[0] == '_' {
			continue
		}
		if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
			continue
		}
		data, _ := files.Read(path)
		f := &File{Source: diag.NewSource(path, string(data)), Header: header.Find(data)}
		f.Syntax, _ = parser.ParseFile(token.NewFileSet(), path, f.Text, parser.ParseComments|parser.SkipObjectResolution)
		if f.Package() == "" {
			continue
		}
		f.Tags = tagsOf(f.Syntax)
		f.Built, _ = build.Default.MatchFile(dir, name)
		found = append(found, f)
	}
	return found
}

// Package returns the name in the file's package clause.
func (f *File) Package() string { return f.Syntax.Name.Name }

// IsTest reports whether only go test builds the file.
func (f *File) IsTest() bool { return strings.HasSuffix(f.Name, "_test.go") }

// Import returns the offset at which the file imports a package, if it does.
func (f *File) Import(path string) (offset int, found bool) {
	for _, spec := range f.Syntax.Imports {
		if strings.Trim(spec.Path.Value, "\"`") == path {
			return int(spec.Pos() - f.Syntax.FileStart), true
		}
	}
	return 0, false
}

func tagsOf(file *ast.File) string {
	for _, group := range file.Comments {
		for _, comment := range group.List {
			if expr, err := constraint.Parse(comment.Text); err == nil && comment.Pos() < file.Package {
				return expr.String()
			}
		}
	}
	return ""
}

// IsForOnePlatform reports whether a file's name, such as x_linux.go, is a build constraint.
func IsForOnePlatform(path string) bool {
	nowhere := build.Context{GOOS: "none", GOARCH: "none", OpenFile: func(string) (io.ReadCloser, error) {
		return io.NopCloser(strings.NewReader("package p")), nil
	}}
	built, _ := nowhere.MatchFile(".", "x"+filepath.Base(path))
	return !built
}
