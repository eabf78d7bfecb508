%{
package main
%}

%union {}

%token Word

// No rule reads these. PLUS is left over, and the next three must be syntax errors.
%token PLUS Junk Mark Text EOF

%%

top: Word ';' | Word '+' Word ';'
