// Package source turns files and streams, as people save them, into UTF-8 text.
package source

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// notText stands for half a UTF-16 character. It is not UTF-8, so the lexer reports its place.
const notText = "\xff"

// Decode returns text as UTF-8: unchanged, unless its first two bytes show it to be UTF-16.
// Two bytes are all that a stream can wait for, and a whole text must be read as its stream is.
func Decode(text string) string {
	if len(text) < 2 {
		return text
	}
	if order := orderAtStart(text[0], text[1]); order != nil {
		return fromUTF16(text, order)
	}
	return text
}

// MayBeUTF16 reports, cheaply, whether Decode could change text.
func MayBeUTF16(text string) bool {
	return len(text) >= 2 && (text[0] >= 0xFE || text[0] == 0 || text[1] == 0)
}

// DecodeFile is Decode for a whole file. It also finds UTF-16 that has no mark and does not
// start with an ASCII character.
func DecodeFile(text string) string {
	sample := text[:min(len(text), 1024)]
	if MayBeUTF16(text) || len(text)%2 != 0 || !strings.Contains(sample, "\x00") {
		return Decode(text)
	}
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		if readsAsProse(fromUTF16(sample, order)) {
			return fromUTF16(text, order)
		}
	}
	return text
}

// IsBinary reports whether text, once decoded, starts with more control characters than text has.
func IsBinary(text string) bool {
	sample, controls := text[:min(len(text), 4096)], 0
	for i := range len(sample) {
		if c := sample[i]; c < '\t' || '\r' < c && c < ' ' && c != 0x1B && c != 0x1A {
			controls++
		}
	}
	return controls > 2 && controls*25 > len(sample) && (strings.Contains(sample, "\x00") || !utf8.ValidString(text))
}

// readsAsProse reports whether text has no control characters, and a fair share of ASCII.
func readsAsProse(text string) bool {
	ascii, all := 0, 0
	for _, r := range text {
		if unicode.IsControl(r) && !unicode.IsSpace(r) {
			return false
		}
		all++
		if r < utf8.RuneSelf {
			ascii++
		}
	}
	return ascii*4 >= all
}

func orderAtStart(a, b byte) binary.ByteOrder {
	isText := func(c byte) bool { return ' ' <= c && c <= '~' || '\t' <= c && c <= '\r' }
	switch {
	case a == 0xFF && b == 0xFE, isText(a) && b == 0:
		return binary.LittleEndian
	case a == 0xFE && b == 0xFF, a == 0 && isText(b):
		return binary.BigEndian
	}
	return nil
}

func fromUTF16(text string, order binary.ByteOrder) string {
	var out strings.Builder
	out.Grow(len(text) / 2)
	// Neither side can fail: both are in memory.
	_, _ = io.Copy(&out, newUTF16(bufio.NewReader(strings.NewReader(text)), order))
	return out.String()
}

func newUTF16(in *bufio.Reader, order binary.ByteOrder) io.Reader {
	return &decoder{in: in, order: order, sniffed: true}
}

// NewReader returns a reader that gives what Decode would give for all that r holds. It waits
// for no more of r than the next character, or the first two bytes.
func NewReader(r io.Reader) io.Reader { return &decoder{raw: r} }

type decoder struct {
	raw     io.Reader
	in      *bufio.Reader // only for UTF-16
	order   binary.ByteOrder
	sniffed bool
	pending []byte
}

func (d *decoder) Read(p []byte) (int, error) {
	if !d.sniffed {
		if err := d.sniff(); err != nil {
			return 0, err
		}
	}
	if d.order == nil && len(d.pending) == 0 {
		return d.raw.Read(p)
	}
	for d.order != nil && (len(d.pending) == 0 || len(d.pending) < len(p) && d.in.Buffered() >= 4) {
		if err := d.decodeOne(); err != nil {
			return 0, err
		}
	}
	n := copy(p, d.pending)
	d.pending = d.pending[n:]
	return n, nil
}

func (d *decoder) sniff() error {
	d.sniffed = true
	var head [2]byte
	n, err := io.ReadFull(d.raw, head[:])
	if n == 0 || err != nil && !errors.Is(err, io.ErrUnexpectedEOF) {
		return err
	}
	if n < len(head) {
		d.pending, d.raw = head[:n], strings.NewReader("")
	} else if d.order = orderAtStart(head[0], head[1]); d.order == nil {
		d.pending = head[:]
	} else {
		d.in = bufio.NewReader(io.MultiReader(strings.NewReader(string(head[:])), d.raw))
	}
	return nil
}

func (d *decoder) decodeOne() error {
	unit, err := d.in.Peek(2)
	if len(unit) == 0 {
		return err
	}
	text, size := notText, len(unit)
	if size == 2 {
		if r := rune(d.order.Uint16(unit)); !utf16.IsSurrogate(r) {
			text = string(r)
		} else if pair, _ := d.in.Peek(4); len(pair) == 4 {
			r = utf16.DecodeRune(r, rune(d.order.Uint16(pair[2:])))
			if r != utf8.RuneError {
				text, size = string(r), 4
			}
		}
	}
	d.pending = append(d.pending, text...)
	_, err = d.in.Discard(size)
	return err
}
