package codegen

import (
	"go/ast"
	"go/token"
	"strconv"

	"github.com/munchlex/munch/internal/base/gonames"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/program/group"
)

// readGroups fills in the groups of a program that has its kinds. A file without groups has no tables for them.
func (r *fileReader) readGroups(p *program.Program) {
	tables, ok := r.values[r.name(groupTablesName)]
	if !ok {
		return
	}
	p.Groups = make([]*group.Matcher, len(p.Kinds))
	entries := r.elements(tables)
	if len(entries) == 0 {
		r.damagedGroups(tables, "there are none")
	}
	kinds := indexOf(p.Kinds, func(name string) string { return name })
	for _, entry := range entries {
		name, m := r.matcher(entry)
		kind := kinds[name]
		switch {
		case kind < program.FirstKind || p.Groups[kind] != nil:
			r.damagedGroups(entry, "they belong to no kind, or to one that has others")
		case !areFields(m.Names):
			r.damagedGroups(entry, "their names are not distinct Go names")
		case r.checkMatcher(entry, p, m):
			p.Groups[kind] = m
		}
	}
}

// checkMatcher makes a matcher read characters as a program does, and reports whether it is safe to run.
func (r *fileReader) checkMatcher(at ast.Node, p *program.Program, m *group.Matcher) bool {
	m.BadByte = p.BadByte
	if p.Bytes != (len(m.Table.WideStarts) == 0) {
		r.damagedGroups(at, "they do not read characters as the lexer does")
	} else if err := m.Validate(); err != nil {
		r.damagedGroups(at, err.Error())
	}
	return !r.Failed()
}

func (r *fileReader) damagedGroups(at ast.Node, reason string) {
	r.fail(at, "the tables of groups are damaged: "+reason)
}

// areFields reports whether names can be written as the fields of a struct.
func areFields(names []string) bool {
	seen := map[string]bool{"_": true}
	for _, name := range names {
		field := gonames.Kind(name)
		if seen[field] || !token.IsIdentifier(field) {
			return false
		}
		seen[field] = true
	}
	return len(names) > 0
}

func (r *fileReader) matcher(entry ast.Expr) (kind string, m *group.Matcher) {
	m = &group.Matcher{}
	r.structFields(entry, map[string]func(ast.Expr){
		"kind":  func(e ast.Expr) { kind = r.text(e) },
		"names": func(e ast.Expr) { m.Names = eachElement(r, e, func(e ast.Expr) string { return r.text(e) }) },
		"width": func(e ast.Expr) { m.Width = int(r.natural(e)) },
		"table": func(e ast.Expr) { r.groupTable(e, m) },
	})
	return kind, m
}

func (r *fileReader) groupTable(literal ast.Expr, m *group.Matcher) {
	t := &m.Table
	numbers := func(e ast.Expr) []uint32 { return eachElement(r, e, r.natural) }
	step := func(e ast.Expr) [][]uint32 { return eachElement(r, e, numbers) }
	char := func(e ast.Expr) rune { return rune(r.natural(e)) }
	r.structFields(literal, map[string]func(ast.Expr){
		"Rows":        func(e ast.Expr) { t.Rows = numbers(e) },
		"Start":       func(e ast.Expr) { t.Start = r.natural(e) },
		"Steps":       func(e ast.Expr) { t.Steps = eachElement(r, e, step) },
		"TwoPasses":   func(e ast.Expr) { t.TwoPasses = r.truth(e) },
		"ByteColumns": func(e ast.Expr) { copy(t.ByteColumns[:], numbers(e)) },
		"WideStarts":  func(e ast.Expr) { t.WideStarts = eachElement(r, e, char) },
		"WideColumns": func(e ast.Expr) { t.WideColumns = numbers(e) },
	})
}

// structFields hands each value of a struct literal to the reader for its key.
func (r *fileReader) structFields(literal ast.Expr, readers map[string]func(ast.Expr)) {
	for _, element := range r.elements(literal) {
		key, value := r.pair(element)
		read, known := readers[key]
		if !known {
			r.fail(element, "this field does not belong here")
			return
		}
		read(value)
	}
}

func eachElement[T any](r *fileReader, literal ast.Expr, read func(ast.Expr) T) []T {
	var values []T
	for _, element := range r.elements(literal) {
		values = append(values, read(element))
	}
	return values
}

func (r *fileReader) natural(e ast.Expr) uint32 {
	if literal, ok := e.(*ast.BasicLit); ok {
		n, err := strconv.ParseUint(literal.Value, 0, 31)
		if err == nil {
			return uint32(n)
		}
	}
	r.fail(e, "expected a number")
	return 0
}

func (r *fileReader) truth(e ast.Expr) bool {
	name, ok := e.(*ast.Ident)
	if !ok || name.Name != "true" && name.Name != "false" {
		r.fail(e, "expected true or false")
		return false
	}
	return name.Name == "true"
}
