package specialize

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// A part is a node of the graph on which reachability is computed. It is what can be dropped by itself:
// a function, a method, a line of a type, const or var declaration, or one field of a named struct.
type part struct {
	src      *source
	names    []string   // as in Package.Roots
	code     []ast.Node // what it needs is used here
	needs    []*part    // and these besides
	embedded []ast.Expr // the embedded fields of a struct
	doc      *ast.CommentGroup
	owner    *part // the type of a member
	implicit bool  // it is reachable without being used: a root, or for a member, if its owner is reachable
	kept     bool  // it has been reached
}

// index finds the parts of all files. Types come first, so that methods can find their owners.
func (p *pruner) index() {
	for _, src := range p.code.sources {
		for _, decl := range src.file.Decls {
			if decl, ok := decl.(*ast.GenDecl); ok && decl.Tok != token.IMPORT {
				p.indexSpecs(src, decl)
			}
		}
	}
	for _, src := range p.code.sources {
		for _, decl := range src.file.Decls {
			if decl, ok := decl.(*ast.FuncDecl); ok {
				p.indexFunc(src, decl)
			}
		}
	}
}

// add records a part that declares ids.
func (p *pruner) add(pt *part, ids ...*ast.Ident) {
	for _, id := range ids {
		name := id.Name
		if pt.owner != nil {
			p.members[name] = append(p.members[name], pt)
			name = pt.owner.names[0] + "." + name
		}
		pt.names = append(pt.names, name)
		pt.implicit = pt.implicit || id.IsExported() || id.Name == "_" || name == "init"
		p.declared[id] = pt
		if obj := p.code.info.Defs[id]; obj != nil {
			p.byObject[obj] = pt
		}
	}
	p.parts = append(p.parts, pt)
}

func (p *pruner) indexFunc(src *source, decl *ast.FuncDecl) {
	pt := &part{src: src, code: []ast.Node{decl}, doc: decl.Doc}
	if decl.Recv != nil {
		pt.owner = p.typeOf(decl.Recv.List[0].Type)
	}
	p.add(pt, decl.Name)
}

// typeOf returns the part that declares the T of T, *T or T[E].
func (p *pruner) typeOf(typ ast.Expr) *part {
	for n := range ast.Preorder(typ) {
		if id, ok := n.(*ast.Ident); ok {
			return p.declaring(p.code.info.Uses[id])
		}
	}
	return nil
}

func (p *pruner) indexSpecs(src *source, decl *ast.GenDecl) {
	counted := decl.Tok == token.CONST && slices.ContainsFunc(decl.Specs, dependsOnPlace)
	var previous *part
	for _, spec := range decl.Specs {
		pt := &part{src: src, code: []ast.Node{spec}}
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			pt.doc = spec.Doc
		case *ast.ValueSpec:
			pt.doc = spec.Doc
		}
		if !decl.Lparen.IsValid() {
			pt.doc = decl.Doc
		}
		if counted && previous != nil {
			pt.needs = []*part{previous}
		}
		previous = pt
		p.add(pt, namesOf(spec)...)
		if fields := fieldsOf(spec); fields != nil {
			p.indexFields(pt, spec.(*ast.TypeSpec), fields)
		}
	}
}

// dependsOnPlace reports whether a constant would change if one before it were dropped.
func dependsOnPlace(spec ast.Spec) (found bool) {
	values := spec.(*ast.ValueSpec).Values
	for _, value := range values {
		ast.Inspect(value, func(n ast.Node) bool {
			id, ok := n.(*ast.Ident)
			found = found || ok && id.Name == "iota"
			return !found
		})
	}
	return found || len(values) == 0
}

// fieldsOf returns the fields of a spec that declares a struct type.
func fieldsOf(spec ast.Spec) []*ast.Field {
	if spec, ok := spec.(*ast.TypeSpec); ok {
		if typ, ok := spec.Type.(*ast.StructType); ok {
			return typ.Fields.List
		}
	}
	return nil
}

func (p *pruner) indexFields(owner *part, spec *ast.TypeSpec, fields []*ast.Field) {
	owner.code = nil
	if spec.TypeParams != nil {
		owner.code = []ast.Node{spec.TypeParams}
	}
	for _, field := range fields {
		if len(field.Names) == 0 { // an embedded field is used without being named
			owner.code = append(owner.code, field.Type)
			owner.embedded = append(owner.embedded, field.Type)
			p.embedders = append(p.embedders, owner)
		}
		for _, id := range field.Names {
			p.add(&part{src: owner.src, code: []ast.Node{field.Type}, owner: owner}, id)
		}
	}
}

// partOf returns the part that an identifier declares or uses, or nil.
func (p *pruner) partOf(id *ast.Ident) *part {
	if pt := p.declared[id]; pt != nil {
		return pt
	}
	obj := origin(p.code.info.Uses[id])
	if field, ok := obj.(*types.Var); ok && field.Embedded() {
		obj = p.code.pkg.Scope().Lookup(field.Name())
	}
	return p.declaring(obj)
}

// declaring returns the part that declares an object, which may be nil, or nil.
func (p *pruner) declaring(obj types.Object) *part {
	// In WebAssembly, Go 1.26 reads outside its memory if a map of over 896 entries is asked for a nil interface.
	if obj == nil {
		return nil
	}
	return p.byObject[obj]
}
