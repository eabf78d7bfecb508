package specialize

import (
	"cmp"
	"go/ast"
	"go/token"
	"slices"
	"strings"
)

// This file is the first pass: constant folding, and the elimination of the code that it makes dead.
// condition.go folds expressions, and flow.go says which statements control cannot reach.
//
// Edits of the text must not overlap, so a round edits only the outermost places, and the file is then
// parsed again. Rounds go on to a fixed point. With the flag Modes set, each arrow is one:
//
//	if s.spec.Modes { return 1 }; return 2  →  if true { return 1 }; return 2
//	  →  { return 1 }; return 2  →  { return 1 }  →  return 1

// A folder folds one file.
type folder struct {
	src      *source
	selector string
	values   Values
	decl     ast.Decl // the declaration in hand
	err      error
}

// fold parses files, puts in the values, and takes out the code that they make dead.
func fold(files []File, selector string, values Values) ([]*source, error) {
	sources, err := parseAll(files)
	if err != nil {
		return nil, err
	}
	for _, src := range sources {
		f := &folder{src: src, selector: selector, values: values}
		if err := f.run(); err != nil {
			return nil, err
		}
	}
	return sources, nil
}

func (f *folder) run() error {
	if f.src.name != Constants && f.src.name != stubsName {
		ast.Inspect(f.src.file, f.refuseConstantName)
	}
	for {
		for _, f.decl = range f.src.file.Decls {
			ast.Inspect(f.decl, f.visit)
		}
		if f.err != nil || len(f.src.edits) == 0 {
			return f.err
		}
		if err := f.src.parse(f.src.edited()); err != nil {
			return err
		}
	}
}

func (f *folder) refuse(n ast.Node, format string, args ...any) {
	f.err = cmp.Or(f.err, f.src.errorf(n.Pos(), format, args...))
}

// refuseConstantName finds a name that could hide the constant for a number.
func (f *folder) refuseConstantName(n ast.Node) bool {
	if id, ok := n.(*ast.Ident); ok {
		field, prefixed := strings.CutPrefix(id.Name, f.selector)
		if _, taken := f.values.Numbers[field]; prefixed && taken {
			f.refuse(id, "the name %s is needed for the constant of .%s.%s", id.Name, f.selector, field)
		}
	}
	return true
}

// visit edits n, or else goes on to its children.
func (f *folder) visit(n ast.Node) bool {
	before := len(f.src.edits)
	switch n := n.(type) {
	case *ast.FuncDecl:
		f.lastReturn(n)
	case *ast.BlockStmt:
		f.statements(n.List)
	case *ast.CaseClause:
		f.statements(n.Body)
	case *ast.CommClause:
		f.statements(n.Body)
	case *ast.IfStmt:
		f.elseBranch(n)
	case *ast.SwitchStmt:
		f.cases(n)
	case *ast.ForStmt:
		if value, _ := truth(n.Cond); value {
			f.src.replace(n.Cond.Pos(), n.Cond.End(), "")
		}
	case ast.Expr:
		if text := f.simplify(n); text != f.src.textOf(n) {
			f.src.replace(n.Pos(), n.End(), text)
		}
	}
	return len(f.src.edits) == before
}

// lastReturn drops a return that has come to end a function without results.
func (f *folder) lastReturn(decl *ast.FuncDecl) {
	if decl.Type.Results != nil || decl.Body == nil || len(decl.Body.List) == 0 {
		return
	}
	if last, ok := decl.Body.List[len(decl.Body.List)-1].(*ast.ReturnStmt); ok {
		f.src.remove(last.Pos(), last.End())
	}
}

// statements edits the members of a list that are decided or dead.
func (f *folder) statements(list []ast.Stmt) {
	for i, stmt := range list {
		if dead := deadAfter(stmt, list[i+1:]); len(dead) > 0 {
			f.src.remove(dead[0].Pos(), dead[len(dead)-1].End())
			return
		}
		switch text, decided := f.resolve(stmt); {
		case decided && text == "":
			f.src.remove(stmt.Pos(), stmt.End())
		case decided:
			f.src.replace(stmt.Pos(), stmt.End(), text)
		}
	}
}

// resolve returns what is left of a statement that can be made simpler.
func (f *folder) resolve(stmt ast.Stmt) (text string, decided bool) {
	switch stmt := stmt.(type) {
	case *ast.IfStmt:
		return f.resolveIf(stmt)
	case *ast.ForStmt:
		if value, known := truth(stmt.Cond); known && !value {
			return f.withInit(stmt.Init, ""), true
		}
	case *ast.SwitchStmt:
		return f.resolveSwitch(stmt)
	case *ast.BlockStmt:
		if !leaks(stmt, f.decl) {
			return f.inside(stmt), true
		}
	}
	return "", false
}

// inside returns a block without its braces.
func (f *folder) inside(block *ast.BlockStmt) string {
	text := strings.TrimSpace(f.src.between(block.Lbrace+1, block.Rbrace))
	end := f.src.offset(block.End())
	if text != "" && f.src.lineEnd(end) > end {
		text += "\n" // or a comment at its end would swallow the rest of the line
	}
	return text
}

// resolveIf returns a block, an if or nothing, so the result can also stand after an else.
func (f *folder) resolveIf(stmt *ast.IfStmt) (text string, decided bool) {
	value, known := truth(stmt.Cond)
	switch {
	case !known:
		if len(stmt.Body.List) > 0 || stmt.Else != nil || hasEffects(stmt.Cond) {
			return "", false
		}
	case value:
		text = f.src.textOf(stmt.Body)
	case stmt.Else != nil:
		text = f.src.textOf(stmt.Else)
	}
	return f.withInit(stmt.Init, text), true
}

// resolveSwitch takes away a switch that has at most one case besides the default.
func (f *folder) resolveSwitch(stmt *ast.SwitchStmt) (text string, decided bool) {
	clauses := stmt.Body.List
	if stmt.Tag != nil || breaks(stmt.Body) || slices.ContainsFunc(clauses, fallsThrough) {
		return "", false
	}
	var ifs, otherwise []string
	for i, clause := range clauses {
		clause := clause.(*ast.CaseClause)
		if len(clause.List) > 1 {
			return "", false
		}
		end := stmt.Body.Rbrace
		if i+1 < len(clauses) {
			end = clauses[i+1].Pos()
		}
		body := "{" + f.src.between(clause.Colon+1, end) + "}"
		if clause.List == nil {
			otherwise = append(otherwise, body)
		} else {
			ifs = append(ifs, "if "+f.src.textOf(clause.List[0])+" "+body)
		}
	}
	if len(ifs) > 1 || len(ifs) == 1 && stmt.Init != nil {
		return "", false
	}
	return f.withInit(stmt.Init, strings.Join(append(ifs, otherwise...), " else ")), true
}

// withInit returns a block that runs a statement's init clause and then rest.
func (f *folder) withInit(init ast.Stmt, rest string) string {
	assign, ok := init.(*ast.AssignStmt)
	onlyDeclares := ok && assign.Tok == token.DEFINE && !hasEffects(assign)
	if init == nil || onlyDeclares && rest == "" {
		return rest
	}
	return "{\n" + f.src.textOf(init) + "\n" + rest + "\n}"
}

func (f *folder) elseBranch(stmt *ast.IfStmt) {
	var text string
	var decided bool
	switch branch := stmt.Else.(type) {
	case *ast.IfStmt:
		text, decided = f.resolveIf(branch)
	case *ast.BlockStmt:
		decided = len(branch.List) == 0
	}
	switch {
	case decided && text == "":
		f.src.replace(stmt.Body.End(), stmt.End(), "")
	case decided:
		f.src.replace(stmt.Else.Pos(), stmt.End(), text)
	}
}

// cases drops the clauses of a switch that are never chosen.
func (f *folder) cases(stmt *ast.SwitchStmt) {
	if stmt.Tag != nil || slices.ContainsFunc(stmt.Body.List, fallsThrough) {
		return
	}
	certain := slices.IndexFunc(stmt.Body.List, func(clause ast.Stmt) bool { return isCase(clause, true) })
	for i, clause := range stmt.Body.List {
		list := clause.(*ast.CaseClause).List
		switch {
		case i == certain:
			f.src.replace(clause.Pos(), list[0].End(), "default")
		case isCase(clause, false), certain >= 0 && (i > certain || list == nil):
			f.src.remove(clause.Pos(), clause.End())
		}
	}
}

// isCase reports whether a clause is "case true" or "case false", as want says.
func isCase(clause ast.Stmt, want bool) bool {
	list := clause.(*ast.CaseClause).List
	if len(list) != 1 {
		return false
	}
	value, known := truth(list[0])
	return known && value == want
}
