package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
)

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
