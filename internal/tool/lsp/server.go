// Package lsp is a language server for specs: diagnostics, go to definition,
// hover and formatting.
package lsp

import (
	"bufio"
	"context"
	"encoding/json"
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
	markup    protocol.MarkupKind // of hovers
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
		s.markup = preferredMarkup(c.Params)
		c.reply(encode(s.describe()))
	case s.phase == starting:
		c.fail(codeNotInitialized, "initialize must come first")
	case s.phase == shutDown || c.Method == protocol.MethodInitialize:
		c.fail(codeInvalidRequest, "it is too late for "+c.Method)
	default:
		s.dispatch(c)
	}
}

// preferredMarkup returns the first format that the client lists for hovers, and else Markdown.
func preferredMarkup(initialize json.RawMessage) protocol.MarkupKind {
	var params struct {
		Capabilities struct {
			TextDocument struct {
				Hover struct{ ContentFormat []protocol.MarkupKind }
			}
		}
	}
	_ = json.Unmarshal(initialize, &params) // odd capabilities are no reason to turn an editor away
	for _, kind := range params.Capabilities.TextDocument.Hover.ContentFormat {
		if kind == protocol.MarkupKindPlainText || kind == protocol.MarkupKindMarkdown {
			return kind
		}
	}
	return protocol.MarkupKindMarkdown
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
		answer(s, c, func(d *document, at protocol.Position) (*protocol.Hover, error) {
			return d.hover(at, s.markup, s.hovers), nil
		})
	case protocol.MethodTextDocumentFormatting:
		answer(s, c, func(d *document, _ protocol.Position) ([]protocol.TextEdit, error) { return d.format() })
	default:
		c.fail(codeMethodNotFound, "munch does not offer "+c.Method)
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
		c.fail(codeInvalidParams, "the document is not open: "+p.TextDocument.URI)
		return
	}
	s.replies.Add(1)
	go func() {
		defer s.replies.Done()
		if result, err := ask(d, p.Position); err != nil {
			c.fail(codeRequestFailed, err.Error())
		} else {
			c.reply(encode(result))
		}
	}()
}

func (s *server) update(uri protocol.DocumentUri, version protocol.Integer, text string) {
	s.forget(uri)
	d := newDocument(uri, version, text)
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
