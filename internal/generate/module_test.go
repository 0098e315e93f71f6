package generate_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"go/format"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/internal/generate"
	"example.com/formula/ops"
	"example.com/formula/pratt"
)

var (
	randomTables = flag.Int("tables", 12, "try `N` random tables")
	firstSeed    = flag.Uint64("seed", 1, "the seed of the first")
	corpora      = flag.String("corpora", "", "also parse real files: `PRESET=LIST,...`, where LIST is a file of paths")
)

// A module is one outside this project, with a generated package for each of some tables.
type module struct {
	*testing.T
	dir     string
	sources map[string][]string // by package
}

func newModule(t *testing.T) *module {
	t.Helper()
	if testing.Short() {
		t.Skip("it compiles packages")
	}
	m := &module{t, t.TempDir(), map[string][]string{}}
	require.NoError(t, os.CopyFS(m.dir, os.DirFS("testdata/module")))
	project, err := filepath.Abs("../..")
	require.NoError(t, err)
	m.write("go.sum", read(t, "../../go.sum"))
	m.write("go.mod", strings.Replace(read(t, "../../go.mod"), "example.com/formula", "user", 1)+
		fmt.Sprintf("require example.com/formula v0.0.0\nreplace example.com/formula => %q\n", project))
	return m
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(data)
}

func (m *module) write(path, text string) {
	path = filepath.Join(m.dir, path)
	require.NoError(m, os.MkdirAll(filepath.Dir(path), 0o700))
	require.NoError(m, os.WriteFile(path, []byte(text), 0o600))
}

// add generates a package, which must take all the sources.
func (m *module) add(pkg string, table *ops.Table, sources ...string) {
	code, err := generate.Source(table, pkg, pkg)
	require.NoError(m, err, table.TOML())
	formatted, err := format.Source(code)
	require.NoError(m, err)
	assert.Equal(m, string(formatted), string(code), "gofmt would change it")

	m.write(pkg+"/"+pkg+".go", string(code))
	m.write("add-"+pkg+".go", fmt.Sprintf(`package main
import "user/%s"
func init() { parsers[%[1]q] = func(name, src string) (node, error) { return %[1]s.Parse(name, src) } }`, pkg))
	m.sources[pkg] = sources
}

func (m *module) goCommand(stdin string, args ...string) string {
	cmd := exec.CommandContext(m.Context(), "go", args...)
	cmd.Dir, cmd.Stdin, cmd.Env = m.dir, strings.NewReader(stdin), append(os.Environ(), "GOWORK=off")
	out, err := cmd.CombinedOutput()
	require.NoError(m, err, "%s", out)
	return string(out)
}

// check vets the packages, and compares each source's typed tree with its untyped one.
func (m *module) check() {
	m.goCommand("", "vet", "./...")
	sources, err := json.Marshal(m.sources)
	require.NoError(m, err)
	assert.Empty(m, m.goCommand(string(sources), "run", "."))
}

func load(t *testing.T, name string) *ops.Table {
	t.Helper()
	table, err := ops.Load(name)
	require.NoError(t, err)
	return table
}

func TestPresets(t *testing.T) {
	m := newModule(t)
	for _, name := range ops.Presets() {
		table := load(t, name)
		sources := randomSources(table, 1, 2000)
		require.Greater(t, len(sources), 100, name)
		m.add(name+"tree", table, append(sources, corpus(t, name, table)...)...)
	}
	const deep = 300_000
	m.sources["formulatree"] = append(m.sources["formulatree"], strings.Repeat("1 + ", deep)+"1", "a"+strings.Repeat("(b).c", deep), "")
	m.check()
}

// corpus returns those of the files named by -corpora that the preset takes.
func corpus(t *testing.T, preset string, table *ops.Table) (sources []string) {
	t.Helper()
	parser := pratt.New(table)
	for entry := range strings.SplitSeq(*corpora, ",") {
		list, ok := strings.CutPrefix(entry, preset+"=")
		if !ok {
			continue
		}
		paths := strings.Fields(read(t, list))
		for _, path := range paths {
			if _, err := parser.Parse(read(t, path)); err == nil {
				sources = append(sources, read(t, path))
			}
		}
		t.Logf("%s takes %d of %d files", preset, len(sources), len(paths))
	}
	return sources
}

func TestRandomTables(t *testing.T) {
	m, taken := newModule(t), 0
	for seed := *firstSeed; seed < *firstSeed+uint64(*randomTables); seed++ {
		table := randomTable(t, seed)
		sources := randomSources(table, seed, 2000)
		m.add(fmt.Sprint("seed", seed), table, sources...)
		taken += len(sources)
	}
	t.Log(taken, "sources")
	require.Greater(t, taken, 100**randomTables)
	m.check()
}

// Each table in testdata/uses has a test beside it, written as a user of its package would.
func TestUses(t *testing.T) {
	m := newModule(t)
	tables, err := filepath.Glob("testdata/uses/*.toml")
	require.NoError(t, err)
	require.NotEmpty(t, tables)
	for _, path := range tables {
		pkg, table := strings.TrimSuffix(filepath.Base(path), ".toml"), load(t, path)
		m.add(pkg, table, randomSources(table, 1, 2000)...)
		m.write(pkg+"/use_test.go", read(t, strings.TrimSuffix(path, ".toml")+"_test.go"))
	}
	m.check()
	assert.Equal(t, len(tables), strings.Count(m.goCommand("", "test", "./..."), "ok "))
	assert.Empty(t, m.goCommand("", "generate", "-n", "./..."), "a table's text is no directive")
}
