package flex

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/foreign"
)

// A span is the text of a file from start up to end.
type span struct{ start, end int }

// A file is a .l file as it was read, with the diagnostics so far.
type file struct {
	*diag.Collector
	at   int // the offset of the next unread byte
	todo todo

	golex      bool
	state      string // in golex, the expression that holds the start condition
	ignoreCase bool
	noDefault  bool
	lexCompat  bool     // definitions are pasted without parentheses
	posix      bool     // a count repeats the whole sequence before it
	options    []string // those that have no bearing on what matches

	definitions []*definition
	defined     map[string]*definition
	conditions  []condition // INITIAL is first
	conditionOf map[string]int
	rules       []*rule
	code        []span   // all that is neither flex's nor an action
	remarks     []string // the comments and blank lines that no definition or rule has taken yet
	preface     []string // the remarks between the last definition and the %%
	nesting     int      // of groups and definitions, in the pattern in hand
	parts       int      // of all patterns so far
}

// A condition is a start condition.
type condition struct {
	name      string
	exclusive bool
	offset    int
}

// A definition is a named pattern. Flex reads it anew at each use, with the flags that hold there.
type definition struct {
	name      string
	text      span
	remarks   []string
	fragments map[flags]*fragment
	variants  []*fragment // the distinct ones
	reading   bool
}

var (
	rulesStart  = regexp.MustCompile(`(?m)^%%`)
	bareDivider = regexp.MustCompile(`(?m)^%%[ \t]*(?:$|/[*/])`)
	// These are the directives of golex, and a package clause in a %{ block.
	golexSigns = regexp.MustCompile(`(?m)^(%yy[bcmnt][ \t]|%\{\s*\n(([^%\n].*)?\n)*package \w+[ \t]*(//.*)?$)`)
)

func read(source *diag.Source) *file {
	f := &file{
		Collector: diag.NewCollector(source), todo: todo{}, defined: map[string]*definition{},
		conditions: []condition{{name: "INITIAL"}}, conditionOf: map[string]int{"INITIAL": 0},
	}
	// Ragel's lines start with %% too, but have more after it.
	if !bareDivider.MatchString(f.Text) {
		if refusal, ok := foreign.Refusal(source); ok {
			f.Add(refusal)
			return f
		}
	}
	divider := rulesStart.FindStringIndex(f.Text)
	if divider == nil {
		f.Fail(0, "a flex or golex file has definitions, then %% at the start of a line, then rules",
			"there is no %%%% line")
		return f
	}
	if offset, ok := jflexSign(f.Text, divider[0]); ok {
		const fix = "munch imports the files of flex and golex; write the spec by hand"
		f.Fail(offset, fix, "this is a JFlex file, or one of JLex, and not one of flex")
		return f
	}
	f.golex = golexSigns.MatchString(f.Text[:divider[0]])
	f.readDefinitions()
	f.preface = f.takeRemarks()
	f.readRules()
	if len(f.rules) == 0 && !f.Failed() {
		f.Fail(f.at, "write them after the first %% line", "the file has no rules")
	}
	return f
}

func (f *file) done() bool { return f.at >= len(f.Text) || f.Full() }

func (f *file) text(s span) string { return f.Text[s.start:s.end] }

// restOfLine returns the unread part of the line, without its end.
func (f *file) restOfLine() string {
	line, _, _ := strings.Cut(f.Text[f.at:], "\n")
	return line
}

func (f *file) nextLine() { f.at = min(f.at+len(f.restOfLine())+1, len(f.Text)) }

const blanks = " \t\r\f"

func (f *file) skipBlanks() { f.at = len(f.Text) - len(strings.TrimLeft(f.Text[f.at:], blanks)) }

func (f *file) sees(prefix string) bool { return strings.HasPrefix(f.Text[f.at:], prefix) }

func (f *file) takeRemarks() []string {
	remarks := f.remarks
	f.remarks = nil
	return remarks
}

// readAside reads a blank line, a comment, a %{ block or an indented line, if one is next.
func (f *file) readAside() bool {
	start := f.at
	f.skipBlanks()
	switch {
	case f.restOfLine() == "":
		f.remarks = append(f.remarks, "")
		f.nextLine()
	case f.sees("/*"), f.sees("//") && f.at > start:
		f.readComment()
	case f.sees("%{"):
		closing := "\n%}"
		if len(f.rules) > 0 {
			closing = "%}" // among the rules, flex takes it anywhere in a line
		}
		f.code = append(f.code, f.readBlock(closing))
	case f.at > start:
		f.nextLine()
		f.code = append(f.code, span{start, f.at})
	default:
		return false
	}
	return true
}

// readComment reads a comment, and any code after it in its last line.
func (f *file) readComment() {
	t := cutToken(f.Text[f.at:], f.golex)
	if t.open {
		f.Fail(f.at, "add */", "this comment is never closed")
	}
	f.remarks = append(f.remarks, commentLines(t.text)...)
	f.at += len(t.text)
	if strings.Trim(f.restOfLine(), blanks) != "" {
		f.code = append(f.code, span{f.at, f.at + len(f.restOfLine())})
	}
	f.nextLine()
}

// commentLines returns the lines of a C comment, without its frame.
func commentLines(comment string) (lines []string) {
	if text, ok := strings.CutPrefix(comment, "//"); ok {
		comment = text
	} else {
		comment = strings.TrimSuffix(comment[len("/*"):], "*/")
	}
	for line := range strings.Lines(comment) {
		line = strings.TrimFunc(line, func(c rune) bool { return c == '*' || unicode.IsSpace(c) })
		if line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

// readBlock reads from a %{ to the end of the line that closes it.
func (f *file) readBlock(closing string) span {
	start := f.at
	length := strings.Index(f.Text[start:], closing)
	if length < 0 {
		f.Fail(start, "add a line that starts with %}", "this %%{ is never closed")
		f.at = len(f.Text)
		return span{start, f.at}
	}
	f.at += length + len(closing)
	block := span{start, f.at}
	f.nextLine()
	return block
}

// readBraced reads code up to the first line end outside braces.
func (f *file) readBraced() span {
	start, depth := f.at, 0
	for f.at < len(f.Text) && (depth > 0 || !f.sees("\n")) && !f.sees("\n%%") {
		t := cutToken(f.Text[f.at:], f.golex)
		switch {
		case t.open:
			f.Fail(f.at, "add */", "this comment is never closed")
		case t.text == "{":
			depth++
		case t.text == "}":
			depth--
		}
		f.at += len(t.text)
	}
	if depth > 0 {
		f.Fail(start, "add a }", "a { of this code is never closed")
	}
	return span{start, f.at}
}
