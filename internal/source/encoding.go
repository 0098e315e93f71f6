package source

import (
	"bytes"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// NewReaderAs returns r's text as UTF-8, read in the given encoding unless a byte order mark
// says otherwise. What is not text in that encoding stays not text, so that it is reported.
func NewReaderAs(r io.Reader, enc encoding.Encoding) io.Reader {
	return transform.NewReader(r, transform.Chain(unicode.BOMOverride(enc.NewDecoder()), unmasker{}))
}

// DecodeAs is NewReaderAs for a whole text.
func DecodeAs(text string, enc encoding.Encoding) string {
	var out strings.Builder
	out.Grow(len(text))
	if _, err := io.Copy(&out, NewReaderAs(strings.NewReader(text), enc)); err != nil {
		out.WriteString(notText)
	}
	return out.String()
}

// An unmasker undoes a decoder's habit of passing bad bytes off as U+FFFD.
type unmasker struct{ transform.NopResetter }

func (unmasker) Transform(dst, src []byte, _ bool) (nDst, nSrc int, err error) {
	if nSrc = len(src); nSrc > len(dst) {
		for nSrc, err = len(dst), transform.ErrShortDst; nSrc > 0 && !utf8.RuneStart(src[nSrc]); {
			nSrc--
		}
	}
	return copy(dst, bytes.ReplaceAll(src[:nSrc], []byte(string(utf8.RuneError)), []byte(notText))), nSrc, err
}
