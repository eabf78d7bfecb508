package lsp

import (
	"slices"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/munchlex/munch/internal/base/diag"
)

// actions offers the edits of the diagnostics in some lines. A whole line counts, since the cursor
// is seldom on the very character that a diagnostic blames.
func (d *document) actions(p request) ([]protocol.CodeAction, error) {
	actions := []protocol.CodeAction{}
	kind := protocol.CodeActionKindQuickFix
	if len(p.Context.Only) > 0 && !slices.Contains(p.Context.Only, kind) {
		return actions, nil
	}
	for _, f := range d.findings.await() {
		diagnostic := d.diagnostic(f)
		if line := diagnostic.Range.Start.Line; line < p.Range.Start.Line || line > p.Range.End.Line {
			continue
		}
		offer := func(e diag.Edit, preferred bool) {
			actions = append(actions, protocol.CodeAction{
				Title: diag.Escape(e.Title), Kind: &kind, IsPreferred: &preferred,
				Diagnostics: []protocol.Diagnostic{diagnostic}, Edit: d.workspaceEdit(e),
			})
		}
		if e, ok := diag.EditOf(f); ok {
			offer(e, true)
		}
	}
	return actions, nil
}
