package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"example.com/formula/bench/internal/stdlib"
)

// build compiles a package in the folder dir, once, and returns the program.
func (b *bench) build(name, dir, pkg string, env ...string) (string, error) {
	program := filepath.Join(b.dir, name)
	if _, err := os.Stat(program); err == nil {
		return program, nil
	}
	cmd := exec.Command("go", "build", "-o", program, pkg)
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(os.Environ(), env...), os.Stderr
	return program, cmd.Run()
}

func (b *bench) formula() (string, error) { return b.build("formula", "..", "./cmd/formula") }

func program(name, path string, args ...string) side {
	return side{name: name, run: func() error {
		cmd := exec.Command(path, args...)
		cmd.Stderr = os.Stderr
		return cmd.Run()
	}}
}

func (b *bench) startup() error {
	if err := os.WriteFile(filepath.Join(b.dir, "empty.go"), []byte("package main\n\nfunc main() {}\n"), 0o600); err != nil {
		return err
	}
	empty, emptyErr := b.build("empty", b.dir, "empty.go")
	static, staticErr := b.build("static", "..", "./cmd/formula", "CGO_ENABLED=0")
	formula, err := b.formula()
	if err = errors.Join(err, emptyErr, staticErr); err != nil {
		return err
	}
	sides := []side{
		program("an empty Go program", empty),
		program("formula parse -e a", formula, "parse", "-e", "a"),
		program("the same, CGO_ENABLED=0", static, "parse", "-e", "a"),
	}
	seconds, err := b.time(sides)
	workload, bound := "start-up", target{}
	for i := range seconds {
		ratio := seconds[i].over(seconds[0])
		b.print(workload, sides[i].name, fmt.Sprintf("%.2f ms", 1000*seconds[i].median()), ratio.String(), bound.verdict(ratio.median()))
		workload, bound = "", target{most: 2}
	}
	return err
}

func (b *bench) stdlib() error {
	python, findErr := stdlib.Find()
	formula, err := b.formula()
	if err = errors.Join(findErr, err); err != nil {
		return err
	}
	// Python times itself, so that its start-up and its reading of the files do not count against it.
	const script = `import ast, sys, time
sources = [open(path, "rb").read() for path in sys.argv[1:]]
start = time.perf_counter()
for source in sources: ast.parse(source)
print(time.perf_counter() - start)`
	ours := program("", formula, append([]string{"parse", "--table", "python"}, python.Files...)...)
	var peer, command series
	for range min(b.rounds, 5) {
		out, err := exec.Command(python.Executable, append([]string{"-c", script}, python.Files...)...).Output()
		seconds, parseErr := strconv.ParseFloat(strings.TrimSpace(string(out)), 64)
		start := time.Now()
		if err := errors.Join(err, parseErr, ours.run()); err != nil {
			return err
		}
		peer, command = append(peer, seconds), append(command, time.Since(start).Seconds())
	}
	ratio := peer.over(command)
	b.print(fmt.Sprintf("Python %s's library, %d files", python.Version, len(python.Files)), "ast.parse", fmt.Sprintf("%.0f ms", 1000*peer.median()), "1", "")
	b.print("", "the command", fmt.Sprintf("%.0f ms", 1000*command.median()), ratio.String(), target{least: 15}.verdict(ratio.median()))
	return nil
}

// ruff races the exact preset against ruff's parser. Its one rule needs no more than a parse.
func (b *bench) ruff() error {
	ruff, err := exec.LookPath("ruff")
	if err != nil {
		b.print("Python's library, by python3", "skipped: ruff is not on PATH", "", "", "")
		return nil //nolint:nilerr // the other groups need no ruff
	}
	python, findErr := stdlib.Find()
	formula, err := b.formula()
	if err = errors.Join(findErr, err); err != nil {
		return err
	}
	size := 0
	for _, path := range python.Files {
		info, err := os.Stat(path)
		if err != nil {
			return err
		}
		size += int(info.Size())
	}
	version := "py" + strings.Join(strings.Split(python.Version, ".")[:2], "")
	check := []string{"check", "--select", "E902", "--isolated", "--no-cache", "--quiet", "--target-version", version}
	ours := program("the command, printing each tree", formula, append([]string{"parse", "--table", "python3"}, python.Files...)...)
	ours.target = target{least: 1.2}
	return b.race("Python "+python.Version+"'s library, by python3", size, program("ruff check", ruff, append(check, python.Files...)...), ours)
}

// growth is scaling for what only the command does, or does in a process of its own.
func (b *bench) growth() error {
	formula, err := b.formula()
	if err != nil {
		return err
	}
	declarations := func(n int) string {
		var entries strings.Builder
		for i := range n {
			fmt.Fprintf(&entries, "infixl 50 op%d\na op%[1]d b\n", i)
		}
		return entries.String()
	}
	brackets := func(n int) string { return strings.Repeat("(", n) + "a" + strings.Repeat(")", n) }
	piped := func(subcommand, input string) side {
		return side{run: func() error {
			cmd := exec.Command(formula, subcommand)
			cmd.Stdin, cmd.Stderr = strings.NewReader(input), os.Stderr
			return cmd.Run()
		}}
	}
	workload := "ten times the input, by the command"
	for _, row := range []struct {
		name, subcommand string
		input            func(int) string
		size             int
	}{{"10,000 nested brackets", "parse", brackets, 10_000}, {"2,000 entries that declare", "repl", declarations, 2000}} {
		seconds, err := b.time([]side{piped(row.subcommand, row.input(row.size)), piped(row.subcommand, row.input(10*row.size))})
		if err != nil {
			return err
		}
		slower := seconds[1].over(seconds[0])
		b.print(workload, row.name, fmt.Sprintf("%.0f ms", 1000*seconds[0].median()), "time "+slower.String(), target{most: 12}.verdict(slower.median()))
		workload = ""
	}
	return nil
}
