package heredoc

import (
	"fmt"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
)

func TestTheSpecAlone(t *testing.T) {
	for text, want := range map[string]string{
		"cat <<A x\n$1 ${b c}A\nAB\nA\nls": `Word "cat"|Opener "<<A"|Word "x"|Newline "\n"|Text "$1 "|Open "${"|Word "b"|Word "c"|` +
			`Close "}"|Text "A\nAB\n"|Closer "A"|Newline "\n"|Word "ls"|<nil>`,
		"<<A <<B\nA": `Opener "<<A"|Error "<<B"|Newline "\n"|Closer "A"|1:5: this line has a document already`,
		"<<A\nB":     `Opener "<<A"|Newline "\n"|Text "B"|Error ""|2:2: this document is never closed`,
	} {
		slow := iotest.OneByteReader(strings.NewReader(text))
		for _, s := range []*Scanner{NewStringScanner(text), NewReaderScanner(slow)} {
			got := ""
			for tok := range s.All() {
				got += fmt.Sprintf("%v %q|", tok.Kind, s.Text(tok))
			}
			assert.Equal(t, want, got+fmt.Sprint(s.Err()))
		}
	}
}

func TestFromASliceAndFromASlowReader(t *testing.T) {
	long := strings.Repeat("line\n", 30_000)
	for text, want := range map[string]string{
		"cat <<A x\nAB\n A\nA\nls": `Word 1:1 "cat"|Opener 1:5 "<<A"|Word 1:9 "x"|` +
			`Document 1:10 "\nAB\n A\nA"|Newline 4:2 "\n"|Word 5:1 "ls"|<nil>`,
		"<<A <<B\n1\nA\n2\nB": `Opener 1:1 "<<A"|Opener 1:5 "<<B"|` +
			`Document 1:8 "\n1\nA"|Document 3:2 "\n2\nB"|<nil>`,
		"\né <<A\nnever": `Newline 1:1 "\n"|Word 2:1 "é"|Opener 2:3 "<<A"|` +
			`Error 2:6 "\nnever"|2:6: no line says A`,
		"<<A": `Opener 1:1 "<<A"|Error 1:4 ""|1:4: no line says A`,
		"<<END\n" + long + "END\nx": fmt.Sprintf(`Opener 1:1 "<<END"|Document 1:6 %q|`, "\n"+long+"END") +
			`Newline 30002:4 "\n"|Word 30003:1 "x"|<nil>`,
	} {
		slow := iotest.OneByteReader(strings.NewReader(text))
		for _, s := range []*Scanner{NewScanner([]byte(text)), NewReaderScanner(slow)} {
			l, got := Lexer{Scanner: s}, ""
			for tok := l.Next(); tok.Kind != EOF; tok = l.Next() {
				got += fmt.Sprintf("%v %v %q|", tok.Kind, l.Position(tok.Start), l.Text(tok))
			}
			assert.Equal(t, want, got+fmt.Sprint(l.Err()))
		}
	}
}
