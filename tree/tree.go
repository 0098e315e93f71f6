// Package tree holds the result of a parse, and the ways to walk, fold, build and print it.
//
// A tree is stored flat; a [Node] is a small handle into it. Nothing here recurses, so a tree
// of any depth or length is safe. A finished tree does not change, and is safe for concurrent use.
package tree

import (
	"fmt"
	"iter"
	"slices"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/store"
)

// A Tree is a parsed source. The zero Tree is empty, and so is a nil one.
type Tree store.Tree

// Root returns the top node, or the zero Node if the source has no tokens.
func (t *Tree) Root() Node {
	if t == nil {
		return Node{}
	}
	return Node((*store.Tree)(t).Root())
}

// File returns the source.
func (t *Tree) File() *diag.File { return (*store.Tree)(t).File() }

// String returns the tree in parenthesized form.
func (t *Tree) String() string { return t.Root().String() }

// A Kind says what a node is.
type Kind uint8

// The kinds.
const (
	None   Kind = 0 // of the zero Node
	Name        = Kind(store.Name)
	Number      = Kind(store.Number)
	String      = Kind(store.String)
	Text        = Kind(store.Text)  // what a token reader read, or a declared symbol
	Op          = Kind(store.Op)    // a pattern, with a child for each hole
	List        = Kind(store.List)  // what a _list hole took
	Chain       = Kind(store.Chain) // two or more chain operators in a row
	Stack       = Kind(store.Stack) // two or more items on one column
	Error       = Kind(store.Error) // a broken item; its children are what was sound in it
)

var kindNames = [...]string{
	None: "none", Name: "name", Number: "number", String: "string", Text: "text",
	Op: "op", List: "list", Chain: "chain", Stack: "stack", Error: "error",
}

// String returns the kind as JSON spells it.
func (k Kind) String() string {
	if int(k) >= len(kindNames) || kindNames[k] == "" {
		return fmt.Sprintf("Kind(%d)", k)
	}
	return kindNames[k]
}

// A Node is a part of a tree. Nodes can be compared, and used as map keys. The zero Node is no
// node, and its methods return zeros.
type Node store.Node

func (n Node) record() store.Node { return store.Node(n) }

// Kind returns what the node is.
func (n Node) Kind() Kind { return Kind(n.record().Kind()) }

// Text returns the source text of a Name, Number, String or Text, and "" for other nodes. A
// string keeps its quotes and escapes; its line ends are LF however the file was saved.
func (n Node) Text() string { return n.record().Text() }

// Pattern returns the pattern of an Op, such as "_ + _", and "" for other nodes.
func (n Node) Pattern() string {
	if n.Kind() != Op {
		return ""
	}
	return n.record().Op().Pattern
}

// Name returns the name of an Op whose operator has one, and "" for other nodes.
func (n Node) Name() string {
	if n.Kind() != Op {
		return ""
	}
	return n.record().Op().Name
}

// Sort returns the kind of phrase that an Op or a Chain is, if its language has sorts, and else "".
func (n Node) Sort() string {
	if op := n.record().Op(); op != nil {
		return op.Sort
	}
	return ""
}

// Patterns returns the patterns of a Chain in order, and nil for other nodes.
func (n Node) Patterns() (patterns []string) {
	if n.Kind() != Chain {
		return nil
	}
	for _, op := range n.record().Links() {
		patterns = append(patterns, op.Pattern)
	}
	return patterns
}

// Len returns the number of children.
func (n Node) Len() int { return n.record().Len() }

// Arg returns child i, or the zero Node if there is none.
func (n Node) Arg(i int) Node { return Node(n.record().Arg(i)) }

// Field returns the child of an Op whose hole has the given label, or the zero Node if there is none.
func (n Node) Field(label string) Node {
	if n.Kind() != Op || label == "" {
		return Node{}
	}
	return n.Arg(slices.IndexFunc(n.record().Op().Slots, func(s store.Slot) bool { return s.Label == label }))
}

// Args yields the children in order.
func (n Node) Args() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for i := range n.Len() {
			if !yield(n.Arg(i)) {
				return
			}
		}
	}
}

// Items yields the items of a Stack. Any other node is a stack of one, and yields itself.
func (n Node) Items() iter.Seq[Node] {
	if kind := n.Kind(); kind == Stack || kind == None {
		return n.Args()
	}
	return func(yield func(Node) bool) { yield(n) }
}

// InParens reports whether the node was written in a group, such as plain parentheses.
func (n Node) InParens() bool { return n.record().InParens() }

// Span returns the node's place, from its first token to its last, without any group around it.
// A node from a [Builder] has that of the node that it stands for, or else the zero Span.
func (n Node) Span() diag.Span { return n.record().Span() }

// File returns the source that the node's span is in, or nil if it has none.
func (n Node) File() *diag.File { return n.record().File() }

// Errorf returns an error that is shown at the node just as a parse error is. It formats like
// fmt.Errorf, %w included.
func (n Node) Errorf(format string, args ...any) *diag.Error {
	return phrase.Rejected(n.File(), n.Span(), fmt.Errorf(format, args...))
}

// Label returns a remark on the node, for an error in any file.
func (n Node) Label(text string) diag.Label {
	return diag.Label{Span: n.Span(), Text: text, File: n.File()}
}

// Walk calls visit for n and all below it, each node before its children and in source order.
// It leaves out the children of a node for which visit returns false.
func Walk(n Node, visit func(Node) bool) {
	for c := store.NewCursor(n.record()); c.Next(); {
		if c.Index == 0 && !visit(Node(c.Node)) {
			c.Skip()
		}
	}
}
