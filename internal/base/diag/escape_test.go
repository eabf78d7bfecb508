package diag

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestEscape(t *testing.T) {
	const plain = `C:\dir\é 日本 "x" ` + "می\u200cخواهم \ufffd"
	assert.Equal(t, plain, Escape(plain))
	const hostile = "\x1b[2J\a\r\x7f\u009b\x9b\u202e\u2066\u200f\u2028\t\n"
	const escaped = `\x1b[2J\a\r\x7f\u009b\x9b\u202e\u2066\u200f\u2028`
	assert.Equal(t, escaped+`\t\n`, Escape(hostile))
	assert.Equal(t, escaped+"\t\n", EscapeLines(hostile))
	assert.EqualError(t, NewSource("a\nb\x1b", "").Errorf(0, "bad"), `a\nb\x1b:1:1: bad`)
}
