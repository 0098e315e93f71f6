package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/internal/source"
)

func TestEncodingNames(t *testing.T) {
	for name, c := range map[string]struct{ bytes, want string }{
		"Windows-1252": {"\x80", "€"},
		"cp1251":       {"\xc6", "Ж"},
		"ISO-8859-1":   {"\xe9", "é"},
		"iso8859-15":   {"\xa4", "€"},
		"ibm437":       {"\x82", "é"},
		"KOI8-R":       {"\xf6", "Ж"},
		"macintosh":    {"\x8e", "é"},
		"Shift_JIS":    {"\x96\xbc", "名"},
		"euc-jp":       {"\xcc\xbe", "名"},
		"gbk":          {"\xc3\xfb", "名"},
		"big5":         {"\xa6\x57", "名"},
		"euc-kr":       {"\xc7\xd1", "한"},
		"utf-16be":     {"\x54\x0d", "名"},
	} {
		var f encodingFlag
		require.NoError(t, f.Set(name), name)
		assert.Equal(t, c.want, source.DecodeAs(c.bytes, f.Encoding), name)
	}
}
