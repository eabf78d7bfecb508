package main

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/munchlex/munch/bench/race"
	"github.com/munchlex/munch/spec"
)

// A lexer is a spec, and the loop that consumes its tokens.
type lexer struct {
	loop string // from peers/loops.go.tmpl
	text specText
}

// A specText reads or makes the text of a spec.
type specText func() (string, error)

func (s specText) parse() (*spec.Spec, error) {
	text, err := s()
	if err != nil {
		return nil, err
	}
	return spec.Parse("lexer.munch", []byte(text))
}

var (
	goSpec   = read("specs/go/common.munch", "specs/go/plain.munch")
	cSpec    = read("../examples/c/c.munch")
	jsonSpec = read("../examples/json/json.munch")
	logSpec  = read("../examples/accesslog/accesslog.munch")
)

// jsonWithStack is JSON in which each bracket pushes or pops.
var jsonWithStack = jsonSpec.replace(`"{"`, `"{" -> push main`).replace(`"["`, `"[" -> push main`).
	replace(`"}"`, `"}" -> pop`).replace(`"]"`, `"]" -> pop`)

// cOther is the rule of examples/c that takes any character.
const cOther = "Other = /(?s)./"

// allLexers returns the lexers by their names. scripts gives SQL, in which to find more keywords.
func allLexers(scripts func() []byte) map[string]lexer {
	return map[string]lexer{
		"golang":       {"plain", goSpec},
		"bytecolumns":  {"byteColumns", goSpec},
		"utf16columns": {"utf16Columns", goSpec},
		"json":         {"plain", jsonSpec},
		"jsontree":     {"", jsonSpec}, // a parser takes the loop's place
		"nested":       {"plain", read("specs/nested.munch")},
		"brackets":     {"plain", jsonWithStack},
		"c":            {"plain", cSpec},
		"errorrule":    {"plain", cSpec.replace(cOther, `Error = /(?s)./ -> error "a stray character"`)},
		"norule":       {"plain", cSpec.replace(cOther, "")},
		"manymodes":    {"plain", manyModes},
		"sql":          {"plain", sql(0, 0, scripts)},
		"sql800":       {"plain", sql(800, 0, scripts)},
		"sql2000":      {"plain", sql(2000, 1200, scripts)},
		"sql2000used":  {"plain", sql(2000, 0, scripts)},
		"csv":          {"plain", read("specs/csv.munch")},
		"template":     {"plain", read("../examples/template/template.munch")},
		"python":       {"indented", read("specs/python/margins.munch")},
		"layout":       {"plain", read("specs/python/layout.munch")},
		"semicolons":   {"plain", read("specs/go/semicolons.munch", "specs/go/common.munch")},
		"fields":       {"fields", logSpec},
		"requests":     {"plain", logSpec},
		"words":        {"plain", read("specs/words.munch")},
		"backtrack":    {"plain", read("specs/backtrack.munch")},
		"search":       {"plain", read("specs/search.munch")},
		"literal":      {"plain", search(`"` + race.Literal + `"`)},
		"todo":         {"plain", search(`"TODO" | "FIXME" | "BUG" | i"workaround"`)},
		"dates":        {"plain", search(`/[0-9]{4}-[0-9]{2}-[0-9]{2}/`)},
		"javascript":   {"plain", javascript("plain")},
		"steered":      {"steered", javascript("steered")},
		"modes":        {"plain", javascript("modes")},
		"lookahead":    {"plain", javascript("plain", "lookahead")},
		"readme":       {"plain", readmeSpec},
	}
}

// filters has the loop that a peer runs in place of a lexer's own, where its spec says more than a peer's can.
var filters = map[string]string{"layout": "layout", "semicolons": "semicolons"}

// read joins files.
func read(paths ...string) specText {
	return func() (string, error) {
		var text []byte
		for _, path := range paths {
			data, err := os.ReadFile(path)
			if err != nil {
				return "", err
			}
			text = append(text, data...)
		}
		return string(text), nil
	}
}

func (s specText) replace(old, replacement string) specText {
	return func() (string, error) {
		text, err := s()
		if err == nil && !strings.Contains(text, old) {
			err = fmt.Errorf("the spec no longer has %s", old)
		}
		return strings.Replace(text, old, replacement, 1), err
	}
}

func javascript(parts ...string) specText {
	files := []string{"specs/javascript/common.munch"}
	for _, part := range parts {
		files = append(files, "specs/javascript/"+part+".munch")
	}
	return read(files...)
}

func search(pattern string) specText {
	return func() (string, error) { return "Hit = " + pattern + "\nOther = unmatched -> skip\n", nil }
}

func readmeSpec() (string, error) {
	readme, err := read("../README.md")()
	if err != nil {
		return "", err
	}
	_, rest, found := strings.Cut(readme, "```munch file=calc.munch\n")
	if !found {
		return "", errors.New("README.md has no calc.munch")
	}
	text, _, _ := strings.Cut(rest, "```")
	return text, nil
}

var errFewNames = errors.New("too few SQL names to make keywords of: apt-get install postgresql, or pass -sql")

// sqlName finds long names, so that 800 keywords take about as many states as MySQL's do: over 4,000.
var sqlName = regexp.MustCompile(`\b[a-z][a-z_]{7,23}\b`)

// sql has PostgreSQL's keywords. Where they are fewer than least, the first names in the scripts are
// keywords too. The last of those are unused: they are spelt backwards, as most of a real dialect's keywords are rare.
func sql(least, unused int, scripts func() []byte) specText {
	return func() (string, error) {
		list, err := read("specs/sql/keywords.txt")()
		if err != nil {
			return "", err
		}
		keywords := strings.Fields(list)
		if len(keywords) < least {
			for _, name := range sqlName.FindAllString(string(scripts()), -1) {
				if len(keywords) < least && !slices.Contains(keywords, name) {
					keywords = append(keywords, name)
				}
			}
		}
		if len(keywords) < least {
			return "", errFewNames
		}
		var b strings.Builder
		for i, keyword := range keywords {
			if letters := []byte(keyword); i >= len(keywords)-unused {
				slices.Reverse(letters)
				keyword = string(letters)
			}
			fmt.Fprintf(&b, "K_%s = i%q\n", keyword, keyword)
		}
		rules, err := read("specs/sql/rules.munch")()
		return b.String() + rules, err
	}
}

// cKeyword finds a keyword's rule in examples/c.
var cKeyword = regexp.MustCompile(`(?m)^(\w+) += "\w+"$`)

// manyModes is C with a mode for each of its 44 keywords, which lasts until the next keyword or semicolon.
// A name's kind tells the mode, so no two modes can share their states for words.
func manyModes() (string, error) {
	text, err := cSpec.replace(`Semicolon = ";"`, `Semicolon = ";" -> mode main`)()
	if err != nil {
		return "", err
	}
	text, _, _ = strings.Cut(text, "\nexpect")
	var keywords, modes strings.Builder
	for _, match := range cKeyword.FindAllStringSubmatch(text, -1) {
		rule, kind := match[0], match[1]
		fmt.Fprintf(&keywords, "%s -> mode after%s\n", rule, kind)
		fmt.Fprintf(&modes, modeAfterKeyword, kind)
	}
	rest := cKeyword.ReplaceAllString(text, "")
	return fmt.Sprintf("include words\n%s\nmode words {\n%s}\n%s", rest, &keywords, &modes), nil
}

const modeAfterKeyword = `
mode after%[1]s {
    include words
    NameAfter%[1]s = /[A-Za-z_$][A-Za-z0-9_$]*/
    include main
}
`
