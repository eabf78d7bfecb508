package group_test

import (
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/base/ucd"
	"github.com/munchlex/munch/internal/program/group"
	"github.com/munchlex/munch/regex"
)

// textsUpTo returns all texts of a and b up to a length, the shortest first.
func textsUpTo(length int) []string {
	texts := []string{""}
	for i := 0; len(texts[i]) < length; i++ {
		texts = append(texts, texts[i]+"a", texts[i]+"b")
	}
	return texts
}

func TestTextsAndHoldingAgreeWithFind(t *testing.T) {
	build := func(pattern string) *group.Matcher {
		node, err := regex.Parse(pattern, 0)
		require.NoError(t, err)
		m, err := (&group.Builder{Budget: &group.Budget{}}).Build([]string{"x"}, node)
		require.NoError(t, err)
		return m
	}
	patterns := []string{
		`(?P<x>a*)`, `a*(?P<x>a*b?)`, `(?P<x>a*)ab`, `(?P<x>a|bb)+`, `(?:(?P<x>a+)b)*`, `(?P<x>|a)a*b`,
		`(?P<x>[ab]*)b[ab]*`, `(?P<x>a)(?P<x>b+)`, `b(?P<x>ab)?`, `(?:(?P<x>a?)b|a)+`, `(?P<x>a+)*`, `(?P<x>[ab]{2})+a?`,
	}
	for _, pattern := range patterns {
		m := build(pattern)
		whole := regexp.MustCompile("^(?:" + pattern + ")$")
		heldIn := func(text string) string {
			if span := m.Find(text)[0]; span != group.Absent {
				return text[span.Start:span.End]
			}
			return ""
		}
		held := map[string]bool{}
		for _, text := range textsUpTo(8) {
			if whole.MatchString(text) {
				held[heldIn(text)] = true
			}
		}
		texts, err := group.Texts(m, &group.Budget{})
		require.NoError(t, err)
		for _, text := range textsUpTo(4) {
			assert.Equal(t, held[text], texts.Accepts(text), "%q in %s", text, pattern)
		}

		for _, text := range textsUpTo(3)[1:] {
			only, err := group.Texts(build("(?P<x>"+text+")"), &group.Budget{})
			require.NoError(t, err)
			match, found, err := group.DifferenceHolding([2]*group.Matcher{nil, m}, group.Holding{Side: 1, Texts: only}, ucd.BadByteUse{}, &group.Budget{})
			require.NoError(t, err)
			if assert.Equal(t, held[text], found, "%q in %s", text, pattern) && found {
				assert.Equal(t, text, heldIn(string(match)), pattern)
			}
		}
	}
}
