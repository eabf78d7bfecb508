package tree

import (
	"cmp"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/tool/outfile"
)

// renewal says how to write the scanner anew from a source, with the flags that made it, in the working folder.
func (s *scanner) renewal(source string) string {
	command := commandLine{"munch", "gen", quote(asOperand(source))}
	if outfile.Beside(source) != filepath.Clean(s.path) {
		command.text("-o", asOperand(s.path))
	}
	remark := ""
	if source != s.path { // a file that is its own source keeps its options
		remark = s.addFlags(&command)
	}
	return "run " + strings.Join(command, " ") + remark
}

// addFlags returns a remark if a value is not known.
func (s *scanner) addFlags(command *commandLine) (remark string) {
	opts := s.options
	if opts.Package != s.place.Package(outfile.Hints{Tagged: opts.Tags != ""}) {
		command.text("--package", opts.Package)
	}
	command.text("--prefix", opts.Prefix)
	command.flag("--simple", opts.Simple)
	command.flag("--simd", opts.SIMD)
	command.text("--tags", opts.Tags)
	command.flag("--participle", opts.Participle)
	if opts.Goyacc != nil {
		path := s.resolve(opts.Goyacc.Path)
		command.text("--goyacc", asOperand(path))
		if now, err := codegen.ReadGrammar(path, s.path); err != nil || now.Prefix != opts.Goyacc.Prefix {
			command.text("--goyacc-prefix", opts.Goyacc.Prefix)
		}
	}
	command.flag("--as-meant", s.origin.AsMeant)
	command.flag("-x", s.origin.FreeSpacing)
	command.flag("--search", s.origin.Search)
	command.flag("--textbook", s.origin.Textbook)
	command.text("--alphabet", s.origin.Alphabet)
	if s.maxStates > dfa.DefaultMaxStates {
		command.text("--max-states", strconv.Itoa(s.maxStates))
	}
	if opts.Header == "" && s.origin.HeaderFile == "" {
		return ""
	}
	licence := s.licenceFile()
	command.text("--header", asOperand(cmp.Or(licence, "FILE")))
	if licence == "" {
		return ", where FILE has the text for its top"
	}
	return ""
}

// A commandLine is words that have been quoted for a shell.
type commandLine []string

func (c *commandLine) flag(name string, set bool) {
	if set {
		*c = append(*c, name)
	}
}

func (c *commandLine) text(name, value string) {
	if value != "" {
		*c = append(*c, name, quote(value))
	}
}

// asOperand keeps a path from being read as a flag.
func asOperand(path string) string {
	if strings.HasPrefix(path, "-") {
		return "./" + path
	}
	return path
}

var isPlainWord = regexp.MustCompile(`^[\pL\pN_./+:@-]+$`).MatchString

func quote(word string) string {
	if isPlainWord(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
