package driver

// Input with less than shortInput bytes left is not worth a block and the wide
// table, and with less than minBlock it is not worth the lanes.
const (
	shortInput = 4096
	minBlock   = 256
)

// short takes a few tokens by walking the fused table in one lane. It writes a
// token at every byte, and moves on only where one ends, so it has no branch to mispredict.
func (s *Scanner) short() {
	fused, text := s.m.fused, s.src[s.pos-s.base:]
	if len(text) == 0 {
		return
	}
	state := fused[s.current().fused[s.context()]+uint32(s.m.fusedClass[text[0]])]
	info, start, at, n := fused[state], s.pos, s.pos+1, uint32(0)
	for _, b := range text[1:] {
		state = fused[state+uint32(s.m.fusedClass[b])]
		before := info
		info = fused[state]
		ended := before & -(info / tagMark & 1)
		if ended&tagSpecial != 0 {
			info = before
			break
		}
		s.small[n%uint32(len(s.small))] = Token{Kind(before >> tagBits), start, at}
		n += ended & tagKeep
		if info&tagMark != 0 {
			start = at
		}
		if n == uint32(len(s.small)) {
			s.batch, s.pos, s.begin = s.small[:], start, start
			return
		}
		at++
	}
	if info&tagSpecial == 0 && !s.reading { // the input ends a token
		s.small[n] = Token{Kind(info >> tagBits), start, at}
		n, start = n+info&tagKeep, at
	}
	s.batch, s.pos, s.begin, s.tried = s.small[:n], start, start, at
}
