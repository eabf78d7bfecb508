package codegen

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"
)

// unsigned returns the narrowest type for numbers up to most.
func unsigned(most int) *jen.Statement {
	switch {
	case most <= 0xFF:
		return jen.Uint8()
	case most <= 0xFFFF:
		return jen.Uint16()
	}
	return jen.Uint32()
}

// enum declares a type, a constant for each of names, and a String method.
func (g *generator) enum(typ, meaning string, names []string, constant func(string) string, notes map[string]string) {
	noun := strings.ToLower(typ)
	g.file.Commentf("%s is %s. Its constants are in the order of the spec.", g.names.name(typ), meaning)
	g.file.Type().Id(g.names.name(typ)).Add(unsigned(len(names) - 1))
	g.file.Const().DefsFunc(func(group *jen.Group) {
		for i, name := range names {
			line := group.Id(constant(name))
			if i == 0 {
				line.Add(g.names.id(typ)).Op("=").Iota()
			}
			if note, ok := notes[name]; ok {
				line.Comment(note)
			}
		}
	})
	g.file.Add(g.expand(fmt.Sprintf(enumString, typ, noun, noun[:1]), wrapped(names)))
}

// enumString takes the type, its name in small letters, and that of its receiver.
const enumString = `var @%[2]sNames = [...]string@1

// String returns the %[2]s's name in the spec.
func (%[3]s @%[1]s) String() string {
	if uint(%[3]s) < uint(len(@%[2]sNames)) {
		return @%[2]sNames[%[3]s]
	}
	return "%[1]s(" + @strconv.Itoa(int(%[3]s)) + ")"
}`

// lines is the braces of a literal, with a line for each item.
func lines(items ...jen.Code) jen.Code {
	return jen.Custom(jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}, items...)
}

// listWidth is where a line of a list is full.
const listWidth = 90

// filled is the braces of a literal, with several items to a line.
func filled(items []string) jen.Code {
	var rows []jen.Code
	start, width := 0, 0
	for i, item := range items {
		width += len(item) + len(", ")
		if width > listWidth || i == len(items)-1 {
			rows = append(rows, jen.Op(strings.Join(items[start:i+1], ", ")))
			start, width = i+1, 0
		}
	}
	if len(rows) == 1 {
		return jen.Values(rows...)
	}
	return lines(rows...)
}

// wrapped is filled for strings.
func wrapped(texts []string) jen.Code {
	var items []string
	for _, text := range texts {
		items = append(items, strconv.QuoteToASCII(text))
	}
	return filled(items)
}

func (g *generator) kinds() {
	notes := map[string]string{"EOF": "the end of input", "Error": "see TokenErr for the reason"}
	g.enum("Kind", "the kind of a token", g.p.Kinds, g.names.kind, notes)

	g.file.Commentf("%s is how many kinds there are, with EOF and Error.", g.names.name("NumKinds"))
	g.file.Const().Add(g.names.id("NumKinds")).Op("=").Lit(len(g.p.Kinds))

	literal := g.names.member("Kind", "Literal")
	literals := g.byKind("kindLiterals", kindLiterals(g.p))
	g.file.Commentf(`%s returns the one text that a token of the kind can have, or "".`, literal)
	g.kindMethod(literal, append(literals, jen.Return(jen.Lit(""))))

	describe := g.names.member("Kind", "Describe")
	body := g.byKind("kindDescriptions", g.p.Descriptions)
	if len(literals) > 0 {
		body = append(body, g.expand(`if text := k.@Kind.Literal(); text != "" { return @strconv.Quote(text) }`))
	}
	g.file.Commentf("%s returns the kind's describe line, else its literal in quotes, else its name.", describe)
	g.kindMethod(describe, append(body, jen.Return(jen.Id("k").Dot("String").Call())))
}

func (g *generator) kindMethod(name string, body []jen.Code) {
	braces := jen.Options{Open: "{", Close: "}", Multi: len(body) > 1}
	g.file.Func().Params(jen.Id("k").Add(g.names.id("Kind"))).Id(name).Params().String().Custom(braces, body...)
}

// byKind declares a list of the texts that are not empty, if there are any. It
// returns the statement that returns the text for the kind k, if that has one.
func (g *generator) byKind(list string, texts []string) []jen.Code {
	var entries []jen.Code
	for kind, text := range texts {
		if text != "" {
			entries = append(entries, keyed(g.names.kind(g.p.Kinds[kind]), quoted(text)))
		}
	}
	if len(entries) == 0 {
		return nil
	}
	g.file.Var().Add(g.names.id(list)).Op("=").Index(jen.Op("...")).String().Add(lines(entries...))
	text := g.names.id(list).Index(jen.Id("k"))
	inRange := jen.Uint().Call(jen.Id("k")).Op("<").Uint().Call(jen.Len(g.names.id(list)))
	return []jen.Code{jen.If(inRange.Op("&&").Add(text).Op("!=").Lit("")).Block(jen.Return(text))}
}

const externNote = "extern"

func (g *generator) modes() {
	var names []string
	notes := map[string]string{}
	for _, m := range g.p.Modes {
		names = append(names, m.Name)
		if m.Extern {
			notes[m.Name] = externNote
		}
	}
	g.enum("Mode", "a mode of the scanner", names, g.names.mode, notes)
}
