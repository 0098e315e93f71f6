package source

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"
)

const replacement = string(utf8.RuneError)

// NewReaderAs returns r's text as UTF-8, read in the given encoding unless a byte order mark
// says otherwise. What is not text in that encoding stays not text, so that it is reported.
func NewReaderAs(r io.Reader, enc encoding.Encoding) io.Reader {
	return &namedReader{in: bufio.NewReader(r), enc: enc}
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

// A namedReader chooses its decoder when it is first read.
type namedReader struct {
	in      *bufio.Reader
	enc     encoding.Encoding
	decoded io.Reader
	err     error // met while looking for a mark
}

func (n *namedReader) Read(p []byte) (int, error) {
	if n.decoded == nil {
		n.decoded = n.choose()
	}
	if n.err != nil && !errors.Is(n.err, io.EOF) {
		return 0, n.err
	}
	return n.decoded.Read(p)
}

func (n *namedReader) choose() io.Reader {
	spelling, _ := n.enc.NewEncoder().String(replacement) // empty if the encoding has none
	switch {
	case n.skip("\xef\xbb\xbf"):
		return n.in
	case n.skip("\xff\xfe"):
		return newUTF16(n.in, binary.LittleEndian)
	case n.skip("\xfe\xff"), strings.HasSuffix(spelling, "\xff\xfd"):
		return newUTF16(n.in, binary.BigEndian)
	case strings.HasSuffix(spelling, "\xfd\xff"):
		return newUTF16(n.in, binary.LittleEndian)
	}
	return transform.NewReader(n.in, unmasker{n.enc.NewDecoder(), []byte(spelling)})
}

// skip passes the mark if it comes next, and waits for no byte after one that differs.
func (n *namedReader) skip(mark string) bool {
	for i := range len(mark) {
		var head []byte
		if n.err == nil {
			head, n.err = n.in.Peek(i + 1)
		}
		if len(head) <= i || head[i] != mark[i] {
			return false
		}
	}
	_, n.err = n.in.Discard(len(mark))
	return true
}

// An unmasker undoes a decoder's habit of passing bad bytes off as U+FFFD.
type unmasker struct {
	transform.Transformer
	spelling []byte // of a real U+FFFD
}

func (u unmasker) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if len(u.spelling) > 0 {
		dst = dst[:min(len(dst), utf8.UTFMax)] // room for only one, so that its bytes are known
	}
	nDst, nSrc, err = u.Transformer.Transform(dst, src, atEOF)
	if len(u.spelling) == 0 || !bytes.Contains(src[:nSrc], u.spelling) {
		nDst = copy(dst, bytes.ReplaceAll(dst[:nDst], []byte(replacement), []byte(notText)))
	}
	return nDst, nSrc, err
}
