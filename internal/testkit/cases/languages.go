package cases

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// Languages returns the cases of tables for parts of real languages. They stand apart from [All],
// since the model knows no sorts.
func Languages(tb testing.TB) (all []Case) {
	tb.Helper()
	text, err := os.ReadFile(filepath.Join(Dir(tb), "cases", "languages", "cases.txt"))
	require.NoError(tb, err)
	for _, entry := range strings.Split("\n"+strings.TrimSuffix(string(text), "\n"), "\n=== ")[1:] {
		all = append(all, parse(tb, "languages", entry))
	}
	require.NotEmpty(tb, all)
	return all
}
