package files

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
)

// An edit is a Change under way, with what it takes to undo it.
type edit struct {
	Change
	target    string      // the file that Path leads to
	exclusive bool        // the file must not exist
	oldInfo   fs.FileInfo // nil for a new file
	old       []byte
	temp      string // holds Data, once the edit is staged
}

func newEdit(change Change, exclusive bool) (*edit, error) {
	if len(change.Data) > MaxSize {
		return nil, errors.New("the file would pass the size limit of 256 MiB")
	}
	e := &edit{Change: change, target: followLinks(change.Path), exclusive: exclusive}
	if _, err := os.Lstat(e.Path); err == nil && exclusive {
		return nil, fs.ErrExist
	}
	info, err := os.Stat(e.Path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return e, nil
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("is a directory")
	case !info.Mode().IsRegular():
		return nil, errors.New("is a device or a pipe, and cannot be replaced together with other files")
	}
	e.oldInfo = info
	e.old, err = Read(e.Path)
	return e, errors.Unwrap(err) // without the path, which the caller adds
}

func (e *edit) changesNothing() bool {
	if e.Remove {
		return e.oldInfo == nil
	}
	return e.oldInfo != nil && bytes.Equal(e.old, e.Data)
}

// commit first writes every new text to a temporary file, which is where a full disk or a
// missing folder shows. Only then does it rename them. If a rename fails, it undoes those before.
func commit(edits []*edit) error {
	defer func() {
		for _, e := range edits {
			_ = os.Remove(e.temp) // it is gone if all went well
		}
	}()
	for _, e := range edits {
		if err := e.stage(); err != nil {
			return Plain(e.Path, err)
		}
	}
	// Removals come last, since a link that is removed would come back as a plain file.
	writes := slices.DeleteFunc(slices.Clone(edits), func(e *edit) bool { return e.Remove })
	removals := slices.DeleteFunc(slices.Clone(edits), func(e *edit) bool { return !e.Remove })
	ordered := slices.Concat(writes, removals)
	for i, e := range ordered {
		if err := e.finish(); err != nil {
			return errors.Join(Plain(e.Path, err), undo(ordered[:i]))
		}
	}
	return nil
}

func (e *edit) stage() (err error) {
	if !e.Remove && !e.exclusive {
		e.temp, err = writeTemp(e.target, e.Data, e.oldInfo)
	}
	return err
}

func (e *edit) finish() error {
	switch {
	case e.Remove:
		return os.Remove(e.Path)
	case e.exclusive: // a rename would replace a file that has appeared since
		return create(e.Path, e.Data, nil)
	}
	return os.Rename(e.temp, e.target)
}

// undo takes finished edits back.
func undo(edits []*edit) (failures error) {
	for _, e := range slices.Backward(edits) {
		if err := e.undo(); err != nil {
			failures = errors.Join(failures, fmt.Errorf("could not restore %w", Plain(e.Path, err)))
		}
	}
	return failures
}

func (e *edit) undo() (err error) {
	switch {
	case e.oldInfo == nil:
		return os.Remove(e.target)
	case e.Remove:
		return create(e.Path, e.old, e.oldInfo)
	}
	if e.temp, err = writeTemp(e.target, e.old, e.oldInfo); err != nil {
		return err
	}
	return os.Rename(e.temp, e.target)
}

// writeTemp creates a file in the folder of path, from where a rename is one step.
func writeTemp(path string, data []byte, like fs.FileInfo) (temp string, err error) {
	// The go command ignores a name that starts with a dot.
	temp = beside(path, fmt.Sprintf(".munch%x.tmp", rand.Uint64()))
	return temp, create(temp, data, like)
}

// create writes a new file whole, or leaves none. It takes the permissions of like, unless that is nil.
func create(path string, data []byte, like fs.FileInfo) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if like != nil {
		err = f.Chmod(like.Mode().Perm())
	}
	if err == nil {
		_, err = f.Write(data)
	}
	if err = errors.Join(err, f.Close()); err != nil {
		_ = os.Remove(path) // the first error is the one to report
	}
	return err
}

// maxLinks is the longest chain of symbolic links that any system follows: Windows's 63.
const maxLinks = 63

// followLinks returns the file that path leads to, which need not exist yet.
func followLinks(path string) string {
	for range maxLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			target = beside(path, target)
		}
		path = target
	}
	return path
}

// beside returns name in the folder of path. filepath.Join would drop a "link/..",
// which the system reads as the parent of the link's target.
func beside(path, name string) string {
	dir, _ := filepath.Split(path)
	return dir + name
}
