package syntax

import "strings"

// InlineFlags turns the letters that JavaScript, Perl and PHP put after a regex, as in /a/gi, into Go's (?i).
// Those that say only how to run it, or that ask for Unicode, give nothing. It fails if letters are no flags.
func InlineFlags(letters string) (group string, ok bool) {
	const matter, doNot = "imsx", "dguvy"
	for i, c := range letters {
		if !strings.ContainsRune(matter+doNot, c) || strings.ContainsRune(letters[:i], c) {
			return "", false
		}
		if strings.ContainsRune(matter, c) {
			group += string(c)
		}
	}
	if group == "" {
		return "", true
	}
	return "(?" + group + ")", true
}
