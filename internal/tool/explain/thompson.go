package explain

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/thompson"
)

// A part is one step of Thompson's construction, in words.
type part struct {
	Operator string         `json:"operator"`
	Pattern  string         `json:"pattern"`
	Start    thompson.State `json:"start"`
	End      thompson.State `json:"end"`
	Lines    []string       `json:"lines"`
}

// thompson returns the first steps of the construction, and how many there are in all.
func (s *story) thompson(most int) (parts []part, total int) {
	all := s.mode.NFA.Parts()
	patterns := newPatternWriter(s.nfa)
	var finished []thompson.Part // those that no later part has taken in yet
	for _, p := range all[:min(most, len(all))] {
		first := len(finished)
		for first > 0 && finished[first-1].Start >= p.Start {
			first--
		}
		operator, line := describe(p, finished[first:])
		finished = append(finished[:first], p)

		lines := []string{line}
		if label := s.mode.NFA.Label(p.End); label != dfa.Reject && s.isWhole(p) {
			lines = append(lines, acceptance(p, s.mode.Rules[label]))
		}
		parts = append(parts, part{operator, patterns.text(p.Node), p.Start, p.End, lines})
	}
	return parts, len(all)
}

// isWhole reports whether a part that ends in an accepting state is all of its pattern.
func (s *story) isWhole(p thompson.Part) bool { return s.nfa.States[p.Start].Start }

func acceptance(p thompson.Part, rule string) string {
	if rule == "" {
		return fmt.Sprintf("The NFA starts in %d and accepts in %d.", p.Start, p.End)
	}
	return fmt.Sprintf("The rule %s starts in %d and accepts in %d.", rule, p.Start, p.End)
}

// describe names a part's operator, and says what it adds to its operands.
func describe(p thompson.Part, operands []thompson.Part) (operator, line string) {
	var starts, ends []string
	for _, o := range operands {
		starts = append(starts, strconv.Itoa(int(o.Start)))
		ends = append(ends, strconv.Itoa(int(o.End)))
	}
	switch p.Node.Op {
	case regex.OpEmpty:
		return "Empty string", fmt.Sprintf("An ε-move leads from %d to %d.", p.Start, p.End)
	case regex.OpClass:
		return describeClass(p)
	case regex.OpConcat:
		chain := strings.Join(append(starts, strconv.Itoa(int(p.End))), " → ")
		return "Concatenation", "Each part ends where the next one starts: " + chain + "."
	case regex.OpAlternate:
		in := fmt.Sprintf("From %d, ε-moves lead into the choices, at %s.", p.Start, inWords(starts))
		return "Union", fmt.Sprintf("%s From their ends, %s, they lead to %d.", in, inWords(ends), p.End)
	case regex.OpRepeat:
		return describeRepeat(p, operands)
	}
	const copied = "Thompson has no rule for this. It is built as a DFA, and copied in from %d to %d."
	return embedded[p.Node.Op], fmt.Sprintf(copied, p.Start, p.End)
}

var embedded = map[regex.Op]string{
	regex.OpUntil: "Until", regex.OpIntersect: "Intersection", regex.OpSubtract: "Difference",
}

func describeClass(p thompson.Part) (operator, line string) {
	switch p.Node.Set.Len() {
	case 0:
		return "Empty set", fmt.Sprintf("Nothing leads from %d to %d.", p.Start, p.End)
	case 1:
		return "Symbol", fmt.Sprintf("An edge from %d to %d reads it.", p.Start, p.End)
	}
	return "Class", fmt.Sprintf("An edge from %d to %d reads any one of its characters.", p.Start, p.End)
}

func describeRepeat(p thompson.Part, copies []thompson.Part) (operator, line string) {
	least, most := p.Node.Min, p.Node.Max
	if len(copies) == 0 {
		return "Count", "No copies need no states."
	}
	last := copies[len(copies)-1]
	enter := fmt.Sprintf("From %d, ε-moves enter at %d or skip to %d.", p.Start, last.Start, p.End)
	repeat := fmt.Sprintf("From %d, ε-moves go back to %d or on to %d.", last.End, last.Start, p.End)
	switch {
	case least == 0 && most == regex.Unbounded:
		return "Star", enter + " " + repeat
	case least == 1 && most == regex.Unbounded:
		return "One or more", fmt.Sprintf("From %d, an ε-move enters at %d. %s", p.Start, last.Start, repeat)
	case least == 0 && most == 1:
		return "Option", fmt.Sprintf("%s From %d, one goes on to %d.", enter, last.End, p.End)
	}
	line = fmt.Sprintf("The copies stand in a row from %d to %d.", p.Start, p.End)
	switch {
	case most == regex.Unbounded:
		line += " The last one repeats. " + repeat
	case most > least:
		line += fmt.Sprintf(" After %s of them, ε-moves can skip the rest.", diag.Count(least))
	}
	return "Count", line
}

// inWords lists items as in "a, b and c".
func inWords(items []string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}
