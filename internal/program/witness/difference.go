package witness

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
)

// A Difference is an input that two sources treat differently.
type Difference struct {
	// Input is a whole input, if Modes is empty. Otherwise it is the text
	// that follows once the lexers are in those modes.
	Input string
	Modes []string
	// A and B say what each source makes of the input at Offset.
	Offset int
	A, B   string
	Note   string // a sentence that helps to understand the rest; may be empty
}

func (d *Difference) addNote(sentence string) { d.Note = strings.TrimSpace(d.Note + " " + sentence) }

// where says what the input is, and where in it to look, given what to call the two sources.
func (d *Difference) where(a, b string) string {
	text := "input " + strconv.Quote(d.Input)
	if len(d.Modes) > 0 {
		text += fmt.Sprintf(", in mode %s of %s and mode %s of %s", d.Modes[0], a, d.Modes[1], b)
	}
	if d.Offset > 0 {
		text += fmt.Sprintf(", at offset %d", d.Offset)
	}
	return text
}

// Report describes the difference in a few lines, given what to call the two sources.
func (d *Difference) Report(a, b string) string {
	a, b = diag.Escape(a), diag.Escape(b)
	text := fmt.Sprintf("%s\n  %s: %s\n  %s: %s", d.where(a, b), a, d.A, b, d.B)
	if d.Note != "" {
		text += "\n  " + d.Note
	}
	return text
}
