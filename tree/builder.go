package tree

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/store"
	"example.com/formula/ops"
)

// A Builder makes nodes for a program that builds or rewrites a tree. Children may come from any
// tree, and are copied if they are not its own. A copy keeps its place in its source, and a
// new node has none until [Builder.At] gives it one.
//
// After a mistake, such as an unknown pattern, its methods return the zero Node and Err says why.
// It is not safe for concurrent use, nor are its nodes while it is still building.
type Builder struct {
	tree  *store.Tree
	text  strings.Builder
	table *compiled.Table
	err   error
}

// NewBuilder returns a builder of nodes with the operators of table. For trees that no table
// made, table is nil, and [Builder.Op] takes any name for a pattern.
func NewBuilder(table *ops.Table) *Builder {
	b, catalog := &Builder{tree: new(store.Tree)}, store.NewCatalog(nil, nil)
	if table != nil {
		b.table = compiled.Of(table)
		catalog = b.table.Catalog()
	}
	b.tree.Begin(catalog, nil)
	b.tree.SetBuilt()
	return b
}

// Err returns the first mistake.
func (b *Builder) Err() error { return b.err }

func (b *Builder) fail(err error) Node {
	if b.err == nil {
		b.err = err
	}
	return Node{}
}

func (b *Builder) node(ref store.Ref) Node {
	if b.err != nil {
		return Node{}
	}
	return Node(b.tree.Node(ref))
}

// Leaf returns a Name, Number, String or Text. A string's text includes its quotes.
func (b *Builder) Leaf(kind Kind, text string) Node {
	if kind < Name || kind > Text {
		return b.fail(fmt.Errorf("tree: a %s is not a leaf", kind))
	}
	b.text.WriteString(text)
	b.tree.SetSource("", b.text.String())
	return b.node(b.tree.Leaf(store.Kind(kind), b.text.Len()-len(text), b.text.Len()))
}

// Op returns the node of a pattern of the table, with a child for each hole and clause.
//
// Of several sorts that have the pattern it takes expression, or else the first; `_type: _ * _`
// names another. A clause is built by its own text, as `else _` or `_( else _ _)`. A string with
// fields is `_interpolated`, with its opener as a Text and a List of its texts and fields, and a
// field with a format is `_formatted`, with its code and such a List.
func (b *Builder) Op(pattern string, args ...Node) Node {
	if b.table == nil && pattern != "" {
		return b.apply(b.tree.Named(pattern, len(args)), args)
	}
	return b.apply(b.lookup(pattern), args)
}

// List returns the node for a hole or a clause that is optional or repeats.
func (b *Builder) List(items ...Node) Node { return b.sequence(List, items) }

// Stack returns a stack of the items, or the item itself if there is just one.
func (b *Builder) Stack(items ...Node) Node {
	switch len(items) {
	case 0:
		return b.fail(errors.New("tree: a stack needs an item"))
	case 1:
		return b.node(b.own(items)[0])
	}
	return b.sequence(Stack, items)
}

// Chain returns the node of chain operators in a row, with all their operands.
func (b *Builder) Chain(patterns []string, args ...Node) Node {
	links := make([]*store.Descriptor, len(patterns))
	for i, pattern := range patterns {
		links[i] = b.lookup(pattern)
	}
	return b.chain(links, args)
}

// Rebuild returns a node like n and in its place, with args for its children. As the Default rule
// of a [Fold], it copies what the other rules do not rewrite. It also returns Err.
func (b *Builder) Rebuild(n Node, args []Node) (Node, error) {
	built := b.rebuild(n, args, n)
	return built, b.err
}

// At returns a copy of n that stands in the place of old, which may be in any file. So do the
// nodes below it that had no place, so that an error at any of them is shown at old.
func (b *Builder) At(old, n Node) Node {
	var built []Node
	for c := store.NewCursor(n.record()); c.Next(); {
		node := Node(c.Node)
		switch {
		case c.Depth() > 0 && node.File() != nil:
			built = append(built, node)
			c.Skip()
		case c.Index == c.Len:
			first := len(built) - c.Len
			built = append(built[:first], b.rebuild(node, built[first:], old))
		}
	}
	if len(built) == 0 {
		return b.fail(errors.New("tree: the zero Node cannot be given a place"))
	}
	return built[0]
}

func (b *Builder) rebuild(n Node, args []Node, at Node) Node {
	// A stack of one is its item, which has a place of its own.
	if n.Kind() == Stack && len(args) == 1 {
		return b.Stack(args...)
	}
	return b.placed(b.like(n, args), at)
}

// placed gives the node that was built last the place of another.
func (b *Builder) placed(built, at Node) Node {
	if built.Kind() != None && at.File() != nil {
		b.tree.Place(built.record().Ref(), at.File(), at.Span())
	}
	return built
}

func (b *Builder) like(n Node, args []Node) Node {
	switch n.Kind() {
	case Op:
		return b.apply(b.tree.Adopt(n.record().Op()), args)
	case Chain:
		links := n.record().Links()
		for i, op := range links {
			links[i] = b.tree.Adopt(op)
		}
		return b.chain(links, args)
	case Stack:
		return b.Stack(args...)
	case List, Error:
		return b.sequence(n.Kind(), args)
	default:
		return b.Leaf(n.Kind(), n.Text())
	}
}

func (b *Builder) lookup(pattern string) *store.Descriptor {
	var op *compiled.Operator
	if b.table != nil {
		op = cmp.Or(b.table.LookupClause(pattern), b.table.Lookup(pattern))
	}
	if op == nil {
		b.fail(fmt.Errorf("tree: the table has no pattern `%s`", pattern))
		return nil
	}
	return &op.Descriptor
}

func (b *Builder) apply(op *store.Descriptor, args []Node) Node {
	switch own := compiled.OperatorOf(op); {
	case b.err != nil:
		return Node{}
	case len(args) != len(op.Slots):
		return b.fail(fmt.Errorf("tree: `%s` takes %d operands, not %d", op.Pattern, len(op.Slots), len(args)))
	case own != nil && own.Group:
		return b.node(b.own(args)[0])
	case own != nil:
		args = slices.Clone(args)
		for i := range args {
			args[i] = b.asClause(args[i], own.Holes[i].Choices)
		}
	}
	return b.node(b.tree.Apply(op, 0, 0, b.own(args)))
}

// asClause returns n, or a list of such, as the one of a hole's choices that is spelt alike. Only
// the pattern around a clause tells whose it is, and so which labels it has.
func (b *Builder) asClause(n Node, choices []*compiled.Operator) Node {
	if len(choices) > 0 && n.Kind() == List {
		items := slices.Collect(n.Args())
		for i, item := range items {
			if item.Kind() == Op {
				items[i] = b.asClause(item, choices)
			}
		}
		if !slices.Equal(items, slices.Collect(n.Args())) {
			return b.rebuild(n, items, n)
		}
	}
	for _, choice := range choices {
		if choice.Pattern == n.Pattern() && choice != compiled.OperatorOf(n.record().Op()) {
			return b.placed(b.apply(b.tree.Adopt(&choice.Descriptor), slices.Collect(n.Args())), n)
		}
	}
	return n
}

func (b *Builder) sequence(kind Kind, items []Node) Node {
	return b.node(b.tree.Sequence(store.Kind(kind), 0, 0, b.own(items)))
}

func (b *Builder) chain(links []*store.Descriptor, args []Node) Node {
	if b.err != nil {
		return Node{}
	}
	operands := 1
	for _, op := range links {
		link := compiled.OperatorOf(op)
		if !link.ChainsWith(compiled.OperatorOf(links[0])) {
			return b.fail(fmt.Errorf("tree: `%s` is not a chain operator of the chain's precedence", op.Pattern))
		}
		operands += len(op.Slots) - 1
	}
	if len(links) == 0 || len(args) != operands {
		return b.fail(fmt.Errorf("tree: a chain of %d operators cannot have %d operands", len(links), len(args)))
	}
	return b.node(b.tree.Chain(links, 0, 0, b.own(args)))
}

// own returns the addresses of nodes in the builder's tree, copying those that are elsewhere.
func (b *Builder) own(nodes []Node) []store.Ref {
	refs := make([]store.Ref, len(nodes))
	for i, n := range nodes {
		if n.Kind() == None {
			b.fail(errors.New("tree: a child is the zero Node"))
		} else if n.record().Tree() != b.tree {
			n, _ = Fold(n, Rules[Node]{Default: b.Rebuild}) // an error is in b.err
		}
		refs[i] = n.record().Ref()
	}
	return refs
}
