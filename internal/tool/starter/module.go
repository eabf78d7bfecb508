package starter

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/base/files"
)

const toolPath = "github.com/munchlex/munch/cmd/munch"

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
	var block []string // the verb before an open (
	for line := range strings.Lines(string(data)) {
		line, _, _ = strings.Cut(line, "//")
		switch words := slices.Concat(block, strings.Fields(punctuation.Replace(line))); {
		case len(words) != 2:
		case words[1] == "(":
			block = words[:1]
		case words[1] == ")":
			block = nil
		case words[0] == "tool" && words[1] == toolPath:
			m.hasTool = true
		}
	}
	return m, nil
}
