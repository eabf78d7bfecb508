package witness

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"

	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/scanner"
)

// A token is one that the real scanner gave.
type token struct {
	kind         string
	start, end   int
	message      string // only one that the spec wrote; munch's own wording does not count
	line, column int    // only if they were asked for; mostly they follow from start
}

// scanSteps is the cost of setting up a scan.
const scanSteps = 40

// machineAfter returns the lexer's machine, with its classes of tokens so numbered that the input starts
// after one of them. Only that way can a scanner be made to start there.
func (s *side) machineAfter(after int) *scanner.Machine {
	if after == 0 {
		return s.program.Machine()
	}
	if s.machines[after] != nil {
		return s.machines[after]
	}
	p := s.program.PatternsOnly() // as a copy
	p.Layout, p.Roles = s.program.Layout, slices.Clone(p.Roles)
	for i, mode := range s.program.Modes {
		entries := p.Modes[i].Entries
		copy(entries, mode.Entries)
		entries[0], entries[after] = entries[after], entries[0]
	}
	for kind, role := range p.Roles {
		if !role.Trivia && (role.After == 0 || role.After == after) {
			p.Roles[kind].After = after - role.After
		}
	}
	cells := p.DFA.Len()*p.DFA.Alphabet().Len() + len(p.Modes)*p.AfterClasses()
	s.budget.Spend(cells)
	s.budget.Hold(8 * cells)
	s.machines[after] = p.Machine()
	return s.machines[after]
}

// newScanner returns a scanner that stands before an input in a situation, and the offset at which it has the input.
func (s *side) newScanner(at situation, input string) (*scanner.Scanner, int) {
	leadIn := s.leadIn(at.context)
	sc := s.machineAfter(at.after).NewScanner()
	sc.ResetString(leadIn + input)
	mode := s.modes[at.mode]
	if mode.mode != 0 && s.pushesMode {
		sc.PushMode(scanner.Mode(mode.mode))
	} else if mode.mode != 0 {
		sc.SetMode(scanner.Mode(mode.mode))
	}
	if mode.text != "" {
		sc.Carry(mode.text)
	}
	if leadIn != "" {
		sc.Restore(sc.Save().At(len(leadIn)))
	}
	return sc, len(leadIn)
}

// scan yields the real scanner's tokens for an input that starts in a situation,
// and last EOF. It ends sooner if the budget is exhausted.
func (s *side) scan(at situation, input string, positions bool) iter.Seq[token] {
	return func(yield func(token) bool) {
		s.budget.Spend(scanSteps + len(input)/readsPerStep)
		sc, leadIn := s.newScanner(at, input)
		yieldNext := func() bool {
			t := sc.Next()
			if t.Kind == scanner.EOF {
				yield(token{kind: s.program.Kinds[t.Kind], start: len(input), end: len(input)})
				return false
			}
			found := token{kind: s.program.Kinds[t.Kind], start: t.Start - leadIn, end: t.End - leadIn}
			if positions {
				position := sc.Position(t.Start)
				found.line, found.column = position.Line, position.Column
			}
			if t.Kind == scanner.Error && len(s.messages) > 0 {
				found.message = s.ownMessage(sc.TokenErr(t))
			}
			return yield(found)
		}
		// The replay pays for each token before the scanner looks for it. Layout
		// can drop any number of tokens, so there it pays for all of them first.
		for m := range s.replay(at, input) {
			if m.givesToken && s.program.Layout == nil && !yieldNext() {
				return
			}
		}
		for !s.budget.Exhausted() && yieldNext() { // what is held at the end of input, and EOF
			s.budget.Spend(1)
		}
	}
}

// ownMessage returns the message of a token's error, if the spec wrote it.
func (s *side) ownMessage(err error) string {
	var fault *scanner.ScanError
	if errors.As(err, &fault) && s.messages[fault.Msg] {
		return fault.Msg
	}
	return ""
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

// firstUnequal returns the first items at which two sequences differ. It takes no more from either,
// and reports false if one of them ends before that.
func firstUnequal[T token | match](a, b iter.Seq[T], equal func(x, y T) bool) (x, y T, found bool) {
	nextOfB, stop := iter.Pull(b)
	defer stop()
	for x = range a {
		y, found = nextOfB()
		if !found || !equal(x, y) {
			return x, y, found
		}
	}
	return x, y, false
}

// confirm scans an input with both lexers, as far as the first tokens that differ, and describes
// those. It returns nil if there are none, or if the budget is exhausted first.
func (m *model) confirm(from configuration, input string) *Difference {
	positions := m.countsPositions && from == startOfInput
	first := m.sides[0].scan(from.of(0), input, positions)
	second := m.sides[1].scan(from.of(1), input, positions)
	a, b, found := firstUnequal(first, second, func(a, b token) bool { return a == b })
	if !found {
		return nil
	}
	d := &Difference{Input: input, Offset: min(a.start, b.start)}
	d.A, d.B = a.describe(d), b.describe(d)
	switch {
	case d.A != d.B:
	case a.line != b.line:
		d.A += fmt.Sprintf(" in line %d, column %d", a.line, a.column)
		d.B += fmt.Sprintf(" in line %d, column %d", b.line, b.column)
	default:
		d.A += fmt.Sprintf(" in column %d", a.column)
		d.B += fmt.Sprintf(" in column %d", b.column)
	}
	return d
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
