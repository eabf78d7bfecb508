package witness

import (
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
)

// CompareBySearch is Compare without the short cut for lexers whose tables are alike.
func CompareBySearch(a, b *program.Program) (*Difference, error) {
	m := newModel(a, b, &shortest.Budget{})
	roots, _ := m.roots()
	return m.firstDifference(m.newModeSearch(roots))
}
