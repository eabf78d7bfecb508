package main

import (
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/show/label"
	"github.com/munchlex/munch/internal/show/view"
	"github.com/munchlex/munch/internal/tool/explain"
	"github.com/munchlex/munch/internal/tool/stage"
)

type matchCommand struct {
	Source  argument  `arg:"" optional:"" help:"A spec, a generated file, or an automaton: a table, a five-tuple, JSON, JFLAP, Python or a regex; - is standard input."`
	Strings arguments `arg:"" optional:"" name:"string" help:"The strings to try. Put -- before one that starts with a hyphen."`
	modeFlags
	Stage string `enum:"nfa,dfa,min" default:"min" help:"Which automaton to follow: nfa, dfa (as explain names it) or min (as show does)."`
	NFA   bool   `name:"nfa" help:"Simulate the NFA set by set, which needs no DFA. The same as --stage nfa."`
	All   bool   `help:"Print every step, however many."`
}

func (matchCommand) Help() string {
	return `Examples:
	munch match -e '(a|b)*abb' aabb abab ''
	munch match nfa.txt --nfa abb
	munch match calc.munch 3.14`
}

func (k *matchCommand) Run(c *console) error {
	path, texts := "", []string(k.Strings)
	if k.Source.given {
		texts = append([]string{k.Source.text}, texts...)
	}
	if len(k.Regex) == 0 && len(texts) > 0 {
		path, texts = texts[0], texts[1:]
	}
	if len(texts) == 0 {
		return errors.New("give a SOURCE and at least one STRING; '' is the empty one")
	}
	if k.NFA {
		k.Stage = stage.NFA
	}
	return k.study(c, path, func(m *load.Mode) error {
		accepted, err := explain.Match(c.out, m, k.Stage, k.style(false), k.All, texts)
		if err != nil {
			return err
		}
		if k.Stage == stage.Min {
			if note := stage.NoteOnNames(m, k.style(false)); note != "" {
				c.report("munch: note: " + note)
			}
		}
		if i := slices.IndexFunc(texts, func(text string) bool { return meansEmpty(m, text) }); i >= 0 {
			c.report(fmt.Sprintf("munch: note: %q was read as it is spelt; for the empty string, write ''", texts[i]))
		}
		if accepted {
			return nil
		}
		if m.Unmatched != "" {
			c.report("munch: note: match leaves out the unmatched rule, which has no states; munch scan shows what it takes")
		}
		return errNo
	})
}

// meansEmpty reports whether text is a name for the empty string, such as ε.
// A word such as lambda counts only if the alphabet cannot spell it.
func meansEmpty(m *load.Mode, text string) bool {
	if !label.IsEpsilon(text) {
		return false
	}
	sigma := view.Sigma(m.NFA)
	foreign := slices.ContainsFunc(m.Chars(text), func(c rune) bool { return !sigma.Contains(c) })
	return foreign || utf8.RuneCountInString(text) == 1
}
