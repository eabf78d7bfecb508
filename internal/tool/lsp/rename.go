package lsp

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/gonames"
	"github.com/munchlex/munch/internal/base/syntax"
	"github.com/munchlex/munch/internal/tool/lsp/draft"
	"github.com/munchlex/munch/spec"
)

// renamable returns the name at a position, or why it cannot be renamed.
func (d *document) renamable(at protocol.Position) (*draft.Token, error) {
	name := d.draft().SymbolAt(d.offset(at))
	switch {
	case name == nil:
		return nil, errors.New("there is no kind, set, fragment, mode or group here to rename")
	case draft.IsBuiltIn(name.Role, name.Text):
		return nil, fmt.Errorf("the %s %s is built in, and cannot be renamed", name.Role, name.Text)
	case !slices.ContainsFunc(d.draft().Places(name), func(t *draft.Token) bool { return t.Defines }):
		return nil, fmt.Errorf("there is no %s named %s", name.Role, diag.Clip(name.Text))
	}
	return name, nil
}

func (d *document) prepareRename(p request) (*protocol.RangeWithPlaceholder, error) {
	name, err := d.renamable(p.Position)
	if err != nil {
		return nil, err
	}
	return &protocol.RangeWithPlaceholder{Range: d.spanOf(name), Placeholder: name.Text}, nil
}

// rename gives a new name to all places of the one at a position, unless the spec would then mean something else.
func (d *document) rename(p request) (*protocol.WorkspaceEdit, error) {
	name, err := d.renamable(p.Position)
	if err != nil {
		return nil, err
	}
	to := strings.TrimSpace(p.NewName)
	if to == name.Text {
		return d.workspaceEdit(), nil
	}
	places := d.draft().Places(name)
	edits := d.renameEdits(places, to)
	if err = d.checkName(places, to); err == nil {
		err = d.checkMeaning(apply(d.text, edits), to)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot rename %s: %w", diag.Clip(name.Text), err)
	}
	return d.workspaceEdit(edits...), nil
}

// checkName makes sure that a new name for some places is well formed and free.
func (d *document) checkName(places []*draft.Token, to string) error {
	name := places[0]
	switch {
	case !draft.IsName(to):
		return fmt.Errorf("%q is no name: write a letter or _, and then letters, digits and _", diag.Clip(to))
	case draft.IsBuiltIn(name.Role, to), name.Role == draft.Set && draft.IsBuiltIn(draft.Kind, to):
		return fmt.Errorf("%s is built in", to)
	case name.Role == draft.Group && to == "_":
		return errors.New("_ cannot be a field in Go")
	case name.Role == draft.Group && len(to) != len([]rune(to)) && slices.ContainsFunc(places, isInRegex):
		return errors.New("a group in a regex has a name of ASCII letters, digits and _")
	}
	for _, rival := range d.draft().Rivals(name) {
		line := d.position(rival.Offset).Line + 1
		switch {
		case rival.Text == to:
			return fmt.Errorf("%s is taken by the %s in line %d", diag.Clip(to), rival.Role, line)
		case name.Role == draft.Group && rival.Text != name.Text && gonames.Kind(rival.Text) == gonames.Kind(to):
			return fmt.Errorf("%s and the group %s in line %d would be one field in Go", diag.Clip(to), diag.Clip(rival.Text), line)
		}
	}
	return nil
}

func isInRegex(t *draft.Token) bool { return !slices.Contains(t.Statement.Tokens, t) }

// checkMeaning makes sure that the text after a rename is read as the old one was. No word is reserved,
// so a fragment called until, say, is fine in one spec and becomes an operator in another.
func (d *document) checkMeaning(renamed, to string) error {
	if !slices.Equal(roles(d.draft()), roles(draft.Read(renamed))) {
		return fmt.Errorf("in this spec, %s would change how a line is read, as a word of the language does", diag.Clip(to))
	}
	_, before := d.parse()
	_, after := spec.Parse(d.uri, []byte(renamed))
	old, now := errorsIn(before), errorsIn(after)
	if len(now) <= len(old) {
		return nil
	}
	// An old error may have the new name in its message, so the place shows better which one is new.
	isNew := func(f diag.Diagnostic) bool {
		return !slices.ContainsFunc(old, func(o diag.Diagnostic) bool { return o.Line == f.Line })
	}
	return errors.New(now[max(slices.IndexFunc(now, isNew), 0)].Message)
}

// roles returns the role of each name in a spec, but for the word keywords, which a rename can add or remove.
func roles(o *draft.Draft) (found []draft.Role) {
	for _, t := range o.Tokens() {
		if t.IsSymbol() || t.Role == draft.Word && t.Text != "keywords" {
			found = append(found, t.Role)
		}
	}
	return found
}

func errorsIn(err error) (found diag.List) {
	errors.As(err, &found)
	return slices.DeleteFunc(slices.Clone(found), func(f diag.Diagnostic) bool { return f.Warning })
}

// renameEdits returns the edits that write a new name in some places, in the order of the text.
func (d *document) renameEdits(places []*draft.Token, to string) (edits []diag.Edit) {
	for i, t := range places {
		s := t.Statement
		switch {
		case s.Head != "keywords" || syntax.KeywordText(to) == syntax.KeywordText(t.Text):
			edits = append(edits, diag.Edit{Start: t.Offset, End: t.End(), Text: to})
		case i == 0 || places[i-1].Statement != s:
			edits = append(edits, diag.Edit{Start: s.Start(), End: s.End(), Text: d.splitKeywords(s, t.Text, to)})
		}
	}
	return edits
}

// apply returns a text after some edits, which are in order.
func apply(text string, edits []diag.Edit) string {
	var edited strings.Builder
	done := 0
	for _, e := range edits {
		edited.WriteString(text[done:e.Start] + e.Text)
		done = e.End
	}
	return edited.String() + text[done:]
}
