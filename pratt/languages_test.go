package pratt_test

import (
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/internal/testkit/cases"
	"example.com/formula/ops"
	"example.com/formula/pratt"
)

func TestPartsOfRealLanguages(t *testing.T) {
	for _, c := range cases.Languages(t) {
		t.Run(c.Name, func(t *testing.T) {
			p := pratt.New(c.Table)
			assert.Equal(t, c.Want, outcome(p, c.Input))

			shown, err := ops.Parse("shown.toml", c.Table.TOML())
			require.NoError(t, err)
			assert.Equal(t, c.Want, outcome(pratt.New(shown), c.Input), "with the table as it is shown")

			if c.Refused() {
				return
			}
			var whole, streamed []string
			parsed, err := p.Parse(c.Input)
			require.NoError(t, err)
			for item := range parsed.Root().Items() {
				whole = append(whole, item.String())
			}
			for item, err := range p.Items("f", iotest.OneByteReader(strings.NewReader(c.Input))) {
				require.NoError(t, err)
				streamed = append(streamed, item.String())
			}
			assert.Equal(t, whole, streamed)
		})
	}
}
