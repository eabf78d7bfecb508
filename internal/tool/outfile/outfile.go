// Package outfile fits a generated scanner into the folder that it goes to: its
// package, the names that are free there, and the files that it replaces.
package outfile

import (
	"bytes"
	"errors"
	"io/fs"
	"slices"
	"strings"

	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/files"
	"github.com/munchlex/munch/internal/gocode/header"
	"github.com/munchlex/munch/lexer"
)

// An Output is what munch gen would write.
type Output struct {
	Files    []File    // the scanner is first, and then its companions
	Obsolete []string  // the paths of earlier companions, which are to be removed
	Notes    []string  // about names that had to give way
	Clashes  diag.List // why the package would not build; if it holds an error, nothing is to be written
}

// A File is a path and its contents.
type File struct {
	Path string
	Code []byte
}

// Generate returns the scanner for l at the place. It sets Options.Taken from the files there.
func (p *Place) Generate(l *lexer.Lexer, opts codegen.Options) (*Output, error) {
	if opts.SIMD {
		if err := p.admitsSIMD(opts.Package); err != nil {
			return nil, err
		}
	}
	opts.Taken = p.taken(opts)
	code, err := codegen.Generate(l, opts)
	if err != nil {
		return nil, err
	}
	h := header.Find(code)
	out := &Output{Files: []File{{p.Path, p.Origin.addTo(code)}}, Notes: notes(h, opts)}
	if err := p.addCompanions(out, l, opts); err != nil {
		return nil, err
	}
	opts.Prefix, _ = h.Get("prefix")
	opts.Tags, _ = h.Get("tags")
	out.Clashes, err = p.clashes(code, opts)
	return out, err
}

// A Difference is a file that is not as munch gen would leave it.
type Difference struct {
	Path   string
	Reason string // such as "is missing"
	Fix    string // Regenerate, and then Advice

	Cause  Cause
	Keys   []string // of the header, whose values differ
	Advice string   // what the command needs besides, from a comma on; mostly ""
}

// A Cause is the sort of a Difference.
type Cause int

// The causes.
const (
	Unreadable  Cause = iota // the file is missing, or cannot be read
	LeftOver                 // it is a companion that is no longer written
	TextAbove                // text has been added above its header
	OtherHeader              // the fields of its header differ
	OtherBytes               // it differs, and its header does not show why
)

// Regenerate is the Fix when no more is needed.
const Regenerate = "run munch gen, or go generate"

// IsStale is the Reason when no cause is known.
const IsStale = "is stale"

// Stale returns the first Difference, or nil. Line ends do not count.
func (o *Output) Stale() *Difference {
	for _, f := range o.Files {
		old, err := files.Read(f.Path)
		old = bytes.ReplaceAll(old, []byte("\r\n"), []byte("\n"))
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return &Difference{Path: f.Path, Cause: Unreadable, Reason: "is missing", Fix: Regenerate}
		case err != nil:
			return &Difference{Path: f.Path, Cause: Unreadable, Reason: "cannot be read: " + err.Error(), Fix: Regenerate}
		case !bytes.Equal(old, f.Code):
			return explain(f.Path, header.Find(old), header.Find(f.Code))
		}
	}
	if len(o.Obsolete) > 0 {
		return &Difference{Path: o.Obsolete[0], Cause: LeftOver, Reason: "is left over from --simd", Fix: Regenerate}
	}
	return nil
}

// Write saves the files and removes the obsolete ones: all of that, or nothing.
func (o *Output) Write(guard *files.Guard) error {
	var changes []files.Change
	for _, f := range o.Files {
		changes = append(changes, files.Change{Path: f.Path, Data: f.Code})
	}
	for _, path := range o.Obsolete {
		changes = append(changes, files.Change{Path: path, Remove: true})
	}
	return guard.Apply(files.Output, changes...)
}

// explain tells a stale file's cause, if its header shows one.
func explain(path string, old, current *header.Header) *Difference {
	d := &Difference{Path: path, Cause: OtherBytes, Reason: IsStale, Fix: Regenerate}
	if old == nil {
		return d
	}
	if _, recorded := old.Get("header"); !recorded && strings.TrimSpace(old.Above) != "" {
		d.Cause, d.Advice = TextAbove, ", with a licence as --header FILE and a build line as --tags"
		d.Reason += ": text has been added above its first line"
		d.Fix += d.Advice
		return d
	}
	for _, field := range slices.Concat(old.Fields, current.Fields) {
		same := slices.Contains(old.Fields, field) && slices.Contains(current.Fields, field)
		if !same && !slices.Contains(d.Keys, field.Key) {
			d.Keys = append(d.Keys, field.Key)
		}
	}
	if len(d.Keys) > 0 {
		d.Cause = OtherHeader
		d.Reason += ": its header differs in " + strings.Join(d.Keys, ", ")
	}
	return d
}
