// Package ast has the Go values that the go format shows a tree as.
package ast

import "example.com/formula/tree"

// A Node is one of the other types here.
type Node interface{ isNode() }

// A Leaf is a name, a number, a string or a text. Line and Col are 0 if it has no place.
type Leaf struct {
	Kind, Text string
	Line, Col  int
}

// An Op is a pattern with an argument for each hole.
type Op struct {
	Pattern, Name string
	Args          []Node
}

// A Chain is chain operators in a row.
type Chain struct {
	Patterns []string
	Args     []Node
}

// A List is what a _list hole took.
type List struct{ Args []Node }

// A Stack is items on one column.
type Stack struct{ Args []Node }

// An Error is a broken item.
type Error struct{ Args []Node }

func (Leaf) isNode()  {}
func (Op) isNode()    {}
func (Chain) isNode() {}
func (List) isNode()  {}
func (Stack) isNode() {}
func (Error) isNode() {}

// Of returns the value of n with the given arguments.
func Of(n tree.Node, args []Node) Node {
	switch n.Kind() {
	case tree.Op:
		return Op{n.Pattern(), n.Name(), args}
	case tree.Chain:
		return Chain{n.Patterns(), args}
	case tree.List:
		return List{args}
	case tree.Stack:
		return Stack{args}
	case tree.Error:
		return Error{args}
	default:
		leaf := Leaf{Kind: n.Kind().String(), Text: n.Text()}
		if file := n.File(); file != nil {
			at := file.Position(n.Span().Start)
			leaf.Line, leaf.Col = at.Line, at.Col
		}
		return leaf
	}
}
