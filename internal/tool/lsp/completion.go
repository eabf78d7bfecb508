package lsp

import (
	"regexp"
	"strings"
	"unicode"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/ucd"
	"github.com/munchlex/munch/internal/tool/lsp/draft"
)

var completionKinds = map[draft.Role]protocol.CompletionItemKind{
	draft.Word:     protocol.CompletionItemKindKeyword,
	draft.Kind:     protocol.CompletionItemKindConstant,
	draft.Set:      protocol.CompletionItemKindEnum,
	draft.Fragment: protocol.CompletionItemKindFunction,
	draft.Mode:     protocol.CompletionItemKindModule,
	draft.Group:    protocol.CompletionItemKindField,
}

// complete lists what fits at a position. An item replaces the word up to the cursor.
func (d *document) complete(p request) ([]protocol.CompletionItem, error) {
	offset := d.offset(p.Position)
	if start, closed, ok := d.draft().ClassAt(offset); ok {
		return d.completeClass(start, offset, closed), nil
	}
	items := []protocol.CompletionItem{}
	if p.Context.TriggerKind == protocol.CompletionTriggerKindTriggerCharacter {
		return items, nil // after the { of a mode, a list would take the Enter key that comes next
	}
	line := d.text[strings.LastIndexByte(d.text[:offset], '\n')+1 : offset]
	if m := waiverSoFar.FindStringSubmatch(line); m != nil {
		return d.completeWaiver(offset-len(m[1]), offset), nil
	}
	choices, start := d.draft().Choices(offset)
	for _, choice := range choices {
		kind, detail := completionKinds[choice.Role], choice.Role.String()
		if t := choice.Definition; t != nil {
			detail += " in line " + diag.Count(int(d.position(t.Offset).Line)+1)
		}
		items = append(items, protocol.CompletionItem{
			Label: choice.Text, Kind: &kind, Detail: &detail, TextEdit: d.edit(start, offset, choice.Text),
		})
	}
	return items, nil
}

// waiverSoFar is a waiver up to a name that is being typed, which is the group. A name after the first
// needs a comma, since a reason may stand there too.
var waiverSoFar = regexp.MustCompile(`#[\s\p{Zs}]*munch:[\s\p{Zs}]*allow[:=]?[\s\p{Zs}]+(?:[a-z-]+,[\s\p{Zs}]*)*([a-z-]*)$`)

// completeWaiver lists the names of a spec's warnings and notes.
func (d *document) completeWaiver(start, offset int) (items []protocol.CompletionItem) {
	kind, detail := protocol.CompletionItemKindValue, "warning or note"
	for _, name := range diag.SpecNames() {
		items = append(items, protocol.CompletionItem{
			Label: name, Kind: &kind, Detail: &detail, TextEdit: d.edit(start, offset, name),
		})
	}
	return items
}

// completeClass lists the Unicode classes, in the version that the spec asks for.
func (d *document) completeClass(start, offset int, closed bool) []protocol.CompletionItem {
	items := []protocol.CompletionItem{}
	parsed, _ := d.parse()
	if parsed.Bytes { // it refuses \p
		return items
	}
	tables := ucd.Default
	if parsed.Unicode != "" && strings.HasPrefix(ucd.Unicode17.Version(), parsed.Unicode) {
		tables = ucd.Unicode17
	}
	// The rest of a name goes too, since one that is misspelt is no class at all.
	end, brace := offset, "}"
	if closed {
		rest := strings.TrimLeftFunc(d.text[offset:], func(c rune) bool { return c == '_' || unicode.IsLetter(c) })
		end, brace = len(d.text)-len(rest), ""
	}
	kind, detail := protocol.CompletionItemKindClass, "Unicode class"
	for _, name := range append(tables.Names(), "Any", "ASCII", "Assigned") {
		items = append(items, protocol.CompletionItem{
			Label: name, Kind: &kind, Detail: &detail, TextEdit: d.edit(start, end, name+brace),
		})
	}
	return items
}
