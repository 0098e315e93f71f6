// Package unparse prints a tree as source that parses to the same tree.
//
// A planner turns the tree into tokens from right to left, so that at each node it knows the
// token that follows, and can ask what the Pratt loop would do with it. A writer then lays the
// tokens out. The real parser has the last word: no text is returned that it reads otherwise.
package unparse

import (
	"math"
	"slices"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/store"
	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

// Source returns the text of root under g, with its final line end.
func Source(g *compiled.Table, root tree.Node) (string, error) {
	if root.Kind() == tree.None {
		return "\n", nil
	}
	j := job{
		grammar: g, root: root, choices: choices{guarded: map[tree.Node]bool{}},
		parser: pratt.New((*ops.Table)(compiled.Seal(g, nil)), pratt.MaxSize(math.MaxInt32)),
	}
	text, doubts, refused := j.attempt()
	if refused.err == nil {
		return text, nil
	}
	if text, ok := j.retry(doubts, refused.culprit); ok {
		return text, nil
	}
	return "", refused.err
}

// A job is the printing of one tree.
type job struct {
	grammar *compiled.Table
	parser  *pratt.Parser
	root    tree.Node
	choices
	retries int // that are left
}

// A refusal says why an attempt failed.
type refusal struct {
	err     error
	culprit tree.Node // the zero Node if no parentheses could help
}

func unprintable(n tree.Node, why string) refusal {
	return refusal{phrase.Unprintable(n.File(), n.Span(), why), n}
}

// attempt prints the tree with the present choices, and checks the text.
func (j *job) attempt() (text string, doubts []tree.Node, refused refusal) {
	p := planner{table: newTable(j.grammar), choices: j.choices}
	if p.file(j.root); p.err != nil {
		return "", nil, p.refusal
	}
	separate(p.first, p.lexicon())
	text, ok := write(p.first)
	if !ok {
		return "", nil, refusal{err: phrase.TooMuchIndentation(j.root.File(), j.root.Span(), maxIndentation)}
	}
	culprit := j.root
	if parsed, err := j.parser.Parse(text); err == nil {
		if culprit = firstDifference(j.root, parsed.Root()); culprit.Kind() == tree.None {
			return text, p.doubts, refusal{}
		}
	}
	return "", p.doubts, unprintable(culprit, phrase.ReadOtherwise)
}

// firstDifference returns the first node of want that got does not match, or the zero Node.
func firstDifference(want, got tree.Node) tree.Node {
	if got.Kind() == tree.None {
		return want
	}
	w, g := store.NewCursor(store.Node(want)), store.NewCursor(store.Node(got))
	for w.Next() && g.Next() {
		a, b := tree.Node(w.Node), tree.Node(g.Node)
		if w.Index == 0 && (a.Kind() != b.Kind() || w.Len != g.Len || a.Text() != b.Text() ||
			a.Pattern() != b.Pattern() || !slices.Equal(a.Patterns(), b.Patterns())) {
			return a
		}
	}
	return tree.Node{}
}
