package lr

import (
	"io"
	"iter"
	"math/big"
	"slices"
	"sync"

	"example.com/formula/internal/store"
	"example.com/formula/lr/internal/cfg"
	"example.com/formula/lr/internal/forest"
	"example.com/formula/tree"
)

// A Forest is all the trees of one source, with what they have in common stored once. It does not
// change, and is safe for concurrent use if the grammar's actions are.
type Forest[T any] struct {
	sole  *tree.Tree // if the parse met no conflict. The woods are then made only for Fold and Filter
	woods func() *woods
}

// Forest parses src by GLR, with or without that option. A source with no tree is an error, and
// so is one whose forest is past [MaxForest].
func (p *Parser[T]) Forest(name, src string) (*Forest[T], error) {
	return p.TraceForest(nil, name, src)
}

// TraceForest is Forest, and writes a line to w for each step. It ignores errors of w.
func (p *Parser[T]) TraceForest(w io.Writer, name, src string) (*Forest[T], error) {
	m := p.forking()
	if err := m.refuse(name, src); err != nil {
		return nil, err
	}
	f := &Forest[T]{woods: sync.OnceValue(func() *woods { return m.grow(&job{in: m.open(name, src), whole: true, trace: w}) })}
	if w == nil {
		f.sole = m.sprint(name, src)
	}
	if f.sole == nil && f.woods().err != nil {
		return nil, f.woods().err
	}
	return f, nil
}

// forking returns the parser's machine with the option GLR.
func (p *Parser[T]) forking() *machine {
	if p.m.glr {
		return p.m
	}
	m := *p.m
	m.glr = true
	return &m
}

// Count returns the number of trees.
func (f *Forest[T]) Count() *big.Int {
	switch {
	case f.sole != nil:
		return big.NewInt(1)
	case f.woods().root == 0:
		return new(big.Int)
	}
	return f.woods().Count(f.woods().root)
}

// All yields the value of each tree. It makes one at a time, and keeps none.
func (f *Forest[T]) All() iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		if f.sole != nil {
			yield(typed[T](f.sole, nil))
			return
		}
		w := f.woods()
		for choice, more := forest.Choice(nil), w.root != 0; more; choice, more = w.After(choice) {
			value, err := w.replay(&choice)
			if !yield(typed[T](value, err)) || err != nil {
				return
			}
		}
	}
}

// Only returns the value of the one tree. If there are more, the error shows two readings of the
// smallest part that is ambiguous.
func (f *Forest[T]) Only() (T, error) {
	if f.sole != nil {
		return typed[T](f.sole, nil)
	}
	return typed[T](f.woods().only())
}

// Woods are a forest, whatever the type of its values.
type woods struct {
	*forest.Forest
	m           *machine
	job         *job
	root        forest.Ref // 0 if there is no tree
	expressions map[int]tree.Node
	err         error
}

func (w *woods) only() (any, error) {
	switch {
	case w.root == 0:
		return w.broken(), w.err
	case w.err == nil && w.Packed:
		if e := w.ambiguity(); e != nil {
			return w.broken(), e
		}
	}
	value, err := w.replay(new(forest.Choice))
	if err != nil {
		return w.broken(), err
	}
	return value, w.err
}

// broken returns what a parse that has failed gives: for trees, one that is an empty Error.
func (w *woods) broken() any {
	if !w.m.trees {
		return nil
	}
	s := newStack(w.m, w.job, true)
	return s.finishTree(s.tree.Sequence(store.Error, w.job.from, w.job.from, nil), func(t *store.Tree) *store.Trail {
		again := newStack(w.m, w.retraced(), true)
		again.tree.Finish(again.tree.Sequence(store.Error, w.job.from, w.job.from, nil))
		again.tellRest(t)
		return again.trail
	})
}

func (w *woods) retraced() *job {
	return &job{in: w.job.in, from: w.job.from, trail: store.NewTrail(new(store.Tree))}
}

// replay returns the value of one tree.
func (w *woods) replay(choice *forest.Choice) (any, error) {
	s, err := w.feed(w.job, choice)
	if err != nil {
		return nil, err
	}
	made := slices.Clone(*choice)
	return s.result(func(t *store.Tree) *store.Trail {
		again, _ := w.feed(w.retraced(), &made) // it has succeeded before
		again.tree.Finish(again.entries[1].ref)
		again.tellRest(t)
		return again.trail
	}), nil
}

// feed gives a stack the shifts and reductions of one tree.
func (w *woods) feed(j *job, choice *forest.Choice) (_ *stack, err error) {
	s := newStack(w.m, j, w.m.trees)
	if s.tree != nil {
		s.values = nil // the parse has run the actions that it needed
	}
	for r := range w.Walk(w.root, choice) {
		if terminal, ok := r.Terminal(); ok {
			err = s.push(0, w.token(cfg.Symbol(terminal), r))
		} else {
			err = s.fold(r.Rule())
		}
		if err != nil {
			return nil, err
		}
	}
	return &s, nil
}

func (w *woods) token(terminal cfg.Symbol, r forest.Record) token {
	t := token{terminal: terminal, start: int(r.Left), end: int(r.Right)}
	if terminal == w.m.expression {
		t.node = w.expressions[t.start]
	}
	return t
}
