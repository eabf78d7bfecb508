package spec

import (
	"slices"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/ucd"
	"github.com/munchlex/munch/regex"
)

// twins are the two characters that a spec with badbyte cannot tell apart.
const twins = string(ucd.BadByte) + string(ucd.BadByteTwin)

// findBadByte looks for the word badbyte before any pattern is read, since it changes how all are read.
func (r *resolver) findBadByte() {
	if r.fragments["badbyte"] != nil || r.spec.Bytes {
		return
	}
	isBadByte := func(t token) bool { return t.Type == nameToken && t.Value == "badbyte" }
	for _, s := range r.statements {
		hasPattern := s.line != nil && (s.isRule() || s.isLet())
		if hasPattern && slices.ContainsFunc(s.tokens[s.equals()+1:s.patternEnd()], isBadByte) {
			r.spec.BadByte = true
			r.flags |= regex.BadBytes
			return
		}
	}
}

func (r *resolver) badByte(word token) pattern {
	if r.spec.Bytes {
		r.Fail(offsetOf(word), `drop option bytes, or list the bytes, as in /[\x80-\xFF]/`,
			"badbyte has no meaning with option bytes, where every byte is a character")
		return pattern{}
	}
	return pattern{node: regex.Class(charset.Of(ucd.BadByte))}
}
