package tree

import (
	"io"
	"sync"
)

// An output collects what a printer appends. With a writer it passes it on now and then, so
// that a large tree needs no large buffer.
type output struct {
	buf  []byte
	w    io.Writer
	err  error
	lent *[]byte // where buf came from
}

const spillAt = 32 << 10

// buffers spares a program that prints many trees the growing of one for each.
var buffers = sync.Pool{New: func() any { return new([]byte) }}

func newOutput(w io.Writer) output {
	lent, _ := buffers.Get().(*[]byte)
	return output{buf: *lent, w: w, lent: lent}
}

func (o *output) finish() error {
	err := o.flush()
	if cap(o.buf) <= 4*spillAt {
		*o.lent = o.buf
	}
	buffers.Put(o.lent)
	return err
}

// ok reports whether printing should go on.
func (o *output) ok() bool {
	return len(o.buf) < spillAt || o.w == nil || o.flush() == nil
}

func (o *output) flush() error {
	if o.err == nil {
		_, o.err = o.w.Write(o.buf)
	}
	o.buf = o.buf[:0]
	return o.err
}

func (o *output) write(text string) { o.buf = append(o.buf, text...) }
