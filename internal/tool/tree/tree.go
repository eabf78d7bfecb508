// Package tree finds the specs and the generated scanners below a folder, and tells which scanners are stale.
//
// A scanner is fresh if munch gen would leave it as it is. Its header says how to repeat that command:
//
//	// munch: format=2 source="calc.munch" prefix="Calc" source_dir="../specs"
//
// stands for munch gen ../specs/calc.munch --prefix Calc, with the scanner as the output. Earlier releases
// recorded no source_dir, and a spec may have moved. So a source that is not where the header says is
// sought by its name, and a file with that name is taken only if it gives the scanner's tokens.
package tree

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/files"
	"github.com/munchlex/munch/internal/base/gonames"
	"github.com/munchlex/munch/internal/gocode/header"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/tool/compare"
	"github.com/munchlex/munch/internal/tool/outfile"
	"github.com/munchlex/munch/lexer"
)

// A Finding is why a generated file does not pass, or else a note on it, and what would renew it.
type Finding struct {
	diag.Diagnostic
	OtherTokens bool // its source has been found, and is not known to give the same tokens
}

func finding(path string, name diag.Name, fix, format string, args ...any) *Finding {
	d := diag.NewSource(path, "").Errorf(0, format, args...).WithFix("%s", fix)
	return &Finding{Diagnostic: diag.Named(d, name)}
}

// A Checker holds generated files to their sources. Each source has a budget of its own, as it had in munch gen.
type Checker struct {
	Folders   []string // where to seek the source of a scanner that is in no project
	maxStates int

	lexers  map[sourceKey]*lexer.Lexer
	indexes map[string]map[string][]string // see filesByName
}

// A sourceKey is a real path, and how the file is read.
type sourceKey struct {
	path    string
	options load.Options
}

// NewChecker returns a Checker whose Folders is the working one.
func NewChecker(maxStates int) *Checker {
	return &Checker{
		Folders: []string{"."}, maxStates: maxStates,
		lexers: map[sourceKey]*lexer.Lexer{}, indexes: map[string]map[string][]string{},
	}
}

// Remember saves the Checker from compiling a spec that its caller has compiled.
func (c *Checker) Remember(path string, l *lexer.Lexer) {
	c.lexers[sourceKey{outfile.RealPath(path), c.options(outfile.Origin{})}] = l
}

func (c *Checker) options(o outfile.Origin) load.Options {
	return load.Options{
		MaxStates: c.maxStates, AsMeant: o.AsMeant,
		FreeSpacing: o.FreeSpacing, Search: o.Search, Textbook: o.Textbook, Alphabet: o.Alphabet,
	}
}

func (c *Checker) compile(path string, origin outfile.Origin) (*lexer.Lexer, error) {
	key := sourceKey{outfile.RealPath(path), c.options(origin)}
	if l := c.lexers[key]; l != nil {
		return l, nil
	}
	src, err := load.Open(path, key.options)
	if err != nil {
		return nil, err
	}
	c.lexers[key], err = src.Lexer()
	return c.lexers[key], err
}

// A scanner is a generated file that has been read.
type scanner struct {
	path    string
	place   *outfile.Place
	options codegen.Options
	origin  outfile.Origin
	lexer   *lexer.Lexer // nil if an edit has damaged the file

	maxStates    int    // what its source is compiled with
	wrongPackage string // the file's own, if that is not its folder's; options then has the folder's
}

// Check returns nil or a note for a file that is fresh, and nil for one that munch did not generate.
// An error is a fault in the file or in one that it was made from.
func (c *Checker) Check(path string) (*Finding, error) {
	data, err := files.Read(path)
	if err != nil {
		return nil, err
	}
	h := headerOf(data)
	if h == nil {
		return checkHeaderless(path, data), nil
	}
	if _, isCompanion := h.Get(header.CompanionKey); isCompanion {
		return checkCompanion(path), nil
	}
	s := &scanner{path: path, place: outfile.At(path), origin: outfile.OriginOf(h), maxStates: c.maxStates}
	s.lexer, s.options, err = codegen.Read(path, data)
	if rival := s.place.RivalPackage(); rival != "" {
		s.wrongPackage, s.options.Package = s.options.Package, rival
	}
	if s.options.Source == "" { // it was made from a regex or from standard input, so its tables are all there is
		if err != nil {
			return nil, err
		}
		return s.holdTo(path, s.lexer)
	}
	s.options.Package = cmp.Or(s.options.Package, s.place.Package(outfile.Hints{}))

	source, missing := c.source(s)
	if missing != nil {
		return missing, nil
	}
	current, err := c.compile(source, s.origin)
	if err != nil {
		return nil, err
	}
	found, err := s.holdTo(source, current)
	if found == nil && err == nil {
		return s.movedNote(source), nil
	}
	return found, err
}

// checkHeaderless can name no command, since the header held the source and the flags.
func checkHeaderless(path string, data []byte) *Finding {
	damage := damageOf(path, data)
	if damage == "" {
		return nil
	}
	return finding(path, diag.Stale, "restore it, or remove it and run the munch gen command that made it", "the file is stale: %s", damage)
}

// checkCompanion only asks whether there is a scanner, whose own check covers its companions.
func checkCompanion(path string) *Finding {
	hasScanner := func(suffix string) bool {
		stem, ok := strings.CutSuffix(path, suffix)
		return ok && isFile(stem+".go")
	}
	if slices.ContainsFunc(gonames.CompanionSuffixes[:], hasScanner) {
		return nil
	}
	return finding(path, diag.Stale, "delete it, or generate its scanner again",
		"the file is left over from --simd: its scanner is gone")
}

// source returns the path of a scanner's source, or else why there is none.
func (c *Checker) source(s *scanner) (string, *Finding) {
	expected := s.expectedSource()
	if isFile(expected) {
		return expected, nil
	}
	candidates := c.namesakes(s)
	for _, path := range candidates {
		if l, err := c.compile(path, s.origin); err == nil && s.change(path, l) == "" {
			return path, nil
		}
	}
	fix := "restore it, or delete the scanner; if it has another name or place now, " + s.renewal("SPEC")
	// Packages often share a name such as lex.munch, so a name alone is no more than a hint.
	hasOwnScanner := func(path string) bool {
		beside := outfile.Beside(path)
		return IsGenerated(beside) && outfile.RealPath(beside) != outfile.RealPath(s.path)
	}
	if possible := slices.DeleteFunc(candidates, hasOwnScanner); len(possible) > 0 {
		fix += "; SPEC may be " + strings.Join(possible, " or ") + ", which has its name but is not known to give its tokens"
	}
	return "", finding(s.path, diag.MissingInput, fix, "its source %s is missing", expected)
}

// movedNote returns a note if the source is not where the header says, and munch gen would record where it is.
func (s *scanner) movedNote(source string) *Finding {
	project := outfile.Project(filepath.Dir(s.path))
	if source == s.expectedSource() || project == "" || project != outfile.Project(filepath.Dir(source)) {
		return nil
	}
	found := finding(s.path, diag.MissingInput, "see that any go:generate line has that path, and "+s.renewal(source),
		"its source %s is missing, so it was held to %s, which gives the same tokens", s.expectedSource(), source)
	found.Diagnostic = diag.AsNote(found.Diagnostic)
	return found
}

// holdTo compares the scanner with what munch gen writes for the lexer of a source.
func (s *scanner) holdTo(source string, current *lexer.Lexer) (*Finding, error) {
	found, err := s.regenerate(source, current)
	if found == nil {
		return nil, err
	}
	if change := s.change(source, current); change != "" {
		found = finding(s.path, diag.Stale, s.renewal(source), "the file is stale: %s", change)
		found.OtherTokens = true
	}
	return found, nil
}

// regenerate finds the first file whose bytes would change, and says why on the premise that the tokens are the same.
func (s *scanner) regenerate(source string, current *lexer.Lexer) (*Finding, error) {
	opts, err := s.currentOptions()
	if errors.Is(err, fs.ErrNotExist) {
		return finding(s.path, diag.MissingInput, "restore it, or run munch gen with its new path",
			"a file that it was made from is missing: %v", err), nil
	}
	if err != nil {
		return nil, err
	}
	want, err := s.place.Generate(current, opts)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", diag.Escape(s.path), err)
	}
	if err := want.Clashes.Err(); err != nil {
		return nil, err
	}
	d := want.Stale()
	switch {
	case d == nil:
		return nil, nil
	case s.wrongPackage != "":
		d.Reason = fmt.Sprintf("%s: it is in package %s, and its folder's other files are in %s", outfile.IsStale, s.wrongPackage, opts.Package)
	case s.origin.HeaderFile != "" && !slices.Equal(words(opts.Header), words(s.options.Header)):
		d.Reason = outfile.IsStale + ": the text at its top is not that of " + s.licenceFile()
	case opts.Goyacc != nil && (slices.Contains(d.Keys, "tokens") || slices.Contains(d.Keys, "unused_tokens")):
		d.Reason = outfile.IsStale + ": the tokens of " + s.resolve(opts.Goyacc.Path) + " have changed"
	case d.Cause == outfile.OtherBytes && d.Path == s.path:
		d.Reason = outfile.IsStale + ": it gives the same tokens as " + source +
			", but another version of munch wrote it, or there was an edit that changes no token"
	}
	return finding(d.Path, diag.Stale, s.renewal(source)+d.Advice, "the file %s", d.Reason), nil
}

// currentOptions returns the recorded options, with the grammar and the licence as their files have them now.
func (s *scanner) currentOptions() (codegen.Options, error) {
	opts := s.options
	if recorded := opts.Goyacc; recorded != nil {
		grammar, err := codegen.ReadGrammar(s.resolve(recorded.Path), s.path)
		if err != nil {
			return opts, err
		}
		grammar.Path, grammar.Prefix = recorded.Path, recorded.Prefix
		opts.Goyacc = grammar
	}
	if s.origin.HeaderFile != "" {
		data, err := files.Read(s.licenceFile())
		if err != nil {
			return opts, err
		}
		opts.Header = diag.Decode("", data).Text
	}
	return opts, nil
}

// change says how the scanner's tokens differ from those of a source. It returns "" if they are proved the same.
func (s *scanner) change(source string, current *lexer.Lexer) string {
	if s.lexer == nil {
		return "an edit has damaged it"
	}
	d, err := compare.Diff(load.FromLexer(s.path, s.lexer, load.Options{}), load.FromLexer(source, current, load.Options{}))
	switch {
	case err != nil: // the same tables would have been proved equal
		return source + " has changed, and may give other tokens"
	case d != nil:
		return fmt.Sprintf("%s has changed, and the two differ on %s", source, diag.Clip(fmt.Sprintf("%q", d.Input)))
	}
	return ""
}
