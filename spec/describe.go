package spec

import (
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/base/diag"
)

// describe records what a kind is called in messages. The built-in kinds can be described too.
func (r *resolver) describe(l *describeLine) {
	name, at := l.Kind.Value, offsetOf(l.Kind)
	definition, declared := r.kinds[name]
	if declared {
		r.use(l.Kind, definition)
	}
	if isError(name) {
		name = "Error"
	} else if !declared && name != "EOF" {
		r.failUnknown(l.Kind, r.fixForKind(name), "there is no kind named %s")
		return
	}
	if first, ok := r.described[name]; ok {
		r.Fail(at, "keep one", "%s is already described in line %d", diag.Clip(name), r.Line(first))
		return
	}
	r.described[name] = at

	text, ok := r.text(l.Text)
	switch {
	case !ok:
	case strings.TrimSpace(text) == "":
		r.Fail(offsetOf(l.Text), `say what a message should call it, such as "a name"`, "the description is empty")
	case !utf8.ValidString(text):
		r.Fail(offsetOf(l.Text), `write a character as \u00FF`, "the description is not valid UTF-8")
	case r.spec.Descriptions == nil:
		r.spec.Descriptions = map[string]string{name: text}
	default:
		r.spec.Descriptions[name] = text
	}
}

// fixForKind guesses what was meant by a name that is no kind.
func (r *resolver) fixForKind(name string) advice {
	if r.fragments[name] != nil {
		return advice{fix: diag.Clip(name) + " is a fragment, and gives no token; describe a rule that uses it"}
	}
	if r.sets[name] != nil {
		return advice{fix: diag.Clip(name) + " is a set; describe each of its kinds"}
	}
	if strings.EqualFold(name, "EOF") {
		return advice{"the end of input is EOF", "EOF"}
	}
	return suggest(r, name, r.kinds, advice{fix: "name a rule, a kind from a kind line, EOF or Error"})
}
