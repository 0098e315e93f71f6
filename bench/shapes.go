package main

import (
	"fmt"
	"go/ast"
	"strings"

	exprast "github.com/expr-lang/expr/ast"
	"go.starlark.net/syntax"

	"example.com/formula/tree"
)

// A shape is a tree spelt so that different parsers can be compared: operators and names, without
// parentheses, and with every literal alike.
type shape = string

const literal shape = "#"

func form(op string, parts ...shape) shape { return "(" + op + " " + strings.Join(parts, " ") + ")" }

func each[T any](nodes []T, shapeOf func(T) shape) []shape {
	shapes := make([]shape, len(nodes))
	for i, n := range nodes {
		shapes[i] = shapeOf(n)
	}
	return shapes
}

func call(callee shape, args []shape) shape { return form("( )", callee, strings.Join(args, " ")) }

func formulaShape(t *tree.Tree) shape {
	// The one rule takes every node and never fails.
	result, _ := tree.Fold(t.Root(), tree.Rules[shape]{Default: func(n tree.Node, args []shape) (shape, error) {
		switch n.Kind() {
		case tree.Name:
			return n.Text(), nil
		case tree.Number, tree.String:
			return literal, nil
		case tree.Op:
			var tokens []string
			for part := range strings.FieldsSeq(n.Pattern()) {
				if part[0] != '_' {
					tokens = append(tokens, part)
				}
			}
			return form(strings.Join(tokens, " "), args...), nil
		default:
			return strings.Join(args, " "), nil
		}
	}})
	return result
}

func goShape(e ast.Expr) shape {
	switch e := e.(type) {
	case *ast.Ident:
		return e.Name
	case *ast.BasicLit:
		return literal
	case *ast.ParenExpr:
		return goShape(e.X)
	case *ast.UnaryExpr:
		return form(e.Op.String(), goShape(e.X))
	case *ast.BinaryExpr:
		return form(e.Op.String(), goShape(e.X), goShape(e.Y))
	case *ast.SelectorExpr:
		return form(".", goShape(e.X), e.Sel.Name)
	case *ast.IndexExpr:
		return form("[ ]", goShape(e.X), goShape(e.Index))
	case *ast.CallExpr:
		return call(goShape(e.Fun), each(e.Args, goShape))
	}
	return fmt.Sprintf("%T", e)
}

func exprShape(e exprast.Node) shape {
	switch e := e.(type) {
	case *exprast.IdentifierNode:
		return e.Value
	case *exprast.IntegerNode, *exprast.FloatNode, *exprast.StringNode:
		return literal
	case *exprast.UnaryNode:
		return form(e.Operator, exprShape(e.Node))
	case *exprast.BinaryNode:
		return form(e.Operator, exprShape(e.Left), exprShape(e.Right))
	case *exprast.MemberNode:
		// A selector's name is a string too, but one that is no longer than its text.
		if name, ok := e.Property.(*exprast.StringNode); ok && name.Location().To-name.Location().From == len(name.Value) {
			return form(".", exprShape(e.Node), name.Value)
		}
		return form("[ ]", exprShape(e.Node), exprShape(e.Property))
	case *exprast.CallNode:
		return call(exprShape(e.Callee), each(e.Arguments, exprShape))
	}
	return fmt.Sprintf("%T", e)
}

func starlarkShape(e syntax.Expr) shape {
	switch e := e.(type) {
	case *syntax.Ident:
		return e.Name
	case *syntax.Literal:
		return literal
	case *syntax.ParenExpr:
		return starlarkShape(e.X)
	case *syntax.UnaryExpr:
		return form(e.Op.String(), starlarkShape(e.X))
	case *syntax.BinaryExpr:
		return form(e.Op.String(), starlarkShape(e.X), starlarkShape(e.Y))
	case *syntax.DotExpr:
		return form(".", starlarkShape(e.X), e.Name.Name)
	case *syntax.IndexExpr:
		return form("[ ]", starlarkShape(e.X), starlarkShape(e.Y))
	case *syntax.CallExpr:
		return call(starlarkShape(e.Fn), each(e.Args, starlarkShape))
	}
	return fmt.Sprintf("%T", e)
}

func starlarkBlock(block []syntax.Stmt) shape {
	return strings.Join(each(block, func(s syntax.Stmt) shape {
		switch s := s.(type) {
		case *syntax.ExprStmt:
			return starlarkShape(s.X)
		case *syntax.AssignStmt:
			return form(s.Op.String(), starlarkShape(s.LHS), starlarkShape(s.RHS))
		case *syntax.ReturnStmt:
			return form("return", starlarkShape(s.Result))
		case *syntax.DefStmt:
			return form("def :", call(s.Name.Name, each(s.Params, starlarkShape)), starlarkBlock(s.Body))
		case *syntax.ForStmt:
			return form("for in :", starlarkShape(s.Vars), starlarkShape(s.X), starlarkBlock(s.Body))
		case *syntax.IfStmt:
			then := form("if :", starlarkShape(s.Cond), starlarkBlock(s.True))
			if s.False == nil {
				return then
			}
			return form("else :", then, starlarkBlock(s.False))
		}
		return fmt.Sprintf("%T", s)
	}), " ")
}
