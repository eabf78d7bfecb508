package diag

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// A Source is a user's text, with the name that diagnostics call it by.
type Source struct {
	Name string
	Text string

	lineStarts []int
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
	for i := 0; i < 2; i++ { // a file converted twice has \r\r\n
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
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	text := string(utf16.Decode(units))
	if len(data)%2 != 0 {
		text += string(data[len(data)-1:])
	}
	return text
}

// Position returns the line and the column of a byte offset. Both count from 1,
// and the column counts characters.
func (s *Source) Position(offset int) (line, column int) {
	offset = min(max(offset, 0), len(s.Text))
	line = s.Line(offset)
	return line, utf8.RuneCountInString(s.Text[s.lineStarts[line-1]:offset]) + 1
}

// Line returns the line of a byte offset, from 1.
func (s *Source) Line(offset int) int {
	if s.lineStarts == nil {
		s.lineStarts = []int{0}
		for i := range len(s.Text) {
			if s.Text[i] == '\n' {
				s.lineStarts = append(s.lineStarts, i+1)
			}
		}
	}
	line, _ := slices.BinarySearch(s.lineStarts, max(offset, 0)+1)
	return line
}
