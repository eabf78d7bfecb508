package outfile

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"

	"github.com/munchlex/munch/internal/gocode/header"
)

// An Origin is what munch gen adds to a header so that munch check can repeat the command: where the
// inputs are, and how the source was read. The code does not depend on it.
//
// Paths start at the scanner's folder and have slashes, so they are the same from any working folder.
type Origin struct {
	SourceDir  string // "" if the source is beside the scanner, or no path to it would last
	HeaderFile string // what --header named

	// These are for a source that is no lexer.
	Alphabet                               string
	AsMeant, FreeSpacing, Search, Textbook bool
}

func (o *Origin) fields() []header.Binding {
	return []header.Binding{
		{Key: "source_dir", Text: &o.SourceDir},
		{Key: "header_file", Text: &o.HeaderFile},
		{Key: "alphabet", Text: &o.Alphabet},
		{Key: "as_meant", Flag: &o.AsMeant},
		{Key: "free_spacing", Flag: &o.FreeSpacing},
		{Key: "search", Flag: &o.Search},
		{Key: "textbook", Flag: &o.Textbook},
	}
}

// OriginOf returns what a header records. The header may be nil.
func OriginOf(h *header.Header) (o Origin) {
	if h != nil {
		h.Load(o.fields())
	}
	return o
}

// addTo returns a scanner's code with o at the end of its header.
func (o Origin) addTo(code []byte) []byte {
	h := header.Find(code)
	before := h.String()
	h.Store(o.fields())
	return bytes.Replace(code, []byte(before), []byte(h.String()), 1)
}

// SourceDir returns the Origin's field for a source. Outside a project it is empty, so that a scanner
// that is written to a temporary folder, to be compared, has the same bytes as one beside its spec.
func (p *Place) SourceDir(source string) string {
	dir := p.pathTo(filepath.Dir(source))
	if dir == "." || Project(filepath.Dir(p.Path)) == "" {
		return ""
	}
	return dir
}

// HeaderFile returns the Origin's field for the argument of --header. It is empty for a pipe.
func (p *Place) HeaderFile(file string) string {
	dir := p.pathTo(filepath.Dir(file))
	if info, err := os.Stat(file); dir == "" || err != nil || !info.Mode().IsRegular() {
		return ""
	}
	return strings.TrimPrefix(dir+"/"+filepath.Base(file), "./")
}

// pathTo returns the path from the place's folder to another. It returns "" for standard
// output and for a folder of another project, where the path would hold on one machine only.
func (p *Place) pathTo(dir string) string {
	from := filepath.Dir(p.Path)
	relative, err := filepath.Rel(RealPath(from), RealPath(dir))
	if p.Path == "" || err != nil || Project(from) != Project(dir) {
		return ""
	}
	return filepath.ToSlash(relative)
}

// Project returns the real path of the repository that holds a folder, else that of its module, or "".
func Project(dir string) string {
	if repository := Enclosing(dir, ".git"); repository != "" {
		return repository
	}
	return Enclosing(dir, "go.mod")
}

// Enclosing returns the real path of the nearest folder, from dir upwards, that has an entry of some name, or "".
func Enclosing(dir, name string) string {
	for dir = RealPath(dir); ; dir = filepath.Dir(dir) {
		if _, err := os.Lstat(filepath.Join(dir, name)); err == nil {
			return dir
		}
		if dir == filepath.Dir(dir) {
			return ""
		}
	}
}

// RealPath returns a path that is absolute, and has no symbolic link in the part of it that exists.
func RealPath(path string) string {
	if !filepath.IsAbs(path) {
		// The working folder is resolved first, since .. leads to its real parent.
		working, _ := os.Getwd()
		working, _ = filepath.EvalSymlinks(working)
		path = filepath.Join(working, path)
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	if parent := filepath.Dir(path); parent != path && filepath.IsAbs(parent) {
		return filepath.Join(RealPath(parent), filepath.Base(path))
	}
	return path
}
