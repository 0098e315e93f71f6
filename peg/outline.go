package peg

import (
	"fmt"
	"slices"

	"example.com/formula/internal/phrase"
)

// maxUnfolded bounds how many rules deep a grammar is explored.
const maxUnfolded = 10_000

// An outline is all the shapes of a grammar.
type outline struct {
	root   *shape
	shapes []*shape          // parts before what they are part of, but for recursion
	ruleOf map[*shape]*shape // the rule in which a shape was first met, or nil
	needs  needs
}

func newOutline(root *shape) (*outline, error) {
	o := &outline{root: root, ruleOf: map[*shape]*shape{}}
	return o, o.add(shapeOf(sequence, root), nil, 0)
}

func (o *outline) add(sh, in *shape, depth int) error {
	if _, seen := o.ruleOf[sh]; seen {
		return nil
	}
	o.ruleOf[sh], o.needs = in, o.needs|sh.needs
	switch sh.kind {
	case mistaken:
		return inRule(in, sh.mistake)
	case rule:
		in, depth = sh, depth+1
		if depth > maxUnfolded {
			return fmt.Errorf("the rule %s makes new rules without end: keep it in a variable, or call it from Bind", phrase.Quote(sh.name))
		}
	}
	for _, child := range sh.children() {
		if err := o.add(child, in, depth); err != nil {
			return err
		}
	}
	o.shapes = append(o.shapes, sh)
	return nil
}

func inRule(rule *shape, err error) error {
	if rule == nil {
		return err
	}
	return fmt.Errorf("in the rule %s, %w", phrase.Quote(rule.name), err)
}

// A shapeSet is the shapes that have some property.
type shapeSet map[*shape]bool

func (set shapeSet) hasAny(shapes []*shape) bool {
	return slices.ContainsFunc(shapes, func(sh *shape) bool { return set[sh] })
}

func (set shapeSet) hasAll(shapes []*shape) bool {
	return !slices.ContainsFunc(shapes, func(sh *shape) bool { return !set[sh] })
}

// closure returns the smallest set that has every shape of which holds is true.
func (o *outline) closure(holds func(*shape, shapeSet) bool) shapeSet {
	set := shapeSet{}
	for grown := true; grown; {
		grown = false
		for _, sh := range o.shapes {
			if !set[sh] && holds(sh, set) {
				set[sh], grown = true, true
			}
		}
	}
	return set
}

// mayBeEmpty returns the shapes that may succeed without consuming, given whether what Bind hides may.
func (o *outline) mayBeEmpty(hidden bool) shapeSet {
	return o.closure(func(sh *shape, empty shapeSet) bool {
		switch sh.kind {
		case terminal:
			return sh.empty
		case unknown:
			return hidden
		case choice, branch:
			return empty.hasAny(sh.parts)
		case repetition, lookAhead, end:
			return true
		default:
			return empty.hasAll(sh.children())
		}
	})
}

// check refuses a grammar that could hang, or that would not know how to read its next token.
func (o *outline) check() error {
	empty := o.mayBeEmpty(false)
	finder := cycleFinder{empty: empty, open: shapeSet{}, done: shapeSet{}}
	for _, sh := range slices.Backward(o.shapes) {
		if cycle := finder.from(sh); cycle != nil {
			return leftRecursion(cycle)
		}
	}
	for _, sh := range o.shapes {
		if sh.kind == repetition && empty[sh.parts[0]] {
			return inRule(o.ruleOf[sh], noProgress(sh.parts[0]))
		}
	}
	return o.checkReaders()
}

// A cycleFinder looks for a rule that can reach itself without consuming input.
type cycleFinder struct {
	empty, open, done shapeSet
	path              []*shape // the rules that are open
}

// from returns the names of the rules on a cycle, with the first again at the end, or nil.
func (c *cycleFinder) from(sh *shape) (cycle []string) {
	if c.done[sh] {
		return nil
	}
	if sh.kind == rule {
		if c.open[sh] {
			for _, r := range c.path[slices.Index(c.path, sh):] {
				cycle = append(cycle, r.name)
			}
			return append(cycle, sh.name)
		}
		c.open[sh], c.path = true, append(c.path, sh)
		defer func() { c.path = c.path[:len(c.path)-1] }()
	}
	for _, child := range sh.children() {
		cycle = c.from(child)
		if cycle != nil || sh.kind == sequence && !c.empty[child] {
			break
		}
	}
	c.done[sh] = true
	return cycle
}
