package compiled

import (
	"errors"
	"fmt"
	"iter"
	"math/bits"
)

// An Order says which sorts the items of a list may have, one after another. It is a regular
// expression, compiled to the places in it that may come after each.
type Order struct {
	First Places // where the first item may stand
	// Trailing is where a separator may end the list. If it is nowhere, the hole alone decides.
	Trailing Places
	sorts    []*Sort // nil for those places
	after    []Places
	last     Places
	empty    bool
}

// Places are some of the holes of an order, as bits.
type Places uint64

const maxPlaces = 64

// NewOrder compiles a text such as `_positional* _keyword*`.
func (all Sorts) NewOrder(text string, own *Sort) (*Order, error) {
	parts, err := parseParts(openClause + " " + text + " " + closeClause)
	if err == nil {
		err = all.resolve(parts, own)
	}
	if err != nil {
		return nil, err
	}
	o := new(Order)
	whole, err := o.sequence(parts)
	for at, next := range o.after {
		if err == nil && o.Trailing>>at&1 != 0 && next != 0 {
			err = errors.New("a token in an order is the separator that ends the list, so nothing can follow it; a sort starts with `_`")
		}
	}
	o.First, o.last, o.empty = whole.first, whole.last, whole.empty
	return o, err
}

// A stretch is a part of an order: where it may begin and end, and whether it may be empty.
type stretch struct {
	first, last Places
	empty       bool
}

func (o *Order) sequence(parts []Part) (stretch, error) {
	whole := stretch{empty: true}
	for i := range parts {
		next, err := o.part(&parts[i])
		if err != nil {
			return whole, err
		}
		o.link(whole.last, next.first)
		if whole.empty {
			whole.first |= next.first
		}
		if next.empty {
			next.last |= whole.last
		}
		whole.last, whole.empty = next.last, whole.empty && next.empty
	}
	return whole, nil
}

func (o *Order) part(part *Part) (s stretch, err error) {
	switch {
	case part.Hole != NoHole && (part.Text != "" || part.Sort == nil && part.Item != Clause):
		return s, fmt.Errorf("`%s` is no sort: an order has just sorts and clauses, with `?`, `*` and `+`, and a last separator", part)
	case len(o.sorts) == maxPlaces:
		return s, fmt.Errorf("an order has at most %d holes", maxPlaces)
	case part.Sort != nil || part.Hole == NoHole:
		s.first, s.last = 1<<len(o.sorts), 1<<len(o.sorts)
		if part.Hole == NoHole {
			o.Trailing |= s.first
		}
		o.sorts, o.after = append(o.sorts, part.Sort), append(o.after, 0)
	}
	for _, clause := range part.Choices {
		choice, err := o.sequence(clause.Parts)
		if err != nil {
			return s, err
		}
		s = stretch{s.first | choice.first, s.last | choice.last, s.empty || choice.empty}
	}
	if part.Repeats() {
		o.link(s.last, s.first)
	}
	s.empty = s.empty || part.Optional
	return s, nil
}

func (o *Order) link(from, to Places) {
	for ; from != 0; from &= from - 1 {
		o.after[bits.TrailingZeros64(uint64(from))] |= to
	}
}

// Anywhere returns all the places.
func (o *Order) Anywhere() Places { return 1<<len(o.sorts) - 1 }

// Step returns which of the open places an item can take, and those open after it.
func (o *Order) Step(open Places, isOf func(*Sort) bool) (taken, next Places) {
	for open &^= o.Trailing; open != 0; open &= open - 1 {
		if at := bits.TrailingZeros64(uint64(open)); isOf(o.sorts[at]) {
			taken, next = taken|1<<at, next|o.after[at]
		}
	}
	return taken, next
}

// MayEnd reports whether a list may end after an item that took the given places, or with none, be empty.
func (o *Order) MayEnd(taken Places) bool { return taken&o.last != 0 || taken == 0 && o.empty }

// Sorts yields the sort of each of the places.
func (o *Order) Sorts(places Places) iter.Seq[*Sort] {
	return func(yield func(*Sort) bool) {
		for at, sort := range o.sorts {
			if (places&^o.Trailing)>>at&1 != 0 && !yield(sort) {
				return
			}
		}
	}
}
