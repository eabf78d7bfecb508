package ucd

// In a spec that uses badbyte, a byte that is not valid UTF-8 is a character of its own. Automata work on
// code points, so it needs one, and a surrogate will not do, since no set of characters holds those.
//
// It takes the place of the noncharacter U+FDE1, and the scanner reads a real U+FDE1 as its neighbour U+FDE0.
// That loses nothing unless a pattern tells the two apart, which is refused. No Unicode class does: both lie
// inside the block of noncharacters U+FDD0 to U+FDEF, which Unicode promises never to assign.
const (
	BadByte     = '\uFDE1'
	BadByteTwin = '\uFDE0'
)
