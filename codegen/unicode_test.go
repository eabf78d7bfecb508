package codegen_test

import (
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"

	"github.com/munchlex/munch/codegen"
)

// It changes Go's tables as Unicode 17 does, so it must not run in parallel.
func TestTheBytesDoNotDependOnGosUnicodeTables(t *testing.T) {
	const spec = `Tag = /(?P<cur>[\x{20A0}-\x{20C1}])(?P<n>[0-9]+)/` + "\n" + `ɤ = "\u20c1" -> error "\u20c1"`
	opts := codegen.Options{Package: "p"}
	before := generate(t, spec, opts)

	printable, cases := unicode.PrintRanges, unicode.CaseRanges
	t.Cleanup(func() { unicode.PrintRanges, unicode.CaseRanges = printable, cases })
	unicode.PrintRanges = append([]*unicode.RangeTable{{R16: []unicode.Range16{{Lo: 0x20C1, Hi: 0x20C1, Stride: 1}}}}, printable...)
	unicode.CaseRanges = []unicode.CaseRange{{Lo: 'ɤ', Hi: 'ɤ', Delta: [3]rune{0xA7CB - 'ɤ'}}}
	assert.Equal(t, string(before), string(generate(t, spec, opts)))
}
