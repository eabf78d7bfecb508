package check

import "slices"

func (c *checker) unusedFragments() {
	used := map[int]bool{}
	for _, use := range c.spec.Uses {
		used[use.Definition] = true
	}
	for _, f := range c.spec.Fragments {
		if used[f.Offset] || c.found.FullOfWarnings() {
			continue
		}
		example := ""
		if d, err := c.patterns.DFA(f.Pattern); err == nil {
			if texts := c.examples(d, 2); len(texts) > 0 {
				example = "; it would match " + quote(slices.Max(texts))
			}
		}
		c.found.Warn(f.Offset, "use it in a rule, or delete it", "the fragment %s is never used%s", f.Name, example)
	}
}
