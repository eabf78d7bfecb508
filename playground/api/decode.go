package api

import (
	"unicode/utf8"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/jflap"
)

type decodeRequest struct {
	Name   string
	Bytes  []byte
	Sample bool // it is a lexer's input, which keeps its line ends and any byte-order mark
}

// decode returns a file's text as the command reads it. An editor cannot hold a byte that is no character.
func decode(r decodeRequest) fileResponse {
	src := diag.NewSource(r.Name, string(r.Bytes))
	if !r.Sample {
		src = jflap.AsDeclared(diag.Decode(r.Name, r.Bytes))
	}
	for offset := 0; offset < len(src.Text); {
		c, size := utf8.DecodeRuneInString(src.Text[offset:])
		if c == utf8.RuneError && size == 1 {
			fault := src.Errorf(offset, "the byte 0x%X is not UTF-8; the file may be in Latin-1", src.Text[offset])
			return fileOf(nil, diag.List{fault.WithFix("save it as UTF-8, and open it again")})
		}
		offset += size
	}
	return fileOf([]byte(src.Text), nil)
}
