package source

import (
	"cmp"
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
)

// Replace gives the file at path, or the one that a link there leads to, another text. The file
// keeps its mode, and its owner if that is allowed. Whatever happens, it holds all of one text or the other.
func Replace(path, text string) error {
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	info, err := os.Stat(target)
	switch {
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		return errors.New("it is not an ordinary file")
	}
	// A rename would not ask whether the file may be written.
	old, err := os.OpenFile(target, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	_ = old.Close() // nothing was written
	return WriteWhole(target, text, info)
}

// WriteWhole leaves at path either all of text, or what was there. Unless like is nil, the file
// gets its mode, and its owner if that is allowed.
func WriteWhole(path, text string, like fs.FileInfo) error {
	mode := fs.FileMode(0o666)
	if like != nil {
		mode = 0o600 // until it has its own
	}
	temporary := filepath.Join(filepath.Dir(path), ".formula-"+strconv.FormatUint(rand.Uint64(), 36))
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	_, err = file.WriteString(text)
	if like != nil {
		keepOwner(file, like)
		err = cmp.Or(err, file.Chmod(like.Mode()&(fs.ModePerm|fs.ModeSetuid|fs.ModeSetgid|fs.ModeSticky)))
	}
	err = cmp.Or(err, file.Sync(), file.Close())
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary) // the first error is the one to report
	}
	return err
}
