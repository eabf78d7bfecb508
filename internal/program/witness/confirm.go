package witness

import (
	"errors"
	"fmt"
	"iter"
	"strconv"
	"strings"

	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/scanner"
)

// A token is one that the real scanner gave.
type token struct {
	kind       string
	start, end int
	message    string // only one that the spec wrote; munch's own wording does not count
	column     int    // only after a byte-order mark; otherwise it follows from start
}

// leadIns has what to put before a text, and step over, to have it scanned in a context.
var leadIns = map[context]string{inLine: " ", atLineStart: "\n"}

// scanSteps is the cost of setting up a scan.
const scanSteps = 40

// scan yields the real scanner's tokens for an input that starts in a mode and
// a context, and last EOF. It ends sooner if the budget is exhausted.
func (s *side) scan(mode int, ctx context, input string) iter.Seq[token] {
	return func(yield func(token) bool) {
		s.budget.Spend(scanSteps + len(input)/readsPerStep)
		leadIn := len(leadIns[ctx])
		sc := s.program.Machine().NewScanner()
		sc.ResetString(leadIns[ctx] + input)
		if mode != 0 {
			sc.SetMode(scanner.Mode(mode))
		}
		if leadIn > 0 {
			sc.Restore(sc.Save().At(leadIn))
		}
		yieldNext := func() bool {
			t := sc.Next()
			if t.Kind == scanner.EOF {
				yield(token{kind: s.program.Kinds[t.Kind], start: len(input), end: len(input)})
				return false
			}
			found := token{kind: s.program.Kinds[t.Kind], start: t.Start - leadIn, end: t.End - leadIn}
			if strings.HasPrefix(input, program.ByteOrderMark) {
				found.column = sc.Position(t.Start).Column
			}
			if t.Kind == scanner.Error && len(s.messages) > 0 {
				found.message = s.ownMessage(sc.TokenErr(t))
			}
			return yield(found)
		}
		// The replay pays for each token before the scanner looks for it.
		for m := range s.replay(mode, ctx, input) {
			if m.givesToken && !yieldNext() {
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
	first := m.sides[0].scan(from.modes[0], from.context, input)
	second := m.sides[1].scan(from.modes[1], from.context, input)
	a, b, found := firstUnequal(first, second, func(a, b token) bool {
		if !m.countsColumns {
			a.column = b.column
		}
		return a == b
	})
	if !found {
		return nil
	}
	d := &Difference{Input: input, Offset: min(a.start, b.start)}
	d.A, d.B = a.describe(d), b.describe(d)
	if d.A == d.B {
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
