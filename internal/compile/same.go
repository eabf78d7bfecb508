package compile

import "github.com/munchlex/munch/spec"

// Same returns the capture of a rule's "if same", as in program.Outcome.
func (p *Parsed) Same(rule *spec.Rule) int { return p.captures.same(rule) }
