package table

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/notation"
	"github.com/munchlex/munch/internal/show/label"
)

// readHeader declares the symbols of the columns.
func (r *reader) readHeader() {
	for _, c := range r.layout.faults {
		fix := notation.SymbolFix
		if !utf8.ValidString(c.Text) {
			fix = "save the file as UTF-8"
		}
		if namesOutput(c.Text) {
			fix = "munch reads no Moore or Mealy machine; drop the outputs, and put a * before each accepting state"
		}
		r.Fail(c.Offset, fix, "the heading %s is no symbol", notation.Cite(c.Text))
	}
	if !slices.ContainsFunc(r.layout.columns, func(col column) bool { return col.symbols.Epsilon }) {
		r.findEpsilon()
	}
	// Beside other letters of its script, a look-alike is no slip.
	foreign := slices.ContainsFunc(r.layout.columns, func(col column) bool {
		c, _ := utf8.DecodeRuneInString(col.symbol)
		return !col.symbols.Epsilon && notation.LatinTwin(c) == c && unicode.In(c, unicode.Cyrillic, unicode.Greek)
	})
	seen := map[string]bool{}
	for _, col := range r.layout.columns {
		r.Declare(col.Offset, col.symbols)
		r.noteGuess(col)
		for _, set := range col.symbols.Sets {
			text := set.String()
			if seen[text] {
				r.Fail(col.Offset, "join them, with a set of states in each cell",
					"%s heads two columns", label.Text(set))
			}
			seen[text] = true
			if c, _ := set.Example(); set.Len() == 1 && !foreign {
				r.checkScript(c, col.Offset)
			}
		}
	}
}

// noteGuess says how a heading is read that is misspelled, or has words that munch does not know.
func (r *reader) noteGuess(col column) {
	switch {
	case !col.guessed:
	case col.use == moves:
		r.Note(diag.SymbolReading, col.Offset, "write the symbol alone", "the heading %s is read as the symbol %s",
			notation.Cite(col.Text), col.symbol)
	default:
		r.Note(diag.SymbolReading, col.Offset, "spell it so, if that is meant", "the heading %s is read as %s",
			notation.Cite(col.Text), notation.Cite(notation.Respell(col.Text)))
	}
}

func (r *reader) checkScript(c rune, offset int) {
	if narrow, ok := notation.Narrow(c); ok {
		r.Note(diag.LookAlike, offset, "retype it, if that one is meant", "this is the full-width %c (%U), and not %c", c, c, narrow)
	}
	twin := notation.LatinTwin(c)
	if twin == c {
		return
	}
	script := "Greek"
	if unicode.Is(unicode.Cyrillic, c) {
		script = "Cyrillic"
	}
	r.Warn(diag.LookAlike, offset, "retype it, if the Latin letter is meant",
		"this is the %s letter %c (%U), which looks like Latin %c; it is kept as typed", script, c, c, twin)
}

// findEpsilon looks for what stands in for ε, in a table that has none.
func (r *reader) findEpsilon() {
	others := 0 // the symbols that are not those of an exercise
	for _, col := range r.layout.columns {
		if col.use == moves && !strings.Contains("abc012xyz", col.symbol) {
			others++
		}
	}
	for i := range r.layout.columns {
		col := &r.layout.columns[i]
		class := "[" + strings.Replace(col.symbol, "^", `\^`, 1) + "]"
		fix := "write ε for moves that read nothing, or " + class + " for the character"
		switch alike := label.LooksLikeEpsilon(col.symbol); {
		case col.use != moves:
		case alike && !r.own:
			col.symbols = notation.Symbols{Epsilon: true}
			r.Warn(diag.SymbolReading, col.Offset, fix, "%s is read as ε, which it looks like", col.symbol)
		case alike, !r.own && others == 1 && len(r.layout.columns) > 1 && notation.IsStandIn(col.symbol):
			r.Warn(diag.SymbolReading, col.Offset, fix, "%s is read as a symbol, and not as ε", col.symbol)
		}
	}
}
