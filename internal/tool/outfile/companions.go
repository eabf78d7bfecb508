package outfile

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/files"
	"github.com/munchlex/munch/internal/base/gonames"
	"github.com/munchlex/munch/internal/gocode/header"
	"github.com/munchlex/munch/internal/gocode/scope"
	"github.com/munchlex/munch/lexer"
)

// companionPath returns the path of one companion. If the place is a symbolic
// link to a scanner that has this companion beside it, that is the one.
func (p *Place) companionPath(suffix string) string {
	byName := strings.TrimSuffix(p.Path, ".go") + suffix
	target, err := filepath.EvalSymlinks(p.Path)
	byTarget := strings.TrimSuffix(target, ".go") + suffix
	if err == nil && !isSameFile(byName, byTarget) && isCompanion(header.Find(readRegular(byTarget))) {
		return byTarget
	}
	return byName
}

func isCompanion(h *header.Header) bool {
	if h == nil {
		return false
	}
	_, found := h.Get(header.CompanionKey)
	return found
}

// admitsSIMD says why vector kernels cannot go beside the place.
func (p *Place) admitsSIMD(pkg string) error {
	switch {
	case filepath.Ext(p.Path) != ".go":
		return errors.New("--simd writes several files, and names them after the scanner's: add -o FILE.go")
	case strings.HasSuffix(p.Path, "_test.go"):
		return fmt.Errorf("%s: --simd writes assembly, which cannot be for tests alone; choose another name", p.Path)
	case scope.IsForOnePlatform(p.Path):
		return fmt.Errorf("%s: this name is a build constraint, which --simd cannot give its other files; "+
			"choose another name, and use --tags", p.Path)
	}
	for _, f := range p.neighbours(pkg) {
		if offset, found := f.Import("C"); found {
			d := f.Errorf(offset, "this package uses cgo, so Go refuses the assembly that --simd writes")
			return diag.List{d.WithFix("leave out --simd, or put the scanner in a package of its own")}
		}
	}
	return nil
}

// addCompanions adds the files that go beside the scanner, and those from earlier that must go away.
func (p *Place) addCompanions(out *Output, l *lexer.Lexer, opts codegen.Options) error {
	companions, err := codegen.Companions(l, opts)
	if err != nil || filepath.Ext(p.Path) != ".go" {
		return err
	}
	for _, suffix := range gonames.CompanionSuffixes {
		path := p.companionPath(suffix)
		old := readRegular(path)
		ours := isCompanion(header.Find(old))
		i := slices.IndexFunc(companions, func(c codegen.Companion) bool { return c.Suffix == suffix })
		switch {
		case i < 0 && ours:
			out.Obsolete = append(out.Obsolete, path)
		case i < 0:
		case !ours && len(bytes.TrimSpace(old)) > 0:
			return fmt.Errorf("%s: --simd needs this name, and munch %w", path, files.ErrOccupied)
		default:
			out.Files = append(out.Files, File{path, companions[i].Code})
		}
	}
	return nil
}

// readRegular returns nothing for what is missing or no plain file. Writing it will report any trouble.
func readRegular(path string) []byte {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	data, _ := files.Read(path)
	return data
}
