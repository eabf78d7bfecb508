package tuple

// A sentence may name the start or the accepting states in passing, and not as a statement of its own:
//
//	Take the automaton with start state p, and with q and r as final states.
//
// The next word may as well be prose, as in "the start state has no moves". Only the finished automaton can tell,
// so the words are kept until its states are known. They count where nothing else gives the role, and
// always get a note. A sentence with a negation does not count, nor does a verb whose subject is not the automaton.

import (
	"slices"
	"strings"
	"unicode"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/notation"
	"github.com/munchlex/munch/thompson"
)

// A mention is a phrase for a role, with the words beside it.
type mention struct {
	role   notation.Role // NoRole if the sentence does not count
	single bool          // the phrase has "state", and not "states"
	words  tokens        // up to the end of the sentence, the nearest first
	goesOn bool          // the line broke off where a name must follow
}

const (
	roleWord = `(?:not?\s+(?:an?\s+|the\s+)?|non-?\s*)?(?:start(?:ing)?|initial|final|accept(?:ing)?)`
	machine  = `(?:automaton|machine|[DN]?FA|FSM)(?:\s+\pL\d?)?` // with its name, if it has one
	// longestMention is the most bytes beside a phrase that are looked at, which hold some fifty names.
	longestMention = 256
	// mostMentions is more than the text around one automaton has. Of a text with more, none counts.
	mostMentions = 100
)

var (
	// rolePhrase has three groups: an "as" that puts the names before it, the roles, and the s of "states".
	rolePhrase = compile(`(?i)\b((?:as|being)\s+(?:(?:the|an?|its|only|both)\s+)*)?` +
		`(` + roleWord + `(?:(?:\s+and\s+|\s*/\s*)` + roleWord + `)?)\s+state(s?)\b`)
	// roleVerb is "starts in state p", "beginning at p" or "accepts in q". Its group is the verb of the last.
	roleVerb = compile(
		`(?i)\b(?:start|begin|(accept))(?:s|n?ing)?\s+(?:only\s+)?(?:in|at|from)\s+(?:(?:the\s+)?states?\s+)?`)
	// subject matches a sentence up to a verb, if the automaton does what that says:
	// "It", "Take an NFA that", or "The machine M has two states and".
	subject = compile(`(?i)(?:(?:^|[,;:]|\band\s)\s*(?:it|(?-i:[MN]\d?)|(?:(?:the|this|an?|my|our)\s+(?:\S+\s+)?)?` +
		machine + `)|\b` + machine + `,?\s+(?:that|which))(?:\s.*\sand)?(?:\s+(?:always|only))?\s*$`)
	negation = compile(`(?i)\b(?:not|cannot|never|neither|nor|no\s+longer|except|instead|rather)\b|n['’]t\b`)
	// denial negates only what follows it, since "with start state p and no ε-moves" is common.
	denial = compile(`(?i)\b(?:no|without)\b`)
	// link may stand between a phrase and the names after it.
	link        = compile(`^(?:[-–—,:=]|(?:is|are)\b)`)
	sentenceEnd = compile(`[.!?](?:\s|$)`)
)

// Mention takes in what a line says in passing, and reports whether that is anything.
func (p *Parser) Mention(line notation.Piece) bool { return p.mention(content(line)) }

func (p *Parser) mention(line notation.Piece) bool {
	known := len(p.mentions)
	if known > mostMentions {
		return false
	}
	for i := range p.mentions {
		if p.mentions[i].goesOn {
			p.mentions[i].readOn(line, 0)
		}
	}
	if !hasKeyword(strings.ToLower(line.Text)) {
		return false
	}
	for _, m := range roleVerb.FindAllStringSubmatchIndex(line.Text, mostMentions+1) {
		found := mention{role: notation.Start, single: true}
		if groupOf(line, m, 1).Text != "" {
			found = mention{role: notation.Accept}
		}
		found.readOn(line, m[1])
		if isNegated(line, m[0]) || !subject.MatchString(sentenceBefore(line, m[0]).Text) {
			found = mention{}
		}
		p.mentions = append(p.mentions, found)
	}
	for _, m := range rolePhrase.FindAllStringSubmatchIndex(line.Text, mostMentions+1) {
		if isNegated(line, m[0]) {
			p.mentions = append(p.mentions, mention{})
			continue
		}
		found := mention{single: groupOf(line, m, 3).Text == ""}
		if groupOf(line, m, 1).Text != "" {
			found.words = tokenize(sentenceBefore(line, m[0]))
			slices.Reverse(found.words)
		} else {
			found.readOn(line, m[1])
		}
		var marks notation.Marks
		marks.AddWords(groupOf(line, m, 2).Text)
		if found.role = notation.Start; marks.Start {
			p.mentions = append(p.mentions, found)
		}
		if found.role = notation.Accept; marks.Accept {
			p.mentions = append(p.mentions, found)
		}
	}
	return len(p.mentions) > known
}

// hasKeyword spares most lines the regexps.
func hasKeyword(lower string) bool {
	has := func(word string) bool { return strings.Contains(lower, word) }
	return slices.ContainsFunc([]string{"start", "initial", "final", "accept", "begin"}, has)
}

// readOn adds the words of a line, from an index to the end of the sentence.
func (m *mention) readOn(line notation.Piece, at int) {
	rest := line.Slice(at, min(at+longestMention, len(line.Text)))
	rest = rest.Slice(len(link.FindString(rest.Text)), len(rest.Text))
	end := sentenceEnd.FindStringIndex(rest.Text)
	if end != nil {
		rest = rest.Slice(0, end[0])
	}
	words := tokenize(rest)
	brokeOff := at > 0 // right after the phrase
	if len(words) > 0 {
		brokeOff = words[len(words)-1].kind == separator
	}
	m.goesOn = brokeOff && end == nil && len(m.words) < longestMention
	m.words = slices.Concat(m.words, words)
}

// sentenceBefore returns the part of a sentence before an index.
func sentenceBefore(line notation.Piece, at int) notation.Piece {
	rest := line.Slice(max(at-longestMention, 0), at)
	if ends := sentenceEnd.FindAllStringIndex(rest.Text, -1); ends != nil {
		rest = rest.Slice(ends[len(ends)-1][1], len(rest.Text))
	}
	return rest
}

// isNegated reports whether the sentence around an index has a negation.
func isNegated(line notation.Piece, at int) bool {
	before, after := sentenceBefore(line, at).Text, line.Text[at:min(at+longestMention, len(line.Text))]
	if end := sentenceEnd.FindStringIndex(after); end != nil {
		after = after[:end[0]]
	}
	return denial.MatchString(before) || negation.MatchString(before+" "+after)
}

// names returns the words of a mention as far as they are states.
func (m mention) names(b *notation.Builder) (names []notation.Piece) {
	for i, t := range m.words {
		if t.kind == separator && len(names) > 0 {
			continue
		}
		if t.kind == braces && len(names) == 0 {
			return []notation.Piece{t.Piece}
		}
		// A word such as q9 is a name even if no state has it, which is then reported.
		_, isState := b.Find(t.Piece)
		isNumbered := t.kind == word && unicode.IsLetter([]rune(t.Text)[0]) && strings.ContainsFunc(t.Text, unicode.IsDigit)
		// In "the final state p, and q has no moves", q belongs to the next clause.
		next := m.words.at(i + 1).kind
		opensClause := len(names) > 0 && (next == operator || m.single && next == word)
		if !isState && (!isNumbered || len(names) == 0) || opensClause {
			break
		}
		names = append(names, t.Piece)
	}
	return names
}

// mentioned returns the part that the mentions of a role make up, or nil if they name no state.
func (d *Definition) mentioned(b *notation.Builder, role notation.Role) *Part {
	if len(d.mentions) > mostMentions {
		return nil
	}
	var whole *Part
	var starts []thompson.State
	for _, m := range d.mentions {
		if m.role != role {
			continue
		}
		names := m.names(b)
		if len(names) == 0 {
			continue
		}
		part := &Part{Offset: names[0].Offset, Values: names, rank: told}
		switch {
		case whole == nil:
			whole, starts = part, part.states(b, role)
		case role == notation.Accept:
			whole.Values = append(whole.Values, names...)
		case !slices.Equal(starts, part.states(b, role)):
			b.Fail(part.Offset, startFix, "line %d names another start state",
				b.Line(whole.Offset))
		}
	}
	if whole == nil {
		return nil
	}
	var names []string
	for _, name := range whole.Values {
		names = append(names, name.Text)
	}
	list := diag.Clip(strings.Join(slices.Compact(names), ", "))
	if role == notation.Start {
		b.Note(diag.FromSentences, whole.Offset, startFix, "going by the sentences, the automaton starts in %s", list)
	} else {
		b.Note(diag.FromSentences, whole.Offset, acceptFix, "going by the sentences, the accepting states are %s", list)
	}
	return whole
}

// checkMentions notes a sentence that names other states for a role than the five-tuple does.
func (d *Definition) checkMentions(b *notation.Builder, role notation.Role, part *Part) {
	for _, m := range d.mentions {
		if m.role != role {
			continue
		}
		if said := (&Part{Values: m.names(b)}); len(said.Values) > 0 && !slices.Equal(said.keys(), part.keys()) {
			b.Note(diag.FromSentences, said.Values[0].Offset, "if the sentence is right, correct the five-tuple",
				"munch takes the %s from line %d, and not from this sentence", role, b.Line(part.Offset))
		}
	}
}
