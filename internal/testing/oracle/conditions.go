package oracle

import "slices"

func (s *scanner) isTrivia(kind string) bool { return s.spec.lists(s.spec.Trivia, kind) }

// afterHolds reports whether the last token suits the rule.
func (s *scanner) afterHolds(r *Rule) bool {
	if r.After == nil {
		return true
	}
	holds := s.spec.lists(r.After, s.last) != r.NotAfter
	s.countIf(holds, AfterHeld)
	s.countIf(!holds, AfterFailed)
	return holds
}

// sameHolds reports whether the mode's text suits the rule's match from pos to end.
func (s *scanner) sameHolds(r *Rule, end int) bool {
	if !r.Same {
		return true
	}
	text := s.group(r, s.pos, end)
	holds := text == s.Carried()
	s.countIf(holds, SameHeld)
	s.countIf(holds && text != "", SameHeldOnText)
	s.countIf(!holds, SameFailed)
	return holds
}

// group returns the text of the leftmost group that takes part in a match of the rule's pattern.
func (s *scanner) group(r *Rule, from, to int) string {
	pattern := s.spec.regexp(regexpKey{frame: `^@\z`, pattern: r.Pattern.Text})
	found := pattern.FindReaderSubmatchIndex(s.runes(from, to))
	for i, span := range slices.Collect(slices.Chunk(found, 2)) {
		if pattern.SubexpNames()[i] == groupName && span[0] >= 0 {
			return s.input[from+span[0] : from+span[1]]
		}
	}
	return ""
}
