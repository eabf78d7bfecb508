// Command reference prints the playground's help as JSON. All of it is cut from the manual, so it cannot drift from that.
package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	tables "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/text"
)

// An excerpt is the first block of a kind in a section of the manual.
type excerpt struct {
	title         string // in the help
	file, heading string
	kind          ast.NodeKind
}

var (
	about = excerpt{"About munch", "README.md", "munch", ast.KindParagraph}

	// excerpts has those for the job Lexer, and for the two jobs that take any source.
	excerpts = map[string][]excerpt{
		"spec": {
			about,
			{"Patterns", "docs/spec.md", "Patterns", tables.KindTable},
			{"Statements", "docs/spec.md", "Statements", tables.KindTable},
			{"Actions", "docs/spec.md", "Actions", tables.KindTable},
			{"Regexes", "docs/spec.md", "Regexes", ast.KindParagraph},
			{"Lookahead and anchors", "docs/spec.md", "Lookahead and anchors", tables.KindTable},
			{"Which rule wins", "docs/spec.md", "Matching", ast.KindList},
			{"A whole spec", "docs/spec.md", "The spec language", ast.KindFencedCodeBlock},
		},
		"source": {
			about,
			{"Go regex", "docs/regexes.md", "Go's notation", tables.KindTable},
			{"Textbook regex", "docs/regexes.md", "Textbook notation", tables.KindTable},
			{"A transition table", "docs/automata-files.md", "Transition tables", ast.KindFencedCodeBlock},
			{"A five-tuple", "docs/automata-files.md", "Five-tuples", ast.KindFencedCodeBlock},
			{"A spec", "docs/spec.md", "The spec language", ast.KindFencedCodeBlock},
		},
	}
)

type section struct {
	Title string `json:"title"`
	HTML  string `json:"html"`
}

func main() {
	help, err := collect("..")
	if err == nil {
		err = json.NewEncoder(os.Stdout).Encode(help)
	}
	if err != nil {
		log.Fatal(err)
	}
}

// collect reads the excerpts from the project's folder.
func collect(project string) (map[string][]section, error) {
	help := map[string][]section{}
	for topic, list := range excerpts {
		for _, e := range list {
			html, err := e.render(project)
			if err != nil {
				return nil, err
			}
			help[topic] = append(help[topic], section{e.title, html})
		}
	}
	return help, nil
}

func (e excerpt) render(project string) (string, error) {
	source, err := os.ReadFile(filepath.Join(project, e.file))
	if err != nil {
		return "", err
	}
	markdown := goldmark.New(goldmark.WithExtensions(extension.Table))
	block := e.find(markdown.Parser().Parse(text.NewReader(source)), source)
	if block == nil {
		return "", fmt.Errorf("%s has no %s under the heading %q", e.file, e.kind, e.heading)
	}
	unlink(block)
	var html strings.Builder
	err = markdown.Renderer().Render(&html, source, block)
	return html.String(), err
}

// find returns the excerpt's block in a document, or nil.
func (e excerpt) find(document ast.Node, source []byte) ast.Node {
	inSection := false
	for block := document.FirstChild(); block != nil; block = block.NextSibling() {
		if block.Kind() == ast.KindHeading {
			inSection = string(block.Lines().Value(source)) == e.heading
		}
		if inSection && block.Kind() == e.kind {
			return block
		}
	}
	return nil
}

// unlink puts the text of each link in its place, since the site does not have the rest of the manual.
func unlink(parent ast.Node) {
	for child := parent.FirstChild(); child != nil; {
		next := child.NextSibling()
		unlink(child)
		if child.Kind() == ast.KindLink {
			for child.HasChildren() {
				parent.InsertBefore(parent, child, child.FirstChild())
			}
			parent.RemoveChild(parent, child)
		}
		child = next
	}
}
