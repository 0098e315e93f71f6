// Package jsontext appends JSON strings to a buffer, for printers that cannot recurse as
// encoding/json does.
package jsontext

import (
	"fmt"
	"unicode"
	"unicode/utf8"
)

// Append appends text in quotes. It also escapes what JSON allows but a terminal or a script
// would act on, and replaces bytes that are not UTF-8.
func Append(buf []byte, text string) []byte {
	buf = append(buf, '"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			buf = append(buf, '\\', byte(r))
		case ' ' <= r && r <= '~':
			buf = append(buf, byte(r))
		case r == '\n':
			buf = append(buf, `\n`...)
		case r == '\t':
			buf = append(buf, `\t`...)
		case unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control):
			buf = fmt.Appendf(buf, `\u%04x`, r)
		default:
			buf = utf8.AppendRune(buf, r)
		}
	}
	return append(buf, '"')
}
