package main

import (
	"errors"
	"io"
	"math/big"
)

// These make 9 ^ 9 ^ 9 and the sum of an endless list errors, and not long waits.
const (
	maxBits  = 1 << 22
	maxItems = 1_000_000
)

var errTooLarge = errors.New("the value is too large, or endless")

// builtins returns what the prelude cannot define.
func (m *machine) builtins() *scope {
	return &scope{names: map[string]*thunk{
		"True":  ready(boolean(true)),
		"False": ready(boolean(false)),
		":":     constructor(cons(nil, nil), 2),

		"+": arithmetic(func(a, b *big.Int) (*big.Int, error) { return new(big.Int).Add(a, b), nil }),
		"-": arithmetic(func(a, b *big.Int) (*big.Int, error) { return new(big.Int).Sub(a, b), nil }),
		"*": arithmetic(multiply),
		"/": arithmetic(divide),
		"%": arithmetic(modulo),
		"^": arithmetic(power),

		"==": comparison(func(sign int) bool { return sign == 0 }),
		"/=": comparison(func(sign int) bool { return sign != 0 }),
		"<":  comparison(func(sign int) bool { return sign < 0 }),
		"<=": comparison(func(sign int) bool { return sign <= 0 }),
		">":  comparison(func(sign int) bool { return sign > 0 }),
		">=": comparison(func(sign int) bool { return sign >= 0 }),

		"foldl":    primitive(3, m.foldl),
		"isString": primitive(1, isString),
		"join":     strict(join),
		"error":    primitive(1, fail),
		"show": primitive(1, func(args []*thunk) (value, error) {
			shown, err := show(args[0])
			return text(shown), err
		}),

		"putStr":   m.writer(""),
		"putStrLn": m.writer("\n"),
		"return": primitive(1, func(args []*thunk) (value, error) {
			return action(func() (*thunk, error) { return args[0], nil }), nil
		}),
	}}
}

func primitive(arity int, body func(args []*thunk) (value, error)) *thunk {
	return later(func() (value, error) { return curry(arity, body) })
}

// strict returns a function of two arguments that must both be of type T.
func strict[T value](body func(a, b T) (value, error)) *thunk {
	return primitive(2, func(args []*thunk) (value, error) {
		a, err := forceAs[T](args[0])
		if err != nil {
			return nil, err
		}
		b, err := forceAs[T](args[1])
		if err != nil {
			return nil, err
		}
		return body(a, b)
	})
}

func comparison(holds func(sign int) bool) *thunk {
	return primitive(2, func(args []*thunk) (value, error) {
		sign, err := compare(args[0], args[1])
		return boolean(holds(sign)), err
	})
}

// foldl is a loop, so that sum and length take lists that are too long for recursion.
func (m *machine) foldl(args []*thunk) (value, error) {
	defer func() { m.depth-- }()
	m.depth++
	if m.depth > maxDepth {
		return nil, errTooDeep
	}
	f, total, rest := args[0], args[1], args[2]
	for range maxItems + 1 {
		cell, err := forceLike(emptyList, rest)
		if err != nil {
			return nil, err
		} else if cell.fields == nil {
			return total.force()
		}
		v, err := f.force()
		if err == nil {
			v, err = apply(v, total, cell.fields[0])
		}
		if err != nil {
			return nil, err
		}
		total, rest = ready(v), cell.fields[1]
	}
	return nil, errTooLarge
}

func isString(args []*thunk) (value, error) {
	v, err := args[0].force()
	_, ok := v.(text)
	return boolean(ok), err
}

func join(a, b text) (value, error) {
	if len(a)+len(b) > 100*maxItems {
		return nil, errTooLarge
	}
	return a + b, nil
}

func fail(args []*thunk) (value, error) {
	message, err := forceAs[text](args[0])
	if err == nil {
		err = errors.New(string(message))
	}
	return nil, err
}

func (m *machine) writer(end string) *thunk {
	return primitive(1, func(args []*thunk) (value, error) {
		return action(func() (*thunk, error) {
			s, err := forceAs[text](args[0])
			if err == nil {
				_, err = io.WriteString(m.out, string(s)+end)
			}
			return ready(tuple()), err
		}), nil
	})
}
