%{
package main
%}

%union {
	tree string
}

%token <tree> NAME TEXT
%token NEWLINE INDENT DEDENT
%type <tree> statements statement words

%%

file: statements { yylex.(*parser).tree = $1 }

statements: statement
	| statements statement { $$ = $1 + " " + $2 }

statement: words NEWLINE { $$ = $1 + ";" }
	| NAME ':' NEWLINE INDENT statements DEDENT { $$ = $1 + "{" + $5 + "}" }

words: NAME
	| TEXT
	| NAME '(' words ')' { $$ = $1 + "(" + $3 + ")" }
