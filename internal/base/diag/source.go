package diag

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// A Source is a user's text, with the name that diagnostics call it by.
type Source struct {
	Name string
	Text string

	blocks []place // that of each block's first byte; nil until a line is asked for
}

// NewSource returns a Source for text as it stands.
func NewSource(name, text string) *Source { return &Source{Name: name, Text: text} }

// Decode returns a Source for a file however an editor saved it: in UTF-8 or
// UTF-16, with or without a byte-order mark, and with any kind of line end. Its
// Text is UTF-8 with \n line ends. Bytes that are not valid UTF-8 stay as they are.
func Decode(name string, data []byte) *Source {
	text := strings.TrimPrefix(toUTF8(data), "\uFEFF")
	if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	for range 2 { // a file converted twice has \r\r\n
		text = strings.ReplaceAll(text, "\r\n", "\n")
	}
	return NewSource(name, text)
}

func toUTF8(data []byte) string {
	var order binary.ByteOrder
	switch {
	case len(data) < 2:
		return string(data)
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}), len(data)%2 == 0 && data[0] != 0 && data[1] == 0:
		order = binary.LittleEndian
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}), len(data)%2 == 0 && data[0] == 0 && data[1] != 0:
		order = binary.BigEndian
	default:
		return string(data)
	}
	var text strings.Builder
	text.Grow(len(data) / 2)
	for len(data) >= 2 {
		c := rune(order.Uint16(data))
		data = data[2:]
		if utf16.IsSurrogate(c) && len(data) >= 2 {
			if pair := utf16.DecodeRune(c, rune(order.Uint16(data))); pair != utf8.RuneError {
				c = pair
				data = data[2:]
			}
		}
		text.WriteRune(c) // a lone surrogate becomes U+FFFD
	}
	text.Write(data) // an odd last byte
	return text.String()
}

// blockSize is how far apart the known places of a Source are. They then take a thirtieth
// of the text's memory however short its lines are, and Line counts no further than this.
const blockSize = 512

// A place says which line holds a byte, and at what offset that line starts.
type place struct{ line, lineStart int }

// Position returns the line and the column of a byte offset. Both count from 1,
// and the column counts characters.
func (s *Source) Position(offset int) (line, column int) {
	offset = min(max(offset, 0), len(s.Text))
	place := s.locate(offset)
	return place.line, utf8.RuneCountInString(s.Text[place.lineStart:offset]) + 1
}

// Line returns the line of a byte offset, from 1.
func (s *Source) Line(offset int) int { return s.locate(min(max(offset, 0), len(s.Text))).line }

func (s *Source) locate(offset int) place {
	if s.blocks == nil {
		s.blocks = make([]place, len(s.Text)/blockSize+1)
		s.blocks[0].line = 1
		for i := 1; i < len(s.blocks); i++ {
			s.blocks[i] = s.advance(s.blocks[i-1], (i-1)*blockSize, i*blockSize)
		}
	}
	block := offset / blockSize
	return s.advance(s.blocks[block], block*blockSize, offset)
}

// advance returns the place of the offset to, given that of the offset from.
func (s *Source) advance(p place, from, to int) place {
	text := s.Text[from:to]
	if n := strings.Count(text, "\n"); n > 0 {
		p.line += n
		p.lineStart = from + strings.LastIndexByte(text, '\n') + 1
	}
	return p
}
