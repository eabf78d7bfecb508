package spec

// This file reads the comments that waive warnings and notes:
//
//	# munch:allow unused-fragment, cut-token  the next version needs it

import (
	"regexp"
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
)

var (
	knownNames  = diag.Names()
	waiverMark  = regexp.MustCompile(`#+[\t\p{Zs}]*munch:[\t\p{Zs}]*(allow)\b[:=]?`)
	anyVerbMark = regexp.MustCompile(`#+[\t\p{Zs}]*munch:[\t\p{Zs}]*([A-Za-z]+)\b[:=]?`)
	waiverWord  = regexp.MustCompile(`^[\s\p{Zs}]*(,?)[\s\p{Zs}]*\[?(\pL[\pL\p{Nd}_]*(?:-[\pL\p{Nd}_]+)*)\]?`)
)

// waiverIn returns where a comment's "# munch:allow" starts and ends in it, and then where its verb does, or nil.
// The verb may be misspelt. At the end of a statement the mark may come after a remark.
// In a line of its own it may not, since that is how a statement is commented out.
func (f *file) waiverIn(comment token) []int {
	if !strings.Contains(comment.Value, "munch:") {
		return nil
	}
	mark := waiverMark.FindStringSubmatchIndex(comment.Value)
	if mark == nil {
		mark = misspeltMark(comment.Value)
	}
	if mark == nil || mark[0] > 0 && f.startsLine(comment) {
		return nil
	}
	return mark
}

const waiverVerb = "allow"

// misspeltMark is for "# munch:alow cut-token". Without a name after it, a word such as "also" is taken for prose.
func misspeltMark(comment string) []int {
	mark := anyVerbMark.FindStringSubmatchIndex(comment)
	if mark == nil {
		return nil
	}
	_, isNear := diag.Nearest(comment[mark[2]:mark[3]], []string{waiverVerb})
	name := waiverWord.FindStringSubmatch(comment[mark[1]:])
	if !isNear || name == nil || !slices.Contains(knownNames, name[2]) {
		return nil
	}
	return mark
}

// A waiverName is a word of a waiver that is meant as a name.
type waiverName struct {
	Symbol
	from, to int // with the comma and the blanks before it, and any brackets
}

// namesIn returns the names that come after an offset of a comment. The first word is one, and so is a word after a
// comma that has a hyphen. Any other word that is like no name starts the reason.
func (f *file) namesIn(comment token, at int) (names []waiverName) {
	for len(names) <= len(knownNames) { // more would be repeats
		m := waiverWord.FindStringSubmatchIndex(comment.Value[at:])
		if m == nil {
			break
		}
		word, afterComma := comment.Value[at+m[4]:at+m[5]], m[3] > m[2]
		if len(names) > 0 && !f.isMeantAsName(word, afterComma) {
			break
		}
		base := offsetOf(comment) + at
		names = append(names, waiverName{Symbol{word, base + m[4]}, base, base + m[1]})
		at += m[1]
	}
	return names
}

func (f *file) isMeantAsName(word string, afterComma bool) bool {
	const mostChecked = 20_000 // words, at some 10 µs each
	switch {
	case !strings.ContainsAny(word, "-_"):
		return false
	case afterComma || slices.Contains(knownNames, word):
		return true
	case f.spellChecked == mostChecked:
		return false
	}
	f.spellChecked++
	_, isNear := diag.Nearest(word, knownNames)
	return isNear
}

// readWaivers adds those of a passage, and notes the names that are unknown.
func (f *file) readWaivers(p passage) {
	if len(p.waivers) == 0 {
		return
	}
	f.Waivers.OpenScope(f.Line(p.Waivers), f.Line(p.End-1))
	var faults diag.List // they wait, since a later waiver of the passage may be for them
	for _, comment := range p.waivers {
		mark := f.waiverIn(comment)
		names, line := f.namesIn(comment, mark[1]), f.lineWaived(p, comment)
		wantsFault := func() bool { return len(faults) < diag.MaxReported && !f.FullOfNotes() }
		if verb := (Symbol{comment.Value[mark[2]:mark[3]], offsetOf(comment) + mark[2]}); verb.Name != waiverVerb {
			if wantsFault() {
				note := f.Notef(diag.UnknownWaiver, verb.Offset, "munch:%s waives nothing", verb.Name)
				faults = append(faults, didYouMean(waiverVerb).addTo(note, verb))
			}
			continue
		}
		if len(names) == 0 && wantsFault() {
			note := f.Notef(diag.UnknownWaiver, offsetOf(comment)+mark[0], "this waiver names nothing")
			faults = append(faults, diag.WithEdit(note.WithFix(nameFix), f.deleteComment(comment, mark[0])))
		}
		for i, word := range names {
			deletion := f.deleteName(comment, mark[0], names, i)
			if name, ok := diag.Lookup(word.Name); ok {
				f.Waivers.Add(&diag.Waiver{Name: name, Offset: word.Offset, Delete: deletion}, line)
			} else if wantsFault() {
				faults = append(faults, f.unknownName(word.Symbol, deletion))
			}
		}
	}
	f.Add(faults...)
}

const nameFix = "write the name that ends the warning in [ ], or delete the waiver; an error cannot be waived"

func (f *file) unknownName(word Symbol, deletion diag.Edit) diag.Diagnostic {
	note := f.Notef(diag.UnknownWaiver, word.Offset, "there is no warning or note named %s", diag.Clip(word.Name))
	if near, ok := diag.Nearest(word.Name, knownNames); ok {
		return didYouMean(near).addTo(note, word)
	}
	return diag.WithEdit(note.WithFix(nameFix), deletion)
}

// lineWaived returns the line that a comment is about, or diag.WholeScope. A keywords statement is many
// rules, so past its first line a comment is about the names beside it, or else those below it.
func (f *file) lineWaived(p passage, comment token) int {
	if len(p.statements) != 1 || p.statements[0].line == nil || p.statements[0].line.Keywords == nil {
		return diag.WholeScope
	}
	tokens := p.statements[0].tokens
	next, _ := slices.BinarySearchFunc(tokens, offsetOf(comment), func(t token, at int) int { return offsetOf(t) - at })
	if next == 0 {
		return diag.WholeScope
	}
	about := tokens[next-1]
	if f.startsLine(comment) {
		about = tokens[next]
	}
	line := f.Line(offsetOf(about))
	if line == f.Line(p.First) || about.Value == ")" && f.startsLine(about) {
		return diag.WholeScope
	}
	return line
}

// deleteName returns the edit that takes one of its names out of a waiver, which starts at an offset of a comment.
func (f *file) deleteName(comment token, mark int, names []waiverName, i int) diag.Edit {
	title := "Delete " + diag.Clip(names[i].Name) + " from the waiver"
	switch {
	case len(names) == 1:
		return f.deleteComment(comment, mark)
	case i == 0: // the comma after it goes too
		return diag.Edit{Title: title, Start: names[0].from, End: names[1].to, Text: " " + names[1].Name}
	}
	return diag.Edit{Title: title, Start: names[i].from, End: names[i].to}
}

// deleteComment returns the edit that deletes a comment from an offset in it on, and its line if nothing else is there.
func (f *file) deleteComment(comment token, mark int) diag.Edit {
	edit := diag.Edit{Title: "Delete the waiver", End: endOf(comment)}
	edit.Start = len(strings.TrimRight(f.Text[:offsetOf(comment)+mark], blanks))
	if f.startsLine(comment) {
		edit.End = f.nextLine(edit.End)
	}
	return edit
}
