// Package cells measures text on a terminal's grid and makes it safe to show there.
package cells

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Escape spells out what a terminal would act on and not show: control characters,
// changes of writing direction, and bytes that are not UTF-8.
func Escape(text string) string { return EscapeExcept(text, "") }

// EscapeExcept is Escape, but leaves the characters of keep as they are.
func EscapeExcept(text, keep string) string {
	var out strings.Builder
	done := 0
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		if spelt := spell(r, text[i:i+size]); spelt != "" && !strings.ContainsRune(keep, r) {
			out.WriteString(text[done:i])
			out.WriteString(spelt)
			done = i + size
		}
		i += size
	}
	if done == 0 {
		return text
	}
	return out.String() + text[done:]
}

// spell returns the escape for r, or "" if it needs none.
func spell(r rune, bytes string) string {
	switch {
	case ' ' <= r && r <= '~':
		return ""
	case r == '\n':
		return `\n`
	case r == '\r':
		return `\r`
	case r == '\t':
		return `\t`
	case len(bytes) == 1:
		return fmt.Sprintf(`\x%02x`, bytes[0])
	case unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp):
		return fmt.Sprintf(`\u%04x`, r)
	}
	return ""
}
