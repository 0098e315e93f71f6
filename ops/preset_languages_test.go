package ops_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/internal/testkit/cases"
	"example.com/formula/ops"
	"example.com/formula/pratt"
)

func TestWholeLanguagesGiveTheirCompilersVerdicts(t *testing.T) {
	for _, name := range []string{"python3", "lua"} {
		text, err := os.ReadFile(filepath.Join("testdata", name+".txt"))
		require.NoError(t, err)
		table := cases.Table(t, name)
		saved, err := ops.Parse(name+".toml", table.TOML())
		require.NoError(t, err)
		p, again := pratt.New(table), pratt.New(saved)
		for _, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
			src := strings.ReplaceAll(line[2:], "⏎", "\n") + "\n"
			parsed, err := p.Parse(src)
			assert.Equal(t, line[0] == '+', err == nil, "%s: %s: %v", name, line, err)
			reparsed, _ := again.Parse(src)
			assert.Equal(t, parsed.String(), reparsed.String(), "with the table as it is saved")
		}
	}
}

func TestNoPresetHasAWarning(t *testing.T) {
	for _, name := range ops.Presets() {
		assert.Empty(t, cases.Table(t, name).Warnings(), name)
	}
}
