package main

import (
	"slices"

	"example.com/formula/lex"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

// parenthesized parses what follows a `(`: a group, a tuple, an operator as a function, (+), or
// one with its right operand, (+ 1). No table could list the last two, since programs declare
// operators of their own.
func parenthesized(h *pratt.Handle) (tree.Node, error) {
	// A minus that anything else follows is a sign.
	if minus, err := h.Read("`-`", bareMinus); err == nil {
		return h.Node("section", minus), h.Expect(")")
	}
	if next := h.Peek(); next.Kind >= lex.FirstDefined && isOperator(next.Text) {
		return section(h)
	}
	var items []tree.Node
	for more := h.Peek().Text != ")"; more; more = h.Accept(",") {
		item, err := h.Enclosed(",", ")")
		if err != nil {
			return tree.Node{}, err
		}
		items = append(items, item)
	}
	if err := h.Expect(")"); err != nil || len(items) != 1 {
		return h.Node("tuple", items...), err
	}
	return h.Group(items[0]), nil
}

func bareMinus(in lex.Input) (int, bool) { return 1, in.HasPrefix(0, "-)") }

func isOperator(token string) bool {
	return !lex.IsWord(token) && !slices.Contains([]string{"-", "(", ")", "[", "]", ",", "`", `\`}, token)
}

func section(h *pratt.Handle) (tree.Node, error) {
	op, err := h.Take()
	if err != nil || h.Accept(")") {
		return h.Node("section", op), err
	}
	right, err := h.Enclosed(")")
	if err == nil {
		err = h.Expect(")")
	}
	return h.Node("section", op, right), err
}
