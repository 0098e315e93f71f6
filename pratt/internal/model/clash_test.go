package model

import (
	"cmp"
	"slices"

	"example.com/formula/ops"
)

// narrow notes that n is a use of one of f's operators, and refuses it as soon as none of them may
// have its left operand.
func (p *parser) narrow(f fork, n *node, c context) {
	if p.all(f, func(o *operator) bool { return o.isLed() && clash(o, n.args[0]) }) {
		p.refuse(n.opAt, "the left operand needs parentheses")
	}
	switch h := c.operand; {
	case h == nil:
	case p.all(f, h.parent.clashesWith):
		h.clashAt = cmp.Or(h.clashAt, n.opAt)
		p.vague = p.vague || h.mayGoOn
	case !slices.ContainsFunc(f.operators, func(o *operator) bool { return h.parent.clashesWith(o) || o.isLed() && chains(o, n.args[0]) }):
		h.clear()
	}
}

// all reports whether all of f's operators clash, and notes if only some do.
func (p *parser) all(f fork, clashes func(*operator) bool) bool {
	all := !slices.ContainsFunc(f.operators, func(o *operator) bool { return !clashes(o) })
	p.vague = p.vague || !all && slices.ContainsFunc(f.operators, clashes)
	return all
}

// clash reports whether operand must be in parentheses to be an operand of o.
func clash(o *operator, operand *node) bool {
	return !operand.closed && slices.ContainsFunc(operand.ops, o.clashesWith)
}

func (o *operator) clashesWith(other *operator) bool {
	if o.Group || other.Group || meet(o, other) && o.Assoc == ops.Chain && other.Assoc == ops.Chain {
		return false // neither is an operand of the other
	}
	return slices.Contains(o.NeedsParens, other.Pattern) || slices.Contains(other.NeedsParens, o.Pattern) ||
		meet(o, other) && (o.assoc() != other.assoc() || o.Assoc == ops.None)
}

func chains(o *operator, left *node) bool {
	return o.Assoc == ops.Chain && !left.closed && len(left.ops) > 0 && meet(o, left.ops[0])
}

func meet(a, b *operator) bool { return a.associates() && b.associates() && a.level == b.level }

// A lastHole watches the right operand of parent. An operator in it that clashes with parent is an
// error unless one that does not clash later takes it as its left operand. A nil one watches nothing.
type lastHole struct {
	parent  *operator
	mayGoOn bool // as a longer pattern, of which this is not the last hole
	clashAt int  // or 0, where no second operator can stand
}

func (h *lastHole) clear() {
	if h != nil {
		h.clashAt = 0
	}
}

// blameClash, when deferred, moves an error in the operand to the clash before it.
func (h *lastHole) blameClash() {
	r := recover()
	if at, ok := r.(refusal); ok && h.clashAt > 0 {
		panic(min(at, refusal(h.clashAt)))
	} else if r != nil {
		panic(r)
	}
}
