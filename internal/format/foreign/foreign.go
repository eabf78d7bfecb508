// Package foreign recognises the files of lexer generators that munch does not
// read. The errors of munch's readers would only mislead, so a refusal names the tool.
package foreign

import (
	"path/filepath"
	"regexp"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
)

// tools has, for each, the extension that only its files have, and a line that gives them away.
var tools = []struct {
	name, extension string
	sign            *regexp.Regexp
}{
	{"Ragel", ".rl", regexp.MustCompile(`(?m)^[ \t]*%%(?:\{|[ \t]*(?:machine[ \t]+\w+|write[ \t][\w \t]+);)`)},
	{"re2c", ".re2c", regexp.MustCompile(`(?m)^[ \t]*(?:/\*!(?:\w+:)*re2c\b|re2c:\w.*=)`)},
	{"ANTLR", ".g4", regexp.MustCompile(`(?m)^[ \t]*(?:(?:lexer|parser)[ \t]+)?grammar[ \t]+\w+[ \t]*;`)},
	// A file of nex starts with a rule, or with the action that runs before all.
	{"nex", ".nex", regexp.MustCompile(`\A\s*(?:<\s*\{[^\n]*\n\s*)?/.+/\s*<?\s*\{(?:\s|\}|\pL)`)},
}

// Refusal returns an error for a file of another tool, if src is one.
func Refusal(src *diag.Source) (diag.Diagnostic, bool) {
	const fix = "munch import converts the files of flex and golex; for this one, write a spec by hand"
	for _, tool := range tools {
		offset := 0
		if sign := tool.sign.FindStringIndex(src.Text); sign != nil {
			offset = sign[0]
		} else if !strings.EqualFold(filepath.Ext(src.Name), tool.extension) {
			continue
		}
		return src.Errorf(offset, "this is a file of %s, which munch does not read", tool.name).WithFix(fix), true
	}
	return diag.Diagnostic{}, false
}
