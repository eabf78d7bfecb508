package load

// A page of notes may hold an automaton in a code fence, or several automata in different notations. Each
// reader passes over what it takes for prose, so none of them can tell. This file looks at the page as a whole.

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/listing"
	"github.com/munchlex/munch/internal/format/table"
	"github.com/munchlex/munch/internal/format/tuple"
)

// A section is the part of a text from one offset up to another, in whole lines.
type section struct {
	start, end int
	fenced     bool
	language   string // the word after the fence that opens it
	kind       fileKind
}

// longestPage is the most bytes in a text that is searched for sections. A longer one was not put together by hand.
const longestPage = 256 << 10

var (
	fence = regexp.MustCompile("^\\s*(?:```+|~~~+)\\s*([\\w-]*)[^`]*$")
	// statement matches the start of a line of Python.
	statement = regexp.MustCompile(`^(?:[a-z_]\w+ *=|from \S+ import |import )`)
)

// paragraphs cuts a text at its code fences. Outside those and outside brackets, it
// also cuts at blank lines, and where Python meets other text.
func paragraphs(text string) (all []section) {
	var current section
	depth, inCode := 0, false
	for line := range strings.Lines(text) {
		at, next := current.end, current.end+len(line)
		isFree := !current.fenced && depth == 0
		switch m := fence.FindStringSubmatch(line); {
		case m != nil && !current.fenced:
			all = append(all, current)
			current = section{start: next, fenced: true, language: m[1]}
		case m != nil, isFree && strings.TrimSpace(line) == "":
			all = append(all, current)
			current, depth = section{start: next}, 0
		case isFree && statement.MatchString(line) != inCode:
			all = append(all, current)
			current, inCode = section{start: at}, !inCode
		}
		current.end = next
		depth = max(depth+opened(line), 0)
	}
	return slices.DeleteFunc(append(all, current), func(s section) bool { return s.start == s.end })
}

// opened returns how many more brackets a line opens than it closes.
func opened(line string) (count int) {
	for _, pair := range [][2]string{{"{", "}"}, {"[", "]"}, {"(", ")"}, {"<structure", "</structure"}} {
		count += strings.Count(line, pair[0]) - strings.Count(line, pair[1])
	}
	return count
}

// automataIn returns the sections that have the moves of an automaton, or the rules of a lexer.
// Paragraphs of one notation that follow each other are one section, since its reader sees them all.
func automataIn(text string) (found []section) {
	if len(text) > longestPage {
		return nil
	}
	all := paragraphs(text)
	if len(all) == 1 && !all[0].fenced {
		return nil
	}
	for _, s := range all {
		s.kind = s.kindIn(text)
		switch last := len(found) - 1; {
		case s.kind == unknownFile:
		case last >= 0 && found[last].kind == s.kind && toleratesProse(s.kind):
			found[last].end = s.end
			found[last].fenced = found[last].fenced && s.fenced
		default:
			found = append(found, s)
		}
	}
	return found
}

// toleratesProse reports whether the reader of a kind can find its automaton in a page.
func toleratesProse(kind fileKind) bool {
	return kind == tableFile || kind == tupleFile || kind == pythonFile
}

// kindIn returns the kind of a section's automaton, or unknownFile. It asks for more evidence than
// kindOf, which need not allow for prose.
func (s section) kindIn(page string) fileKind {
	text := page[s.start:s.end]
	if listing.Is([]byte(text)) {
		return listingFile
	}
	kind, isSure := kindOf("", text, Options{}), true
	switch kind {
	case savedFile:
		isSure = savedKey.MatchString(text)
	case jflapFile:
		isSure = strings.Contains(text, "<structure")
	case tupleFile:
		moves, _ := tuple.Survey(text)
		isSure = moves > 0
	case tableFile:
		isSure = readsAsTable(text) || table.Resembles(text) == table.Clear
	case specFile:
		isSure = s.fenced && (s.language == "munch" || s.language == "" && specOnly.MatchString(text))
	case regexFile:
		isSure = kindByExtension["."+s.language] == regexFile
	}
	if !isSure {
		return unknownFile
	}
	return kind
}

// only returns a page with nothing but some of its sections, which keep their line numbers.
func only(page string, kept []section) []byte {
	var text []byte
	end := 0
	for _, s := range kept {
		text = append(text, strings.Repeat("\n", strings.Count(page[end:s.start], "\n"))...)
		text = append(text, page[s.start:s.end]...)
		end = s.end
	}
	return text
}

// withItsParts returns the paragraphs of a fenced section, and those elsewhere in the page that may belong to it:
// for a table, lines such as "Start state: q0"; for Python, the other code.
func (s section) withItsParts(page string) []section {
	return slices.DeleteFunc(paragraphs(page), func(other section) bool {
		switch {
		case s.start <= other.start && other.end <= s.end:
			return false
		case s.kind == pythonFile:
			return !other.fenced || other.language != s.language && other.language != ""
		case toleratesProse(s.kind):
			moves, parts := tuple.Survey(page[other.start:other.end])
			return moves+parts == 0
		}
		return true
	})
}

var kindNames = map[fileKind]string{
	specFile: "a spec", listingFile: "a listing", savedFile: "JSON", jflapFile: "JFLAP's XML",
	tableFile: "a table", tupleFile: "a five-tuple", pythonFile: "Python", regexFile: "a regex",
}

// describe returns, for example, "a table in lines 3 to 5".
func (s section) describe(src *diag.Source) string {
	first, last := src.Line(s.start), src.Line(s.end-1)
	if first == last {
		return fmt.Sprintf("%s in line %d", kindNames[s.kind], first)
	}
	return fmt.Sprintf("%s in lines %d to %d", kindNames[s.kind], first, last)
}

// severalAutomata returns an error that names the lines of each section.
func severalAutomata(src *diag.Source, sections []section) diag.Diagnostic {
	const most = 10 // that are named
	var names []string
	for _, s := range sections[:min(len(sections), most)] {
		names = append(names, s.describe(src))
	}
	if len(sections) > most {
		names = append(names, "more")
	}
	list := strings.Join(names[:len(names)-1], ", ") + ", and " + names[len(names)-1]
	return src.Errorf(sections[0].start, "this file has several automata: %s", list).WithFix("keep one in each file")
}

// readPage reads a text whose extension does not say what it is.
func readPage(src *diag.Source, data []byte, extension string, opts Options) (*Source, error) {
	kind := kindOf(extension, src.Text, opts)
	s, err := readAs(kind, src, data, extension, opts)
	if err == nil && (s.IsLexer() || kind == savedFile || kind == regexFile) {
		return s, nil // the reader has accounted for every line
	}
	sections := automataIn(src.Text)
	if kind == tableFile { // its reader checks the moves that stand beside it
		sections = slices.DeleteFunc(sections, func(s section) bool { return s.kind == tupleFile })
	}
	switch {
	case len(sections) > 1 && err != nil:
		return nil, diag.List{severalAutomata(src, sections)}
	case len(sections) > 1:
		read := kindNames[kind]
		if i := slices.IndexFunc(sections, func(s section) bool { return s.kind == kind }); i >= 0 {
			read = sections[i].describe(src)
		}
		warning := diag.AsWarning(severalAutomata(src, sections), diag.SeveralAutomata)
		warning.Message += "; munch reads only " + read
		s.Warnings = append(s.Warnings, warning).Sorted()
	case err != nil && len(sections) == 1 && sections[0].fenced:
		// The fence or the prose may be to blame. What is left has no fence, so this is tried only once.
		return readFile(src.Name, only(src.Text, sections[0].withItsParts(src.Text)), opts)
	}
	return s, err
}
