package pratt

import (
	"slices"
	"strings"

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
	head := r.lastItems()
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

// lastItems returns the source from the line of the last top-level item on, since those before
// it make no difference. If they may, it returns all.
func (p *parser) lastItems() string {
	src := p.tok.Source()
	p.recovery = newRecovery(len(src))
	root := p.tree.Node(p.recoveringFile())
	if root.Kind() != store.Stack || root.InParens() || p.declared != nil {
		return src
	}
	last := root.Arg(root.Len() - 1)
	_, from := root.Arg(root.Len() - 2).Bounds()
	start, _ := last.Bounds()
	lineStart := strings.LastIndexAny(src[:start], "\r\n") + 1
	if lineStart < from || strings.TrimSpace(src[lineStart:start]) != "" || last.InParens() {
		return src
	}
	return src[lineStart:]
}
