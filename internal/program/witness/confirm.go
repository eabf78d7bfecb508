package witness

import (
	"errors"
	"fmt"
	"iter"
	"strconv"
	"strings"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/scanner"
)

// A token is one that the real scanner gave.
type token struct {
	kind       string
	start, end int
	message    string // only one that the spec wrote; munch's own wording does not count
	column     int
}

// leadIns has what to put before a text, and step over, to have it scanned in a context.
var leadIns = map[context]string{inLine: " ", atLineStart: "\n"}

// scan runs the real scanner on an input that starts in a mode and a context.
func (s *side) scan(mode int, c context, input string) []token {
	if s.scanner == nil {
		s.scanner = s.program.Machine().NewScanner()
	}
	s.budget.Spend(scanSteps + len(input))
	leadIn := len(leadIns[c])
	s.scanner.ResetString(leadIns[c] + input)
	if mode != 0 {
		s.scanner.SetMode(scanner.Mode(mode))
	}
	if leadIn > 0 {
		s.scanner.Restore(s.scanner.Save().At(leadIn))
	}
	var tokens []token
	for t := range s.scanner.All() {
		found := token{kind: s.program.Kinds[t.Kind], start: t.Start - leadIn, end: t.End - leadIn}
		if strings.HasPrefix(input, byteOrderMark) { // otherwise the column follows from the start
			found.column = s.scanner.Position(t.Start).Column
		}
		if t.Kind == scanner.Error && len(s.messages) > 0 {
			found.message = s.ownMessage(s.scanner.TokenErr(t))
		}
		tokens = append(tokens, found)
	}
	return tokens
}

// ownMessage returns the message of a token's error, if the spec wrote it.
func (s *side) ownMessage(err error) string {
	var fault *scanner.ScanError
	if errors.As(err, &fault) && s.messages[fault.Msg] {
		return fault.Msg
	}
	return ""
}

// scanSteps is the cost of scanning a short input.
const scanSteps = 40

// A contrast says how plainly the real scanners differ on an input.
type contrast uint8

const (
	alike     contrast = iota // the tokens are the same, whatever the matches and the modes
	inColumns                 // only one of them has taken a byte-order mark out of the first line
	inTokens
)

// contrast scans an input with both lexers. Unless they are alike, it also describes the first tokens that differ.
func (m *model) contrast(from configuration, input string) (contrast, *Difference) {
	var tokens [2][]token
	for i, s := range m.sides {
		tokens[i] = append(s.scan(from.modes[i], from.context, input), token{kind: "EOF", start: len(input), end: len(input)})
	}
	result := alike
	var d *Difference
	for i := range min(len(tokens[0]), len(tokens[1])) {
		a, b := tokens[0][i], tokens[1][i]
		if a == b {
			continue
		}
		columns := [2]int{a.column, b.column}
		a.column, b.column = 0, 0
		found := &Difference{Input: input, Offset: min(a.start, b.start)}
		found.A, found.B = a.describe(found), b.describe(found)
		if a != b {
			return inTokens, found
		}
		if result == alike {
			found.A += fmt.Sprintf(" in column %d", columns[0])
			found.B += fmt.Sprintf(" in column %d", columns[1])
			result, d = inColumns, found
		}
	}
	return result, d
}

// describe words a token of a difference's input.
func (t token) describe(d *Difference) string {
	text := t.kind
	if t.kind != "EOF" {
		text += " " + strconv.Quote(d.Input[t.start:t.end])
	}
	if t.message != "" {
		text += " -> error " + strconv.Quote(t.message)
	}
	if t.start > d.Offset {
		text = strconv.Quote(d.Input[d.Offset:t.start]) + " is skipped, then " + text
	}
	return text
}

// maxContinuations bounds the scans that look for the effect of one counterexample, to a few hundredths of a second.
const maxContinuations = 8_000

// continued looks for a longer input on which the tokens differ. A match that is skipped or
// that changes the mode may show only in what follows it. The result is nil if none is found.
func (m *model) continued(f counterexample) (contrast, *Difference) {
	best := alike
	var d *Difference
	tried := 0
	for input := range m.continuations(m.text(f.input)) {
		if c, found := m.contrast(f.start(), input); c > best {
			best, d = c, found
		}
		tried++
		if best == inTokens || tried == maxContinuations || m.budget.Exhausted() {
			break
		}
	}
	return best, d
}

// continuations yields an input with one word after it, then with two, and so on without end.
func (m *model) continuations(input string) iter.Seq[string] {
	words := m.words()
	return func(yield func(string) bool) {
		for queue := []string{input}; ; queue = queue[1:] {
			for _, word := range words {
				queue = append(queue, queue[0]+word)
				if !yield(queue[0] + word) {
					return
				}
			}
		}
	}
}

// words returns each character, and a shortest text for each outcome of either lexer.
func (m *model) words() []string {
	if m.wordList != nil {
		return m.wordList
	}
	seen := map[string]bool{}
	add := func(text ...rune) {
		if word := m.text(text); !seen[word] {
			seen[word] = true
			m.wordList = append(m.wordList, word)
		}
	}
	for _, char := range m.chars {
		add(char)
	}
	for _, s := range m.sides {
		for _, text := range s.shortestMatches() {
			add(text...)
		}
	}
	return m.wordList
}

func (s *side) shortestMatches() [][]rune {
	var starts []dfa.State
	for _, mode := range s.program.Modes {
		starts = append(starts, mode.Starts[:]...)
	}
	var texts [][]rune
	found := make([]bool, len(s.program.Outcomes))
	found[dfa.Reject] = true
	tree := shortest.New(starts...)
	for state := range tree.Places() {
		if len(texts) == maxContinuations || s.budget.Exhausted() {
			break
		}
		if label := s.program.DFA.Label(state); !found[label] {
			found[label] = true
			texts = append(texts, tree.Text(state))
		}
		s.budget.Spend(len(s.chars)/readsPerStep + tree.Depth()/copiedPerStep)
		for char, c := range s.chars {
			if to := s.next(state, char); to != dfa.Dead {
				tree.Add(c, to)
			}
		}
	}
	return texts
}

func messagesOf(p *program.Program) map[string]bool {
	messages := map[string]bool{}
	for _, o := range p.Outcomes {
		if o.Message != "" {
			messages[o.Message] = true
		}
	}
	return messages
}
