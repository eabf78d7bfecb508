package flex

import (
	"slices"

	"github.com/munchlex/munch/internal/base/gonames"
	"github.com/munchlex/munch/spec"
)

// A run is the entries, one after the other, that belong to the same modes.
// Flex lists the modes at each rule and munch the rules in each mode, so a run
// that several modes share is written once, and included.
type run struct {
	entries []entry
	modes   []int
	home    string // the mode that holds it for the others to include, if any
}

// A plan says what each mode is made of.
type plan struct {
	runs     []*run
	members  [][]*run // by mode, in order of priority
	mainAt   []int    // by mode, where among its members all of main's stand, or -1
	external []bool
}

func (c *converter) plan() plan {
	p := plan{members: make([][]*run, len(c.file.conditions))}
	for _, e := range c.entries {
		if n := len(p.runs); n == 0 || !slices.Equal(p.runs[n-1].modes, e.modes) {
			r := &run{modes: e.modes}
			p.runs = append(p.runs, r)
			for _, mode := range e.modes {
				p.members[mode] = append(p.members[mode], r)
			}
		}
		last := p.runs[len(p.runs)-1]
		last.entries = append(last.entries, e)
	}
	main := p.members[0]
	for mode, members := range p.members {
		at := -1
		if mode > 0 && len(main) > 0 {
			at = slices.Index(members, main[0])
		}
		if at >= 0 && !slices.Equal(members[at:min(at+len(main), len(members))], main) {
			at = -1
		}
		p.mainAt = append(p.mainAt, at)
	}
	space := newNamespace(gonames.Mode, c.modeNames...)
	for _, r := range p.runs {
		copies := 0
		for _, mode := range r.modes {
			if r.modes[0] != 0 || p.mainAt[mode] < 0 {
				copies++
			}
		}
		commented := slices.ContainsFunc(r.entries[0].above, func(line string) bool { return line != "" })
		if copies > 1 && (len(r.entries) > 1 || commented) {
			for r.home == "" || c.kindSpace.taken[gonames.Mode(r.home)] {
				r.home = space.claim(c.sharedName(r.modes))
			}
		}
	}
	p.external = c.externalModes()
	return p
}

func (c *converter) sharedName(modes []int) string {
	switch len(modes) {
	case len(c.file.conditions):
		return "everywhere"
	case 2:
		return c.modeNames[modes[0]] + "And" + gonames.Kind(c.modeNames[modes[1]])
	}
	return "shared"
}

// externalModes finds the modes that code enters or leaves where the spec does not.
func (c *converter) externalModes() []bool {
	external := make([]bool, len(c.file.conditions))
	entered := make([]bool, len(c.file.conditions))
	for i, r := range c.file.rules {
		e := c.effects[i]
		for _, change := range e.changes {
			if change.Verb != spec.Pop && !slices.Equal(r.conditions, []int{change.Mode}) {
				entered[change.Mode] = true
			}
		}
		if slices.Contains(e.topics, hiddenChange) || e.skipsChange() {
			for _, mode := range r.conditions {
				external[mode] = true
			}
		}
	}
	for mode := range external {
		external[mode] = external[mode] || c.host.entered[mode] || !entered[mode]
	}
	external[0] = true // where INITIAL is not main, it is no fault that scanning stays there
	return external
}
