package dfatest

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/files"
	"github.com/munchlex/munch/internal/format/listing"
	"github.com/munchlex/munch/internal/program/witness"
	"github.com/munchlex/munch/internal/tool/stage"
	"github.com/munchlex/munch/lexer"
)

const updateSwitch = "MUNCH_UPDATE"

// updating defines no flag, which could clash with one of the user's.
func updating() bool {
	on, _ := strconv.ParseBool(os.Getenv(updateSwitch))
	if f := flag.Lookup("update"); f != nil && !on {
		on, _ = strconv.ParseBool(f.Value.String())
	}
	return on
}

// Golden asserts that got is Equal to what the file at path holds. With
// MUNCH_UPDATE=1 in the environment, or with -update if the test defines that
// flag, it writes the file where it is missing or differs.
//
// A path that ends in .txt is written for people to review: a lexer as a listing of its
// modes, states and actions, and an automaton as a transition table. Under any other name
// an automaton is saved as canonical JSON, and a lexer as a generated scanner, so keep
// that in testdata. A file that exists keeps its format, whatever its name.
//
// Golden replaces only a file that loads and is wholly as munch wrote it. For any
// other it fails, and leaves the file as it is.
func Golden[S Source, P string | File](t TestingT, got S, path P) bool {
	t.Helper()
	return holds(t, golden(open(got), string(path)))
}

func golden(got side, path string) error {
	if got.err != nil {
		return got.err
	}
	want := open(File(path))
	report, err := difference(want, got)
	equal := err == nil && report == ""
	const hint = "run the test with " + updateSwitch + "=1"
	switch {
	case updating():
		return update(got, want, path, equal)
	case equal:
		return nil
	case errors.Is(want.err, fs.ErrNotExist):
		return fmt.Errorf("%s does not exist; to write it, %s", path, hint)
	case errors.Is(err, witness.ErrUndecided):
		return fmt.Errorf("%w\nif the change is meant, %s", err, hint)
	case err != nil:
		return err
	}
	return fmt.Errorf("not equal to the golden file: %s\nif the change is meant, %s", report, hint)
}

// A format is a way to save a source.
type format string

// The first two are for a lexer. The rest are for an automaton, and have the names that munch show gives them.
const (
	asListing  format = "listing"
	asScanner  format = "scanner"
	asJSON     format = "json"
	asTable    format = "table"
	asMarkdown format = "markdown"
)

// update writes got to the file that holds want, if they are not equal.
func update(got, want side, path string, equal bool) error {
	old, err := files.Read(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if equal && !listing.Is(old) { // a listing also shows what does not count, such as describe lines
		return nil
	}
	extension := strings.ToLower(filepath.Ext(path))
	if extension == ".munch" || extension == ".jff" || extension == ".go" && !got.IsLexer() {
		return fmt.Errorf("%s: Golden cannot write this as a %s file; end the name in .txt", path, extension)
	}
	// What does not load may be anything, and a typo in it is no reason to lose it. Only a scanner is never edited.
	if want.err != nil && len(bytes.TrimSpace(old)) > 0 && !codegen.IsGenerated(old) {
		return fmt.Errorf("%s: Golden cannot read this file, and will not overwrite it; "+
			"delete the file to have it written anew\n%w", path, want.err)
	}
	f, ok := formatFor(got, want, extension, old)
	if !ok {
		return fmt.Errorf("%s: Golden cannot write this file's format; delete the file to have it written anew", path)
	}
	data, err := snapshot(got, f)
	if err != nil || bytes.Equal(data, old) {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	err = new(files.Guard).Write(files.Golden, path, data)
	if equal && errors.Is(err, files.ErrOccupied) {
		return nil // a listing with somebody's comments, which still holds
	}
	return err
}

// formatFor returns the format of the old file, and reports whether Golden writes it. If there is no
// such file, or an automaton has become a lexer or the reverse, the extension decides.
func formatFor(got, want side, extension string, old []byte) (format, bool) {
	start := strings.TrimSpace(diag.Decode("", old).Text)
	wasAutomaton := want.err == nil && !want.IsLexer()
	switch {
	case want.err == nil && want.Spec != nil:
		return "", false
	case got.IsLexer() && (listing.Is(old) || extension == ".txt" && !codegen.IsGenerated(old)):
		return asListing, true
	case got.IsLexer():
		return asScanner, true
	case strings.HasPrefix(start, "{"):
		return asJSON, true
	case wasAutomaton && strings.HasPrefix(start, "|"):
		return asMarkdown, true
	case wasAutomaton:
		return asTable, strings.HasPrefix(start, "state ") // as munch writes one; people's files have many forms
	case extension == ".txt":
		return asTable, true
	}
	return asJSON, true
}

func snapshot(s side, f format) ([]byte, error) {
	if !s.IsLexer() {
		mode, err := s.Mode("")
		if err != nil {
			return nil, err
		}
		data, _, err := stage.Write(mode, stage.Min, string(f), stage.Options{Names: stage.Letters})
		return data, err
	}
	p, err := s.Program()
	if err != nil {
		return nil, err
	}
	if f == asListing {
		return listing.Write(p)
	}
	return codegen.Generate((*lexer.Lexer)(p.Handle()), codegen.Options{Package: "golden"})
}
