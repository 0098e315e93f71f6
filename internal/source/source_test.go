package source

import (
	"io"
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"
)

func TestDecode(t *testing.T) {
	for raw, want := range map[string]string{
		"":                         "",
		"a":                        "a",
		"abc é":                    "abc é",
		"\xff\xfea\x00":            "\uFEFFa",
		"\xfe\xff\x00a":            "\uFEFFa",
		"a\x00\n\x00":              "a\n",
		"\x00a\x00\n":              "a\n",
		"a\x00\x3d\xd8\x00\xde":    "a😀",
		"a\x00\x3d\xd8b\x00c\x00":  "a\xffbc", // half a pair
		"a\x00b":                   "a\xff",   // half a unit
		"\x00\x01\x02\x03\x00\x00": "\x00\x01\x02\x03\x00\x00",
	} {
		assert.Equal(t, want, Decode(raw), "%q", raw)
		assert.Equal(t, want, DecodeFile(raw), "%q", raw)
		streamed, err := io.ReadAll(iotest.OneByteReader(NewReader(iotest.OneByteReader(strings.NewReader(raw)))))
		require.NoError(t, err)
		assert.Equal(t, want, string(streamed), "%q", raw)
	}
}

func TestDecodeAsKeepsLongTextWhole(t *testing.T) {
	assert.Equal(t, strings.Repeat("a€", 10_000), DecodeAs(strings.Repeat("a\x80", 10_000), charmap.Windows1252))
}

type countingReader struct{ read int }

func (c *countingReader) Read(p []byte) (int, error) {
	c.read += len(p)
	return len(p), nil
}

// stale is a file whose size has changed since it was asked for.
type stale struct {
	io.Reader
	fs.FileInfo
}

func (s stale) Stat() (fs.FileInfo, error) { return s.FileInfo, nil }

func TestBufferReadsAllWhateverTheSizeWas(t *testing.T) {
	info, err := fstest.MapFS{"f": {Data: []byte("four")}}.Stat("f")
	require.NoError(t, err)
	var b Buffer
	for _, want := range []string{"same", "", "ab", "fives", "much longer"} {
		got, err := b.ReadAll(stale{strings.NewReader(want), info}, 100)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	_, err = b.ReadAll(stale{strings.NewReader("much longer"), info}, 10)
	assert.ErrorIs(t, err, ErrTooLarge)
}

func TestReadAll(t *testing.T) {
	for _, size := range []int{0, 1, 4096, 4097, 100_000} {
		want := strings.Repeat("abcdefg", size)[:size]
		got, err := ReadAll(iotest.HalfReader(strings.NewReader(want)), 100_000)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	var endless countingReader
	_, err := ReadAll(&endless, 100_000)
	require.ErrorIs(t, err, ErrTooLarge)
	assert.Equal(t, 100_001, endless.read)
}
