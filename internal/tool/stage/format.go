package stage

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/eliminate"
	"github.com/munchlex/munch/internal/format/jflap"
	"github.com/munchlex/munch/internal/format/table"
	"github.com/munchlex/munch/internal/format/tuple"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/show/draw"
	"github.com/munchlex/munch/internal/show/view"
)

var extensions = map[string]string{
	".md": "markdown", ".json": "json", ".jff": "jflap", ".regex": "regex", ".regexp": "regex",
	".dot": "dot", ".gv": "dot", ".mmd": "mermaid", ".svg": "svg", ".tex": "tikz",
}

const usePicture = "write an .svg, or give a .dot file to Graphviz"

// unwritten has the extensions that would be wrong for a table, with what to do instead.
var unwritten = map[string]string{
	".png": usePicture, ".jpg": usePicture, ".pdf": usePicture,
	".html": "use munch explain --html", ".go": "use munch gen", ".munch": "use --format regex, and put that in a rule",
	".jflap": "write a .jff file, which JFLAP 8 opens too", ".py": "write a .json file",
}

// FormatOf returns the format that a file's name calls for.
func FormatOf(path string) (string, error) {
	extension := strings.ToLower(filepath.Ext(path))
	if instead, ok := unwritten[extension]; ok {
		return "", fmt.Errorf("show writes no %s files; %s", extension, instead)
	}
	return cmp.Or(extensions[extension], "table"), nil
}

// Write returns one stage of a mode in a format, and notes on what that format loses.
func Write(m *load.Mode, stage, format string, o Options) (data []byte, notes []string, err error) {
	onlyLanguage := slices.Contains([]string{"json", "jflap", "regex", "tuple"}, format)
	if m.IsLexer() && (onlyLanguage || o.Complement) {
		notes = append(notes,
			"this holds the texts that the mode's rules match, without kinds or actions; munch gen saves a whole lexer")
	}
	if (m.After || m.Same) && (onlyLanguage || o.Complement) {
		notes = append(notes, "this leaves out the conditions: a rule with if after or if same counts as if that always held")
	}
	if m.BadByte && onlyLanguage {
		notes = append(notes, "this format has only characters, so it leaves out the moves on badbyte")
	}
	if o.Complement {
		m, err = complement(m, stage, &o)
		if err != nil {
			return nil, nil, err
		}
	}
	if format == "json" && stage == Min {
		d, _, err := m.Minimal()
		if err == nil {
			d, err = m.OverCharacters(d)
		}
		if err != nil {
			return nil, nil, err
		}
		data, err = d.MarshalJSON()
		return data, notes, err
	}
	a, err := View(m, stage, o)
	if err != nil {
		return nil, nil, err
	}
	if o.Complement && stage == DFA {
		for i := range a.States {
			a.States[i].Accept = !a.States[i].Accept
		}
	}
	if onlyLanguage {
		a.DropBadByte()
	}
	if stage == Min && format != "regex" {
		if note := NoteOnNames(m, o); note != "" {
			notes = append(notes, note)
		}
	}
	data, note, err := write(a, format, o)
	if errors.Is(err, eliminate.ErrTooLong) && stage != NFA && !o.Complement {
		err = fmt.Errorf("%w; --stage nfa may give a shorter one", err)
	}
	if note != "" {
		notes = append(notes, note)
	}
	return data, notes, err
}

// mermaidEdges is the default of Mermaid's maxEdges.
const mermaidEdges = 500

func write(a *view.Automaton, format string, o Options) (data []byte, note string, err error) {
	switch format {
	case "table":
		data = []byte(table.Of(a, math.MaxInt).Text())
	case "markdown":
		data = []byte(table.Of(a, math.MaxInt).Markdown())
	case "tuple":
		data = []byte(tuple.Write(a))
	case "json":
		data = a.JSON()
	case "dot":
		data = draw.Dot(a)
	case "mermaid":
		data = draw.Mermaid(a)
		if edges := len(a.Edges()) + len(a.Starts()); edges > mermaidEdges {
			note = fmt.Sprintf("Mermaid refuses a chart of over %d edges, and this one has %s; "+
				"raise its maxEdges, or use --format dot or svg", mermaidEdges, diag.Count(edges))
		}
	case "svg":
		data, err = picture(draw.SVG(a))
	case "tikz":
		data, err = picture(draw.TikZ(a))
	case "jflap":
		var exact bool
		data, exact, err = jflap.Write(a)
		if !exact {
			note = "JFLAP cannot read control characters, or ranges beyond U+FFFF, and will leave those out; " +
				"munch reads them back"
		}
	case "regex":
		data, err = pattern(a, o.Textbook)
	default:
		err = fmt.Errorf("there is no format %q", format)
	}
	return data, note, err
}

func picture(data []byte, err error) ([]byte, error) {
	if err != nil {
		return nil, fmt.Errorf("%w; use --format dot, or a table", err)
	}
	return data, nil
}

// pattern returns a regex for a, in parentheses if a file that held it would otherwise be read as something else.
func pattern(a *view.Automaton, textbook bool) ([]byte, error) {
	eliminateStates := eliminate.Pattern
	if textbook {
		eliminateStates = eliminate.Textbook
	}
	text, err := eliminateStates(a)
	if err != nil {
		return nil, err
	}
	if !load.IsRegexFile(text, load.Options{Textbook: textbook}) {
		text = "(" + text + ")"
	}
	return []byte(text + "\n"), nil
}
