package codegen

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/gonames"
	"github.com/munchlex/munch/internal/base/ucd"
	"github.com/munchlex/munch/internal/program/group"
	"github.com/munchlex/munch/internal/scanner"
)

// groupTablesName is the variable that holds the matcher of each kind with groups.
const groupTablesName = "groupTables"

// groupMethods writes, for each kind with groups, the method that gives them.
func (g *generator) groupMethods() {
	index := 0
	for kind, m := range g.p.Groups {
		if m != nil {
			g.groupMethod(g.p.Kinds[kind], m, index)
			index++
		}
	}
}

func (g *generator) groupMethod(kind string, m *group.Matcher, index int) {
	var fields []jen.Code
	body := []jen.Code{
		jen.Var().Id("marks").Index(jen.Lit(2 * len(m.Names))).Int(),
		jen.Id("s").Dot(g.names.member("Scanner", "findGroups")).Call(
			jen.Op("&").Add(g.names.id(groupTablesName)).Index(jen.Lit(index)),
			jen.Id("t"),
			jen.Id("marks").Index(jen.Op(":")),
		),
	}
	for i, name := range m.Names {
		field := gonames.Kind(name)
		fields = append(fields, jen.Id(field))
		start, end := jen.Id("marks").Index(jen.Lit(2*i)), jen.Id("marks").Index(jen.Lit(2*i+1))
		body = append(body, jen.Id("groups").Dot(field).Op("=").Add(g.names.id("groupToken")).Call(jen.Id("t"), start, end))
	}
	body = append(body, jen.Return(jen.Id("groups")))

	method := g.names.member("Scanner", gonames.Kind(kind)+"Groups")
	g.file.Line()
	g.file.Commentf("%s returns the groups of a %s token, which it finds in the token's text.", method, g.names.kind(kind))
	g.file.Comment("A group that took part in the match has t's kind.")
	g.file.Commentf("One that did not is empty, at t.Start, and of kind %s.", g.names.name("EOF"))
	result := jen.Id("groups").Op("struct{").List(fields...).Add(g.names.id("Token")).Op("}")
	g.file.Func().Params(jen.Id("s").Op("*").Add(g.names.id("Scanner"))).Id(method).
		Params(jen.Id("t").Add(g.names.id("Token"))).Params(result).Block(body...)
}

// groupTables writes the matchers as literals, so that nothing is built at start-up.
func (g *generator) groupTables() {
	var entries []jen.Code
	for kind, m := range g.p.Groups {
		if m == nil {
			continue
		}
		var names []jen.Code
		for _, name := range m.Names {
			names = append(names, quoted(name))
		}
		entries = append(entries, lines(
			keyed("kind", quoted(g.p.Kinds[kind])),
			keyed("names", jen.Index().String().Values(names...)),
			keyed("width", jen.Lit(m.Width)),
			keyed("table", g.names.id("groupTable").Add(groupTableLiteral(m))),
		))
	}
	if entries == nil {
		return
	}
	g.file.Line()
	g.file.Commentf("%s holds the automaton of each kind that has groups.", g.names.name(groupTablesName))
	g.file.Var().Add(g.names.id(groupTablesName)).Op("=").Index(jen.Op("...")).Add(g.names.id("kindGroups")).Add(lines(entries...))
}

func groupTableLiteral(m *group.Matcher) jen.Code {
	t := &m.Table
	fields := []jen.Code{
		keyed("Rows", jen.Index().Uint32().Op(groupRows(m))),
		keyed("Start", jen.Lit(int(t.Start))),
		keyed("Steps", jen.Index().Index().Index().Uint32().Op(groupSteps(t.Steps))),
		keyed("TwoPasses", jen.Lit(t.TwoPasses)),
		keyed("ByteColumns", jen.Index(jen.Lit(len(t.ByteColumns))).Uint32().Add(byteColumns(t))),
	}
	if len(t.WideStarts) > 0 {
		fields = append(fields,
			keyed("WideStarts", jen.Index().Rune().Add(filled(decimals(t.WideStarts)))),
			keyed("WideColumns", jen.Index().Uint32().Add(filled(decimals(t.WideColumns)))))
	}
	return lines(fields...)
}

// groupRows writes a line for each state, below a list of the characters of each column.
func groupRows(m *group.Matcher) string {
	var b strings.Builder
	b.WriteString("{\n")
	for column, set := range m.Columns() {
		if column >= scanner.GroupClasses {
			fmt.Fprintf(&b, "// column %d: %s\n", column, strconv.QuoteToASCII(diag.Clip(ucd.Pattern(set))))
		}
	}
	for state := 0; state < len(m.Table.Rows); state += m.Width {
		fmt.Fprintf(&b, "%s, // state %d\n", numberList(m.Table.Rows[state:][:m.Width]), state)
	}
	return b.String() + "}"
}

func groupSteps(steps [][][]uint32) string {
	var b strings.Builder
	b.WriteString("{\n")
	for number, step := range steps {
		links := make([]string, len(step))
		for i, link := range step {
			links[i] = "{" + numberList(link) + "}"
		}
		fmt.Fprintf(&b, "{%s}, // step %d\n", strings.Join(links, ", "), number)
	}
	return b.String() + "}"
}

// byteColumns writes sixteen to a line, as a chart of ASCII has them.
func byteColumns(t *scanner.GroupTable) jen.Code {
	var rows []jen.Code
	for row := range slices.Chunk(t.ByteColumns[:], 16) {
		rows = append(rows, jen.Op(numberList(row)))
	}
	return lines(rows...)
}

func numberList(numbers []uint32) string { return strings.Join(decimals(numbers), ", ") }

func decimals[N uint32 | rune](numbers []N) []string {
	texts := make([]string, len(numbers))
	for i, n := range numbers {
		texts[i] = strconv.Itoa(int(n))
	}
	return texts
}
