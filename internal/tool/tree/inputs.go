package tree

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/files"
	"github.com/munchlex/munch/internal/tool/outfile"
)

// This file finds the files that a scanner was made from.

// resolve returns the file that a path in the scanner's header stands for.
func (s *scanner) resolve(recorded string) string {
	dir := filepath.Dir(s.path)
	plain := filepath.Join(dir, filepath.FromSlash(recorded))
	// They differ if the scanner was reached through a link, and the path leads upwards.
	physical := filepath.Join(outfile.RealPath(dir), filepath.FromSlash(recorded))
	if !isFile(plain) && isFile(physical) {
		return physical
	}
	return plain
}

// expectedSource returns where the header says that the source is.
func (s *scanner) expectedSource() string {
	return s.resolve(filepath.Join(s.origin.SourceDir, s.options.Source))
}

// namesakes returns the files that have the name of a scanner's source, the nearest first. It searches
// the scanner's project, or where there is none, the Checker's Folders.
func (c *Checker) namesakes(s *scanner) (paths []string) {
	roots := c.Folders
	if project := outfile.Project(filepath.Dir(s.path)); project != "" {
		roots = []string{project}
	}
	for _, root := range roots {
		paths = append(paths, c.filesByName(root)[filepath.Base(s.options.Source)]...)
	}
	home := outfile.RealPath(filepath.Dir(s.path))
	slices.Sort(paths)
	paths = slices.Compact(paths)
	slices.SortStableFunc(paths, func(a, b string) int { return distance(home, a) - distance(home, b) })
	for i, path := range paths {
		if relative, err := filepath.Rel(outfile.RealPath("."), path); err == nil && !filepath.IsAbs(s.path) {
			paths[i] = relative
		}
	}
	return paths
}

// filesByName returns the absolute paths of the files below a folder, by their last element.
func (c *Checker) filesByName(root string) map[string][]string {
	root = outfile.RealPath(root)
	if c.indexes[root] == nil {
		index := map[string][]string{}
		add := func(path string) { index[filepath.Base(path)] = append(index[filepath.Base(path)], path) }
		walk(root, func(string) bool { return true }, add) // what cannot be read is not found
		c.indexes[root] = index
	}
	return c.indexes[root]
}

// distance counts the folders on the way from dir to a file.
func distance(dir, path string) int {
	relative, _ := filepath.Rel(dir, path)
	return strings.Count(relative, string(filepath.Separator))
}

// licenceFile returns what to give as --header: the recorded file, or else one with the licence's
// words, in the scanner's folder or above it in its project, or in the working folder. It may be "".
func (s *scanner) licenceFile() string {
	if s.origin.HeaderFile != "" {
		return s.resolve(s.origin.HeaderFile)
	}
	dirs := []string{filepath.Dir(s.path)}
	project := outfile.Project(dirs[0])
	for dir := dirs[0]; project != "" && len(outfile.RealPath(dir)) > len(project); {
		dir = filepath.Join(dir, "..")
		dirs = append(dirs, dir)
	}
	want := words(s.options.Header)
	for _, dir := range append(dirs, ".") {
		entries, _ := os.ReadDir(dir) // what cannot be read is not found
		for _, entry := range entries {
			if path := filepath.Join(dir, entry.Name()); hasWords(path, want) {
				return path
			}
		}
	}
	return ""
}

// maxLicence is larger than the longest common licence, the GPL with its 35 KB.
const maxLicence = 64 << 10

func hasWords(path string, want []string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > maxLicence {
		return false
	}
	data, err := files.Read(path)
	return err == nil && slices.Equal(words(diag.Decode(path, data).Text), want)
}

// words returns what a licence keeps when it is made a comment.
func words(text string) []string { return strings.Fields(strings.ReplaceAll(text, "//", " ")) }
