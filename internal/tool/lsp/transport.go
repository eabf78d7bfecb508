package lsp

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/spec"
)

// maxBody has room for the largest spec, if JSON spells each of its bytes with six, as in \u0001.
const maxBody = 6*spec.MaxSize + 1<<20

// errTooLarge is for a message that was passed over. The next can still be read.
var errTooLarge = fmt.Errorf("the message passes the size limit of %d MiB", maxBody>>20)

// readFrame returns the body of the next message: all the bytes that its header counts, even
// those after the JSON. Emacs's lsp-mode counts a newline there.
func readFrame(in *bufio.Reader) ([]byte, error) {
	length, err := readHeader(in)
	if err != nil {
		return nil, err
	}
	if length > maxBody {
		if _, err := io.CopyN(io.Discard, in, length); err != nil {
			return nil, err
		}
		return nil, errTooLarge
	}
	var body bytes.Buffer
	_, err = io.CopyN(&body, in, length)
	return body.Bytes(), err
}

// readHeader returns the Content-Length. As in HTTP, names may be in any case,
// and blank lines before a header mean nothing.
func readHeader(in *bufio.Reader) (length int64, err error) {
	length = -1
	for started := false; ; {
		raw, err := in.ReadSlice('\n')
		if errors.Is(err, bufio.ErrBufferFull) {
			return 0, notProtocol("a line of a header is too long")
		}
		if err != nil {
			return 0, err
		}
		line := strings.TrimSpace(string(raw))
		name, value, isField := strings.Cut(line, ":")
		switch {
		case line == "" && !started:
			continue
		case line == "" && length < 0:
			return 0, notProtocol("a header has no Content-Length")
		case line == "":
			return length, nil
		case !isField:
			return 0, notProtocol("expected a header, not %q", diag.Clip(line))
		case strings.EqualFold(name, "Content-Length"):
			length, err = strconv.ParseInt(strings.TrimSpace(value), 10, 64)
			if err != nil || length < 0 {
				return 0, notProtocol("%q gives no length", diag.Clip(line))
			}
		}
		started = true
	}
}

func notProtocol(format string, args ...any) error {
	return fmt.Errorf("the input is not the Language Server Protocol: "+format, args...)
}

func writeFrame(out io.Writer, body []byte) error {
	_, err := fmt.Fprintf(out, "Content-Length: %d\r\n\r\n%s", len(body), body)
	return err
}
