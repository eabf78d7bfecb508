// Package lsp is a language server for specs: docs/editors.md lists what it offers.
//
// Diagnostics, hover and go to definition ask the compiler. What must also work inside a faulty
// statement, such as completion, rename and colours, asks package draft.
package lsp

import (
	"bufio"
	"context"
	"errors"
	"io"
	"sync"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

// Options adjust a server.
type Options struct {
	Version   string // for the client's log
	MaxStates int    // 0 means dfa.DefaultMaxStates
}

// ErrNoShutdown says that the client left without the shutdown request, for which the protocol wants exit status 1.
var ErrNoShutdown = errors.New("the editor left without shutting the language server down")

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
	client    *client
	prefers   preferences
	phase     phase
	exited    bool
	documents map[protocol.DocumentUri]*document

	checks, hovers slots
	replies        sync.WaitGroup
	publishing     sync.Mutex
}

// slotCount lets a new version be checked while one that is out of date still holds a slot.
const slotCount = 2

func newServer(out io.Writer, opts Options) *server {
	return &server{
		Options:   opts,
		client:    &client{out: out},
		documents: map[protocol.DocumentUri]*document{},
		checks:    make(slots, slotCount),
		hovers:    make(slots, slotCount),
	}
}

// Serve talks to one client, until that sends exit or closes in.
func Serve(in io.Reader, out io.Writer, opts Options) error { return newServer(out, opts).serve(in) }

func (s *server) serve(in io.Reader) error {
	err := s.listen(bufio.NewReader(in))
	s.settle()
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		return err
	case s.phase != shutDown:
		return ErrNoShutdown
	}
	return nil
}

func (s *server) listen(in *bufio.Reader) error {
	for !s.exited {
		body, err := readFrame(in)
		switch {
		case errors.Is(err, errTooLarge):
			s.client.refuse(null, codeInvalidRequest, err.Error())
		case err != nil:
			return err
		default:
			if c, ok := s.client.receive(body); ok {
				s.handle(c)
			}
		}
	}
	return nil
}

// settle gives up the checks, and waits for what is being sent and for the answers that are owed.
func (s *server) settle() {
	s.publishing.Lock()
	for uri := range s.documents {
		s.forget(uri)
	}
	s.publishing.Unlock()
	s.replies.Wait()
}

func (s *server) handle(c call) {
	switch {
	case c.Method == protocol.MethodExit:
		s.exited = true
	case s.phase == starting && c.Method == protocol.MethodInitialize:
		s.phase = running
		s.prefers = preferencesOf(c.Params)
		c.reply(encode(s.describe()))
	case s.phase == starting:
		c.fail(codeNotInitialized, "initialize must come first")
	case s.phase == shutDown || c.Method == protocol.MethodInitialize:
		c.fail(codeInvalidRequest, "it is too late for "+c.Method)
	default:
		s.dispatch(c)
	}
}

func (s *server) dispatch(c call) {
	switch c.Method {
	case protocol.MethodShutdown:
		s.phase = shutDown
		s.settle()
		c.reply(null)
	case protocol.MethodTextDocumentDidOpen:
		if p, ok := decode[protocol.DidOpenTextDocumentParams](c); ok {
			s.update(p.TextDocument.URI, p.TextDocument.Version, p.TextDocument.Text)
		}
	case protocol.MethodTextDocumentDidChange:
		if p, ok := decode[protocol.DidChangeTextDocumentParams](c); ok && len(p.ContentChanges) > 0 {
			last := p.ContentChanges[len(p.ContentChanges)-1]
			if whole, ok := last.(protocol.TextDocumentContentChangeEventWhole); ok {
				s.update(p.TextDocument.URI, p.TextDocument.Version, whole.Text)
			}
		}
	case protocol.MethodTextDocumentDidClose:
		if p, ok := decode[protocol.DidCloseTextDocumentParams](c); ok {
			s.forget(p.TextDocument.URI)
			s.publish(context.Background(), report{URI: p.TextDocument.URI, Diagnostics: []protocol.Diagnostic{}})
		}
	case protocol.MethodTextDocumentDefinition:
		answer(s, c, (*document).definition)
	case protocol.MethodTextDocumentHover:
		answer(s, c, func(d *document, p request) (*protocol.Hover, error) {
			return d.hover(p.Position, s.prefers.markup, s.hovers), nil
		})
	case protocol.MethodTextDocumentFormatting:
		answer(s, c, func(d *document, _ request) ([]protocol.TextEdit, error) { return d.format() })
	case protocol.MethodTextDocumentCompletion:
		answer(s, c, (*document).complete)
	case protocol.MethodTextDocumentReferences:
		answer(s, c, (*document).references)
	case protocol.MethodTextDocumentPrepareRename:
		answer(s, c, (*document).prepareRename)
	case protocol.MethodTextDocumentRename:
		answer(s, c, (*document).rename)
	case protocol.MethodTextDocumentDocumentSymbol:
		if s.prefers.symbolTree {
			answer(s, c, (*document).symbols)
		} else {
			answer(s, c, (*document).flatSymbols)
		}
	case protocol.MethodTextDocumentSemanticTokensFull:
		answer(s, c, (*document).colours)
	case protocol.MethodTextDocumentCodeAction:
		answer(s, c, (*document).actions)
	default:
		c.fail(codeMethodNotFound, "munch does not offer "+c.Method)
	}
}

// A request has the parameters of any question about a document. Each question reads those that it needs.
type request struct {
	TextDocument protocol.TextDocumentIdentifier `json:"textDocument"`
	Position     protocol.Position               `json:"position"`
	Range        protocol.Range                  `json:"range"`
	NewName      string                          `json:"newName"`
	Context      struct {
		IncludeDeclaration bool                           `json:"includeDeclaration"`
		TriggerKind        protocol.CompletionTriggerKind `json:"triggerKind"`
		Only               []protocol.CodeActionKind      `json:"only"`
	} `json:"context"`
}

// answer replies to a question about a document, as that stands now, and meanwhile lets other messages in.
func answer[Result any](s *server, c call, ask func(*document, request) (Result, error)) {
	p, ok := decode[request](c)
	if !ok {
		return
	}
	d, open := s.documents[p.TextDocument.URI]
	if !open {
		c.fail(codeInvalidParams, "the document is not open: "+p.TextDocument.URI)
		return
	}
	s.replies.Add(1)
	go func() {
		defer s.replies.Done()
		if result, err := ask(d, p); err != nil {
			c.fail(codeRequestFailed, err.Error())
		} else {
			c.reply(encode(result))
		}
	}()
}

func (s *server) update(uri protocol.DocumentUri, version protocol.Integer, text string) {
	s.forget(uri)
	d := newDocument(uri, version, text, s.prefers.encoding)
	ctx, cancel := context.WithCancel(context.Background())
	d.supersede = cancel
	s.documents[uri] = d
	go s.diagnose(ctx, d)
}

func (s *server) forget(uri protocol.DocumentUri) {
	if d, open := s.documents[uri]; open {
		d.supersede()
		delete(s.documents, uri)
	}
}
