package main

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"

	"example.com/formula/lr"
	"example.com/formula/tree"
)

var largeGrammar = flag.String("gram", "", "the path of PostgreSQL's gram.y, for the rows that build its tables")

const arithmeticGrammar = "testdata/arithmetic.y"

func grammarParser(text string, options ...lr.Option) *lr.Parser[*tree.Tree] {
	g, err := lr.Read("bench.y", text)
	if err != nil {
		panic(err) // the grammars are the benchmark's own
	}
	p, err := g.Parser(options...)
	if err != nil {
		panic(err)
	}
	return p
}

func (b *bench) goyacc() (string, error) {
	return b.build("goyacc", ".", "golang.org/x/tools/cmd/goyacc")
}

// tables races the building of a large grammar's tables, from its file, program against program.
func (b *bench) tables() error {
	const workload = "the tables of PostgreSQL's grammar"
	if *largeGrammar == "" {
		b.print(workload, "skipped: name its gram.y with -gram", "", "", "")
		return nil
	}
	text, readErr := os.ReadFile(*largeGrammar)
	goyacc, goyaccErr := b.goyacc()
	formula, formulaErr := b.formula()
	bisonOnly := regexp.MustCompile(`(?m)^%(pure-parser|expect|name-prefix|locations|parse-param|lex-param).*`)
	plain := filepath.Join(b.dir, "gram.y")
	if err := errors.Join(readErr, goyaccErr, formulaErr, os.WriteFile(plain, bisonOnly.ReplaceAll(text, nil), 0o600)); err != nil {
		return err
	}
	seconds, err := b.time([]side{
		program("goyacc", goyacc, "-o", filepath.Join(b.dir, "gram.out"), "-v", "", plain),
		program("formula", formula, "grammar", "check", *largeGrammar),
	})
	if err != nil {
		return err
	}
	ratio := seconds[0].over(seconds[1])
	b.print(workload, "goyacc", fmt.Sprintf("%.2f s", seconds[0].median()), "", "")
	b.print("", "formula grammar check", fmt.Sprintf("%.3f s", seconds[1].median()), ratio.String(), target{least: 10}.verdict(ratio.median()))
	return nil
}

// arithmetic returns one expression of at least size bytes, in lines.
func arithmetic(size int) string {
	w := newWriter(commonDialect)
	var expression func(operands int) string
	expression = func(operands int) string {
		var text string
		switch n := w.IntN(10); {
		case n < 2 && operands > 1:
			text = "(" + expression(2+w.IntN(2)) + ")"
		case n < 5:
			text = fmt.Sprint(1 + w.IntN(999))
		case n < 6:
			text = "-" + w.pick(names)
		default:
			text = w.pick(names)
		}
		if operands > 1 {
			text += " " + w.pick(w.infix) + " " + expression(operands-1)
		}
		return text
	}
	var out strings.Builder
	for out.Len() < size {
		out.WriteString(expression(8) + " +\n")
	}
	return out.String() + "0"
}

// generated returns the parser that goyacc makes of the grammar, for one source. Its code is
// goyacc's, so it is built when it is needed, and runs as a process that parses on request.
func (b *bench) generated(src string) (c contender, stop func() error, err error) {
	goyacc, err := b.goyacc()
	code, input := filepath.Join(b.dir, "arithmetic.go"), filepath.Join(b.dir, "arithmetic.txt")
	if err == nil {
		err = errors.Join(program("", goyacc, "-l", "-o", code, "-v", "", arithmeticGrammar).run(), os.WriteFile(input, []byte(src), 0o600))
	}
	if err != nil {
		return c, nil, err
	}
	path, buildErr := b.build("arithmetic", b.dir, code)
	cmd := exec.Command(path, input)
	cmd.Env, cmd.Stderr = append(os.Environ(), fmt.Sprint("GOMAXPROCS=", runtime.GOMAXPROCS(0))), os.Stderr
	requests, inErr := cmd.StdinPipe()
	out, outErr := cmd.StdoutPipe()
	if err := errors.Join(buildErr, inErr, outErr); err != nil {
		return c, nil, err
	}
	answers := bufio.NewReader(out)
	c = contender{name: "goyacc, with a hand-written lexer", parse: func(_ string, spell bool) (shape, error) {
		if _, err := fmt.Fprintln(requests, spell); err != nil {
			return "", err
		}
		answer, err := answers.ReadString('\n')
		return strings.TrimSuffix(answer, "\n"), err
	}}
	return c, func() error { return errors.Join(requests.Close(), cmd.Wait()) }, cmd.Start()
}

func (b *bench) lr() (err error) {
	text, err := os.ReadFile(arithmeticGrammar)
	if err != nil {
		return err
	}
	src, grammar := arithmetic(megabyte), string(text)
	goyacc, stop, err := b.generated(src)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, stop()) }()
	p := grammarParser(grammar)
	ours := newContender("lr", p.Parse, formulaShape).atLeast(2)
	if err := agree([]string{src}, goyacc, ours); err != nil {
		return err
	}
	sources := []string{src}
	if err := b.race("1 MB of arithmetic, to a tree", len(src), goyacc.on(sources), goParser().on(sources), ours.on(sources)); err != nil {
		return err
	}

	workload := "the same, by GLR"
	for _, row := range []struct {
		name, grammar, src string
		bound              target
	}{{"with no conflict", grammar, src, target{most: 1.5}}, {"through the forest", withEarlyFork(grammar), forkingPrefix + src, target{}}} {
		glr := newContender(row.name, grammarParser(row.grammar, lr.GLR()).Parse, formulaShape)
		seconds, err := b.time([]side{ours.on(sources), glr.on([]string{row.src})})
		if err != nil {
			return err
		}
		slower := seconds[1].over(seconds[0])
		b.print(workload, row.name, fmt.Sprintf("%.1f MB/s", float64(len(src))/1e6/seconds[1].median()), "time "+slower.String(), row.bound.verdict(slower.median()))
		workload = ""
	}
	return errors.Join(b.ambiguousSum(), b.grammarScaling())
}

// withEarlyFork gives a grammar a conflict that forkingPrefix meets, so that all of an input after
// that goes through the forest.
func withEarlyFork(grammar string) string {
	return strings.Replace(grammar, "top: e", "top: one '!' '+' e | other '!' '-' e | e; one: ; other: ; unused: e", 1)
}

const forkingPrefix = "! + "

func (b *bench) ambiguousSum() error {
	const terms = 200
	p, src := grammarParser("%%\nE: E '+' E | 'n' ;"), strings.Repeat("n + ", terms-1)+"n"
	catalan := new(big.Int).Binomial(2*(terms-1), terms-1)
	catalan.Div(catalan, big.NewInt(terms))
	seconds, err := b.time([]side{{name: "count", run: func() error {
		forest, err := p.Forest("", src)
		if err == nil && forest.Count().Cmp(catalan) != 0 {
			return errors.New("the count is not the Catalan number")
		}
		return err
	}}})
	if err != nil {
		return err
	}
	b.print("E: E + E | n, with 200 terms", "Forest and Count", "", "seconds "+seconds[0].String(), target{most: 2}.verdict(seconds[0].median()))
	return nil
}

func (b *bench) grammarScaling() error {
	grammar := withEarlyFork("%%\ntop: e; e: '(' e ')' | '[' _name* ']' | _name ;")
	nested := func(n int) string { return strings.Repeat("(", n) + "a" + strings.Repeat(")", n) }
	items := func(n int) string { return "[" + strings.Repeat("item ", n) + "]" }
	workload := "ten times the input, by a grammar"
	for _, row := range []struct {
		name, prefix string
		source       func(int) string
		size         int
	}{
		{"a million items", "", items, 1_000_000}, {"a million nested brackets", "", nested, 1_000_000},
		{"a million items, through the forest", forkingPrefix, items, 1_000_000}, {"a million nested brackets, through the forest", forkingPrefix, nested, 1_000_000},
	} {
		c := newContender("", grammarParser(grammar, lr.GLR()).Parse, formulaShape)
		small, large := c.on([]string{row.prefix + row.source(row.size/10)}), c.on([]string{row.prefix + row.source(row.size)})
		if err := b.tenfold(workload, row.name, small, large); err != nil {
			return err
		}
		workload = ""
	}
	return nil
}
