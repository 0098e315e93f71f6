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
	head := r.abridged()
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
	var kept strings.Builder
	from := 0
	// What is left to do, from the end: a node to look into, or else a part to leave out.
	type task struct {
		node store.Node
		cut  diag.Span
	}
	for tasks := []task{{node: p.tree.Node(p.recoveringFile())}}; len(tasks) > 0; {
		next := tasks[len(tasks)-1]
		tasks = tasks[:len(tasks)-1]
		if next.cut.End > 0 {
			kept.WriteString(src[from:next.cut.Start])
			from = next.cut.End
			continue
		}
		for i := next.node.Len() - 1; i >= 0; i-- {
			cut, needless := p.needless(next.node, i)
			if !needless {
				cut = diag.Span{}
			}
			tasks = append(tasks, task{next.node.Arg(i), cut})
		}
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
	own, startsLine := p.indentationOf(child)
	next, nextStartsLine := p.indentationOf(parent.Arg(i + 1))
	between := diag.Span{Start: child.Span().Start, End: parent.Arg(i + 1).Span().Start}
	return between, startsLine && nextStartsLine && own == next && !declares(child)
}

// indentationOf returns the blanks before a node, and reports whether they start its line.
func (p *parser) indentationOf(n store.Node) (string, bool) {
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
