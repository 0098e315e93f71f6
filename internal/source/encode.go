package source

import (
	"errors"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
)

// ErrNotReversible is the error of EncodeLike for bytes that their text would not give again.
var ErrNotReversible = errors.New("its encoding has several spellings for a character, and writing it would change one")

// EncodeLike returns text in the encoding, and with the byte order mark, of the bytes raw that gave
// the text decoded. named is the encoding that they were said to be in, or nil.
func EncodeLike(text, decoded, raw string, named encoding.Encoding) (string, error) {
	if decoded == raw {
		return text, nil
	}
	for _, enc := range []encoding.Encoding{
		encoding.Nop, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), named,
	} {
		if enc == nil {
			break
		}
		again, err := enc.NewEncoder().String(decoded)
		mark, same := strings.CutSuffix(raw, again)
		if err == nil && same && (mark == "" || mark == "\xef\xbb\xbf" || mark == "\xff\xfe" || mark == "\xfe\xff") {
			encoded, err := enc.NewEncoder().String(text)
			return mark + encoded, err
		}
	}
	return "", ErrNotReversible
}
