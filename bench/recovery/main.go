// Command recovery measures error recovery: it breaks three separate statements in each file of
// Python's standard library, or of a list, and counts the files that get exactly those three reports.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"slices"
	"strings"

	"example.com/formula/bench/internal/stdlib"
	"example.com/formula/diag"
	"example.com/formula/ops"
	"example.com/formula/pratt"
)

const breaksInAFile = 3

func main() {
	seed := flag.Uint64("seed", 1, "of the random choices")
	verbose := flag.Bool("v", false, "show each file that gets other reports")
	only := flag.String("only", "", "use just the breakage with this name; with `each`, each in turn")
	name := flag.String("table", "python", "a preset or a table file")
	list := flag.String("files", "", "a `file` with one path on each line, to use in place of Python's library")
	repair := flag.Bool("repair", false, "use pratt.Repair in place of pratt.Recover")
	flag.Parse()
	log.SetFlags(0)

	table, err := ops.Load(*name)
	if err != nil {
		log.Fatal(err)
	}
	files, err := load(*list)
	if err != nil {
		log.Fatal(err)
	}
	option := pratt.Recover(0)
	if *repair {
		option = pratt.Repair(0)
	}
	m := measurer{plain: pratt.New(table), recovering: pratt.New(table, option), verbose: *verbose}
	files = slices.DeleteFunc(files, func(f file) bool {
		_, err := m.plain.Parse(f.text)
		return err != nil
	})

	if *only == "" {
		m.measure("mixed", breakages, files, *seed)
		return
	}
	chosen := slices.DeleteFunc(slices.Clone(breakages), func(b breakage) bool { return *only != "each" && b.name != *only })
	if len(chosen) == 0 {
		log.Fatalf("there is no breakage named %q", *only)
	}
	for _, b := range chosen {
		m.measure(b.name, []breakage{b}, files, *seed)
	}
}

type file struct{ path, text string }

// load reads the files that list names, or without one, Python's library.
func load(list string) (files []file, err error) {
	var paths []string
	if list == "" {
		python, err := stdlib.Find()
		if err != nil {
			return nil, err
		}
		fmt.Println("Python", python.Version)
		paths = python.Files
	} else {
		text, err := os.ReadFile(list)
		if err != nil {
			return nil, err
		}
		paths = strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' })
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		files = append(files, file{path, string(text)})
	}
	return files, nil
}

type measurer struct {
	plain, recovering *pratt.Parser
	breakages         []breakage
	random            *rand.Rand
	verbose           bool
}

func (m measurer) measure(name string, kinds []breakage, files []file, seed uint64) {
	m.breakages, m.random = kinds, rand.New(rand.NewPCG(seed, 0))
	var all, apart score
	for _, f := range files {
		breaks := m.choose(f.text)
		if len(breaks) < breaksInAFile {
			continue
		}
		errs := m.reports(f.path, f.text, breaks)
		exact, hidden := matches(errs, breaks), m.hideEachOther(f.text, breaks)
		all.add(exact)
		if !hidden {
			apart.add(exact)
		}
		if !exact && m.verbose {
			fmt.Printf("%s: %v, hidden: %v\n", f.path, breaks, hidden)
			_ = diag.Show(os.Stdout, errs, false)
		}
	}
	if all.tried > 0 {
		fmt.Printf("%-12s %v got exactly their %d reports; of those where no break hides another, %v\n", name, all, breaksInAFile, apart)
	}
}

type score struct{ exact, tried int }

func (s *score) add(exact bool) {
	s.tried++
	if exact {
		s.exact++
	}
}

func (s score) String() string {
	return fmt.Sprintf("%d of %d files (%.1f%%)", s.exact, s.tried, 100*float64(s.exact)/float64(max(s.tried, 1)))
}

// hideEachOther reports whether the later breaks make one of them sound where it would be
// reported, as when both lines of a block are shifted alike. It asks only the plain parser.
func (m measurer) hideEachOther(src string, breaks []damage) bool {
	for _, d := range slices.Backward(breaks) {
		src = d.on(src)
		_, err := m.plain.Parse(src)
		if placed, refused := errors.AsType[*diag.Error](err); !refused || placed.Position().Line > d.last {
			return true
		}
	}
	return false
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
