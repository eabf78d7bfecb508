package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"strings"

	"github.com/sourcegraph/jsonrpc2"
)

// halves make a connection of two streams, which stay open.
type halves struct {
	io.Reader
	io.Writer
}

func (halves) Close() error { return nil }

// A stream reads messages for a server, and ends with its session.
type stream struct {
	jsonrpc2.ObjectStream
	server *server
	ended  chan error
}

func (s stream) ReadObject(message any) error {
	err := io.EOF
	if !s.server.exited {
		err = s.ObjectStream.ReadObject(message)
	}
	if err != nil {
		s.server.replies.Wait()
		s.ended <- err
	}
	return err
}

func (s *server) serve(in io.Reader, out io.Writer) error {
	ended := make(chan error, 1)
	messages := stream{jsonrpc2.NewBufferedStream(halves{in, out}, jsonrpc2.VSCodeObjectCodec{}), s, ended}
	conn := jsonrpc2.NewConn(context.Background(), messages, s, jsonrpc2.SetLogger(log.New(io.Discard, "", 0)))
	err := <-ended
	<-conn.DisconnectNotify()
	switch {
	case !errors.Is(err, io.EOF):
		return fmt.Errorf("the input is not the Language Server Protocol: %s", strings.TrimPrefix(err.Error(), "jsonrpc2: "))
	case s.phase != shutDown:
		return ErrNoShutdown
	}
	return nil
}

// A call is a message from the client, with the way back.
type call struct {
	ctx  context.Context
	conn *jsonrpc2.Conn
	*jsonrpc2.Request
}

// A failure to write, here and elsewhere, means that the client has gone; reading will find that out.
func (c call) fail(code int64, message string) {
	if !c.Notif {
		_ = c.conn.ReplyWithError(c.ctx, c.ID, &jsonrpc2.Error{Code: code, Message: message})
	}
}

func reply[Result any](c call, result Result) {
	if !c.Notif {
		_ = c.conn.Reply(c.ctx, c.ID, result)
	}
}

// decode returns a call's parameters, or else refuses it.
func decode[Params any](c call) (params Params, ok bool) {
	err := errors.New("there are none")
	if c.Params != nil {
		err = json.Unmarshal(*c.Params, &params)
	}
	if err != nil {
		c.fail(jsonrpc2.CodeInvalidParams, "bad parameters: "+err.Error())
	}
	return params, err == nil
}
