package api

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/lexer"
)

// maxTokens is as many as the editor colours without a pause, and about 100 kB of source code.
const maxTokens = 20_000

type scanRequest struct {
	Spec, Sample string
	Skipped      bool // list the text that is part of no token too
}

type scanResponse struct {
	Problems []problem `json:"problems"`
	Scan     *scanned  `json:"scan,omitempty"` // nil if the spec does not compile
}

type scanned struct {
	Kinds   []string `json:"kinds"`
	Tokens  []token  `json:"tokens"`            // the first maxTokens
	Skipped []token  `json:"skipped,omitempty"` // among those tokens; Kind means nothing here
	Count   int      `json:"count"`
	Errors  int      `json:"errors"`
	// Lines has the lexer's number for each line of the editor, which ends them at \n alone. It is nil without option newline.
	Lines []int `json:"lines,omitempty"`
}

type token struct {
	Kind   int         `json:"kind"`
	From   int         `json:"from"`
	To     int         `json:"to"`
	Span   span        `json:"span"`
	Line   int         `json:"line"`
	Column int         `json:"column"`
	Text   string      `json:"text"` // quoted
	Error  string      `json:"error,omitempty"`
	Groups [][2]string `json:"groups,omitempty"` // name and quoted text
	// Skipper names what has skipped the text, such as a rule. It is "" for a token.
	Skipper string `json:"skipper,omitempty"`
}

func (s *Session) load(spec string) (*load.Source, error) {
	if s.source == nil || s.spec != spec {
		src, err := load.Spec("spec", []byte(spec), load.Options{})
		if err != nil {
			return nil, err
		}
		*s = Session{spec: spec, source: src}
	}
	return s.source, nil
}

// scan gives tokens even if an expect line fails: they are how to find out why.
func (s *Session) scan(r scanRequest) scanResponse {
	src, err := s.load(r.Spec)
	if err != nil {
		return scanResponse{Problems: problemsOf(err)}
	}
	l, err := src.UncheckedLexer()
	if err != nil {
		return scanResponse{Problems: problemsOf(err)}
	}
	result := scanSample(l, r.Sample)
	if r.Skipped {
		tracer, err := s.tracer(r.Spec)
		if err != nil {
			return scanResponse{Problems: problemsOf(err)}
		}
		result.Skipped = skippedIn(tracer, r.Sample)
	}
	return scanResponse{noticed(src), result}
}

func scanSample(l *lexer.Lexer, sample string) *scanned {
	tokens := l.Tokens(sample)
	result := &scanned{Kinds: l.Kinds(), Tokens: []token{}, Count: len(tokens)}
	result.Lines = lineNumbers((*program.Handle)(l).Program(), sample)
	units := unitCounter{text: sample}
	for i, t := range tokens {
		var fault *scanner.ScanError
		if errors.As(t.Err, &fault) {
			result.Errors++
		}
		if i >= maxTokens {
			continue
		}
		out := token{Kind: slices.Index(result.Kinds, t.Kind), Line: t.Line, Column: t.Column, Text: quote(t.Text)}
		out.Span = span{Token: i, Start: t.Start, End: t.End}
		out.From = units.upTo(t.Start)
		out.To = units.upTo(t.End)
		if fault != nil {
			out.Error = fault.Msg
		}
		for _, g := range l.Groups(t) {
			out.Groups = append(out.Groups, [2]string{g.Name, quote(g.Text)})
		}
		result.Tokens = append(result.Tokens, out)
	}
	return result
}

func lineNumbers(p *program.Program, sample string) (numbers []int) {
	if p.Newlines == nil {
		return nil
	}
	s := p.Machine().NewScanner()
	s.ResetString(sample)
	offset := 0
	for line := range strings.SplitAfterSeq(sample, "\n") {
		numbers = append(numbers, s.Position(offset).Line)
		offset += len(line)
	}
	return numbers
}

func quote(text string) string { return diag.Clip(strconv.Quote(text)) }

// A unitCounter turns rising byte offsets into UTF-16 offsets.
type unitCounter struct {
	text         string
	bytes, units int
}

// upTo counts a character as passed from its first byte on, since a lexer of bytes may cut one.
func (c *unitCounter) upTo(offset int) int {
	for c.bytes < offset {
		char, size := utf8.DecodeRuneInString(c.text[c.bytes:])
		c.bytes += size
		c.units += utf16.RuneLen(char)
	}
	return c.units
}

type generateRequest struct{ Spec, Package string }

// A fileResponse has a file to show or to save, or else says why there is none.
type fileResponse struct {
	Problems []problem `json:"problems"`
	Text     string    `json:"text"`
}

func fileOf(data []byte, err error) fileResponse { return fileResponse{problemsOf(err), string(data)} }

func (s *Session) generate(r generateRequest) fileResponse {
	src, err := s.load(r.Spec)
	if err != nil {
		return fileOf(nil, err)
	}
	l, err := src.Lexer()
	if err != nil {
		return fileOf(nil, err)
	}
	name := cmp.Or(r.Package, "lexer")
	return fileOf(codegen.Generate(l, codegen.Options{Package: name, Source: name + ".munch"}))
}
