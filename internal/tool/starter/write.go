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
	var made []string // the new folders, from the top down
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
	var changes []files.Change
	for _, f := range s.Files {
		changes = append(changes, files.Change{Path: f.Path, Data: f.data})
	}
	return new(files.Guard).Apply(files.NewOnly, changes...)
}
