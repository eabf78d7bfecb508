// Package codegen writes a compiled lexer as a Go source file, and reads one back.
//
// It is what munch gen runs. Use it to generate scanners from a program of your own:
//
//	l, err := munch.CompileSpec("calc.munch", spec)
//	…
//	code, err := codegen.Generate(l, codegen.Options{Package: "calc", Source: "calc.munch"})
//	…
//	err = os.WriteFile("calc_munch.go", code, 0o666)
//
// The package calc then has a constant for each kind of token, and NewScanner, NewStringScanner and
// NewReaderScanner. The file needs Go 1.23, and imports only the standard library, unless it is for
// participle. The same lexer and [Options] always give the same bytes, so the file can be committed and checked.
//
// # What is in the file
//
// Two comment lines mark it as generated, and record the options. The spec's own part comes next:
// its kinds, its tables, the constructors, and any adapter for participle or goyacc. The rest is munch's
// engine, which walks those tables. The engine is copied from the code that munch itself scans with,
// without what this spec has no use for: a lexer with one mode gets no mode stack.
//
// There are three forms, which give the same tokens:
//
//   - By default the tables are packed into strings, and the engine derives faster ones when it runs.
//   - With Options.Simple the tables are Go literals, and the engine has no fast paths. It is for people
//     who read all that they commit.
//   - With Options.SIMD the default engine also has vector kernels. They are in more files, which
//     [Companions] returns.
//
// # Sharing a package
//
// The file's private names all start with munch, and Options.Prefix goes before the exported ones.
// [Generate] reads no other file of the package, as munch gen does, so tell it in Options.Taken which names
// the package has for itself. For a goyacc parser, set Options.Goyacc to what [ReadGrammar] returns.
//
// # Reading a file back
//
// [Read] takes the lexer from a generated file's own tables, without compiling or running it. That is how
// munch diff can tell whether a committed scanner still does what its spec says. It reads the files of
// every earlier release; docs/formats.md in munch's repository has the format.
package codegen
