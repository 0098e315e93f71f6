package main

import (
	"fmt"
	"math/big"
)

// A value is one of the types below, a *function or an *iterator.
type value interface {
	kind() string // for messages
}

type (
	noneType struct{}
	boolean  bool
	integer  struct{ *big.Int } // never changed once it is made
	float    float64
	str      []rune
	tuple    []value
	list     struct{ items []value }
	interval struct{ start, stop, step int } // what range returns
)

// A dict keeps its keys in the order in which they came.
type dict struct {
	keys, values []value
	index        map[string]int // by hashKey
}

// A view is the keys, the values or the items of a dict, as they are now.
type view struct {
	*dict
	of string
}

var none value = noneType{}

func (noneType) kind() string  { return "None" }
func (boolean) kind() string   { return "a bool" }
func (integer) kind() string   { return "an int" }
func (float) kind() string     { return "a float" }
func (str) kind() string       { return "a str" }
func (tuple) kind() string     { return "a tuple" }
func (*list) kind() string     { return "a list" }
func (interval) kind() string  { return "a range" }
func (*dict) kind() string     { return "a dict" }
func (view) kind() string      { return "a view of a dict" }
func (*iterator) kind() string { return "an iterator" }
func (*function) kind() string { return "a function" }

func newInteger(n int) integer { return integer{big.NewInt(int64(n))} }

func truthy(v value) bool {
	switch v := v.(type) {
	case boolean:
		return bool(v)
	case integer:
		return v.Sign() != 0
	case float:
		return v != 0
	case sequence:
		return v.len() > 0
	}
	return v != none
}

// as returns v as a T, or else an error that names both types.
func as[T value](v value) (T, error) {
	t, ok := v.(T)
	if !ok {
		return t, fmt.Errorf("expected %s, found %s", t.kind(), v.kind())
	}
	return t, nil
}

func (d *dict) set(key, v value) error {
	hash, err := hashKey(key)
	if i, ok := d.index[hash]; ok && err == nil {
		d.values[i] = v
	} else if err == nil {
		d.index[hash] = len(d.keys)
		d.keys, d.values = append(d.keys, key), append(d.values, v)
	}
	return err
}

// get returns nil if the key is not there.
func (d *dict) get(key value) (value, error) {
	hash, err := hashKey(key)
	if i, ok := d.index[hash]; ok && err == nil {
		return d.values[i], nil
	}
	return nil, err
}
