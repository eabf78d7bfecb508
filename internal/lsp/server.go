// Package lsp is a language server for specs: diagnostics, go to definition,
// hover and formatting.
package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"sync"

	"github.com/sourcegraph/jsonrpc2"
	protocol "github.com/tliron/glsp/protocol_3_16"
)

// Options adjust a server.
type Options struct {
	Version   string // for the client's log
	MaxStates int    // 0 means dfa.DefaultMaxStates
}

// ErrNoShutdown says that a session ended without the shutdown request, for which the protocol wants exit status 1.
var ErrNoShutdown = errors.New("the editor left without shutting the language server down")

// The error codes that the protocol adds to those of JSON-RPC.
const (
	codeNotInitialized = -32002
	codeRequestFailed  = -32803
)

type phase int

const (
	starting phase = iota
	running
	shutDown
)

// A server handles messages one by one, in order. Whatever can take long works
// on an unchanging document, in a goroutine of its own.
type server struct {
	Options
	phase     phase
	exited    bool
	documents map[protocol.DocumentUri]*document

	checks, hovers slots
	replies        sync.WaitGroup
	publishing     sync.Mutex
}

func newServer(opts Options) *server {
	return &server{Options: opts, documents: map[protocol.DocumentUri]*document{}, checks: make(slots, 2), hovers: make(slots, 2)}
}

// Serve talks to one client, until that sends exit or closes in.
func Serve(in io.Reader, out io.Writer, opts Options) error { return newServer(opts).serve(in, out) }

// Handle implements jsonrpc2.Handler.
func (s *server) Handle(ctx context.Context, conn *jsonrpc2.Conn, request *jsonrpc2.Request) {
	switch c := (call{ctx, conn, request}); {
	case c.Method == protocol.MethodExit:
		s.exited = true
	case s.phase == starting && c.Method == protocol.MethodInitialize:
		s.phase = running
		reply(c, s.describe())
	case s.phase == starting:
		c.fail(codeNotInitialized, "initialize must come first")
	case s.phase == shutDown || c.Method == protocol.MethodInitialize:
		c.fail(jsonrpc2.CodeInvalidRequest, "it is too late for "+c.Method)
	default:
		s.dispatch(c)
	}
}

func (s *server) describe() protocol.InitializeResult {
	whole := protocol.TextDocumentSyncKindFull
	return protocol.InitializeResult{
		ServerInfo: &protocol.InitializeResultServerInfo{Name: "munch", Version: &s.Version},
		Capabilities: protocol.ServerCapabilities{
			TextDocumentSync:   protocol.TextDocumentSyncOptions{OpenClose: &protocol.True, Change: &whole},
			DefinitionProvider: true, HoverProvider: true, DocumentFormattingProvider: true,
		},
	}
}

func (s *server) dispatch(c call) {
	switch c.Method {
	case protocol.MethodShutdown:
		s.phase = shutDown
		for uri := range s.documents {
			s.forget(uri)
		}
		s.replies.Wait()
		reply(c, json.RawMessage("null"))
	case protocol.MethodTextDocumentDidOpen:
		if p, ok := decode[protocol.DidOpenTextDocumentParams](c); ok {
			s.update(c, p.TextDocument.URI, p.TextDocument.Version, p.TextDocument.Text)
		}
	case protocol.MethodTextDocumentDidChange:
		if p, ok := decode[protocol.DidChangeTextDocumentParams](c); ok && len(p.ContentChanges) > 0 {
			if whole, ok := p.ContentChanges[len(p.ContentChanges)-1].(protocol.TextDocumentContentChangeEventWhole); ok {
				s.update(c, p.TextDocument.URI, p.TextDocument.Version, whole.Text)
			}
		}
	case protocol.MethodTextDocumentDidClose:
		if p, ok := decode[protocol.DidCloseTextDocumentParams](c); ok {
			s.forget(p.TextDocument.URI)
			s.publish(c.ctx, c.conn, protocol.PublishDiagnosticsParams{URI: p.TextDocument.URI, Diagnostics: []protocol.Diagnostic{}})
		}
	case protocol.MethodTextDocumentDefinition:
		answer(s, c, (*document).definition)
	case protocol.MethodTextDocumentHover:
		answer(s, c, func(d *document, at protocol.Position) (*protocol.Hover, error) { return d.hover(at, s.hovers), nil })
	case protocol.MethodTextDocumentFormatting:
		answer(s, c, func(d *document, _ protocol.Position) ([]protocol.TextEdit, error) { return d.format() })
	default:
		c.fail(jsonrpc2.CodeMethodNotFound, "munch does not offer "+c.Method)
	}
}

// answer replies to a question about a document, as that stands now, and meanwhile lets other messages in.
func answer[Result any](s *server, c call, ask func(*document, protocol.Position) (Result, error)) {
	p, ok := decode[protocol.TextDocumentPositionParams](c)
	if !ok {
		return
	}
	d, open := s.documents[p.TextDocument.URI]
	if !open {
		c.fail(jsonrpc2.CodeInvalidParams, "the document is not open: "+p.TextDocument.URI)
		return
	}
	s.replies.Add(1)
	go func() {
		defer s.replies.Done()
		if result, err := ask(d, p.Position); err != nil {
			c.fail(codeRequestFailed, err.Error())
		} else {
			reply(c, result)
		}
	}()
}

func (s *server) update(c call, uri protocol.DocumentUri, version protocol.Integer, text string) {
	s.forget(uri)
	d := newDocument(uri, version, text)
	ctx, cancel := context.WithCancel(c.ctx)
	s.documents[uri], d.supersede = d, cancel
	go s.diagnose(ctx, c.conn, d)
}

func (s *server) forget(uri protocol.DocumentUri) {
	if d, open := s.documents[uri]; open {
		d.supersede()
		delete(s.documents, uri)
	}
}
