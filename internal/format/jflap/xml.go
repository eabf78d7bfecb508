package jflap

import (
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/munchlex/munch/internal/base/budget"
	"github.com/munchlex/munch/internal/base/diag"
)

// The limits hold all that Write makes of maxTransitions transitions and as many states.
const (
	maxTags       = 16_000_000
	maxAttributes = 5_000_000
	maxDepth      = 100
)

// An element is one of a file, with the elements inside it if it was read whole.
type element struct {
	name       string
	attributes []xml.Attr
	offset     int
	text       string
	children   []element
}

func (e *element) attribute(name string) string {
	for _, a := range e.attributes {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// child returns the last child with a name, or an element without a name.
func (e *element) child(name string) *element {
	for i := len(e.children) - 1; i >= 0; i-- {
		if e.children[i].name == name {
			return &e.children[i]
		}
	}
	return &element{offset: e.offset}
}

// A walker reads XML one element at a time. It takes encoding/xml's raw tokens and
// pairs the tags itself, which is twice as fast as decoding into structs.
type walker struct {
	*diag.Collector
	decoder *xml.Decoder
	open    []string // the names of the elements that have not ended
	held    int      // how many elements the one that is being read whole has so far
}

func newWalker(problems *diag.Collector) *walker {
	budget.Within(problems, 0, strings.Count(problems.Text, "<"), maxTags, "this JFLAP file", "tags")
	budget.Within(problems, 0, strings.Count(problems.Text, "="), maxAttributes, "this JFLAP file", "attributes")
	decoder := xml.NewDecoder(strings.NewReader(problems.Text))
	decoder.CharsetReader = func(_ string, in io.Reader) (io.Reader, error) { return in, nil } // it is UTF-8 by now
	return &walker{Collector: problems, decoder: decoder}
}

// next returns the next element inside the open one, up to its start tag. At the end
// of the open one it returns false. It adds the text before either to text, unless that is nil.
func (w *walker) next(text *strings.Builder) (element, bool) {
	for !w.Failed() {
		offset := int(w.decoder.InputOffset())
		token, err := w.decoder.RawToken()
		if err != nil {
			w.invalid(err)
			break
		}
		switch t := token.(type) {
		case xml.CharData:
			if text != nil {
				text.Write(t)
			}
		case xml.StartElement:
			w.open = append(w.open, t.Name.Local)
			if len(w.open) > maxDepth {
				w.Fail(offset, "", "the elements pass the limit of %d levels", maxDepth)
			}
			return element{name: t.Name.Local, attributes: t.Attr, offset: offset}, true
		case xml.EndElement:
			if len(w.open) == 0 || w.open[len(w.open)-1] != t.Name.Local {
				w.Fail(offset, "", "invalid XML: </%s> ends no open element", diag.Clip(t.Name.Local))
				break
			}
			w.open = w.open[:len(w.open)-1]
			return element{}, false
		}
	}
	return element{}, false
}

func (w *walker) invalid(err error) {
	reason := err.Error()
	var syntax *xml.SyntaxError
	switch {
	case errors.Is(err, io.EOF) && len(w.open) == 0:
		return
	case errors.Is(err, io.EOF):
		reason = "the file ends inside <" + diag.Clip(w.open[len(w.open)-1]) + ">"
	case errors.As(err, &syntax):
		reason = diag.Clip(syntax.Msg)
	}
	w.Fail(int(w.decoder.InputOffset()), "", "invalid XML: %s", reason)
}

// each calls visit for each element inside the open one. It must read that element to its end.
func (w *walker) each(visit func(*element)) {
	for e, ok := w.next(nil); ok; e, ok = w.next(nil) {
		visit(&e)
	}
}

// skip reads the open element to its end.
func (w *walker) skip() { w.each(func(*element) { w.skip() }) }

// maxHeld is the most elements in a state or a transition. JFLAP writes fewer than ten.
const maxHeld = 1000

// whole reads the open element e to its end, with its text and all that is inside it.
func (w *walker) whole(e *element) *element {
	w.held = 0
	w.fill(e)
	return e
}

func (w *walker) fill(e *element) {
	var text strings.Builder
	for child, ok := w.next(&text); ok; child, ok = w.next(nil) {
		w.held++
		budget.Within(w.Collector, child.offset, w.held, maxHeld, "this part of the automaton", "elements")
		e.children = append(e.children, child)
		w.fill(&e.children[len(e.children)-1])
	}
	e.text = text.String()
}

// encodingName finds the number of an encoding such as ISO-8859-1 or windows-1252 in the declaration of a file.
var encodingName = regexp.MustCompile(`^\s*<\?xml[^>]*?(8859-\d+|1252)`)

// latinEncodings are those that are read, besides Unicode's, by that number.
var latinEncodings = map[string]*charmap.Charmap{
	"8859-1": charmap.ISO8859_1, "8859-10": charmap.ISO8859_10, "8859-13": charmap.ISO8859_13,
	"8859-14": charmap.ISO8859_14, "8859-15": charmap.ISO8859_15, "8859-16": charmap.ISO8859_16,
	"1252": charmap.Windows1252,
}

// AsDeclared converts a file from the encoding that it declares. One that is valid UTF-8 has been
// saved again by an editor, which leaves the declaration as it was.
func AsDeclared(src *diag.Source) *diag.Source {
	m := encodingName.FindStringSubmatch(src.Text)
	if m == nil || latinEncodings[m[1]] == nil || utf8.ValidString(src.Text) {
		return src
	}
	text, _ := latinEncodings[m[1]].NewDecoder().String(src.Text) // a fault becomes U+FFFD
	return diag.NewSource(src.Name, text)
}
