package scanner

// SetAfter sets the class of the last token.
func (s *Scanner) SetAfter(class int) { s.after, s.afterBefore = afterClass(class), afterClass(class) }
