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
	// is a symbol only in brackets, quotes or spaces, since "--->" has none. One of the groups is the symbol.
	labelledArrow = compile(`(?:&\s*)?[-–—─]+\s*(?:[(\[ ](-)[)\] ]|[(\[]?` + symbolPattern + `[)\]]?)` +
		`\s*[-–—─]*[>→⟶]|` + plainArrow + `(?:[(\[]` + symbolPattern + `[)\]]|\^?([\pL\pN]) )`)
	// arrowMacro matches the ways of LaTeX to put a symbol on an arrow.
	arrowMacro = compile(`\\(?:x\w*arrow|overset|stackrel)`)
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
func drawnMoves(line notation.Piece, isTypeset bool) (moves []Move) {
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
	lineForm := dashed
	if isTypeset {
		lineForm = typeset
	}
	for i, arrow := range arrows {
		end, pattern := len(line.Text), lastTargets
		if i+1 < len(arrows) {
			end, pattern = arrows[i+1][0], between
		}
		text = line.Slice(arrow[1], end)
		if m = pattern.FindStringSubmatchIndex(text.Text); m == nil {
			return nil
		}
		// The last group is the next move's source. On a path, that is this move's target too.
		last := pattern.NumSubexp()
		moves = append(moves, Move{From: from, On: groupOf(line, arrow, 1, 2, 3, 4), To: groupOf(text, m, 1, last)})
		from = groupOf(text, m, last)
		if groupOf(line, arrow, 3, 4).Text != "" {
			lineForm = max(lineForm, raised)
		}
		if pattern == between && groupOf(text, m, 1).Text == "" {
			lineForm = path
		}
	}
	for i := range moves {
		moves[i].form = lineForm
	}
	if lineForm == dashed && len(moves) == 1 {
		moves[0].form = alone
	}
	return moves
}

// labelledArrows returns the matches of labelledArrow in the start of a line, but for those in a remark.
// A line with one further on is not read as moves.
func labelledArrows(line notation.Piece) (arrows [][]int) {
	const searched = 500 // bytes, which hold dozens of arrows; the search is slow
	if !hasArrow(line) {
		return nil
	}
	end := 0 // of the last arrow that counts
	for _, arrow := range labelledArrow.FindAllStringSubmatchIndex(line.Text[:min(len(line.Text), searched)], -1) {
		if !endsInRemark(line.Text[end:arrow[0]]) {
			arrows, end = append(arrows, arrow), arrow[1]
		}
	}
	return arrows
}

func endsInRemark(text string) bool {
	return strings.Contains(text, "//") || strings.Contains(text, "#") || strings.Count(text, "(") > strings.Count(text, ")")
}

// hasArrow spares most lines the regexps.
func hasArrow(line notation.Piece) bool { return strings.ContainsAny(line.Text, ">→⟶") }

// arrows reads a line of moves that are drawn as arrows, wherever it stands.
func (p *Parser) arrows(line notation.Piece, isTypeset bool) bool {
	if !hasArrow(line) {
		return false
	}
	if moves := drawnMoves(line, isTypeset); moves != nil {
		p.Moves = append(p.Moves, moves...)
		return true
	}
	m := labelLast.FindStringSubmatchIndex(line.Text)
	if m == nil {
		return false
	}
	// "Final → q1 (a)" gives a role. So does "Start → q0 (a)", unless that is known and this is a state's name.
	role := notation.RoleOf(groupOf(line, m, 1).Text)
	if role == notation.Accept || role == notation.Start && p.Parts[role] == nil && groupOf(line, m, 4).Text != "" {
		return false
	}
	move := Move{From: groupOf(line, m, 1), On: groupOf(line, m, 3, 4), To: groupOf(line, m, 2), form: worded}
	if groupOf(line, m, 4).Text != "" {
		move.form = bracketed
	}
	p.Moves = append(p.Moves, move)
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
