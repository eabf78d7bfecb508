package spec

// This file has the fixes that come with an edit.

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
)

// An advice is the fix for an unknown name.
type advice struct {
	fix  string
	near string // the known name to write in its place, or ""
}

func didYouMean(name string) advice { return advice{"did you mean " + name + "?", name} }

// addTo returns a diagnostic about a name with the advice.
func (a advice) addTo(d diag.Diagnostic, name Symbol) diag.Diagnostic {
	d = d.WithFix("%s", a.fix)
	if a.near == "" {
		return d
	}
	return diag.WithEdit(d, diag.Replace(name.Offset, name.Name, a.near))
}

// failUnknown reports a name that stands for nothing. The format takes the name.
func (r *resolver) failUnknown(name token, a advice, format string) {
	if r.Full() {
		r.Fail(offsetOf(name), "", "") // it is only counted
		return
	}
	r.Add(a.addTo(r.Errorf(offsetOf(name), format, diag.Clip(name.Value)), symbolOf(name)))
}

// suggest returns the advice for an unknown name: the known one that it is nearest to, or else otherwise.
func suggest[V any](r *resolver, name string, known map[string]V, otherwise advice) advice {
	if near, found := nearest(r, name, known); found {
		return didYouMean(near)
	}
	return otherwise
}

// nearest returns the known name that an unknown one is most likely a misspelling of.
func nearest[V any](r *resolver, name string, known map[string]V) (near string, found bool) {
	const most = 20_000 // each error compares with them all
	if r.Full() || len(known) > most {
		return "", false
	}
	return diag.Nearest(name, slices.Sorted(maps.Keys(known)))
}

const plainChar = `(?:[^\\.+*?()|\[\]{}^$\n]|\\[[:punct:]])`

// lazyBetweenTexts matches a regex such as /<!--.*?-->/. Its groups are the flag, the opener, what is repeated, and the closer.
var lazyBetweenTexts = regexp.MustCompile(
	`^/(\(\?s\))?(` + plainChar + `*)(\.|\(\?s:\.\)|\[\\s\\S\]|\[\\S\\s\])\*\?(` + plainChar + `+)/$`)

// untilForLazy returns the edit that says with until what a lazy repeat means in other engines, if that can be done
// exactly. The regex must be all of a rule's pattern: there, a lazy repeat takes more if what follows does not match.
func (r *resolver) untilForLazy(regex token) diag.Edit {
	s := r.inHand
	m := lazyBetweenTexts.FindStringSubmatch(regex.Value)
	if m == nil || s == nil || !s.isRule() || s.patternEnd() != s.equals()+2 {
		return diag.Edit{}
	}
	flag, opener, repeated, closer := m[1], m[2], m[3], m[4]
	pattern := "until /" + closer + "/"
	if flag == "" && repeated == "." { // it stays in its line
		pattern = "(" + pattern + " & /.*/)"
	}
	if opener != "" {
		pattern = "/" + opener + "/ " + pattern
	}
	return diag.Replace(offsetOf(regex), regex.Value, pattern)
}

// replaceWord returns the edit that writes a name in place of a text, with spaces so that it joins no neighbour.
func (f *file) replaceWord(offset int, old, name string) diag.Edit {
	edit := diag.Replace(offset, old, name)
	if !strings.ContainsAny(f.Text[max(offset-1, 0):offset], blanks+"(}") {
		edit.Text = " " + edit.Text
	}
	if after := f.Text[edit.End:min(edit.End+1, len(f.Text))]; after != "" && !strings.ContainsAny(after, blanks+"\n)*+?") {
		edit.Text += " "
	}
	return edit
}
