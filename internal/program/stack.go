package program

import (
	"slices"

	"github.com/munchlex/munch/spec"
)

// A Stack is a mode stack, with the current mode last.
type Stack []int

// Top returns the current mode.
func (s Stack) Top() int { return s[len(s)-1] }

// Apply returns the stack after some changes. At a pop with nothing beneath, it stops and reports false.
func (s Stack) Apply(changes []Change) (Stack, bool) {
	s = slices.Clone(s)
	for _, c := range changes {
		switch {
		case c.Verb == spec.Push:
			s = append(s, c.Mode)
		case c.Verb == spec.Replace:
			s[len(s)-1] = c.Mode
		case len(s) == 1:
			return s, false
		default:
			s = s[:len(s)-1]
		}
	}
	return s, true
}
