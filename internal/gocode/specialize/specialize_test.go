package specialize_test

import (
	"go/doc/comment"
	"go/format"
	"go/parser"
	"go/token"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/gocode/specialize"
)

type config struct {
	On, Off bool
	Size    int
}

const stubs = `package p

type Kind int

type S struct {
	spec *config
	m    *machine
}

type machine struct{ cells []int }

var tables *machine

func (s *S) read() bool { return true }

func use(...int) {}
`

func samePrivately(name string) string { return name[strings.Index(name, ".")+1:] }

var spaces = regexp.MustCompile(`\s+`)

// copyOf specialises some declarations, and returns the result formatted, on one line.
func copyOf(code string, rename func(string) string, roots ...string) (string, error) {
	copied, err := specialize.Specialize(specialize.Package{
		Files: []specialize.File{{Name: "a.go", Text: "package p\n" + code}},
		Stubs: stubs, Roots: roots, Selector: "spec", Globals: map[string]string{"S.m": "tables"},
	}, specialize.ValuesOf(config{On: true, Size: 7}), rename)
	if err != nil {
		return "", err
	}
	return oneLine(copied)
}

func oneLine(copied *specialize.Copy) (string, error) {
	var text strings.Builder
	for _, section := range copied.Sections {
		for _, piece := range section.Pieces {
			if piece.Import != "" {
				text.WriteString(piece.Import + ".")
			}
			text.WriteString(piece.Text)
		}
	}
	formatted, err := format.Source([]byte(text.String()))
	return strings.TrimSpace(spaces.ReplaceAllString(string(formatted), " ")), err
}

// fold specialises the body of a method. In it, | stands for a line's end.
func fold(body string) (string, error) {
	const head = "func (s *S) F(n int, ok bool) {"
	text, err := copyOf(head+"\n"+strings.ReplaceAll(body, " | ", "\n")+"\n}", samePrivately)
	return strings.TrimSpace(strings.TrimSuffix(strings.TrimPrefix(text, head), "}")), err
}

func TestAnIfKeepsItsInitStatement(t *testing.T) {
	for body, want := range map[string]string{
		"if n++; s.spec.Off { use(1) }":                      "n++",
		"if n++; s.spec.On { use(1) }":                       "n++ use(1)",
		"if ok { use(1) } else if n++; s.spec.Off { use() }": "if ok { use(1) } else { n++ }",
		"if n := n + 1; s.spec.On { use(n) } | use(n)":       "{ n := n + 1 use(n) } use(n)",
		"if k := n + 1; s.spec.Off { use(k) }":               "",
		"for n++; s.spec.Off; n-- { use(1) }":                "n++",
		"switch n++; { | case s.spec.Off: use(1) | }":        "n++",
	} {
		got, err := fold(body)
		require.NoError(t, err, body)
		assert.Equal(t, want, got, body)
	}
}

func TestACallBeforeADecidingFlagIsRefused(t *testing.T) {
	for _, condition := range []string{"s.read() && s.spec.Off", "s.read() || s.spec.On", "ok && s.read() && !s.spec.On"} {
		_, err := fold("if " + condition + " { use(1) }")
		assert.ErrorContains(t, err, "a.go: a call before the flag would be lost")
		assert.ErrorContains(t, err, condition)
	}
}

func TestABlockDoesNotLeakItsNames(t *testing.T) {
	for body, want := range map[string]string{
		"k := 1 | for ok { | if s.spec.On { | k := 2 | use(k) | } | use(k) | }": "k := 1 for ok { { k := 2 use(k) } use(k) }",
		"if s.spec.On { | n, k := 2, 3 | use(n, k) | }":                         "{ n, k := 2, 3 use(n, k) }",
		"if s.spec.On { | k := 2 | use(k) | }":                                  "k := 2 use(k)",
	} {
		got, err := fold(body)
		require.NoError(t, err, body)
		assert.Equal(t, want, got, body)
	}
}

func TestFolding(t *testing.T) {
	for body, want := range map[string]string{
		"if s.read() && s.spec.On { use(1) }":                             "if s.read() { use(1) }",
		"if s.spec.Off && s.read() { use(1) }":                            "",
		"if len(s.m.cells) > 0 && s.spec.Off { use(1) }":                  "",
		"if ok && (s.spec.Off || !ok) { use(1) }":                         "if ok && !ok { use(1) }",
		"if !(s.spec.Off || n > 1) { use(1) }":                            "if !(n > 1) { use(1) }",
		"if s.spec.On == s.spec.Off { use(1) }":                           "if true == false { use(1) }",
		"ok = s.spec.On && n > 0":                                         "ok = n > 0",
		"if s.spec.Off { use(1) } else if ok { use(2) } else { use(3) }":  "if ok { use(2) } else { use(3) }",
		"if ok { use(1) } else if s.spec.Off { use(2) }":                  "if ok { use(1) }",
		"if ok { | if s.spec.Off { use(1) } | }":                          "",
		"if s.read() { | if s.spec.Off { use(1) } | }":                    "if s.read() { }",
		"// Why. | if s.spec.Off { use(1) } | use(2)":                     "use(2)",
		"if s.spec.On { | // Why. | use(1) // how | }; use(2)":            "// Why. use(1) // how use(2)",
		"if s.spec.On { | use(1) | return | } | k := 2 | use(k)":          "use(1)",
		"for ok { | if s.spec.On { continue } | use(1) | }":               "for ok { continue }",
		"if ok { goto end } | if s.spec.On { return } | use() | end: n++": "if ok { goto end } return end: n++",
		"for s.spec.On { use(1) } | use(2)":                               "for { use(1) }",
		"for s.spec.On { break } | use(2)":                                "for { break } use(2)",
		"func() { | if s.spec.Off { use(1) } | }()":                       "func() { }()",

		"switch { | case ok: use(1) | case s.spec.Off: use(2) | default: use(3) | }": "if ok { use(1) } else { use(3) }",
		"switch { | default: use(0) | case ok: use(1) | case s.spec.On: use(2) | case n > 0: use(3) | }": "" +
			"if ok { use(1) } else { use(2) }",
		"switch { | case s.spec.On: use(1) | default: use(2) | }": "use(1)",
		"switch { | case s.spec.On: break | }":                    "switch { default: break }",
		"switch { | case ok: fallthrough | case s.spec.Off: use(2) | }": "" +
			"switch { case ok: fallthrough case false: use(2) }",
	} {
		got, err := fold(body)
		require.NoError(t, err, body)
		assert.Equal(t, want, got, body)
	}
}

func TestRefusals(t *testing.T) {
	for code, want := range map[string]string{
		`func F() int { return "" }`:                                   "a.go: cannot use",
		`func F() { missing() }`:                                       "a.go: undefined: missing",
		"func (s *S) F() { k := 1; if s.spec.Off { use(k) } }":         "declared and not used: k",
		"func (s *S) F() { use(s.spec.Missing) }":                      "no bool or int field Missing",
		"func (s *S) F() { c := s.spec; _ = c }":                       "undefined: config",
		"func (s *S) F(specSize int) { use(s.spec.Size) }":             "the name specSize is needed",
		"func F(get func() *S) { use(get().spec.Size) }":               "the call before .spec would be lost",
		"func F(get func() *S) { use(get().m.cells...) }":              "the call before .m would be lost",
		"func (s *S) F() { s.m = nil }":                                "must not be set",
		"func F() *S { return &S{m: nil} }":                            "must not be set",
		"func (s *S) F(tables *machine) { use(s.m.cells...) }":         "a local tables would hide",
		"import \"x\"\nfunc F() { use(x.Get().m.cells...) }":           "this may be S.m",
		"func (s *S) F() {\nl: for {\nif s.spec.Off { break l }\n}\n}": "label l declared and not used",
	} {
		_, err := copyOf(code, samePrivately)
		assert.ErrorContains(t, err, want, code)
	}
}

func TestPruning(t *testing.T) {
	for code, want := range map[string]string{
		"func (s *S) F() { use(s.spec.Size) }": "func (s *S) F() { use(specSize) } " +
			"const ( specSize int = 7 )",
		"func (s *S) F() { use(s.m.cells...) }":        "func (s *S) F() { use(tables.cells...) }",
		"// f is dead.\nfunc f() {}\n\n// An essay.\n": "",
		"// Kept.\n\nvar V int":                        "// Kept. var V int",
		"const (\na = 1\nb = 2\n)\nvar V = b":          "const ( b = 2 ) var V = b",
		"const (\na = iota\nb\nc\n)\nvar V = b":        "const ( a = iota b ) var V = b",

		"type T struct {\na, b, c, d int\ne int // dead\nF int\n}\nvar V = T{b: 1}": "" +
			"type T struct { b int F int } var V = T{b: 1}",
		"type t struct{ a, b int }\nvar V = []*t{{1, 2}}": "type t struct{ a, b int } var V = []*t{{1, 2}}",
		"type T struct{ _ noCopy }\ntype noCopy struct{}\nfunc (*noCopy) Lock() {}\nfunc (*noCopy) dead() {}": "" +
			"type T struct{ _ noCopy } type noCopy struct{} func (*noCopy) Lock() {}",
		"type t struct{}\nfunc (t) Lock() {}": "",
		"type t int\nfunc (t) f() {}\nvar V interface{ f() } = t(0)": "" +
			"type t int func (t) f() {} var V interface{ f() } = t(0)",
		"type t[E any] struct{ a, b E }\nfunc (x t[E]) f() E { return x.a }\nvar V = t[int]{}.f()": "" +
			"type t[E any] struct{ a E } func (x t[E]) f() E { return x.a } var V = t[int]{}.f()",

		// The type of a value from an import is not known.
		"import \"sync\"\ntype t struct{ a, b int }\nfunc F(p *sync.Pool) { use(p.Get().(*t).a) }": "" +
			"type t struct{ a int } func F(p *sync.Pool) { use(p.Get().(*t).a) }",
		"import \"io\"\nfunc F() int { panic(io.EOF) }":  "func F() int { panic(io.EOF) }",
		"import \"iter\"\ntype t int\nvar V iter.Seq[t]": "type t int var V iter.Seq[t]",
	} {
		got, err := copyOf(code, samePrivately)
		require.NoError(t, err, code)
		assert.Equal(t, want, got, code)
	}
}

// The example is read from the package's doc, which has the input and the copy as its two blocks of code.
func TestTheExampleInTheDoc(t *testing.T) {
	file, err := parser.ParseFile(token.NewFileSet(), "doc.go", nil, parser.ParseComments)
	require.NoError(t, err)
	var blocks []string
	for _, block := range new(comment.Parser).Parse(file.Doc.Text()).Content {
		if code, ok := block.(*comment.Code); ok {
			blocks = append(blocks, code.Text)
		}
	}
	require.Len(t, blocks, 2)

	pkg := specialize.Package{Files: []specialize.File{{Name: "a.go", Text: "package p\n" + blocks[0]}}, Stubs: "package p", Selector: "spec"}
	values := specialize.Values{Flags: map[string]bool{"Modes": false}, Numbers: map[string]int{"Size": 7}}
	copied, err := specialize.Specialize(pkg, values, func(name string) string {
		if token.IsExported(name) {
			return samePrivately(name)
		}
		return "munch" + strings.ToUpper(name[:1]) + name[1:]
	})
	require.NoError(t, err)
	got, err := oneLine(copied)
	require.NoError(t, err)
	assert.Equal(t, strings.Join(strings.Fields(blocks[1]), " "), got)
}

func TestRoots(t *testing.T) {
	const code = "type t struct{ a, b int }\nfunc f() {}"
	got, err := copyOf(code, samePrivately, "t", "t.b")
	require.NoError(t, err)
	assert.Equal(t, "type t struct{ b int }", got)
	_, err = copyOf(code, samePrivately, "g")
	assert.ErrorContains(t, err, "the root g is not declared")
}

func TestRenaming(t *testing.T) {
	got, err := copyOf(`
// A T embeds.
type T struct{ *inner }

type inner struct{ n int }

// Get gets.
func (t T) Get(inner Kind) int { return t.inner.n + t.Get(inner) }`, func(name string) string {
		return "x" + samePrivately(name)
	})
	require.NoError(t, err)
	assert.Equal(t, "// A xT embeds. type xT struct{ *xinner } type xinner struct{ xn int } "+
		"// xGet gets. func (t xT) xGet(inner xKind) int { return t.xinner.xn + t.xGet(inner) }", got)
}

func TestAPromotedMemberIsRenamedForTheTypeThatEmbedsIt(t *testing.T) {
	const code = "type T struct{ inner }\ntype inner struct{ n int }\nvar V = T{}.n"
	got, err := copyOf(code, func(name string) string { return samePrivately(strings.Replace(name, "T.n", "x", 1)) })
	require.NoError(t, err)
	assert.Equal(t, "type T struct{ inner } type inner struct{ x int } var V = T{}.x", got)
}
