package codegen

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/spec"
)

// firstClass is the first column of a row that is for a class of characters. Before it comes the state's outcome.
const firstClass = 1

var (
	ascii = charset.Span(0, unicode.MaxASCII)
	octet = charset.Span(0, 0xFF)
)

// simpleColumns returns the classes of a simple scanner's table, in the order of their columns.
func simpleColumns(p *program.Program) []charset.Set {
	if !p.Bytes {
		return p.Columns()
	}
	var columns []charset.Set
	for _, set := range p.Alphabet().Sets() {
		if bytes := set.Intersect(octet); !bytes.IsEmpty() {
			columns = append(columns, bytes)
		}
	}
	return columns
}

// highClasses returns the column after the last that has a character beyond ASCII.
func highClasses(columns []charset.Set) (end int) {
	for i, set := range columns {
		if !set.Minus(ascii).IsEmpty() {
			end = firstClass + i + 1
		}
	}
	return end
}

// A simpleWriter writes a lexer's tables as the Go literals that its scanner runs on.
type simpleWriter struct {
	p      *program.Program
	table  *stateTable
	names  *namer
	config scanner.Config
	kept   map[string]bool // what the engine has, as in specialize.Copy
}

// rowsMark stands for the rows while the file is formatted, which would take ten times as long with them.
const rowsMark = "// The rows go here."

// maxSimpleCells bounds a simple table. The Go compiler needs about 350 MB for a literal of this size.
const maxSimpleCells = 1 << 20

func (g *generator) simpleTables() error {
	if cells := g.p.DFA.Len() * g.config.RowStep; cells > maxSimpleCells {
		return fmt.Errorf("a simple table would have %d cells, and the limit is %d; leave out --simple", cells, maxSimpleCells)
	}
	w := &simpleWriter{p: g.p, table: newStateTable(g.p, goNumbers), names: g.names, config: g.config, kept: g.copied.Kept}
	g.rowsText = "// " + rowsLegend + "\n\t\t" + strings.Join(w.table.lines("//"), "\n\t\t")

	g.file.Commentf("%s is what the scanner runs, and what munch diff reads.", g.names.name("tables"))
	if !isReadable(g.p) {
		g.comment(unreadableNote(g.p, "it is too large to read, even in this simple form")...)
	}
	g.file.Var().Add(g.names.id("tables")).Op("=").Op("&").Add(g.names.id("machine")).Add(w.machine())
	return nil
}

func (w *simpleWriter) machine() jen.Code {
	starts, classes := w.intervals()
	return lines(w.fields("machine",
		field{"next", jen.Index().Add(w.names.id("cell")).Add(block([]string{rowsMark})), true},
		field{"outcomes", w.outcomes(), true},
		field{"entries", w.entries(), true},
		field{"byteClass", w.byteClasses(), true},
		field{"starts", starts, true},
		field{"classes", classes, true},
		field{"highClasses", jen.Lit(highClasses(w.table.columns)), true},
		field{"stride", jen.Lit(firstClass + len(w.table.columns)), true},
	)...)
}

// A field is one of a struct literal's, to be written if it is set.
type field struct {
	name  string
	value jen.Code
	set   bool
}

// fields leaves out those that are not set, and those that this scanner has no use for.
func (w *simpleWriter) fields(typ string, all ...field) (code []jen.Code) {
	for _, f := range all {
		if f.set && w.kept[typ+"."+f.name] {
			code = append(code, keyed(f.name, f.value))
		}
	}
	return code
}

func numberField[N dfa.State | dfa.Label](w *simpleWriter, name string, n N) field {
	return field{name, jen.Op(w.table.number(int(n))), n != 0}
}

// block is the braces of a literal around lines that have their own commas and comments.
func block(rows []string) jen.Code { return jen.Op("{\n" + strings.Join(rows, "\n") + "\n}") }

func (w *simpleWriter) outcomes() jen.Code {
	var items []jen.Code
	for label, o := range w.p.Outcomes {
		if label == int(dfa.Reject) {
			continue
		}
		fields := []field{
			{"kind", jen.Id(w.names.kind(w.p.Kinds[o.Kind])), true},
			{"skip", jen.True(), o.Skip},
			{"more", jen.True(), o.More},
			{"message", quoted(o.Message), o.Message != ""},
			{"changes", w.changes(o.Changes), len(o.Changes) > 0},
		}
		if o.Head != dfa.Dead {
			fields = append(fields, numberField(w, "head", o.Head), numberField(w, "tail", o.Tail))
		}
		if o.Guard != nil {
			fields = append(fields,
				field{"guard", w.guard(o.Guard.Next), true},
				field{"crlf", jen.True(), o.Guard.LineEnd},
				numberField(w, "veto", o.Guard.Veto),
			)
		}
		fields = append(fields, field{"same", jen.Lit(o.Same), o.Same != 0}, numberField(w, "otherwise", o.Otherwise))
		items = append(items, keyed(w.table.number(label), jen.Values(w.fields("outcome", fields...)...)))
	}
	if len(items) == 0 {
		items = append(items, keyed(w.table.number(0), jen.Values()))
	}
	return jen.Index().Add(w.names.id("outcome")).Add(lines(items...))
}

// verbs are the scanner's constants for the ways to change the mode.
var verbs = []string{spec.Push: "verbPush", spec.Pop: "verbPop", spec.Replace: "verbReplace"}

func (w *simpleWriter) changes(changes []program.Change) jen.Code {
	var items []jen.Code
	for _, c := range changes {
		items = append(items, jen.Values(w.fields("change",
			field{"verb", w.names.id(verbs[c.Verb]), true},
			field{"target", jen.Id(w.names.mode(w.p.Modes[c.Mode].Name)), c.Verb != spec.Pop},
			field{"capture", jen.Lit(c.Capture), c.Capture != 0},
		)...))
	}
	return jen.Index().Add(w.names.id("change")).Values(items...)
}

func (w *simpleWriter) guard(next charset.Set) jen.Code {
	items := []string{"false"} // the column of the outcome
	for _, c := range w.table.members {
		items = append(items, strconv.FormatBool(next.Contains(c)))
	}
	return jen.Index().Bool().Add(filled(items))
}

func (w *simpleWriter) entries() jen.Code {
	var items []jen.Code
	for _, mode := range w.p.Modes {
		for after, entry := range mode.Entries {
			switch {
			case w.config.After: // a comment would swallow the comma, so it stands above
				items = append(items, jen.Comment(mode.Name+afterNote(w.p, after)).Line().Add(w.entry(entry)))
			case w.config.Modes:
				items = append(items, keyed(w.names.mode(mode.Name), w.entry(entry)))
			default:
				return jen.Index().Add(w.names.id("entry")).Values(w.entry(entry))
			}
		}
	}
	return jen.Index().Add(w.names.id("entry")).Add(lines(items...))
}

func (w *simpleWriter) entry(entry program.Entry) jen.Code {
	var starts []jen.Code
	for _, s := range entry.Starts {
		starts = append(starts, jen.Op(w.table.number(int(s))))
	}
	return jen.Values(w.fields("entry",
		field{"starts", jen.Index(jen.Lit(len(starts))).Add(w.names.id("cell")).Values(starts...), true},
		numberField(w, "eof", entry.EOF),
		numberField(w, "unmatched", entry.Unmatched),
	)...)
}

// byteClasses gives the column of each character that is one byte.
func (w *simpleWriter) byteClasses() jen.Code {
	perLine := 32 // as a chart of ASCII has them
	if len(w.table.number(0)) > 1 {
		perLine = 16
	}
	column := make([]string, utf8.RuneSelf)
	if w.p.Bytes {
		column = make([]string, octet.Len())
	}
	for i, set := range w.table.columns {
		for r := range set.Ranges() {
			for c := r.Lo; c <= min(r.Hi, rune(len(column)-1)); c++ {
				column[c] = w.table.number(firstClass + i)
			}
		}
	}
	var rows []string
	for c := 0; c < len(column); c += perLine {
		span := fmt.Sprintf("%+q to %+q", c, c+perLine-1)
		rows = append(rows, strings.Join(column[c:c+perLine], ", ")+", // "+span)
	}
	return jen.Index(jen.Lit(octet.Len())).Add(w.names.id("class")).Add(block(rows))
}

// intervals gives the columns of the characters beyond ASCII.
func (w *simpleWriter) intervals() (starts, classes jen.Code) {
	type interval struct {
		start  rune
		column int
	}
	var all []interval
	for i, set := range w.table.columns {
		for r := range set.Minus(ascii).Ranges() {
			all = append(all, interval{r.Lo, firstClass + i})
		}
	}
	slices.SortFunc(all, func(a, b interval) int { return int(a.start - b.start) })
	all = slices.CompactFunc(all, func(a, b interval) bool { return a.column == b.column })
	var los, columns []string
	for _, in := range all {
		los = append(los, fmt.Sprintf("%#x", in.start))
		columns = append(columns, strconv.Itoa(in.column))
	}
	return jen.Index().Rune().Add(filled(los)), jen.Index().Add(w.names.id("class")).Add(filled(columns))
}
