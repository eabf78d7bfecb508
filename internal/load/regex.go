package load

import (
	"errors"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/format/textbook"
	"github.com/munchlex/munch/regex"
)

// Regex returns the source for the strings that a pattern matches: whole, unless the options say Search.
func Regex(name, pattern string, opts Options) (*Source, error) {
	return regexIn(diag.NewSource(name, pattern), 0, len(pattern), opts)
}

// regexIn is like Regex for the pattern that lies from start to end in a larger text.
func regexIn(src *diag.Source, start, end int, opts Options) (*Source, error) {
	r := regexReader{src: src, start: start, pattern: src.Text[start:end], opts: opts}
	if opts.Textbook {
		return r.readTextbook(charset.Set{})
	}
	s, tree, err := r.readGo()
	if err != nil {
		return nil, r.withOtherReading(err)
	}
	if note, ok := r.noteOnMeaning(s.NFA); ok {
		s.Warnings = append(s.Warnings, note).Sorted()
	}
	s.Hints = r.hints(tree)
	return s, nil
}

type regexReader struct {
	src     *diag.Source
	start   int // of the pattern in src
	pattern string
	opts    Options
}

// readGo reads the pattern in Go's syntax.
func (r regexReader) readGo() (*Source, *regex.Node, error) {
	flags := regex.AllowLazy | regex.Epsilon
	if r.opts.Search {
		flags = regex.AllowLazy | regex.Assertions
	}
	if r.opts.FreeSpacing {
		flags |= regex.FreeSpacing
	}
	found := diag.NewCollector(r.src)
	tree, fault := regex.Parser{Flags: flags, Offset: r.start}.Report(found, r.pattern)
	if fault != nil {
		return nil, nil, diag.List{*fault}
	}
	symbols, err := parseAlphabet(r.opts.Alphabet)
	if err != nil {
		return nil, nil, err
	}
	if stray, ok := strayClass(tree, charset.Of(symbols...)); ok && symbols != nil {
		return nil, nil, diag.List{r.src.Errorf(r.start, "%v", notInAlphabet(stray, symbols))}
	}
	s, err := r.build(tree, symbols)
	if err != nil {
		return nil, nil, err
	}
	s.Warnings = found.List()
	return s, tree, nil
}

// readTextbook reads the pattern in a course's notation. Without an alphabet, Σ stands for the symbols that
// occur in it, and for others.
func (r regexReader) readTextbook(others charset.Set) (*Source, error) {
	symbols, err := parseAlphabet(r.opts.Alphabet)
	if err != nil {
		return nil, err
	}
	found := diag.NewCollector(r.src)
	parser := textbook.Parser{Alphabet: charset.Of(symbols...), Others: others, Offset: r.start, Warn: warnTo(found)}
	parsed, err := parser.Parse(r.pattern)
	if err != nil {
		return nil, r.place(err)
	}
	s, err := r.build(parsed.Tree, symbols)
	if err != nil {
		return nil, err
	}
	if symbols == nil && parsed.SigmaAt >= 0 {
		s.over = r.readTextbook
		if !r.opts.Compared {
			checkSigma(found, parsed)
		}
	}
	if found.Failed() {
		return nil, found.Err()
	}
	s.Warnings, s.Hints = found.List(), r.lookAlikeHints()
	return s, nil
}

// checkSigma reports a Σ that stands for too few symbols to be what was meant.
func checkSigma(found *diag.Collector, parsed textbook.Regex) {
	const fix = "name the symbols with --alphabet, as in --alphabet 01"
	switch parsed.Sigma.Len() {
	case 0:
		found.Fail(parsed.SigmaAt, fix, "Σ stands for the symbols that occur, and there are none")
	case 1:
		found.Warn(diag.SmallAlphabet, parsed.SigmaAt, fix, "Σ stands for the symbols that occur, which is only %v", parsed.Sigma)
	}
}

// build returns the source for a tree, over some symbols if they are not nil.
func (r regexReader) build(tree *regex.Node, symbols []rune) (*Source, error) {
	build := compile.Whole
	if r.opts.Search {
		build = compile.Search
	}
	built, err := build(r.src, tree)
	if err != nil {
		return nil, err
	}
	nfa := built.NFA
	if symbols != nil {
		nfa = cutTo(nfa, symbols)
	}
	blame := func(err error) error { return built.Blame(err) }
	return &Source{Kind: KindAutomaton, Name: r.src.Name, NFA: nfa, options: r.opts, blame: blame}, nil
}

func warnTo(found *diag.Collector) func(regex.Error) {
	return func(w regex.Error) { found.Warn(diag.TextbookReading, w.Offset, w.Fix, "%s", w.Message) }
}

// place turns a parser's error into a diagnostic.
func (r regexReader) place(err error) error {
	var fault *regex.Error
	if !errors.As(err, &fault) {
		return err
	}
	return diag.List{r.src.Errorf(fault.Offset, "%s", fault.Message).WithFix("%s", fault.Fix)}
}
