package eliminate

import (
	"slices"
	"strings"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/show/label"
)

// An expr is a pattern as a sequence. The empty one matches the empty string.
type expr []*factor

// A factor is a class, or a choice among exprs, with a repeat. Equal texts mean equal factors.
type factor struct {
	text    string
	set     charset.Set
	choices []expr
	repeat  string // "", "?", "*" or "+"
}

func class(set charset.Set, text string) expr { return expr{{text: text, set: set}} }

func (e expr) size() (n int) {
	for _, f := range e {
		n += len(f.text)
	}
	return n
}

func (e expr) String() string {
	var out strings.Builder
	for _, f := range e {
		out.WriteString(f.text)
	}
	return out.String()
}

func same(a, b *factor) bool { return a.text == b.text }

// body returns what a factor repeats.
func (f *factor) body() expr {
	if len(f.choices) == 1 {
		return f.choices[0]
	}
	return expr{{text: strings.TrimSuffix(f.text, f.repeat), set: f.set, choices: f.choices}}
}

// repeated returns e with a repeat. Two different repeats make a star.
func repeated(e expr, repeat string) expr {
	switch {
	case len(e) == 0:
		return e
	case len(e) > 1:
		return expr{{text: "(" + e.String() + ")" + repeat, choices: []expr{e}, repeat: repeat}}
	case e[0].repeat != "" && e[0].repeat != repeat:
		repeat = "*"
	}
	f := *e[0]
	f.text, f.repeat = strings.TrimSuffix(f.text, f.repeat)+repeat, repeat
	return expr{&f}
}

// concat joins exprs, and writes x x* and x* x as x+.
func concat(parts ...expr) (e expr) {
	for _, part := range parts {
		if n := len(e); n > 0 && len(part) > 0 {
			if star := part[0]; star.repeat == "*" {
				if body := star.body(); n >= len(body) && slices.EqualFunc(e[n-len(body):], body, same) {
					e = append(e[:n-len(body)], repeated(body, "+")...)
					part = part[1:]
				}
			} else if star := e[n-1]; star.repeat == "*" {
				if body := star.body(); len(part) >= len(body) && slices.EqualFunc(part[:len(body)], body, same) {
					e = append(e[:n-1], repeated(body, "+")...)
					part = part[len(body):]
				}
			}
		}
		e = append(e, part...)
	}
	return e
}

// labels remembers the patterns of sets, which take long to work out for Unicode classes.
type labels map[string]string

func (l labels) of(set charset.Set) string {
	key := set.String()
	if l[key] == "" {
		l[key] = label.Pattern(set)
	}
	return l[key]
}

// either returns the choice of a or b, with what they share at each end written once.
func (l labels) either(a, b expr) expr {
	shortest, head, tail := min(len(a), len(b)), 0, 0
	for head < shortest && same(a[head], b[head]) {
		head++
	}
	for head+tail < shortest && same(a[len(a)-1-tail], b[len(b)-1-tail]) {
		tail++
	}
	return concat(a[:head], l.choice(a[head:len(a)-tail], b[head:len(b)-tail]), a[len(a)-tail:])
}

func (l labels) choice(a, b expr) expr {
	switch {
	case len(a) == 0:
		return repeated(b, "?")
	case len(b) == 0:
		return repeated(a, "?")
	case len(a) == 1 && a[0].repeat == "?":
		return repeated(l.either(a[0].body(), b), "?")
	case len(b) == 1 && b[0].repeat == "?":
		return repeated(l.either(a, b[0].body()), "?")
	}
	var choices []expr
	var texts []string
	var set charset.Set
	for _, e := range slices.Concat(a.choices(), b.choices()) {
		if len(e) == 1 && e[0].repeat == "" && e[0].choices == nil {
			set = set.Union(e[0].set)
		} else if text := e.String(); !slices.Contains(texts, text) {
			choices = append(choices, e)
			texts = append(texts, text)
		}
	}
	if !set.IsEmpty() {
		text := l.of(set)
		choices, texts = slices.Insert(choices, 0, class(set, text)), slices.Insert(texts, 0, text)
	}
	if len(choices) == 1 {
		return choices[0]
	}
	return expr{{text: "(" + strings.Join(texts, "|") + ")", choices: choices}}
}

func (e expr) choices() []expr {
	if len(e) == 1 && e[0].repeat == "" && e[0].choices != nil {
		return e[0].choices
	}
	return []expr{e}
}
