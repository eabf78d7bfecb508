package codegen

import (
	"go/ast"
	"go/token"
	"slices"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/base/syntax"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/program/group"
)

// literalTables reads what generator.literalTables writes, into a program that has its kinds.
func (r *fileReader) literalTables(p *program.Program) {
	for _, table := range []struct {
		name string
		read func(*program.Program, ast.Expr)
	}{{"kindRoles", r.roles}, {"layoutLine", r.layout}, {"lineEnds", r.lineEnds}, {"captureTables", r.captures}} {
		if literal, ok := r.values[r.name(table.name)]; ok && !r.Failed() {
			table.read(p, literal)
		}
	}
}

func (r *fileReader) roles(p *program.Program, literal ast.Expr) {
	p.Roles = make([]program.Role, len(p.Kinds))
	kinds := indexOf(p.Kinds, r.kind)
	for _, element := range r.elements(literal) {
		key, value := r.pair(element)
		var role program.Role
		r.structFields(value, map[string]func(ast.Expr){
			"after":   func(e ast.Expr) { role.After = int(r.natural(e)) },
			"trivia":  func(e ast.Expr) { role.Trivia = r.truth(e) },
			"nesting": func(e ast.Expr) { role.Nesting = r.nesting(e) },
		})
		switch kind := kinds[key]; {
		case kind == program.KindEOF:
			r.fail(element, "expected the constant of a kind other than EOF")
		case role.After >= program.MaxAfterClasses, role.Trivia && (kind == program.KindError || role != program.Role{Trivia: true}):
			r.fail(element, "no spec gives a kind this role")
		default:
			p.Roles[kind] = role
		}
	}
}

func (r *fileReader) nesting(e ast.Expr) int {
	sign := 1
	if negated, ok := e.(*ast.UnaryExpr); ok && negated.Op == token.SUB {
		sign, e = -1, negated.X
	}
	if r.natural(e) != 1 {
		r.fail(e, "expected 1 or -1")
	}
	return sign
}

func (r *fileReader) layout(p *program.Program, literal ast.Expr) {
	kinds := indexOf(p.Kinds, r.kind)
	kind := func(e ast.Expr) int {
		if id, ok := e.(*ast.Ident); ok && kinds[id.Name] >= program.FirstKind {
			return kinds[id.Name]
		}
		r.fail(e, "expected the constant of one of the spec's kinds")
		return 0
	}
	l := &program.Layout{}
	r.structFields(literal, map[string]func(ast.Expr){
		"newline": func(e ast.Expr) { l.Newline = kind(e) },
		"indent":  func(e ast.Expr) { l.Indent = kind(e) },
		"dedent":  func(e ast.Expr) { l.Dedent = kind(e) },
		"tab":     func(e ast.Expr) { l.Tab = int(r.natural(e)) },
	})
	p.Layout = l
	if err := p.CheckLayout(); err != nil {
		r.fail(literal, err.Error())
	}
}

func (r *fileReader) lineEnds(p *program.Program, literal ast.Expr) {
	var ends [][2]string
	for _, element := range r.elements(literal) {
		chars := eachElement(r, element, func(e ast.Expr) string { return r.text(e) })
		if len(chars) != 2 || chars[0] == "" || !p.Bytes && !utf8.ValidString(chars[0]+chars[1]) || len(p.Chars(chars[1])) > 1 {
			r.fail(element, "expected the one or two characters of a line end")
			return
		}
		ends = append(ends, [2]string(chars))
		p.Newlines = append(p.Newlines, chars[0]+chars[1])
	}
	p.Newlines = slices.Compact(slices.Sorted(slices.Values(p.Newlines)))
	if len(ends) == 0 || len(ends) > syntax.MaxNewlines || !slices.Equal(ends, p.LineEnds()) {
		r.fail(literal, "these are not line ends as munch lists them")
	}
}

func (r *fileReader) captures(p *program.Program, literal ast.Expr) {
	names, widths, tables := r.list("captureNames"), r.elements(r.value("captureWidths")), r.elements(literal)
	if len(names) != len(tables) || len(widths) != len(tables) {
		r.damagedGroups(literal, "they do not agree with their names and widths")
		return
	}
	for i, table := range tables {
		m := &group.Matcher{Names: names[i : i+1], Width: int(r.natural(widths[i]))}
		r.groupTable(table, m)
		if r.checkMatcher(table, p, m) {
			p.Captures = append(p.Captures, m)
		}
	}
}
