package regex

import (
	"regexp"
	"strings"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/syntax"
	"github.com/munchlex/munch/internal/base/ucd"
)

func (f Flags) tables() *ucd.Tables {
	if f&Unicode17 != 0 {
		return ucd.Unicode17
	}
	return ucd.Default
}

// unicodeClass returns the characters of \pL or \p{Greek}, before folding and negation.
func (s *scanner) unicodeClass(p syntax.Piece) (charset.Set, *Error) {
	name, braced := strings.CutPrefix(p.Text[len(`\p`):], "{")
	if braced && !strings.HasSuffix(name, "}") {
		return charset.Set{}, s.errorf(p.Offset, "add a }", `this %s{ is never closed`, p.Text[:len(`\p`)])
	}
	name, negated := strings.CutPrefix(strings.TrimSuffix(name, "}"), "^")
	opening := p.Text[:len(`\p`)] + "{"
	if negated {
		opening += "^"
	}
	set, ok := s.Flags.tables().Class(name)
	switch {
	case !ok:
		fix, near := s.Flags.classAdvice(opening, name)
		if near != "" && s.Flags&Bytes == 0 {
			s.faultEdit = s.replace(p.Offset, p.Text, near)
		}
		return set, s.errorf(p.Offset, fix, "unknown Unicode class %s", diag.Clip(p.Text))
	case s.Flags&Bytes != 0:
		return set, s.errorf(p.Offset, `drop option bytes, or list the bytes, as in [A-Za-z\x80-\xFF]`,
			"a Unicode class has no meaning where a character is a byte")
	}
	return set, nil
}

// qualified matches what JavaScript, Java and Perl put before the name of a script or a category.
var qualified = regexp.MustCompile(`^(?:(?i:sc|script|scx|script_?extensions|gc|general_?category) *[=:] *|Is)`)

// classAdvice says what to write in place of an unknown class, which came after an opening such as \P{.
// If one class was most likely meant, it returns that too.
func (f Flags) classAdvice(opening, name string) (fix, meant string) {
	if _, ok := ucd.Unicode17.Class(name); ok {
		return `it came after Unicode 15.0, which is the default; in a spec, add option unicode "17.0"`, ""
	}
	name = qualified.ReplaceAllString(name, "")
	if _, ok := f.tables().Class(name); ok {
		return "did you mean " + opening + name + "}?", opening + name + "}"
	}
	// With a value, as in Alphabetic=No, the nearest name may mean the opposite.
	if near, ok := diag.Nearest(name, f.tables().Names()); ok && len(name) > 2 && !strings.Contains(name, "=") {
		return "did you mean " + opening + near + "}?", opening + near + "}"
	}
	advice := `name a category such as \p{Lu}, a script such as \p{Greek}, or a property such as \p{ID_Start}`
	if f&Unicode17 == 0 {
		advice += `; the newest scripts need option unicode "17.0" in a spec`
	}
	return advice, ""
}
