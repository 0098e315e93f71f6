// Package unparse prints a tree as source that parses to the same tree.
//
// A planner turns the tree into tokens from right to left, so that at each node it knows the
// token that follows, and can ask the compiled table what the parser would do with it. A writer
// then lays the tokens out. The real parser has the last word: no text is returned that it reads
// otherwise.
//
// Each operand has a context, which is the parser's state there. judge says whether a node fits
// its context bare, and if not, settle finds a group or a line break that makes it.
package unparse

import (
	"errors"
	"math"
	"slices"

	"example.com/formula/diag"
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
	t := store.Node(root).Tree()
	from := compiled.TableOf(t)
	j := job{root: root, table: g, parsed: !t.Built() && from != nil && from.Lexicon == g.Lexicon}
	j.guarded = map[tree.Node]bool{}
	if sort := j.newPlanner().sortOfFragment(root); sort != nil {
		j.table = g.OfSort(sort)
	}
	j.parser = pratt.New((*ops.Table)(compiled.Seal(j.table, nil)), pratt.MaxSize(math.MaxInt32))

	first := j.attempt()
	if first.err == nil {
		return first.text, nil
	}
	if text, ok := j.retry(first); ok {
		return text, nil
	}
	return "", first.err
}

// A job is the printing of one tree.
type job struct {
	table  *compiled.Table
	parser *pratt.Parser
	root   tree.Node
	parsed bool // the tree is as the table's parser made it
	choices
	retries int // that are left
}

// An outcome is the text of an attempt, or why there is none.
type outcome struct {
	text    string
	err     *diag.Error
	culprit tree.Node // the zero Node if no other choices could help

	softNames  []tree.Node // names that the parser may take for keywords
	sharedLine bool        // the items of some list share a line, and could each have their own
}

func (o *outcome) refuse(n tree.Node, why string) {
	if o.err == nil {
		o.err, o.culprit = phrase.Unprintable(n.File(), n.Span(), why), n
	}
}

func (j *job) newPlanner() *planner {
	return &planner{
		table: newTable(j.table, j.table.Sorted && !j.parsed), parsed: j.parsed, choices: j.choices,
		recast: map[tree.Node]bool{}, shaped: map[shapedNode]compiled.SortSet{},
	}
}

// attempt prints the tree with the present choices, and checks the text.
func (j *job) attempt() outcome {
	p := j.newPlanner()
	p.file(j.root)
	if p.err != nil {
		return p.outcome
	}
	p.separate(p.first)
	var ok bool
	if p.text, ok = write(p.first); !ok {
		return outcome{err: phrase.TooMuchIndentation(j.root.File(), j.root.Span(), maxIndentation)}
	}
	parsed, err := j.parser.Parse(p.text)
	if refused, ok := errors.AsType[*diag.Error](err); ok {
		p.refuse(j.root, phrase.ReadOtherwise)
		p.err.Hint = phrase.ParserSays(refused)
	} else if differs := p.firstDifference(j.root, parsed.Root()); differs.Kind() != tree.None {
		p.refuse(differs, phrase.ReadOtherwise)
	}
	return p.outcome
}

// firstDifference returns the first node of want that got does not match, or the zero Node.
func (p *planner) firstDifference(want, got tree.Node) tree.Node {
	if got.Kind() == tree.None {
		return want
	}
	next := func(c *store.Cursor) bool {
		for c.Next() {
			if !p.addsParens || !isParens(compiled.OperatorOf(c.Node.Op())) {
				return true
			}
		}
		return false
	}
	w, g := store.NewCursor(store.Node(want)), store.NewCursor(store.Node(got))
	for next(&w) && next(&g) {
		a, b := tree.Node(w.Node), tree.Node(g.Node)
		if w.Index == 0 && (a.Kind() != b.Kind() || w.Len != g.Len || a.Text() != b.Text() ||
			a.Pattern() != b.Pattern() || !slices.Equal(a.Patterns(), b.Patterns()) || a.Sort() != b.Sort() && !p.recast[a]) {
			return a
		}
	}
	return tree.Node{}
}
