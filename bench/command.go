package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"syscall"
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

// peak runs the command and returns the most bytes that it had resident.
func (b *bench) peak(stdin io.Reader, args ...string) (float64, error) {
	formula, err := b.formula()
	if err != nil {
		return 0, err
	}
	cmd := exec.Command(formula, append([]string{"parse"}, args...)...)
	cmd.Stdin, cmd.Stderr = stdin, os.Stderr
	if err := cmd.Run(); err != nil {
		return 0, err
	}
	usage, _ := cmd.ProcessState.SysUsage().(*syscall.Rusage)
	if runtime.GOOS == "darwin" {
		return float64(usage.Maxrss), nil
	}
	return 1024 * float64(usage.Maxrss), nil
}

// copies returns a reader of text over and over, and then of end, about size bytes in all.
func copies(text, end string, size int) io.Reader {
	var readers []io.Reader
	for range size / len(text) {
		readers = append(readers, strings.NewReader(text))
	}
	return io.MultiReader(append(readers, strings.NewReader(end))...)
}

func (b *bench) memory() error {
	const unit = 100_000
	workload, path := "peak memory on a 50 MB file", filepath.Join(b.dir, "large")
	for _, c := range []struct{ name, table, text, end string }{
		{"indented code", "python", indentedCode(unit), ""},
		{"one expression", "go", longExpression(unit) + " ||\n", "a"},
		{"lines of a + b", "formula", strings.Repeat("a + b\n", unit/6), ""},
		{"a+a+a..., a node a byte", "formula", strings.Repeat("a+", unit/2), "a"},
	} {
		file, err := os.Create(path)
		if err != nil {
			return err
		}
		size, err := io.Copy(file, copies(c.text, c.end, 50*megabyte))
		if err = errors.Join(err, file.Close()); err != nil {
			return err
		}
		peak, err := b.peak(nil, "--table", c.table, path)
		if err != nil {
			return err
		}
		ratio := peak / float64(size)
		b.print(workload, c.name, fmt.Sprintf("%.0f MB", peak/megabyte), fmt.Sprintf("%.3g bytes a byte", ratio), target{most: 12}.verdict(ratio))
		workload = ""
	}
	peak, err := b.peak(copies(indentedCode(unit), "", 100*megabyte), "--table", "python", "--stream")
	b.print("100 MB through a pipe", "--stream", fmt.Sprintf("%.0f MB", peak/megabyte), "", target{most: 64}.verdict(peak/megabyte))
	return err
}
