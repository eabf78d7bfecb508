package lsp

import (
	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/munchlex/munch/internal/tool/lsp/draft"
)

var symbolKinds = map[draft.Role]protocol.SymbolKind{
	draft.Kind:     protocol.SymbolKindConstant,
	draft.Set:      protocol.SymbolKindEnum,
	draft.Fragment: protocol.SymbolKindFunction,
	draft.Mode:     protocol.SymbolKindNamespace,
}

// symbols lists what the statements define, with those inside a mode as its children.
func (d *document) symbols(request) ([]protocol.DocumentSymbol, error) {
	symbols := []protocol.DocumentSymbol{}
	inMode := false // the last symbol is a mode that is still open
	for _, s := range d.draft().Statements {
		defined := d.definedIn(s)
		if isMode := len(defined) > 0 && defined[0].Kind == protocol.SymbolKindNamespace; isMode || !inMode {
			symbols = append(symbols, defined...)
			inMode = isMode
			continue
		}
		mode := &symbols[len(symbols)-1]
		mode.Children = append(mode.Children, defined...)
		mode.Range.End = d.position(s.End())
		inMode = s.Head != "}"
	}
	return symbols, nil
}

func (d *document) definedIn(s *draft.Statement) (symbols []protocol.DocumentSymbol) {
	for _, t := range s.Tokens {
		kind, listed := symbolKinds[t.Role]
		if !listed || !t.Defines {
			continue
		}
		whole, detail := d.span(s.Start(), s.End()-s.Start()), t.Role.String()
		if s.Head == draft.RuleHead {
			detail = "rule"
		} else if t.Role == draft.Kind { // one of several in its line
			whole = d.spanOf(t)
		}
		symbols = append(symbols, protocol.DocumentSymbol{
			Name: t.Text, Detail: &detail, Kind: kind, Range: whole, SelectionRange: d.spanOf(t),
		})
	}
	return symbols
}

// flatSymbols is symbols for a client that takes no tree.
func (d *document) flatSymbols(p request) ([]protocol.SymbolInformation, error) {
	flat := []protocol.SymbolInformation{}
	add := func(s protocol.DocumentSymbol, container *string) {
		at := protocol.Location{URI: d.uri, Range: s.Range}
		flat = append(flat, protocol.SymbolInformation{Name: s.Name, Kind: s.Kind, Location: at, ContainerName: container})
	}
	tree, err := d.symbols(p)
	for _, s := range tree {
		add(s, nil)
		for _, child := range s.Children {
			add(child, &s.Name)
		}
	}
	return flat, err
}
