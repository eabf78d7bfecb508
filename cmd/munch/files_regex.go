package main

import (
	"strings"

	"github.com/munchlex/munch/internal/format/eliminate"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/tool/stage"
)

// printedOperators are the signs for a choice, a repeat or a class, in either notation.
// The dot and the backslash are left out, since 1.2.3 and C:\temp have those.
const printedOperators = "|*+?{[∪⁺"

// isPrintedRegex reports whether line has an operator, and is just what show --format regex
// prints for its own language. So [bd] is, and [db] is not: munch would have sorted it.
// The work is charged to the command's limits, and a line that passes them is not taken for munch's.
func isPrintedRegex(line string, limits load.Options) bool {
	if len(line) > eliminate.MaxLength+len("()") || !strings.ContainsAny(line, printedOperators) {
		return false
	}
	for _, textbook := range []bool{false, true} {
		opts := load.Options{MaxStates: limits.MaxStates, Budget: limits.Budget, Textbook: textbook}
		printed, err := reprint(line, opts)
		if err == nil && printed == line+"\n" {
			return true
		}
	}
	return false
}

// reprint returns the regex that show prints for the minimal DFA of a pattern.
func reprint(pattern string, opts load.Options) (string, error) {
	src, err := load.Regex("", pattern, opts)
	if err != nil {
		return "", err
	}
	m, err := src.Mode("")
	if err != nil {
		return "", err
	}
	data, _, err := stage.Write(m, stage.Min, "regex", stage.Options{Textbook: opts.Textbook})
	return string(data), err
}
