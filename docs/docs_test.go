// Package docs holds the manual. Its test runs the code blocks, by the word after their fence:
//
//	console  lines after "$ " are run by bash, and the others are their output
//	repl     lines after ">> " and ".. " are typed, and the others are the answers
//	go       stands in a Go file of the project; "// ..." is lines left out
//	toml     loads as a table, or stands in a file under examples/
//	sh, text are not run; but with -follow, the tutorial's sh blocks are
//
// A name after toml, text or go saves the block as that file; one after repl picks an example's REPL.
package docs

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/ops"
)

var (
	fence    = regexp.MustCompile("(?ms)^```(\\w*) ?(\\S*)\n(.*?)^```$")
	link     = regexp.MustCompile(`\]\(([^):#]+)(?:#[^)]*)?\)`)
	goRun    = regexp.MustCompile(`go run \./(?:cmd|examples)/(\w+)`)
	hereDoc  = regexp.MustCompile(`<<-?\s*'?(\w+)'?`)
	numbered = regexp.MustCompile(`(?m)^(<\w+>:)\d+|^ +\d*( [|=])`)
)

// A page is one document, and the folder in which its commands run.
type page struct {
	*testing.T
	dir, bin string
	sources  map[string][]string // the project's files without indentation, by extension
}

func TestPages(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds the command and the examples")
	}
	bin := t.TempDir()
	build := exec.Command("go", "build", "-o", bin, "./cmd/formula", "./examples/...")
	build.Dir = ".."
	out, err := build.CombinedOutput()
	require.NoError(t, err, "%s", out)

	sources := projectSources(t)
	paths, err := filepath.Glob("*.md")
	require.NoError(t, err)
	for _, path := range append(paths, "../README.md") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text, err := os.ReadFile(path)
			require.NoError(t, err)
			p := page{t, t.TempDir(), bin, sources}
			for _, folder := range []string{"examples", "testdata"} {
				require.NoError(t, os.CopyFS(filepath.Join(p.dir, folder), os.DirFS(filepath.Join("..", folder))))
			}
			for _, block := range fence.FindAllStringSubmatch(string(text), -1) {
				p.check(block[1], block[2], block[3])
			}
			for _, target := range link.FindAllStringSubmatch(fence.ReplaceAllString(string(text), ""), -1) {
				_, err := os.Stat(filepath.Join(filepath.Dir(path), target[1]))
				assert.NoError(t, err, "a link")
			}
		})
	}
}

func projectSources(t *testing.T) map[string][]string {
	t.Helper()
	sources := map[string][]string{}
	require.NoError(t, filepath.WalkDir("..", func(path string, _ fs.DirEntry, err error) error {
		if ext := filepath.Ext(path); err == nil && (ext == ".go" || ext == ".toml") {
			var text []byte
			text, err = os.ReadFile(path)
			sources[ext] = append(sources[ext], unindented(string(text)))
		}
		return err
	}))
	return sources
}

func unindented(text string) string {
	var lines []string
	for line := range strings.Lines(text) {
		if words := strings.Fields(line); len(words) > 0 {
			lines = append(lines, strings.Join(words, " "))
		}
	}
	return "\n" + strings.Join(lines, "\n") + "\n"
}

// quotes reports whether one file has all the parts of a block, in order.
func (p page) quotes(ext, block string) bool {
	return slices.ContainsFunc(p.sources[ext], func(source string) bool {
		for part := range strings.SplitSeq(unindented(block), "\n// ...") {
			part = strings.TrimSuffix(part, "\n")
			at := strings.Index(source, part+"\n")
			if at < 0 {
				return false
			}
			source = source[at+len(part):]
		}
		return true
	})
}

func (p page) check(kind, name, block string) {
	if name != "" && kind != "repl" {
		require.NoError(p, os.WriteFile(filepath.Join(p.dir, name), []byte(block), 0o600))
	}
	switch kind {
	case "console":
		p.console(block)
	case "repl":
		p.repl(name, block)
	case "go":
		assert.True(p, p.quotes(".go", block), "no Go file has:\n%s", block)
	case "toml":
		if !p.quotes(".toml", block) {
			_, err := ops.Parse(filepath.Join(p.dir, "block.toml"), block)
			assert.NoError(p, err, block)
		}
	case "sh", "text":
	default:
		p.Errorf("a block of unknown kind %q:\n%s", kind, block)
	}
}

func (p page) run(script, stdin string) string {
	cmd := exec.Command("bash", "-c", goRun.ReplaceAllString(script, "$1"))
	cmd.Dir, cmd.Stdin = p.dir, strings.NewReader(stdin)
	cmd.Env = append(os.Environ(), "PATH="+p.bin+string(os.PathListSeparator)+os.Getenv("PATH"), "XDG_STATE_HOME="+p.dir)
	out, _ := cmd.CombinedOutput() // pages show failures too, and the output tells
	return string(out)
}

func (p page) console(block string) {
	for _, step := range strings.Split("\n"+block, "\n$ ")[1:] {
		lines := strings.Split(strings.TrimSuffix(step, "\n"), "\n")
		end := 1
		for strings.HasSuffix(lines[end-1], `\`) {
			end++
		}
		if here := hereDoc.FindStringSubmatch(strings.Join(lines[:end], "\n")); here != nil {
			end = max(end, slices.Index(lines, here[1])+1)
		}
		script := strings.Join(lines[:end], "\n")
		assert.Equal(p, strings.TrimRight(strings.Join(lines[end:], "\n"), "\n"), strings.TrimRight(p.run(script, ""), "\n"), script)
	}
}

// repl pipes in what is typed. The line numbers of errors are not compared: a terminal counts
// them from the start of the entry, and a pipe from that of the input.
func (p page) repl(example, block string) {
	var typed, want strings.Builder
	for line := range strings.Lines(block) {
		if strings.HasPrefix(line, ">> ") || strings.HasPrefix(line, ".. ") || line == "..\n" {
			typed.WriteString(line[min(3, len(line)-1):])
		} else if !strings.HasPrefix(line, "$ ") {
			want.WriteString(line)
		}
	}
	if example == "" {
		example = "formula repl"
	}
	got := p.run(example, typed.String())
	assert.Equal(p, numbered.ReplaceAllString(want.String(), "$1$2"), numbered.ReplaceAllString(got, "$1$2"), block)
}
