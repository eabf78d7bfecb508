package check

import (
	"slices"

	"github.com/munchlex/munch/internal/base/diag"
)

func (c *checker) unusedFragments() {
	used := map[int]bool{}
	for _, use := range c.spec.Uses {
		used[use.Definition] = true
	}
	for _, f := range c.spec.Fragments {
		if used[f.Offset] || c.found.FullOfWarnings() || c.found.Waives(diag.UnusedFragment, f.Offset) {
			continue
		}
		example := ""
		if d, err := c.patterns.DFA(f.Pattern); err == nil {
			if texts := c.examples(d, 2); len(texts) > 0 {
				example = "; it would match " + quote(slices.Max(texts))
			}
		}
		edit := c.outline.Delete("Delete the fragment "+diag.Clip(f.Name), f.Offset)
		c.found.Edit(edit).Warn(diag.UnusedFragment, f.Offset, "use it in a rule, or delete it", "the fragment %s is never used%s", f.Name, example)
	}
}
