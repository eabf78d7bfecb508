%{
package awkward
%}

%union {
	n int
}

// Each of these is also a name of a scanner, with or without its usual prefix.
%token <n> NUMBER
%token Number EOF Error Token Kind Scanner NewScanner ModeMain LexNumber text token a
%token CHARS 65 INSERTED

%%

list: /* empty */ | list item ;

item
	: NUMBER { yylex.(*parser).sum += $1 }
	| Number | Token | text | Error
	| '\'' CHARS '\''
	| '+' 'é' INSERTED
	| '.' EOF
	;
