package pratt_test

import (
	"fmt"
	"log"
	"strconv"
	"strings"

	"example.com/formula/lex"
	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

// formulaWith returns a parser for the formula preset.
func formulaWith(options ...pratt.Option) *pratt.Parser {
	table, err := ops.Load("formula")
	if err != nil {
		log.Fatal(err)
	}
	return pratt.New(table, options...)
}

// printParse prints the tree of src, or its error.
func printParse(p *pratt.Parser, src string) {
	t, err := p.Parse(src)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(t)
}

// repeatUntil parses `repeat BLOCK` and `repeat BLOCK until TEST`.
func repeatUntil(h *pratt.Handle) (tree.Node, error) {
	body, err := h.Block("until")
	if err != nil {
		return tree.Node{}, err
	}
	if !h.Accept("until") {
		return h.Node("forever", body), nil
	}
	test, err := h.Operand(0)
	return h.Node("repeat", body, test), err
}

// The function says nothing of columns, yet each `until` goes to the right `repeat`.
func ExampleNud() {
	p := formulaWith(pratt.Nud("repeat", repeatUntil, "until"))
	printParse(p, `
repeat
    a
    repeat b
until c
d`)
	// Output: repeat((a ¶ forever(b)), c) ¶ d
}

// unit parses the rest of `LEFT @ UNIT`.
func unit(h *pratt.Handle, left tree.Node) (tree.Node, error) {
	name, err := h.Name()
	if err == nil && name.Text() != "m" && name.Text() != "kg" {
		err = h.Errorf(name.Span(), "unknown unit `%s`", name.Text())
	}
	return h.Node("unit", left, name), err
}

func ExampleLed() {
	p := formulaWith(pratt.Led("@", 65, unit))
	printParse(p, "2 * 3 @ kg + x")
	printParse(p, "2 * 3 @ stone")
	// Output:
	// (2 * unit(3, kg)) + x
	// <input>:1:9: unknown unit `stone`
}

// hereDocument parses the rest of `<<TAG`, and the lines up to one that has only the tag.
func hereDocument(h *pratt.Handle) (tree.Node, error) {
	tag, err := h.Name()
	if err != nil {
		return tree.Node{}, err
	}
	if _, err := h.Read("the end of the line", lineEnd); err != nil {
		return tree.Node{}, err
	}
	body, err := h.Read("lines that end with `"+tag.Text()+"`", linesBefore(tag.Text()))
	if err != nil {
		return tree.Node{}, err
	}
	return h.Node("heredoc", body), h.Expect(tag.Text())
}

// lineEnd reads blanks and a line end.
var lineEnd, _ = lex.Regexp(`[ \t]*(\r\n?|\n)`)

// linesBefore returns the reader of the lines before one that has only the tag.
func linesBefore(tag string) lex.Reader {
	return func(in lex.Input) (int, bool) {
		for start, end := 0, 0; ; end++ {
			r, size := in.Rune(end)
			if size > 0 && r != '\n' && r != '\r' {
				continue
			}
			if found := strings.TrimSpace(in.Peek(end)[start:]) == tag; found || size == 0 {
				return start, found
			}
			start = end + 1
		}
	}
}

// The lines of a here-document may stand anywhere, and leave the block around it whole.
func ExampleNud_hereDocument() {
	p := formulaWith(pratt.Nud("<<", hereDocument))
	printParse(p, `
greet =
    text = <<END
Dear "reader", # this is no comment
    END
    print(text)`)
	// Output:
	// greet = ((text = heredoc(Dear "reader", # this is no comment
	// )) ¶ call(print, text))
}

// counted parses the rest of `$5:hello`.
func counted(h *pratt.Handle) (tree.Node, error) {
	digits, err := h.Read("a length and `:`", lex.Until(":"))
	if err != nil {
		return tree.Node{}, err
	}
	length, err := strconv.Atoi(digits.Text())
	if err != nil || length < 0 {
		return tree.Node{}, h.Errorf(digits.Span(), "this is not a length")
	}
	if _, err := h.Read("`:`", lex.Literal(":")); err != nil {
		return tree.Node{}, err
	}
	text, err := h.Read(fmt.Sprint(length, " bytes"), lex.Bytes(length))
	return h.Node("bytes", text), err
}

// The reader of a length-prefixed string depends on what was parsed before it.
func ExampleNud_lengthPrefixed() {
	p := formulaWith(pratt.Nud("$", counted))
	printParse(p, `f($5:a, "b, $1:#) + c`)
	printParse(p, `$five:hello`)
	// Output:
	// call(f, bytes(a, "b), bytes(#)) + c
	// <input>:1:2: this is not a length
}

// interpolated parses the rest of `'text {expression} text'`.
func interpolated(h *pratt.Handle) (tree.Node, error) {
	var parts []tree.Node
	for {
		text, err := h.Read("text that ends with `'`", lex.Until("{", "'"))
		if err != nil {
			return tree.Node{}, err
		}
		if text.Text() != "" {
			parts = append(parts, text)
		}
		if _, err := h.Read("`{`", lex.Literal("{")); err != nil {
			return h.Node("concat", parts...), h.Expect("'")
		}
		expression, err := h.Enclosed("}")
		if err == nil {
			err = h.Expect("}")
		}
		if err != nil {
			return tree.Node{}, err
		}
		parts = append(parts, expression)
	}
}

// The expressions in a string are parsed by the parser itself, so strings nest.
func ExampleNud_interpolation() {
	p := formulaWith(pratt.Nud("'", interpolated, "{", "}"))
	printParse(p, `'sum={a + b * c}!'`)
	printParse(p, `'<{upper('#{n + 1}')}>'`)
	printParse(p, `'sum={a + }'`)
	// Output:
	// concat(sum=, (a + (b * c)), !)
	// concat(<, call(upper, concat(#, (n + 1))), >)
	// <input>:1:11: expected an expression after `+`, found `}`
}
