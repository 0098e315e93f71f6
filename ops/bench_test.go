package ops_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/formula/ops"
)

func BenchmarkLoad(b *testing.B) {
	for _, name := range ops.Presets() {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, err := ops.Load(name)
				require.NoError(b, err)
			}
		})
	}
}
