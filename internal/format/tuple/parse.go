package tuple

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/notation"
)

// A Parser gathers a Definition from lines of text, among which may be prose.
type Parser struct {
	Definition
	// BesideTable says that a table has the moves, so that those in the text only illustrate it, and have no faults.
	BesideTable bool

	problems *diag.Collector

	letters  map[string]notation.Role // as M = (Q, Σ, δ, q0, F) assigns them
	function string                   // the name of the transition function
	inMoves  bool                     // below a line such as "Transitions:"
	open     *Part                    // the part whose list goes on in the next line
	openRole notation.Role
}

// NewParser returns a Parser that reports to problems.
func NewParser(problems *diag.Collector) *Parser { return &Parser{problems: problems} }

// Line reads a line, and reports whether it states a part of an automaton.
func (p *Parser) Line(line notation.Piece) bool {
	isTypeset := strings.Contains(line.Text, `\`) && arrowMacro.MatchString(line.Text)
	line = content(line)
	ts := tokenize(line)
	if len(ts) == 0 {
		if p.open != nil && len(p.open.Values) > 0 {
			p.closeList()
		}
		return false
	}
	p.mention(line)
	if p.arrows(line, isTypeset) {
		p.closeList()
		return true
	}
	hasOperator := slices.ContainsFunc(ts, func(t token) bool { return t.kind == operator })
	hasEquals := slices.ContainsFunc(ts, func(t token) bool { return t.Text == "=" })
	title := notation.NoRole
	if !hasOperator || len(ts) > 1 && ts[len(ts)-1].Text == ":" && !hasEquals {
		title = notation.RoleOf(line.Text)
	}
	if p.open != nil && !hasOperator && title == notation.NoRole && p.continueList(ts) {
		return true
	}
	p.closeList()
	switch known := len(p.Moves); {
	case title != notation.NoRole:
		p.begin(title, line.Offset)
		return true
	case p.statements(ts):
		if len(p.Moves) == known && labelledArrows(line) != nil {
			p.skipped = append(p.skipped, line)
		}
		return true
	case p.listed(line):
		return true
	case strings.HasPrefix(line.Text, "//"):
	case p.inMoves, strings.ContainsAny(line.Text, "<>←→⟶↔"), strings.Contains(line.Text, "arrow"):
		p.skipped = append(p.skipped, line)
	}
	return false
}

// AwaitsItems reports whether the lines so far end in a list that may go on, as below "Final states:".
func (p *Parser) AwaitsItems() bool { return p.open != nil }

// End returns the definition, once all lines are read.
func (p *Parser) End() *Definition {
	p.closeList()
	return &p.Definition
}

// begin starts a part whose content is in the lines below.
func (p *Parser) begin(role notation.Role, offset int) {
	p.inMoves = role == notation.Moves
	if !p.inMoves {
		p.open, p.openRole = &Part{Offset: offset, rank: stated}, role
	}
}

func (p *Parser) continueList(ts tokens) bool {
	values, next := list(ts, 0)
	p.open.Values = append(p.open.Values, values...)
	if ts.at(next).kind == closing || ts.at(next+1).kind == closing {
		p.closeList()
		return true
	}
	return len(values) > 0
}

func (p *Parser) closeList() {
	if p.open != nil && len(p.open.Values) > 0 {
		p.set(p.openRole, p.open)
	}
	p.open = nil
}

// set records a part, unless one that is more to be trusted is known.
func (p *Parser) set(role notation.Role, part *Part) {
	switch old := p.Parts[role]; {
	case old == nil || part.rank > old.rank:
		p.Parts[role] = part
	case part.rank < old.rank:
	case slices.Equal(old.keys(), part.keys()):
		if part.rank >= lettered && role == notation.Start {
			p.restated = part
		}
	case part.rank == told && role == notation.Accept:
		old.Values = append(old.Values, part.Values...)
	default:
		p.problems.Fail(part.Offset, "keep one automaton in each file", "line %d has already given the %s",
			p.problems.Line(old.Offset), role)
	}
}

// statements reads the moves and the definitions in a line.
func (p *Parser) statements(ts tokens) (found bool) {
	start := 0 // of the words before the next operator
	for i := 0; i < len(ts) && !p.problems.Full(); {
		if next, ok := p.move(ts, i); ok {
			found = true
			i, start = next, next
			continue
		}
		switch ts[i].kind {
		case operator:
			next, ok := p.define(ts[start:i], ts, i)
			found = found || ok
			i, start = next, next
		case separator:
			i++
			// "q1 and q2 are final states" has a list before its operator.
			if ts.at(ts.nextOperator(i)).Text != "are" || start == i-1 || ts.startsKey(i) {
				start = i
			}
		default:
			if isFunction(ts[i].Text) && (ts.at(i+1).kind == parens || ts.at(i+1).kind == opening) {
				p.skipped = append(p.skipped, ts[i:min(i+longestKey, len(ts))].join())
			}
			i++
		}
	}
	return found
}

func isVerb(t token) bool { return t.Text == "is" || t.Text == "are" }

// longestKey is the most tokens before an operator, as in "the set of all final states (F)".
const longestKey = 12

// nextOperator returns the index of the first operator near after i, or the length.
func (ts tokens) nextOperator(i int) int {
	for j := i; j < min(len(ts), i+longestKey); j++ {
		if ts[j].kind == operator {
			return j
		}
	}
	return len(ts)
}

// startsStatement reports whether a move or a definition starts at an index.
func (ts tokens) startsStatement(i int) bool {
	if _, _, ok := ts.head(i); ok {
		return true
	}
	op := ts.nextOperator(i)
	if roles, _ := predicate(ts, op); len(roles) > 0 && (ts[op].Text == "are" || op == i+1) {
		return true
	}
	return ts.startsKey(i)
}

// startsKey reports whether a letter or the name of a role starts at an index, and ends at an operator.
func (ts tokens) startsKey(i int) bool {
	op := ts.nextOperator(i)
	if op == len(ts) || slices.ContainsFunc(ts[i:op], func(t token) bool { return t.kind == separator }) {
		return false
	}
	return op == i+1 && !isVerb(ts[op]) || notation.RoleOf(ts[i:op].join().Text) != notation.NoRole
}

// define reads what follows the operator at op, which comes after the key. It returns where to read on.
func (p *Parser) define(key, ts tokens, op int) (next int, ok bool) {
	if len(key) == 0 {
		return op + 1, false
	}
	if value := ts.at(op + 1); isFiveTuple(value) {
		p.fiveTuple(notation.Members(value.Piece))
		return op + 2, true
	}
	if roles, next := predicate(ts, op); len(roles) > 0 && notation.RoleOf(key.join().Text) == notation.NoRole {
		if names, end := list(key, 0); end == len(key) {
			for _, role := range roles {
				p.set(role, &Part{Offset: key[0].Offset, Values: slices.Clip(names), rank: told})
			}
			return next, true
		}
	}
	role, rank := p.roleOf(key, ts[op], ts.at(op+1))
	if role == notation.NoRole {
		return op + 1, false
	}
	at := skipSynonyms(ts, op+1, role)
	p.inMoves = role == notation.Moves
	switch value := ts.at(at); {
	case p.inMoves && value.kind == braces:
		p.movesIn(value.Piece)
		return at + 1, true
	case p.inMoves:
		return at, true
	case value.kind == end && rank == stated:
		p.begin(role, key[0].Offset)
		return at, true
	case value.kind == opening:
		p.begin(role, key[0].Offset)
		p.continueList(ts[at+1:])
		return len(ts), true
	}
	values, next := list(ts, at)
	if isSetOperator(ts.at(next)) {
		p.problems.Fail(ts[next].Offset, "list the members", "munch does not work out sets")
	}
	if len(values) == 0 {
		return op + 1, false
	}
	p.set(role, &Part{Offset: key[0].Offset, Values: values, rank: rank})
	return next, true
}

func isSetOperator(t token) bool {
	return t.kind == word && strings.IndexAny(t.Text, `∪∩∖×−\`) == 0 || t.Text == "U" || t.Text == "-"
}

// predicate returns the roles in a sentence such as "q0 is the start and final state", and where they end.
func predicate(ts tokens, op int) (roles []notation.Role, next int) {
	for next = op; next == op || ts.at(next).Text == "and"; {
		end := next + 1
		for ts.at(end).kind == word && end < op+longestKey {
			end++
		}
		if ts.at(end).kind == operator || end == next+1 {
			break
		}
		phrase := ts[next+1 : end].join().Text
		role := notation.RoleOf(phrase)
		// After a colon, "q2: accepting" is one of many remarks, of which others may say the same in other words.
		isTold := role == notation.Start && end > next+2 || role >= notation.Start && isVerb(ts[op])
		if !isTold || strings.Contains(phrase, "set ") || strings.Contains(phrase, `"`) {
			break
		}
		roles = append(roles, role)
		next = end
	}
	return roles, next
}

// skipSynonyms passes over the middle of "States: Q = {…}" and of "F: the final states {…}".
func skipSynonyms(ts tokens, at int, role notation.Role) int {
	for {
		op := ts.nextOperator(at)
		end := at
		for end < op && end < at+longestKey && ts[end].kind == word {
			end++
		}
		isSynonym := end > at && notation.RoleOf(ts[at:end].join().Text) == role
		switch {
		case isSynonym && ts.at(end).kind == braces:
			return end
		case end == op && op < len(ts) && (isSynonym || end == at+1 && ts[op].Text == "="):
			at = op + 1
		default:
			return at
		}
	}
}

// list returns the set or the names at an index, and where they end. For prose it returns none.
func list(ts tokens, at int) (values []notation.Piece, next int) {
	next = at
	for t := ts.at(next); t.kind == word || t.kind == braces || t.kind == parens; t = ts.at(next) {
		following := len(values) > 0 && ts[next-1].kind != separator // with only space before it
		switch {
		case len(values) > 0 && ts.startsStatement(next), following && isSetOperator(t):
			return values, next
		case following && t.kind == parens && !notation.IsMarks(t.Text), following && ts[next-1].kind == braces:
			return values, next // a remark
		case following && t.kind == word && !isName(t.Text) && !ts.namesMore(next):
			if !strings.ContainsFunc(values[0].Text, unicode.IsDigit) {
				return nil, at
			}
			return values, next
		}
		values = append(values, t.Piece)
		next++
		if ts.at(next).kind == separator && (t.kind != braces || ts.at(next+1).kind == braces) {
			next++
		}
	}
	return values, next
}

// isName reports whether a word is more like q0 or A than like a word of a sentence.
func isName(text string) bool {
	return utf8.RuneCountInString(text) == 1 || strings.ContainsFunc(text, unicode.IsNumber)
}

// namesMore reports whether the words from an index on have one like q2, so that they are no mere remark.
func (ts tokens) namesMore(i int) bool {
	for j := i; ts.at(j).kind == word && j < i+longestKey; j++ {
		if len(ts[j].Text) > 1 && isName(ts[j].Text) {
			return true
		}
	}
	return false
}
