package peers

import (
	"embed"
	"slices"
	"strings"
	"text/template"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/spec"
)

//go:embed *.tmpl
var files embed.FS

var templates = template.Must(template.ParseFS(files, "*.tmpl"))

// A Peer is another lexer generator.
type Peer struct {
	Name    string
	Input   string   // the name of its spec file, and of its template
	Command []string // generates its scanner from that file
	Install string

	dialect dialect
}

// The peers. Re2goUnicode has re2go encode classes such as \p{L} itself, as its users would.
var (
	Re2go        = Peer{"re2go", "re2go.re", []string{"re2go", "-i", "--api", "simple", "re2go.re", "-o", "re2go.go"}, "micromamba create -p DIR -c conda-forge re2c, and put DIR/bin on the PATH", dialect{" ", `""`, brackets, false}}
	Re2goUnicode = Peer{"re2go", "re2go.re", append(slices.Clone(Re2go.Command), "-8"), Re2go.Install, dialect{" ", `""`, brackets, true}}
	Ragel        = Peer{"ragel", "ragel.rl", []string{"ragel", "-Z", "-G2", "ragel.rl", "-o", "ragel.go"}, "apt-get install ragel", dialect{" ", "zlen", numbers, false}}
	Flex         = Peer{"flex", "flex.l", []string{"flex", "-Cf", "-8", "-o", "flex.c", "flex.l"}, "apt-get install flex gcc", dialect{"", `""`, brackets, false}}
)

// Data is what the templates see.
type Data struct {
	Package string
	Kinds   []string
	Modes   []Mode
}

// A Mode ends with a rule that makes an Error of any other character.
type Mode struct{ Rules []Rule }

// A Rule has at most one change of mode.
type Rule struct {
	Pattern   string
	Kind      int
	Skip, Pop bool
	Push      int // a mode other than main, or 0
}

// Spec returns the peer's spec for s. It leaves out eof rules, which no workload reaches.
func (p Peer) Spec(pkg string, s *spec.Spec) (string, error) {
	data := Data{Package: pkg, Kinds: []string{"EOF", "Error"}}
	for _, kind := range s.Kinds {
		data.Kinds = append(data.Kinds, kind.Name)
	}
	for _, mode := range s.Modes {
		var m Mode
		for _, rule := range mode.Rules {
			if rule.Pattern == nil {
				continue
			}
			r := Rule{Pattern: p.dialect.pattern(rule.Pattern, false), Kind: slices.Index(data.Kinds, rule.Name), Skip: rule.Skip}
			for _, c := range rule.Changes {
				r.Push, r.Pop = c.Mode, c.Verb == spec.Pop
			}
			m.Rules = append(m.Rules, r)
		}
		m.Rules = append(m.Rules, Rule{Pattern: p.dialect.pattern(regex.Class(charset.All()), false), Kind: 1})
		data.Modes = append(data.Modes, m)
	}
	return Render(p.Input, data)
}

// Render fills in the template for a file.
func Render(name string, data Data) (string, error) {
	var b strings.Builder
	err := templates.ExecuteTemplate(&b, name+".tmpl", data)
	return b.String(), err
}
