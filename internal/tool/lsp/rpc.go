package lsp

// This file is the server's half of JSON-RPC 2.0. The library jsonrpc2, which the tests use as a
// client, cannot be that: it holds an id in a uint64, and hangs up at the first malformed message.

import (
	"encoding/json"
	"errors"
	"io"
	"sync"
)

// An errorCode is one of JSON-RPC's, or of those that the Language Server Protocol adds.
type errorCode int

const (
	codeParseError     errorCode = -32700
	codeInvalidRequest errorCode = -32600
	codeMethodNotFound errorCode = -32601
	codeInvalidParams  errorCode = -32602
	codeNotInitialized errorCode = -32002
	codeRequestFailed  errorCode = -32803
)

// A message is a request, a notification or a response. Its id goes back exactly as it came.
type message struct {
	Version string          `json:"jsonrpc"`
	ID      json.RawMessage `json:"id,omitempty"`
	Method  string          `json:"method,omitempty"`
	Params  json.RawMessage `json:"params,omitempty"`
	Result  json.RawMessage `json:"result,omitempty"`
	Error   *failure        `json:"error,omitempty"`
}

type failure struct {
	Code    errorCode `json:"code"`
	Message string    `json:"message"`
}

// null is the result of a request that has none, and the id of one that could not be read.
var null = json.RawMessage("null")

// A client is the way back to the editor, for any goroutine.
type client struct {
	writing sync.Mutex
	out     io.Writer
}

func (c *client) send(m message) {
	m.Version = "2.0"
	c.writing.Lock()
	defer c.writing.Unlock()
	_ = writeFrame(c.out, encode(m)) // it fails if the editor has gone, which reading will find out
}

func (c *client) refuse(id json.RawMessage, code errorCode, reason string) {
	c.send(message{ID: id, Error: &failure{code, reason}})
}

// encode is for the protocol's own types, which JSON can always hold.
func encode[Value any](value Value) json.RawMessage {
	data, _ := json.Marshal(value)
	return data
}

// A call is a request or a notification from the client.
type call struct {
	message
	client *client
}

// receive returns the call in a body. If there is none it says so to the client, where an answer is due.
func (c *client) receive(body []byte) (call, bool) {
	var m message
	err := json.Unmarshal(body, &m)
	var malformed *json.SyntaxError
	switch {
	case errors.As(err, &malformed):
		c.refuse(null, codeParseError, "the message is not JSON: "+err.Error())
	case m.Method == "" && (m.Result != nil || m.Error != nil):
		// A response needs no answer, though the server has asked nothing.
	case err != nil || m.Method == "":
		if m.ID == nil {
			m.ID = null
		}
		c.refuse(m.ID, codeInvalidRequest, "a message must be one object with a method")
	default:
		return call{m, c}, true
	}
	return call{}, false
}

func (c call) isRequest() bool { return c.ID != nil }

func (c call) reply(result json.RawMessage) {
	if c.isRequest() {
		c.client.send(message{ID: c.ID, Result: result})
	}
}

func (c call) fail(code errorCode, reason string) {
	if c.isRequest() {
		c.client.refuse(c.ID, code, reason)
	}
}

// decode returns a call's parameters, or else refuses it.
func decode[Params any](c call) (params Params, ok bool) {
	err := errors.New("there are none")
	if c.Params != nil {
		err = json.Unmarshal(c.Params, &params)
	}
	if err != nil {
		c.fail(codeInvalidParams, "bad parameters: "+err.Error())
	}
	return params, err == nil
}
