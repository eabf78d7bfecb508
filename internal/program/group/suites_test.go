package group_test

import (
	"bytes"
	"compress/bzip2"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/BurntSushi/toml"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/program/group"
	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/regex"
)

// A suite runs others' cases, and counts them by the reason for which they are left out.
type suite struct {
	*testing.T
	counts map[string]int

	pattern string // the last one
	leftOut string
	matcher *group.Matcher
	judge   *regexp.Regexp
}

const agree = "agree"

func newSuite(t *testing.T, atLeast int) *suite {
	s := &suite{T: t, counts: map[string]int{}, leftOut: "no groups"}
	t.Cleanup(func() {
		if !t.Skipped() {
			assert.GreaterOrEqual(t, s.counts[agree], atLeast)
			t.Log(s.counts)
		}
	})
	return s
}

// use names the groups of a pattern, and builds their matcher. It returns why it cannot, or "".
func (s *suite) use(pattern string) string {
	tree, err := syntax.Parse(pattern, syntax.Perl)
	if err != nil {
		return "not Go's syntax"
	}
	if tree.MaxCap() == 0 {
		return "no groups"
	}
	for todo := []*syntax.Regexp{tree}; len(todo) > 0; todo = append(todo[1:], todo[0].Sub...) {
		if todo[0].Op == syntax.OpCapture {
			todo[0].Name = fmt.Sprint("g", todo[0].Cap)
		}
	}
	named := tree.String()
	node, err := regex.Parse(named, 0)
	if err == nil {
		_, err = compile.PatternDFA(node, false, 0)
	}
	for _, reason := range []string{"lazy repeat", "word boundary", "an anchor can stand only"} {
		if err != nil && strings.Contains(err.Error(), reason) {
			return "refused in a spec: " + reason
		}
	}
	require.NoError(s, err, named)
	s.matcher, s.judge = build(s, named), whole(named)
	return ""
}

// run checks one case against Go's regexp package, and against the spans that the suite
// gives. The first of those is the whole match, and a suite may leave out the last ones.
func (s *suite) run(pattern, text string, want []group.Span) {
	if pattern != s.pattern {
		s.pattern, s.leftOut = pattern, s.use(pattern)
	}
	switch {
	case s.leftOut != "":
		s.counts[s.leftOut]++
	case len(want) == 0 || want[0] != group.Span{Start: 0, End: len(text)}:
		s.counts["does not match whole"]++
	default:
		got := s.matcher.Find(text)
		require.Equal(s, byRegexp(s.judge, s.matcher.Names, text), got, "%s on %q", pattern, text)
		require.Equal(s, want[1:], got[:len(want)-1], "%s on %q", pattern, text)
		s.counts[agree]++
	}
}

// spans reads each match of a pattern that has a start and an end in it. One that is no number is absent.
func spans(form *regexp.Regexp, text string) (spans []group.Span) {
	for _, m := range form.FindAllStringSubmatch(text, -1) {
		start, err := strconv.Atoi(m[1])
		end, _ := strconv.Atoi(m[2])
		if err != nil {
			start, end = -1, -1
		}
		spans = append(spans, group.Span{Start: start, End: end})
	}
	return spans
}

func TestFowlerSuite(t *testing.T) {
	s := newSuite(t, 150)
	span := regexp.MustCompile(`\((\d+|\?),(\d+|\?)\)`)
	for _, name := range []string{"basic.dat", "nullsubexpr.dat", "repetition.dat"} {
		last := ""
		for line := range strings.Lines(string(testenv.Read(t, testenv.GOROOT(t, "src/regexp/testdata", name)))) {
			fields := strings.FieldsFunc(line, func(c rune) bool { return c == '\t' || c == '\n' })
			if len(fields) < 4 || line[0] == '#' {
				continue
			}
			flags := fields[0][strings.LastIndexByte(fields[0], ':')+1:]
			pattern, text := fields[1], strings.Replace(fields[2], "NULL", "", 1)
			if pattern == "SAME" {
				pattern = last
			}
			last = pattern
			if strings.Contains(flags, "$") {
				text, _ = strconv.Unquote(`"` + text + `"`)
			}
			if strings.Contains(flags, "i") {
				pattern = "(?i)" + pattern
			}
			if strings.Contains(flags, "E") {
				s.run(pattern, text, spans(span, fields[3]))
			} else {
				s.counts["not Go's syntax"]++
			}
		}
	}
}

func TestRE2Suites(t *testing.T) {
	s := newSuite(t, 50)
	log := testenv.Read(t, testenv.GOROOT(t, "src/regexp/testdata/re2-search.txt"))
	if testenv.Full() {
		packed := testenv.Read(t, testenv.GOROOT(t, "src/regexp/testdata/re2-exhaustive.txt.bz2"))
		exhaustive, err := io.ReadAll(bzip2.NewReader(bytes.NewReader(packed)))
		require.NoError(t, err)
		log = slices.Concat(log, exhaustive)
	}
	span := regexp.MustCompile(`(\d*)-(\d*)`)
	var texts []string
	pattern, inTexts, next := "", false, 0
	for line := range strings.Lines(string(log)) {
		line = strings.TrimSpace(line)
		text, err := strconv.Unquote(line)
		switch {
		case line == "strings":
			texts, inTexts = nil, true
		case line == "regexps":
			inTexts = false
		case err == nil && inTexts:
			texts = append(texts, text)
		case err == nil:
			pattern, next = text, 0
		case strings.Contains(line, ";") && line[0] != '#':
			wholeMatch, _, _ := strings.Cut(line, ";")
			s.run(pattern, texts[next], spans(span, wholeMatch))
			next++
		}
	}
}

// Most of these cases give no spans for their groups, so Go's regexp package is the only judge of them.
func TestRustSuite(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testenv.Corpus(t, "regex"), "*.toml"))
	s := newSuite(t, 1)
	for _, path := range paths {
		var file struct {
			Test []struct {
				Regex, Matches toml.Primitive
				Haystack       string
				FoldCase       bool `toml:"case-insensitive"`
			}
		}
		meta, err := toml.DecodeFile(path, &file)
		require.NoError(t, err)
		for _, c := range file.Test {
			var pattern string
			var plain [][2]int
			var grouped [][][2]int
			var want []group.Span
			switch {
			case meta.PrimitiveDecode(c.Regex, &pattern) != nil:
				s.counts["a set of patterns"]++
				continue
			case meta.PrimitiveDecode(c.Matches, &grouped) == nil && len(grouped) > 0:
				plain = grouped[0]
			case meta.PrimitiveDecode(c.Matches, &plain) == nil && len(plain) > 0:
				plain = plain[:1]
			default:
				plain = nil
			}
			for _, span := range plain {
				want = append(want, group.Span{Start: span[0], End: span[1]})
			}
			if c.FoldCase {
				pattern = "(?i)" + pattern
			}
			s.run(pattern, c.Haystack, want)
		}
	}
}
