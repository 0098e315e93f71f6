package main

import (
	"errors"
	"fmt"
	"io"
	"math"

	"example.com/formula/diag"
	"example.com/formula/lex"
	"example.com/formula/tree"
)

// A section holds the keys that have been set in it so far.
type section struct {
	path   string // such as "server.tls.", and "" for the file
	outer  *section
	depth  int
	values map[string]value
}

func (*section) kind() string     { return "a section" }
func (s *section) String() string { return s.path }

type evaluator struct {
	lexicon *lex.Lexicon
	out     io.Writer
}

// define adds e to a section, and prints each setting in it.
func (ev evaluator) define(in *section, e entry) error {
	if in.values[e.key] != nil {
		return keyError(e, "`%s` is already set", in.path+e.key)
	}
	if e.entries == nil {
		v, err := ev.evaluate(in, e.value)
		if err != nil {
			return err
		}
		in.values[e.key] = v
		_, err = fmt.Fprintf(ev.out, "%s%s = %s\n", in.path, e.key, v)
		return err
	}
	if in.depth == maxDepth {
		return keyError(e, "sections may be nested only %d deep", maxDepth)
	}
	inner := &section{in.path + e.key + ".", in, in.depth + 1, map[string]value{}}
	in.values[e.key] = inner
	for _, e := range e.entries {
		if err := ev.define(inner, e); err != nil {
			return err
		}
	}
	return nil
}

// keyError returns an error at the key of e. Its first value knows the source.
func keyError(e entry, format string, args ...any) error {
	first := e
	for first.entries != nil {
		first = first.entries[0]
	}
	return &diag.Error{File: first.value.File(), Span: e.at, Code: diag.Rejected, Message: fmt.Sprintf(format, args...)}
}

func (ev evaluator) evaluate(in *section, root tree.Node) (value, error) {
	// The name after a dot is no variable.
	members := map[tree.Node]bool{}
	tree.Walk(root, func(n tree.Node) bool {
		if n.Pattern() == "_ . _name" {
			members[n.Arg(1)] = true
		}
		return true
	})
	numeric := func(verb string, op func(x, y number) number) tree.Rule[value] {
		return func(_ tree.Node, args []value) (value, error) { return arithmetic(verb, args[0], args[1], op) }
	}
	items := func(_ tree.Node, args []value) (value, error) { return newList(args) }
	v, err := tree.Fold(root, tree.Rules[value]{
		Ops: map[string]tree.Rule[value]{
			"_ + _":        func(_ tree.Node, args []value) (value, error) { return add(args[0], args[1]) },
			"_ - _":        numeric("subtract", func(x, y number) number { return x - y }),
			"_ * _":        numeric("multiply", func(x, y number) number { return x * y }),
			"_ / _":        numeric("divide", func(x, y number) number { return x / y }),
			"- _":          negate,
			"_ . _name":    member,
			"[ _list(,) ]": func(_ tree.Node, args []value) (value, error) { return args[0], nil },
		},
		Kinds: map[tree.Kind]tree.Rule[value]{
			tree.List:   items,
			tree.Stack:  items,
			tree.Number: ev.number,
			tree.String: ev.text,
			tree.Name: func(n tree.Node, _ []value) (value, error) {
				if members[n] {
					return text(n.Text()), nil
				}
				return in.lookUp(n.Text())
			},
		},
	})
	if _, ok := v.(*section); ok {
		return nil, root.Errorf("this is a section: name one of its keys")
	}
	return v, err
}

func (s *section) lookUp(name string) (value, error) {
	for ; s != nil; s = s.outer {
		if v := s.values[name]; v != nil {
			return v, nil
		}
	}
	if name == "true" || name == "false" {
		return flag(name == "true"), nil
	}
	return nil, fmt.Errorf("`%s` is not set above this line", name)
}

func member(n tree.Node, args []value) (value, error) {
	key := n.Arg(1)
	if s, ok := args[0].(*section); !ok {
		return nil, fmt.Errorf("%s has no keys", args[0].kind())
	} else if v := s.values[key.Text()]; v != nil {
		return v, nil
	}
	return nil, key.Errorf("`%s%s` is not set above this line", args[0], key.Text())
}

func negate(_ tree.Node, args []value) (value, error) {
	if n, ok := args[0].(number); ok {
		return 0 - n, nil
	}
	return nil, fmt.Errorf("cannot negate %s", args[0].kind())
}

func (ev evaluator) text(n tree.Node, _ []value) (value, error) {
	contents, err := ev.lexicon.Unquote(n.Text())
	return text(contents), err
}

func (ev evaluator) number(n tree.Node, _ []value) (value, error) {
	parsed, err := ev.lexicon.Numeral(n.Text())
	if math.IsInf(parsed.Float, 0) {
		return nil, errors.New("this number is too large")
	}
	return number(parsed.Float), err
}
