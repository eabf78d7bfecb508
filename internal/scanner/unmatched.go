package scanner

// search takes the text from pos to the next place where a rule matches. None does before an offset.
func (s *Scanner) search(at int) {
	o := &s.m.outcomes[s.current().unmatched]
	// A rule may match at any place before sifted. The first place is tried unsifted: after Resume
	// an attempt may be waiting there, whose text the sieve would read again for each chunk.
	for sifted := at + 1; ; {
		if at >= sifted {
			at, sifted = s.sift(at)
		}
		if o.skip && (!s.spec.Modes || len(o.changes) == 0) {
			s.skip(at) // so a reader need not hold the text
		}
		label, end := s.match(at, true)
		width := 0
		if label == 0 && end >= 0 {
			_, width = s.classAt(at)
		}
		if end < 0 || width < 0 {
			s.cutOff()
			s.in.paused.unmatched = at
			return
		}
		if width == 0 { // a rule matches, or the input ends
			s.accept(o, at)
			return
		}
		at += width
	}
}
