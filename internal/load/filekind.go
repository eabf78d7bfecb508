package load

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/python"
	"github.com/munchlex/munch/internal/format/table"
	"github.com/munchlex/munch/internal/format/tuple"
)

// A fileKind is what a text is taken for.
type fileKind int

const (
	unknownFile fileKind = iota
	specFile
	listingFile
	flexFile
	savedFile // munch's JSON
	jflapFile
	tableFile
	tupleFile
	pythonFile
	regexFile
)

var kindByExtension = map[string]fileKind{
	".l": flexFile, ".lex": flexFile, ".jff": jflapFile, ".jflap": jflapFile, ".py": pythonFile,
	".regex": regexFile, ".regexp": regexFile,
}

// opening is how much of a file tells its kind.
const opening = 64 << 10

// openingOf returns the whole lines among the first bytes of text, or the start of a longer first line.
func openingOf(text string) string {
	if len(text) <= opening {
		return text
	}
	if end := strings.LastIndexByte(text[:opening], '\n'); end > 0 && strings.Count(text[:end], "\n") > 0 {
		return text[:end]
	}
	return text[:opening]
}

var (
	jsonStart = regexp.MustCompile(`^\s*\{\s*"`)
	savedKey  = regexp.MustCompile(`"(?:format|version)"\s*:\s*(?:"munch-|\d)|"moves"\s*:\s*\[\s*\[\s*\d`)
	xmlStart  = regexp.MustCompile(`^\s*<(?:\?xml|!--|structure)`)
	// specLine matches a line that a spec may have, and specOnly one that nothing else is likely to.
	specLine = regexp.MustCompile(
		`(?m)^[ \t]*(?:(?:let[ \t]+)?[\pL_][\pL\pN_]*[ \t]*=(?:[ \t]*["/(\x60]|[ \t]+[^\s{])|` +
			`(?:extern[ \t]+)?mode[ \t]+\S+[ \t]*\{|option[ \t]+\w|(?:expect|describe)[ \t].*")`)
	specOnly = regexp.MustCompile(
		`(?m)^[ \t]*(?:(?:let[ \t]+)?[\pL_][\pL\pN_]*[ \t]*=[ \t]*["/\x60]|let[ \t]+\S+[ \t]*=|` +
			`(?:extern[ \t]+)?mode[ \t]+\S+[ \t]*\{)`)
	// nearRule matches a rule without its =.
	nearRule = regexp.MustCompile(`^[\pL_][\pL\pN_]*(?:\s*:=?\s*|\s+)(?:/.+/|".+")`)
	// specArrow matches the lines of a spec that begin like a table's start row.
	specArrow = regexp.MustCompile(`^\s*(?:->\s*(?:skip|more|push|pop|mode|error)\b|\|\s*["\x60])`)
)

// kindOf tells what a text is from its extension and its opening.
func kindOf(extension, text string, opts Options) fileKind {
	start := openingOf(text)
	isSheet := extension == ".csv" || extension == ".tsv"
	isJSON := extension == ".json" || jsonStart.MatchString(start)
	switch kind, ok := kindByExtension[extension]; {
	case strings.TrimSpace(text) == "" && !isSheet:
		return unknownFile
	case ok:
		return kind
	case isJSON && (savedKey.MatchString(start) || !python.Resembles(start)):
		return savedFile
	case xmlStart.MatchString(start):
		return jflapFile
	case python.Resembles(start):
		return pythonFile
	}
	if kind := kindOfNotes(start, isRegex(text, opts)); kind != unknownFile || !isSheet {
		return kind
	}
	return tableFile
}

// kindOfNotes tells apart the kinds that no single sign gives away, by the weight of the evidence for each.
func kindOfNotes(text string, isOneRegex bool) fileKind {
	mayHaveRules, hasRules := specLine.MatchString(text), specOnly.MatchString(text)
	likeness := table.Resembles(text)
	moves, parts := tuple.Survey(text)
	hasOperator := isOneRegex && strings.ContainsAny(text, operators)
	if moves > 0 && likeness == table.Vague && tuple.HasOnlyDoubtfulMoves(text) && readsAsTable(text) {
		moves = 0 // they are remarks on the table
	}
	switch {
	case moves > 0 && likeness != table.Clear:
		return tupleFile
	case hasStartRow(text, mayHaveRules) && (mayHaveRules || !isOneRegex), // the regex >=? starts like a row
		likeness == table.Clear && (parts > 1 || !hasRules),
		likeness == table.Vague && (parts > 0 || !mayHaveRules) && !hasOperator:
		return tableFile
	case parts > 2 || parts > 1 && !hasRules:
		return tupleFile
	case isMostlySpec(text):
		return specFile
	case isOneRegex:
		return regexFile
	}
	return unknownFile
}

func readsAsTable(text string) bool {
	_, _, err := table.Read(diag.NewSource("", text))
	return err == nil
}

// mayBeSpec reports whether a text that is most like another kind is worth trying as a spec.
func mayBeSpec(kind fileKind, text string) bool {
	switch kind {
	case unknownFile:
		return true
	case tableFile, tupleFile, pythonFile:
		return specLine.MatchString(openingOf(text))
	}
	return false
}

// isMostlySpec tells a spec with mistakes from prose that has an equation in it.
func isMostlySpec(text string) bool {
	rules, others := 0, 0
	for line := range strings.Lines(text) {
		switch line = strings.TrimSpace(line); {
		case specLine.MatchString(line), nearRule.MatchString(line):
			rules++
		case line != "" && !isComment(line):
			others++
		}
	}
	return rules > 0 && rules >= others || specOnly.MatchString(text)
}

func isComment(line string) bool {
	return strings.HasPrefix(line, "#") || strings.HasPrefix(line, "//")
}

func hasStartRow(text string, amongRules bool) bool {
	previous := ""
	for line := range strings.Lines(text) {
		if table.IsStartRow(line) {
			// A rule may go on in the next line, however its action is spelled.
			continues := specLine.MatchString(previous) && strings.HasPrefix(strings.TrimSpace(line), "-> ")
			if !amongRules || !specArrow.MatchString(line) && !continues {
				return true
			}
		}
		previous = line
	}
	return false
}

var picture = regexp.MustCompile(`(?m)^\s*(?:(?:strict )?digraph\b|flowchart |` +
	`graph (?:LR|TD)|stateDiagram|\\begin\{tikzpicture\}|<svg)`)

// whatElse says what is wrong with a text of no known kind.
func whatElse(text string) string {
	start := openingOf(text)
	switch {
	case strings.TrimSpace(text) == "":
		return "the file is empty"
	case strings.HasPrefix(start, "%PDF"), strings.HasPrefix(start, "PK\x03\x04"):
		return "this is a document or a workbook, and munch reads only text; paste the table into a text file"
	case strings.Contains(start, "\x00") && !utf8.ValidString(start):
		return "this is not text"
	case strings.Contains("\n"+start, "\n%%"):
		return "this is a file of flex, yacc or their like; munch import converts one of flex"
	case picture.MatchString(start):
		return "this is a picture of an automaton, which munch does not read"
	}
	return "this is no spec, transition table, five-tuple, regex or other automaton that munch reads"
}
