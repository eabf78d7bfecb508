package draw

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/show/label"
	"github.com/munchlex/munch/internal/show/view"
)

const (
	// At this scale a character of the layout is as wide as one of TeX's 10 pt typewriter font.
	cmPerPixel = 0.022
	// TeX has no length above 16,383 pt, which is 575 cm.
	maxCentimetres = 560
)

const tikzStart = `% In the preamble: \usepackage{tikz} \usetikzlibrary{automata}
\begin{tikzpicture}[>=stealth, semithick, initial text=, every state/.style={minimum size=8.4mm, inner sep=2pt}]
`

// TikZ returns a picture of a for LaTeX's automata library, with the layout of SVG.
// It needs no other package or font, and works with every engine.
func TikZ(a *view.Automaton) ([]byte, error) {
	p, err := arrange(a, spell)
	if err != nil {
		return nil, err
	}
	if max(p.width, p.height)*cmPerPixel > maxCentimetres {
		return nil, fmt.Errorf("%w: it passes TeX's limit of %d cm", ErrTooLarge, maxCentimetres)
	}
	var out strings.Builder
	out.WriteString(tikzStart)
	for i := range p.States {
		out.WriteString(p.tikzState(i))
	}
	for i := range p.edges {
		out.WriteString(p.tikzEdge(i))
	}
	out.WriteString("\\end{tikzpicture}\n")
	return []byte(out.String()), nil
}

func (p *picture) coordinate(at point) string {
	centimetres := func(v float64) string { return strconv.FormatFloat(math.Round(v*cmPerPixel*100)/100, 'f', -1, 64) }
	return "(" + centimetres(at.x) + "," + centimetres(p.height-at.y) + ")"
}

func (p *picture) tikzState(i int) string {
	s, b := p.States[i], p.nodes[i]
	style := "state"
	if s.Start {
		style += ", initial"
	}
	if s.Accept {
		style += ", accepting"
	}
	if halfWidth(s) > radius+charWidth {
		style += ", rectangle, rounded corners=4mm, inner xsep=5pt"
	}
	text := fmt.Sprintf("  \\node[%s] (s%d) at %s {%s};\n", style, i, p.coordinate(b.centre()), texName(s.Name))
	if s.Action != "" {
		text += fmt.Sprintf("  \\node[below] at (s%d.south) {%s};\n", i, texText(s.Action))
	}
	return text
}

func (p *picture) tikzEdge(i int) string {
	e, name := p.edges[i], texText(p.labels[i])
	from, to := p.nodes[e.From], p.nodes[e.To]
	if from == to {
		return fmt.Sprintf("  \\path[->] (s%d) edge[loop above, min distance=8mm] node {%s} (s%[1]d);\n", e.From, name)
	}
	if route := p.routes[i]; len(route) == 3 && from.y == to.y && route[1].y == to.y {
		return fmt.Sprintf("  \\path[->] (s%d) edge node[above] {%s} (s%d);\n", e.From, name, e.To)
	}
	s := p.stroke(i)
	text := fmt.Sprintf("  \\draw[->] (s%d)", e.From)
	for j, segment := range s.segments {
		if segment.controls == nil {
			text += " -- "
		} else {
			first, second := p.coordinate(segment.controls[0]), p.coordinate(segment.controls[1])
			text += " .. controls " + first + " and " + second + " .. "
		}
		if j < len(s.segments)-1 {
			text += p.coordinate(segment.to)
		}
	}
	return text + fmt.Sprintf("(s%d) node at %s {%s};\n", e.To, p.coordinate(s.label), name)
}

// texSymbols has the characters beyond ASCII that munch writes itself.
var texSymbols = map[rune]string{'ε': `$\varepsilon$`, 'λ': `$\lambda$`, '∅': `$\emptyset$`, '…': `\dots{}`, '′': `$'$`}

// accented has the other letters that LaTeX sets without a package.
const accented = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ"

// spell writes a character that LaTeX would refuse as a pattern does, such as \x{3B1}.
func spell(text string) string {
	var out strings.Builder
	for _, c := range label.Name(text) {
		if c <= unicode.MaxASCII || texSymbols[c] != "" || strings.ContainsRune(accented, c) {
			out.WriteRune(c)
		} else {
			fmt.Fprintf(&out, `\x{%X}`, c)
		}
	}
	return out.String()
}

var subscripted = regexp.MustCompile(`^([A-Za-z])_?([0-9]+)$|^[A-Za-z]$|^[0-9]+$`)

// texName sets a name such as q0 or A as mathematics.
func texName(name string) string {
	switch parts := subscripted.FindStringSubmatch(name); {
	case parts == nil:
		return texText(name)
	case parts[1] != "":
		return "$" + parts[1] + "_{" + parts[2] + "}$"
	}
	return "$" + name + "$"
}

// texText sets text in typewriter type. It writes the code of every sign that TeX, a ligature
// or a language of babel could give a meaning to.
func texText(text string) string {
	if runes := []rune(text); len(runes) == 1 && texSymbols[runes[0]] != "" {
		return texSymbols[runes[0]]
	}
	var out strings.Builder
	for _, c := range diag.Clip(text) {
		switch {
		case texSymbols[c] != "":
			out.WriteString(texSymbols[c])
		case c == ' ':
			out.WriteString(`\ `)
		case strings.ContainsRune("-,<>", c): // two of these make a ligature in some fonts
			out.WriteString(string(c) + "{}")
		case strings.ContainsRune("\\{}$&#^_%~\"'`!?:;|", c):
			fmt.Fprintf(&out, `\symbol{%d}`, c)
		default:
			out.WriteRune(c)
		}
	}
	return `\texttt{` + out.String() + `}`
}
