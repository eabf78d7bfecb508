package api

import "strings"

// pageWords turns advice on the command's flags into advice on the page. Where two phrases
// start at one place, the first counts. A test finds any flag that the compiler names and this list lacks.
var pageWords = strings.NewReplacer(
	"add --textbook", "choose “Textbook regex”",
	"drop --textbook", "choose “Go regex”",
	"give the file the extension .regex", "choose “Go regex”",

	"add --search to match anywhere in a text (in Go, pass a *regexp.Regexp)", "turn on “Match anywhere” under Options",
	"add -x to ignore spaces", "turn on “Ignore spaces” under Options",
	"add -x for one", "choose “Go regex”, and turn on “Ignore spaces” for one",
	"add --as-meant", "turn on “JFLAP as meant” under Options",

	"with --alphabet, as in --alphabet 01", "in “Symbols” under Options, as in 01",
	"with --alphabet", "in “Symbols” under Options",
	"--alphabet", "“Symbols” under Options",

	"--stage nfa shows every state", "the phase NFA of Construction shows every state",
	"munch show --stage nfa -o FILE.jff writes", "the command munch show can write",
	"munch show --complement gives", "the command munch show can give",
	"write one with munch show --format json", "write one with the command munch show",

	"raise the limit with --max-states; munch match --nfa needs no DFA", "use the munch command, which can raise the limit",
	"raise the limit with --max-states", "use the munch command, which can raise the limit",
	"give a larger --max-states, which raises it in proportion", "use the munch command, which can raise it",
)

// offerIn returns the notation that a fix of the compiler's advises, or "".
func offerIn(fix string) notation {
	switch {
	case strings.Contains(fix, "add --textbook"):
		return textbookRegex
	case strings.Contains(fix, "drop --textbook"), strings.Contains(fix, "the extension .regex"):
		return goRegex
	}
	return ""
}
