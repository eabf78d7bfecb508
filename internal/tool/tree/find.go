package tree

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/files"
	"github.com/munchlex/munch/internal/gocode/header"
	"github.com/munchlex/munch/internal/tool/outfile"
)

// Folder returns the folder that an argument names, as DIR or as DIR/..., and reports whether it names one.
func Folder(arg string) (dir string, ok bool) {
	if isPattern(arg) {
		return filepath.Dir(arg), true
	}
	info, err := os.Stat(arg)
	return arg, err == nil && info.IsDir()
}

func isPattern(arg string) bool { return filepath.Base(arg) == "..." }

// A Listing is what Find has found.
type Listing struct {
	Specs     []string
	Generated []string // scanners and their companions
	Modules   []string // the folders of the other modules that DIR/... has left out
	Failures  []error  // one for each file or folder that could not be read
}

// IsEmpty reports whether there is nothing to check.
func (l Listing) IsEmpty() bool { return len(l.Specs)+len(l.Generated) == 0 }

// Find lists the specs and the generated files in and below the Folder of an argument.
// As with the go command, DIR/... stays within DIR's module, since another may use another version of munch.
func Find(arg string) Listing {
	dir, _ := Folder(arg)
	oneModule := isPattern(arg) && outfile.Enclosing(dir, "go.mod") != ""
	var found Listing
	enter := func(folder string) bool {
		if oneModule && isFile(filepath.Join(folder, "go.mod")) {
			found.Modules = append(found.Modules, folder)
			return false
		}
		return true
	}
	failures := walk(dir, enter, found.add)
	found.Failures = append(found.Failures, failures...)
	return found
}

func (l *Listing) add(path string) {
	switch extension := filepath.Ext(path); {
	case strings.EqualFold(extension, ".munch"):
		l.Specs = append(l.Specs, path)
	case extension == ".go", extension == ".s":
		data, err := files.Read(path)
		if err != nil {
			l.Failures = append(l.Failures, err)
		} else if headerOf(data) != nil || damageOf(path, data) != "" {
			l.Generated = append(l.Generated, path)
		}
	}
}

// IsGenerated reports whether a path names a plain file that munch has generated. It does not read a pipe.
func IsGenerated(path string) bool {
	if !isFile(path) {
		return false
	}
	data, err := files.Read(path)
	return err == nil && headerOf(data) != nil
}

// headerOf returns the header of a file however it was saved, or nil.
func headerOf(data []byte) *header.Header { return header.Find([]byte(diag.Decode("", data).Text)) }

// damageOf says what has become of a generated file that has no header. It returns "" for any other file without one.
func damageOf(path string, data []byte) string {
	text := diag.Decode("", data).Text
	if strings.HasSuffix(path, "_munch.go") && strings.TrimSpace(text) == "" {
		return "it is empty"
	}
	if damage := header.Damage([]byte(text)); damage != "" {
		return "its header is damaged: " + damage
	}
	return ""
}

// walk visits the files in and below a folder, but for hidden ones, and those in folders that the
// go command passes over or that enter refuses. It follows links to files, and not to folders.
func walk(dir string, enter func(folder string) bool, visit func(path string)) (failures []error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return []error{files.Plain(dir, err)}
	}
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		switch {
		case isPassedOver(entry):
		case entry.IsDir():
			if enter(path) {
				failures = append(failures, walk(path, enter, visit)...)
			}
		case isFile(path):
			visit(path)
		}
	}
	return failures
}

func isPassedOver(entry fs.DirEntry) bool {
	name := entry.Name()
	if entry.IsDir() && (name[0] == '_' || slices.Contains([]string{"vendor", "testdata"}, name)) {
		return true
	}
	return name[0] == '.'
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}
