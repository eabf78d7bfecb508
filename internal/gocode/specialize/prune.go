package specialize

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// This file is the second pass, reachability: mark every part that a root uses, directly or not, and
// sweep away the others. Roots are the exported names, and those in Package.Roots.
//
// A member is reached through the type checker where that knows its value's type. Imports are not read,
// so it does not know that of pool.Get().x. Then every member called x of a reachable type is kept.
// A type may become reachable after such a use has been seen, so marking runs to a fixed point.

// A pruner finds the parts that the roots reach, and drops the others.
type pruner struct {
	code    *checked
	globals map[string]string

	parts     []*part
	embedders []*part // the structs that have embedded fields
	declared  map[*ast.Ident]*part
	byObject  map[types.Object]*part
	members   map[string][]*part // the fields and methods of all types, by their own names
	guessed   map[string]bool    // the names of members that are used on a value of unknown type
	err       error
}

func prune(c *checked, pkg Package) (*pruner, error) {
	p := &pruner{
		code: c, globals: pkg.Globals,
		declared: map[*ast.Ident]*part{}, byObject: map[types.Object]*part{}, members: map[string][]*part{},
		guessed: map[string]bool{},
	}
	p.index()
	for _, name := range pkg.Roots {
		i := slices.IndexFunc(p.parts, func(pt *part) bool { return slices.Contains(pt.names, name) })
		if i < 0 {
			return nil, fmt.Errorf("the root %s is not declared", name)
		}
		p.parts[i].implicit = true
	}
	for grown := true; grown; {
		grown = false
		for _, pt := range p.parts {
			if !pt.kept && p.isImplied(pt) {
				p.keep(pt)
				grown = true
			}
		}
	}
	for _, src := range p.code.sources {
		p.drop(src)
	}
	return p, p.err
}

func (p *pruner) refuse(src *source, n ast.Node, format string, args ...any) {
	p.err = cmp.Or(p.err, src.errorf(n.Pos(), format, args...))
}

// isImplied reports whether a part must be kept although no use of it is known.
func (p *pruner) isImplied(pt *part) bool {
	switch {
	case p.globals[pt.names[0]] != "":
		return false
	case pt.owner == nil:
		return pt.implicit
	}
	_, member, _ := strings.Cut(pt.names[0], ".")
	return pt.owner.kept && (pt.implicit || p.guessed[member])
}

func (p *pruner) keep(pt *part) {
	if pt.kept {
		return
	}
	pt.kept = true
	for _, other := range pt.needs {
		p.keep(other)
	}
	if pt.owner != nil {
		p.keep(pt.owner)
	}
	for _, code := range pt.code {
		ast.Inspect(code, func(n ast.Node) bool { return p.visit(pt.src, n) })
	}
}

// visit keeps what a node of a kept part uses.
func (p *pruner) visit(src *source, n ast.Node) bool {
	switch n := n.(type) {
	case *ast.AssignStmt:
		for _, left := range n.Lhs {
			if e, ok := left.(*ast.SelectorExpr); ok && p.globalFor(e) != nil {
				p.refuse(src, e, "%s is a package-level variable in the copy, and must not be set", src.textOf(e))
			}
		}
	case *ast.SelectorExpr:
		if global := p.globalFor(n); global != nil {
			if hasEffects(n.X) {
				p.refuse(src, n, "the call before .%s would be lost", n.Sel.Name)
			}
			p.use(src, n, global)
			return false
		}
		return p.code.importOf(n) == ""
	case *ast.CompositeLit:
		p.useUnkeyed(src, n)
	case *ast.InterfaceType: // any method with one of its names may be called through it
		for _, method := range n.Methods.List {
			for _, id := range method.Names {
				p.guessed[id.Name] = true
			}
		}
	case *ast.Ident:
		if pt := p.partOf(n); pt != nil {
			p.use(src, n, pt)
		} else if p.code.info.ObjectOf(n) == nil {
			p.guess(src, n)
		}
	}
	return true
}

func (p *pruner) use(src *source, at ast.Node, pt *part) {
	if p.globals[pt.names[0]] != "" {
		p.refuse(src, at, "%s is a package-level variable in the copy, and must not be set", pt.names[0])
		return
	}
	p.keep(pt)
}

// guess keeps every member that id may mean, where an import hides the type of its value.
func (p *pruner) guess(src *source, id *ast.Ident) {
	p.guessed[id.Name] = true
	for _, pt := range p.members[id.Name] {
		if p.globals[pt.names[0]] != "" {
			p.refuse(src, id, "this may be %s; declare the type of the value before it", pt.names[0])
		}
	}
}

// globalFor returns the variable that stands for a selected field, or nil.
func (p *pruner) globalFor(e *ast.SelectorExpr) *part {
	field := p.partOf(e.Sel)
	if field == nil {
		return nil
	}
	return p.declaring(p.code.pkg.Scope().Lookup(p.globals[field.names[0]]))
}

// useUnkeyed keeps all the fields that a literal such as T{a, b} sets.
func (p *pruner) useUnkeyed(src *source, lit *ast.CompositeLit) {
	typ := p.code.info.TypeOf(lit)
	if len(lit.Elts) == 0 || typ == nil {
		return
	}
	if pointer, ok := typ.Underlying().(*types.Pointer); ok { // the {a, b} in []*T{{a, b}}
		typ = pointer.Elem()
	}
	_, keyed := lit.Elts[0].(*ast.KeyValueExpr)
	fields, isStruct := typ.Underlying().(*types.Struct)
	if keyed || !isStruct {
		return
	}
	for field := range fields.Fields() {
		if pt := p.declaring(field.Origin()); pt != nil {
			p.use(src, lit, pt)
		}
	}
}

func (p *pruner) keptNames() map[string]bool {
	names := map[string]bool{}
	for _, pt := range p.parts {
		for _, name := range pt.names {
			names[name] = pt.kept
		}
	}
	return names
}

// drop deletes a file's package clause, its imports, and its parts that are not kept.
func (p *pruner) drop(src *source) {
	src.edits = append(src.edits, edit{0, src.lineEnd(src.offset(src.file.Package)), ""})
	for _, decl := range src.file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			if !p.declared[decl.Name].kept {
				src.remove(decl.Pos(), decl.End())
			}
		case *ast.GenDecl:
			p.dropSpecs(src, decl)
		}
	}
	if !slices.ContainsFunc(p.parts, func(pt *part) bool { return pt.src == src && pt.kept }) {
		src.replace(src.file.FileStart, src.file.FileEnd, "")
	}
}

func (p *pruner) dropSpecs(src *source, decl *ast.GenDecl) {
	left := 0
	for _, spec := range decl.Specs {
		if decl.Tok == token.IMPORT || !p.declared[namesOf(spec)[0]].kept {
			src.remove(spec.Pos(), spec.End())
			continue
		}
		left++
		for _, field := range fieldsOf(spec) {
			p.dropNames(src, field)
		}
	}
	if left == 0 {
		src.remove(decl.Pos(), decl.End())
	}
}

func (p *pruner) dropNames(src *source, field *ast.Field) {
	last := -1 // the last name that is kept
	for i, id := range field.Names {
		if p.declared[id].kept {
			last = i
		}
	}
	if last < 0 {
		if len(field.Names) > 0 {
			src.remove(field.Pos(), field.End())
		}
		return
	}
	for i, id := range field.Names {
		switch {
		case i > last:
			src.replace(field.Names[i-1].End(), id.End(), "")
		case !p.declared[id].kept:
			src.replace(id.Pos(), field.Names[i+1].Pos(), "")
		}
	}
}
