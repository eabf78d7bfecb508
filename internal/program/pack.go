package program

import (
	"slices"
	"unicode"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/scanner"
)

const base = scanner.NumberBase

type writer []byte

func (w *writer) put(numbers ...int) {
	for _, n := range numbers {
		start := len(*w)
		*w = append(*w, byte('A'+n%base))
		for n /= base; n > 0; n /= base {
			*w = append(*w, byte('a'+n%base))
		}
		slices.Reverse((*w)[start:])
	}
}

func bit(set bool, value int) int {
	if set {
		return value
	}
	return 0
}

func (p *Program) pack(columns []charset.Set) scanner.Packed {
	members := make([]rune, len(columns))
	for i, set := range columns {
		members[i], _ = set.Example()
	}
	packed := scanner.Packed{Classes: packClasses(columns), Rows: p.packRows(members)}
	packed.Outcomes, packed.Messages = p.packOutcomes(members)
	var w writer
	entries := p.Entries()
	w.put(len(entries))
	for _, e := range entries {
		w.put(int(e.Starts[0]), int(e.Starts[1]), int(e.Starts[2]), int(e.EOF))
	}
	if p.hasUnmatched() {
		for _, e := range entries {
			w.put(int(e.Unmatched))
		}
	}
	packed.Modes = string(w)
	return packed
}

func packClasses(columns []charset.Set) string {
	type interval struct{ lo, column int }
	var intervals []interval
	for column, set := range columns {
		for r := range set.Ranges() {
			intervals = append(intervals, interval{int(r.Lo), column})
		}
	}
	slices.SortFunc(intervals, func(a, b interval) int { return a.lo - b.lo })
	intervals = slices.CompactFunc(intervals, func(a, b interval) bool { return a.column == b.column })
	var w writer
	w.put(len(columns), len(intervals))
	for i, in := range intervals {
		end := unicode.MaxRune + 1
		if i+1 < len(intervals) {
			end = rune(intervals[i+1].lo)
		}
		w.put(int(end)-in.lo, in.column)
	}
	return string(w)
}

// packRows writes each row as its difference from an earlier one. Most rows of a
// lexer are nearly empty, or nearly that of the identifier state that they lead to.
func (p *Program) packRows(members []rune) string {
	d := p.DFA
	classes := make([]int, len(members))
	for i, c := range members {
		classes[i] = d.Alphabet().ClassOf(c)
	}
	var w writer
	var runs, best []int
	w.put(d.Len())
	for s := dfa.State(1); int(s) < d.Len(); s++ {
		model := dfa.Dead
		best = differences(best[:0], d, classes, s, model)
		for _, other := range []dfa.State{s - 1, commonest(d, classes, s)} {
			if other < s {
				if runs = differences(runs[:0], d, classes, s, other); len(runs) < len(best) {
					model, best, runs = other, runs, best
				}
			}
		}
		w.put(int(model), int(d.Label(s)), len(best)/3)
		w.put(best...)
	}
	return string(w)
}

// commonest returns the live state that most columns of s lead to, if one has a majority.
func commonest(d *dfa.DFA, classes []int, s dfa.State) (leader dfa.State) {
	lead := 0
	for _, class := range classes {
		switch to := d.Next(s, class); {
		case to == dfa.Dead:
		case lead == 0 || to == leader:
			leader, lead = to, lead+1
		default:
			lead--
		}
	}
	return leader
}

// differences appends a gap, a length and a target for each run in which s is not like model.
func differences(runs []int, d *dfa.DFA, classes []int, s, model dfa.State) []int {
	end := 0
	for column, class := range classes {
		to := d.Next(s, class)
		switch n := len(runs); {
		case to == d.Next(model, class):
			continue
		case n > 0 && end == column && runs[n-1] == int(to):
			runs[n-2]++
		default:
			runs = append(runs, column-end, 1, int(to))
		}
		end = column + 1
	}
	return runs
}

func (o Outcome) hasVeto() bool { return o.Guard != nil && o.Guard.Veto != dfa.Dead }

// parts returns the bits that say which parts the packed outcome has.
func (o Outcome) parts() int {
	return bit(o.Skip, scanner.HasSkip) |
		bit(o.More, scanner.HasMore) |
		bit(o.Guard != nil && o.Guard.LineEnd, scanner.HasCRLF) |
		bit(o.Message != "", scanner.HasMessage) |
		bit(len(o.Changes) > 0, scanner.HasChanges) |
		bit(o.Head != dfa.Dead, scanner.HasLookahead) |
		bit(o.Guard != nil, scanner.HasGuard) |
		bit(o.hasVeto(), scanner.HasVeto) |
		bit(o.Same != 0, scanner.HasSame) |
		bit(o.Captures(), scanner.HasCaptures)
}

// Captures reports whether the action gives a mode the text of a group.
func (a Action) Captures() bool {
	return slices.ContainsFunc(a.Changes, func(c Change) bool { return c.Capture != 0 })
}

func (p *Program) packOutcomes(members []rune) (packed string, messages []string) {
	var w writer
	w.put(len(p.Outcomes))
	for _, o := range p.Outcomes[1:] {
		w.put(o.Kind, o.parts())
		if o.Message != "" {
			if !slices.Contains(messages, o.Message) {
				messages = append(messages, o.Message)
			}
			w.put(slices.Index(messages, o.Message))
		}
		if len(o.Changes) > 0 {
			w.put(len(o.Changes))
			for _, c := range o.Changes {
				w.put(int(c.Verb), c.Mode)
			}
		}
		if o.Head != dfa.Dead {
			w.put(int(o.Head), int(o.Tail))
		}
		if o.Guard != nil {
			w.put(int(o.Otherwise))
			for _, c := range members {
				w.put(bit(o.Guard.Next.Contains(c), 1))
			}
		}
		if o.hasVeto() {
			w.put(int(o.Guard.Veto))
		}
		if o.Same != 0 {
			w.put(int(o.Otherwise), o.Same)
		}
		if o.Captures() {
			for _, c := range o.Changes {
				w.put(c.Capture)
			}
		}
	}
	return string(w), messages
}
