package specialize

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"
)

// A source is a file's text, its syntax tree, and the edits that a pass has asked for.
type source struct {
	name, text string
	fset       *token.FileSet
	file       *ast.File
	edits      []edit
}

// An edit puts text in place of the bytes from one offset up to another.
type edit struct {
	from, to int
	text     string
}

func parseAll(files []File) ([]*source, error) {
	fset := token.NewFileSet()
	var sources []*source
	for _, file := range files {
		src := &source{name: file.Name, fset: fset}
		if err := src.parse(strings.ReplaceAll(file.Text, "\r", "") + "\n"); err != nil {
			return nil, err
		}
		sources = append(sources, src)
	}
	return sources, nil
}

func (s *source) parse(text string) error {
	file, err := parser.ParseFile(s.fset, s.name, text, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return err
	}
	s.text, s.file, s.edits = text, file, nil
	return nil
}

// errorf quotes the line at pos, because edits have changed its number.
func (s *source) errorf(pos token.Pos, format string, args ...any) error {
	at := s.offset(pos)
	line := strings.TrimSpace(s.text[s.lineStart(at):s.lineEnd(at)])
	return fmt.Errorf("%s: %s, in the line: %s", s.name, fmt.Sprintf(format, args...), line)
}

func (s *source) offset(pos token.Pos) int { return int(pos - s.file.FileStart) }

func (s *source) between(from, to token.Pos) string { return s.text[s.offset(from):s.offset(to)] }

func (s *source) textOf(n ast.Node) string { return s.between(n.Pos(), n.End()) }

func (s *source) lineStart(offset int) int { return strings.LastIndexByte(s.text[:offset], '\n') + 1 }

// lineEnd returns the offset of the next \n. The text ends in one.
func (s *source) lineEnd(offset int) int { return offset + strings.IndexByte(s.text[offset:], '\n') }

func (s *source) replace(from, to token.Pos, text string) {
	s.edits = append(s.edits, edit{s.offset(from), s.offset(to), text})
}

// remove deletes a span. If no other code shares its lines, they go whole, with the comment just above.
func (s *source) remove(pos, end token.Pos) {
	from, to := s.offset(pos), s.offset(end)
	before := strings.TrimSpace(s.text[s.lineStart(from):from])
	after := strings.TrimSpace(s.text[to:s.lineEnd(to)])
	if before == "" && (after == "" || strings.HasPrefix(after, "//")) {
		from, to = s.commentAbove(s.lineStart(from)), s.lineEnd(to)+1
	}
	s.edits = append(s.edits, edit{from, to, ""})
}

// commentAbove returns the start of the comment lines that end at the start of a line.
func (s *source) commentAbove(line int) int {
	for line > 0 {
		above := s.lineStart(line - 1)
		if !strings.HasPrefix(strings.TrimSpace(s.text[above:line]), "//") {
			break
		}
		line = above
	}
	return line
}

// edited returns the text with the edits made. An edit inside another is lost with it.
func (s *source) edited() string {
	slices.SortStableFunc(s.edits, func(a, b edit) int { return cmp.Or(a.from-b.from, b.to-a.to) })
	var text strings.Builder
	at := 0
	for _, e := range s.edits {
		if e.from >= at {
			text.WriteString(s.text[at:e.from])
			text.WriteString(e.text)
		}
		at = max(at, e.to)
	}
	return text.String() + s.text[at:]
}

// importMark brackets an import's path and a name in edited text. Go source cannot hold it.
const importMark = "\x00"

func imported(path, name string) string { return importMark + path + " " + name + importMark }

// section returns the edited text, which must have lost its package clause and imports.
func (s *source) section() Section {
	section := Section{Name: s.name}
	text := strings.TrimSpace(s.edited())
	if text == "" {
		return section
	}
	for i, piece := range strings.Split(text+"\n", importMark) {
		path := ""
		if i%2 == 1 {
			path, piece, _ = strings.Cut(piece, " ")
		}
		section.Pieces = append(section.Pieces, Piece{path, piece})
	}
	return section
}
