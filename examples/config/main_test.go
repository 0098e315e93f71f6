package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func runWith(args ...string) (output string, status int) {
	var out strings.Builder
	status = run(args, &out, &out)
	return out.String(), status
}

func TestSamples(t *testing.T) {
	t.Chdir("samples")
	for name, wantStatus := range map[string]int{"server": 0, "misaligned": 1} {
		want, err := os.ReadFile(filepath.Join("..", "testdata", name+".out"))
		require.NoError(t, err)
		output, status := runWith(name + ".conf")
		assert.Equal(t, string(want), output)
		assert.Equal(t, wantStatus, status)
	}
}

func TestSources(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, c := range []struct{ src, want string }{
		{"", ""},
		{"\uFEFF  a:\r\n    b = -(1 - 1)\r\n  c = a.b", "a.b = 0\nc = 0"},
		{"a: b: c = [[], [false]]", "a.b.c = [[], [false]]"},
		{"x = 1\na:\n x = x + 1\n y = x\nz = x", "x = 1\na.x = 2\na.y = 2\nz = 1"},
		{"a = \"\x1b\\\"\"", `a = "\x1b\""`},
		{`a = "x\ty\u00e9"`, `a = "x\tyé"`},
		{"a = 1 b = 2", "f:1:7: `b` is misplaced: it could stand at column 1"},
		{"a = 1\n+ 2", "f:2:1: `+` is misplaced: it could stand at column 2 or further right"},
		{"a =\nb = 2", "f:2:1: `b` is misplaced: it could stand at column 2 or further right"},
		{"a:", "f:1:3: expected a key, found the end of the input"},
		{"a:\n b = 1\na:\n c = 2", "f:3:1: `a` is already set"},
		{"a = b", "f:1:5: `b` is not set above this line"},
		{"a: b = 1\nc = a.d", "f:2:7: `a.d` is not set above this line"},
		{"a: b = 1\nc = a", "f:2:5: this is a section: name one of its keys"},
		{"a: b = 1\nc = [a]", "f:2:6: a list cannot hold a section"},
		{"a = true.b", "f:1:5: a flag has no keys"},
		{`a = 1 + "b"`, "f:1:5: cannot add a number and a text"},
		{"a = -[]", "f:1:5: cannot negate a list"},
		{"a = 1 / 0", "f:1:5: the result is not a finite number"},
		{"a = " + strings.Repeat("9", 400), "f:1:5: this number is too large"},
		{`a = "` + strings.Repeat("x", maxValue/2+1) + "\"\nb = a + a", "f:2:5: this value is over 1 MiB"},
		{strings.Repeat("a: ", 101) + "b = 1", "f:1:301: sections may be nested only 100 deep"},
		{"a = " + strings.Repeat("[", 101) + strings.Repeat("]", 101), "f:1:6: lists may be nested only 100 deep"},
	} {
		require.NoError(t, os.WriteFile("f", []byte(c.src), 0o600))
		output, status := runWith("f")
		if strings.HasPrefix(c.want, "f:") {
			output, _, _ = strings.Cut(output, "\n")
			assert.Equal(t, 1, status, c.want)
		}
		assert.Equal(t, c.want, strings.TrimSuffix(output, "\n"))
	}
}

func TestUsageAndUnreadableFiles(t *testing.T) {
	for _, args := range [][]string{nil, {"no-such-file"}, {"samples"}} {
		output, status := runWith(args...)
		assert.Equal(t, 2, status)
		assert.Equal(t, 1, strings.Count(output, "\n"), output)
	}
}
