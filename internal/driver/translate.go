package driver

import (
	"encoding/binary"
	"unicode/utf8"
)

// The wide table knows no UTF-8. A block with text beyond ASCII is translated
// first: the first byte of a character becomes 0x80 plus its class, and the
// others become continuation, which leaves the state as it is.
const (
	continuation = utf8.RuneSelf
	maxHighClass = 0xFF - utf8.RuneSelf // later classes are left to the exact scanner
)

// translate returns how many bytes it wrote. Unless the text is the last of the
// input, it leaves out a character that is cut off.
func (m *machine) translate(out, text []byte, last bool) int {
	out = out[:copy(out, text)]
	for i := 0; i < len(text); {
		if m.spec.Unicode {
			i = translateCommon(out, i, m.planeClass)
		}
		if i += asciiPrefix(text[i:]); i == len(text) {
			break
		}
		c, width := utf8.DecodeRune(text[i:])
		if width == 1 && !last && !utf8.FullRune(text[i:]) {
			return i
		}
		out[i] = byte(utf8.RuneSelf + min(int(m.classOf(c)), maxHighClass))
		for k := 1; k < width; k++ {
			out[i+k] = continuation
		}
		i += width
	}
	return len(text)
}

// translateCommon translates in place from i on, as long as it meets only valid
// characters of up to three bytes, and no long run of ASCII. It returns where it stopped.
func translateCommon(text []byte, i int, classes *[1 << 16]class) int {
	_ = classes[0] // check for nil once
	for uint(i) < uint(len(text)) && len(text)-i >= 8 {
		here := (*[8]byte)(text[i:])
		switch w := binary.LittleEndian.Uint64(here[:]); {
		case w&0xC0E0 == 0x80C0 && w&0x1E != 0:
			here[0], here[1] = byte(utf8.RuneSelf+min(classes[w&0x1F<<6|w>>8&0x3F], maxHighClass)), continuation
			i += 2
		case w&0x80 == 0 && w&0x8080_8080_8080_8080 != 0:
			i++
		case w&0xC0C0F0 == 0x8080E0 && w&0x200F != 0 && w&0x200F != 0x200D: // neither overlong nor a surrogate
			here[0], here[1], here[2] = byte(utf8.RuneSelf+min(classes[w&0x0F<<12|w>>2&0xFC0|w>>16&0x3F], maxHighClass)), continuation, continuation
			i += 3
		default:
			return i
		}
	}
	return i
}
