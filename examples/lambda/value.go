package main

import (
	"errors"
	"fmt"
	"math/big"
)

// A value is an expression that has been evaluated as far as its outermost constructor.
type value interface {
	kind() string // for messages
}

type (
	integer  struct{ *big.Int }
	text     string
	function func(arg *thunk) (value, error)
	action   func() (*thunk, error) // what a do block runs
)

// A data is a constructor with its fields. Booleans, lists and tuples are data too.
type data struct {
	name   string
	family string // the name of its type
	rank   int    // among the constructors of that type
	fields []*thunk
}

func (integer) kind() string  { return "a number" }
func (text) kind() string     { return "a string" }
func (function) kind() string { return "a function" }
func (action) kind() string   { return "an action" }
func (d data) kind() string   { return "a " + d.family }

var emptyList = data{name: "[]", family: "list"}

func cons(head, tail *thunk) data { return data{":", "list", 1, []*thunk{head, tail}} }

func tuple(fields ...*thunk) data {
	return data{",", fmt.Sprintf("tuple of %d", len(fields)), 0, fields}
}

func boolean(b bool) data {
	if b {
		return data{name: "True", family: "Bool", rank: 1}
	}
	return data{name: "False", family: "Bool"}
}

// A thunk is a value that is worked out when it is first needed, and only once.
type thunk struct {
	value   value
	compute func() (value, error)
	busy    bool
}

func ready(v value) *thunk                       { return &thunk{value: v} }
func later(compute func() (value, error)) *thunk { return &thunk{compute: compute} }

func (t *thunk) force() (value, error) {
	if t.value != nil {
		return t.value, nil
	}
	if t.busy {
		return nil, errors.New("this value depends on itself")
	}
	t.busy = true
	v, err := t.compute()
	t.busy = false
	if err == nil {
		t.value, t.compute = v, nil
	}
	return v, err
}

// forceAs forces a thunk that must be a T.
func forceAs[T value](t *thunk) (T, error) {
	v, err := t.force()
	wanted, ok := v.(T)
	if err == nil && !ok {
		err = mismatch(wanted, v)
	}
	return wanted, err
}

func mismatch(wanted, found value) error {
	return fmt.Errorf("expected %s, found %s", wanted.kind(), found.kind())
}

// forceLike forces a thunk that must be of the same type as like.
func forceLike(like data, t *thunk) (data, error) {
	v, err := t.force()
	d, _ := v.(data)
	if err == nil && d.family != like.family {
		err = mismatch(like, v)
	}
	return d, err
}

// curry returns a value that takes n arguments one at a time, and then gives them all to body.
func curry(n int, body func(args []*thunk) (value, error), given ...*thunk) (value, error) {
	if len(given) == n {
		return body(given)
	}
	return function(func(arg *thunk) (value, error) {
		return curry(n, body, append(given[:len(given):len(given)], arg)...)
	}), nil
}

func apply(f value, args ...*thunk) (_ value, err error) {
	for i := 0; i < len(args) && err == nil; i++ {
		call, ok := f.(function)
		if !ok {
			return nil, fmt.Errorf("%s is not a function, so it cannot take an argument", f.kind())
		}
		f, err = call(args[i])
	}
	return f, err
}
