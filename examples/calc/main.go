// Calc is a calculator with variables and functions. It runs a file, or without one a REPL.
package main

import (
	"fmt"
	"io"
	"maps"
	"math"
	"os"

	"example.com/formula/repl"
)

//go:generate go run example.com/formula/cmd/formula generate --table calc.toml --package main -o syntax.go

func main() {
	config := repl.Config{Name: "calc", Parser: Parser(), Eval: Evaluator(scope{}.run)}
	config.Builtins = []string{":table", ":format", ":explain"} // and none that changes the table
	os.Exit(repl.Main(config, os.Args[1:]))
}

type scope map[string]value

// A value is a number, or else a function with the scope that it was defined in.
type value struct {
	number   float64
	function *Function
	home     scope
}

func (s scope) run(out io.Writer, file *File) error {
	for _, item := range file.Items {
		x := s.eval(item, 0)
		if _, silent := item.(Definition); !silent {
			_, _ = fmt.Fprintf(out, "%.15g\n", x) // the REPL reports a failure to write
		}
	}
	return nil
}

// check stops the run with an error at n, unless ok.
func check(ok bool, n Node, format string, args ...any) {
	if !ok {
		panic(n.Errorf(format, args...))
	}
}

var truth = map[bool]float64{false: 0, true: 1}

func (s scope) eval(n Expression, depth int) (x float64) {
	check(depth < 50_000, n, "the recursion is too deep")
	eval := func(n Expression) float64 { return s.eval(n, depth+1) }
	switch n := n.(type) {
	case *Number:
		numeral, _ := n.Value() // every number of this table has one
		x = numeral.Float
	case *Identifier:
		v, known := s[n.Text]
		check(known, n, "unknown name `%s`", n.Text)
		check(v.function == nil, n, "`%s` is a function, not a number", n.Text)
		x = v.number
	case *Assign:
		x = eval(n.Value)
		s[n.Name.Text] = value{number: x}
	case *Function:
		s[n.Head.Name.Text] = value{function: n, home: s}
	case *Call:
		f, known := s[n.Name.Text]
		check(known, n.Name, "unknown name `%s`", n.Name.Text)
		check(f.function != nil, n.Name, "`%s` is a number, not a function", n.Name.Text)
		params, inner := f.function.Head.Args, maps.Clone(f.home)
		check(len(params) == len(n.Args), n, "`%s` takes %d argument(s), not %d", n.Name.Text, len(params), len(n.Args))
		for i, arg := range n.Args {
			inner[params[i].(*Identifier).Text] = value{number: eval(arg)} // the table allows only names
		}
		x = inner.eval(f.function.Body, depth+1)
	case *Stack:
		block := maps.Clone(s)
		for _, item := range n.Items {
			x = block.eval(item, depth+1)
		}
	case *If:
		if eval(n.Test) != 0 {
			return eval(n.Then)
		}
		x = eval(n.Else)
	case *Neg:
		x = -eval(n.Arg0)
	case *Add:
		x = eval(n.Arg0) + eval(n.Arg1)
	case *Sub:
		x = eval(n.Arg0) - eval(n.Arg1)
	case *Mul:
		x = eval(n.Arg0) * eval(n.Arg1)
	case *Div:
		dividend, divisor := eval(n.Arg0), eval(n.Arg1)
		check(divisor != 0, n, "division by zero")
		x = dividend / divisor
	case *Caret:
		x = math.Pow(eval(n.Arg0), eval(n.Arg1))
	case *Equal:
		x = truth[eval(n.Arg0) == eval(n.Arg1)]
	case *NotEqual:
		x = truth[eval(n.Arg0) != eval(n.Arg1)]
	case *Less:
		x = truth[eval(n.Arg0) < eval(n.Arg1)]
	case *LessEqual:
		x = truth[eval(n.Arg0) <= eval(n.Arg1)]
	case *Greater:
		x = truth[eval(n.Arg0) > eval(n.Arg1)]
	case *GreaterEqual:
		x = truth[eval(n.Arg0) >= eval(n.Arg1)]
	default:
		panic(n.Errorf("eval has no case for %T", n))
	}
	check(!math.IsInf(x, 0) && !math.IsNaN(x), n, "this is too large, or not a real number")
	return x + 0 // adding 0 turns -0 into 0
}
