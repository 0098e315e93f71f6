package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

// maxItems makes "x" * 10**12 an error, and not the end of the program.
const maxItems = 50_000_000

var errTooLarge = errors.New("the result is too large")

// A sequence has a length, and its items in order.
type sequence interface {
	len() int
	at(i int) value
}

func (s str) len() int      { return len(s) }
func (t tuple) len() int    { return len(t) }
func (l *list) len() int    { return len(l.items) }
func (d *dict) len() int    { return len(d.keys) }
func (r interval) len() int { return max((r.stop-r.start+r.step-cmp.Compare(r.step, 0))/r.step, 0) }

func (s str) at(i int) value      { return s[i : i+1] }
func (t tuple) at(i int) value    { return t[i] }
func (l *list) at(i int) value    { return l.items[i] }
func (d *dict) at(i int) value    { return d.keys[i] }
func (r interval) at(i int) value { return newInteger(r.start + i*r.step) }
func (v view) at(i int) value {
	return map[string]value{"keys": v.keys[i], "values": v.values[i], "items": tuple{v.keys[i], v.values[i]}}[v.of]
}

func iterable(v value) (sequence, error) {
	if s, ok := v.(sequence); ok {
		return s, nil
	}
	return tuple{}, fmt.Errorf("expected a sequence, found %s", v.kind())
}

func (l *list) extend(v value) error {
	items, err := collect(v)
	if len(l.items)+len(items) > maxItems {
		return errTooLarge
	}
	l.items = append(l.items, items...)
	return err
}

// toInt returns an index or a count, small enough that sums of a few cannot overflow.
func toInt(v value) (int, error) {
	n, err := as[integer](numeric(v))
	if err != nil {
		return 0, err
	}
	if !n.IsInt64() || n.Int64() > math.MaxInt/4 || n.Int64() < math.MinInt/4 {
		return 0, errors.New("this int is too large for an index or a count")
	}
	return int(n.Int64()), nil
}

// position checks an index, which counts from the end if it is negative.
func position(s sequence, index value) (int, error) {
	i, err := toInt(index)
	if err == nil && (i < -s.len() || i >= s.len()) {
		return 0, fmt.Errorf("index %d is out of range for a length of %d", i, s.len())
	}
	if i < 0 {
		i += s.len()
	}
	return i, err
}

func getItem(v, index value) (value, error) {
	if d, ok := v.(*dict); ok {
		item, err := d.get(index)
		if item == nil && err == nil {
			key, _ := repr(index) // a key can always be shown
			err = fmt.Errorf("there is no key %s", key)
		}
		return item, err
	}
	s, ok := v.(sequence)
	if _, isView := v.(view); isView || !ok {
		return nil, fmt.Errorf("cannot index %s", v.kind())
	}
	i, err := position(s, index)
	if err != nil {
		return nil, err
	}
	return s.at(i), nil
}

func setItem(v, index, item value) error {
	switch v := v.(type) {
	case *dict:
		return v.set(index, item)
	case *list:
		i, err := position(v, index)
		if err == nil {
			v.items[i] = item
		}
		return err
	}
	return fmt.Errorf("cannot assign to an item of %s", v.kind())
}

func getSlice(v, start, stop, step value) (value, error) {
	switch v := v.(type) {
	case str:
		return pick(v, start, stop, step)
	case tuple:
		return pick(v, start, stop, step)
	case *list:
		items, err := pick(v.items, start, stop, step)
		return &list{items}, err
	}
	return nil, fmt.Errorf("cannot slice %s", v.kind())
}

// pick returns items[start:stop:step], where None stands for a part that is left out.
func pick[S ~[]E, E any](items S, start, stop, step value) (picked S, err error) {
	r, lowest, highest := interval{0, len(items), 1}, 0, len(items)
	if step != none {
		if r.step, err = toStep(step); err != nil {
			return nil, err
		}
	}
	if r.step < 0 {
		r.start, r.stop, lowest, highest = len(items)-1, -1, -1, len(items)-1
	}
	clamp := func(bound value, into *int) {
		if bound != none && err == nil {
			if *into, err = toInt(bound); *into < 0 {
				*into += len(items)
			}
			*into = min(max(*into, lowest), highest)
		}
	}
	clamp(start, &r.start)
	clamp(stop, &r.stop)
	for i := range r.len() {
		picked = append(picked, items[r.start+i*r.step])
	}
	return picked, err
}

func toStep(v value) (int, error) {
	if !truthy(v) && isNumber(v) {
		return 0, errors.New("the step cannot be zero")
	}
	return toInt(v)
}

// sequenceOp is a + b if b is of a's type, and else a * b.
func sequenceOp[S ~[]E, E any](a S, b value) (S, error) {
	other, joins := b.(S)
	times, err := toInt(b)
	switch {
	case joins && len(a)+len(other) <= maxItems:
		return slices.Concat(a, other), nil
	case joins, len(a) > 0 && times > maxItems/len(a):
		return nil, errTooLarge
	}
	return slices.Repeat(a, max(times, 0)), err
}
