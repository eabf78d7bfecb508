package driver

import "unicode/utf8"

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
		b := text[i]
		if b < utf8.RuneSelf {
			if i++; i+1 < len(text) && text[i]|text[i+1] < utf8.RuneSelf {
				i += asciiPrefix(text[i:])
			}
			continue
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
