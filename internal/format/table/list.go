package table

import (
	"regexp"
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/base/budget"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/notation"
	"github.com/munchlex/munch/internal/format/tuple"
	"github.com/munchlex/munch/thompson"
)

// listHeader matches the header of a table that has a row for each move.
var listHeader = regexp.MustCompile(`(?i)^[\s|"]*` +
	`(?:(?:current|present|from|source|old)(?:[ _]?state)?|state)(?: \(\w+\))?` + listGap +
	`(?:input(?:[ _]?(?:symbol|character|char))?|symbol|read|on|character|letter)(?: \(\S+\))?` + listGap +
	`(?:(?:next|new|to|target|destination)(?:[ _]?state(?:s|\(s\))?)?)(?: \(.*\))?` +
	`(?:` + listGap + `(?:notes?|comments?|description|explanation|meaning))?[\s|"]*$`)

const listGap = `"?\s*([|,;\t ])\s*"?`

// listHeadings returns the match of listHeader in a line, which may have typos, or nil.
func listHeadings(line notation.Piece) []string {
	text := notation.Plain(line.Text)
	if m := listHeader.FindStringSubmatch(text); m != nil {
		return m
	}
	return listHeader.FindStringSubmatch(notation.Respell(text))
}

// maxListed is the most rows of that kind, each of which is kept as text until all are read.
const maxListed = 1_000_000

// findList returns the index and the separator of a header of that kind.
func (d *document) findList() (line int, separator rune, ok bool) {
	for i, header := range d.lines[:min(len(d.lines), maxTitle)] {
		if d.own || len(header.Text) > 4*longestHeading || listHeadings(header) == nil {
			continue
		}
		at := slices.IndexFunc(separators, func(c rune) bool { return strings.ContainsRune(header.Text, c) })
		return i, separators[at], true
	}
	return 0, 0, false
}

// readList reads the rows below the header at an index, each of which is a state, a symbol and where it leads.
func (d *document) readList(problems *diag.Collector, header int, separator rune) (*thompson.NFA, diag.List, error) {
	rows := &splitter{separator: separator}
	hasRemarks := listHeadings(d.lines[header])[3] != ""
	def := *d.around
	var from notation.Piece
	for _, line := range d.lines[header+1:] {
		if problems.Full() || !budget.Within(problems, line.Offset, len(def.Moves), maxListed, "the list", "moves") {
			break
		}
		cells := rows.split(line)
		if comment.MatchString(line.Text) || len(cells) == 0 || isCaption(line, cells, separator) {
			continue
		}
		if separator == '|' && cells[0].Text == "" && strings.HasPrefix(notation.Trim(line.Text), "|") {
			cells = cells[1:]
		}
		if cells[0].Text != "" { // a blank stands for the state above
			from = plain(cells[0].Piece)
		}
		if len(cells) < 2 || len(cells) > 3 && !hasRemarks || from.Text == "" {
			problems.Fail(line.Offset, "put a set of states in braces, as in {q0,q1}",
				"this row needs a state, a symbol and a next state")
			continue
		}
		move := tuple.Move{From: from, On: plain(cells[1].Piece)}
		if len(cells) > 2 {
			move.To = cells[2].Piece
		}
		def.Moves = append(def.Moves, move)
	}
	return tuple.Build(problems, &def)
}

func plain(p notation.Piece) notation.Piece {
	return notation.Piece{Text: notation.Plain(p.Text), Offset: p.Offset}
}
