package oracle

import (
	"sort"
	"strings"
)

// A line is the offsets of its text, without its line end.
type line struct{ start, end int }

// lines cuts an input at its line ends, from the start on. At each place the longest counts.
func (s *Spec) lines(input string) []line {
	ends := s.lineEnds()
	var lines []line
	start := 0
	for at := 0; at < len(input); {
		longest := 0
		for _, end := range ends {
			if strings.HasPrefix(input[at:], end) {
				longest = max(longest, len(end))
			}
		}
		if longest == 0 {
			at++
			continue
		}
		lines = append(lines, line{start, at})
		at += longest
		start = at
	}
	return append(lines, line{start, len(input)})
}

func (s *Spec) lineEnds() []string {
	if s.LineEnds == nil {
		return []string{"\n", "\r\n"}
	}
	return s.LineEnds
}

// lineOf returns the index of an offset's line. An offset within a line end is in the line that it ends.
func (s *scanner) lineOf(offset int) int {
	return sort.Search(len(s.lines), func(i int) bool { return s.lines[i].start > offset }) - 1
}

func (s *scanner) lineStartOf(offset int) int { return s.lines[s.lineOf(offset)].start }

// atLineStart reports whether ^ holds.
func (s *scanner) atLineStart(offset int) bool {
	s.countAnchor(offset)
	return s.lineStartOf(offset) == offset
}

// atLineEnd reports whether $ holds. Only without option newline does it hold between \r and \n.
func (s *scanner) atLineEnd(offset int) bool {
	s.countAnchor(offset)
	if s.spec.LineEnds == nil && strings.HasPrefix(s.input[offset:], "\n") {
		return true
	}
	return s.lines[s.lineOf(offset)].end == offset
}
