package program

import "unicode/utf8"

// Decode returns the first character of text, which is a byte with option bytes, and its width.
func (p *Program) Decode(text string) (rune, int) {
	if p.Bytes {
		return rune(text[0]), 1
	}
	return utf8.DecodeRuneInString(text)
}

// Chars returns the characters of text, which with option bytes are its bytes.
func Chars(text string, bytes bool) []rune {
	if !bytes {
		return []rune(text)
	}
	chars := make([]rune, len(text))
	for i := range chars {
		chars[i] = rune(text[i])
	}
	return chars
}

// Text is the reverse of Chars.
func (p *Program) Text(chars []rune) string {
	if !p.Bytes {
		return string(chars)
	}
	text := make([]byte, len(chars))
	for i, c := range chars {
		text[i] = byte(c)
	}
	return string(text)
}
