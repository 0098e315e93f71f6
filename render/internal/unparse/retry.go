package unparse

import (
	"slices"

	"example.com/formula/internal/store"
	"example.com/formula/tree"
)

// choices are parentheses and lines that the planner cannot see the need for, and the parser is asked about.
type choices struct {
	// Whether a soft keyword that starts an item stays a name depends on a parse of the rest of
	// its line. The planner reports such names; those in guarded get parentheses.
	guarded map[tree.Node]bool
	// Where no group can stand around a node, one around a node nearby may do. That is forced.
	forced tree.Node
	// Where no group can part the items of a list, a line for each may. Then all lists are spread.
	spread bool
}

// Retries would be quadratic, so they stop after about this many nodes in all. Guards get a few
// however large the tree is.
const (
	retryNodes   = 200_000
	guardRetries = 32
)

// retry looks for choices under which the tree can be printed.
func (j *job) retry(first outcome) (string, bool) {
	if first.culprit.Kind() == tree.None {
		return "", false
	}
	size := 0
	tree.Walk(j.root, func(tree.Node) bool { size++; return true })
	j.retries = retryNodes / size
	if text, ok := j.retryWithGroups(first); ok || !first.sharedLine {
		return text, ok
	}
	j.choices = choices{guarded: map[tree.Node]bool{}, spread: true}
	j.retries = retryNodes / size
	second := j.attempt()
	if second.err == nil {
		return second.text, true
	}
	return j.retryWithGroups(second)
}

func (j *job) retryWithGroups(failed outcome) (string, bool) {
	if names := failed.softNames; len(names) > 0 {
		j.guard(names, true)
		if guarded := j.attempt(); guarded.err == nil {
			j.retries += guardRetries
			return j.relax(names, guarded.text), true
		}
		j.guard(names, false)
	}
	for _, j.forced = range near(j.root, failed.culprit) {
		j.retries--
		if j.retries < 0 {
			break
		}
		if forced := j.attempt(); forced.err == nil {
			return forced.text, true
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
		j.retries--
		if j.retries < 0 {
			break
		}
		j.guard(half, false)
		if relaxed := j.attempt(); relaxed.err == nil {
			text = relaxed.text
		} else {
			j.guard(half, true)
			text = j.relax(half, text)
		}
	}
	return text
}

// near returns the nodes whose parentheses could help n, the likeliest first: those below it,
// itself, those above it, those before it, which may declare something, and those after it.
func near(root, n tree.Node) []tree.Node {
	var below, above, before, after []tree.Node
	inside, depth := false, -1
	for c := store.NewCursor(store.Node(root)); c.Next(); {
		at := tree.Node(c.Node)
		if at == n && c.Index == 0 && depth < 0 {
			inside, depth = true, c.Depth()
		}
		switch {
		case c.Index < c.Len:
		case c.Depth() == depth:
			above, inside, depth = append(above, at), false, depth-1
		case inside:
			below = append(below, at)
		case len(above) == 0:
			before = append(before, at)
		default:
			after = append(after, at)
		}
	}
	slices.Reverse(before)
	return slices.Concat(below, above, before, after)
}
