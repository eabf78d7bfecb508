package api

import (
	"go/ast"
	"go/parser"
	gotoken "go/token"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var (
	flag = regexp.MustCompile(`(?:^|[ (])(?:--[a-z][a-z-]+|-[eox])(?:[ ,;.]|$)`)
	// unreached matches the files whose texts the page never shows: they serve what only the command does, or hold data.
	unreached = regexp.MustCompile(`/(?:codegen/\w+|stage/(?:format|complement)|eliminate/\w+|jflap/write|` +
		`explain/text|compare/relations|ucd/tables\d+|api/words)\.go$`)
)

func TestNoMessageNamesAFlag(t *testing.T) {
	const ownFiles = `{{if and .Module (eq (printf "%.26s" .ImportPath) "github.com/munchlex/munch/")}}` +
		`{{range .GoFiles}}{{$.Dir}}/{{.}}{{"\n"}}{{end}}{{end}}`
	paths, err := exec.Command("go", "list", "-deps", "-f", ownFiles, ".").Output()
	require.NoError(t, err)

	reworded := 0
	for path := range strings.Lines(string(paths)) {
		path = strings.TrimSpace(path)
		if unreached.MatchString(path) {
			continue
		}
		for _, text := range literalsOf(t, path) {
			if flag.MatchString(text) {
				reworded++
				assert.NotRegexp(t, flag, pageWords.Replace(text), path)
			}
		}
	}
	assert.Greater(t, reworded, 15)
}

func literalsOf(t *testing.T, path string) (texts []string) {
	file, err := parser.ParseFile(gotoken.NewFileSet(), path, nil, parser.SkipObjectResolution)
	require.NoError(t, err)
	for node := range ast.Preorder(file) {
		if literal, ok := node.(*ast.BasicLit); ok && literal.Kind == gotoken.STRING {
			text, err := strconv.Unquote(literal.Value)
			require.NoError(t, err)
			texts = append(texts, text)
		}
	}
	return texts
}
