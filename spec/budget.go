package spec

import (
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/syntax"
)

// A budget counts what makes syntax trees large and slow to build, over a whole spec.
type budget struct {
	text, operators, classes int
	exhausted                bool

	listed   int // kinds in lists, up to maxListed
	searched int // nodes searched for groups, up to maxSearched
}

// So much text, or so many operators, pass the limit on NFA states too, unless
// they are nearly all escapes and comments.
const (
	maxPatternText = 8 << 20
	maxOperators   = syntax.Max
	maxClasses     = 20_000 // each can take kilobytes
)

// spend charges for a literal, a keyword or a regex, and reports whether to build its tree.
func (r *resolver) spend(t token) bool {
	b := &r.spent
	if b.exhausted || r.Full() {
		return false
	}
	b.text += len(t.Value)
	for i := 0; t.Type == regexToken && i < len(t.Value); i++ {
		if c := t.Value[i]; c == '\\' {
			if i++; t.Value[i] == 'p' || t.Value[i] == 'P' {
				b.classes++
			}
		} else if strings.IndexByte("*+?{|(", c) >= 0 {
			b.operators++
		}
	}
	switch {
	case b.text > maxPatternText:
		r.Fail(offsetOf(t), "", "the literals and regexes pass the limit of 8 MiB in all")
	case b.operators > maxOperators:
		r.Fail(offsetOf(t), "", "the regexes pass the limit of %s operators in all", diag.Count(maxOperators))
	case b.classes > maxClasses:
		r.Fail(offsetOf(t), `name each \p{…} once, in a let line`,
			"the regexes pass the limit of %s Unicode classes in all", diag.Count(maxClasses))
	default:
		return true
	}
	b.exhausted = true
	return false
}
