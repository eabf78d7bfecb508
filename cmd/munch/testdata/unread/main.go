package main

import "fmt"

func main() {
	for _, text := range []string{"a;", "a+b;", "a#;", "a?;", "a!;", "a?+b;", "while;"} {
		lexer := yyNewAdapter(NewLexStringScanner(text), nil)
		yyParse(lexer)
		fmt.Println(text, lexer.Err())
	}
}
