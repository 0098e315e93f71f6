package tree

import (
	"io"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/store"
)

// String returns the node in parenthesized form: every operator but the outermost in
// parentheses, a named one as name(x, y), and a stack as a ¶ (b ¶ c).
func (n Node) String() string {
	var p parenPrinter
	p.print(n)
	return string(p.buf)
}

// WriteParen writes what String returns, a piece at a time.
func (n Node) WriteParen(w io.Writer) error {
	p := parenPrinter{output: newOutput(w)}
	p.print(n)
	return p.finish()
}

type parenPrinter struct {
	output
	spaced bool // a part has ended, so a space comes before the next
	// For each open list, its separator.
	separators []string
	next       string // that of the list that comes next
}

func (p *parenPrinter) word(text string) {
	if p.spaced {
		p.buf = append(p.buf, ' ')
	}
	p.spaced = true
	if len(text) == 1 {
		p.buf = append(p.buf, text[0])
	} else {
		p.buf = append(p.buf, text...)
	}
}

func (p *parenPrinter) tokens(text string) {
	if text != "" {
		p.word(text)
	}
}

func (p *parenPrinter) open() {
	if p.spaced {
		p.buf = append(p.buf, ' ')
	}
	p.buf, p.spaced = append(p.buf, '('), false
}

func (p *parenPrinter) close() { p.buf, p.spaced = append(p.buf, ')'), true }

// comma comes before an argument of a named operator.
func (p *parenPrinter) comma() {
	if p.spaced {
		p.buf = append(p.buf, ',')
	}
}

func (p *parenPrinter) print(root Node) {
	p.next = bareList
	for c := store.NewCursor(root.record()); c.Next() && p.ok(); {
		inner := Node(c.Node) != root
		for p.child(&c, inner) && p.ok() {
			c.Pass()
		}
	}
}

// child prints what comes before the cursor's next child, or after its last. If that child has
// none of its own, it prints it too, and reports that.
func (p *parenPrinter) child(c *store.Cursor, inner bool) bool {
	kind, text, empty := c.Peek()
	inString := p.stop(c, inner, kind)
	switch {
	case kind == store.List:
		p.next = separatorIn(c)
		return empty && p.next != bareList
	case kind == 0 || kind > store.Text:
		return false
	case inString && kind == store.Text:
		text = "‹" + text + "›"
	}
	p.word(text)
	return true
}

// stop prints the node's own part there, and reports whether its children are the pieces of a string.
func (p *parenPrinter) stop(c *store.Cursor, inner bool, next store.Kind) bool {
	switch Kind(c.Kind) {
	case Op:
		if c.Op.Name != "" {
			p.named(c, c.Op.Name, next)
			return c.Op.Pattern == compiled.InterpolatedPattern
		}
		p.bracketed(c, inner && c.Len > 0, c.Op.Gaps[c.Index])
	case Error:
		p.named(c, "<error>", next)
	case Chain:
		p.bracketed(c, inner, chainGap(c.Node, c.Index))
	case Stack:
		p.stack(c, inner)
	case List:
		return p.list(c, inner) == pieces
	default:
		p.word(c.Node.Text())
	}
	return false
}

func (p *parenPrinter) bracketed(c *store.Cursor, parens bool, gap string) {
	if parens && c.Index == 0 {
		p.open()
	}
	p.tokens(gap)
	if parens && c.Index == c.Len {
		p.close()
	}
}

func (p *parenPrinter) named(c *store.Cursor, name string, next store.Kind) {
	if c.Index == 0 {
		p.word(name)
		p.spaced = false
		p.open()
	}
	if c.Index == c.Len {
		p.close()
	} else if next != store.List {
		p.comma()
	}
}

// chainGap returns the tokens of a chain that come before operand i.
func chainGap(chain store.Node, i int) string {
	if i == 0 || i == chain.Len() {
		return ""
	}
	for hole := 1; ; hole++ {
		if op := chain.LinkAt(i - hole + 1); op != nil {
			return op.Gaps[hole]
		}
	}
}

// stack nests to the right: each item but the last opens a level, and all close at the end.
func (p *parenPrinter) stack(c *store.Cursor, inner bool) {
	switch {
	case c.Index == c.Len:
		for n := c.Len - 2; n > 0 && p.ok(); n-- {
			p.close()
		}
		if inner {
			p.close()
		}
	case c.Index > 0:
		p.word("¶")
		if c.Index < c.Len-1 {
			p.open()
		}
	case inner:
		p.open()
	}
}

func (p *parenPrinter) list(c *store.Cursor, inner bool) (separator string) {
	if c.Index == 0 {
		p.separators = append(p.separators, p.next)
	}
	last := len(p.separators) - 1
	separator = p.separators[last]
	if c.Index == c.Len {
		p.separators = p.separators[:last]
	}
	between := 0 < c.Index && c.Index < c.Len
	switch {
	case separator == inlined || separator == pieces:
		if c.Index < c.Len {
			p.comma()
		}
	case separator == bareList && between:
		p.word(",")
	case separator == bareList:
		p.bracketed(c, inner, "")
	case between:
		p.tokens(separator)
	}
	return separator
}

// What stands for the separator of a list whose own is not printed.
const (
	bareList = " "  // it is in no list hole, as one in a group is not
	inlined  = "\n" // its items are arguments of a named operator
	pieces   = "\t" // they are that, and the texts and fields of a string
)

// separatorIn returns that of the list that is the cursor's next child.
func separatorIn(c *store.Cursor) string {
	switch op := c.Op; {
	case op != nil && (op.Pattern == compiled.InterpolatedPattern || op.Pattern == compiled.FormattedPattern):
		return pieces
	case c.Kind == store.Error, op != nil && op.Name != "":
		return inlined
	case op != nil && op.Slots[c.Index].List:
		return op.Slots[c.Index].Separator
	}
	return bareList
}
