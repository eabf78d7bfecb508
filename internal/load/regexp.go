package load

import (
	"errors"
	"reflect"
	"regexp"
	"regexp/syntax"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/compile"
)

// Regexp returns the source for the texts for which re.MatchString is true.
//
// A Regexp gives its pattern but not its syntax, and in that of CompilePOSIX ^, $, [^a] and a+? mean
// something else. Where the two readings differ, re is asked about a text that only one of them accepts.
func Regexp(name string, re *regexp.Regexp, opts Options) (*Source, error) {
	if re == nil {
		return nil, errors.New(name + ": the *regexp.Regexp is nil")
	}
	opts.Search = true
	r := regexReader{src: diag.NewSource(name, re.String()), opts: opts}
	build := func(tree *syntax.Regexp) (*Source, error) { return r.build(compile.FromGo(tree), nil) }

	perl, perlErr := syntax.Parse(re.String(), syntax.Perl)
	posix, posixErr := syntax.Parse(re.String(), syntax.POSIX)
	switch {
	case perlErr != nil && posixErr != nil:
		return nil, perlErr
	case perlErr != nil:
		return build(posix)
	case posixErr != nil || perl.Equal(posix) || isFromCompile(re):
		return build(perl)
	}

	var sources [2]*Source
	var dfas [2]*dfa.DFA
	for i, tree := range []*syntax.Regexp{perl, posix} {
		var err error
		sources[i], err = build(tree)
		if err == nil {
			dfas[i], err = sources[i].DFA()
		}
		if err != nil {
			return nil, err
		}
	}
	equal, witness := dfa.Equal(dfas[0], dfas[1])
	if equal || dfas[0].Accepts(witness) == re.MatchString(witness) {
		return sources[0], nil
	}
	return sources[1], nil
}

// isFromCompile reports whether re is certainly what regexp.Compile makes of its pattern. That spares the
// other reading's DFA, which is huge where ^ may match after any \n of a counted repeat.
func isFromCompile(re *regexp.Regexp) bool {
	fresh, err := regexp.Compile(re.String())
	return err == nil && reflect.DeepEqual(re, fresh)
}
