package ucd_test

import (
	"maps"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/ucd"
)

func TestTablesEqualGos(t *testing.T) {
	if unicode.Version != ucd.Version {
		t.Skipf("this Go has Unicode %s", unicode.Version)
	}
	tables := maps.Clone(unicode.Scripts)
	maps.Copy(tables, unicode.Categories)
	if tables["Cn"] == nil {
		delete(tables, "C") // before Go 1.25 it left out the unassigned characters
	}
	for name, table := range tables {
		var chars []rune
		for _, r := range table.R16 {
			for c := rune(r.Lo); c <= rune(r.Hi); c += rune(r.Stride) {
				chars = append(chars, c)
			}
		}
		for _, r := range table.R32 {
			for c := rune(r.Lo); c <= rune(r.Hi); c += rune(r.Stride) {
				chars = append(chars, c)
			}
		}
		set, ok := ucd.Class(name)
		assert.True(t, ok && set.Equal(charset.Of(chars...)), name)
	}
	for c := range rune(0x20000) {
		orbit := []rune{c}
		for f := unicode.SimpleFold(c); f != c; f = unicode.SimpleFold(f) {
			orbit = append(orbit, f)
		}
		require.True(t, ucd.Fold(charset.Of(c)).Equal(charset.Of(orbit...)), "%U", c)
	}
}

func TestNames(t *testing.T) {
	for name, member := range map[string]rune{"uppercase letter": 'A', "XID_Start": '世', "xid-continue": '_', "Any": 0, "ASCII": '~', "Assigned": 'é', "LC": 'ǅ'} {
		set, ok := ucd.Class(name)
		assert.True(t, ok && set.Contains(member), name)
	}
	start, _ := ucd.Class("XID_Start")
	assert.False(t, start.Contains('1'))
	_, ok := ucd.Class("Klingon")
	assert.False(t, ok)
}
