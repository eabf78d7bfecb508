package program

import (
	"errors"
	"slices"

	"github.com/munchlex/munch/internal/base/syntax"
	"github.com/munchlex/munch/internal/scanner"
)

// A Role is what a kind means to conditions and to the layout. The zero Role is that of a kind which neither names.
type Role = scanner.Role

// A Layout is a layout line. Its kinds are numbers; Indent and Dedent are KindEOF if it has no blocks.
type Layout = scanner.Layout

// MaxAfterClasses is as many as the scanner's 16 bits can number.
const MaxAfterClasses = 1 << 16

// RoleOf returns the role of a kind.
func (p *Program) RoleOf(kind int) Role {
	if p.Roles == nil {
		return Role{}
	}
	return p.Roles[kind]
}

// AfterClasses returns into how many classes "if after" divides the kinds. Class 0 is also that of the start of input.
func (p *Program) AfterClasses() int { return len(p.Modes[0].Entries) }

// AfterAction returns the class of the last token after a match, given that before it.
// A character that no rule matches, and a pop that fails, give Action{Kind: KindError}.
func (p *Program) AfterAction(after int, a Action) int {
	if role := p.RoleOf(a.Kind); !a.Skip && !a.More && !role.Trivia {
		return role.After
	}
	return after
}

// CheckLayout reports why a layout that was read from a file is none that a spec can give.
func (p *Program) CheckLayout() error {
	l := *p.Layout
	kinds := []int{l.Newline, l.Indent, l.Dedent}
	if l == (Layout{Newline: l.Newline}) {
		kinds = kinds[:1]
	} else if l.Tab < 1 || l.Tab > syntax.MaxTab {
		return errors.New("the layout's tab is out of range")
	}
	for i, kind := range kinds {
		if role := p.RoleOf(kind); kind < FirstKind || slices.Contains(kinds[:i], kind) || role.Trivia || role.Nesting != 0 {
			return errors.New("the layout's kinds are missing, or have other roles too")
		}
	}
	if p.Roles == nil {
		return errors.New("the layout lacks the roles of the kinds")
	}
	return nil
}

// KindsWith returns the names of the kinds whose role passes a test.
func (p *Program) KindsWith(test func(Role) bool) (names []string) {
	for kind, role := range p.Roles {
		if kind != KindEOF && test(role) {
			names = append(names, p.Kinds[kind])
		}
	}
	return names
}

// MergeAfterClasses joins the classes whose entries are the same in every mode, and numbers the rest by their first kind.
func (p *Program) MergeAfterClasses() {
	if p.Roles == nil {
		return
	}
	// Each mode in turn divides the classes that have been alike so far.
	type colourKey struct {
		colour int
		entry  Entry
	}
	colours := make([]int, p.AfterClasses())
	for _, m := range p.Modes {
		divided := map[colourKey]int{}
		for class, entry := range m.Entries {
			key := colourKey{colours[class], entry}
			if _, known := divided[key]; !known {
				divided[key] = len(divided)
			}
			colours[class] = divided[key]
		}
	}

	kept := []int{0} // an old class for each new one
	numbers := map[int]int{colours[0]: 0}
	for kind, role := range p.Roles {
		if _, known := numbers[colours[role.After]]; !known {
			numbers[colours[role.After]] = len(kept)
			kept = append(kept, role.After)
		}
		p.Roles[kind].After = numbers[colours[role.After]]
	}
	for i, m := range p.Modes {
		p.Modes[i].Entries = nil
		for _, class := range kept {
			p.Modes[i].Entries = append(p.Modes[i].Entries, m.Entries[class])
		}
	}
	if p.Layout == nil && !slices.ContainsFunc(p.Roles, func(r Role) bool { return r != Role{} }) {
		p.Roles = nil
	}
}
