package codegen

import (
	"errors"
	"go/ast"
	"go/parser"
	goscanner "go/scanner"
	"go/token"
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/gocode/header"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/lexer"
)

// Read returns the lexer that a generated file runs, from the file's own tables
// and without compiling it, and the options that made the file. Diagnostics call it name.
func Read(name string, src []byte) (*lexer.Lexer, Options, error) {
	r := &fileReader{Collector: diag.NewCollector(diag.Decode(name, src))}
	recorded, err := readHeader([]byte(r.Text))
	opts := recorded.Options
	if err != nil {
		return nil, opts, diag.List{r.Errorf(0, "%v", err)}
	}
	r.namer = newNamer(opts.Prefix, opts.Taken)
	r.file, err = parser.ParseFile(token.NewFileSet(), name, r.Text, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		list := goscanner.ErrorList{{Msg: err.Error()}}
		errors.As(err, &list)
		return nil, opts, diag.List{r.Errorf(list[0].Pos.Offset, "%s", list[0].Msg).WithFix(regenerate)}
	}
	opts.Package = r.file.Name.Name
	r.index()

	p := &program.Program{Bytes: recorded.bytes, BadByte: recorded.badByte && !recorded.bytes}
	p.GroupsUnknown = header.Find([]byte(r.Text)).Format == formatWithoutGroups
	r.kinds(p)
	r.modes(p)
	r.literalTables(p)
	switch {
	case r.Failed():
	case opts.Simple:
		r.simpleTables(p)
	default:
		r.unpack(p)
	}
	if !r.Failed() {
		r.readGroups(p)
	}
	if r.Failed() {
		return nil, opts, r.List()[:1]
	}
	return (*lexer.Lexer)(p.Handle()), opts, nil
}

// formatWithoutGroups is the format of the files that were written while (?P<name>…) only grouped.
const formatWithoutGroups = "1"

const regenerate = "generate the file again from its spec"

type fileReader struct {
	*diag.Collector
	*namer
	file   *ast.File
	values map[string]ast.Expr
	groups map[string][]*ast.ValueSpec // each declaration, by its first name
}

func (r *fileReader) offset(n ast.Node) int { return int(n.Pos() - r.file.FileStart) }

// fail records the first fault only, since others follow from it.
func (r *fileReader) fail(n ast.Node, message string) {
	if !r.Failed() {
		r.Fail(r.offset(n), regenerate, "%s", message)
	}
}

func (r *fileReader) index() {
	r.values = map[string]ast.Expr{}
	r.groups = map[string][]*ast.ValueSpec{}
	for _, decl := range r.file.Decls {
		gen, ok := decl.(*ast.GenDecl)
		if !ok || gen.Tok != token.CONST && gen.Tok != token.VAR || len(gen.Specs) == 0 {
			continue
		}
		var group []*ast.ValueSpec
		for _, spec := range gen.Specs {
			spec := spec.(*ast.ValueSpec)
			group = append(group, spec)
			if len(spec.Values) > 0 {
				r.values[spec.Names[0].Name] = spec.Values[0]
			}
		}
		r.groups[group[0].Names[0].Name] = group
	}
}

func (r *fileReader) value(name string) ast.Node {
	if value, ok := r.values[r.name(name)]; ok {
		return value
	}
	r.fail(r.file, r.name(name)+" is missing")
	return r.file
}

func (r *fileReader) text(n ast.Node) string {
	lit, ok := n.(*ast.BasicLit)
	if !ok || lit.Kind != token.STRING {
		r.fail(n, "expected a string")
		return ""
	}
	text, _ := strconv.Unquote(lit.Value)
	return text
}

// elements returns what a literal holds between its braces.
func (r *fileReader) elements(n ast.Node) []ast.Expr {
	lit, ok := n.(*ast.CompositeLit)
	if !ok {
		r.fail(n, "expected a list in braces")
		return nil
	}
	return lit.Elts
}

// pair returns the two sides of an element such as name: value.
func (r *fileReader) pair(element ast.Expr) (key string, value ast.Expr) {
	if pair, ok := element.(*ast.KeyValueExpr); ok {
		if id, ok := pair.Key.(*ast.Ident); ok {
			return id.Name, pair.Value
		}
	}
	r.fail(element, "expected a name, a colon and a value")
	return "", element
}

func (r *fileReader) list(name string) (texts []string) {
	for _, element := range r.elements(r.value(name)) {
		texts = append(texts, r.text(element))
	}
	return texts
}

// enum returns a list of names and their constants, which must agree.
func (r *fileReader) enum(list string, constant func(string) string) ([]string, []*ast.ValueSpec) {
	names := r.list(list)
	if len(names) > 0 {
		specs := r.groups[constant(names[0])]
		agree := func(name string, spec *ast.ValueSpec) bool { return spec.Names[0].Name == constant(name) }
		if slices.EqualFunc(names, specs, agree) {
			return names, specs
		}
	}
	r.fail(r.value(list), r.name(list)+" does not agree with the constants")
	return nil, nil
}

func (r *fileReader) kinds(p *program.Program) {
	p.Kinds, _ = r.enum("kindNames", r.kind)
	if len(p.Kinds) < 2 || p.Kinds[0] != "EOF" || p.Kinds[1] != "Error" {
		r.fail(r.file, "the kinds do not start with EOF and Error")
	}
	if r.values[r.name("kindDescriptions")] == nil {
		return
	}
	p.Descriptions = make([]string, len(p.Kinds))
	kinds := indexOf(p.Kinds, r.kind)
	for _, element := range r.elements(r.value("kindDescriptions")) {
		key, value := r.pair(element)
		kind, ok := kinds[key]
		if !ok {
			r.fail(element, "expected the constant of a kind")
			return
		}
		p.Descriptions[kind] = r.text(value)
	}
}

// indexOf maps the constant for each of names to its value.
func indexOf(names []string, constant func(string) string) map[string]int {
	index := map[string]int{}
	for i, name := range names {
		index[constant(name)] = i
	}
	return index
}

func (r *fileReader) modes(p *program.Program) {
	if r.values[r.name("modeNames")] == nil {
		p.Modes = []program.Mode{{Name: "main"}}
		return
	}
	names, specs := r.enum("modeNames", r.mode)
	for i, spec := range specs {
		extern := strings.HasPrefix(spec.Comment.Text(), externNote)
		p.Modes = append(p.Modes, program.Mode{Name: names[i], Extern: extern})
	}
}

// blanks turns the spaces that an editor has left at the ends of a table's lines into
// line ends, which mean nothing there. The offsets stay as they are.
var blanks = strings.NewReplacer(" ", "\n", "\t", "\n")

func (r *fileReader) unpack(p *program.Program) {
	packed := scanner.Packed{Messages: r.list("messages")}
	for _, t := range tablesOf(&packed) {
		*t.text = blanks.Replace(r.text(r.value(t.name)))
	}
	var damage *program.TableError
	if r.Failed() || !errors.As(p.Unpack(packed), &damage) {
		return
	}
	at := 0
	for _, t := range tablesOf(&packed) {
		if t.field == damage.Table {
			at = r.offset(r.value(t.name)) + len("`") + damage.Offset
		}
	}
	r.Fail(at, regenerate, "%v", damage)
}
