package lsp

import (
	"context"
	"strconv"
	"strings"
	"time"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/ucd"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/spec"
)

const (
	hoverStates   = 20_000          // a tenth of what gen allows, since somebody is waiting
	hoverPatience = 5 * time.Second // editors give up on a request after about ten
)

// A note is what a hover says.
type note struct {
	name     string
	says     string   // the rest of a sentence that starts with the name
	examples []string // quoted
	facts    []fact
}

func (n note) in(markup protocol.MarkupKind) protocol.MarkupContent {
	code := func(text string) string { return text }
	examples := strings.Join(n.examples, "\n")
	if markup == protocol.MarkupKindMarkdown {
		// A quoted text may hold a backquote. It is spelt out, so that it cannot end the span.
		code = func(text string) string { return "`" + strings.ReplaceAll(text, "`", `\x60`) + "`" }
		examples = "```text\n" + examples + "\n```"
	}
	paragraphs := []string{code(n.name) + " " + n.says}
	if len(n.examples) > 0 {
		paragraphs = append(paragraphs, examples)
	}
	for _, f := range n.facts {
		var values []string
		for _, value := range f.values {
			values = append(values, code(value))
		}
		paragraphs = append(paragraphs, f.label+": "+strings.Join(values, ", "))
	}
	return protocol.MarkupContent{Kind: markup, Value: strings.Join(paragraphs, "\n\n")}
}

// hover shows strings that the rule, the fragment, the kind or the group at a position matches,
// or the kinds of a set.
func (d *document) hover(at protocol.Position, markup protocol.MarkupKind, s slots) *protocol.Hover {
	subject, ok := d.subjectAt(at)
	if !ok {
		return nil
	}
	parsed, fault := d.parse()
	var n note
	switch layout := parsed.Layout; {
	case len(subject.patterns) > 0:
		work := func() note { return matches(regex.Alternate(subject.patterns...), parsed) }
		ctx, cancel := context.WithTimeout(context.Background(), hoverPatience)
		defer cancel()
		select {
		case n = <-start(ctx, s, work):
		case <-ctx.Done():
			n.says = "is too large to show what it matches."
		}
	case subject.unmatched:
		n.says = "matches the text at which no other rule of its mode matches."
	case subject.eof:
		n.says = "matches the end of input."
	case subject.set != nil:
		n.says = "is a set of kinds."
	case !subject.kind:
		return nil
	case layout != nil && subject.Name == layout.Indent:
		n.says = "is what layout gives where a margin grows."
	case layout != nil && subject.Name == layout.Dedent:
		n.says = "is what layout gives for each block that ends."
	case fault == nil, subject.description != "": // after a fault, its rule may only have been left out
		n.says = "is a kind that no rule gives."
	default:
		return nil
	}
	n.name, n.facts = subject.Name, subject.facts(parsed)
	span := d.span(subject.Offset, len(subject.Name))
	return &protocol.Hover{Range: &span, Contents: n.in(markup)}
}

// standIns are the characters that stand for more than themselves, in a spec that uses badbyte.
const standIns = string(ucd.BadByte) + string(ucd.BadByteTwin)

// matches says what a pattern matches.
func matches(pattern *regex.Node, parsed *spec.Spec) note {
	d, err := compile.PatternDFA(pattern, parsed.Bytes, hoverStates)
	if err != nil {
		return note{says: "has no examples: " + err.Error() + "."}
	}
	texts, all := samples(d)
	if parsed.BadByte && strings.ContainsAny(strings.Join(texts, ""), standIns) {
		all = false
	}
	n := note{says: "matches, for example:"}
	switch {
	case len(texts) == 0:
		n.says = "matches no text."
	case all:
		n.says = "matches only:"
	}
	for _, text := range texts {
		text = diag.Clip(text)
		if parsed.Bytes {
			text = asBytes(text)
		} else if parsed.BadByte {
			text = strings.ReplaceAll(text, string(ucd.BadByte), "\xff")
		}
		n.examples = append(n.examples, quote(text))
	}
	return n
}

// quote takes backquotes where those save escapes and hide nothing.
func quote(text string) string {
	if strings.ContainsAny(text, `"\`) && strconv.CanBackquote(text) && diag.Escape(text) == text {
		return "`" + text + "`"
	}
	return strconv.Quote(text)
}

// asBytes writes each character below 256 as one byte.
func asBytes(text string) string {
	var b strings.Builder
	for _, c := range text {
		if c <= 0xFF {
			b.WriteByte(byte(c))
		} else {
			b.WriteRune(c)
		}
	}
	return b.String()
}
