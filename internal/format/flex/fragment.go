package flex

// This file reads the uses of definitions in a pattern.

import (
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/regex"
)

func (p *parser) seesDefinition() *definition {
	if m := use.FindStringSubmatch(p.rest()); m != nil {
		return p.defined[m[1]]
	}
	return nil
}

// mustPaste reports whether flex leaves out the parentheses around the
// definition that is next, and that changes what it means here.
func (p *parser) mustPaste(d *definition, first bool) bool {
	body := p.text(d.text)
	after := *p
	after.match(use)
	last := after.atEnd() && p.groups == 0 && after.end == len(p.Text)
	unescaped := strings.TrimSuffix(body, "$")
	if last && unescaped != body && (len(unescaped)-len(strings.TrimRight(unescaped, `\`)))%2 == 0 {
		return true // its $ ends the pattern
	}
	if p.golex || !p.lexCompat && body[0] != '^' && unescaped == body && (!last || !p.trailing) {
		return false
	}
	f, fault := p.fragment(d)
	if fault != nil {
		return !d.reading // it may hold trailing context
	}
	repeated := !after.atEnd() && strings.Contains("*+?", after.rest()[:1]) || count.MatchString(after.rest())
	return f.body.op == opChoice && (!first || !last) || repeated && f.body.op != opClass
}

// maxParts bounds the memory that trees take, and the text that pasted definitions make.
const maxParts = 500_000

func (p *parser) spend() {
	p.parts++
	if p.parts > maxParts {
		p.fail(p.start, "", "the patterns pass the limit of %s parts in all", diag.Count(maxParts))
	}
}

func (p *parser) paste(d *definition) {
	depth := 0
	for c := &p.cursor; c != nil; c = c.outer {
		depth++
		if c.end == d.text.end {
			p.usesItself(d)
		}
	}
	if depth > regex.MaxNesting {
		p.tooDeep()
	}
	p.match(use)
	outer := p.cursor
	p.cursor = cursor{d.text, &outer}
}

func (p *parser) usesItself(d *definition) {
	p.fail(d.text.start, "for nested text use a start condition", "the definition %s uses itself", diag.Clip(d.name))
}

func (p *parser) reference(start int, name string) *node {
	d, ok := p.defined[name]
	if !ok {
		p.fail(start, "define it above the first %%", "there is no definition named %s", diag.Clip(name))
		return empty
	}
	f, fault := p.fragment(d)
	if fault != nil {
		p.fault = fault
		return empty
	}
	return reference(f)
}

// fragment reads a definition under the flags that hold now.
func (p *parser) fragment(d *definition) (*fragment, *diag.Diagnostic) {
	if f, ok := d.fragments[p.flags]; ok {
		return f, nil
	}
	inner := &parser{file: p.file, cursor: cursor{span: d.text}, flags: p.flags}
	if d.reading {
		inner.usesItself(d)
	} else if p.nesting >= regex.MaxNesting {
		inner.tooDeep()
	}
	if inner.fault != nil {
		return nil, inner.fault
	}
	d.reading = true
	p.nesting++
	f := &fragment{body: inner.choice()}
	inner.finish()
	p.nesting--
	d.reading = false
	if inner.fault != nil {
		return nil, inner.fault
	}
	if i := slices.IndexFunc(d.variants, func(v *fragment) bool { return same(v.body, f.body) }); i >= 0 {
		f = d.variants[i]
	} else {
		d.variants = append(d.variants, f)
	}
	d.fragments[p.flags] = f
	return f, nil
}
