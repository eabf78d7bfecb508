package files

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// Write replaces a file in one step, through any symbolic link and keeping its
// permissions. It leaves a file that already holds data untouched. It does not
// ask what the file held before: Guard does.
func Write(path string, data []byte) error {
	if len(data) > MaxSize {
		return Plain(path, errors.New("the file would pass the size limit of 256 MiB"))
	}
	if err := write(path, data); err != nil {
		return Plain(path, err)
	}
	return nil
}

func write(path string, data []byte) error {
	old, err := os.Stat(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if old != nil && !old.Mode().IsRegular() { // a device or a pipe, such as /dev/stdout
		return os.WriteFile(path, data, 0o666)
	}
	if current, err := Read(path); err == nil && bytes.Equal(current, data) {
		return nil
	}
	return Uninterrupted(func() error { return replace(followLinks(path), data, old) })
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

// replace writes a temporary file and renames it to path. old is nil for a new file.
func replace(path string, data []byte, old fs.FileInfo) error {
	// The go command ignores a name that starts with a dot.
	temp := beside(path, fmt.Sprintf(".munch%x.tmp", rand.Uint64()))
	f, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if old != nil {
		err = f.Chmod(old.Mode().Perm())
	}
	if err == nil {
		_, err = f.Write(data)
	}
	err = errors.Join(err, f.Close())
	if err == nil {
		err = os.Rename(temp, path)
	}
	if err != nil {
		_ = os.Remove(temp) // the first error is the one to report
	}
	return err
}
