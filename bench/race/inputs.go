package race

import (
	"bytes"
	"encoding/json"
	"io/fs"
	"log"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/klauspost/compress/zstd"
)

// workloadSize is far more than a branch predictor can learn by heart.
const workloadSize = 8 << 20

// ask returns the line that a program prints, or "" if it fails.
func ask(program string, args ...string) string {
	output, err := exec.Command(program, args...).Output()
	if err != nil {
		return ""
	}
	return strings.TrimSpace(string(output))
}

var askGOROOT = sync.OnceValue(func() string { return ask("go", "env", "GOROOT") })

// InGOROOT returns a path in the Go installation.
func InGOROOT(path string) string { return filepath.Join(askGOROOT(), path) }

// javascriptFolder returns -js, or else the folder of the npm on the PATH, whose program is npm/bin/npm-cli.js.
func (f *Flags) javascriptFolder() string {
	if f.javascript != "" {
		return f.javascript
	}
	program, err := exec.LookPath("npm")
	if err == nil {
		program, err = filepath.EvalSymlinks(program)
	}
	if err == nil && filepath.Base(program) == "npm-cli.js" {
		return filepath.Dir(filepath.Dir(program))
	}
	if root := ask("npm", "root", "-g"); root != "" {
		return filepath.Join(root, "npm")
	}
	return ""
}

// A filter says which files belong to a workload.
type filter func(path string, data []byte) bool

// files returns files from under the folders that match a glob, in a fixed random order, up to the
// workload's size. What cannot be read is left out, and so is text that the peers would cut otherwise.
func files(glob, suffix string, wanted filter) (texts [][]byte) {
	var paths []string
	roots, _ := filepath.Glob(glob)
	for _, root := range roots {
		_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			if err == nil && entry.Type().IsRegular() && strings.HasSuffix(path, suffix) {
				paths = append(paths, path)
			}
			return nil
		})
	}
	paths = slices.DeleteFunc(paths, func(path string) bool { return strings.Contains(path, "testdata") })
	size := 0
	for _, path := range shuffled(paths) {
		if size >= workloadSize {
			break
		}
		data, err := os.ReadFile(path)
		if err == nil && utf8.Valid(data) && !bytes.ContainsAny(data, "\x00\r\uFEFF") && wanted(path, data) {
			texts = append(texts, data)
			size += len(data)
		}
	}
	return texts
}

// shuffled puts a list into a fixed random order.
func shuffled[T any](list []T) []T {
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
	return list
}

// modest keeps one huge generated table from standing for a whole language.
func modest(_ string, data []byte) bool { return len(data) < 256<<10 }

func anyFile(string, []byte) bool { return true }

// withoutErrors keeps the files in which a lexer finds no error. A stray quote would turn all that
// is joined after it inside out, and the peers have no eof rules.
func withoutErrors(lexer string) filter {
	errorKind := kindOf(lexer, "Error")
	return func(_ string, data []byte) bool {
		return !slices.ContainsFunc(tokensOf(lexer, data), func(t Token) bool { return t.Kind == errorKind })
	}
}

// fill returns one input: text, repeated to about the workload's size.
func fill(text []byte) [][]byte {
	if len(text) == 0 {
		return nil
	}
	times := max((workloadSize+len(text)/2)/len(text), 1)
	return [][]byte{bytes.Repeat(append(text, '\n'), times)}
}

// withSentinels lays inputs out one after the other, with two NUL bytes beyond each.
func withSentinels(inputs [][]byte) [][]byte {
	all := append(bytes.Join(inputs, []byte{0, 0}), 0, 0)
	laid := make([][]byte, len(inputs))
	for i, input := range inputs {
		laid[i] = all[: len(input) : len(input)+2]
		all = all[len(input)+2:]
	}
	return laid
}

const (
	jsonFolder = "src/encoding/json/internal/jsontest/testdata"
	jsonSuffix = ".json.zst"
)

// jsonNames lists Go's JSON benchmark files.
func jsonNames() (names []string) {
	paths, _ := filepath.Glob(filepath.Join(InGOROOT(jsonFolder), "*"+jsonSuffix))
	for _, path := range paths {
		names = append(names, strings.TrimSuffix(filepath.Base(path), jsonSuffix))
	}
	return names
}

// JSONDocuments returns some of Go's JSON benchmark files, or nothing if one cannot be read.
func JSONDocuments(names ...string) (documents [][]byte) {
	for _, name := range names {
		data, err := os.ReadFile(filepath.Join(InGOROOT(jsonFolder), name+jsonSuffix))
		if err == nil {
			data, err = zstd.DecodeTo(nil, data)
		}
		if err != nil {
			log.Printf("%s: %v", name, err)
			return nil
		}
		documents = append(documents, data)
	}
	return documents
}

// jsonArray repeats documents to about the workload's size, as the elements of one array.
func jsonArray(documents [][]byte) [][]byte {
	elements := append(bytes.Join(documents, []byte(",")), ',')
	return [][]byte{slices.Concat([]byte("["), fill(elements)[0], []byte("0]"))}
}

// shortValues returns the outermost objects and arrays of a short input's length in some JSON documents, shuffled.
func shortValues(documents [][]byte) (values [][]byte) {
	var collect func(value []byte)
	collect = func(value []byte) {
		if len(value) < shortest || value[0] != '{' && value[0] != '[' {
			return
		}
		if len(value) <= longest {
			values = append(values, value)
			return
		}
		decoder := json.NewDecoder(bytes.NewReader(value))
		_, err := decoder.Token() // the opening bracket
		for err == nil && decoder.More() {
			if value[0] == '{' {
				_, _ = decoder.Token() // the key; Decode meets an error here again
			}
			var part json.RawMessage
			err = decoder.Decode(&part)
			collect(part)
		}
	}
	for _, document := range documents {
		collect(document)
	}
	return shuffled(values)
}

// The lengths of a short input, in bytes.
const shortest, longest = 20, 200

// shortLines returns the lines of a short input's length.
func shortLines(texts [][]byte) (lines [][]byte) {
	for _, text := range texts {
		for line := range bytes.SplitSeq(text, []byte("\n")) {
			if len(line) >= shortest && len(line) <= longest {
				lines = append(lines, line)
			}
		}
	}
	return lines
}

// SQLScripts returns the files under -sql, joined.
func (f *Flags) SQLScripts() []byte { return bytes.Join(files(f.sql, ".sql", anyFile), []byte("\n")) }
