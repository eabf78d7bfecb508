package codegen

import (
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
func (g *generator) enum(typ string, names []string, constant func(string) string, notes map[string]string) {
	list := strings.ToLower(typ) + "Names"
	g.Commentf("%s is %s.", g.name(typ), map[string]string{"Kind": "the kind of a token", "Mode": "a mode of the scanner"}[typ])
	g.Type().Id(g.name(typ)).Add(unsigned(len(names) - 1))
	g.Commentf("The %ss, in the order of the spec.", strings.ToLower(typ))
	g.Const().DefsFunc(func(group *jen.Group) {
		for i, name := range names {
			line := group.Id(constant(name))
			if i == 0 {
				line.Add(g.id(typ)).Op("=").Iota()
			}
			if note, ok := notes[name]; ok {
				line.Comment(note)
			}
		}
	})
	g.Var().Add(g.id(list)).Op("=").Index(jen.Op("...")).String().Add(wrapped(names))
	g.Commentf("String returns the %s's name in the spec.", strings.ToLower(typ))
	v := strings.ToLower(typ[:1])
	g.Func().Params(jen.Id(v).Add(g.id(typ))).Id("String").Params().String().Block(
		jen.If(jen.Uint().Call(jen.Id(v)).Op("<").Uint().Call(jen.Len(g.id(list)))).Block(jen.Return(g.id(list).Index(jen.Id(v)))),
		jen.Return(jen.Lit(typ+"(").Op("+").Qual("strconv", "Itoa").Call(jen.Int().Call(jen.Id(v))).Op("+").Lit(")")),
	)
}

// wrapped is the braces of a list of strings, with several to a line.
func wrapped(texts []string) jen.Code {
	var lines []jen.Code
	var line []jen.Code
	width := 0
	for i, text := range texts {
		line, width = append(line, quoted(text)), width+len(text)+4
		if width > 90 || i == len(texts)-1 {
			lines, line, width = append(lines, jen.List(line...)), nil, 0
		}
	}
	return jen.Custom(jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}, lines...)
}

func (g *generator) kinds() {
	g.enum("Kind", g.p.Kinds, g.kind, map[string]string{"EOF": "the end of input", "Error": "see TokenErr for the reason"})
}

const externNote = "extern"

func (g *generator) modes() {
	var names []string
	notes := map[string]string{}
	for _, m := range g.p.Modes {
		if names = append(names, m.Name); m.Extern {
			notes[m.Name] = externNote
		}
	}
	g.enum("Mode", names, g.mode, notes)
}
