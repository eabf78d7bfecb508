package codegen_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/lexer"
)

func TestAHeaderBecomesAComment(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"\uFEFFCopyright  \r\n\r\n*/ package x\r\n": "// Copyright\n//\n// */ package x\n",
		"// Copyright\n//Us\n\n//nolint:all\n":      "// Copyright\n// Us\n\n//nolint:all\n",
		"/*\npackage deal\n*/":                      "/*\npackage deal\n*/\n",
		"/* open":                                   "// /* open\n",
	} {
		code := generate(t, `A = "a"`, codegen.Options{Package: "p", Header: text, Tags: " a||b "})
		above, below, _ := strings.Cut(string(code), "\n// Code generated")
		assert.Equal(t, want, above)
		assert.Contains(t, below, "\n\n//go:build go1.23 && (a || b)\n\npackage p\n")

		l, opts, err := codegen.Read("p.go", code)
		require.NoError(t, err)
		assert.Equal(t, want, opts.Header)
		if !testenv.Full() {
			continue
		}
		again, err := codegen.Generate(l, opts)
		require.NoError(t, err)
		assert.Equal(t, string(code), string(again))
	}
}

func TestBadHeadersAndTags(t *testing.T) {
	for _, opts := range []codegen.Options{
		{Header: "//go:build ignore"}, {Header: "+build ignore"}, {Header: "//go:generate false"}, {Header: "/*line x:1*/"},
		{Header: "munch: format=9"}, {Header: "a\x00"}, {Header: "\xff"}, {Tags: "a,b"}, {Tags: "a\npackage b"}, {Tags: "a) || (b"},
	} {
		opts.Package = "p"
		_, err := codegen.Generate(compile(t, `A = "a"`), opts)
		assert.Error(t, err, "%+v", opts)
	}
}

func TestReadTakesAFileThatToolsHaveTouched(t *testing.T) {
	l := compile(t, everything(t))
	for _, code := range []string{
		string(testenv.Read(t, "testdata/format1/everything_munch.go.txt")),
		string(generate(t, everything(t), codegen.Options{Package: "p"})),
		string(generate(t, everything(t), codegen.Options{Package: "p", Simple: true})),
	} {
		for name, touched := range map[string]string{
			"a licence":       "/*\nThis\npackage is free.\n*/\n\n// Copyright\n" + code,
			"a build line":    "//go:build linux\n\n" + code,
			"a nolint line":   strings.Replace(code, "EDIT.\n", "EDIT.\n//nolint:all\n", 1),
			"nolint remarks":  regexp.MustCompile(`(?m)(format=.*|// extern)$`).ReplaceAllString(code, "$1 //nolint:bytes"),
			"trailing spaces": strings.ReplaceAll(code, "\n", " \t\n"),
		} {
			assert.True(t, codegen.IsGenerated([]byte(touched)), name)
			got, _, err := codegen.Read("p.go", []byte(touched))
			require.NoError(t, err, name)
			assert.Nil(t, lexer.Compare(l, got), name)
		}
	}
}
