package race

import (
	"fmt"
	"slices"
	"strings"
)

// chart draws the speeds on the headline workloads, and reports whether it has all that it should.
func chart(results []result) (svg string, complete bool) {
	const left, barLength, barHeight, gap = 150, 440, 17, 14
	labels := map[string]string{"munch": "munch", "re2go": "re2go", "ragel": "Ragel -G2", "flex": "flex -Cf (C)", "go/scanner": "go/scanner", "tdewolff": "tdewolff"}
	results = slices.DeleteFunc(slices.Clone(results), func(r result) bool { return !slices.Contains(headline, r.name) })
	fastest := 0.0
	for _, r := range results {
		for name := range labels {
			fastest = max(fastest, r.speed[name])
		}
	}
	var b strings.Builder
	y := 40
	for _, r := range results {
		fmt.Fprintf(&b, `<text x="12" y="%d" font-weight="bold">%s</text>`+"\n", y+12, r.name)
		for _, name := range append([]string{"munch"}, columns...) {
			if r.speed[name] == 0 || labels[name] == "" {
				continue
			}
			color, width := "#a9b1ba", r.speed[name]/fastest*barLength
			if name == "munch" {
				color = "#007d9c"
			}
			fmt.Fprintf(&b, `<text x="%d" y="%d" text-anchor="end">%s</text><rect x="%d" y="%d" width="%.0f" height="%d" fill="%s"/><text x="%.0f" y="%d">%.0f</text>`+"\n",
				left-8, y+12, labels[name], left, y+1, width, barHeight-3, color, left+width+6, y+12, r.speed[name])
			y += barHeight
		}
		y += gap
	}
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" width="650" height="%d" font-family="sans-serif" font-size="12" fill="#1f2328" role="img">
<title>Scanning speed of munch and its peers</title>
<rect width="100%%" height="100%%" fill="#fff"/>
<text x="12" y="22" font-size="14" font-weight="bold">MB/s on one core; longer is faster</text>
%s</svg>
`, y, &b), ratios(results, "re2go", "flex", headline...) != nil
}
