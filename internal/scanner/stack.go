package scanner

import "strings"

// maxDepth is the most modes, or open blocks, that a stack holds.
const maxDepth = 100_000

// overflow gives the last token before EOF.
func (s *Scanner) overflow(end int, msg string) {
	s.fail(end, because(msg))
	s.halted = true
}

// A byteStack has its entries as bytes, so that a Checkpoint can hold them as a string.
type byteStack struct {
	bytes []byte
	deep  *strings.Builder // what checkpoints hold of a deep stack; they share its memory
}

// shallowBytes is how much of a stack a Checkpoint holds in itself, without allocating.
const shallowBytes = 32

// A savedStack is a byteStack as a value. Equal stacks give equal values.
type savedStack struct {
	length  uint8 // of shallow
	shallow [shallowBytes]byte
	deep    string // the rest
}

func (b *byteStack) save() (saved savedStack) {
	saved.length = uint8(copy(saved.shallow[:], b.bytes))
	deep := b.bytes[saved.length:]
	if len(deep) == 0 {
		return saved
	}
	// A builder only ever appends, so the checkpoints of one descent can all be parts of its text.
	if b.deep == nil || !startAlike(b.deep.String(), deep) {
		b.deep = new(strings.Builder)
	}
	b.deep.Write(deep[lesser(b.deep.Len(), len(deep)):])
	saved.deep = b.deep.String()[:len(deep)]
	return saved
}

// startAlike reports whether one of two texts is the start of the other.
func startAlike(a string, b []byte) bool {
	n := lesser(len(a), len(b))
	return a[:n] == string(b[:n])
}

func (b *byteStack) restore(saved savedStack) {
	b.bytes = append(b.bytes[:0], saved.shallow[:saved.length]...)
	b.bytes = append(b.bytes, saved.deep...)
}
