package explain

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/table"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/show/view"
	"github.com/munchlex/munch/internal/tool/stage"
)

// How much is printed, unless all is asked for.
const (
	shortRows  = 64  // of a table, or of any other list
	shortSteps = 256 // and then up to the next state that is marked
	shortWidth = 300 // characters in a line
)

// A printer cuts long output, and remembers that it did.
type printer struct {
	*bufio.Writer // it keeps the first error for Flush
	all, cut      bool
}

func (p *printer) rows() int {
	if p.all {
		return math.MaxInt
	}
	return shortRows
}

// line prints text, which may be several lines.
func (p *printer) line(format string, args ...any) {
	for line := range strings.SplitSeq(strings.TrimSuffix(fmt.Sprintf(format, args...), "\n"), "\n") {
		if !p.all && len(line) > shortWidth {
			if chars := []rune(line); len(chars) > shortWidth {
				line, p.cut = string(chars[:shortWidth])+"…", true
			}
		}
		_, _ = p.WriteString(line + "\n")
	}
}

// more says how many things were left out, if any were.
func (p *printer) more(n int, things string) {
	if n > 0 {
		p.line("… and %s more %s", diag.Count(n), things)
		p.cut = true
	}
}

func (p *printer) list(indent string, lines []string) {
	for _, line := range lines[:min(len(lines), p.rows())] {
		p.line("%s%s", indent, line)
	}
	p.more(len(lines)-p.rows(), "lines")
}

func (p *printer) table(title string, a *view.Automaton) {
	p.line("%s\n\n%s", title, table.Of(a, p.rows()).Text())
	p.more(len(a.States)-p.rows(), "states")
}

func (p *printer) finish() error {
	if p.cut {
		p.line("\nLong output was cut; add --all to see everything.")
	}
	return p.Flush()
}

// TextOptions say how much Text prints.
type TextOptions struct {
	stage.Options
	All      bool // cut nothing, however long
	Thompson bool // start with Thompson's construction
}

// Text prints the construction.
func Text(w io.Writer, m *load.Mode, o TextOptions) error {
	p := &printer{Writer: bufio.NewWriter(w), all: o.All}
	s, err := record(m, o.Options, p.rows())
	if err != nil {
		return err
	}
	if o.Thompson {
		p.thompson(s)
	}
	p.table("1. The NFA", s.nfa)
	for _, remark := range s.remarks() {
		p.line("\n%s", remark)
	}
	p.line("\n2. Subset construction\n\n%s", strings.Join(s.words(s.steps[0]), " "))
	p.subsets(s)
	p.table("\n3. The DFA", s.dfa)
	if o.Dead && !s.showsDead() {
		p.line("\nNo move leads to the dead state.")
	}

	p.line("\n4. Minimisation\n\n")
	g, minimal := s.minimal()
	p.rounds(s)
	p.list("", s.merges(g))
	p.table("\n5. The minimal DFA", minimal)
	p.line("\n%s", s.counts(g))
	return p.finish()
}

func (p *printer) thompson(s *story) {
	p.line("0. Thompson's construction\n\n")
	parts, total := s.thompson(p.rows())
	if total == 0 {
		p.line("This automaton was not built from a pattern, so there are no steps.")
	}
	for _, part := range parts {
		p.line("%s: %s", part.Operator, part.Pattern)
		p.list("  ", part.Lines)
	}
	p.more(total-len(parts), "steps")
	p.line("")
}

func (p *printer) subsets(s *story) {
	width, marked := len(s.dfa.Symbols), 0
	for steps := range slices.Chunk(s.steps[1:], max(width, 1)) {
		if !p.all && marked*width >= shortSteps {
			break
		}
		marked++
		name, set := s.named.NameOf(steps[0].From), s.named.Subset(steps[0].From)
		if name != set {
			name += " = " + set
		}
		var grid table.Grid
		for _, step := range steps {
			grid = append(grid, s.words(step))
		}
		p.line("\nMark %s", name)
		p.list("  ", strings.Split(strings.TrimSpace(grid.Text()), "\n"))
	}
	if width > 0 {
		p.more(s.named.DFA.Len()-1-marked, "states to mark")
	}
}

func (p *printer) rounds(s *story) {
	const shortWork = 1 << 18 // rounds times states: a round looks at every state, and a chain needs as many rounds
	number, lines := 0, 0
	for r := range s.rounds {
		if len(r.groups) == 0 {
			return
		}
		if lines >= p.rows() || !p.all && number*len(s.blocks) > shortWork {
			p.line("… and more rounds")
			p.cut = true
			return
		}
		p.line("Round %d: %s", number, s.partition(r.groups))
		if number == 0 {
			p.list("  ", s.firstReasons())
		}
		p.list("  ", r.reasons)
		number, lines = number+1, lines+1+len(r.reasons)
	}
	p.line("Round %d: no group splits.", number)
}
