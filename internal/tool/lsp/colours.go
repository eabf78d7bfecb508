package lsp

import (
	"slices"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/munchlex/munch/internal/tool/lsp/draft"
)

// The types are all among those that the protocol predefines, since themes have colours only for those.
var (
	legend = protocol.SemanticTokensLegend{
		TokenTypes: []string{
			"keyword", "type", "enum", "function", "namespace", "property",
			"string", "regexp", "macro", "operator", "number", "comment",
		},
		TokenModifiers: []string{"declaration"},
	}
	roleTypes = map[draft.Role]string{
		draft.Word: "keyword", draft.Kind: "type", draft.Set: "enum",
		draft.Fragment: "function", draft.Mode: "namespace", draft.Group: "property",
	}
	classTypes = map[draft.Class]string{
		draft.Literal: "string", draft.Regex: "regexp", draft.Escape: "macro",
		draft.Operator: "operator", draft.Number: "number", draft.Comment: "comment",
	}
)

// colours returns the semantic tokens. Each is five numbers: the lines since the token before, the columns
// since that token's start or else since the line's, its length, its type, and a bit for each modifier.
func (d *document) colours(request) (protocol.SemanticTokens, error) {
	data := []protocol.UInteger{}
	var last protocol.Position
	for _, t := range d.draft().Tokens() {
		name := classTypes[t.Class]
		if t.Class == draft.Name {
			name = roleTypes[t.Role]
		}
		tokenType := slices.Index(legend.TokenTypes, name)
		if tokenType < 0 {
			continue
		}
		var modifiers protocol.UInteger
		if t.Defines {
			modifiers = 1
		}
		offset := t.Offset
		for line := range strings.Lines(t.Text) { // few clients take a token that spans lines
			span := d.span(offset, len(strings.TrimSuffix(line, "\n")))
			offset += len(line)
			length := span.End.Character - span.Start.Character
			if length == 0 {
				continue
			}
			if span.Start.Line > last.Line {
				last.Character = 0
			}
			lines, columns := span.Start.Line-last.Line, span.Start.Character-last.Character
			data = append(data, lines, columns, length, protocol.UInteger(tokenType), modifiers)
			last = span.Start
		}
	}
	return protocol.SemanticTokens{Data: data}, nil
}
