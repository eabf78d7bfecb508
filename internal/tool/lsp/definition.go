package lsp

import (
	"slices"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/munchlex/munch/spec"
)

func touches(s spec.Symbol, offset int) bool {
	return s.Offset <= offset && offset <= s.Offset+len(s.Name)
}

// nameAt returns the name that touches a position. One that is being defined there is a use of itself.
func (d *document) nameAt(at protocol.Position) (spec.Use, bool) {
	parsed, _ := d.parse() // a faulty spec still has the names that could be read
	offset := d.offset(at)
	for _, use := range parsed.Uses {
		if touches(use.Symbol, offset) {
			return use, true
		}
	}
	defined := slices.Clone(parsed.Kinds) // among them those of a kind line
	for _, rule := range parsed.Rules {
		defined = append(defined, rule.Symbol)
	}
	for _, fragment := range parsed.Fragments {
		defined = append(defined, fragment.Symbol)
	}
	for _, set := range parsed.Sets {
		defined = append(defined, set.Symbol)
	}
	for _, s := range defined {
		if touches(s, offset) {
			return spec.Use{Symbol: s, Definition: s.Offset}, true
		}
	}
	return spec.Use{}, false
}

func (d *document) definition(p request) (*protocol.Location, error) {
	use, ok := d.nameAt(p.Position)
	if !ok {
		return nil, nil
	}
	length := 0 // the mode main need not be written anywhere
	parsed, _ := d.parse()
	if g := groupOf(parsed, use); g != nil {
		use.Definition = groupNameOffset(parsed.Text, g)
	}
	if strings.HasPrefix(parsed.Text[use.Definition:], use.Name) {
		length = len(use.Name)
	}
	return &protocol.Location{URI: d.uri, Range: d.span(use.Definition, length)}, nil
}
