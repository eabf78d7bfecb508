package diag

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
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

// IsUTF16 reports whether Decode reads data as UTF-16.
func IsUTF16(data []byte) bool { return toUTF8(data) != string(data) }

// toUTF8 converts data if it is UTF-16: if it starts with the byte-order mark, or with an ASCII character in two bytes.
func toUTF8(data []byte) string {
	var order unicode.Endianness
	switch {
	case len(data) < 2:
		return string(data)
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}), len(data)%2 == 0 && data[0] != 0 && data[1] == 0:
		order = unicode.LittleEndian
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}), len(data)%2 == 0 && data[0] == 0 && data[1] != 0:
		order = unicode.BigEndian
	default:
		return string(data)
	}
	// An odd last byte is kept: it is a line end or a Ctrl-Z that a tool has appended.
	even := len(data) - len(data)%2
	text, _ := unicode.UTF16(order, unicode.IgnoreBOM).NewDecoder().Bytes(data[:even]) // a fault becomes U+FFFD
	return string(text) + string(data[even:])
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
