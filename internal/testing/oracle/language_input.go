package oracle

import (
	"math/rand/v2"
	"slices"
	"strings"
)

var languageNoise = slices.Concat(noise, []string{
	"\r", "\n\r", "\u2028", "\t", "\f", "<", ">", "=", "A", "aa", "ba", "\x80", "\uFFFD", "\uFDE0", "\uFDE1",
})

// A writer makes an input for a spec of LanguageSpecs. It guesses the scanner's state from the
// rules whose samples it has written, which is right often enough to close what it has opened.
type writer struct {
	text     strings.Builder
	random   *rand.Rand
	spec     *Spec
	noisy    bool
	guess    *scanner // for its mode stack
	brackets int
	margins  []string // of the open blocks
}

func (s *Spec) languageInput(seed uint64, length int, noisy bool) string {
	w := &writer{random: rand.New(rand.NewPCG(seed, 5)), spec: s, noisy: noisy, guess: s.newScanner(""), margins: []string{""}}
	if noisy && w.often(6) {
		w.text.WriteString(byteOrderMark)
	}
	if w.often(4) {
		w.startLine()
	}
	for w.text.Len() < length {
		switch {
		case noisy && w.often(12):
			w.text.WriteString(pick(w.random, languageNoise...))
		case w.often(5):
			w.endLine()
		default:
			w.writeMatch(w.chooseRule())
		}
	}
	return w.text.String()[:length]
}

func (w *writer) often(times int) bool { return w.random.IntN(times) == 0 }

// chooseRule favours the current mode, and the rules that carry or compare a text.
func (w *writer) chooseRule() Rule {
	rules := w.spec.rules(w.guess.Mode())
	if w.noisy && w.often(8) {
		rules = w.spec.allRules()
	}
	if r := pick(w.random, rules...); r.Same || r.carries() {
		return r
	}
	return pick(w.random, rules...)
}

func (w *writer) writeMatch(r Rule) {
	if r.EOF || r.Unmatched {
		w.text.WriteString(pick(w.random, "a", "b c", "0"))
		return
	}
	text, groupText := w.sample(r)
	if r.Start == "^" && w.often(2) {
		w.text.WriteString(pick(w.random, w.spec.lineEnds()...))
	}
	w.text.WriteString(text)
	if r.Operand.sample != nil {
		w.text.WriteString(r.Operand.sample(w.random))
	}
	if r.Ahead == "followed by" || r.Ahead != "" && w.often(2) {
		w.text.WriteString(r.Tail.sample(w.random))
	}
	if !r.Same || groupText == w.guess.Carried() {
		for _, c := range r.Changes {
			if c.Carry {
				w.guess.apply(c, groupText)
			} else {
				w.guess.apply(c, "")
			}
		}
	}
	switch {
	case r.Name == "LParen" || r.Name == "LBrace":
		w.brackets++
	case r.Name == "RParen" || r.Name == "RBrace":
		w.brackets = max(w.brackets-1, 0)
	case r.Name == "Newline":
		w.startLine()
	case r.Name == "Comment" || r.End == "$":
		w.text.WriteString(pick(w.random, w.spec.lineEnds()...))
		w.startLine()
	}
}

// sample returns a match of the rule's pattern, and its group. For `if same` it mostly tries to match the mode's text.
func (w *writer) sample(r Rule) (text, groupText string) {
	tries := 1
	if r.Same && !w.often(3) {
		tries = 10 // a delimiter has about that many samples
	}
	for range tries {
		text = r.Pattern.sample(w.random)
		if r.Same || r.carries() {
			w.guess.input = text
			groupText = w.guess.group(&r, 0, len(text))
		}
		if groupText == w.guess.Carried() {
			break
		}
	}
	return text, groupText
}

// endLine mostly closes the brackets first, since layout rests while one is open.
func (w *writer) endLine() {
	if !w.often(4) {
		w.text.WriteString(strings.Repeat(")", w.brackets))
		w.brackets = 0
	}
	w.text.WriteString(pick(w.random, w.spec.lineEnds()...))
	if w.often(6) {
		w.text.WriteString(pick(w.random, "", " ", "\t") + pick(w.random, w.spec.lineEnds()...))
	}
	w.startLine()
}

// startLine writes a margin. Without noise it is that of a new block or an open one, and a word follows.
func (w *writer) startLine() {
	if w.spec.Layout == nil && !w.often(4) {
		return
	}
	if w.noisy && w.often(5) {
		for range w.random.IntN(5) {
			w.text.WriteString(blank.sample(w.random))
		}
		return
	}
	if w.brackets == 0 && w.often(3) {
		w.margins = append(w.margins, w.margins[len(w.margins)-1]+pick(w.random, " ", "  ", "    ", "\t", " \t"))
	} else if w.brackets == 0 && w.often(3) {
		w.margins = w.margins[:1+w.random.IntN(len(w.margins))]
	}
	if w.often(12) {
		w.text.WriteString(pick(w.random, "\f", "  \f"))
	}
	w.text.WriteString(w.margins[len(w.margins)-1])
	if !w.noisy || w.often(2) {
		w.text.WriteString("c")
	}
}
