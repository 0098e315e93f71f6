// Command bench runs formula beside its peers, and prints each ratio with its spread.
//
// It first checks that all sides accept each input, and that their trees agree.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"regexp"
	"runtime"
	"text/tabwriter"
)

// A group is rows that are measured together.
type group struct {
	name string
	run  func(*bench) error
}

// The peak memory of a child counts that of its parent when it starts, so that group is first.
var groups = []group{
	{"memory", (*bench).memory},
	{"startup", (*bench).startup},
	{"stdlib", (*bench).stdlib},
	{"ruff", (*bench).ruff},
	{"short", (*bench).short},
	{"long", (*bench).long},
	{"indented", (*bench).indented},
	{"peers", (*bench).peers},
	{"scaling", (*bench).scaling},
	{"growth", (*bench).growth},
	{"tables", (*bench).tables},
	{"lr", (*bench).lr},
	{"fmt", (*bench).fmtAgainstRuff},
	{"fmt-scaling", (*bench).fmtScaling},
	{"server", (*bench).server},
}

type bench struct {
	rounds int
	table  *tabwriter.Writer
	dir    string // for programs and inputs
}

func main() {
	rounds := flag.Int("rounds", 11, "how often to time each side")
	procs := flag.Int("procs", 1, "GOMAXPROCS for the rows that run in this process")
	only := flag.String("only", "", "run the groups whose name matches this regular expression")
	flag.Parse()
	log.SetFlags(0)
	runtime.GOMAXPROCS(*procs)
	if err := run(max(*rounds, 1), *only); err != nil {
		log.Fatal(err)
	}
}

func run(rounds int, only string) error {
	wanted, err := regexp.Compile(only)
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "formula-bench")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }() // a leftover temporary folder does no harm

	fmt.Printf("%s, %s/%s, %d cores, GOMAXPROCS %d, median of %d rounds\n\n",
		runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.GOMAXPROCS(0), rounds)
	b := &bench{rounds, tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0), dir}
	b.print("workload", "through", "measured", "ratio (least-most)", "target")
	for _, g := range groups {
		if !wanted.MatchString(g.name) {
			continue
		}
		if err := g.run(b); err != nil {
			return fmt.Errorf("%s: %w", g.name, err)
		}
	}
	return b.table.Flush()
}

func (b *bench) print(workload, through, measured, ratio, target string) {
	_, _ = fmt.Fprintf(b.table, "%s\t%s\t%s\t%s\t%s\n", workload, through, measured, ratio, target) // Flush has the error
}
