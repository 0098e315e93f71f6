package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A dialect is the operators that generated expressions use.
type dialect struct{ infix, prefix []string }

var (
	goDialect = dialect{
		infix:  strings.Fields("+ + - - * * / % == != < <= > >= && && || & | << &^"),
		prefix: strings.Fields("- ! ^"),
	}
	// commonDialect means the same to every peer.
	commonDialect = dialect{infix: strings.Fields("+ + - - * * / %"), prefix: []string{"-"}}
	pythonDialect = dialect{infix: strings.Fields("+ + - - * * / // % and or | &"), prefix: []string{"-"}}

	names = strings.Fields("a b i n x y id err key size index total value limit offset result weight buffer request user_name lineCount")
)

// A writer makes the same random text for the same seed.
type writer struct {
	dialect
	*rand.Rand
}

func newWriter(d dialect) writer { return writer{d, rand.New(rand.NewPCG(1, 2))} }

func (w writer) pick(from []string) string { return from[w.IntN(len(from))] }

func (w writer) expression(operands int) string {
	text := w.operand(operands)
	for range operands - 1 {
		text += " " + w.pick(w.infix) + " " + w.operand(operands)
	}
	return text
}

func (w writer) operand(room int) string {
	inner := func() string { return w.expression(1 + w.IntN(min(room-1, 3))) }
	switch n := w.IntN(20); {
	case n < 3:
		return fmt.Sprint(1 + w.IntN(999))
	case n < 4:
		return fmt.Sprintf("%d.%d", w.IntN(100), w.IntN(100))
	case n < 5:
		return `"` + w.pick(names) + `"`
	case n < 7:
		return w.pick(names) + "." + w.pick(names)
	case n < 8:
		return w.pick(w.prefix) + w.pick(names)
	case n < 14 || room == 1:
		return w.pick(names)
	case n < 16:
		return "(" + inner() + ")"
	case n < 17:
		return w.pick(names) + "[" + inner() + "]"
	case n < 19:
		return w.pick(names) + "(" + inner() + ")"
	}
	return w.pick(names) + "(" + inner() + ", " + inner() + ")"
}

// shortExpressions returns n different expressions of 60 to 100 bytes.
func shortExpressions(d dialect, n int) (all []string) {
	for w := newWriter(d); len(all) < n; {
		if text := w.expression(4 + w.IntN(6)); 60 <= len(text) && len(text) <= 100 {
			all = append(all, text)
		}
	}
	return all
}

// longExpression returns one Go expression of at least size bytes.
func longExpression(size int) string {
	return strings.Join(shortExpressions(goDialect, size/80+1), " ||\n")
}

// indentedCode returns at least size bytes that are both Python and Starlark.
func indentedCode(size int) string {
	var out strings.Builder
	for w := newWriter(pythonDialect); out.Len() < size; {
		fmt.Fprintf(&out, "def %s_%d(%s, %s):\n", w.pick(names), out.Len(), w.pick(names), w.pick(names))
		w.block(&out, 1)
		out.WriteString("\n")
	}
	return out.String()
}

func (w writer) block(out *strings.Builder, depth int) {
	line := func(text string) { out.WriteString(strings.Repeat("    ", depth) + text + "\n") }
	nested := func(head string) {
		line(head + ":")
		w.block(out, depth+1)
	}
	value := func() string { return w.expression(1 + w.IntN(4)) }
	for range 1 + w.IntN(4) {
		switch n := w.IntN(20); {
		case n < 1:
			line("# the " + w.pick(names) + " comes before the " + w.pick(names))
			fallthrough
		case n < 8:
			line(w.pick(names) + " = " + value())
		case n < 9:
			line(w.pick(names) + " += " + value())
		case n < 12:
			line(w.pick(names) + "." + w.pick(names) + "(" + value() + ")")
		case n < 15 || depth > 3:
			line("return " + value())
		case n < 18:
			if nested("if " + w.operand(2) + " < " + w.operand(2)); n == 17 {
				nested("else")
			}
		default:
			nested("for " + w.pick(names) + " in " + w.operand(3))
		}
	}
}
