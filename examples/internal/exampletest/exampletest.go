// Package exampletest tests an example language from the outside: by its arguments, its input,
// its output and its exit status.
package exampletest

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const actAsMain = "EXAMPLETEST_MAIN"

// Main is an example's TestMain. It lets the test binary act as the example itself.
func Main(m *testing.M, main func()) {
	if os.Getenv(actAsMain) != "" {
		main()
		return
	}
	m.Run()
}

// A Result is what a run of the example left.
type Result struct {
	Out, Err string
	Status   int
}

// Pipe gives input to the example: without arguments, to its REPL.
func Pipe(t *testing.T, input string, args ...string) Result {
	t.Helper()
	return run(t, t.TempDir(), input, args...)
}

// Run runs a program from a file that errors call "f".
func Run(t *testing.T, program string) Result {
	t.Helper()
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "f"), []byte(program), 0o600))
	return run(t, dir, "", "f")
}

func run(t *testing.T, dir, input string, args ...string) Result {
	t.Helper()
	self, err := os.Executable()
	require.NoError(t, err)
	var out, errs bytes.Buffer
	cmd := exec.CommandContext(t.Context(), self, args...)
	// The race detector would otherwise wait a second at every exit.
	cmd.Dir, cmd.Env = dir, append(os.Environ(), actAsMain+"=1", "GORACE=atexit_sleep_ms=0")
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(input), &out, &errs
	if err := cmd.Run(); cmd.ProcessState == nil {
		require.NoError(t, err)
	}
	return Result{out.String(), errs.String(), cmd.ProcessState.ExitCode()}
}

// Samples checks each program in samples/ against the .out file beside it, also as Windows
// would save it.
func Samples(t *testing.T, extension string) {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join("samples", "*"+extension))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			program, want := read(t, path), Result{Out: read(t, strings.TrimSuffix(path, extension)+".out")}
			windows := "\uFEFF" + strings.ReplaceAll(program, "\n", "\r\n")
			assert.Equal(t, want, Run(t, program))
			assert.Equal(t, want, Run(t, windows), "with a byte order mark and CRLF")
			assert.Equal(t, want, Run(t, asUTF16(windows)), "in UTF-16")
		})
	}
}

func asUTF16(text string) string {
	var encoded []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		encoded = append(encoded, byte(unit), byte(unit>>8))
	}
	return string(encoded)
}

// Cases runs the programs in testdata/cases.txt. A case is:
//
//	=== a title
//	the program
//	---
//	its output, and the first line of its error if it has one
//
// An error's line starts with "f:", and may stop short of the end of the message.
func Cases(t *testing.T) {
	t.Helper()
	entries := strings.Split("\n"+read(t, filepath.Join("testdata", "cases.txt")), "\n=== ")[1:]
	require.NotEmpty(t, entries)
	for _, entry := range entries {
		title, body, _ := strings.Cut(entry, "\n")
		program, want, found := strings.Cut(strings.TrimSuffix(body, "\n")+"\n", "\n---\n")
		require.True(t, found, "the case %q has no dashes", title)
		t.Run(title, func(t *testing.T) {
			got := Run(t, program+"\n")
			out, message, fails := strings.Cut("\n"+want, "\nf:")
			if !fails {
				assert.Equal(t, Result{Out: want}, got)
				return
			}
			assert.Equal(t, out+"\n", "\n"+got.Out)
			assert.Contains(t, "\n"+got.Err, "\nf:"+strings.TrimSuffix(message, "\n"))
			assert.Equal(t, 1, got.Status)
		})
	}
}

// Survives checks that each of some huge programs runs, or stops with an ordinary error.
func Survives(t *testing.T, programs ...string) {
	t.Helper()
	if testing.Short() {
		t.Skip("the programs are large")
	}
	for _, program := range programs {
		if got := Run(t, program); got.Status != 0 {
			assert.Equal(t, 1, got.Status, "%.40s", program)
			assert.Regexp(t, `^f:\d+:\d+: `, got.Err[:min(len(got.Err), 200)], "%.40s", program)
		}
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(data)
}
