package main

type editorCommands struct {
	Init initCommand `cmd:"" help:"Start a lexer: write a spec, its scanner and a test."`
	Fmt  fmtCommand  `cmd:"" help:"Format specs."`
	LSP  lspCommand  `cmd:"" name:"lsp" help:"Run the language server for editors."`
}
