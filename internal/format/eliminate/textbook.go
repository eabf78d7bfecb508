package eliminate

import (
	"fmt"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/textbook"
	"github.com/munchlex/munch/internal/show/view"
)

// maxListed is the most symbols that a class may have in a notation that must list them. It admits any set of bytes.
const maxListed = 256

// Textbook is like Pattern, in the notation of a course: (a ∪ b)*ab⁺(c ∪ ε).
func Textbook(a *view.Automaton) (string, error) {
	e, ok, err := solve(a)
	switch {
	case err != nil:
		return "", err
	case !ok:
		return "∅", nil
	case len(e) == 0:
		return "ε", nil
	}
	var w textbookWriter
	if len(e) == 1 && isUnion(e[0]) { // the outermost needs no parentheses
		w.union(e[0])
	} else {
		w.sequence(e)
	}
	if w.err != nil {
		return "", w.err
	}
	if _, err := (textbook.Parser{}).Parse(w.String()); err != nil {
		return "", errNesting
	}
	return w.String(), nil
}

// isUnion reports whether a factor is a union, with no star or plus around it.
func isUnion(f *factor) bool { return f.repeat == "?" || f.repeat == "" && !isSymbol(f) }

func isSymbol(f *factor) bool { return f.choices == nil && f.set.Len() == 1 }

// A textbookWriter writes nothing more after its first error.
type textbookWriter struct {
	strings.Builder
	err error
}

func (w *textbookWriter) sequence(e expr) {
	for _, f := range e {
		if w.err != nil {
			return
		}
		if isSymbol(f) && f.repeat != "?" {
			w.union(f)
		} else {
			w.WriteString("(")
			w.union(f)
			w.WriteString(")")
		}
		w.WriteString(textbookRepeats[f.repeat])
		if w.Len() > MaxLength {
			w.err = errLength
		}
	}
}

var textbookRepeats = map[string]string{"*": "*", "+": "⁺"}

// union writes the alternatives of a factor, with ε if it is optional.
func (w *textbookWriter) union(f *factor) {
	if f.set.Len() > maxListed {
		w.err = fmt.Errorf("a textbook's regex lists each symbol, and %s has %s; name the symbols with --alphabet",
			diag.Clip(f.set.String()), diag.Count(f.set.Len()))
		return
	}
	var symbols []string
	for r := range f.set.Ranges() {
		for c := r.Lo; c <= r.Hi; c++ {
			symbols = append(symbols, textbook.Symbol(c))
		}
	}
	w.WriteString(strings.Join(symbols, " ∪ "))
	for i, choice := range f.choices {
		if i > 0 {
			w.WriteString(" ∪ ")
		}
		if len(choice) == 1 && isUnion(choice[0]) {
			w.union(choice[0])
		} else {
			w.sequence(choice)
		}
	}
	if f.repeat == "?" {
		w.WriteString(" ∪ ε")
	}
}
