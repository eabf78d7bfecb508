package lsp

import (
	"context"
	"errors"
	"regexp"
	"sync"
	"sync/atomic"
	"time"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/compile/pipeline"
)

const (
	typingPause = 50 * time.Millisecond  // a version that lasts less is not checked
	slowCheck   = 500 * time.Millisecond // after this, the parser's findings go ahead
)

// diagnose publishes what munch check would print, unless ctx ends first.
func (s *server) diagnose(ctx context.Context, d *document) {
	defer d.findings.settle()
	time.Sleep(typingPause)
	checked := start(ctx, s.checks, func() diag.List { return d.check(s.MaxStates) })
	for slow := time.After(slowCheck); ; {
		select {
		case <-ctx.Done():
			return
		case found := <-checked:
			d.findings.set(found)
			s.publish(ctx, d.report(found))
			return
		case <-slow:
			parsed, err := d.parse()
			found := parsed.Warnings
			errors.As(err, &found)
			d.findings.set(found)
			s.publish(ctx, d.report(found))
		}
	}
}

// publish holds a lock so that an old version's findings cannot overtake those of a newer.
func (s *server) publish(ctx context.Context, r report) {
	s.publishing.Lock()
	defer s.publishing.Unlock()
	if ctx.Err() == nil {
		s.client.send(message{Method: protocol.ServerTextDocumentPublishDiagnostics, Params: encode(r)})
	}
}

func (d *document) check(maxStates int) (found diag.List) {
	checked, err := pipeline.New(d.uri, []byte(d.text), maxStates).Checked()
	if err == nil {
		return checked.Warnings
	}
	if !errors.As(err, &found) {
		found = diag.List{{Line: 1, Column: 1, Message: err.Error()}}
	}
	return found
}

// culprit is what to underline at a diagnostic's place: a name, a literal or a character.
var culprit = regexp.MustCompile("^(?:[\\pL\\p{Nd}_]+|\"(?:[^\"\\\\\n]|\\\\.)*\"|`[^`\n]*`|.)")

// A report is protocol.PublishDiagnosticsParams, but for a version that may be negative.
type report struct {
	URI         protocol.DocumentUri  `json:"uri"`
	Version     *protocol.Integer     `json:"version,omitempty"`
	Diagnostics []protocol.Diagnostic `json:"diagnostics"`
}

func (d *document) report(found diag.List) report {
	r := report{URI: d.uri, Version: &d.version, Diagnostics: []protocol.Diagnostic{}}
	for _, f := range found {
		r.Diagnostics = append(r.Diagnostics, d.diagnostic(f))
	}
	return r
}

func (d *document) offsetOf(f diag.Diagnostic) int {
	return d.find(f.Line-1, f.Column-1, func(rune) int { return 1 })
}

func (d *document) diagnostic(f diag.Diagnostic) protocol.Diagnostic {
	origin, severity := "munch", protocol.DiagnosticSeverityError
	switch {
	case diag.IsNote(f):
		severity = protocol.DiagnosticSeverityInformation
	case f.Warning:
		severity = protocol.DiagnosticSeverityWarning
	}
	text := diag.Escape(f.Message)
	if f.Fix != "" {
		text += "\nfix: " + diag.Escape(f.Fix)
	}
	for _, line := range diag.DetailOf(f) {
		text += "\n" + diag.Escape(line)
	}
	offset := d.offsetOf(f)
	span := d.span(offset, len(culprit.FindString(d.text[offset:])))
	diagnostic := protocol.Diagnostic{Range: span, Severity: &severity, Source: &origin, Message: text}
	if name := diag.NameOf(f); name != "" {
		diagnostic.Code = &protocol.IntegerOrString{Value: name}
	}
	return diagnostic
}

// findings are the diagnostics that were last published for one version of a document.
type findings struct {
	latest  atomic.Pointer[diag.List]
	settled chan struct{} // closed once there are some, or none will come
	settle  func()
}

func newFindings() *findings {
	f := &findings{settled: make(chan struct{})}
	f.latest.Store(&diag.List{})
	f.settle = sync.OnceFunc(func() { close(f.settled) })
	return f
}

func (f *findings) set(found diag.List) {
	f.latest.Store(&found)
	f.settle()
}

// await waits for the first list, which takes no longer than slowCheck and a run of the parser.
func (f *findings) await() diag.List {
	<-f.settled
	return *f.latest.Load()
}
