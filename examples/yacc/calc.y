%{
package main

import "math"
%}

%union {
	number float64
	name   string
	pos    LexPosition
}

%token <number> NUMBER
%token <name> NAME
%token LET EOF

%left '+' '-'
%left '*' '/'
%right NEGATE
%right POWER

%type <number> expr

%%

program
	: /* empty */
	| program statement
	;

statement
	: end
	| expr end              { calclex.(*calculator).print($1) }
	| LET NAME '=' expr end { calclex.(*calculator).assign($2, $4) }
	| error end             { calclex.(*calculator).failed = false; Errflag = 0 }
	;

end
	: '\n' | ';' | EOF
	;

expr
	: NUMBER
	| NAME                  { $$ = calclex.(*calculator).lookup($1, $<pos>1) }
	| '(' expr ')'          { $$ = $2 }
	| '-' expr %prec NEGATE { $$ = -$2 }
	| expr '+' expr         { $$ = $1 + $3 }
	| expr '-' expr         { $$ = $1 - $3 }
	| expr '*' expr         { $$ = $1 * $3 }
	| expr '/' expr         { $$ = $1 / $3 }
	| expr POWER expr       { $$ = math.Pow($1, $3) }
	;
