package unparse

import (
	"iter"
	"slices"

	"example.com/formula/internal/arena"
	"example.com/formula/tree"
)

// choices are parentheses that the planner cannot see the need for, and the parser is asked about.
type choices struct {
	// Whether a soft keyword that starts an item stays a name depends on a parse of the rest of
	// its line. The planner reports such names as doubts; those in guarded get parentheses.
	guarded map[tree.Node]bool
	// Where no group can stand around a node, one around a node nearby may do. That is forced.
	forced tree.Node
}

// Retries would be quadratic, so they stop after about this many nodes in all. Guards get a few
// however large the tree is.
const (
	retryNodes   = 200_000
	guardRetries = 32
)

// retry looks for choices under which the tree can be printed.
func (j *job) retry(doubts []tree.Node, culprit tree.Node) (string, bool) {
	if culprit.Kind() == tree.None {
		return "", false
	}
	size := 0
	tree.Walk(j.root, func(tree.Node) bool { size++; return true })
	j.retries = retryNodes / size
	if len(doubts) > 0 {
		j.guard(doubts, true)
		if text, _, refused := j.attempt(); refused.err == nil {
			j.retries += guardRetries
			return j.relax(doubts, text), true
		}
		j.guard(doubts, false)
	}
	for j.forced = range near(j.root, culprit) {
		if j.retries--; j.retries < 0 {
			break
		}
		if text, _, refused := j.attempt(); refused.err == nil {
			return text, true
		}
	}
	return "", false
}

func (j *job) guard(names []tree.Node, on bool) {
	for _, n := range names {
		j.guarded[n] = on
	}
}

// relax drops the guards that are not needed, by halves. text is the best text so far.
func (j *job) relax(names []tree.Node, text string) string {
	if len(names) < 2 {
		return text
	}
	for half := range slices.Chunk(names, (len(names)+1)/2) {
		if j.retries--; j.retries < 0 {
			break
		}
		j.guard(half, false)
		if relaxed, _, refused := j.attempt(); refused.err == nil {
			text = relaxed
		} else {
			j.guard(half, true)
			text = j.relax(half, text)
		}
	}
	return text
}

// near yields the nodes below n, each after its children, then n, and then those above it.
func near(root, n tree.Node) iter.Seq[tree.Node] {
	return func(yield func(tree.Node) bool) {
		inside, above := false, -1
		for c := arena.NewCursor(arena.Node(root)); c.Next(); {
			at := tree.Node(c.Node)
			if at == n && c.Index == 0 && above < 0 {
				inside, above = true, c.Depth()
			}
			if (inside || c.Depth() == above) && c.Index == c.Len {
				if !yield(at) {
					return
				}
				if c.Depth() == above {
					inside, above = false, above-1
				}
			}
		}
	}
}
