package compile

import (
	"errors"

	"github.com/munchlex/munch/internal/diag"
	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/thompson"
)

// A Regex is a pattern that stands for the strings that it matches whole.
type Regex struct {
	NFA      *thompson.NFA
	Warnings diag.List

	source *diag.Source
	tree   *regex.Node
}

// ParseRegex builds the NFA of a pattern. The error is a diag.List.
func ParseRegex(source *diag.Source, flags regex.Flags) (*Regex, error) {
	r := &Regex{source: source}
	var err error
	r.tree, err = regex.Parser{Flags: flags | regex.AllowLazy | regex.Epsilon, Warn: func(w regex.Error) {
		if len(r.Warnings) < diag.MaxReported {
			r.Warnings = append(r.Warnings, source.Warnf(w.Offset, "%s", w.Message).WithFix("%s", w.Fix))
		}
	}}.Parse(source.Text)
	if fault := (*regex.Error)(nil); errors.As(err, &fault) {
		return nil, diag.List{source.Errorf(fault.Offset, "%s", fault.Message).WithFix("%s", fault.Fix)}
	}
	if r.NFA, err = newPatterns(false, 0).NFA(r.tree); err != nil {
		return nil, r.Blame(err)
	}
	return r, nil
}

// Blame turns an error in building the pattern's automata into a diagnostic.
func (r *Regex) Blame(err error) diag.List {
	return diag.List{blame(r.source, err, "the pattern", 0, r.tree)}
}

// blame points at the part of a pattern that most likely caused err.
func blame(source *diag.Source, err error, subject string, offset int, trees ...*regex.Node) diag.Diagnostic {
	if anchor := (*misplacedAnchor)(nil); errors.As(err, &anchor) {
		return source.Errorf(anchor.offset, "%v", err).
			WithFix(`write \^ or \$ for the character, and \n for a line end; in a spec, "followed by" looks ahead`)
	}
	count := largestCount(&regex.Node{Op: regex.OpConcat, Subs: trees})
	if count != nil {
		offset = count.Offset
	}
	return source.Errorf(offset, "%s is too large: %v", subject, err).WithFix("%s", advice(err, count != nil))
}
