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
	inString   bool // the children of the node at hand are the pieces of a string
}

func (p *parenPrinter) word(text string) {
	if p.spaced {
		p.buf = append(p.buf, ' ')
	}
	p.buf, p.spaced = append(p.buf, text...), true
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
	for c := store.NewCursor(root.record()); c.Next() && p.ok(); {
		inner := Node(c.Node) != root
		for p.stop(&c, inner); p.ok() && !p.inString; p.stop(&c, inner) {
			text, ok := c.PassLeaf()
			if !ok {
				break
			}
			p.word(text)
		}
	}
}

// stop prints what comes before the cursor's next child, or after its last.
func (p *parenPrinter) stop(c *store.Cursor, inner bool) {
	p.inString = false
	switch Kind(c.Kind) {
	case Op:
		if c.Op.Name != "" {
			p.inString = c.Op.Pattern == compiled.InterpolatedPattern
			p.named(c, c.Op.Name)
		} else {
			p.bracketed(c, inner && c.Len > 0, c.Op.Gaps[c.Index])
		}
	case Error:
		p.named(c, "<error>")
	case Chain:
		p.bracketed(c, inner, chainGap(c.Node, c.Index))
	case Stack:
		p.stack(c, inner)
	case List:
		p.list(c, inner)
	default:
		// Below the root, the pieces of a string are the only leaves that are not passed.
		if inner && c.Kind == store.Text {
			p.word("‹" + c.Node.Text() + "›")
		} else {
			p.word(c.Node.Text())
		}
	}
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

func (p *parenPrinter) named(c *store.Cursor, name string) {
	if c.Index == 0 {
		p.word(name)
		p.spaced = false
		p.open()
	}
	if c.Index == c.Len {
		p.close()
	} else if c.Node.Arg(c.Index).Kind() != store.List {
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
		if p.word("¶"); c.Index < c.Len-1 {
			p.open()
		}
	case inner:
		p.open()
	}
}

func (p *parenPrinter) list(c *store.Cursor, inner bool) {
	if c.Index == 0 {
		p.separators = append(p.separators, separatorIn(c.Parent()))
	}
	last := len(p.separators) - 1
	separator := p.separators[last]
	if c.Index == c.Len {
		p.separators = p.separators[:last]
	}
	between := 0 < c.Index && c.Index < c.Len
	switch {
	case separator == inlined || separator == pieces:
		p.inString = separator == pieces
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
}

// What stands for the separator of a list whose own is not printed.
const (
	bareList = " "  // it is in no list hole, as one in a group is not
	inlined  = "\n" // its items are arguments of a named operator
	pieces   = "\t" // they are that, and the texts and fields of a string
)

func separatorIn(parent store.Node, i int) string {
	op := parent.Op()
	switch {
	case op != nil && (op.Pattern == compiled.InterpolatedPattern || op.Pattern == compiled.FormattedPattern):
		return pieces
	case parent.Kind() == store.Error, parent.Kind() == store.Op && op.Name != "":
		return inlined
	case parent.Kind() == store.Op && op.Slots[i].List:
		return op.Slots[i].Separator
	}
	return bareList
}
