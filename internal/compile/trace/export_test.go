package trace

import "io"

// Cost traces an input. It returns how many characters the explanations
// read, and the most bytes of input and notes of attempts that were held at once.
func (t *Tracer) Cost(r io.Reader) (work, held, notes int) {
	var s *scan
	s = t.newScan(r, nil, func(Step) bool {
		held, notes = max(held, len(s.tape.text)), max(notes, len(s.attempts.endings))
		return true
	})
	s.run()
	return s.attempts.work, held, notes
}
