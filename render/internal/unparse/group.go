package unparse

import (
	"slices"

	"example.com/formula/internal/compiled"
	"example.com/formula/tree"
)

// maxGroups is how many groups may stand around one node, each leading to another sort.
const maxGroups = 3

// isParens reports whether op is a pair of round brackets around a phrase, and makes a node.
func isParens(op *compiled.Operator) bool {
	return op != nil && !op.Group && op.Owner == nil && len(op.Parts) == 3 &&
		op.Parts[0].Text == "(" && op.Parts[1].Hole == compiled.Expression && op.Parts[2].Text == ")"
}

// groupRank puts round brackets first, then other closed groups, those with an open side, and
// last the parentheses that make a node.
func groupRank(group *compiled.Operator) int {
	switch {
	case !group.Group:
		return 3
	case group.IsLed() || group.EndsOpen():
		return 2
	case group.Parts[0].Text != "(":
		return 1
	}
	return 0
}

// groupFor returns the outermost of the fewest groups that let n stand at c, or nil.
func (p *planner) groupFor(n tree.Node, c *context) *use {
	for more := 0; c.groups+more < maxGroups && (more == 0 || p.Sorted); more++ {
		if u := p.groupAround(n, c, more); u != nil {
			return u
		}
	}
	return nil
}

// groupAround returns a group that can stand at c and hold n within so many more, or nil.
func (p *planner) groupAround(n tree.Node, c *context, more int) *use {
	for _, op := range p.groups {
		u := &use{route: p.route(&op.Descriptor, c.sort), node: n, wraps: true}
		if u.route != nil && u.Operator == op && p.holds(u, c, more) {
			return u
		}
	}
	return nil
}

func (p *planner) holds(group *use, c *context, more int) bool {
	n := group.node
	i := slices.IndexFunc(group.Parts, func(part compiled.Part) bool { return part.Hole != compiled.NoHole })
	isList := group.Parts[i].Hole == compiled.List
	if isList != (n.Kind() == tree.List) && (isList || more == 0) ||
		!p.chooseShapes(group, c) || !p.enters(group, c) || p.ends(group, c, c.next) != fits {
		return false
	}
	var in *context
	switch {
	case group.led != nil:
		in = p.leftOf(group, c, group.tokens[1])
	case !group.Parts[i].Hole.HasSort():
		return isList || p.takes(group.states[i], n)
	case group.EndsOpen():
		in = p.inside(group, i, c, nil)
	default:
		in = p.inside(group, i, c, group.tokens[i+1])
	}
	if group.led == nil {
		in.admits = p.firstOf(group, i, c)
	}
	if more > 0 {
		return p.groupAround(n, in, more-1) != nil
	}
	sort := p.Sorts[in.sort]
	return p.judge(n, in) == fits && (n.Kind() != tree.Stack || !p.Sorted || p.recast[n] || p.canBe(n, sort, sort, true))
}
