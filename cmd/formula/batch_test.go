package main

import (
	"bufio"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOutputKeepsTheOrderOfTheInputs(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(8))
	// Sizes fall on both sides of what one input, and all together, may hold back.
	lines := func(text string) int { return []int{1, mostHeldByOne / 8, 0, mostHeldByOne / 2}[len(text)%4] }
	var flags inputFlags
	var want, got strings.Builder
	flags.maxSize = 1 << 10
	for i := range 40 {
		flags.texts = append(flags.texts, fmt.Sprintf("%04d%s", i, strings.Repeat(" ", i%4)))
		want.WriteString(strings.Repeat(flags.texts[i][:4], lines(flags.texts[i])))
	}
	con := &console{bufio.NewWriter(&got)}
	status := flags.each(con, flags.inputs(nil), func(w io.Writer, _, text string) error {
		for range lines(text) / 1024 {
			_, _ = io.WriteString(w, strings.Repeat(text[:4], 1024))
		}
		_, err := io.WriteString(w, strings.Repeat(text[:4], lines(text)%1024))
		return err
	}, reporter{})
	require.Equal(t, success, max(status, con.close()))
	assert.Zero(t, strings.Compare(want.String(), got.String()))
}
