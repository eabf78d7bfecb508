package sql

import (
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/testing/testenv"
)

func TestTokens(t *testing.T) {
	for text, want := range map[string]string{
		`Select "a""b", 'it''s' -- c`:  `SELECT:Select QuotedIdent:"a""b" Comma:, String:'it''s'`,
		`$f$ a $$ b $f$ $1 $$$$ a$b$`:  `String:$f$ a $$ b $f$ Param:$1 String:$$$$ Ident:a$b$`,
		`selected E'\'' /* /* */ */.5`: `Ident:selected String:E'\'' Number:.5`,
		`$a$ $A$ $b$a$`:                `String:$a$ $A$ $b$a$`,
		`$x$ open`:                     `Error:$x$ open`,
		`/* /* */`:                     `Error:`,
	} {
		slow := iotest.OneByteReader(strings.NewReader(text))
		for _, s := range []*Scanner{NewStringScanner(text), NewReaderScanner(slow)} {
			var got []string
			for tok := range s.All() {
				got = append(got, tok.Kind.String()+":"+s.Text(tok))
			}
			assert.Equal(t, want, strings.Join(got, " "))
		}
	}
}

func TestNextNamesTheTagThatIsNeverClosed(t *testing.T) {
	s := NewStringScanner("$$a$$ $x$ open")
	assert.Equal(t, Token{String, 0, 5}, Next(s))
	assert.EqualError(t, s.TokenErr(Next(s)), "1:7: $x$ is never closed")
	assert.EqualError(t, s.Err(), "1:7: $x$ is never closed")
	assert.Equal(t, EOF, Next(s).Kind)
}

func TestEveryKeywordInAnyCase(t *testing.T) {
	assert.Greater(t, int(Ident-ABORT), 400)
	for kind := ABORT; kind < Ident; kind++ {
		word := kind.String()
		assert.Equal(t, kind, NewStringScanner(word[:1]+strings.ToLower(word[1:])).Next().Kind)
	}
}

// A string or a comment that ended in the wrong place would upset the parentheses.
func TestPostgreSQLsOwnScripts(t *testing.T) {
	paths, _ := filepath.Glob("/usr/share/postgresql/*/extension/*.sql")
	more, _ := filepath.Glob("/usr/share/postgresql/*/*.sql")
	paths = append(paths, more...)
	if len(paths) == 0 {
		testenv.Missing(t, "PostgreSQL's scripts are not installed")
	}
	statements := 0
	for _, path := range paths {
		s, depth := NewScanner(testenv.Read(t, path)), 0
		for tok := range s.All() {
			switch tok.Kind {
			case LParen:
				depth++
			case RParen:
				depth--
			case Semicolon:
				require.Zero(t, depth, "%s:%v", path, s.Position(tok.Start))
				statements++
			}
		}
		require.NoError(t, s.Err(), path)
	}
	assert.Greater(t, statements, len(paths))
	t.Logf("%d files, %d statements", len(paths), statements)
}
