package witness

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/program"
)

// A vocabulary has texts of a lexer's tokens, or of those of two. From them it makes small programs, for what
// shows only over several tokens and lines. The programs are guesses: two texts may run together, or leave a mode open.
type vocabulary struct {
	seeds  []string // texts that the caller suspects
	pieces []string // a whole input for each outcome
	ends   []string // the matches that leave a mode

	words    []string // pieces that end in a token without a role in the layout, the plainest first
	trivia   []string
	brackets [2][]string // the opening and the closing ones
	newlines []string    // what ends a statement, a line, or both
	margins  []string

	closed   []string // whole inputs up to a closer whose "if same" holds
	captured []string // characters that the groups of those tell apart
}

func (s *side) vocabulary(examples []example) *vocabulary {
	v := &vocabulary{}
	v.learn(s, examples)
	return v
}

// learn adds the examples of a lexer.
func (v *vocabulary) learn(s *side, examples []example) {
	p := s.program
	// A word should be one token that leaves all as it was, and that any text may follow.
	oddities := func(e example) (count int) {
		action := s.action(e.outcome.label)
		for _, isOdd := range []bool{
			action.IsError(), len(action.Changes) > 0, e.before != "", e.after != "", strings.TrimSpace(e.match) == "",
		} {
			if isOdd {
				count++
			}
		}
		return count
	}
	examples = slices.Clone(examples)
	slices.SortStableFunc(examples, func(a, b example) int { return cmp.Compare(oddities(a), oddities(b)) })
	for _, e := range examples {
		v.learnExample(s, e)
	}
	for _, newline := range slices.Clone(v.newlines) { // a Newline such as ; ends no line
		if end := p.LineEndTexts()[0]; !slices.Contains(p.LineEndTexts(), newline) {
			v.newlines = append(v.newlines, newline+end)
		}
	}
	v.newlines = append(v.newlines, p.LineEndTexts()...)

	v.margins = append(v.margins, "", " ")
	if p.Layout != nil && p.Layout.Tab > 0 {
		v.margins = append(v.margins, "  ", "\t", strings.Repeat(" ", p.Layout.Tab), " \t", "\t ", " \f", "\f ")
	}
	if s.comparesTexts {
		for _, char := range charset.Partition(captureSets(p)...).Examples() {
			v.captured = append(v.captured, p.Text([]rune{char}))
		}
	}
	for _, list := range []*[]string{
		&v.pieces, &v.ends, &v.words, &v.trivia, &v.brackets[0], &v.brackets[1],
		&v.newlines, &v.margins, &v.closed, &v.captured,
	} {
		*list = distinct(*list)
	}
}

func (v *vocabulary) learnExample(s *side, e example) {
	p, action := s.program, s.action(e.outcome.label)
	v.pieces = append(v.pieces, e.input())
	if len(action.Changes) > 0 && e.before != "" {
		v.ends = append(v.ends, e.match+e.after)
	}
	if s.isRule(e.outcome.label) && p.Outcomes[e.outcome.label].Same != 0 {
		v.closed = append(v.closed, e.input())
	}
	switch role := p.RoleOf(action.Kind); {
	case action.Skip || action.More || action.Kind == program.KindEOF || e.input() == "":
	case p.Layout != nil && action.Kind == p.Layout.Newline:
		if e.match != "" {
			v.newlines = append(v.newlines, e.match)
		}
	case role.Trivia:
		v.trivia = append(v.trivia, e.input())
	case role.Nesting > 0:
		v.brackets[0] = append(v.brackets[0], e.input())
	case role.Nesting < 0:
		v.brackets[1] = append(v.brackets[1], e.input())
	default:
		v.words = append(v.words, e.input())
	}
}

// distinct returns the first of each text, in order.
func distinct(texts []string) []string {
	seen := map[string]bool{}
	return slices.DeleteFunc(texts, func(text string) bool {
		known := seen[text]
		seen[text] = true
		return known
	})
}

// firstOf returns up to n texts, and the empty one if there are none.
func firstOf(texts []string, n int) []string {
	if len(texts) == 0 {
		return []string{""}
	}
	return texts[:min(n, len(texts))]
}

// In these patterns of programs, w stands for a word, x for a piece, t for trivia, and ( and ) for brackets.
var (
	// layoutPatterns make the layout do each thing that it can.
	layoutPatterns = []string{
		"w", "w\n", "\nw", "w\n\nw", " w", "w\n w\nw", "w\n w\n", "w\n w\n  w\nw", "w\n  w\n w", "w\n \n w", "w\n t\nw",
		"w t\nw", "w\n\tw\n\tw", "w\n w\n \fw", "(\n w)\nw", "((\n)\n)\n", ")\nw", "(\n",
	}
	// piecePatterns put a piece in each place where its role can show.
	piecePatterns = []string{
		"x", "xw", "wx", "wxw", "x\n", "\nx", "x\nw", " x", "x x", "w x\nw", "(x\nw", "( x\nw", "x)\nw",
		"w\nx\nw", "w\n x\nw", " w\nx\n w", "wx w", " wxw", "w t x", "w t\nx",
	}
)

func (v *vocabulary) fill(pattern, word, piece, newline string) string {
	parts := map[rune]string{
		'w': word, 'x': piece, '\n': newline,
		't': firstOf(v.trivia, 1)[0], '(': firstOf(v.brackets[0], 1)[0], ')': firstOf(v.brackets[1], 1)[0],
	}
	var text strings.Builder
	for _, c := range pattern {
		part, isPart := parts[c]
		if !isPart {
			part = string(c)
		}
		text.WriteString(part)
	}
	return text.String()
}

// fewNewlines is how many are tried where each multiplies the programs: \n, \r\n, \r and one more.
const fewNewlines = 4

// layoutCover returns programs of one word, in which the layout does each thing that it can.
func (v *vocabulary) layoutCover(word string) (programs []string) {
	for _, newline := range firstOf(v.newlines, fewNewlines) {
		for _, pattern := range layoutPatterns {
			programs = append(programs, v.fill(pattern, word, "", newline))
		}
	}
	return programs
}

// programs yields the likeliest first, and then random ones. They are the same in every run.
func (v *vocabulary) programs(yield func(string) bool) {
	const fewWords = 2 // the first may be one that runs together with its neighbours
	words := firstOf(v.words, fewWords)
	for _, word := range words {
		if !v.piecesInPlaces(v.seeds, word, v.newlines[0], yield) || !v.marginPairs(word, yield) {
			return
		}
	}
	if !v.seedsBeforeEnds(yield) || !v.nearMisses(yield) {
		return
	}
	for _, word := range words {
		for _, newline := range firstOf(v.newlines, fewNewlines) {
			if !v.piecesInPlaces(v.pieces, word, newline, yield) {
				return
			}
		}
	}
	v.randomPrograms(yield)
}

// piecesInPlaces yields piecePatterns. Like the next three, it reports whether yield wants more.
func (v *vocabulary) piecesInPlaces(pieces []string, word, newline string, yield func(string) bool) bool {
	for _, pattern := range piecePatterns {
		for _, piece := range pieces {
			if !yield(v.fill(pattern, word, piece, newline)) {
				return false
			}
		}
	}
	return true
}

// marginPairs yields the layout's cover, and two lines with each pair of margins.
func (v *vocabulary) marginPairs(word string, yield func(string) bool) bool {
	programs := v.layoutCover(word)
	for _, newline := range firstOf(v.newlines, fewNewlines) {
		for _, first := range v.margins {
			for _, second := range v.margins {
				programs = append(programs, first+word+newline+second+word)
			}
		}
	}
	return !slices.ContainsFunc(programs, func(input string) bool { return !yield(input) })
}

// seedsBeforeEnds yields each seed before each piece and each way out of a mode.
// Text that is held or skipped shows only then.
func (v *vocabulary) seedsBeforeEnds(yield func(string) bool) bool {
	for _, end := range slices.Concat(v.ends, v.pieces) {
		for _, seed := range v.seeds {
			if !yield(seed+end) || !yield(end+seed) {
				return false
			}
		}
	}
	return true
}

// nearMisses yields the inputs from an opener to its closer, with one byte dropped, doubled or replaced,
// and a word after them.
func (v *vocabulary) nearMisses(yield func(string) bool) bool {
	word := firstOf(v.words, 1)[0]
	for _, input := range v.closed {
		for at := range len(input) {
			own := input[at : at+1]
			for _, other := range slices.Concat([]string{"", own + own}, v.captured) {
				if miss := input[:at] + other + input[at+1:]; !yield(miss) || !yield(miss+word) {
					return false
				}
			}
		}
	}
	return true
}

const (
	programsPerPiece = 200 // of the random ones
	maxParts         = 12  // of one of them: three or four short lines
)

func (v *vocabulary) randomPrograms(yield func(string) bool) {
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(texts []string) string { return firstOf(texts, len(texts))[random.IntN(max(len(texts), 1))] }
	brackets := slices.Concat(v.brackets[:]...)
	sorts := [][]string{v.pieces, v.pieces, v.words, v.seeds, v.ends, v.trivia, brackets, v.captured, v.margins}
	for range programsPerPiece * len(v.pieces) {
		var text strings.Builder
		for range 1 + random.IntN(maxParts) {
			if random.IntN(4) == 0 {
				text.WriteString(pick(v.newlines) + pick(v.margins))
			}
			text.WriteString(pick(sorts[random.IntN(len(sorts))]))
		}
		if !yield(text.String()) {
			return
		}
	}
}
