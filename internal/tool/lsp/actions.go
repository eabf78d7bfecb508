package lsp

import (
	"slices"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/munchlex/munch/internal/base/diag"
)

// actions offers to mend or to waive the diagnostics in some lines. A whole line counts, since the cursor
// is seldom on the very character that a diagnostic blames.
func (d *document) actions(p request) ([]protocol.CodeAction, error) {
	actions := []protocol.CodeAction{}
	kind := protocol.CodeActionKindQuickFix
	if len(p.Context.Only) > 0 && !slices.Contains(p.Context.Only, kind) {
		return actions, nil
	}
	offered := map[diag.Edit]int{} // the index of its action; the keywords of one statement share their edits
	for _, f := range d.findings.await() {
		diagnostic := d.diagnostic(f)
		if line := diagnostic.Range.Start.Line; line < p.Range.Start.Line || line > p.Range.End.Line {
			continue
		}
		offer := func(e diag.Edit, preferred bool) {
			if i, ok := offered[e]; ok {
				actions[i].Diagnostics = append(actions[i].Diagnostics, diagnostic)
				return
			}
			offered[e] = len(actions)
			actions = append(actions, protocol.CodeAction{
				Title: diag.Escape(e.Title), Kind: &kind, IsPreferred: &preferred,
				Diagnostics: []protocol.Diagnostic{diagnostic}, Edit: d.workspaceEdit(e),
			})
		}
		if e, ok := diag.EditOf(f); ok {
			offer(e, true)
		}
		if e, ok := d.waiver(f); ok {
			offer(e, false)
		}
	}
	return actions, nil
}

// waiver returns the edit that waives a warning or a note, by a comment above its statement.
// A faulty waiver is better mended than waived, and so gets none.
func (d *document) waiver(f diag.Diagnostic) (diag.Edit, bool) {
	name := diag.NameOf(f)
	if name == "" || name == diag.UnusedWaiver.String() || name == diag.UnknownWaiver.String() {
		return diag.Edit{}, false
	}
	parsed, _ := d.parse()
	offset, comment := d.offsetOf(f), "# munch:allow "+name
	for _, p := range parsed.Outline().Passages {
		if p.Start <= offset && offset < p.End {
			line := d.indentAt(p.Start) + comment + "\n"
			return diag.Edit{Title: "Waive with " + comment, Start: p.Start, End: p.Start, Text: line}, true
		}
	}
	return diag.Edit{}, false
}
