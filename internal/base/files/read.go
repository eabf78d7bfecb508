// Package files reads users' files up to a limit, writes them whole or not at
// all, and keeps a command's output from replacing what somebody wrote.
package files

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/munchlex/munch/internal/base/diag"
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

// ReadAll returns the contents of r, which errors call name. It takes the memory
// of a file once and that of a pipe twice, which io.ReadAll would exceed.
func ReadAll(name string, r io.Reader) ([]byte, error) {
	var chunks [][]byte
	total := 0
	for size := sizeOf(r) + bytes.MinRead; ; size = min(2*size, maxChunk) {
		chunk, err := readChunk(r, size)
		chunks = append(chunks, chunk)
		total += len(chunk)
		switch {
		case total > MaxSize:
			return nil, Plain(name, errors.New("the file passes the size limit of 256 MiB"))
		case errors.Is(err, io.EOF) && len(chunks) == 1:
			return chunk, nil
		case errors.Is(err, io.EOF):
			return slices.Concat(chunks...), nil
		case err != nil:
			return nil, Plain(name, err)
		}
	}
}

// maxChunk bounds what the last chunk leaves unused.
const maxChunk = 4 << 20

// sizeOf returns the size of a regular file, up to MaxSize, and 0 for any other reader.
func sizeOf(r io.Reader) int {
	f, ok := r.(*os.File)
	if !ok {
		return 0
	}
	info, err := f.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return 0
	}
	return int(min(info.Size(), MaxSize))
}

// readChunk reads size bytes, or up to an error. io.ReadFull would report a short
// input as io.ErrUnexpectedEOF, which is also how a reader says that it was cut off.
func readChunk(r io.Reader, size int) ([]byte, error) {
	chunk := make([]byte, 0, size)
	for len(chunk) < size {
		n, err := r.Read(chunk[len(chunk):size])
		chunk = chunk[:len(chunk)+n]
		if err != nil {
			return chunk, err
		}
	}
	return chunk, nil
}

// Plain words a system error as "path: reason", without the name of the system call.
func Plain(path string, err error) error {
	var pathErr *fs.PathError
	var linkErr *os.LinkError
	switch {
	case errors.As(err, &pathErr):
		err = pathErr.Err
	case errors.As(err, &linkErr):
		err = linkErr.Err
	}
	return fmt.Errorf("%s: %w", diag.Escape(path), err)
}
