package codegen

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/munchlex/munch/internal/program"
)

// This file writes the tables for conditions, layout and line ends. They are small, so every form of
// scanner has them as literals, and nothing is built at start-up.

func (g *generator) literalTables() {
	if g.p.Roles != nil {
		g.roleTable()
	}
	if g.p.Layout != nil {
		g.layoutLine()
	}
	if g.p.Newlines != nil {
		g.lineEndTables()
	}
	if g.p.Carries() {
		g.captureTables()
	}
}

// variable starts the declaration of one of the scanner's variables, with a comment that starts with its name.
func (g *generator) variable(name, comment string) *jen.Statement {
	g.file.Line()
	g.comment(g.names.name(name) + " " + comment)
	return g.file.Var().Add(g.names.id(name)).Op("=")
}

func (g *generator) kindID(kind int) *jen.Statement { return jen.Id(g.names.kind(g.p.Kinds[kind])) }

func (g *generator) roleTable() {
	var entries []jen.Code
	for kind, role := range g.p.Roles {
		if role == (program.Role{}) {
			continue
		}
		var fields []jen.Code
		if role.After != 0 {
			fields = append(fields, keyed("after", jen.Lit(role.After)))
		}
		if role.Trivia {
			fields = append(fields, keyed("trivia", jen.True()))
		}
		if role.Nesting != 0 {
			fields = append(fields, keyed("nesting", jen.Lit(role.Nesting)))
		}
		entries = append(entries, g.kindID(kind).Op(":").Values(fields...))
	}
	g.variable("kindRoles", "says what each kind means to conditions and to the layout.").
		Index(g.names.id("NumKinds")).Add(g.names.id("role")).Add(lines(entries...))
}

func (g *generator) layoutLine() {
	l := g.p.Layout
	fields := []jen.Code{keyed("newline", g.kindID(l.Newline))}
	if l.Indent != program.KindEOF {
		fields = append(fields, keyed("indent", g.kindID(l.Indent)), keyed("dedent", g.kindID(l.Dedent)), keyed("tab", jen.Lit(l.Tab)))
	}
	g.variable("layoutLine", "is the spec's layout line.").Add(g.names.id("layoutRules")).Values(fields...)
}

func (g *generator) lineEndTables() {
	var ends []jen.Code
	var firstBytes []string
	for _, end := range g.p.LineEnds() {
		ends = append(ends, jen.Values(quoted(end[0]), quoted(end[1])))
		firstBytes = append(firstBytes, fmt.Sprintf("%#02x: true", end[0][0]))
	}
	slices.Sort(firstBytes)
	g.variable("lineEnds", "is what option newline lists.").Index().Add(g.names.id("lineEnd")).Add(lines(ends...))
	g.variable("startsLineEnd", "has the first byte of each.").Index(jen.Lit(octet.Len())).Bool().Add(filled(slices.Compact(firstBytes)))
}

func (g *generator) captureTables() {
	var names []string
	var widths []uint32
	var tables []jen.Code
	for _, m := range g.p.Captures {
		names, widths, tables = append(names, m.Names[0]), append(widths, uint32(m.Width)), append(tables, groupTableLiteral(m))
	}
	g.variable("captureNames", "has the groups that if same compares, or whose texts modes carry.").Index().String().Add(wrapped(names))
	g.variable("captureWidths", "has the length of a row in each of their tables.").Index().Int().Add(filled(decimals(widths)))
	g.variable("captureTables", "holds the automaton that finds each.").Index().Add(g.names.id("groupTable")).Add(lines(tables...))
}
