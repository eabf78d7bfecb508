package race

import (
	"bytes"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/klauspost/compress/zstd"
)

// workloadSize is far more than a branch predictor can learn by heart.
const workloadSize = 8 << 20

// gather is files, joined.
func gather(root string, wanted func(path string, data []byte) bool, suffix string) []byte {
	return bytes.Join(files(root, wanted, suffix), []byte("\n"))
}

// files returns files from under a folder, in a fixed random order, up to the workload's size.
func files(root string, wanted func(path string, data []byte) bool, suffix string) (texts [][]byte) {
	var paths []string
	_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error { // what cannot be read is left out
		if err == nil && entry.Type().IsRegular() && strings.HasSuffix(path, suffix) && !strings.Contains(path, "testdata") {
			paths = append(paths, path)
		}
		return nil
	})
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(paths), func(i, j int) { paths[i], paths[j] = paths[j], paths[i] })
	size := 0
	for _, path := range paths {
		if size >= workloadSize {
			break
		}
		if data, err := os.ReadFile(path); err == nil && utf8.Valid(data) && !bytes.ContainsAny(data, "\x00\r\uFEFF") && wanted(path, data) {
			texts, size = append(texts, data), size+len(data)
		}
	}
	return texts
}

// modest keeps one huge generated table from standing for a whole language.
func modest(_ string, data []byte) bool { return len(data) < 256<<10 }

func anyFile(string, []byte) bool { return true }

// fill repeats text to about the workload's size.
func fill(text []byte) []byte {
	if len(text) == 0 {
		return nil
	}
	return bytes.Repeat(append(text, '\n'), max((workloadSize+len(text)/2)/len(text), 1))
}

// withSentinels lays inputs out one after the other, with two NUL bytes beyond each.
func withSentinels(inputs [][]byte) [][]byte {
	all := append(bytes.Join(inputs, []byte{0, 0}), 0, 0)
	laid := make([][]byte, len(inputs))
	for i, input := range inputs {
		laid[i], all = all[:len(input):len(input)+2], all[len(input)+2:]
	}
	return laid
}

// jsonFiles returns Go's JSON benchmark files, and their names.
func jsonFiles(goroot string) (names []string, texts [][]byte, err error) {
	paths, _ := filepath.Glob(filepath.Join(goroot, "src/encoding/json/internal/jsontest/testdata/*.json.zst"))
	decoder, err := zstd.NewReader(nil)
	if err != nil {
		return nil, nil, err
	}
	defer decoder.Close()
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err == nil {
			data, err = decoder.DecodeAll(data, nil)
		}
		if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", path, err)
		}
		names, texts = append(names, strings.TrimSuffix(filepath.Base(path), ".json.zst")), append(texts, data)
	}
	return names, texts, nil
}

// jsonArray repeats documents to about the workload's size, as the elements of one array.
func jsonArray(documents ...[]byte) []byte {
	if len(documents) == 0 {
		return nil
	}
	return slices.Concat([]byte("["), fill(append(bytes.Join(documents, []byte(",")), ',')), []byte("0]"))
}

// shortLines returns a million lines of 20 to 200 bytes, each of which is whole tokens.
func shortLines(source []byte) (lines [][]byte) {
	var tokens []Token
	scans[[2]string{"golang", "munch"}]([][]byte{source}, &tokens)
	start, end := 0, 0
	for _, t := range tokens {
		if gap := bytes.LastIndexByte(source[end:t.Start], '\n'); gap >= 0 {
			if end-start >= 20 && end-start <= 200 {
				lines = append(lines, source[start:end])
			}
			start = end + gap + 1
		}
		end = t.End
	}
	const million = 1_000_000
	return slices.Repeat(lines, million/max(len(lines), 1)+1)[:min(million, million*len(lines))]
}

// templateText makes a template of the comments in Go source, with an expression after about every eighth word.
func templateText(source []byte) []byte {
	var words []string
	for line := range bytes.Lines(source) {
		if comment, ok := bytes.CutPrefix(bytes.TrimSpace(line), []byte("// ")); ok && !bytes.ContainsAny(comment, `$\"`) {
			words = append(words, strings.SplitAfter(string(comment)+"\n", " ")...)
		}
	}
	if len(words) == 0 {
		return nil
	}
	random := rand.New(rand.NewPCG(2, 2))
	next := 0
	prose := func(most int) (text string) {
		for range 1 + random.IntN(most) {
			text, next = text+words[next%len(words)], next+1
		}
		return text
	}
	name := func() string {
		return strings.Fields("user items title count i page total name price author url first_name")[random.IntN(12)]
	}
	var expression func(depth int) string
	expression = func(depth int) string {
		switch choice := random.IntN(10); {
		case depth > 2 || choice < 3:
			return name()
		case choice < 5:
			return name() + "." + name()
		case choice < 6:
			return fmt.Sprintf("%s + %d", expression(depth+1), random.IntN(1000))
		case choice < 8:
			return fmt.Sprintf("%s(%s, %s)", name(), expression(depth+1), expression(depth+1))
		case choice < 9:
			return fmt.Sprintf(`"%s${%s}"`, prose(3), expression(depth+1))
		}
		return fmt.Sprintf("{%s: %s}", name(), expression(depth+1))
	}
	var text []byte
	for len(text) < workloadSize {
		text = fmt.Appendf(text, "%s${%s} ", prose(15), expression(0))
	}
	return text
}

// backtrackText gives specs/backtrack.munch a reason to back up at every token.
func backtrackText() (text []byte) {
	random := rand.New(rand.NewPCG(3, 3))
	for len(text) < workloadSize {
		for range 1 + random.IntN(8) {
			text = append(text, byte('a'+random.IntN(26)))
		}
		text = append(text, "- "...)
	}
	return text
}
