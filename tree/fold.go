package tree

import (
	"errors"

	"example.com/formula/diag"
	"example.com/formula/internal/store"
)

// A Rule gives the value of a node from the values of its children. It may change args, but
// must copy it to keep it.
type Rule[T any] func(n Node, args []T) (T, error)

// Rules say which Rule folds which node.
type Rules[T any] struct {
	Ops     map[string]Rule[T] // for an Op: by `_SORT: PATTERN`, or else by its pattern, or else by its name
	Kinds   map[Kind]Rule[T]   // for a node that Ops has no rule for
	Default Rule[T]            // for any other; without it, such a node is an error
}

// Fold returns the value of n, working from the leaves up and from left to right. The zero Node
// gives the zero value. The rule of each operator is looked up once, not for every node.
//
// It stops at the first error. One that has no place yet is given that of the rule's node.
func Fold[T any](n Node, rules Rules[T]) (T, error) {
	var zero T
	var values []T
	f := folder[T]{Rules: rules}
	for c := store.NewCursor(n.record()); c.Next(); {
		if c.Index < c.Len {
			continue
		}
		node, base := Node(c.Node), len(values)-c.Len
		rule := f.rule(node)
		if rule == nil {
			return zero, unsupported(node)
		}
		value, err := rule(node, values[base:len(values):len(values)])
		if err != nil {
			if _, placed := errors.AsType[*diag.Error](err); !placed {
				err = node.Errorf("%w", err)
			}
			return zero, err
		}
		values = append(values[:base], value)
	}
	if len(values) == 0 {
		return zero, nil
	}
	return values[0], nil
}

type folder[T any] struct {
	Rules[T]
	byKind [len(kindNames)]Rule[T]
	byOp   map[*store.Descriptor]Rule[T]
}

func (f *folder[T]) rule(n Node) Rule[T] {
	kind := n.Kind()
	if kind != Op {
		return f.ruleOfKind(kind)
	}
	op := n.record().Op()
	rule := f.byOp[op]
	if rule != nil {
		return rule
	}
	if op.Sort != "" && len(f.Ops) > 0 {
		rule = f.Ops["_"+op.Sort+": "+op.Pattern]
	}
	if rule == nil {
		rule = f.Ops[op.Pattern]
	}
	if rule == nil && op.Name != "" {
		rule = f.Ops[op.Name]
	}
	if rule == nil {
		rule = f.ruleOfKind(Op)
	}
	if f.byOp == nil {
		f.byOp = map[*store.Descriptor]Rule[T]{}
	}
	f.byOp[op] = rule
	return rule
}

func (f *folder[T]) ruleOfKind(kind Kind) Rule[T] {
	if f.byKind[kind] == nil {
		f.byKind[kind] = f.Kinds[kind]
	}
	if f.byKind[kind] == nil {
		f.byKind[kind] = f.Default
	}
	return f.byKind[kind]
}

func unsupported(n Node) error {
	if n.Kind() == Op {
		return n.Errorf("`%s` is not supported here", n.Pattern())
	}
	return n.Errorf("this %s is not supported here", n.Kind())
}
