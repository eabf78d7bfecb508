package codegen

import (
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/munchlex/munch/internal/gocode/specialize"
	"github.com/munchlex/munch/internal/scanner"
)

// lineLength is how many letters of a table go on a line.
const lineLength = 100

// tables writes the spec's automata, and then what the engine must know of their sizes.
func (g *generator) tables() error {
	if !g.opts.Simple {
		g.packedTables(g.p.Packed())
	} else if err := g.simpleTables(); err != nil {
		return err
	}
	g.literalTables()
	g.groupTables()
	g.sizes()
	return nil
}

// sizes declares the types and the constants that the engine leaves open. The types are as narrow as the spec allows.
func (g *generator) sizes() {
	columns := g.p.Alphabet().Len() + 1 // and that of the label
	states := g.p.DFA.Len() * columns / g.config.RowStep
	g.file.Line()
	g.comment("The sizes of these tables, as the types and the constants that the engine needs.")
	g.file.Type().DefsFunc(func(group *jen.Group) {
		group.Add(g.names.id("cell")).Op("=").Add(unsigned(max(states, len(g.p.Outcomes))))
		group.Add(g.names.id("class")).Op("=").Add(unsigned(columns))
		if g.config.Modes {
			group.Add(g.names.id("modeID")).Op("=").Add(g.names.id("Mode"))
		} else if g.copied.Kept["modeID"] {
			group.Add(g.names.id("modeID")).Op("=").Uint8()
		}
		if g.copied.Kept["wideTable"] {
			group.Add(g.names.id("wideTable")).Op("=").Op("*").Index(g.names.id("specScale").Op("<<").Lit(16).Op("+").Lit(256)).Uint16()
			group.Add(g.names.id("wideColumn")).Op("=").Op("*").Index(g.names.id("specScale").Op("<<").Lit(16)).Uint16()
		}
	})
	g.file.Add(g.sections(specialize.Constants)...)
	if g.copied.Kept["kindOfState"] {
		g.file.Comment("The kind of a token that ends in each wide state, once the fast tables are built.")
		g.file.Var().Add(g.names.id("kindOfState")).Index(jen.Lit(1).Op("<<").Lit(16)).Add(g.names.id("Kind"))
	}
}

func (g *generator) packedTables(packed scanner.Packed) {
	g.file.Commentf("%s is what the scanner runs, and what munch diff reads. It is unpacked from the strings below, on first use.",
		g.names.name("tables"))
	g.rowsComment()
	var args []jen.Code
	for _, t := range tablesOf(&packed) {
		args = append(args, keyed(strings.ToLower(t.field), g.names.id(t.name)))
	}
	args = append(args, keyed("messages", g.names.id("messages")))
	g.file.Var().Add(g.names.id("tables")).Op("=").Add(g.names.id("machine")).
		Values(keyed("packed", g.names.id("packed").Add(lines(args...))))
	g.file.Line()
	g.file.Var().Add(g.names.id("messages")).Op("=").Index().String().Add(wrapped(packed.Messages))
	for _, t := range tablesOf(&packed) {
		var text strings.Builder
		for rest := *t.text; rest != ""; rest = rest[min(len(rest), lineLength):] {
			text.WriteString("\n" + rest[:min(len(rest), lineLength)])
		}
		g.file.Line()
		g.file.Const().Add(g.names.id(t.name)).Op("=").Op("`" + text.String() + "`")
	}
}

// rowsComment shows the packed rows, as part of a doc comment, if people could read them.
func (g *generator) rowsComment() {
	if !isReadable(g.p) {
		g.comment(unreadableNote(g.p, "it is too large to show as rows")...)
		return
	}
	g.comment("", rowsLegend, "")
	for _, line := range newStateTable(g.p, decimalNumbers).lines("") {
		g.file.Comment("//\t" + line)
	}
}

type table struct {
	field, name string
	text        *string
}

func tablesOf(p *scanner.Packed) []table {
	return []table{
		{"Classes", "classTable", &p.Classes},
		{"Rows", "rowTable", &p.Rows},
		{"Outcomes", "outcomeTable", &p.Outcomes},
		{"Modes", "modeTable", &p.Modes},
	}
}
