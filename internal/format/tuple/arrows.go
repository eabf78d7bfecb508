package tuple

// This file reads the moves that are written without δ.

import (
	"regexp"
	"strings"

	"github.com/munchlex/munch/internal/format/notation"
)

const (
	namePattern    = `([\pL\pN_']+|\{[^{}]*\})`
	symbolPattern  = `([^\s\-–—─]|[\pL\pN](?:\s*,\s*[\pL\pN])+|\w-\w|eps|epsilon|lambda|'.'|".")`
	targetsPattern = `(\{.*\}|[\pL\pN_'∅]+(?:\s*,\s*[\pL\pN_']+)*)`
	remarkPattern  = `\s*(?:[,;.]|\\\\)?\s*(?:\(.*\)|//.*|#.*)?$`
	plainArrow     = `(?:[-–—─]+>|[-–—─]*[→⟶])`
)

var (
	// labelledArrow is "--a-->", "-(a)→", "→(a)", or the "→a" that a raised symbol leaves. A dash
	// is a symbol only in brackets or quotes, since "--->" has none. One of the groups is the symbol.
	labelledArrow = compile(`(?:&\s*)?[-–—─]+\s*(?:[(\[](-)[)\]]|[(\[]?` + symbolPattern + `[)\]]?)` +
		`\s*[-–—─]*[>→⟶]|` + plainArrow + `(?:[(\[]` + symbolPattern + `[)\]]|\^?([\pL\pN]) )`)
	// These match what stands before the first arrow of a line, between two, and after the last.
	firstSource = compile(`^(?:([^:]+):)?\s*` + namePattern + `$`)
	between     = compile(`^(?:` + targetsPattern + `(?:\s*[,;.]\s*|\s+)(?:and\s+)?)??` + namePattern + `$`)
	lastTargets = compile(`^` + targetsPattern + remarkPattern)

	// labelLast is "p → q on a" or "p -> q (a)".
	labelLast = compile(`^` + namePattern + `\s*` + plainArrow + `\s*` + targetsPattern + `(?:,?\s+` +
		`(?:on|with|via|by|reading|for)\s+(?:input\s+|symbol\s+)?` + symbolPattern + `|\s*[(\[]` + symbolPattern + `[)\]])` +
		remarkPattern)
	// listedMove is "p, a -> q", "p on a → q", "p:a>q" or "p a q".
	listedMove = compile(`^` + namePattern + `(?:\s*[,:+]\s*|\s+on\s+|\s+)(\S|eps|epsilon|lambda)` +
		`(?:\s*(?:-+>|=>|[→=>,:])\s*|\s+)` + targetsPattern + remarkPattern)
)

// compile returns the regexp for a pattern in which a run of \s may have the no-break spaces of a paste.
func compile(pattern string) *regexp.Regexp {
	return regexp.MustCompile(strings.NewReplacer(`\s*`, `[\s\p{Zs}]*`, `\s+`, `[\s\p{Zs}]+`).Replace(pattern))
}

// groupOf returns the first of some groups that took part in a match in a text, or an empty Piece.
func groupOf(text notation.Piece, match []int, groups ...int) notation.Piece {
	for _, i := range groups {
		if match[2*i] >= 0 {
			return text.Slice(match[2*i], match[2*i+1])
		}
	}
	return notation.Piece{}
}

// drawnMoves returns the moves of a line that has nothing but arrows with their symbols. It may have
// several, as in "p --a--> q, q --b--> r", or a path, as in "p --a--> q --b--> r".
func drawnMoves(line notation.Piece) (moves []Move) {
	arrows := labelledArrows(line)
	if len(arrows) == 0 {
		return nil
	}
	text := line.Slice(0, arrows[0][0])
	m := firstSource.FindStringSubmatchIndex(text.Text)
	if m == nil {
		return nil
	}
	if title := groupOf(text, m, 1); title.Text != "" && notation.RoleOf(title.Text) != notation.Moves {
		return nil
	}
	from := groupOf(text, m, 2)
	for i, arrow := range arrows {
		end, form := len(line.Text), lastTargets
		if i+1 < len(arrows) {
			end, form = arrows[i+1][0], between
		}
		text = line.Slice(arrow[1], end)
		if m = form.FindStringSubmatchIndex(text.Text); m == nil {
			return nil
		}
		// The last group is the next move's source. On a path, that is this move's target too.
		last := form.NumSubexp()
		moves = append(moves, Move{From: from, On: groupOf(line, arrow, 1, 2, 3, 4), To: groupOf(text, m, 1, last)})
		from = groupOf(text, m, last)
	}
	return moves
}

// labelledArrows returns the matches of labelledArrow in a line. A line with one further on is not read as moves.
func labelledArrows(line notation.Piece) [][]int {
	const searched = 500 // bytes, which hold dozens of arrows; the search is slow
	if !hasArrow(line) {
		return nil
	}
	return labelledArrow.FindAllStringSubmatchIndex(line.Text[:min(len(line.Text), searched)], -1)
}

// hasArrow spares most lines the regexps.
func hasArrow(line notation.Piece) bool { return strings.ContainsAny(line.Text, ">→⟶") }

// arrows reads a line of moves that are drawn as arrows, wherever it stands.
func (p *Parser) arrows(line notation.Piece) bool {
	if !hasArrow(line) {
		return false
	}
	if moves := drawnMoves(line); moves != nil {
		p.Moves = append(p.Moves, moves...)
		return true
	}
	m := labelLast.FindStringSubmatchIndex(line.Text)
	if m == nil || notation.RoleOf(groupOf(line, m, 1).Text) > notation.Start { // as in "Final → q1 (a)"
		return false
	}
	p.Moves = append(p.Moves, Move{From: groupOf(line, m, 1), On: groupOf(line, m, 3, 4), To: groupOf(line, m, 2)})
	return true
}

// listed reads a line such as "p a q", which is a move only in the list of moves.
func (p *Parser) listed(line notation.Piece) bool {
	if !p.inMoves {
		return false
	}
	m := listedMove.FindStringSubmatchIndex(line.Text)
	if m == nil || strings.HasPrefix(line.Text[m[4]:], "--") { // the dash of a bare arrow is no symbol
		return false
	}
	p.Moves = append(p.Moves, Move{From: groupOf(line, m, 1), On: groupOf(line, m, 2), To: groupOf(line, m, 3)})
	return true
}
