// Package unparse prints a tree as source that parses to the same tree.
//
// A planner turns the tree into tokens from right to left, so that at each node it knows the
// token that follows, and can ask what the Pratt loop would do with it. A writer then lays the
// tokens out. The real parser has the last word: no text is returned that it reads otherwise.
package unparse

import (
	"math"
	"slices"

	"example.com/formula/internal/arena"
	"example.com/formula/internal/grammar"
	"example.com/formula/internal/phrase"
	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

// Source returns the text of root under g, with its final line end.
func Source(g *grammar.Grammar, root tree.Node) (string, error) {
	if root.Kind() == tree.None {
		return "\n", nil
	}
	j := job{
		grammar: g, root: root, guarded: map[tree.Node]bool{},
		parser: pratt.New((*ops.Table)(grammar.NewTable(g, nil)), pratt.MaxSize(math.MaxInt32)),
	}
	text, doubts, err := j.attempt()
	if err == nil || len(doubts) == 0 {
		return text, err
	}
	j.guard(doubts, true)
	if text, _, err = j.attempt(); err != nil {
		return "", err
	}
	j.retries = max(minRetries, retryBytes/len(text))
	return j.relax(doubts, text), nil
}

// Trying guards one by one is quadratic, so it stops after this much work.
const (
	minRetries = 32
	retryBytes = 4 << 20
)

// A job is the printing of one tree.
//
// Whether a soft keyword that starts an item stays a name depends on a parse of the rest of its
// line. The planner reports such names as doubts, and the parser is asked which need a guard.
type job struct {
	grammar *grammar.Grammar
	parser  *pratt.Parser
	root    tree.Node
	guarded map[tree.Node]bool
	retries int
}

// attempt prints the tree with the present guards, and checks the text.
func (j *job) attempt() (text string, doubts []tree.Node, err error) {
	p := planner{table: newTable(j.grammar), guarded: j.guarded}
	if p.file(j.root); p.err != nil {
		return "", nil, p.err
	}
	separate(p.first, p.lexicon())
	text, ok := write(p.first)
	if !ok {
		return "", nil, phrase.TooMuchIndentation(j.root.File(), j.root.Span(), maxIndentation)
	}
	culprit := j.root
	if parsed, err := j.parser.Parse(text); err == nil {
		if culprit = firstDifference(j.root, parsed.Root()); culprit.Kind() == tree.None {
			return text, p.doubts, nil
		}
	}
	return "", p.doubts, phrase.Unprintable(culprit.File(), culprit.Span(), phrase.ReadOtherwise)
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
		if relaxed, _, err := j.attempt(); err == nil {
			text = relaxed
		} else {
			j.guard(half, true)
			text = j.relax(half, text)
		}
	}
	return text
}

// firstDifference returns the first node of want that got does not match, or the zero Node.
func firstDifference(want, got tree.Node) tree.Node {
	w, g := arena.NewCursor(arena.Node(want)), arena.NewCursor(arena.Node(got))
	for w.Next() && g.Next() {
		a, b := tree.Node(w.Node), tree.Node(g.Node)
		if w.Index == 0 && (a.Kind() != b.Kind() || w.Len != g.Len || a.Text() != b.Text() ||
			a.Pattern() != b.Pattern() || !slices.Equal(a.Patterns(), b.Patterns())) {
			return a
		}
	}
	return tree.Node{}
}
