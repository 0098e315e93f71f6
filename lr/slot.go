package lr

import (
	"fmt"
	"reflect"

	"example.com/formula/diag"
)

// A Slot is the place of a value on the stack, as one rule sees it.
type Slot[T any] struct{ slot }

// An Argument is a [Slot] of any type.
type Argument interface{ place() slot }

type slot struct {
	rule    *Rule
	index   int // from the rule's first symbol
	payload reflect.Type
}

func (s slot) place() slot { return s }

// Values is the stack, as an action sees it. It holds only until the action returns.
type Values struct {
	in      input
	entries []entry
	values  []any
	base    int // of the rule's first symbol
	whole   entry
}

// Span returns the place of all that the rule has matched.
func (v Values) Span() diag.Span { return v.whole.span(v.in) }

// File returns the source that spans are in.
func (v Values) File() *diag.File { return v.in.file() }

// Of returns the value in the slot.
func (s Slot[T]) Of(v Values) T {
	value, _ := v.values[v.base+s.index].(T) // nil is the zero value
	return value
}

// Span returns the place of the symbol in the slot.
func (s Slot[T]) Span(v Values) diag.Span { return v.entries[v.base+s.index].span(v.in) }

// Below returns the slot that is depth places under the rule's first symbol. That is how a rule
// gets its parameters: the last argument of [Nonterminal.In] is at depth 1. A grammar is refused
// if the slot could ever be below the stack, or hold anything but a T.
func Below[T any](r *Rule, depth int) Slot[T] {
	const deepest = 1000
	if depth < 1 || depth > deepest {
		r.g.refuse(r.p.at, "a slot below a rule is at a depth from 1 to %d, not %d", deepest, depth)
	}
	payload := reflect.TypeFor[T]()
	r.p.below = append(r.p.below, belowRead{depth, payload})
	return Slot[T]{slot{r, -depth, payload}}
}

// Const puts a value on the stack, by adding an empty nonterminal to the rule.
func Const[T comparable](r *Rule, value T) Slot[T] {
	p := &production{action: func(Values) (any, error) { return value, nil }}
	return Slot[T]{r.addHelper(fmt.Sprintf("(%#v)", value), value, reflect.TypeFor[T](), p)}
}

// Map is [Const] for a value that is computed from an earlier one.
func Map[A, T any](r *Rule, a Slot[A], f func(A) T) Slot[T] {
	return Map2(r, a, a, func(value, _ A) T { return f(value) })
}

// Map2 is [Const] for a value that is computed from two earlier ones.
func Map2[A, B, T any](r *Rule, a Slot[A], b Slot[B], f func(A, B) T) Slot[T] {
	p := &production{below: []belowRead{r.reach(a.slot), r.reach(b.slot)}}
	a.index, b.index = -p.below[0].depth, -p.below[1].depth
	p.action = func(v Values) (any, error) { return f(a.Of(v), b.Of(v)), nil }
	return Slot[T]{r.addHelper(fmt.Sprintf("$@%d", len(r.g.symbols)), nil, reflect.TypeFor[T](), p)}
}

// When lets the rule go on only if a slot holds the given value. Rules that part at such a test
// are told apart by the value, and need no look-ahead. So a state that branches may have no
// other shift, and no other reduction.
func When[T comparable](r *Rule, s Slot[T], value T) {
	r.bringToTop([]Argument{s})
	p := &production{guard: new(any(value)), below: []belowRead{{1, s.payload}}}
	r.addHelper(fmt.Sprintf("[%#v]", value), value, nil, p)
}

// reach returns a slot as the next symbol of the rule sees it.
func (r *Rule) reach(s slot) belowRead {
	if s.rule != r {
		r.g.refuse(r.p.at, "this rule uses a slot that is not its own")
	}
	return belowRead{len(r.p.pieces) - s.index, s.payload}
}

// bringToTop copies values to the top of the stack, unless they are there. To leave them is what
// lets a nonterminal with parameters be left-recursive.
func (r *Rule) bringToTop(arguments []Argument) {
	inPlace := true
	for i, a := range arguments {
		inPlace = r.reach(a.place()).depth == len(arguments)-i && inPlace
	}
	if inPlace {
		return
	}
	for _, a := range arguments {
		read := r.reach(a.place())
		p := &production{below: []belowRead{read}, action: func(v Values) (any, error) { return v.values[v.base-read.depth], nil }}
		r.addHelper(fmt.Sprintf("($-%d)", read.depth), read.payload, read.payload, p)
	}
}

// addHelper adds a nonterminal whose one rule is p. Uses that are alike share it, so that rules
// which start alike do not conflict.
func (r *Rule) addHelper(name string, value any, payload reflect.Type, p *production) slot {
	if value != nil && !reflect.ValueOf(value).Comparable() {
		r.g.refuse(r.p.at, "a %T cannot be compared", value)
		value = nil
	}
	s, isNew := r.g.share(sharedKey{name: fmt.Sprint(name, payload), value: value}, symbol{name: name, at: r.p.at, class: helper, payload: payload})
	if isNew {
		p.left, p.at = s, r.p.at
		r.g.productions = append(r.g.productions, p)
	}
	return r.add(r.g, piece{symbol: s}, payload)
}

// same reports whether two values are known to be equal.
func same(a, b any) bool { return (a == nil || reflect.ValueOf(a).Comparable()) && a == b }
