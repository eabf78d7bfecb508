package load

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/textbook"
)

var (
	// prose matches words with only space or punctuation between them.
	prose = regexp.MustCompile(`\pL{2,}[,.:;]? +\pL+[,.:;]? +\pL{2,}|^[\pL\pN]{2,}[,.:;]?(?: +[\pL\pN]+[,.:;]?)+[?!]?$`)
	// operators are those of Go's notation and of a textbook's.
	operators = `*+?|()[]{}\∪∗⁺·∘εϵλΛ∅φΣ`
)

// regexSpan returns where the one regex in a text is, among comments and a code fence. With
// free spacing, it is all of the text.
func regexSpan(text string, opts Options) (start, end int, ok bool) {
	if opts.FreeSpacing {
		return 0, len(text), strings.TrimSpace(text) != ""
	}
	offset := 0
	for line := range strings.Lines(text) {
		content := strings.TrimRight(strings.TrimSpace(line), "\x1A\x00")
		isAside := content == "" || content == "$$" || strings.HasPrefix(content, "```") || content == "~~~" ||
			strings.HasPrefix(content, "# ") || strings.HasPrefix(content, "// ")
		if !isAside && ok {
			return 0, 0, false
		}
		if !isAside {
			start = offset + strings.Index(line, content)
			end, ok = start+len(content), true
		}
		offset += len(line)
	}
	if end-start > 2 && text[start] == '`' && text[end-1] == '`' {
		start, end = start+1, end-1
	}
	return start, end, ok
}

// maxRegexFile is the limit of a spec's literals and regexes.
const maxRegexFile = 8 << 20

// isRegex reports whether a text is one regex, and not a sentence.
func isRegex(text string, opts Options) bool {
	if len(text) > maxRegexFile {
		return false
	}
	start, end, ok := regexSpan(text, opts)
	pattern := text[start:end]
	isControl := func(c rune) bool { return unicode.IsControl(c) && (!opts.FreeSpacing || !unicode.IsSpace(c)) }
	if !ok || !utf8.ValidString(pattern) || strings.ContainsFunc(pattern, isControl) {
		return false
	}
	enclosed := strings.HasPrefix(pattern, "(") && strings.HasSuffix(pattern, ")")
	return enclosed || opts.FreeSpacing || !prose.MatchString(openingOf(pattern))
}

// IsRegexFile reports whether a file that has a pattern as its one line is read as just that pattern.
func IsRegexFile(pattern string, opts Options) bool {
	text := pattern + "\n"
	start, end, _ := regexSpan(text, opts)
	return kindOf("", text, opts) == regexFile && text[start:end] == pattern
}

// regexSource returns the source for a file with one regex.
func regexSource(src *diag.Source, extension string, opts Options) (*Source, error) {
	if len(src.Text) > maxRegexFile {
		return nil, diag.List{src.Errorf(0, "the regex passes the limit of %d MiB", maxRegexFile>>20)}
	}
	start, end, ok := regexSpan(src.Text, opts)
	if !ok {
		fault := src.Errorf(0, "this file needs one regex, on one line")
		return nil, diag.List{fault.WithFix("add -x for one over several lines")}
	}
	s, err := regexIn(src, start, end, opts)
	if err != nil {
		return nil, err
	}
	pattern := src.Text[start:end]
	if _, resembles := textbook.Resembles(pattern); resembles {
		// Each command, and munch.Load, must tell of a file that may be in the other notation.
		s.Warnings = append(s.Warnings, s.Hints...)
		s.Hints = nil
	}
	if !strings.ContainsAny(pattern, operators) && kindByExtension[extension] != regexFile && !opts.Textbook {
		warning := src.Warnf(diag.ReadAsRegex, start, "this file is read as a regex, though it has no operator")
		s.Warnings = append(s.Warnings, warning.WithFix("if it is one, give the file the extension .regex"))
	}
	return s, nil
}
