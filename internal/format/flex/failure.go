package flex

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A report is what a statement says about the input. A later one outweighs an earlier.
type report uint8

const (
	noReport  report = iota
	remark           // it prints, or warns, and the input may be fine
	complaint        // it writes to standard error, and does not say why
	failure          // the input is wrong
)

// defaultMessage is for an error that has no text of its own.
const defaultMessage = "invalid input"

var (
	// These are matched against a name in lower case, with _ between its words.
	failingName = regexp.MustCompile(`(error|fatal)[a-z]?(_|$)|err[fx]?$|(^|_)(err|die|fail(ed|ure)?|panicf?|abort|` +
		`yyabort|longjmp|bad|illegal|invalid|unexpected|unterminated|unclosed|unrecogni[sz]ed)(_|$)`)
	harmlessName = regexp.MustCompile(`^(ferror|strerror|clearerr)$|(^|_)(clear|reset|init|is|has|get|save|restore)_`)
	counterName  = regexp.MustCompile(`err(or)?s?(_|$)|err(or)?(count|cnt|flag)`)
	wordStart    = regexp.MustCompile(`([a-z])([A-Z])`)

	failingText = regexp.MustCompile(`(?i)\b(error?|errore|erreur|fehler|illegal|invalid[ao]?|unexpected|unknown|bad|` +
		`unrecogni[sz]ed|undefined|unterminated|unclosed|unmatched|mystery|stray|malformed|` +
		`(not|never) (closed|terminated|allowed|recogni[sz]ed))\b`)
	errorStream = regexp.MustCompile(`^(stderr|Stderr|cerr|clog)$`)
)

func snake(name string) string { return strings.ToLower(wordStart.ReplaceAllString(name, "${1}_$2")) }

// reportOf returns what a statement reports, and in which words, if any.
func (h *host) reportOf(s statement) (report, string) {
	first := s.tokens[0].text
	if isControl(first) || first == "return" {
		return noReport, ""
	}
	message, literals := messageOf(s.tokens)
	c, isCall := callOf(s.tokens)
	name := snake(c.name)
	isStream := strings.Contains(joined(s.tokens), "<<") && indexOf(s.tokens, "=") < 0
	switch {
	case first == "throw", first == "YYABORT", first == "YYERROR", countsError(s.tokens):
		return failure, message
	case first == "goto" && failingName.MatchString(snake(textAt(s.tokens, 1))):
		return failure, ""
	case !isCall && !isStream:
		return noReport, ""
	case exitsWith(c) == badStatus, name == "assert" && slices.Contains([]string{"0", "false"}, textAt(s.tokens, 2)):
		return failure, message
	case isWarning(s.tokens) && !failingName.MatchString(name):
		return remark, message
	case failingName.MatchString(name) && !harmlessName.MatchString(name), failingText.MatchString(literals):
		return failure, message
	case h.summary(c.name).message != "":
		if message == "" {
			message = h.summary(c.name).message
		}
		return failure, message
	case slices.ContainsFunc(s.tokens, func(t token) bool { return errorStream.MatchString(t.text) }) && literals != "":
		return complaint, message
	}
	return remark, message
}

func isWarning(tokens []token) bool {
	return slices.ContainsFunc(tokens, func(t token) bool { return strings.Contains(strings.ToLower(t.text), "warn") })
}

// countsError knows errors++, error_count += 1 and had_error = true.
func countsError(tokens []token) bool {
	code := joined(tokens)
	for _, step := range []string{"++", "+=1", "=1", "=true"} {
		if name, ok := strings.CutSuffix(code, step); ok {
			return counterName.MatchString(snake(name))
		}
	}
	return tokens[0].text == "++" && counterName.MatchString(snake(code))
}

type exitStatus uint8

const (
	noExit exitStatus = iota
	goodStatus
	badStatus
)

func exitsWith(c call) exitStatus {
	if !slices.Contains([]string{"exit", "_exit", "Exit", "_Exit"}, c.name) || len(c.arguments) != 1 {
		return noExit
	}
	if status := joined(c.arguments[0]); status == "0" || status == "EXIT_SUCCESS" {
		return goodStatus
	}
	return badStatus
}

// blank is a place in a message for printf to fill in.
var blank = regexp.MustCompile(`%[-+#\d.*]*[hlz]*[cdfgiopqsuvxX]|\{\d*\}`)

// messageOf returns the longest piece of text between the blanks of a statement's
// strings, and all those strings together.
func messageOf(tokens []token) (message, literals string) {
	var all []string
	for i := 0; i < len(tokens); i++ {
		first, text := i, ""
		for ; i < len(tokens) && tokens[i].tokenType == stringToken; i++ { // C joins strings that follow each other
			text += unquote(tokens[i].text)
		}
		if text == "" {
			continue
		}
		all = append(all, text)
		for _, piece := range piecesOf(text, tokens[:first], tokens[i:]) {
			if len(piece) > max(len(message), len("line ")) {
				message = piece
			}
		}
	}
	return message, strings.Join(all, " ")
}

// inC spells the escapes that only C has as Go does. It has \\ so as to pass over it.
var inC = strings.NewReplacer(`\\`, `\\`, `\'`, `'`, `\?`, `?`, `\e`, `\x1B`)

// unquote returns the text of a string of C or Go, or "" if it is faulty.
func unquote(literal string) string {
	if literal[0] == '"' {
		literal = inC.Replace(literal)
	}
	text, _ := strconv.Unquote(literal)
	return text
}

// piecesOf cuts a message at the values that are put into it, given the code before and after it. The
// quotes and brackets around a value go with it. Any others belong to the message: "this needs a ')'".
func piecesOf(text string, before, after []token) []string {
	pieces := []string{text}
	if next := textAt(after, 0); next == "," || next == "." {
		pieces = blank.Split(strings.ReplaceAll(text, "%%", "\x00"), -1) // %% is no blank
	}
	joins := func(sign, operand string) bool {
		return sign == "+" || sign == "<" && !streamWord.MatchString(operand)
	}
	for i, piece := range pieces {
		if i > 0 || joins(textAt(before, len(before)-1), textAt(before, len(before)-len("<<")-1)) {
			piece = strings.TrimLeft(strings.TrimLeft(piece, "'\"`)>]"), " \t\n:,.")
		}
		if i < len(pieces)-1 || joins(textAt(after, 0), textAt(after, len("<<"))) {
			piece = strings.TrimRight(piece, "'\"`(<[")
		}
		pieces[i] = strings.ReplaceAll(strings.Trim(piece, " \t\n:"), "\x00", "%")
	}
	return pieces
}

// streamWord matches what stands beside a << of C++, which is two tokens, and is no value.
var streamWord = regexp.MustCompile(`^(?:std|cerr|cout|clog|endl|["']\\n["'])$`)

// isErrorToken reports whether a grammar would know a constant as its token for bad input.
func isErrorToken(name string) bool {
	return failingName.MatchString(snake(name)) || strings.Contains(snake(name), "unknown")
}
