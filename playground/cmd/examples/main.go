// Command examples prints the playground's menu as JSON: each spec of ../examples, with a sample text.
package main

import (
	"encoding/json"
	"errors"
	"io/fs"
	"log"
	"os"
	"path/filepath"

	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/show/draw"
	"github.com/munchlex/munch/internal/tool/explain"
	"github.com/munchlex/munch/internal/tool/stage"
	"github.com/munchlex/munch/spec"
)

type example struct {
	Name   string `json:"name"`
	Spec   string `json:"spec"`
	Sample string `json:"sample"`
	// Drawable says that the job Construction can show every mode of the spec.
	Drawable bool `json:"drawable"`
}

func main() {
	examples, err := collect(".")
	if err == nil {
		err = json.NewEncoder(os.Stdout).Encode(examples)
	}
	if err != nil {
		log.Fatal(err)
	}
}

// collect finds the examples from the playground's folder.
func collect(playground string) (examples []example, err error) {
	paths, err := filepath.Glob(filepath.Join(playground, "..", "examples", "*", "*.munch"))
	if err != nil {
		return nil, err
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		name := filepath.Base(filepath.Dir(path))
		sample, err := os.ReadFile(filepath.Join(playground, "samples", name+".txt"))
		if errors.Is(err, fs.ErrNotExist) {
			sample, err = firstExpected(path, text)
		}
		if err != nil {
			return nil, err
		}
		drawable, err := isDrawable(path, text)
		if err != nil {
			return nil, err
		}
		examples = append(examples, example{name, string(text), string(sample), drawable})
	}
	return examples, nil
}

func isDrawable(path string, text []byte) (bool, error) {
	src, err := load.Spec(path, text, load.Options{})
	if err != nil {
		return false, err
	}
	first, err := src.Mode("")
	if err != nil {
		return false, err
	}
	for _, name := range first.ModeNames {
		m, err := src.Mode(name)
		if err == nil {
			_, err = explain.NewPage(m, stage.Options{})
		}
		if errors.Is(err, draw.ErrTooLarge) {
			return false, nil
		}
		if err != nil {
			return false, err
		}
	}
	return true, nil
}

// firstExpected returns the text of a spec's first expect line, for an example that has no sample.
func firstExpected(path string, text []byte) ([]byte, error) {
	parsed, err := spec.Parse(path, text)
	if err != nil || len(parsed.Expects) == 0 {
		return nil, err
	}
	return []byte(parsed.Expects[0].Input), nil
}
