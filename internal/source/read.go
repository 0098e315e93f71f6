package source

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"sync"
)

// ErrTooLarge is the error of ReadAll for an input over its limit.
var ErrTooLarge = errors.New("too large")

// ErrFolder is the error of ReadAll for a directory.
var ErrFolder = errors.New("is a folder, not a file")

const bufferSize = 32 << 10

var buffers = sync.Pool{New: func() any { return new([bufferSize]byte) }}

// ReadAll returns all that r holds. It reads at most one byte more than limit, and nothing of
// a file whose size is known to be over it.
func ReadAll(r io.Reader, limit int) (string, error) {
	size := 0
	switch info := stat(r); {
	case info == nil:
	case info.IsDir():
		return "", ErrFolder
	case info.Size() > int64(limit):
		return "", ErrTooLarge
	default:
		size = int(info.Size())
	}
	// Pieces, joined once, leave less garbage than a buffer that grows.
	var pieces []string
	buffer, _ := buffers.Get().(*[bufferSize]byte)
	defer buffers.Put(buffer)
	for total, want := 0, size+1; ; want = min(max(total, 4<<10), 4<<20) {
		want = min(want, limit-total+1)
		var piece strings.Builder
		piece.Grow(want)
		n, err := io.CopyBuffer(&piece, io.LimitReader(r, int64(want)), buffer[:])
		pieces = append(pieces, piece.String())
		switch total += int(n); {
		case err != nil:
			return "", err
		case total > limit:
			return "", ErrTooLarge
		case int(n) < want:
			return strings.Join(slices.DeleteFunc(pieces, func(p string) bool { return p == "" }), ""), nil
		}
	}
}

// stat returns what is known of r if it is a file, or nil.
func stat(r io.Reader) fs.FileInfo {
	if file, ok := r.(interface{ Stat() (fs.FileInfo, error) }); ok {
		if info, err := file.Stat(); err == nil {
			return info
		}
	}
	return nil
}

// ReadFile is ReadAll for the file at path. Its errors do not repeat the path.
func ReadFile(path string, limit int) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", Reason(err)
	}
	defer func() { _ = file.Close() }() // only read
	text, err := ReadAll(file, limit)
	return text, Reason(err)
}

// Reason returns the cause of a file error without the operation and path around it.
func Reason(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
