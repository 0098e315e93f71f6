package model

import (
	"slices"
	"strings"
	"unicode/utf16"
)

// A writer draws a mostly well-formed input from a table.
type writer struct {
	dice
	*table
	text    string
	indents []string // that reach the marks it has meant to leave
	unit    string   // of indentation
	noise   int      // the percentage of gaps between tokens that are not one space
	budget  int      // of operators
	fresh   bool     // whether the gap before the next token is written already
}

func (d dice) input(t *table) string {
	w := &writer{dice: d, table: t, unit: pick(d, " ", "  ", "  ", "    ", "\t"), noise: pick(d, 0, 5, 10, 30), budget: 1 + d.IntN(10), fresh: true}
	w.text = pick(d, "", "", "", "", w.unit, "\n")
	w.stack()
	text := w.text + pick(d, "", "\n", "\n", " \n\n")
	for d.percent(20) {
		text = w.mutate(text)
	}
	return strings.ReplaceAll(text, "\n", pick(d, "\n", "\n", "\n", "\n", "\r\n", "\r"))
}

// encode returns text as one of the kinds of file that hold it.
func (d dice) encode(text string) string {
	switch d.IntN(50) {
	case 0:
		return "\ufeff" + text
	case 1:
		var file []byte
		for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
			file = append(file, byte(unit), byte(unit>>8))
		}
		return string(file)
	}
	return text
}

// stack writes items on the column that the text has reached.
func (w *writer) stack() {
	var indent string
	for _, r := range lineBefore(w.text, len(w.text)) {
		if r == '\t' {
			indent += "\t"
		} else {
			indent += strings.Repeat(" ", cells(string(r), 1))
		}
	}
	outer := w.table
	w.indents = append(w.indents, indent)
	for w.item(); w.percent(45); w.item() {
		w.newLine(indent)
	}
	w.indents, w.table = w.indents[:len(w.indents)-1], outer
}

func (w *writer) item() {
	if o := pick(w.dice, w.operators...); o.Declares != nil && w.percent(60) {
		w.declaration(o)
		w.newLine(w.indent())
	}
	w.expression()
	if o := pick(w.dice, w.operators...); o.Continues {
		w.newLine(w.indent())
		w.parts(o, 1)
	}
}

func (w *writer) declaration(o *operator) {
	symbol := pick(w.dice, "<+>", "∘", "by", "++", pick(w.dice, symbols...), pick(w.dice, keywords...))
	if o.last() == stringHole {
		symbol = `"` + strings.ReplaceAll(pick(w.dice, "_ T", "T _ ~ _", "_ T _ of _", "T _name", "_ _"), "T", symbol) + `"`
	}
	text := o.parts[0] + " " + pick(w.dice, "0", "1", "2", "3", "4", "55") + " " + symbol
	w.token(text)
	p := &parser{table: w.table, src: text}
	catch[refusal](func() { p.nudPattern(context{}) })
	w.table = p.table
}

func (w *writer) expression() {
	o := pick(w.dice, w.operators...)
	if w.budget <= 0 || o.Declares != nil || w.percent(20) {
		w.atom()
		return
	}
	w.budget--
	w.parts(o, 0)
}

func (w *writer) parts(o *operator, from int) {
	for i := from; i < len(o.parts); i++ {
		last := i == len(o.parts)-1
		switch kind, arg := splitHole(o.parts[i]); {
		case !isHole(o.parts[i]):
			if i > 1 && w.percent(8) {
				w.newLine(w.indent())
			}
			w.token(o.parts[i])
		case kind == exprHole, kind == blockHole:
			w.operand(kind == blockHole, i > 0 && (!last || o.power(0) == 0))
		case kind == listHole:
			for n := w.IntN(4); n > 0; n-- {
				if w.operand(false, true); n > 1 || w.percent(20) {
					w.token(arg)
				}
			}
		case kind == readHole:
			w.text += pick(w.dice, "7", "", "A #B", "42")
		case kind == nameHole:
			w.token(pick(w.dice, "x", "y", pick(w.dice, keywords...)))
		case kind == stringHole:
			w.token(w.stringLiteral())
		default:
			w.token("5")
		}
	}
}

func (w *writer) operand(block, powerZero bool) {
	switch {
	case block && w.percent(50):
		w.token("")
		w.fresh = true
		w.stack()
	case (block || powerZero) && w.percent(35):
		w.newLine(w.indent() + w.unit)
		w.stack()
	default:
		w.expression()
	}
}

func (w *writer) atom() {
	switch n := w.IntN(20); {
	case n < 2:
		w.token(pick(w.dice, "1", "23", "4.5", "0xF", "1_0", "6e-7", "0b1", "0o7"))
	case n < 3:
		w.token(w.stringLiteral())
	case n < 6 && len(w.soft) > 0:
		w.token(pick(w.dice, w.soft...))
	default:
		w.token(pick(w.dice, "a", "b", "c", "d", "foo", "_x1", "名前", "e\u0301", "𝛼"))
	}
}

func (w *writer) stringLiteral() string {
	form := pick(w.dice, w.Strings...)
	body := pick(w.dice, "", "s", "# 字")
	if form.Escape != "" && w.percent(30) {
		body += form.Escape + pick(w.dice, form.Quote[:1], form.Escape, "\n")
	}
	if form.Multiline && w.percent(50) {
		body += "\n "
	}
	return pick(w.dice, append([]string{""}, form.Prefixes...)...) + form.Quote + body + form.Quote
}

func (w *writer) indent() string { return w.indents[len(w.indents)-1] }

func (w *writer) newLine(indent string) {
	if len(w.Comments) > 0 && w.percent(w.noise) {
		w.text += pick(w.dice, " ", "\n") + pick(w.dice, w.Comments...) + " note"
	}
	if w.percent(w.noise / 3) {
		indent = pick(w.dice, "\n"+indent, " \f"+indent, strings.ReplaceAll(indent, " ", "\u00a0"),
			strings.Replace(indent, "  ", "\u3000", 1), strings.Replace(indent, "\t", "        ", 1), strings.Replace(indent, " ", "\t", 1))
	}
	w.text, w.fresh = w.text+"\n"+indent, true
}

func (w *writer) token(text string) {
	if !w.fresh {
		w.gap()
	}
	w.text, w.fresh = w.text+text, false
}

func (w *writer) gap() {
	switch n := w.IntN(10); {
	case !w.percent(w.noise):
		w.text += " "
	case n < 3:
		w.newLine(w.indent() + w.unit)
	case n < 6:
		w.newLine(pick(w.dice, w.indents...) + pick(w.dice, "", "", " "))
	case n == 6 && w.Continuation != nil:
		w.text += " " + *w.Continuation + "\n" + pick(w.dice, w.indents...)
	case n == 7 && len(w.BlockComments) > 0:
		b := pick(w.dice, w.BlockComments...)
		w.text += " " + b.Open + pick(w.dice, " ", "\n", " "+b.Open+" "+b.Close+" ") + b.Close
	default:
		w.text += pick(w.dice, "", "", "  ", "\t")
	}
}

func (w *writer) mutate(text string) string {
	runes := []rune(text)
	at := w.IntN(len(runes) + 1)
	switch w.IntN(8) {
	case 0:
		return string(runes[:at])
	case 1, 2:
		return string(slices.Delete(runes, at, min(len(runes), at+1+w.IntN(3))))
	case 3, 4:
		return string(runes[:at]) + " " + pick(w.dice, w.tokens...) + " " + string(runes[at:])
	}
	return string(runes[:at]) + pick(w.dice, " ", "\n", "\n", "\t", "$", `"`, `\`, "x", "1", ".", "_", "e", "/*") + string(runes[at:])
}
