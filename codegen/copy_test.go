package codegen_test

import (
	"flag"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/internal/testing/testenv"
)

var flagSets = flag.Int("flag-sets", 0, "type-check the scanner for so many random combinations of flags")

// A library reads each package of the standard library once, for all goroutines.
type library struct {
	sync.Mutex
	types.Importer
}

func (l *library) Import(path string) (*types.Package, error) {
	l.Lock()
	defer l.Unlock()
	return l.Importer.Import(path)
}

func TestCombinationsOfFlagsTypeCheck(t *testing.T) {
	t.Parallel()
	var configs []flagSet
	switch {
	case *flagSets > 0:
		configs = possibleFlags()
		configs = configs[:min(*flagSets, len(configs))]
	case testenv.Full():
		configs = coveringFlags(t)
	default: // each flag, set and not
		possible := possibleFlags()
		configs = cover(possible, combinations(possible, flags()))
	}
	t.Log(len(configs), "configurations")
	std := &library{Importer: importer.Default()}
	workers := runtime.GOMAXPROCS(0)
	for worker := range workers {
		t.Run(fmt.Sprint("share", worker), func(t *testing.T) {
			t.Parallel()
			for i := worker; i < len(configs); i += workers {
				require.NoError(t, typeCheck(configs[i].config(), "", std), "%+v", configs[i].config())
			}
		})
	}
}

// The package may have any of the scanner's names, also as a private method of its own on Scanner.
func TestEveryNameCanGiveWay(t *testing.T) {
	t.Parallel()
	std := importer.Default()
	var every flagSet
	for _, one := range flags() {
		every |= one
	}
	fastest, simplest := every.config(), every.config()
	fastest.Bytes, fastest.Simple = false, false
	simplest.Bytes, simplest.Fast, simplest.SIMD, simplest.Pairs = false, false, false, false
	for _, config := range sample(1, fastest, simplest) {
		copied, err := codegen.CopyScanner(config, "")
		require.NoError(t, err)
		require.True(t, copied.Kept["Scanner.Save"])
		taken := "X" + strings.Join(slices.Collect(maps.Keys(copied.Kept)), " X")
		assert.NoError(t, typeCheck(config, taken, std), "%+v", config)
	}
}

// typeCheck checks a copy against the real standard library, and the predeclared names that it uses.
func typeCheck(config scanner.Config, taken string, std types.Importer) error {
	copied, err := codegen.CopyScanner(config, taken)
	if err != nil {
		return err
	}
	fset := token.NewFileSet()
	var files []*ast.File
	for _, file := range copied.Files() {
		parsed, err := parser.ParseFile(fset, file.Name, file.Text, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		files = append(files, parsed)
	}
	info := &types.Info{Uses: map[*ast.Ident]types.Object{}}
	if _, err := (&types.Config{Importer: std, GoVersion: "go1.23"}).Check("p", fset, files, info); err != nil {
		return err
	}
	allowed := predeclared(config)
	for id, object := range info.Uses {
		file := fset.File(id.Pos()).Name()
		if object.Parent() == types.Universe && !slices.Contains(allowed, id.Name) && file != copied.Stubs.Name {
			return fmt.Errorf("%s uses Go's %s, which a user's package may have declared for itself", file, id.Name)
		}
	}
	return nil
}

func TestRandomSpecsGivePossibleFlags(t *testing.T) {
	for _, spec := range randomSpecs(testenv.Size(15, 300)) {
		l := compile(t, spec.String())
		for _, opts := range []codegen.Options{{}, {Simple: true}, {SIMD: true}} {
			config := codegen.ConfigOf(l, opts)
			assert.True(t, config.Possible(), "%+v of\n%s", config, spec)
		}
	}
}
