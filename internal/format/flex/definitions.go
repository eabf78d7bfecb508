package flex

// This file reads the first section: options, start conditions and definitions.

import (
	"regexp"
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
)

var (
	flexName  = regexp.MustCompile(`^[A-Za-z_][\w-]*`)
	word      = regexp.MustCompile(`\S+`)
	tableSize = regexp.MustCompile(`(?i)^%([aceknopr]\d*|pointer|array)$`)
	option    = regexp.MustCompile(`[^\s=]+(\s*=\s*("[^"]*"|\S+))?`)
)

func (f *file) readDefinitions() {
	for !f.done() {
		switch line := f.restOfLine(); {
		case f.sees("%%"):
			f.nextLine()
			return
		case f.readAside():
		case f.sees("%top"):
			f.code = append(f.code, f.readBraced())
			f.nextLine()
		case f.sees("%"):
			f.readDirective(line)
			f.nextLine()
		case f.sees("#line"), f.sees("# line"):
			f.nextLine()
		default:
			f.readDefinition(line)
			f.nextLine()
		}
	}
}

func (f *file) readDirective(line string) {
	name := word.FindString(line)
	arguments, _, _ := strings.Cut(line[len(name):], "/*")
	switch lower := strings.ToLower(name); {
	case lower == "%option":
		for _, o := range option.FindAllString(arguments, -1) {
			f.setOption(o)
		}
	case strings.HasPrefix(lower, "%s"), strings.HasPrefix(lower, "%x"):
		for _, place := range word.FindAllStringIndex(arguments, -1) {
			f.declare(condition{arguments[place[0]:place[1]], lower[1] == 'x', f.at + len(name) + place[0]})
		}
	case lower == "%yyt":
		f.state = joined(tokenize(line[len(name):], true))
	case slices.Contains([]string{"%yyb", "%yyc", "%yym", "%yyn"}, name), tableSize.MatchString(name):
	default:
		f.Fail(f.at, "the directives are %option, %s, %x, %top and %{", "unknown directive %s", diag.Clip(name))
	}
}

func (f *file) setOption(text string) {
	name, on := strings.ToLower(text), true
	for strings.HasPrefix(name, "no") {
		name, on = name[len("no"):], !on
	}
	switch name {
	case "caseless", "case-insensitive":
		f.ignoreCase = on
	case "caseful", "case-sensitive":
		f.ignoreCase = !on
	case "default":
		f.noDefault = !on
	case "lex-compat":
		f.lexCompat, f.posix = on, on
	case "posix-compat":
		f.posix = on
	case "8bit", "stack":
	default:
		f.options = append(f.options, text)
	}
}

// maxConditions keeps the list of each rule's start conditions small.
const maxConditions = 1000

func (f *file) declare(c condition) {
	switch _, seen := f.conditionOf[c.name]; {
	case flexName.FindString(c.name) != c.name:
		f.Fail(c.offset, "list names, with spaces between them",
			"%s is not a name for a start condition", diag.Clip(c.name))
	case len(f.conditions) > maxConditions:
		f.Fail(c.offset, "", "the file passes the limit of %s start conditions", diag.Count(maxConditions))
	case !seen:
		f.conditionOf[c.name] = len(f.conditions)
		f.conditions = append(f.conditions, c)
	}
}

func (f *file) readDefinition(line string) {
	name := flexName.FindString(line)
	body := strings.TrimLeft(line[len(name):], blanks)
	start := f.at + len(line) - len(body)
	switch first, seen := f.defined[name]; {
	case name == "":
		f.Fail(f.at, "write a name and a pattern; put code between %{ and %}", "expected a definition")
	case body == "":
		f.Fail(start, "write the pattern in the same line", "the definition %s has no pattern", diag.Clip(name))
	case seen:
		f.Fail(f.at, "rename one", "%s is already defined in line %d", diag.Clip(name), f.Line(first.text.start))
	default:
		text := span{start, start + len(strings.TrimRight(body, blanks))}
		d := &definition{name: name, text: text, remarks: f.takeRemarks(), fragments: map[flags]*fragment{}}
		f.defined[name] = d
		f.definitions = append(f.definitions, d)
	}
}
