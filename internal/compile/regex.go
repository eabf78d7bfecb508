package compile

import (
	"errors"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/thompson"
)

// A Regex is a pattern that stands alone, outside a spec, for a set of strings.
type Regex struct {
	NFA *thompson.NFA

	source *diag.Source
	tree   *regex.Node
}

// Whole builds the NFA of the strings that a pattern in source matches whole. The error is a diag.List.
func Whole(source *diag.Source, tree *regex.Node) (*Regex, error) {
	return newRegex(source, tree, newPatterns(false, 0, &shortest.Budget{}).NFA)
}

// Search builds the NFA of the texts in which a pattern in source matches somewhere. The error is a diag.List.
func Search(source *diag.Source, tree *regex.Node) (*Regex, error) {
	return newRegex(source, tree, searchNFA)
}

func newRegex(source *diag.Source, tree *regex.Node, build func(*regex.Node) (*thompson.NFA, error)) (*Regex, error) {
	nfa, err := build(tree)
	r := &Regex{nfa, source, tree}
	if err != nil {
		return nil, r.Blame(err)
	}
	return r, nil
}

// Blame turns an error in building the pattern's automata into a diagnostic.
func (r *Regex) Blame(err error) diag.List {
	return diag.List{blame(r.source, err, "the pattern", 0, r.tree)}
}

// LooseAnchor returns the offset of an anchor in a pattern that has an alternative without one at each end.
// Such a pattern, like ^/static/, was most likely written for a search, and means something else whole.
func LooseAnchor(tree *regex.Node) (offset int, ok bool) {
	parts, _ := newPeeler().split(tree)
	var anchored, loose bool
	for _, part := range parts {
		loose = loose || part.start == free || part.end == free
		if part.start != free || part.end != free {
			anchored, offset = true, max(part.startAt, part.endAt)
		}
	}
	return offset, anchored && loose
}

// blame points at the part of a pattern that most likely caused err.
func blame(source *diag.Source, err error, subject string, offset int, trees ...*regex.Node) diag.Diagnostic {
	var anchor *misplacedAnchor
	if errors.As(err, &anchor) {
		return source.Errorf(anchor.offset, "%v", err).
			WithFix(`write \^ or \$ for the character, and \n for a line end; in a spec, "followed by" looks ahead`)
	}
	count := largestCount(&regex.Node{Op: regex.OpConcat, Subs: trees})
	if count != nil {
		offset = count.Offset
	}
	return source.Errorf(offset, "%s is too large: %v", subject, err).WithFix("%s", advice(err, count != nil))
}
