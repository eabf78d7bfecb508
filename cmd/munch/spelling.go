package main

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/alecthomas/kong"
)

// This file finds command lines that are valid, and mean something else than their writer thinks.

// checkSpelling refuses a flag that is spelt as for Go's flag package. To kong, -output=x.go
// is -o with the value "utput=x.go". It returns notes on spellings that may be meant.
func checkSpelling(app *kong.Application, args []string) (notes []string, err error) {
	flags := app.Flags
	for i := 0; i < len(args) && args[i] != "--"; i++ {
		arg := args[i]
		switch {
		case strings.HasPrefix(arg, "--"):
			takesNext := func(f *kong.Flag) bool { return arg == "--"+f.Name && !f.IsBool() }
			if slices.ContainsFunc(flags, takesNext) {
				i++
			}
		case strings.HasPrefix(arg, "-"):
			if meant := longFlagMeant(flags, arg); meant != "" {
				return nil, fmt.Errorf("%s: a long flag takes two dashes and its whole name; write %s", arg, meant)
			}
			flag, value := shortFlagWithValue(flags, arg)
			word, rest, hasEquals := strings.Cut(value, "=")
			switch {
			case flag == nil:
			case value == "":
				i++
			case hasEquals && word == "" && flag.Name == "regex": // a regex may well start with =
				const format = "the regex in %s starts with the =; if it should not, write -e %s"
				notes = append(notes, fmt.Sprintf(format, arg, rest))
			case hasEquals && isWord(word) && flag.Name == "regex": // -expr=a
				const format = "%s is -e with the regex %s; if the regex starts after the =, write -e %s"
				notes = append(notes, fmt.Sprintf(format, arg, value, rest))
			case hasEquals && (word == "" || strings.HasPrefix(word, "ut")) && flag.Name == "output": // -o=, -outfile=
				return nil, fmt.Errorf("%s would mean the file %q; write -o %s", arg, value, rest)
			}
		default:
			isNamed := func(command *kong.Node) bool { return command.Name == arg }
			if at := slices.IndexFunc(app.Children, isNamed); at >= 0 && i == 0 {
				flags = slices.Concat(flags, app.Children[at].Flags)
			}
		}
	}
	return notes, nil
}

// isWord reports whether a text could be the rest of a flag's name.
var isWord = regexp.MustCompile(`^[\w-]+$`).MatchString

// shortestAbbreviation keeps -ou and -ex what they have been: a short flag and its value, or two short flags.
const shortestAbbreviation = len("out")

// longFlagMeant returns the right spelling of an argument such as -output=x.go or -out, or else "".
func longFlagMeant(flags []*kong.Flag, arg string) string {
	word, _, _ := strings.Cut(arg[1:], "=")
	if len(word) < shortestAbbreviation || word == "help" { // which works, as -h
		return ""
	}
	at := slices.IndexFunc(flags, func(f *kong.Flag) bool { return f.Name == word })
	if at < 0 {
		at = slices.IndexFunc(flags, func(f *kong.Flag) bool { return strings.HasPrefix(f.Name, word) })
	}
	if at < 0 {
		return ""
	}
	return "--" + flags[at].Name + arg[1+len(word):]
}

// shortFlagWithValue returns the flag that takes a value in an argument such as -xe or -oFILE, and the text after it.
func shortFlagWithValue(flags []*kong.Flag, arg string) (*kong.Flag, string) {
	for offset, letter := range arg[1:] {
		at := slices.IndexFunc(flags, func(f *kong.Flag) bool { return f.Short == letter })
		if at < 0 {
			break
		}
		if !flags[at].IsBool() {
			return flags[at], arg[1+offset+len(string(letter)):]
		}
	}
	return nil, ""
}

// keptQuotes matches a text in quotes, perhaps joined to its flag. go generate is no shell: it takes off only
// double quotes around a whole word. So it keeps single quotes and backquotes, and also splits their text at spaces.
var keptQuotes = regexp.MustCompile("(?:^| )(--[\\w-]+=|-[a-z]+=?)?('.+?'|`.+?`|\".+?\")(?: |$)")

// quoteNotes returns a note for each pair of quotes that a go:generate line has left in the arguments.
func quoteNotes(args []string) (notes []string) {
	// Doubled, since a match takes the space on either side.
	for _, match := range keptQuotes.FindAllStringSubmatch(strings.Join(args, "  "), -1) {
		flag, quoted := match[1], strings.ReplaceAll(match[2], "  ", " ")
		if flag == "" && quoted[0] == '"' {
			continue // the line must have escaped these, so they are meant
		}
		fix := strconv.Quote(quoted[1 : len(quoted)-1])
		if flag != "" {
			fix = strings.TrimSuffix(flag, "=") + " " + fix
		}
		notes = append(notes, fmt.Sprintf("go generate is no shell, so the quotes in %s%s are part of the argument; "+
			"if they should not be, write %s", flag, quoted, fix))
	}
	return notes
}
