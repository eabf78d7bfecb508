package starter

import (
	"fmt"
	"go/version"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/files"
)

const (
	toolPath = "github.com/munchlex/munch/cmd/munch"
	oldestGo = "1.23" // that a generated scanner builds with
)

// A module is what matters here about the go.mod that rules a folder.
type module struct{ found, hasTool bool }

func findModule(dir string) (module, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return module{}, err
	}
	for {
		path := filepath.Join(dir, "go.mod")
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			return readModule(path)
		}
		if filepath.Dir(dir) == dir {
			return module{}, nil
		}
		dir = filepath.Dir(dir)
	}
}

var punctuation = strings.NewReplacer("(", " ( ", ")", " ) ", `"`, " ")

func readModule(path string) (module, error) {
	data, err := files.Read(path)
	if err != nil {
		return module{}, err
	}
	m := module{found: true}
	goVersion := "1.16" // what the go command assumes
	var block []string  // the verb before an open (
	for line := range strings.Lines(string(data)) {
		line, _, _ = strings.Cut(line, "//")
		switch words := slices.Concat(block, strings.Fields(punctuation.Replace(line))); {
		case len(words) != 2:
		case words[1] == "(":
			block = words[:1]
		case words[1] == ")":
			block = nil
		case words[0] == "go":
			goVersion = words[1]
		case words[0] == "tool" && words[1] == toolPath:
			m.hasTool = true
		}
	}
	if version.Compare("go"+goVersion, "go"+oldestGo) < 0 {
		return m, fmt.Errorf("%s: the module is for Go %s, and a scanner needs %s; run go mod edit -go=%[3]s", path, goVersion, oldestGo)
	}
	return m, nil
}
