package lsp

import (
	"encoding/json"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

// preferences are what a client has said of itself.
type preferences struct {
	markup     protocol.MarkupKind // of hovers
	encoding   encoding
	symbolTree bool // it takes symbols with children
}

func preferencesOf(initialize json.RawMessage) preferences {
	var params struct {
		Capabilities struct {
			General      struct{ PositionEncodings []encoding }
			TextDocument struct {
				Hover          struct{ ContentFormat []protocol.MarkupKind }
				DocumentSymbol struct{ HierarchicalDocumentSymbolSupport bool }
			}
		}
	}
	_ = json.Unmarshal(initialize, &params) // odd capabilities are no reason to turn an editor away
	can := params.Capabilities.TextDocument
	return preferences{
		markup:     firstOf(can.Hover.ContentFormat, protocol.MarkupKindMarkdown, protocol.MarkupKindPlainText),
		encoding:   firstOf(params.Capabilities.General.PositionEncodings, inUTF16, inUTF32),
		symbolTree: can.DocumentSymbol.HierarchicalDocumentSymbolSupport,
	}
}

// firstOf returns the first of a client's wishes that is one of two, and else the usual one.
func firstOf[Choice comparable](wishes []Choice, usual, other Choice) Choice {
	for _, wish := range wishes {
		if wish == usual || wish == other {
			return wish
		}
	}
	return usual
}

// A description is protocol.InitializeResult, with the encoding that version 3.17 of the protocol added.
type description struct {
	Capabilities capabilities                        `json:"capabilities"`
	ServerInfo   protocol.InitializeResultServerInfo `json:"serverInfo"`
}

type capabilities struct {
	protocol.ServerCapabilities
	PositionEncoding encoding `json:"positionEncoding"`
}

func (s *server) describe() description {
	whole := protocol.TextDocumentSyncKindFull
	offered := protocol.ServerCapabilities{
		TextDocumentSync:           protocol.TextDocumentSyncOptions{OpenClose: &protocol.True, Change: &whole},
		DefinitionProvider:         true,
		HoverProvider:              true,
		DocumentFormattingProvider: true,
		ReferencesProvider:         true,
		DocumentSymbolProvider:     true,
		CompletionProvider:         &protocol.CompletionOptions{TriggerCharacters: []string{"{"}}, // for \p{
		RenameProvider:             protocol.RenameOptions{PrepareProvider: &protocol.True},
		SemanticTokensProvider:     protocol.SemanticTokensOptions{Legend: legend, Full: true},
		CodeActionProvider: protocol.CodeActionOptions{
			CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix},
		},
	}
	return description{
		Capabilities: capabilities{offered, s.prefers.encoding},
		ServerInfo:   protocol.InitializeResultServerInfo{Name: "munch", Version: &s.Version},
	}
}
