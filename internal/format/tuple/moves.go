package tuple

import (
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/format/notation"
)

const moveFix = "write a move as δ(q0, a) = {q1, q2}"

func (p *Parser) failMove(offset int, fix, format string, args ...any) {
	if !p.BesideTable {
		p.problems.Fail(offset, fix, format, args...)
	}
}

// isFunction reports whether a word is δ in some spelling, with or without a prime or a subscript.
func isFunction(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return usualLetters[string(first)] == notation.Moves || strings.EqualFold(name, "delta")
}

// head recognises the "δ(q0, a) =" of a move at an index. It returns the function's
// name, which may be empty, and the index of the parentheses.
func (ts tokens) head(i int) (function string, arguments int, ok bool) {
	arguments = i
	if name, next := ts.at(i), ts.at(i+1); name.kind == word && next.kind == parens {
		if !isFunction(name.Text) && name.Offset+len(name.Text) != next.Offset {
			return "", 0, false
		}
		function, arguments = name.Text, i+1
	}
	op := ts.at(arguments + 1)
	if ts.at(arguments).kind != parens || op.kind != operator || isVerb(op) {
		return "", 0, false
	}
	// A sentence may have two words in parentheses before a colon, as in "My answer (part a): …".
	followsWord := i > 0 && ts[i-1].kind == word
	isAside := followsWord && function == "" && op.Text == ":" && !strings.Contains(ts[arguments].Text, ",")
	isPair := len(notation.Members(ts[arguments].Piece)) == 2 && !isAside
	return function, arguments, isFunction(function) || isPair
}

// move reads the move at an index, if one is there, and returns where it ends.
func (p *Parser) move(ts tokens, i int) (next int, ok bool) {
	var heads [][]notation.Piece // several in "δ(p, a) = δ(p, b) = q"
	for next = i; ; {
		function, at, ok := ts.head(next)
		if !ok {
			break
		}
		arguments := notation.Members(ts[at].Piece)
		if len(arguments) != 2 {
			p.failMove(ts[at].Offset, moveFix, "a move of a finite automaton has a state and a symbol here")
			return len(ts), true
		}
		p.checkFunction(function, ts[next].Offset)
		heads = append(heads, arguments)
		next = at + 2
	}
	if len(heads) == 0 {
		return p.triple(ts, i)
	}
	targets, next := p.targets(ts, next)
	for _, head := range heads {
		p.Moves = append(p.Moves, Move{From: head[0], On: head[1], To: targets})
	}
	return next, true
}

func (p *Parser) checkFunction(name string, offset int) {
	if strings.EqualFold(name, "delta") {
		name = "δ"
	}
	if p.function == "" {
		p.function = name
	}
	if name != "" && name != p.function {
		p.failMove(offset, "keep one automaton in each file", "%s is a second transition function, after %s",
			notation.Cite(name), notation.Cite(p.function))
		p.function = name
	}
}

// targets reads the right side of a move.
func (p *Parser) targets(ts tokens, at int) (targets notation.Piece, next int) {
	first := ts.at(at)
	if first.kind != word && first.kind != braces && first.kind != parens {
		p.failMove(ts[at-1].Offset, moveFix+", and no move as {}", "this move does not say where it leads")
		return targets, len(ts)
	}
	next = at + 1
	if (first.Text == "set" || first.Text == "frozenset") && ts.at(next).kind == parens {
		return ts[next].Piece, next + 1
	}
	for first.kind == word && ts.at(next).kind == separator && ts.at(next+1).kind == word &&
		!ts.startsStatement(next+1) && !isFunction(ts[next+1].Text) {
		next += 2
	}
	targets = first.Piece
	for i := at + 2; i < next; i += 2 {
		targets.Text += "," + ts[i].Text
	}
	// A remark is in ( ) or [ ], or after a sign such as //. Anything else may change the meaning.
	extra := ts.at(next)
	if (extra.kind == word || strings.IndexAny(extra.Text, "{=") == 0) && !ts.startsStatement(next) {
		p.failMove(extra.Offset, moveFix+", and put a remark in parentheses", "cannot tell what this adds to the move")
		return targets, len(ts)
	}
	return targets, next
}

// triple reads a move that is written (p, a, q) or ((p, a), q), among the moves.
func (p *Parser) triple(ts tokens, i int) (next int, ok bool) {
	if !p.inMoves || ts[i].kind != parens || i > 0 && ts[i-1].kind == word {
		return i, false
	}
	entries := notation.Members(ts[i].Piece)
	if len(entries) == 2 && strings.HasPrefix(entries[0].Text, "(") {
		entries = append(notation.Members(entries[0]), entries[1])
	}
	if len(entries) != 3 || ts.at(i+1).kind == operator {
		return i, false
	}
	p.Moves = append(p.Moves, Move{From: entries[0], On: entries[1], To: entries[2]})
	return i + 1, true
}

// movesIn reads the moves in the braces of δ = {…}.
func (p *Parser) movesIn(set notation.Piece) {
	inner := set.Slice(1, len(set.Text)-1)
	ts := tokenize(inner)
	for i := 0; i < len(ts) && !p.problems.Full(); {
		next, ok := p.move(ts, i)
		switch {
		case ok:
			i = next
		case ts[i].kind == separator || ts[i].kind == parens: // parentheses may hold a remark
			i++
		default:
			p.failMove(ts[i].Offset, moveFix, "cannot read this as a move")
			return
		}
	}
}
