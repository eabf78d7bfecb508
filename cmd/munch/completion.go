package main

type completionCommand struct {
	Shell string `arg:"" enum:"bash,zsh,fish" help:"One of bash, zsh and fish."`
}

func (completionCommand) Help() string {
	return `Put the line for your shell in its start-up file:

	source <(munch completion bash)    # ~/.bashrc
	source <(munch completion zsh)     # ~/.zshrc
	munch completion fish | source     # ~/.config/fish/config.fish`
}

// completionScripts make a shell run munch with the line so far in COMP_LINE, which kongplete answers from the
// commands' definitions. Where it has no answer, the shell offers files. The scripts that kongplete prints
// are for the login shell alone, and hold the program's path, which goes out of date.
var completionScripts = map[string]string{
	"bash": `complete -o default -C munch munch
`,
	"zsh": `(( $+functions[compdef] )) || { autoload -U compinit && compinit }
autoload -U bashcompinit && bashcompinit
complete -o default -C munch munch
`,
	"fish": `function __munch_complete
    set -lx COMP_LINE (commandline -cp)
    munch
end
complete -c munch -n __fish_use_subcommand -f
complete -c munch -a '(__munch_complete)'
`,
}

func (k *completionCommand) Run(c *console) error {
	return c.write("", []byte(completionScripts[k.Shell]))
}
