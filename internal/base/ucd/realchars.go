package ucd

import "github.com/munchlex/munch/charset"

// RealChars returns the characters that a set of a spec with badbyte stands for. That leaves out
// the bad byte, and has the real U+FDE1 exactly if the set has its twin.
func RealChars(set charset.Set) charset.Set {
	if set.Contains(BadByteTwin) {
		return set.Union(charset.Of(BadByte))
	}
	return set.Minus(charset.Of(BadByte))
}
