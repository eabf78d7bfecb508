package scanner

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf8"
)

// The wide table knows no UTF-8. Where the rules tell characters beyond ASCII apart, a lane is
// translated first: the first byte of a character becomes 0x80 plus its column, and the others
// become continuation, which leaves the state as it is.
const (
	continuation  = utf8.RuneSelf
	maxTranslated = 0xFF - utf8.RuneSelf // this column and the later ones are left to the exact scanner
)

func translated(column class) byte { return byte(utf8.RuneSelf + lesser(int(column), maxTranslated)) }

// A twoByteTable has the translation of each character of two bytes, by those bytes read as one
// number, without their fixed bits.
type twoByteTable [twoByteBits + 1]byte

const twoByteBits = 0x3F1F

// planeSize is how many characters have at most three bytes.
const planeSize = 1 << 16

// newPlaneTable returns the class of each character beyond ASCII among those.
func (m *machine) newPlaneTable() *[planeSize]class {
	t := new([planeSize]class)
	for i, start := range m.starts {
		end := len(t)
		if i+1 < len(m.starts) {
			end = int(m.starts[i+1])
		}
		fill(t[:], int(start), end, m.classes[i])
	}
	return t
}

func (m *machine) newTwoByteTable() *twoByteTable {
	t := new(twoByteTable)
	for c := rune(utf8.RuneSelf); utf8.RuneLen(c) == 2; c++ {
		t[c>>6|c&0x3F<<8] = translated(m.fast.planeClass[c])
	}
	return t
}

// wholeCharacters returns the length of text without a character that is cut off at its end.
func wholeCharacters(text []byte) int {
	for at := greater(len(text)-utf8.UTFMax+1, 0); at < len(text); at++ {
		if !utf8.FullRune(text[at:]) {
			return at
		}
	}
	return len(text)
}

// translate works in place, on a lane's text up to an index.
func (m *machine) translate(text *[lead + laneSize]byte, end int) {
	for i := lead + asciiPrefix(text[lead:end]); i < end; i += asciiPrefix(text[i:end]) {
		if m.spec.Unicode {
			if after := m.translateCommon(text, i, end); after > i {
				i = after
				continue
			}
		}
		c, width := m.decode(text[i:end])
		text[i] = translated(m.classOf(c))
		for k := 1; k < width; k++ {
			text[i+k] = continuation
		}
		i += width
	}
}

// translateCommon translates as long as it meets only valid characters of up to three
// bytes, and no long run of ASCII. It returns where it stopped.
func (m *machine) translateCommon(text *[lead + laneSize]byte, from, to int) int {
	twoBytes, classes := m.fast.twoBytes, m.fast.planeClass
	_, _, _ = text[0], twoBytes[0], classes[0] // check for nil once
	i := uint(from)
	for last := uint(greater(to, 8) - 8); i < last && i < lead+laneSize-8; {
		switch w := binary.LittleEndian.Uint64(text[i : i+8]); {
		case w&0xC0E0 == 0x80C0 && w&0x1E != 0: // two bytes, and not overlong
			text[i], text[i+1] = twoBytes[w&twoByteBits], continuation
			i += 2
		case w&0x80 == 0 && w&highBits != 0:
			i += uint(bits.TrailingZeros64(w&highBits) / 8)
		case w&0xC0C0F0 == 0x8080E0 && w&0x200F != 0 && w&0x200F != 0x200D: // three, neither overlong nor a surrogate
			c := w&0x0F<<12 | w>>2&0xFC0 | w>>16&0x3F
			if m.spec.BadByte && c == badByte {
				c = badByteTwin
			}
			text[i] = translated(classes[c])
			text[i+1], text[i+2] = continuation, continuation
			i += 3
		default:
			return int(i)
		}
	}
	return int(i)
}
