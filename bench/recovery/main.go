// Command recovery measures error recovery: it breaks three separate statements in each file of
// Python's standard library, and counts the files that get exactly those three reports.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"slices"

	"example.com/formula/bench/internal/stdlib"
	"example.com/formula/diag"
	"example.com/formula/ops"
	"example.com/formula/pratt"
)

const breaksInAFile = 3

func main() {
	seed := flag.Uint64("seed", 1, "of the random choices")
	verbose := flag.Bool("v", false, "show each file that gets other reports")
	only := flag.String("only", "", "use just the breakage with this name")
	flag.Parse()
	log.SetFlags(0)

	python, err := stdlib.Find()
	if err != nil {
		log.Fatal(err)
	}
	table, err := ops.Load("python")
	if err != nil {
		log.Fatal(err)
	}
	m := measurer{plain: pratt.New(table), recovering: pratt.New(table, pratt.Recover(0)), random: rand.New(rand.NewPCG(*seed, 0))}
	m.breakages = slices.DeleteFunc(slices.Clone(breakages), func(b breakage) bool { return *only != "" && b.name != *only })
	if len(m.breakages) == 0 {
		log.Fatalf("there is no breakage named %q", *only)
	}

	tried, exact := 0, 0
	for _, path := range python.Files {
		text, err := os.ReadFile(path)
		if err != nil {
			log.Fatal(err)
		}
		breaks := m.choose(string(text))
		if len(breaks) < breaksInAFile {
			continue
		}
		tried++
		if errs := m.reports(path, string(text), breaks); matches(errs, breaks) {
			exact++
		} else if *verbose {
			fmt.Printf("%s: %v\n", path, breaks)
			_ = diag.Show(os.Stdout, errs, false)
		}
	}
	fmt.Printf("Python %s: %d of %d files (%.1f%%) got exactly their %d reports\n",
		python.Version, exact, tried, 100*float64(exact)/float64(tried), breaksInAFile)
}

type measurer struct {
	plain, recovering *pratt.Parser
	breakages         []breakage
	random            *rand.Rand
}

// A damage is one broken statement. Its report may stand anywhere from the statement's first
// line to the line of the error that it gives when it is the only one.
type damage struct {
	edit
	name        string
	first, last int
}

func (d damage) String() string { return fmt.Sprintf("%s in lines %d-%d", d.name, d.first, d.last) }

// choose returns breaks of different statements, each of which alone is refused.
func (m measurer) choose(src string) (chosen []damage) {
	all := statements(m.plain.Lexicon(), src)
	for try := 0; try < 100 && len(all) > 0 && len(chosen) < breaksInAFile; try++ {
		i := m.random.IntN(len(all))
		b := m.breakages[m.random.IntN(len(m.breakages))]
		e, ok := b.apply(all[i], m.random)
		if !ok {
			continue
		}
		_, err := m.plain.Parse(e.on(src))
		if placed, refused := errors.AsType[*diag.Error](err); refused {
			chosen = append(chosen, damage{e, b.name, min(all[i].line, placed.Position().Line), placed.Position().Line})
			all = slices.Delete(all, i, i+1)
		}
	}
	slices.SortFunc(chosen, func(a, b damage) int { return a.start - b.start })
	return chosen
}

func (m measurer) reports(path, src string, breaks []damage) diag.List {
	for _, d := range slices.Backward(breaks) {
		src = d.on(src)
	}
	_, err := m.recovering.ParseNamed(path, src)
	errs, _ := errors.AsType[diag.List](err)
	slices.SortStableFunc(errs, func(a, b *diag.Error) int { return a.Span.Start - b.Span.Start })
	return errs
}

func matches(errs diag.List, breaks []damage) bool {
	return slices.EqualFunc(errs, breaks, func(err *diag.Error, d damage) bool {
		return d.first <= err.Position().Line && err.Position().Line <= d.last
	})
}
