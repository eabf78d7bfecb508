package lsp

import protocol "github.com/tliron/glsp/protocol_3_16"

// references lists the places of the name at a position. Each rule of a kind counts as a declaration.
func (d *document) references(p request) ([]protocol.Location, error) {
	locations := []protocol.Location{}
	name := d.draft().SymbolAt(d.offset(p.Position))
	if name == nil {
		return locations, nil
	}
	for _, t := range d.draft().Places(name) {
		if !t.Defines || p.Context.IncludeDeclaration {
			locations = append(locations, protocol.Location{URI: d.uri, Range: d.spanOf(t)})
		}
	}
	return locations, nil
}
