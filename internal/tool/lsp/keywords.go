package lsp

// A keyword matches its own name, so it cannot be renamed where it stands. Renaming Else to Otherwise in
//
//	keywords If Else While
//
// gives the three lines below. The rules keep their order, and so their priority and their kinds' numbers.
//
//	keywords If
//	Otherwise = "else"
//	keywords While

import (
	"strconv"
	"strings"

	"github.com/munchlex/munch/internal/base/syntax"
	"github.com/munchlex/munch/internal/tool/lsp/draft"
)

// splitKeywords returns the text of a keywords statement in which one name has become a rule with another.
func (d *document) splitKeywords(s *draft.Statement, from, to string) string {
	var lines []string
	addComments := func(start, end int) {
		for _, comment := range d.draft().Comments {
			switch {
			case comment.Offset < start || comment.Offset >= end:
			case len(lines) > 0 && !d.startsLine(comment.Offset):
				lines[len(lines)-1] += " " + comment.Text
			default:
				lines = append(lines, comment.Text)
			}
		}
	}
	done := s.Start()
	for _, run := range keywordRuns(s, from) {
		addComments(done, run.first.Offset)
		done = run.last.End()
		if run.first.Text == from {
			lines = append(lines, to+" = "+strconv.Quote(syntax.KeywordText(from)))
			continue
		}
		names := d.text[run.first.Offset:done]
		if run.startsInside {
			names = "(" + names
		}
		if run.endsInside {
			names += ")"
		}
		lines = append(lines, "keywords "+names)
	}
	addComments(done, s.End())
	end := ""
	if last := lines[len(lines)-1]; strings.Contains(last[strings.LastIndex(last, "\n")+1:], "#") && !d.endsLine(s.End()) {
		end = "\n" // or the comment would swallow what follows, such as a mode's }
	}
	return strings.Join(lines, "\n"+d.indentAt(s.Start())) + end
}

// A keywordRun is the name that is being renamed, or else all names between two places of that.
type keywordRun struct {
	first, last              *draft.Token
	startsInside, endsInside bool // of parentheses
}

func keywordRuns(s *draft.Statement, renamed string) (runs []keywordRun) {
	inside := false
	for _, t := range s.Tokens[1:] {
		switch last := len(runs) - 1; {
		case t.Text == "(" || t.Text == ")":
			inside = t.Text == "("
		case t.Text == ",":
		case t.Text == renamed || last < 0 || runs[last].last.Text == renamed:
			runs = append(runs, keywordRun{t, t, inside, inside})
		default:
			runs[last].last, runs[last].endsInside = t, inside
		}
	}
	return runs
}
