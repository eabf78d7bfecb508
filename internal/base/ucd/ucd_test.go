package ucd

import (
	"encoding/json"
	"maps"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/testing/testenv"
)

// tablesLike returns our tables of the version of Unicode that another program has.
func tablesLike(t *testing.T, program, version string) *Tables {
	for _, tables := range []*Tables{Default, Unicode17} {
		if strings.HasPrefix(tables.Version(), version) {
			return tables
		}
	}
	t.Skipf("this %s has Unicode %s, and munch has not", program, version)
	return nil
}

func TestTablesEqualGos(t *testing.T) {
	ours := tablesLike(t, "Go", unicode.Version)
	tables := maps.Clone(unicode.Scripts)
	maps.Copy(tables, unicode.Categories)
	maps.Copy(tables, unicode.Properties)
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
		set, ok := ours.Class(name)
		assert.True(t, ok && set.Equal(charset.Of(chars...)), name)
	}
	for c := range rune(0x20000) {
		orbit := []rune{c}
		for f := unicode.SimpleFold(c); f != c; f = unicode.SimpleFold(f) {
			orbit = append(orbit, f)
		}
		require.True(t, ours.Fold(charset.Of(c)).Equal(charset.Of(orbit...)), "%U", c)
	}
}

// askNode prints the ranges of each class named in its arguments that JavaScript knows, and for each
// character that has a case, those that equal it under the flag i.
const askNode = `
const chars = [];
for (let c = 0; c <= 0x10FFFF; c++) if (c < 0xD800 || c > 0xDFFF) chars.push(String.fromCodePoint(c));
const all = chars.join(""), classes = {}, orbits = {};
const last = run => [...run.slice(-2)].pop();
for (const name of process.argv.slice(1)) {
	for (const form of [name, "sc=" + name]) {
		let re;
		try { re = new RegExp("\\p{" + form + "}{1,4096}", "gu"); } catch { continue; }
		classes[name] = (all.match(re) ?? []).map(run => ({Lo: run.codePointAt(0), Hi: last(run).codePointAt(0)}));
	}
}
const cased = all.match(/\p{Cased}/gu).join("");
for (const c of cased) orbits[c] = cased.match(new RegExp(c, "giu")).join("");
console.log(JSON.stringify({classes, orbits}));`

// Node has the derived and the emoji properties, which Go lacks, and its tables come from ICU.
func TestTablesEqualNodes(t *testing.T) {
	if !testenv.Full() {
		t.Skip("only the full run asks Node")
	}
	node := testenv.Program(t, "node")
	ours := tablesLike(t, "Node", strings.TrimSpace(testenv.Run(t, "", node, "-p", "process.versions.unicode")))
	var theirs struct {
		Classes map[string][]charset.Range
		Orbits  map[string]string
	}
	output := testenv.Run(t, "", node, append([]string{"-e", askNode}, ours.Names()...)...)
	require.NoError(t, json.Unmarshal([]byte(output), &theirs))
	require.Contains(t, theirs.Classes, "Extended_Pictographic")
	for name, ranges := range theirs.Classes {
		set, _ := ours.Class(name)
		assert.True(t, set.Equal(charset.FromRanges(ranges...)), name)
	}
	require.NotEmpty(t, theirs.Orbits)
	for c, orbit := range theirs.Orbits {
		assert.True(t, ours.Fold(charset.Of([]rune(c)...)).Equal(charset.Of([]rune(orbit)...)), "%+q", c)
	}
	t.Logf("Unicode %s: %d of %d classes and %d letters compared",
		ours.Version(), len(theirs.Classes), len(ours.Names()), len(theirs.Orbits))
}

func TestNames(t *testing.T) {
	members := map[string]rune{
		"uppercase letter": 'A', "XID_Start": '世', "xid-continue": '_', "Any": 0, "ASCII": '~',
		"Assigned": 'é', "LC": 'ǅ',
		"ID_Start": '゛', "IDC": '·', "White_Space": '\u2028', "space": '\u0085', "Alpha": 'Ⅷ',
		"Emoji": '#', "ExtPict": '©',
	}
	for _, tables := range []*Tables{Default, Unicode17} {
		for name, member := range members {
			set, ok := tables.Class(name)
			assert.True(t, ok && set.Contains(member), name)
		}
		start, _ := tables.Class("XID_Start")
		assert.False(t, start.Contains('1') || start.Contains('゛'))
		_, ok := tables.Class("Klingon")
		assert.False(t, ok)
	}
}

func TestNoNameMeansTwoClasses(t *testing.T) {
	for _, d := range []*data{&data15, &data17} {
		meaning := map[string]string{"any": "", "ascii": "", "assigned": ""}
		for _, c := range d.all() {
			for name := range strings.FieldsSeq(c.name + " " + c.aliases) {
				require.NotContains(t, meaning, loose(name))
				meaning[loose(name)] = c.name
			}
		}
	}
}
