package main

import (
	"bufio"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/term"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/compile/trace"
	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/lexer"
)

// A tokenPrinter prints the tokens of munch scan.
type tokenPrinter struct {
	lexer                 *lexer.Lexer
	out                   *bufio.Writer
	json, color, showFile bool
	trace                 *traceColumns // nil without --trace

	width   int             // of the column of kinds
	colors  map[string]int  // by kind
	grouped map[string]bool // by kind, whether it has groups
	errors  int
}

func useColor(choice string, out io.Writer) bool {
	if choice != "auto" {
		return choice == "always"
	}
	f, ok := out.(*os.File)
	return ok && term.IsTerminal(int(f.Fd())) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}

const (
	red   = 31 // for Error tokens alone
	faint = 2  // for the matches that are no tokens
)

var palette = []int{32, 33, 34, 35, 36}

func (p *tokenPrinter) measure(kinds []string) {
	const widest = 20
	p.colors = map[string]int{}
	p.grouped = map[string]bool{}
	for i, kind := range kinds {
		p.width = min(max(p.width, utf8.RuneCountInString(kind)), widest)
		p.colors[kind] = palette[i%len(palette)]
		p.grouped[kind] = len(p.lexer.GroupNames(kind)) > 0
	}
	p.colors["Error"] = red
}

func (p *tokenPrinter) print(file string, step trace.Step) error {
	t, reason := lexer.Token(step.Token), ""
	if scanErr := (*scanner.ScanError)(nil); errors.As(t.Err, &scanErr) {
		reason = scanErr.Msg
		p.errors++
	}
	if !p.showFile {
		file = ""
	}
	var groups []lexer.Group
	if p.hasGroups(step) {
		groups = p.lexer.Groups(t)
	}
	if p.json {
		return p.printJSON(file, step, reason, groups)
	}

	var line strings.Builder
	fmt.Fprintf(&line, "%-*s %s", p.width, step.Result(), strconv.Quote(t.Text))
	for _, g := range groups {
		fmt.Fprintf(&line, "  %s=%s", g.Name, strconv.Quote(g.Text))
	}
	if step.Changes != "" {
		line.WriteString("  -> " + diag.Escape(step.Changes))
	}
	if reason != "" {
		if !strconv.CanBackquote(reason) || diag.Escape(reason) != reason {
			reason = strconv.Quote(reason)
		}
		line.WriteString("  " + reason)
	}
	text := line.String()
	if p.color {
		color := faint
		if step.Fate.IsToken() {
			color = p.colors[t.Kind]
		}
		text = fmt.Sprintf("\x1b[%dm%s\x1b[0m", color, text)
	}
	if p.trace != nil {
		text = p.trace.around(step, text)
	}
	if file != "" {
		file = diag.Escape(file) + ":"
	}
	_, err := fmt.Fprintf(p.out, "%s%-7s %s\n", file, fmt.Sprintf("%d:%d", t.Line, t.Column), text)
	return err
}

func (p *tokenPrinter) hasGroups(step trace.Step) bool {
	return p.grouped[step.Kind] && step.Fate.IsToken()
}

type jsonToken struct {
	File   string `json:"file,omitempty"`
	Kind   string `json:"kind"`
	Text   string `json:"text"`
	Hex    string `json:"hex,omitempty"` // the text, where JSON cannot hold it
	Start  int    `json:"start"`
	End    int    `json:"end"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Error  string `json:"error,omitempty"`

	Groups json.RawMessage `json:"groups,omitempty"` // a map would lose their order

	*jsonStep // nil without --trace
}

func (p *tokenPrinter) printJSON(file string, step trace.Step, reason string, groups []lexer.Group) error {
	t := step.Token
	object := jsonToken{
		File: file, Kind: t.Kind, Text: t.Text,
		Start: t.Start, End: t.End, Line: t.Line, Column: t.Column, Error: reason,
	}
	if !utf8.ValidString(t.Text) {
		object.Hex = hex.EncodeToString([]byte(t.Text))
	}
	if p.trace != nil {
		object.jsonStep = jsonStepOf(step)
	}
	if p.hasGroups(step) {
		members := make([]string, len(groups))
		for i, g := range groups {
			members[i] = compactJSON(g.Name) + ":" + compactJSON(g.Text)
		}
		object.Groups = json.RawMessage("{" + strings.Join(members, ",") + "}")
	}
	_, err := p.out.WriteString(compactJSON(object) + "\n")
	return err
}

// compactJSON encodes a value with < and & as they are, and with an escape for what a terminal would act on.
func compactJSON[T any](value T) string {
	var encoded strings.Builder
	encoder := json.NewEncoder(&encoded)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value) // it is given only strings and plain structs, which cannot fail
	text := strings.TrimSuffix(encoded.String(), "\n")
	if !strings.ContainsFunc(text, diag.Unsafe) {
		return text
	}
	var safe strings.Builder
	for _, c := range text {
		if diag.Unsafe(c) {
			fmt.Fprintf(&safe, `\u%04x`, c)
		} else {
			safe.WriteRune(c)
		}
	}
	return safe.String()
}
