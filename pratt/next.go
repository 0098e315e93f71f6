package pratt

import (
	"slices"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/store"
)

// Next returns the keywords and symbols of the table that may follow src, sorted, for completing
// what someone is typing. The white space at the end of src says where they would stand.
func (p *Parser) Next(src string) []string {
	if p.refuse(unnamed, src) != nil {
		return nil
	}
	r, t := p.acquire(), new(store.Tree)
	defer p.idle.Put(r)
	r.open(t, false, unnamed, src)
	head, whole := r.abridged(), r.tok.Source()
	parsesToItsEnd := func(text string) bool {
		r.open(t, false, unnamed, text)
		r.file()
		return r.err == nil || r.failedAt >= len(text)
	}
	if !parsesToItsEnd(head) && parsesToItsEnd(whole) { // recovery took lines in open brackets for items
		head = whole
	}
	if head != "" && !slices.Contains([]byte(" \t\r\n"), head[len(head)-1]) {
		head += " "
	}
	return slices.DeleteFunc(p.Table().Tokens(), func(token string) bool {
		r.open(t, false, unnamed, head+token)
		r.file()
		// A soft keyword may still become one, and a phrase of the wrong sort may still go on.
		accepted := r.err == nil || r.failedAt > len(head)
		return !accepted || r.tok.Prev() != len(head)+len(token)
	})
}

// abridged returns the source without the items that make no difference to what may follow it.
// It is parsed once for each token, and an error in one of those items would refuse them all.
func (p *parser) abridged() string {
	src := p.tok.Source()
	p.recovery = newRecovery(len(src))
	var cuts []diag.Span
	for nodes := []store.Node{p.tree.Node(p.recoveringFile())}; len(nodes) > 0; {
		parent := nodes[len(nodes)-1]
		nodes = nodes[:len(nodes)-1]
		for i := range parent.Len() {
			if cut, needless := p.needless(parent, i); needless {
				cuts = append(cuts, cut)
			} else {
				nodes = append(nodes, parent.Arg(i))
			}
		}
	}
	slices.SortFunc(cuts, func(a, b diag.Span) int { return a.Start - b.Start })
	var kept strings.Builder
	from := 0
	for _, cut := range cuts {
		kept.WriteString(src[from:cut.Start])
		from = cut.End
	}
	return kept.String() + src[from:]
}

// needless returns the text from a child to the next, and reports whether the next could take its
// place. In a list the order may count, so that keeps its first item and its last two.
func (p *parser) needless(parent store.Node, i int) (diag.Span, bool) {
	child := parent.Arg(i)
	switch kind := parent.Kind(); {
	case i == parent.Len()-1:
		return diag.Span{}, false
	case kind == store.Stack, kind == store.List && child.Kind() == store.Error:
	case kind != store.List && kind != store.Error, i == 0, i >= parent.Len()-2:
		return diag.Span{}, false
	}
	own, startsLine := p.blanksBefore(child)
	next, nextStartsLine := p.blanksBefore(parent.Arg(i + 1))
	between := diag.Span{Start: child.Span().Start, End: parent.Arg(i + 1).Span().Start}
	return between, startsLine && nextStartsLine && own == next && !declares(child)
}

// blanksBefore returns the blanks before a node, and reports whether they start its line.
func (p *parser) blanksBefore(n store.Node) (string, bool) {
	start, end := n.Bounds()
	before := p.tok.Source()[:start]
	rest := strings.TrimRight(before, " \t")
	startsLine := rest == "" || rest == "\uFEFF" || strings.ContainsAny(rest[len(rest)-1:], "\r\n")
	return before[len(rest):], startsLine && start < end && !n.InParens()
}

func declares(n store.Node) bool {
	op := compiled.OperatorOf(n.Op())
	return op != nil && op.Declares != nil
}
