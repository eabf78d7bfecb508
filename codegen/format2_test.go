package codegen_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch"
	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/lexer"
)

// The release d4c460b wrote the .txt files in testdata/format2. They must never be written again.
func frozenFormat2(name string) string { return filepath.Join("testdata", "format2", name) }

func loadFormat2(t *testing.T, name string) *lexer.Lexer {
	source, err := munch.Load(frozenFormat2(name))
	require.NoError(t, err)
	l, err := source.Lexer()
	require.NoError(t, err)
	return l
}

func TestFormat2StillLoadsWhole(t *testing.T) {
	for _, c := range []struct {
		spec, input string
		groups      []string // the texts of the groups in the input's tokens
	}{
		{"everything", "250ms @a/b/é", []string{"250", "ms", "a/b", "é"}},
		{"bytes", "\xf1Ab", []string{"\xf1", "Ab"}},
	} {
		want := loadFormat2(t, c.spec+".munch")
		for _, form := range []string{"_munch.go.txt", "_simple.go.txt", "_listing.txt"} {
			t.Run(c.spec+form, func(t *testing.T) {
				got := loadFormat2(t, c.spec+form)
				assert.Nil(t, lexer.Compare(want, got))
				assert.Equal(t, c.groups, groupTexts(got, c.input))
				// The declarations also show what a comparison passes over.
				assert.Equal(t, declarations(want), declarations(got))
			})
		}
	}
}

func groupTexts(l *lexer.Lexer, input string) (texts []string) {
	for _, token := range l.Tokens(input) {
		for _, group := range l.Groups(token) {
			texts = append(texts, group.Text)
		}
	}
	return texts
}

// declarations returns the kinds and the modes in their order, the descriptions, and which modes are extern.
func declarations(l *lexer.Lexer) []string {
	p := (*program.Handle)(l).Program()
	found := slices.Concat(p.Kinds, p.Descriptions)
	for _, mode := range p.Modes {
		found = append(found, fmt.Sprint(mode.Name, mode.Extern))
	}
	return found
}

func TestFormat2StillGivesItsOptions(t *testing.T) {
	for name, want := range map[string]codegen.Options{
		"everything_munch.go.txt":  {Package: "frozen", Source: "everything.munch"},
		"everything_simple.go.txt": {Package: "frozen", Source: "everything.munch", Simple: true},
		"bytes_munch.go.txt": {
			Package: "frozen", Source: "bytes.munch", Prefix: "Raw", Tags: "!wasm", Participle: true,
			Header: "// Copyright the authors of munch.\n",
		},
	} {
		_, got, err := codegen.Read(name, testenv.Read(t, frozenFormat2(name)))
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
}
