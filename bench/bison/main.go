// Command bison compares package lr with GNU Bison, which must be installed, as must a C compiler.
//
//	go run ./bison FILE...       the counts of rules, states and conflicts
//	go run ./bison -random 2000  those of random grammars, and the trees and errors of random inputs
//
// Both sides use LALR(1), unless -ielr is given. It exits with 1 if anything differs.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/lr"
	"example.com/formula/tree"
)

type comparison struct {
	dir    string
	inputs int
	method lr.Method

	grammars, unusable, cyclic, parses, accepted, recovered, endless, differences int
}

func main() {
	random := flag.Int("random", 0, "how many random grammars to try")
	inputs := flag.Int("inputs", 40, "how many inputs to try on each; with 0, no C is compiled")
	seed := flag.Uint64("seed", 1, "of the first random grammar")
	ielr := flag.Bool("ielr", false, "compare lr1 with IELR(1), which may split other states")
	flag.Parse()
	log.SetFlags(0)
	c := comparison{inputs: *inputs, method: lr.LALR}
	if *ielr {
		c.method = lr.LR1
	}
	if err := c.run(flag.Args(), *seed, *random); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d grammars, of which both refuse %d, and %d are cyclic\n", c.grammars, c.unusable, c.cyclic)
	fmt.Printf("%d inputs: %d sound, %d recovered from errors, %d refused on which bison exhausts its memory\n", c.parses, c.accepted, c.recovered, c.endless)
	fmt.Println(c.differences, "differences")
	if c.differences > 0 {
		os.Exit(1)
	}
}

func (c *comparison) run(paths []string, seed uint64, random int) (err error) {
	c.dir, err = os.MkdirTemp("", "formula-bison")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(c.dir) }() // a leftover temporary folder does no harm
	for _, path := range paths {
		if _, err := c.compareCounts(path, path, true); err != nil {
			return err
		}
	}
	for n := range uint64(random) {
		if err := c.compareRandom(seed + n); err != nil {
			return err
		}
	}
	return nil
}

func (c *comparison) differ(name, format string, args ...any) {
	c.differences++
	fmt.Printf("%s: DIFFERENT: %s\n", name, fmt.Sprintf(format, args...))
}

// compareCounts returns our parser, if both sides can use the grammar.
func (c *comparison) compareCounts(name, path string, verbose bool) (*lr.Parser[*tree.Tree], error) {
	c.grammars++
	theirs, isUsable, err := c.bisonCounts(path)
	if err != nil {
		return nil, err
	}
	var p *lr.Parser[*tree.Tree]
	g, err := lr.Load(path)
	if err == nil {
		p, err = g.Parser(lr.Using(c.method), lr.Terminals())
	}
	switch {
	case err != nil && !isUsable:
		c.unusable++
	case err != nil && strings.Contains(err.Error(), "cyclic"):
		c.cyclic++
	case err != nil:
		c.differ(name, "only bison can use it: %v", err)
	case !isUsable:
		c.differ(name, "only bison refuses it")
	default:
		s := p.Summary()
		if ours := (counts{s.Rules, s.States, s.ShiftReduce, s.ReduceReduce}); ours != theirs {
			c.differ(name, "%+v, but bison has %+v", ours, theirs)
		} else if verbose {
			fmt.Printf("%s: %+v\n", name, ours)
		}
		return p, nil
	}
	return nil, nil
}

func (c *comparison) compareRandom(seed uint64) error {
	name, path := fmt.Sprint("seed ", seed), filepath.Join(c.dir, "random.y")
	g := randomGrammar(rand.New(rand.NewPCG(seed, 0)))
	if err := os.WriteFile(path, []byte(g.file()), 0o600); err != nil {
		return err
	}
	before := c.differences
	p, err := c.compareCounts(name, path, false)
	if p != nil && c.inputs > 0 {
		err = c.compareParses(name, g, p)
	}
	if c.differences > before {
		fmt.Println(g.rules(false))
	}
	return err
}

func (c *comparison) compareParses(name string, g grammar, p *lr.Parser[*tree.Tree]) error {
	var inputs []string
	for range c.inputs {
		inputs = append(inputs, g.input())
	}
	slices.Sort(inputs)
	inputs = slices.Compact(inputs)
	theirs, err := c.bisonParses(inputs)
	if err != nil {
		return err
	}
	for i, input := range inputs {
		ours := outcome(p, input)
		c.parses++
		switch {
		case strings.HasSuffix(theirs[i], "endless") && (ours == theirs[i] || strings.HasSuffix(ours, "abort")):
			c.endless++ // bison reduces by default even on a token that is wrong
		case ours != theirs[i]:
			c.differ(name, "on %q: %s, but bison has %s", input, ours, theirs[i])
		case !strings.HasPrefix(ours, "!"):
			c.accepted++
		case !strings.HasSuffix(ours, "abort"):
			c.recovered++
		}
	}
	return nil
}

// outcome spells a parse as the C driver does: the index of each token with an error, and then the tree.
func outcome(p *lr.Parser[*tree.Tree], input string) (text string) {
	t, err := p.Parse(strings.Join(strings.Split(input, ""), " "))
	errs, ok := errors.AsType[diag.List](err)
	if e, placed := errors.AsType[*diag.Error](err); placed && !ok {
		errs = diag.List{e}
	}
	for _, e := range errs {
		if e.Code == diag.BadGrammar {
			return text + "endless"
		}
		text += fmt.Sprintf("!%d ", (e.Span.Start+1)/2)
	}
	if t.Root().Kind() == tree.Error {
		return text + "abort"
	}
	spelt, _ := tree.Fold(t.Root(), tree.Rules[string]{Default: func(n tree.Node, args []string) (string, error) { // it never fails
		switch {
		case n.Kind() == tree.Error:
			return "E", nil
		case strings.HasPrefix(n.Name(), "$@"):
			return "@", nil
		case n.Kind() == tree.Op:
			return n.Name() + "(" + strings.Join(args, "") + ")", nil
		}
		return n.Text(), nil
	}})
	return text + spelt
}
