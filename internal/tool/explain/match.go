package explain

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/ucd"
	"github.com/munchlex/munch/internal/compile/trace"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/show/label"
	"github.com/munchlex/munch/internal/show/view"
	"github.com/munchlex/munch/internal/tool/stage"
	"github.com/munchlex/munch/subset"
)

// A path is how an automaton reads one text.
type path struct {
	places []string // the start, and then the place after each character, as far as they are printed
	read   int      // the characters that had a move
	accept bool
	action string
}

// Match prints the verdict on each text with its path through one stage, and
// reports whether all were accepted. The stage NFA needs no DFA.
func Match(w io.Writer, m *load.Mode, at string, o stage.Options, all bool, texts []string) (bool, error) {
	p := &printer{Writer: bufio.NewWriter(w), all: all}
	walk := func(chars []rune) path { return simulate(m, chars, p.rows()) }
	if at != stage.NFA {
		named, err := stage.Of(m, at, o)
		if err != nil {
			return false, err
		}
		walk = func(chars []rune) path { return follow(named, chars, p.rows()) }
	}
	accepted := true
	for _, text := range texts {
		chars := m.Chars(text)
		found := walk(chars)
		found.accept = found.accept && !m.GivesError(found.action)
		accepted = accepted && found.accept
		if isNamed := at == stage.NFA && !m.After && !m.Same; m.Kind == load.KindSpec && !isNamed {
			by, err := tokenlessRules(m, chars)
			if err != nil {
				return false, err
			}
			found.action += by
		}
		p.verdict(m, text, found)
		p.path(m, chars, found, at == stage.NFA || o.Names == stage.Sets)
	}
	return accepted, p.finish()
}

// tokenlessRules names the rules that skip or keep a text, as in ", by Space (line 3)". A DFA
// cannot tell them, since their actions have no kind and it merges the ones that are alike.
func tokenlessRules(m *load.Mode, chars []rune) (string, error) {
	nfa, err := m.Spec.NFA()
	if err != nil {
		return "", err
	}
	var names []string
	for _, rule := range trace.Tokenless(nfa, m.NFA, chars) {
		names = append(names, rule.String())
	}
	if names == nil {
		return "", nil
	}
	return ", by " + strings.Join(names, " or "), nil
}

func follow(n *stage.Named, chars []rune, most int) (p path) {
	s := n.DFA.Start()
	p.places = []string{n.NameOf(s)}
	for _, c := range chars {
		s = n.DFA.Step(s, c)
		if len(p.places) <= most {
			p.places = append(p.places, n.NameOf(s))
		}
		if s == dfa.Dead {
			break
		}
		p.read++
	}
	p.accept, p.action = n.DFA.Label(s) != dfa.Reject, n.Actions[n.DFA.Label(s)]
	return p
}

func simulate(m *load.Mode, chars []rune, most int) path {
	p := path{read: -1}
	for set := range subset.Simulate(m.NFA, chars) {
		if len(p.places) <= most {
			p.places = append(p.places, view.Set(m.NFA, set))
		}
		if len(set) == 0 {
			break
		}
		p.read++
		if p.read == len(chars) {
			p.action, p.accept = m.Gives(set)
		}
	}
	return p
}

// symbolOf writes a character as an edge's label would.
func symbolOf(m *load.Mode, c rune) string {
	return label.For(m.Bytes, m.BadByte)(charset.Of(c))
}

func (p *printer) verdict(m *load.Mode, text string, found path) {
	const short = shortWidth / 3
	chars, typed := m.Chars(text), []rune(text)
	if !p.all && len(typed) > short {
		text, p.cut = firstChars(text, short)+"…", true
	}
	word, detail := "rejected", found.action
	switch {
	case found.accept:
		word = "accepted"
	case found.read < len(chars) && m.Bytes:
		detail = fmt.Sprintf("no move on byte %d, %s", found.read+1, symbolOf(m, chars[found.read]))
	case found.read < len(chars) && m.BadByte && chars[found.read] == ucd.BadByte:
		detail = fmt.Sprintf("no move on character %d, %s", found.read+1, label.BadByte)
	case found.read < len(chars):
		detail = fmt.Sprintf("no move on character %d, %q", found.read+1, typed[found.read])
	case detail == "":
		detail = "it ends in no accepting state"
	}
	if detail != "" {
		detail = ": " + detail
	}
	p.line("%s %q%s", word, text, detail)
}

// firstChars returns the first n characters of a text, in which a bad byte counts as one and stays as it is.
func firstChars(text string, n int) string {
	for offset := range text {
		if n == 0 {
			return text[:offset]
		}
		n--
	}
	return text
}

// path prints the places in a row, or with tall, each on a line.
func (p *printer) path(m *load.Mode, chars []rune, found path, tall bool) {
	const wrap = 80
	line := "  " + found.places[0]
	for i, place := range found.places[1:] {
		if tall || len(line) > wrap {
			p.line("%s", line)
			line = " "
		}
		line += " -" + symbolOf(m, chars[i]) + "→ " + place
	}
	p.line("%s", line)
	p.more(min(found.read+1, len(chars))+1-len(found.places), "steps")
}
