package specialize

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strconv"
)

// truth returns the value of an expression that is the word true or false.
func truth(e ast.Expr) (value, known bool) {
	id, ok := e.(*ast.Ident)
	if !ok {
		return false, false
	}
	return id.Name == "true", id.Name == "true" || id.Name == "false"
}

// field returns the name of the configuration's field that e reads, or "".
func (f *folder) field(e ast.Expr) string {
	outer, ok := e.(*ast.SelectorExpr)
	if !ok {
		return ""
	}
	inner, ok := outer.X.(*ast.SelectorExpr)
	if !ok || inner.Sel.Name != f.selector {
		return ""
	}
	return outer.Sel.Name
}

// simplify returns the text of e with the configuration's values put in, and
// with !, && and || worked out as far as those decide them.
func (f *folder) simplify(e ast.Expr) string {
	if name := f.field(e); name != "" {
		return f.value(e, name)
	}
	switch e := e.(type) {
	case *ast.ParenExpr:
		inner := f.simplify(e.X)
		if inner != f.src.textOf(e.X) && isOperand(inner) {
			return inner
		}
		return "(" + inner + ")"
	case *ast.UnaryExpr:
		if e.Op == token.NOT {
			return negate(f.simplify(e.X))
		}
	case *ast.BinaryExpr:
		if e.Op == token.LAND || e.Op == token.LOR {
			return f.connect(e)
		}
	}
	return f.src.textOf(e)
}

func (f *folder) value(e ast.Expr, name string) string {
	if hasEffects(e) {
		f.refuse(e, "the call before .%s would be lost", f.selector)
	}
	if flag, ok := f.values.Flags[name]; ok {
		return strconv.FormatBool(flag)
	}
	if _, ok := f.values.Numbers[name]; !ok {
		f.refuse(e, "the configuration has no bool or int field %s", name)
	}
	return f.selector + name
}

func negate(text string) string {
	switch text {
	case "true":
		return "false"
	case "false":
		return "true"
	}
	return "!" + text
}

// connect simplifies x && y, or x || y.
func (f *folder) connect(e *ast.BinaryExpr) string {
	decisive := strconv.FormatBool(e.Op == token.LOR)
	neutral := negate(decisive)
	x, y := f.simplify(e.X), f.simplify(e.Y)
	switch {
	case x == decisive, y == neutral:
		return x
	case x == neutral:
		return y
	case y == decisive:
		if hasEffects(e.X) {
			f.refuse(e, "a call before the flag would be lost; test the flag first, or in an if of its own")
		}
		return y
	}
	return x + f.src.between(e.X.End(), e.Y.Pos()) + y
}

// isOperand reports whether an expression needs no parentheses as the operand of another.
func isOperand(text string) bool {
	e, err := parser.ParseExpr(text)
	_, binary := e.(*ast.BinaryExpr)
	return err == nil && !binary
}

// hasEffects reports whether evaluating n may do more than give a value or panic.
func hasEffects(n ast.Node) (found bool) {
	ast.Inspect(n, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.CallExpr:
			found = found || !isPureBuiltin(n.Fun)
		case *ast.UnaryExpr:
			found = found || n.Op == token.ARROW
		}
		return !found
	})
	return found
}

// isPureBuiltin reports whether fun is len, cap or a conversion to a predeclared type.
func isPureBuiltin(fun ast.Expr) bool {
	id, ok := fun.(*ast.Ident)
	if !ok {
		return false
	}
	_, isType := types.Universe.Lookup(id.Name).(*types.TypeName)
	return isType || id.Name == "len" || id.Name == "cap"
}
