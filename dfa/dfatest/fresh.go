package dfatest

import (
	"errors"
	"fmt"
	"path/filepath"

	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/internal/base/files"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/program/witness"
	"github.com/munchlex/munch/internal/tool/compare"
	"github.com/munchlex/munch/internal/tool/outfile"
)

// Fresh asserts that the generated file is what munch gen writes for the spec, with
// the options that the file records. If not, it says whether the two behave
// differently, and on what input, or only the bytes are stale.
func Fresh[G, S string | File](t TestingT, generated G, spec S) bool {
	t.Helper()
	return holds(t, fresh(string(generated), string(spec)))
}

func fresh(generated, spec string) error {
	if filepath.Ext(spec) == ".go" && filepath.Ext(generated) != ".go" { // only one order makes sense
		generated, spec = spec, generated
	}
	data, err := files.Read(generated)
	if err != nil {
		return err
	}
	old, options, err := codegen.Read(generated, data)
	if err != nil {
		return err
	}
	src, err := load.Open(spec, load.Options{})
	if err != nil {
		return err
	}
	report, err := compare.Report(load.FromLexer(generated, old, load.Options{}), src)
	if errors.Is(err, witness.ErrUndecided) { // the same tables would have been proved equal
		return fmt.Errorf("%s is stale, and may behave differently; run go generate\n%w", generated, err)
	}
	if err != nil {
		return err
	}
	if report != "" {
		return fmt.Errorf("%s is stale, and behaves differently; run go generate\n%s", generated, report)
	}
	if recorded := options.Goyacc; recorded != nil { // the grammar may have changed too
		path := filepath.Join(filepath.Dir(generated), recorded.Path)
		options.Goyacc, err = codegen.ReadGrammar(path, generated)
		if err != nil {
			return err
		}
		options.Goyacc.Prefix = recorded.Prefix
	}
	current, _ := src.Lexer() // Compare has built it
	want, err := outfile.At(generated).Generate(current, options)
	if err != nil {
		return err
	}
	switch d := want.Stale(); {
	case d == nil:
		return nil
	case d.Path == generated && d.Cause == outfile.OtherBytes:
		return fmt.Errorf("%s is stale: it gives the same tokens as %s, but its bytes differ; run go generate",
			generated, spec)
	default:
		return fmt.Errorf("%s %s; %s", d.Path, d.Reason, d.Fix)
	}
}
