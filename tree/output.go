package tree

import "io"

// An output collects what a printer appends. With a writer it passes it on now and then, so
// that a large tree needs no large buffer.
type output struct {
	buf []byte
	w   io.Writer
	err error
}

const spillAt = 32 << 10

// ok reports whether printing should go on.
func (o *output) ok() bool {
	if len(o.buf) >= spillAt && o.w != nil {
		return o.flush() == nil
	}
	return true
}

func (o *output) flush() error {
	if o.err == nil {
		_, o.err = o.w.Write(o.buf)
	}
	o.buf = o.buf[:0]
	return o.err
}

func (o *output) write(text string) { o.buf = append(o.buf, text...) }
