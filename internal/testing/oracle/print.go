package oracle

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

func modeName(mode int) string {
	if mode == 0 {
		return "main"
	}
	return "m" + strconv.Itoa(mode)
}

// String returns the spec file.
func (s *Spec) String() string {
	lines := s.declarations()
	for i, mode := range s.Modes {
		if i == 0 {
			lines = append(lines, mode.lines()...)
			continue
		}
		opening := "mode " + modeName(i) + " {"
		if !mode.Plain {
			opening = "extern " + opening
		}
		lines = slices.Concat(lines, []string{opening}, mode.lines(), []string{"}"})
	}
	return strings.Join(lines, "\n") + "\n"
}

// GoString is what rapid prints.
func (s *Spec) GoString() string { return "\n" + s.String() }

// declarations returns the lines that come before the rules.
func (s *Spec) declarations() (lines []string) {
	if s.Bytes {
		lines = append(lines, "option bytes")
	}
	if s.IgnoreCase {
		lines = append(lines, "option ignorecase")
	}
	if s.LineEnds != nil {
		line := "option newline"
		for _, end := range s.LineEnds {
			line += " " + strconv.Quote(end)
		}
		lines = append(lines, line)
	}
	for _, set := range s.Sets {
		lines = append(lines, "set "+set.Name+" = "+strings.Join(set.Members, " "))
	}
	if s.Trivia != nil {
		lines = append(lines, "trivia "+strings.Join(s.Trivia, " "))
	}
	if s.Layout != nil {
		lines = append(lines, s.Layout.lines()...)
	}
	return lines
}

func (l *Layout) lines() []string {
	lines := []string{"layout Newline"}
	if l.Blocks {
		lines[0] += " Indent Dedent"
	}
	if l.Tab > 0 {
		lines[0] += fmt.Sprint(" tab ", l.Tab)
	}
	for i := range l.Open {
		lines = append(lines, "brackets "+l.Open[i]+" "+l.Close[i])
	}
	return lines
}

func (m Mode) lines() (lines []string) {
	sharesLine := false // the last line is a keywords line
	for i := range len(m.Rules) + 1 {
		if m.Include > 0 && i == m.Place {
			lines, sharesLine = append(lines, "include "+modeName(m.Include)), false
		}
		if i == len(m.Rules) {
			break
		}
		if r := m.Rules[i]; r.Keyword && sharesLine {
			lines[len(lines)-1] += " " + r.Name
		} else {
			lines, sharesLine = append(lines, r.String()), r.Keyword
		}
	}
	return lines
}

func (r Rule) String() string {
	if r.Keyword {
		return "keywords " + r.Name
	}
	text := r.Name + " = " + r.pattern()
	if r.Same {
		text += " if same " + groupName
	}
	if r.NotAfter {
		text += " if not after " + strings.Join(r.After, " ")
	} else if r.After != nil {
		text += " if after " + strings.Join(r.After, " ")
	}
	if actions := r.actions(); len(actions) > 0 {
		text += " -> " + strings.Join(actions, ", ")
	}
	return text
}

func (r Rule) pattern() string {
	if r.EOF {
		return "eof"
	} else if r.Unmatched {
		return "unmatched"
	}
	text := r.Pattern.source()
	if r.Op != "" {
		text = "( " + text + " " + r.Op + " " + r.Operand.source() + " )"
	}
	if r.Start != "" {
		text = Expr{Text: r.Start}.source() + " " + text
	}
	if r.Ahead != "" {
		text += " " + r.Ahead + " " + r.Tail.source()
	}
	if r.End != "" {
		text += " " + Expr{Text: r.End}.source()
	}
	return text
}

func (r Rule) actions() (actions []string) {
	for _, c := range r.Changes {
		switch {
		case c.Verb == "pop":
			actions = append(actions, "pop")
		case c.Carry:
			actions = append(actions, c.Verb+" "+modeName(c.Mode)+"("+groupName+")")
		default:
			actions = append(actions, c.Verb+" "+modeName(c.Mode))
		}
	}
	if r.Fate == "error" {
		actions = append(actions, "error "+strconv.Quote(r.message()))
	} else if r.Fate != "" {
		actions = append(actions, r.Fate)
	}
	return actions
}
