package starter

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/munchlex/munch/internal/base/files"
)

// Write creates all the files and their folder, or else nothing. It overwrites none.
func (s *Starter) Write() error { return files.Uninterrupted(s.write) }

func (s *Starter) write() (err error) {
	var made []string
	defer func() {
		if err != nil {
			for _, path := range slices.Backward(made) {
				_ = os.Remove(path) // the first error is the one to report
			}
		}
	}()
	for dir := s.dir; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Lstat(dir); errors.Is(err, fs.ErrNotExist) {
			made = slices.Insert(made, 0, dir)
		}
	}
	if err := os.MkdirAll(s.dir, 0o777); err != nil {
		return files.Plain(s.dir, err)
	}
	for _, f := range s.Files {
		out, err := os.OpenFile(f.Path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err != nil {
			return files.Plain(f.Path, err)
		}
		made = append(made, f.Path)
		_, err = out.Write(f.data)
		if err = errors.Join(err, out.Close()); err != nil {
			return files.Plain(f.Path, err)
		}
	}
	return nil
}
