package main

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"example.com/formula/tree"
)

// supported is the part of the preset that snake runs: for each sort, its names or symbols.
var supported = map[string][]string{
	"statement":        {"line", "if", "while", "for"},
	"simple-statement": {"pass", "break", "continue", "return", "global", "nonlocal", "+=", "-=", "*=", "/=", "//=", "%=", "**="},
	"definition":       {"def"},
	"arithmetic":       {"+", "-", "*", "/", "//", "%", "**"},
	"primary":          {".", "call", "index", "tuple", "list", "braces"},
	"loop":             {"for"},
}

var supportedWhole = strings.Fields(`elif else assignment expressions expression condition constant parentheses text pair
	comprehension dict-comprehension subscript dimension keyword-argument plain-parameter default-parameter`)

// exotic is an imaginary number, bytes, a template, or a string with \N{...} or a surrogate.
var exotic = regexp.MustCompile(`^[^'"]*[jJ]$|^[rR]?[bBtT]|^[^rR](?s:[^\\]|\\.)*\\(?:N|u[dD][89a-fA-F])`)

// check refuses, before any of it runs, a program that parses but that snake or Python would not run.
func check(root tree.Node) (err error) {
	tree.Walk(root, func(n tree.Node) bool {
		switch op, first := operatorOf(n), n.Arg(0).Arg(0); {
		case err != nil:
		case n.Sort() != "" && !slices.Contains(supported[n.Sort()], op) && !slices.Contains(supportedWhole, n.Sort()),
			n.Kind() != tree.Name && exotic.MatchString(n.Text()), op == "interpolated",
			op == "braces" && first.Kind() != tree.None && cmp.Or(first.Field("element"), first).Sort() != "pair": // a set
			err = n.Errorf("snake does not have this part of Python")
		case op == "return" && !isInBody(n, "def"):
			err = n.Errorf("`return` is outside a function")
		case (op == "break" || op == "continue") && !isInBody(n, "for", "while"):
			err = n.Errorf("`%s` is outside a loop", op)
		}
		return err == nil
	})
	return err
}

// isInBody reports whether n is in the body of one of the statements, with no def in between.
func isInBody(n tree.Node, statements ...string) bool {
	for ; n.Kind() != tree.None && n.Name() != "def"; n = n.Parent() {
		if outer := n.Parent(); slices.Contains(statements, outer.Name()) && n == outer.Field("body") {
			return true
		}
	}
	return false
}
