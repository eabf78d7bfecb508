package starter

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/base/files"
	"github.com/munchlex/munch/internal/gocode/scope"
)

// neighbours is what a folder holds already.
type neighbours struct {
	paths    map[string]string // by the name in lower case: the go command refuses two that differ only in case
	declared map[string]string // the file of each package-level name
	hasSpec  bool
}

func readNeighbours(dir, pkg string) (*neighbours, error) {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, files.Plain(dir, err)
	}
	n := &neighbours{paths: map[string]string{}, declared: map[string]string{}}
	for _, entry := range entries {
		name := filepath.Join(dir, entry.Name())
		n.paths[strings.ToLower(entry.Name())] = name
		n.hasSpec = n.hasSpec || filepath.Ext(name) == ".munch"
	}
	for _, f := range scope.ReadFolder(dir) {
		if f.Package() == pkg {
			for _, name := range scope.Declared(f.Syntax) {
				n.declared[name.Name] = f.Name
			}
		}
	}
	return n, nil
}

// admit reports whether the files declare only new names. The error is for a clash that no prefix mends.
func (n *neighbours) admit(added []File) (bool, error) {
	fits := true
	for _, f := range added {
		if old, ok := n.paths[strings.ToLower(filepath.Base(f.Path))]; ok {
			return false, fmt.Errorf("%s exists already, so nothing was written; choose another name", old)
		}
		if filepath.Ext(f.Path) != ".go" {
			continue
		}
		needs, err := scope.NeedsOf(f.data)
		if err != nil {
			return false, err
		}
		for _, name := range slices.Sorted(maps.Keys(n.declared)) {
			if needs.Builtins[name] || name == "testing" { // which the test imports
				return false, fmt.Errorf("%s declares %s, and hides the one that the lexer's files need; "+
					"rename it, or put the lexer in a folder of its own", n.declared[name], name)
			}
			fits = fits && needs.Declares[name] == 0
		}
	}
	return fits, nil
}
