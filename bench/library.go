package main

import (
	"fmt"
	"strings"
)

const (
	shortCount = 5000
	megabyte   = 1_000_000
)

// compare checks that the contenders agree, and races them and the ceiling against the first.
func (b *bench) compare(workload string, sources []string, ceiling []contender, contenders ...contender) error {
	if err := agree(sources, contenders...); err != nil {
		return err
	}
	var sides []side
	for _, c := range append(contenders, ceiling...) {
		sides = append(sides, c.on(sources))
	}
	return b.race(workload, len(strings.Join(sources, "")), sides...)
}

func (b *bench) short() error {
	return b.againstGoParser("5,000 expressions of 60 to 100 bytes", shortExpressions(goDialect, shortCount), 4)
}

func (b *bench) long() error {
	return b.againstGoParser("one expression of 1 MB", []string{longExpression(megabyte)}, 5.5)
}

func (b *bench) againstGoParser(workload string, sources []string, least float64) error {
	p := preset("go")
	reuse := reusing(p)
	if err := b.compare(workload, sources, []contender{lexerAlone(p)}, goParser(), plain(p).atLeast(least), reuse); err != nil {
		return err
	}
	warm := reuse.on(sources).run
	if err := warm(); err != nil {
		return err
	}
	objects, _, err := allocated(warm)
	verdict := "none: met"
	if objects > 0 {
		verdict = "none: MISSED"
	}
	b.print("", "ParseInto, once warm", fmt.Sprint(objects, " allocations"), "", verdict)
	return err
}

func (b *bench) indented() error {
	p := preset("python")
	return b.compare("1 MB of indented code", []string{indentedCode(megabyte)}, []contender{lexerAlone(p)},
		starlarkFile(), plain(p).atLeast(12), reusing(p))
}

func (b *bench) peers() error {
	sources := shortExpressions(commonDialect, shortCount/5)
	if err := b.compare("expressions that every peer reads", sources, nil,
		goParser(), plain(preset("go")), starlarkExpression(), exprLang(), participleGrammar()); err != nil {
		return err
	}
	return b.compare("one grammar, in each library", sources, nil, participleGrammar(), pegGrammar().atLeast(5))
}

// shapes are kinds of input, each made for a size in bytes.
var shapes = []struct {
	name, table string
	size        int
	source      func(size int) string
}{
	{"one long expression", "go", megabyte, longExpression},
	{"indented code", "python", megabyte, indentedCode},
	{"a stack", "formula", megabyte, repeated("", "x = a + b\n", "")},
	{"a list on one line", "formula", megabyte, repeated("[", "item, ", "]")},
	{"a chain of comparisons", "formula", megabyte, repeated("", "a < ", "a")},
	{"one string", "formula", megabyte, repeated(`"`, "text ", `"`)},
	{"nested brackets", "formula", 20_000, func(size int) string { return strings.Repeat("(", size/2) + "a" + strings.Repeat(")", size/2) }},
	{"nested soft keywords", "python", 90_000, func(size int) string {
		return strings.Repeat("match (\n", size/9) + "a" + strings.Repeat(")", size/9)
	}},
}

func repeated(before, unit, after string) func(int) string {
	return func(size int) string { return before + strings.Repeat(unit, size/len(unit)) + after }
}

func (b *bench) scaling() error {
	workload := "ten times the input"
	for _, s := range shapes {
		c := plain(preset(s.table))
		small, large := c.on([]string{s.source(s.size)}).fresh(), c.on([]string{s.source(10 * s.size)}).fresh()
		if err := b.tenfold(workload, s.name, small, large); err != nil {
			return err
		}
		workload = ""
	}
	return nil
}

// tenfold prints how much more time and memory ten times the input takes.
func (b *bench) tenfold(workload, name string, small, large side) error {
	seconds, err := b.time([]side{small, large})
	if err != nil {
		return err
	}
	_, smallBytes, _ := allocated(small.run) // both have just run without error
	_, largeBytes, _ := allocated(large.run)
	slower, larger := seconds[1].over(seconds[0]), float64(largeBytes)/float64(smallBytes)
	b.print(workload, name, fmt.Sprintf("memory %.3g", larger), "time "+slower.String(), target{most: 12}.verdict(max(slower.median(), larger)))
	return nil
}
