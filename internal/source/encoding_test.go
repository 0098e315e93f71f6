package source

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
)

func TestARealReplacementCharacterIsText(t *testing.T) {
	little, big := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	for src, enc := range map[string]encoding.Encoding{
		"a\x00\xfd\xff\x00\xdcb\x00":         little,
		"\x00a\xff\xfd\xdc\x00\x00b":         big,
		"\xfe\xff\x00a\xff\xfd\xdc\x00\x00b": little,
		"\xff\xfea\x00\xfd\xff\x00\xdcb\x00": charmap.Windows1252,
		"\xef\xbb\xbfa\xef\xbf\xbd\xffb":     charmap.Windows1252,
		"a\x84\x31\xa4\x37\xffb":             simplifiedchinese.GB18030,
	} {
		assert.Equal(t, "a\ufffd\xffb", DecodeAs(src, enc), "%q", src)
		streamed, err := io.ReadAll(NewReaderAs(iotest.OneByteReader(strings.NewReader(src)), enc))
		require.NoError(t, err)
		assert.Equal(t, "a\ufffd\xffb", string(streamed), "%q", src)
	}
	assert.Equal(t, "ï»", DecodeAs("\xef\xbb", charmap.Windows1252), "half a mark is text")
}
