package codegen

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"
)

// placeholder matches the marked words of a template.
var placeholder = regexp.MustCompile(`@\w+(\.\w+)?`)

// expand returns code that is mostly the same in every file. The template is Go, never a user's text, in which
//
//	@Token          is one of the scanner's names,
//	@Kind.Describe  is a method of one of its types, without the type,
//	@io.Reader      is a name from an import, where lexer is participle's,
//	@yyAdapter      has goyacc's prefix in place of yy, and may have a member too, and
//	@1              is the first of args.
func (g *generator) expand(template string, args ...jen.Code) *jen.Statement {
	code := jen.Null()
	text := "" // jennifer would put a space between two pieces, so names are joined to the text around them
	flush := func(next jen.Code) {
		code.Op(text).Add(next)
		text = ""
	}
	at := 0
	for _, span := range placeholder.FindAllStringIndex(template, -1) {
		text += template[at:span[0]]
		at = span[1]
		word := template[span[0]+len("@") : span[1]]
		first, second, dotted := strings.Cut(word, ".")
		n, err := strconv.Atoi(word)
		switch {
		case err == nil:
			flush(args[n-1])
		case first == "lexer":
			flush(g.qual(participlePath, second))
		case dotted && first == "yyAdapter":
			text += g.names.memberOf(g.opts.Goyacc.Prefix+"Adapter", second)
		case dotted && first == strings.ToLower(first):
			flush(g.qual(first, second))
		case dotted:
			text += g.names.member(first, second)
		case strings.HasPrefix(word, "yy"):
			text += g.opts.Goyacc.Prefix + strings.TrimPrefix(word, "yy")
		default:
			text += g.names.name(word)
		}
	}
	return code.Op(text + template[at:])
}
