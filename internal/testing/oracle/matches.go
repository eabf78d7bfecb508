package oracle

import "fmt"

// Matches returns a line for each match of an input, before layout: its mode, its end, and its
// rule as the spec has it, or "" if none matches. Like Run, it returns nil if the input is too hard.
func (s *Spec) Matches(input string) []string {
	return s.drive(input, func(o *scanner) []string {
		lines := []string{}
		for {
			if o.skipMark() {
				o.before = o.state
			}
			start := o.pos
			r, end := o.nextMatch()
			if r == nil && end == start {
				return lines
			}
			mode, rule, kind := modeName(o.Mode()), "", "Error"
			if r != nil {
				rule = r.String()
				kind, end = o.carryOut(r, end)
			}
			lines = append(lines, fmt.Sprint(mode, " ", end, " ", rule))
			o.pos = end
			if kind != "skip" && kind != "more" && !o.isTrivia(kind) {
				o.last = kind
			}
		}
	})
}

// carryOut makes the changes of a rule whose match ends at an offset. It returns the kind of
// its token, or "skip" or "more", and where scanning goes on.
func (s *scanner) carryOut(r *Rule, end int) (kind string, next int) {
	for _, c := range r.Changes {
		text := ""
		if c.Carry {
			text = s.group(r, s.pos, end)
		}
		if !s.apply(c, text) {
			return "Error", max(end, s.pos+s.width(s.pos))
		}
	}
	switch r.Fate {
	case "":
		return r.Name, end
	case "error":
		return "Error", end
	}
	return r.Fate, end
}
