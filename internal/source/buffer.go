package source

import (
	"errors"
	"io"
	"slices"
	"strings"
	"unsafe"
)

// A Buffer reads one file after another into the same memory.
type Buffer struct{ bytes []byte }

// ReadAll is like the function, but the text may change with the next call.
func (b *Buffer) ReadAll(r io.Reader, limit int) (string, error) {
	const most = 1 << 20
	info := stat(r)
	if info == nil || !info.Mode().IsRegular() || info.Size() >= int64(min(most, limit)) {
		return ReadAll(r, limit)
	}
	b.bytes = slices.Grow(b.bytes[:0], int(info.Size())+1)[:info.Size()+1]
	n, err := io.ReadFull(r, b.bytes)
	// Not copying takes a tenth off the command's time on the standard library of Python.
	text := unsafe.String(unsafe.SliceData(b.bytes), n)
	switch {
	case err == nil: // it has grown
		return ReadAll(io.MultiReader(strings.NewReader(text), r), limit)
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return text, nil
	}
	return "", err
}
