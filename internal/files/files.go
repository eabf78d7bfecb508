// Package files reads users' files up to a limit, and writes them whole or not at all.
package files

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// MaxSize is the most bytes that munch reads from an automaton or a generated file.
const MaxSize = 256 << 20

// Read returns the contents of a file.
func Read(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, Plain(path, err)
	}
	defer func() { _ = f.Close() }() // nothing was written
	return ReadAll(path, f)
}

// ReadAll returns the contents of r, which errors call name.
func ReadAll(name string, r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxSize+1))
	if err != nil {
		return nil, Plain(name, err)
	}
	if len(data) > MaxSize {
		return nil, fmt.Errorf("%s: the file passes the size limit of 256 MiB", name)
	}
	return data, nil
}

// Plain words a system error as "path: reason", without the name of the system call.
func Plain(path string, err error) error {
	if pathErr := (*fs.PathError)(nil); errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	return fmt.Errorf("%s: %w", path, err)
}

// Write replaces a file in one step, through any symbolic link and keeping its
// permissions. It leaves a file that already holds data untouched.
func Write(path string, data []byte) error {
	if len(data) > MaxSize {
		return fmt.Errorf("%s: the file would pass the size limit of 256 MiB", path)
	}
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	old, err := os.Stat(target)
	if err == nil && !old.Mode().IsRegular() { // a device or a pipe, such as /dev/stdout
		err = os.WriteFile(path, data, 0o666)
	} else if current, readErr := Read(target); readErr != nil || !bytes.Equal(current, data) {
		err = replace(target, data, old)
	}
	if err != nil {
		return Plain(path, err)
	}
	return nil
}

func replace(path string, data []byte, old fs.FileInfo) error {
	// The go command ignores a name that starts with a dot.
	temp := filepath.Join(filepath.Dir(path), fmt.Sprintf(".munch%x.tmp", rand.Uint64()))
	f, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = f.Write(data)
	if old != nil && err == nil {
		err = f.Chmod(old.Mode().Perm())
	}
	if err = errors.Join(err, f.Close()); err == nil {
		err = os.Rename(temp, path)
	}
	if err != nil {
		_ = os.Remove(temp) // the first error is the one to report
	}
	return err
}
