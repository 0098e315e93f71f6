package peg_test

import (
	"errors"
	"fmt"
	"os"
	"strconv"
	"unicode"

	"example.com/formula/diag"
	"example.com/formula/lex"
	"example.com/formula/ops"
	"example.com/formula/peg"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

func Example() {
	var sum peg.Parser[int]
	number := peg.Action(peg.Number(), strconv.Atoi)
	sum = peg.Rule("sum", func() peg.Parser[int] {
		term := peg.Choice(number, peg.Between(peg.Token("("), sum, peg.Token(")")))
		return peg.Fold(term, peg.Right(peg.Token("+"), term), func(a, b int) int { return a + b })
	})
	g := peg.MustCompile(sum)
	fmt.Println(g.Parse("1 + (2 + 3)"))
	fmt.Println(g.Parse("1 + )"))
	// Output:
	// 6 <nil>
	// 0 <input>:1:5: expected a number or `(`, found `)`
}

func ExampleBlock() {
	type topic struct {
		name  string
		below []topic
	}
	var entry peg.Parser[topic]
	entry = peg.Rule("topic", func() peg.Parser[topic] {
		below := peg.Optional(peg.Right(peg.Token(":"), peg.Block(1, entry)), nil)
		return peg.Seq2(peg.Name(), below, func(name string, below []topic) topic { return topic{name, below} })
	})
	g := peg.MustCompile(peg.Block(0, entry))
	fmt.Println(g.Parse("fruit:\n    apple\n    pear\nnuts"))
	_, err := g.Parse("fruit:\n    apple\n   pear")
	fmt.Println(err)
	// Output:
	// [{fruit [{apple []} {pear []}]} {nuts []}] <nil>
	// <input>:3:4: `pear` is misplaced: it could stand at column 1 or 5
}

func ExampleCompile() {
	var list peg.Parser[string]
	list = peg.Rule("list", func() peg.Parser[string] {
		return peg.Choice(peg.Left(list, peg.Token(",")), peg.Name())
	})
	_, err := peg.Compile(list)
	fmt.Println(err)
	// Output: peg: left recursion: `list` -> `list`
}

func ExampleBind() {
	length := peg.Action(peg.Chars("a digit", unicode.IsDigit), strconv.Atoi)
	data := peg.Bind(peg.Left(length, peg.Literal(":")), func(n int) peg.Parser[string] {
		return peg.Read(peg.Reader{Name: fmt.Sprint(n, " bytes"), Read: lex.Bytes(n), MayBeEmpty: true})
	})
	fmt.Println(peg.MustCompile(peg.Many(data)).Parse("5:hello3:1:2"))
	// Output: [hello 1:2] <nil>
}

func ExampleAction() {
	port := peg.Action(peg.Number(), func(digits string) (string, error) {
		if _, err := strconv.ParseUint(digits, 10, 16); err != nil {
			return "", errors.New("a port is from 0 to 65535")
		}
		return "port " + digits, nil
	})
	fmt.Println(peg.MustCompile(peg.Choice(peg.Backtrack(port), peg.Number())).Parse("70000"))
	_, err := peg.MustCompile(port).Parse("70000")
	_ = diag.Show(os.Stdout, err, false)
	// Output:
	// 70000 <nil>
	// <input>:1:1: a port is from 0 to 65535
	//  1 | 70000
	//    | ^^^^^
}

func ExampleExpression() {
	table, _ := ops.Load("formula")
	hole := peg.Between(peg.Token("<"), peg.Expression(pratt.New(table), ">"), peg.Token(">"))
	fmt.Println(peg.MustCompile(hole).Parse("<a + b * c>"))
	// Output: a + (b * c) <nil>
}

func ExampleNud() {
	table, _ := ops.Load("formula")
	parameters := peg.Many1(peg.Leaf(tree.Name, peg.Name()))
	body := peg.Seq2(parameters, peg.Right(peg.Token("=>"), peg.Operand(0)), func(names []tree.Node, result tree.Node) []tree.Node {
		return append([]tree.Node{result}, names...)
	})
	fn, err := peg.Nud("fn", body, func(h *pratt.Handle, args []tree.Node) tree.Node { return h.Node("fn", args...) })
	if err != nil {
		panic(err)
	}
	fmt.Println(pratt.New(table, fn).Parse("sum = fn a b => a + b"))
	// Output: sum = fn((a + b), a, b) <nil>
}

func ExampleGrammar_Push() {
	command := peg.Left(peg.Many1(peg.Name()), peg.Token(";"))
	pusher := peg.MustCompile(command).Push("commands")
	for _, chunk := range []string{"go no", "rth; take", " lamp;"} {
		fmt.Println(pusher.Put([]byte(chunk)))
	}
	fmt.Println(pusher.Close())
	// Output:
	// [] false <nil>
	// [[go north]] false <nil>
	// [[take lamp]] false <nil>
	// [] <nil>
}

func ExampleFront() {
	tuple := peg.Between(peg.Token("("), peg.SepBy(peg.Name(), peg.Token(",")), peg.Token(")"))
	front := peg.MustCompile(tuple).Front()
	names, stop, err := front.Parse("mail", "(to, cc) it's any text")
	fmt.Printf("%v %v %d %q %v\n", front.Delimited(), names, stop.Offset, stop.Rest, err)
	// Output: true [to cc] 8 " it's any text" <nil>
}
