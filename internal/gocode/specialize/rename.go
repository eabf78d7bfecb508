package specialize

import (
	"go/ast"
	"go/token"
	"slices"
	"strings"
)

// rename gives the kept parts their new names, and marks the names from imports.
func (p *pruner) rename(newName func(string) string) error {
	for _, src := range p.code.sources {
		r := renamer{p.code, p, src, newName}
		for _, decl := range src.file.Decls {
			ast.Inspect(decl, r.visit)
		}
	}
	return p.err
}

type renamer struct {
	code    *checked
	pruned  *pruner
	src     *source
	newName func(string) string
}

func (r renamer) visit(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.FuncDecl:
		return r.pruned.declared[n.Name].kept
	case *ast.SelectorExpr:
		if path := r.code.importOf(n); path != "" {
			r.src.replace(n.Pos(), n.End(), imported(path, n.Sel.Name))
			return false
		}
		if global := r.pruned.globalFor(n); global != nil {
			r.packageLevel(n, r.pruned.globals[r.pruned.partOf(n.Sel).names[0]])
			return false
		}
	case *ast.Ident:
		r.identifier(n)
	}
	return true
}

func (r renamer) identifier(id *ast.Ident) {
	pt := r.pruned.partOf(id)
	if pt == nil || !pt.kept || id.Name == "_" || pt.names[0] == "init" {
		return
	}
	var name string
	if pt.owner == nil {
		name = r.packageLevel(id, id.Name)
	} else {
		name = r.memberName(pt.owner, id.Name, map[*part]bool{})
		r.src.replace(id.Pos(), id.End(), name)
	}
	if r.pruned.declared[id] != nil && pt.doc != nil {
		r.docComment(pt.doc.List[0], id.Name, name)
	}
}

// memberName also asks about the types that have the member by embedding its owner: where
// such a type has something else of that name, the member would be hidden.
func (r renamer) memberName(owner *part, old string, visited map[*part]bool) string {
	visited[owner] = true
	name := r.newName(owner.names[0] + "." + old)
	for _, outer := range r.pruned.embedders {
		embeds := func(typ ast.Expr) bool { return r.pruned.typeOf(typ) == owner }
		if name == old && outer.kept && !visited[outer] && slices.ContainsFunc(outer.embedded, embeds) {
			name = r.memberName(outer, old, visited)
		}
	}
	return name
}

// packageLevel puts the new form of a package-level name in place of n, and returns it.
func (r renamer) packageLevel(n ast.Node, old string) string {
	name := r.newName(old)
	hider := r.code.lookup(name, n)
	if hider != nil && hider.Parent() != r.code.pkg.Scope() && hider.Pos().IsValid() {
		if id, ok := n.(*ast.Ident); !ok || id.Name != name {
			r.pruned.refuse(r.src, n, "a local %s would hide the package-level one", name)
		}
	}
	r.src.replace(n.Pos(), n.End(), name)
	return name
}

// docComment renames the subject of a doc comment, which starts with it, or with an article and it.
func (r renamer) docComment(line *ast.Comment, old, name string) {
	words := strings.Fields(line.Text)
	if len(words) > 2 && slices.Contains([]string{"A", "An", "The"}, words[1]) {
		words = words[1:]
	}
	if len(words) > 1 && words[1] == old {
		at := line.Pos() + token.Pos(strings.Index(line.Text+" ", " "+old+" ")+1)
		r.src.replace(at, at+token.Pos(len(old)), name)
		if words[0] == "An" && name != old && !strings.ContainsAny(name[:1], "AEIOUaeiou") {
			r.src.replace(at-token.Pos(len("n ")), at, " ")
		}
	}
}
