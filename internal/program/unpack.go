package program

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/spec"
)

// A TableError says which packed table is damaged, and where.
type TableError struct {
	Table  string // a field name of scanner.Packed
	Offset int
	Reason string
}

func (e *TableError) Error() string {
	return fmt.Sprintf("the %s table is damaged: %s", strings.ToLower(e.Table), e.Reason)
}

// A reader reads numbers that may have been tampered with. After its first
// error it returns zeros.
type reader struct {
	table, text string
	at          int
	err         error
}

func (r *reader) fail(reason string) {
	if r.err == nil {
		r.err = &TableError{r.table, r.at, reason}
	}
}

// below reads a number that must be less than limit.
func (r *reader) below(limit int) int {
	for n := 0; r.err == nil; r.at++ {
		if r.at == len(r.text) {
			r.fail("it ends too soon")
			break
		}
		switch c := r.text[r.at]; {
		case c == '\n':
		case n >= min(limit, math.MaxInt32/base-1):
			r.fail("a number is out of range")
		case 'a' <= c && c <= 'z':
			n = n*base + int(c-'a')
		case c < 'A' || c > 'Z':
			r.fail("it holds something other than letters")
		case n*base+int(c-'A') >= limit:
			r.fail("a number is out of range")
		default:
			r.at++
			return n*base + int(c-'A')
		}
	}
	return 0
}

// count reads how many items follow, which must be at least one and at most limit.
func (r *reader) count(limit int) int {
	n := r.below(min(limit, len(r.text)) + 1)
	if n == 0 {
		r.fail("it is empty")
	}
	return max(n, 1)
}

func (r *reader) goesOn() bool { return strings.TrimSpace(r.text[min(r.at, len(r.text)):]) != "" }

func (r *reader) finish() error {
	if r.goesOn() {
		r.fail("it goes on after its end")
	}
	return r.err
}

// Unpack fills in a program from its packed tables. Its Kinds, the names of
// its Modes, and all that Literals returns must be there already.
func (p *Program) Unpack(packed scanner.Packed) error {
	columns, err := unpackClasses(&reader{table: "Classes", text: packed.Classes})
	if err != nil {
		return err
	}
	outcomes := &reader{table: "Outcomes", text: packed.Outcomes}
	p.Outcomes = make([]Outcome, outcomes.count(math.MaxInt32-1))
	if err := p.unpackRows(&reader{table: "Rows", text: packed.Rows}, columns); err != nil {
		return err
	}
	for label := 1; label < len(p.Outcomes); label++ {
		p.unpackOutcome(outcomes, label, columns, packed.Messages)
	}
	if err := outcomes.finish(); err != nil {
		return err
	}

	r := &reader{table: "Modes", text: packed.Modes}
	p.unpackEntries(r)
	p.DFA = p.DFA.From(p.Modes[0].Entries[0].Starts[AtInputStart])
	if err := r.finish(); err != nil {
		return err
	}
	switch label, err := p.FindEmptyCycle(&shortest.Budget{}); {
	case err != nil:
		r.fail("it cannot be shown that no empty matches form a cycle: " + err.Error())
	case label != dfa.Reject:
		r.fail("empty matches form a cycle")
	}
	return r.err
}

func (p *Program) unpackEntries(r *reader) {
	classes := 1
	for _, role := range p.Roles {
		classes = max(classes, role.After+1)
	}
	entries := make([]Entry, r.count(math.MaxInt32-1))
	if len(entries)/classes != len(p.Modes) || len(entries)%classes != 0 {
		r.fail("it does not fit the names of the modes")
		entries, classes = make([]Entry, len(p.Modes)), 1
	}
	for i := range entries {
		e := &entries[i]
		for context := range e.Starts {
			if e.Starts[context] = dfa.State(r.below(p.DFA.Len())); p.DFA.Label(e.Starts[context]) != dfa.Reject {
				r.fail("a mode matches the empty string")
			}
		}
		e.EOF = dfa.Label(r.below(len(p.Outcomes)))
	}
	if r.goesOn() {
		for i := range entries {
			entries[i].Unmatched = dfa.Label(r.below(len(p.Outcomes)))
			if o := p.Outcomes[entries[i].Unmatched]; o.Guard != nil || o.Head != dfa.Dead {
				r.fail("an unmatched rule looks ahead")
			}
		}
	}
	for _, e := range entries {
		if eof, rest := p.Outcomes[e.EOF], p.Outcomes[e.Unmatched]; eof.Same != 0 || rest.Same != 0 || eof.Captures() || rest.Captures() {
			r.fail("a rule without a pattern has a group")
		}
	}
	for i := range p.Modes {
		p.Modes[i].Entries = entries[i*classes:][:classes]
	}
}

func unpackClasses(r *reader) ([]charset.Set, error) {
	ranges := make([][]charset.Range, r.count(unicode.MaxRune))
	lo := rune(0)
	for range r.count(unicode.MaxRune) {
		end := lo + rune(r.below(int(unicode.MaxRune-lo)+2))
		column := r.below(len(ranges))
		ranges[column], lo = append(ranges[column], charset.Range{Lo: lo, Hi: end - 1}), end
	}
	if lo != unicode.MaxRune+1 {
		r.fail("it leaves characters out")
	}
	columns := make([]charset.Set, len(ranges))
	for i := range columns {
		columns[i] = charset.FromRanges(ranges[i]...)
	}
	return columns, r.finish()
}

func (p *Program) unpackRows(r *reader, columns []charset.Set) error {
	labels := make([]dfa.Label, r.count(dfa.MaxCells/len(columns)))
	width := len(columns)
	cells := make([]dfa.State, len(labels)*width)
	for s := 1; s < len(labels) && r.err == nil; s++ {
		row := cells[s*width:][:width]
		copy(row, cells[r.below(s)*width:])
		labels[s] = dfa.Label(r.below(len(p.Outcomes)))
		for range r.below(width + 1) {
			row = row[r.below(len(row)+1):]
			length, to := r.below(len(row)+1), dfa.State(r.below(len(labels)))
			for i := range length {
				row[i] = to
			}
			row = row[length:]
		}
	}
	if err := r.finish(); err != nil {
		return err
	}

	alphabet := charset.Partition(columns...)
	next := make([]dfa.State, len(labels)*alphabet.Len())
	for column, set := range columns {
		for _, class := range alphabet.Classes(set) {
			for s := range labels {
				next[s*alphabet.Len()+class] = cells[s*width+column]
			}
		}
	}
	var err error
	if p.DFA, err = dfa.New(alphabet, next, labels, dfa.Dead); err != nil {
		return errors.Join(&TableError{Table: r.table, Reason: "it is no DFA"}, err)
	}
	return nil
}

func (p *Program) unpackOutcome(r *reader, label int, columns []charset.Set, messages []string) {
	o := &p.Outcomes[label]
	o.Kind = r.below(len(p.Kinds))
	has := r.below(2 * scanner.HasCaptures)
	o.Skip, o.More = has&scanner.HasSkip != 0, has&scanner.HasMore != 0
	givesNoKind := has&(scanner.HasSkip|scanner.HasMore|scanner.HasMessage) != 0
	needsGuard := has&(scanner.HasCRLF|scanner.HasVeto) != 0
	if o.Kind == KindEOF || o.Skip && o.More || givesNoKind && o.Kind != KindError || needsGuard && has&scanner.HasGuard == 0 {
		r.fail("an outcome contradicts itself")
	}
	if has&scanner.HasMessage != 0 {
		if i := r.below(len(messages)); r.err == nil {
			o.Message = messages[i]
		}
	}
	if has&scanner.HasChanges != 0 {
		for range r.count(math.MaxInt32 - 1) {
			c := Change{Verb: spec.Verb(r.below(int(spec.Replace) + 1)), Mode: r.below(len(p.Modes))}
			if c.Verb == spec.Pop && c.Mode != 0 {
				r.fail("a pop names a mode")
			}
			o.Changes = append(o.Changes, c)
		}
	}
	if has&scanner.HasLookahead != 0 {
		o.Head, o.Tail = dfa.State(r.below(p.DFA.Len())), dfa.State(r.below(p.DFA.Len()))
		if p.DFA.Label(o.Head) != dfa.Reject && p.DFA.Label(o.Tail) != dfa.Reject {
			r.fail("an outcome matches the empty string")
		}
	}
	if has&scanner.HasGuard != 0 {
		o.Otherwise, o.Guard = dfa.Label(r.below(label)), &Guard{LineEnd: has&scanner.HasCRLF != 0}
		for _, set := range columns {
			if r.below(2) == 1 {
				o.Guard.Next = o.Guard.Next.Union(set)
			}
		}
	}
	if has&scanner.HasVeto != 0 && r.err == nil {
		o.Guard.Veto = dfa.State(r.below(p.DFA.Len()))
		bounded := p.DFA.Label(o.Guard.Veto) == dfa.Reject && !p.Loops(o.Guard.Veto)
		if o.Guard.Veto == dfa.Dead || !bounded || o.Guard.LineEnd || !o.Guard.Next.Complement().IsEmpty() {
			r.fail("a not followed by is not of the form that munch writes")
		}
	}
	if has&scanner.HasSame != 0 {
		o.Otherwise, o.Same = dfa.Label(r.below(label)), r.below(len(p.Captures)+1)
	}
	if has&scanner.HasCaptures != 0 {
		for i := range o.Changes {
			c := &o.Changes[i]
			if c.Capture = r.below(len(p.Captures) + 1); c.Capture != 0 && c.Verb == spec.Pop {
				r.fail("a pop names a group")
			}
		}
	}
}
