package promises

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/render"
)

// In testdata/saved is each table of the corpus, as `:save` wrote it in `formula repl --table T`.
func TestSavedTablesParseAsTheyDid(t *testing.T) {
	tables := map[string]*ops.Table{}
	for _, c := range readPrinted(t) {
		if tables[c.Table] == nil {
			table, err := ops.Load(filepath.Join("testdata", "saved", strings.TrimSuffix(c.Table, ".toml")+".toml"))
			require.NoError(t, err)
			tables[c.Table] = table
		}
		p := pratt.New(tables[c.Table])
		if c.NoRefine {
			p = p.With(pratt.Refine(false))
		}
		parsed, err := p.Parse(c.Input)
		if len(c.Outputs) == 0 {
			assert.Error(t, err, c.Name)
		} else if assert.NoError(t, err, c.Name) {
			assert.Equal(t, c.Outputs[render.Paren], parsed.String()+"\n", c.Name)
		}
	}
}

// This one was saved after `infixr 85 ∘`, `mixfix 0 "unless _ then _"` and `:op "_ <+> _" 55 right`.
func TestASavedTableKeepsWhatItsSessionAdded(t *testing.T) {
	table, err := ops.Load(filepath.Join("testdata", "saved", "session.toml"))
	require.NoError(t, err)
	parsed, err := pratt.New(table).Parse("unless f ∘ g ∘ h then a <+> b * c <+> d")
	require.NoError(t, err)
	assert.Equal(t, "unless (f ∘ (g ∘ h)) then (a <+> ((b * c) <+> d))", parsed.String())
}
