package model

import (
	"slices"
	"strings"
)

// paren returns the node in parenthesized form, without parentheses around the whole.
func (n *node) paren() string {
	switch {
	case n == nil:
		return ""
	case n.kind == "stack":
		rest := &node{kind: "stack", args: n.args[1:]}
		if len(rest.args) == 1 {
			rest = rest.args[0]
		}
		return n.args[0].inner() + " ¶ " + rest.inner()
	case n.ops == nil:
		return n.text
	case n.isNamed():
		var args []string
		for _, arg := range n.args {
			args = append(args, arg.inlined()...)
		}
		return n.ops[0].Name + "(" + strings.Join(args, ", ") + ")"
	}
	parts, args := slices.Clone(n.ops[0].parts), n.args
	for _, o := range n.ops[1:] {
		parts = append(parts, o.parts[1:]...)
	}
	var words []string
	for _, part := range parts {
		if !isHole(part) {
			words = append(words, part)
			continue
		}
		if _, separator := splitHole(part); len(args[0].inlined()) > 0 {
			words = append(words, strings.Join(args[0].inlined(), " "+separator+" "))
		}
		args = args[1:]
	}
	return strings.Join(words, " ")
}

func (n *node) isNamed() bool { return n.kind == "op" && n.ops[0].Name != "" }

// inner returns the node as it is printed inside another.
func (n *node) inner() string {
	if len(n.args) == 0 || n.isNamed() {
		return n.paren()
	}
	return "(" + n.paren() + ")"
}

// inlined returns the items of a list, or else the node alone.
func (n *node) inlined() (items []string) {
	if n.kind != "list" {
		return []string{n.inner()}
	}
	for _, item := range n.args {
		items = append(items, item.inlined()...)
	}
	return items
}

// A jsonNode has the fields of the JSON format that every parser must give.
type jsonNode struct {
	Kind string      `json:"kind"`
	Line int         `json:"line"`
	Col  int         `json:"col"`
	Text string      `json:"text,omitempty"`
	Op   string      `json:"op,omitempty"`
	Name string      `json:"name,omitempty"`
	Ops  []string    `json:"ops,omitempty"`
	Args []*jsonNode `json:"args,omitempty"`
}

func (n *node) json(src string) *jsonNode {
	if n == nil {
		return nil
	}
	j := &jsonNode{Kind: n.kind, Text: n.text}
	j.Line, j.Col = position(src, n.start)
	if n.kind == "op" {
		j.Op, j.Name = n.ops[0].Pattern, n.ops[0].Name
	} else {
		for _, o := range n.ops {
			j.Ops = append(j.Ops, o.Pattern)
		}
	}
	for _, arg := range n.args {
		j.Args = append(j.Args, arg.json(src))
	}
	return j
}
